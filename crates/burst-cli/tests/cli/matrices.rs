//! `verify` on a designer's matrix: its classes, the paper's sizes, and patterns to detect.

use crate::sandbox::{Sandbox, assert_has};
use serde_json::json;

#[test]
fn a_matrix_with_no_model_gets_its_classes_though_the_default_model_fails() {
    let sandbox = Sandbox::with("h", "10101010\n01100110\n00011110\n11111111\n");
    let expected = json!({"holds": false, "classes": ["sec", "sec-ded"], "undecided_classes": []});
    assert_has(&sandbox.json(1, "verify --matrix h"), expected);
    let text = String::from_utf8(sandbox.expect(1, "verify --matrix h").stdout).unwrap();
    assert!(text.ends_with("these classes: sec, sec-ded\n"), "{text}");
    for model in ["--box 1", "--class sec-ded", "--weight 1"] {
        assert!(sandbox.json(0, &format!("verify --matrix h {model}")).get("classes").is_none());
    }
}

#[test]
fn our_own_large_matrices_are_proved_from_their_files() {
    let sandbox = Sandbox::new();
    for (format, model, construction) in [
        ("txt", "--shape 100x100 --burst 3", "linf"),
        ("mtx", "--shape 100x100 --model l1 --burst 3", "l1-b3"),
        ("npy", "--shape 100x100 --model straight --burst 3", "straight-trivial"),
        ("alist", "--shape 100x100 --burst 2", "cyclic"),
    ] {
        let code = format!("{model} --construction {construction}");
        sandbox.run(&format!("matrix {code} --format {format} -f -o h"));
        let by_spec = sandbox.json(0, &format!("verify {code}"));
        let expected = json!({"spec": null, "cells": 10_000, "patterns": by_spec["patterns"]});
        assert_has(&sandbox.json(0, &format!("verify --matrix h {model}")), expected);
    }
    sandbox.fails(1, "verify --matrix h --shape 100x100 --burst 3", "--box 1");
    sandbox.fails(2, "plan --matrix h --shape 100x100 --burst 2", "limit of 4096");

    let model = "--shape 24x24 --burst 2";
    sandbox.run(&format!("matrix {model} --spare-bits 60 -f -o h"));
    assert!(
        sandbox.json(0, &format!("verify --matrix h {model}"))["check_bits"].as_u64() > Some(64)
    );
}

#[test]
fn the_report_names_what_was_to_be_detected() {
    let sandbox = Sandbox::with("runs", "####\n");
    for (options, words) in [
        ("--detect-box 3", "errors within the box: 0"),
        ("--detect-patterns runs", "errors of the patterns to detect"),
        ("--detect-box 3 --detect-patterns runs", "within the box or of the patterns to detect"),
    ] {
        let text = sandbox.run(&format!("verify --shape 24 --burst 2 {options}"));
        assert!(text.contains(words), "{text}");
    }
}
