//! Python's `galois` as a peer. It times itself in a process of its own, which stays for the whole run.

use crate::setup::Group;
use criterion::Throughput;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::{LazyLock, Mutex};
use std::time::Duration;

/// Arrays of this length hide the cost of a call in Python, and still fit in the second-level cache.
const ARRAY_LENGTH: usize = 1 << 16;

/// It ends when its input does, with this process.
static PYTHON: LazyLock<Mutex<Child>> = LazyLock::new(|| {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/python/galois_peer.py");
    let mut python = Command::new("python3");
    python.arg(script).stdin(Stdio::piped()).stdout(Stdio::piped());
    Mutex::new(python.spawn().expect("python3 is on the path"))
});

pub(super) fn time_on_arrays(group: &mut Group<'_>, operation: &str, order: u64) {
    group.throughput(Throughput::Elements(ARRAY_LENGTH as u64));
    time(group, operation, order, ARRAY_LENGTH);
}

pub(super) fn time(group: &mut Group<'_>, operation: &str, order: u64, size: usize) {
    group.bench_function("galois", |bencher| {
        bencher.iter_custom(|calls| {
            let mut python = PYTHON.lock().unwrap();
            let mut answer = String::new();
            writeln!(python.stdin.as_mut().unwrap(), "{operation} {order} {size} {calls}").unwrap();
            BufReader::new(python.stdout.as_mut().unwrap()).read_line(&mut answer).unwrap();
            Duration::from_nanos(answer.trim().parse().expect("python3 has `galois` installed"))
        });
    });
}
