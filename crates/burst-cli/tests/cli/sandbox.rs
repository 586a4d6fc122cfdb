//! A scratch folder to run `burst` in.

use serde_json::Value;
use std::process::{Command, Output};
use std::{fs, path::PathBuf};

pub(crate) struct Sandbox(tempfile::TempDir);

pub(crate) fn noise(length: usize) -> Vec<u8> {
    (0..length as u64)
        .map(|i| ((i * i + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40) as u8)
        .collect()
}

/// The report has each key of `expected`, with the same value.
#[track_caller]
pub(crate) fn assert_has(report: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(&report[key], value, "{key} in {report}");
    }
}

impl Sandbox {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let sandbox = Self::new();
        sandbox.write(name, content);
        sandbox
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub(crate) fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_burst"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    /// A line of shell in which `$0` is the command.
    #[cfg(unix)]
    pub(crate) fn shell(&self, line: &str) -> Command {
        let mut shell = Command::new("sh");
        shell.args(["-c", line, env!("CARGO_BIN_EXE_burst")]).current_dir(self.0.path());
        shell
    }

    #[track_caller]
    pub(crate) fn expect(&self, status: i32, arguments: &str) -> Output {
        expect(status, &mut self.command(arguments))
    }

    #[track_caller]
    pub(crate) fn run(&self, arguments: &str) -> String {
        String::from_utf8(self.expect(0, arguments).stdout).unwrap()
    }

    #[track_caller]
    pub(crate) fn json(&self, status: i32, arguments: &str) -> Value {
        serde_json::from_slice(&self.expect(status, &format!("{arguments} --json")).stdout).unwrap()
    }

    /// What a command writes on standard error.
    #[track_caller]
    pub(crate) fn messages(&self, status: i32, arguments: &str) -> String {
        String::from_utf8(self.expect(status, arguments).stderr).unwrap()
    }

    /// Runs a command that must fail and name `cause`.
    #[track_caller]
    pub(crate) fn fails(&self, status: i32, arguments: &str, cause: &str) {
        fails(status, &mut self.command(arguments), cause);
    }
}

/// Runs a program that must exit with `status`.
#[track_caller]
pub(crate) fn expect(status: i32, command: &mut Command) -> Output {
    let output = command.output().unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{command:?}: {messages}");
    output
}

/// Runs a program that must exit with `status` and name `cause`.
#[track_caller]
pub(crate) fn fails(status: i32, command: &mut Command, cause: &str) {
    let messages = String::from_utf8(expect(status, command).stderr).unwrap();
    assert!(messages.contains(cause), "{command:?}: {messages}");
}
