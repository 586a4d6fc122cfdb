//! Files that every later version must read, and must write again bit for bit.
//!
//! Never regenerate `tests/golden`: add to it.

use crate::sandbox::Sandbox;
use std::{fs, path::Path};

fn golden(name: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/golden").join(name)).unwrap()
}

/// The name of each file, and its spec.
fn cases() -> Vec<(String, String)> {
    let list = String::from_utf8(golden("specs.txt")).unwrap();
    list.lines()
        .map(|line| line.split_once(' ').unwrap())
        .map(|(name, spec)| (name.into(), spec.into()))
        .collect()
}

#[test]
fn stored_files_open_and_the_encoder_is_pinned() {
    let data = golden("input.bin");
    for (name, spec) in cases() {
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
            assert!(
                if raw.is_empty() { out == data } else { out.starts_with(&data) },
                "{name}.{extension}"
            );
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
        assert!(
            cases().iter().any(|(_, spec)| spec.starts_with(&format!("{construction}:"))),
            "{construction}"
        );
    }
}

/// Bare codewords made with no options name no code, so the default must never move.
#[test]
fn the_default_code_is_pinned() {
    assert_eq!(
        Sandbox::new().json(0, "plan")["spec"],
        "cyclic:shape=64x64:model=linf:burst=3:poly=0x2c395"
    );
}
