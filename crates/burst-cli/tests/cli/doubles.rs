//! Guarantees, `--detect-only` and `--matrix`, as a user meets them.

use crate::sandbox::{Sandbox, assert_has, noise};
use serde_json::json;

const DETECTING: &str = "cyclic:shape=75:model=linf:burst=2:doubles=detect:poly=0x9ef";
const PLAIN: &str = "--shape 72 --burst 2";

#[test]
fn plan_states_the_miscorrections_and_what_removing_them_costs() {
    let sandbox = Sandbox::new();
    let exact = &sandbox.json(0, "plan --data-bits 64 --burst 2")["other_doubles"];
    let expected = json!({"share": 1263.0 / 2485.0, "exact": true, "check_bits_to_detect": 11});
    assert_eq!(*exact, expected);
    let text = sandbox.run("plan --data-bits 64 --burst 2");
    assert!(text.contains("miscorrects 50.8%") && text.contains("at most 11 check bits"), "{text}");

    let fixed = sandbox.json(0, "plan --data-bits 21 --burst 2 --construction cyclic");
    assert_eq!(fixed["other_doubles"]["check_bits_to_detect"], 9);
    assert!(sandbox.run("plan --shape 256x256").contains("miscorrects an estimated"));
    assert!(sandbox.run("plan --shape 2048x2048").contains("out of reach"));
    let safe = sandbox.run(&format!("plan --code {DETECTING}"));
    assert!(safe.contains("read as uncorrectable") && safe.contains("miscorrects none"), "{safe}");
}

#[test]
fn plan_gives_reigers_bound_only_above_the_counting_bound() {
    let plan = |options: &str| Sandbox::new().json(0, &format!("plan {options}"));
    assert_has(&plan("--shape 24 --box 6"), json!({"bound": 10, "reiger_bound": 12}));
    assert_has(&plan("--shape 5x5 --box 3x3"), json!({"bound": 12, "reiger_bound": 17}));
    assert_has(&plan(PLAIN), json!({"bound": 8, "reiger_bound": null}));
}

#[test]
fn verify_counts_the_double_errors_that_are_miscorrected() {
    let sandbox = Sandbox::new();
    let wrong = |options: &str| {
        sandbox.json(0, &format!("verify {options}"))["doubles_miscorrected"].clone()
    };
    assert_eq!(wrong(PLAIN), 1263);
    assert_eq!(wrong(&format!("--code {DETECTING}")), 0);
    assert_eq!(wrong("--shape 128x128 --doubles correct --sample 500"), 0);
    assert!(wrong("--shape 256x256 --sample 5").is_null());
    let boxed = sandbox.json(0, "verify --shape 20 --box 1 --detect-box 3 --construction cyclic");
    assert_eq!([&boxed["box_errors"], &boxed["box_miscorrected"]], [1 + 20 + 19 + 18 + 18, 0]);
}

#[test]
fn guarantees_hold_in_simulations_and_replays() {
    let sandbox = Sandbox::with("log", "0,0x81,0\n");
    let correcting = "--shape 16x32 --burst 2 --doubles correct --construction cyclic";
    for (code, fate) in
        [(&format!("--code {DETECTING}")[..], "detected"), (correcting, "corrected")]
    {
        let simulated = sandbox.json(0, &format!("simulate --channel double --blocks 3000 {code}"));
        assert!(simulated["miscorrected"] == 0 && simulated[fate].as_u64() > Some(2800));
        assert_eq!(sandbox.json(0, &format!("replay log --row-bits 96 {code}"))[fate], 1);
    }
}

