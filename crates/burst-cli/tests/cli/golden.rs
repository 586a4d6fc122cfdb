//! Files that every later version must read, and must write again bit for bit.
//!
//! Never regenerate `tests/golden`: add to it.

use crate::sandbox::Sandbox;
use std::{fs, path::Path};

fn golden(name: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/golden").join(name)).unwrap()
}

/// Each line has the name of a file, and its spec.
const SPECS: &str = include_str!("../golden/specs.txt");

#[test]
fn stored_files_open_and_the_encoder_is_pinned() {
    let data = golden("input.bin");
    for (name, spec) in SPECS.lines().map(|line| line.split_once(' ').unwrap()) {
        let sandbox = Sandbox::with("in", &data);
        for (extension, raw) in [("burst", String::new()), ("raw", format!("--raw --code {spec}"))]
        {
            sandbox.write("stored", golden(&format!("{name}.{extension}")));
            let code = if raw.is_empty() { format!("--code {spec}") } else { raw.clone() };
            assert_eq!(sandbox.json(0, &format!("encode in -fo again {code}"))["spec"], spec);
            assert!(sandbox.read("again") == sandbox.read("stored"), "{name}.{extension}");
            sandbox.run(&format!("inject stored -fo hit {raw}"));
            sandbox.run(&format!("decode hit -fo out {raw}"));
            let out = sandbox.read("out");
            let is_restored = if raw.is_empty() { out == data } else { out.starts_with(&data) };
            assert!(is_restored, "{name}.{extension}");
        }
    }
}

#[test]
fn a_container_of_several_stretches_is_pinned() {
    let sandbox = Sandbox::with("stored", golden("stretches.burst"));
    let spec = sandbox.json(0, "decode stored -o out")["spec"].clone();
    assert!(sandbox.read("out") == golden("input.bin").repeat(110));
    sandbox.run(&format!("encode out -o again --code {}", spec.as_str().unwrap()));
    assert!(sandbox.read("again") == sandbox.read("stored"));
}

#[test]
fn every_construction_has_a_golden_file() {
    for construction in burst_codes::Construction::ALL {
        assert!(SPECS.contains(&format!(" {construction}:")), "{construction}");
    }
}

/// Bare codewords made with no options name no code, so the default must never move.
#[test]
fn the_default_code_is_pinned() {
    let plan = Sandbox::new().json(0, "plan");
    assert_eq!(plan["spec"], "cyclic:shape=64x64:model=linf:burst=3:poly=0x2c395");
}

/// Its check cells miss a column, so the release wrote words that are not all codewords.
const SHORT_OF_RANK: &str =
    "lattice:shape=60000x1:model=linf:burst=2:colours=65534:degree=16:strides=65533,1";
const NOT_COPRIME: &str = "cyclic:shape=72:model=linf:burst=2:poly=0x409:cofactor=0x409";

#[test]
fn files_of_odd_specs_open() {
    let data = [&[1][..], &golden("input.bin")].concat();
    for (name, spec) in [("short-of-rank", SHORT_OF_RANK), ("not-coprime", NOT_COPRIME)] {
        let sandbox = Sandbox::with("container", golden(&format!("{name}.burst")));
        let mut bare = golden(&format!("{name}.raw"));
        bare[2] ^= 0b11;
        sandbox.write("bare", bare);
        assert_eq!(sandbox.json(0, "decode container -o a")["uncorrectable"], 0);
        let report = sandbox.json(0, &format!("decode bare -o b --raw --code {spec}"));
        assert_eq!(report["corrected"], 1);
        assert!(sandbox.read("a") == data && sandbox.read("b").starts_with(&data), "{name}");
    }
}

#[test]
fn a_code_short_of_rank_writes_nothing_more() {
    let sandbox = Sandbox::with("in", "x");
    for command in [
        "encode in -o a",
        "encode in -o a --raw",
        "simulate",
        "generate --lang c -o a",
        "matrix --generator",
    ] {
        sandbox.fails(2, &format!("{command} --code {SHORT_OF_RANK}"), "cell 0");
    }
    sandbox.fails(1, &format!("verify --sample 5 --code {SHORT_OF_RANK}"), "cell 0");
    sandbox.fails(0, &format!("plan --code {SHORT_OF_RANK}"), "only to read");
    assert_eq!(sandbox.names(), ["in"]);
}
