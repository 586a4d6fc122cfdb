//! A full disk, a closed pipe, a signal or a slip of the hand leaves the user's files as they were.

use crate::sandbox::{Sandbox, expect, fails, noise};
use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Stdio};

const SIGPIPE: i32 = 13;

fn with_old_output() -> Sandbox {
    let sandbox = Sandbox::with("in", noise(2_000_000));
    sandbox.write("out", "old");
    sandbox
}

fn assert_untouched(sandbox: &Sandbox) {
    assert_eq!(sandbox.names(), ["in", "out"]);
    assert!(sandbox.read("out") == b"old" && sandbox.read("in") == noise(2_000_000));
}

#[test]
fn a_disk_that_fills_up() {
    let sandbox = with_old_output();
    fails(
        2,
        &mut sandbox.shell("ulimit -f 100; exec \"$0\" encode in -fo out"),
        "cannot write out",
    );
    assert_untouched(&sandbox);
}

#[test]
fn a_closed_pipe() {
    let sandbox = with_old_output();
    for arguments in [
        "encode in -o -",
        "encode in -o /dev/stdout",
        "plan",
        "matrix",
        "completions bash",
        "simulate --shape 72 --blocks 9 --sweep 1e-3:1e-2 --csv - --svg plot",
    ] {
        let (_, mut writer) = std::io::pipe().unwrap();
        // Another test's child may briefly hold the reading end.
        while writer.write(b".").is_ok() {}
        let output = sandbox.command(arguments).stdout(writer).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!((output.status.signal(), &message[..]), (Some(SIGPIPE), ""), "{arguments}");
    }
    assert_untouched(&sandbox);
}

/// `encode` from a pipe that is still open, started by a line of shell.
fn half_done(sandbox: &Sandbox, prelude: &str) -> Child {
    let mut command = sandbox.shell(&format!("{prelude} \"$0\" encode - -fo out"));
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    // Once more than a pipe holds has gone in, the output is open and half written.
    child.stdin.as_mut().unwrap().write_all(&noise(2_000_000)).unwrap();
    assert_eq!(sandbox.names().len(), 3);
    child
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal() {
    for (name, number) in [("HUP", 1), ("INT", 2), ("QUIT", 3), ("TERM", 15), ("ALRM", 14)] {
        let sandbox = with_old_output();
        // The tests themselves may have been started with some of these ignored.
        let mut child = half_done(&sandbox, "ulimit -c 0; exec env --default-signal");
        let _open = child.stdin.take();
        expect(0, &mut sandbox.shell(&format!("kill -s {name} {}", child.id())));
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert_untouched(&sandbox);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_signal_that_the_parent_ignores() {
    for name in ["HUP", "INT", "TERM"] {
        let sandbox = with_old_output();
        let mut child = half_done(&sandbox, &format!("trap '' {name}; exec"));
        expect(0, &mut sandbox.shell(&format!("kill -s {name} {}", child.id())));
        child.stdin.as_mut().unwrap().write_all(&noise(2_000_000)).unwrap();
        assert!(child.wait().unwrap().success(), "{name}");
        assert_eq!(sandbox.json(0, "check out")["bytes"], 4_000_000);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn standard_output_by_any_name_gets_the_data_alone() {
    let sandbox = Sandbox::with("in", noise(5000));
    sandbox.run("encode in -o a");
    let sweep = "simulate --shape 72 --blocks 9 --sweep 1e-3:1e-2";
    for command in
        ["decode a -o", "encode in -o", "inject a -o", "matrix -o", &format!("{sweep} --csv")]
    {
        let expected = sandbox.expect(0, &format!("{command} -")).stdout;
        for name in ["/dev/stdout", "/dev/fd/1", "/dev/stdout --force"] {
            let written = sandbox.expect(0, &format!("{command} {name}")).stdout;
            assert!(written == expected, "{command}");
        }
        for target in [
            "/dev/stdout >> log",
            "/dev/stdout -f >> log",
            "log -f >> log",
            "/dev/stderr -f 2>> log",
            "/dev/fd/3 -f 3>> log",
        ] {
            sandbox.write("log", "old");
            expect(0, &mut sandbox.shell(&format!("\"$0\" {command} {target}")));
            assert!(sandbox.read("log") == [b"old", &expected[..]].concat(), "{command} {target}");
        }
    }
    for same in ["--csv - --svg /dev/stdout", "--csv new --svg ./new"] {
        sandbox.fails(2, &format!("{sweep} {same}"), "the same file");
    }

    sandbox.write("log", "old");
    for (line, cause) in [
        ("decode a -o /dev/stdin < log".into(), "already exists"),
        (format!("{sweep} --csv /dev/fd/3 --svg /proc/self/fd/3 3>> log"), "the same file"),
    ] {
        fails(2, &mut sandbox.shell(&format!("\"$0\" {line}")), cause);
        assert_eq!(sandbox.text("log"), "old");
    }
    let discarded = expect(0, &mut sandbox.shell("\"$0\" decode a -o /dev/null > /dev/null"));
    assert!(discarded.stderr.is_empty());
}

#[test]
fn a_replaced_file_keeps_its_owner_and_access_but_no_privilege() {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    let sandbox = with_old_output();
    let path = sandbox.path("out");
    // Only root can set up another user's file. For anyone else it stays their own.
    if path.metadata().unwrap().uid() == 0 {
        chown(&path, Some(12345), Some(54321)).unwrap();
    }
    std::fs::set_permissions(&path, PermissionsExt::from_mode(0o6750)).unwrap();
    let old = path.metadata().unwrap();
    sandbox.run("encode in -fo out");
    let new = path.metadata().unwrap();
    assert_eq!((new.uid(), new.gid(), new.mode() & 0o7777), (old.uid(), old.gid(), 0o750));
}

#[test]
fn an_output_that_is_the_input() {
    let sandbox = with_old_output();
    for line in [
        "\"$0\" encode in -fo ./in",
        "\"$0\" encode - -fo in < in",
        "\"$0\" encode in -o - >> in",
        "\"$0\" encode in -o /dev/stdout >> in",
        "ln -s in link; \"$0\" decode in -fo link; status=$?; rm link; exit $status",
        "ln in link; \"$0\" inject in -fo link; status=$?; rm link; exit $status",
    ] {
        fails(2, &mut sandbox.shell(line), "is the input file");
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
        fails(
            2,
            &mut sandbox.shell(&format!("ulimit -v 1048576; exec \"$0\" {arguments}")),
            "limit",
        );
    }
    assert_untouched(&sandbox);
}
