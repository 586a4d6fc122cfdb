//! What programs written against a release rely on. The released command wrote `tests/released`.
//!
//! Never change a line there: add to it.

use crate::sandbox::Sandbox;
use std::{fs, path::Path};

pub(crate) fn released(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(name))
        .unwrap()
}

/// Bare codewords carry nothing but the options that they were written with.
fn assert_pinned(is_wanted: impl Fn(&str) -> bool, at_least: usize) {
    let sandbox = Sandbox::new();
    for name in ["diagonal.patterns", "sparse.patterns"] {
        sandbox.write(name, released(name));
    }
    let list =
        ["specs.txt", "smallest-packings.txt", "classes-and-formats.txt"].map(released).concat();
    let pinned: Vec<_> = list.lines().filter(|line| is_wanted(line)).collect();
    assert!(pinned.len() >= at_least);
    for line in pinned {
        let (options, spec) = line.split_once(" => ").unwrap();
        assert_eq!(sandbox.json(0, &format!("plan {options}"))["spec"], spec);
    }
}

#[test]
fn quick_requests_give_their_released_specs() {
    assert_pinned(|line| !line.contains("--thorough"), 60);
}

#[test]
fn thorough_requests_give_their_released_specs() {
    assert_pinned(|line| line.contains("--thorough"), 8);
}

#[test]
fn released_flags_remain() {
    for line in released("flags.txt").lines() {
        let (command, flags) = line.split_once(' ').unwrap();
        let help = Sandbox::new().run(&format!("{command} --help"));
        let options = help.lines().filter(|line| line.trim_start().starts_with('-'));
        let listed: Vec<_> =
            options.flat_map(|line| line.trim_start().split([' ', ',']).take(3)).collect();
        for flag in flags.split(' ') {
            assert!(listed.contains(&flag), "burst {command} {flag}");
        }
    }
}

#[test]
fn released_json_keys_remain() {
    let sandbox = Sandbox::with("log", "10,1,0,1\n12,3,0,1\n");
    sandbox.write("noise", Vec::from_iter(0..=255).repeat(8));
    sandbox.run("beam -o beam.csv --strikes 500");
    let mut report = serde_json::Value::Null;
    // A command, and then an indented pointer to each of its keys.
    for line in released("json-keys.txt").lines() {
        match line.strip_prefix("  ") {
            Some(pointer) => assert!(report.pointer(pointer).is_some(), "{pointer} in {report}"),
            None => report = sandbox.json(line.contains("noise").into(), line),
        }
    }
}
