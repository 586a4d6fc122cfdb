//! No command writes to a file that it reads, by any name, even with `--force`.

use crate::sandbox::{Sandbox, fails};
use std::fs::{self, File};
use std::os::unix::fs::symlink;

const PATTERNS: &str = "##\n";
const HAMMING: &str = "1010101\n0110011\n0001111\n";

/// Each command that takes a code, writing to the file `ecc.h`.
const CODE_COMMANDS: [&str; 7] = [
    "encode data -o ecc.h",
    "decode data --raw -o ecc.h",
    "inject data --raw -o ecc.h",
    "matrix --format alist -o ecc.h",
    "generate --lang c --name ecc -o .",
    "simulate --blocks 9 --sweep 1e-3:1e-2 --csv ecc.h",
    "simulate --blocks 9 --sweep 1e-3:1e-2 --csv table --svg ecc.h",
];

/// `command` writes to `ecc.h`, and ends where the name of an input with this `content` belongs.
#[track_caller]
fn assert_input_stays(command: &str, content: &str) {
    let sandbox = Sandbox::with("ecc.h", content);
    sandbox.write("data", "");
    sandbox.write("first", content);
    symlink("ecc.h", sandbox.path("link")).unwrap();
    fs::hard_link(sandbox.path("ecc.h"), sandbox.path("hard-link")).unwrap();
    let names = sandbox.names();

    for input in ["ecc.h", "./ecc.h", "link", "hard-link", "-"] {
        let line = format!("{command} {input} --force");
        let stdin = File::open(sandbox.path("ecc.h")).unwrap();
        fails(2, sandbox.command(&line).stdin(stdin), "ecc.h is the input file");
        assert_eq!((&sandbox.names(), sandbox.read("ecc.h")), (&names, content.into()));
    }

    // A copy is another file.
    sandbox.write("copy", content);
    sandbox.run(&format!("{command} copy --force"));
    assert_ne!(sandbox.read("ecc.h"), content.as_bytes());
}

#[test]
fn a_matrix_file_stays() {
    for command in CODE_COMMANDS {
        assert_input_stays(&format!("{command} --box 1 --matrix"), HAMMING);
    }
}

#[test]
fn a_pattern_file_stays() {
    for command in CODE_COMMANDS {
        assert_input_stays(&format!("{command} --shape 32 --patterns"), PATTERNS);
    }
    assert_input_stays("beam -o ecc.h --strikes 9 --patterns", PATTERNS);
}

#[test]
fn a_log_stays() {
    let log = Sandbox::new().run("beam -o - --strikes 200");
    for output in ["-o", "--svg"] {
        assert_input_stays(&format!("fit --shape 32 {output} ecc.h first"), &log);
    }
}

#[test]
fn a_device_that_stores_nothing_may_be_both() {
    Sandbox::new().run("encode /dev/null -o /dev/null");
}
