//! A full disk, a closed pipe, a signal or a slip of the hand leaves the user's files as they were.

use crate::sandbox::{Sandbox, noise};
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};

fn with_old_output() -> Sandbox {
    let sandbox = Sandbox::with("in", noise(2_000_000));
    sandbox.write("out", "old");
    sandbox
}

fn assert_untouched(sandbox: &Sandbox) {
    assert_eq!(sandbox.names(), ["in", "out"]);
    assert!(sandbox.read("out") == b"old" && sandbox.read("in") == noise(2_000_000));
}

/// Runs a line of shell in which `$0` is the command, and gives its exit status and messages.
fn shell(sandbox: &Sandbox, line: &str) -> (Option<i32>, String) {
    let output = Command::new("sh")
        .args(["-c", line, env!("CARGO_BIN_EXE_burst")])
        .current_dir(sandbox.path(""))
        .output()
        .unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_disk_that_fills_up() {
    let sandbox = with_old_output();
    let (status, message) = shell(&sandbox, "ulimit -f 100; exec \"$0\" encode in -fo out");
    assert!(status == Some(2) && message.contains("cannot write out"), "{message}");
    assert_untouched(&sandbox);
}

#[test]
fn a_closed_pipe() {
    let sandbox = with_old_output();
    for arguments in ["encode in -o -", "plan", "matrix", "completions bash"] {
        let (_, mut writer) = std::io::pipe().unwrap();
        // Another test's child may briefly hold the reading end.
        while writer.write(b".").is_ok() {}
        let output = sandbox.command(arguments).stdout(writer).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(2) && message.contains("cannot write"), "{message}");
    }
    assert_untouched(&sandbox);
}

#[test]
fn a_signal() {
    for (name, number) in [("INT", 2), ("TERM", 15)] {
        let sandbox = with_old_output();
        let mut child = sandbox.command("encode - -fo out").stdin(Stdio::piped()).spawn().unwrap();
        // Once more than a pipe holds has gone in, the output is open and half written.
        let mut input = child.stdin.take().unwrap();
        input.write_all(&noise(2_000_000)).unwrap();
        assert_eq!(sandbox.names().len(), 3);
        shell(&sandbox, &format!("kill -s {name} {}", child.id()));
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_untouched(&sandbox);
    }
}

#[test]
fn an_output_that_is_the_input() {
    let sandbox = with_old_output();
    for line in [
        "\"$0\" encode in -fo ./in",
        "\"$0\" encode - -fo in < in",
        "\"$0\" encode in -o - >> in",
        "ln -s in link; \"$0\" decode in -fo link; status=$?; rm link; exit $status",
        "ln in link; \"$0\" inject in -fo link; status=$?; rm link; exit $status",
    ] {
        let (status, message) = shell(&sandbox, line);
        assert!(status == Some(2) && message.contains("is the input file"), "{line}: {message}");
        assert_untouched(&sandbox);
    }
}

#[test]
fn huge_requests_are_refused_within_a_memory_cap() {
    let sandbox = with_old_output();
    for arguments in [
        "encode in -o new --shape 100000x100000",
        "simulate --shape 9999999999",
        "simulate --shape 16384x16383 --rate 1",
        "plan --burst 4000000000",
        "plan --patterns /dev/zero",
    ] {
        let (status, message) =
            shell(&sandbox, &format!("ulimit -v 1048576; exec \"$0\" {arguments}"));
        assert!(status == Some(2) && message.contains("limit"), "{arguments}: {message}");
    }
    assert_untouched(&sandbox);
}