#[test]
fn detect_only_reports_every_flip_and_changes_nothing() {
    let data = noise(800);
    let sandbox = Sandbox::with("in", &data);
    let header_bytes = 3 * (20 + "cyclic:shape=72:model=linf:burst=2:poly=0x1e7".len() + 8);
    for (raw, header) in [(format!("--raw {PLAIN}"), 0), (String::new(), header_bytes)] {
        let code = if raw.is_empty() { PLAIN } else { &raw };
        sandbox.run(&format!("encode in -fo stored {code}"));
        let clean = sandbox.json(0, &format!("check stored --detect-only {raw}"));
        assert!(clean["always_detected"].as_str().unwrap().contains("two flips"));

        // A data bit of the first block, and then only a check bit, which no checksum covers.
        for (byte, first_byte) in [(0, data[0] ^ 1), (8, data[0])] {
            let mut hit = sandbox.read("stored");
            hit[header + byte] ^= 1;
            sandbox.write("hit", hit);
            let found = sandbox.json(1, &format!("check hit --detect-only {raw}"));
            assert_eq!([&found["corrected"], &found["uncorrectable"]], [0, 1]);
            sandbox.fails(1, &format!("decode hit -o none --detect-only {raw}"), "repairs nothing");
            sandbox.expect(1, &format!("decode hit -fo out --detect-only --salvage {raw}"));
            assert_eq!(sandbox.read("out"), [&[first_byte], &data[1..]].concat());
            assert_eq!(sandbox.json(0, &format!("check hit {raw}"))["corrected"], 1);
        }
    }
    assert!(!sandbox.path("none").exists());

    let simulated = sandbox.json(0, &format!("simulate --blocks 100 --detect-only {PLAIN}"));
    assert_eq!([&simulated["detected"], &simulated["baselines"][1]["detected"]], [100, 100]);
    sandbox.write("log", "0,1,0\n");
    assert_eq!(sandbox.json(0, &format!("replay log --detect-only {PLAIN}"))["detected"], 1);
    sandbox.run(&format!("generate --lang sv -o rtl --detect-only {PLAIN}"));
    let decoder = sandbox.text("rtl/burst_dec.sv");
    assert!(decoder.contains("Always detected") && !decoder.contains("flips ="));
}

#[test]
fn a_matrix_in_any_format_names_the_same_code() {
    let sandbox = Sandbox::with("in", noise(800));
    sandbox.run(&format!("encode in -o expected --raw {PLAIN}"));
    let matrix = sandbox.run(&format!("matrix {PLAIN}"));
    for format in ["txt", "alist", "mtx", "npy"] {
        sandbox.run(&format!("matrix --format {format} -fo h {PLAIN}"));
        let proof = sandbox.json(0, "verify --matrix h --burst 2");
        assert_eq!([&proof["patterns"], &proof["doubles_miscorrected"]], [144, 1263]);
        assert_eq!(sandbox.run("matrix --matrix h --burst 2"), matrix);
    }
    sandbox.run("encode in -o stored --matrix h --burst 2 --invert --spare-bits 1");
    sandbox.run("inject stored -o hit");
    sandbox.run("decode hit -o out");
    assert_eq!(sandbox.read("out"), sandbox.read("in"));
    assert_eq!(sandbox.json(0, "plan --matrix h --shape 8x9 --box 1x2")["construction"], "table");
}

#[test]
fn a_matrix_that_falls_short_names_two_errors_that_clash() {
    let sandbox = Sandbox::with("h", "1010101\r\n0110011\r\n0001111\r\n");
    assert_eq!(sandbox.json(1, "verify --matrix h --burst 2")["clash"], json!([[2], [0, 1]]));
    let text = String::from_utf8(sandbox.expect(1, "verify --matrix h --burst 2").stdout).unwrap();
    assert!(text.contains("cells [2] and at cells [0, 1]"), "{text}");

    let counted = sandbox.json(1, "verify --matrix h --box 1 --doubles detect");
    assert_has(&counted, json!({"failures": 0, "doubles_miscorrected": 21, "holds": false}));
    sandbox.fails(1, "verify --matrix h", "--box 1");
    sandbox.fails(2, "plan --matrix h", "--box 1");
    sandbox.fails(2, "encode - -o out --matrix -", "only one of the inputs");
    sandbox.fails(2, "verify --matrix h --shape 8", "7 columns");
    sandbox.write("ragged", "1010101\n011001\n0001111\n");
    sandbox.fails(2, "verify --matrix ragged", "line 2");
}
