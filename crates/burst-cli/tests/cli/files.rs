//! Protecting and repairing files.

use crate::sandbox::{Sandbox, assert_has, expect, noise};
use serde_json::json;
use std::process::Stdio;

#[test]
fn files_come_back_whole() {
    for code in
        ["", "--shape 7x9 --burst 2", "--shape 72 --burst 2", "--shape 10x11x12", "--shape 700x701"]
    {
        for data in
            [vec![], vec![1], noise(1000), vec![0; 70_000], vec![0xff; 33_000], noise(1_200_000)]
        {
            let sandbox = Sandbox::with("in", &data);
            let blocks = sandbox.json(0, &format!("encode in -o a {code}"))["blocks"].clone();
            assert_eq!(sandbox.json(0, "inject a -o b --seed 3")["blocks"], blocks);
            let report = sandbox.json(0, "decode b -o out");
            assert_eq!([&report["blocks"], &report["corrected"]], [&blocks; 2], "{code}");
            assert_eq!(sandbox.json(0, "check b"), report);
            assert!(sandbox.read("out") == data, "{code}, {} bytes", data.len());
        }
    }
}

#[test]
fn a_container_costs_the_check_bits_and_little_more() {
    for shape in ["64x64", "7x9", "72"] {
        let sandbox = Sandbox::with("in", noise(3_000_000));
        let spec = sandbox.json(0, &format!("encode in -o a --shape {shape}"))["spec"].clone();
        let code: burst_codes::Code = spec.as_str().unwrap().parse().unwrap();
        let ideal = 3e6 * code.cells() as f64 / code.data_bits() as f64;
        assert!((sandbox.read("a").len() as f64) < ideal * 1.001, "{shape}");
    }
}

#[test]
fn raw_codewords_come_back_with_their_fill() {
    let (sandbox, code) = (Sandbox::with("in", noise(700_001)), "--raw --shape 9x9 --burst 2");
    let blocks = sandbox.json(0, &format!("encode in -o a {code}"))["blocks"].as_u64().unwrap();
    assert_eq!(sandbox.read("a").len() as u64, 11 * blocks);
    sandbox.run(&format!("inject a -o b {code}"));
    assert_eq!(sandbox.json(0, &format!("decode b -o out {code}"))["corrected"], blocks);
    let out = sandbox.read("out");
    assert!(out[..700_001] == noise(700_001) && out[700_001..].iter().all(|&byte| byte == 0));
    sandbox.write("short", &sandbox.read("a")[..30]);
    sandbox.fails(2, &format!("check short {code}"), "8 bytes into a block of 11");
    sandbox.write("junk", noise(1100));
    sandbox.fails(1, &format!("decode junk -o never {code}"), "lost: bytes");
}

#[test]
fn commands_stream_through_pipes() {
    let sandbox = Sandbox::with("in", noise(2_000_000));
    let mut encode = sandbox.command("encode in -o -");
    let mut encode = encode.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let decoded = expect(0, sandbox.command("decode - -o -").stdin(encode.stdout.take().unwrap()));
    assert!(encode.wait().unwrap().success());
    assert!(decoded.stdout == noise(2_000_000));
}

#[test]
fn heavy_damage_is_named_and_writes_nothing() {
    let sandbox = Sandbox::with("in", noise(200_000));
    sandbox.run("encode in -o a");
    let mut stored = sandbox.read("a");
    stored[90_000..90_040].fill(0x5a);
    sandbox.write("a", stored);
    sandbox.fails(1, "decode a -o out", "lost: bytes");
    assert_eq!(sandbox.names(), ["a", "in"]);
    let lost = sandbox.json(1, "decode a -o out --salvage")["lost"].clone();
    let [start, end] = ["start", "end"].map(|key| lost[0][key].as_u64().unwrap() as usize);
    let (out, data) = (sandbox.read("out"), noise(200_000));
    assert!(end - start < 34_000 && out != data);
    assert!(out[..start] == data[..start] && out[end..] == data[end..]);
    let piped = sandbox.expect(1, "decode a -o -").stdout;
    assert!(piped == data[..start], "a pipe gets only sound bytes");
}

#[test]
fn bad_input_names_its_cause() {
    let sandbox = Sandbox::with("in", noise(5000));
    sandbox.run("encode in -o a");
    sandbox.write("cut", &sandbox.read("a")[..3000]);
    sandbox.fails(1, "decode cut -o out", "truncated");
    sandbox.fails(2, "decode in -o out", "not a burst container");
    sandbox.fails(2, "decode nothing -o out", "cannot open nothing");
    sandbox.fails(2, "encode in -o a", "--force");
    sandbox.fails(2, "encode in -o in --force", "is the input");
    sandbox.fails(2, "encode in -o out --shape 2x2", "no data bits");
    sandbox.fails(2, "encode in -o out --shape 4xq", "not a whole number");
    sandbox.fails(2, "encode in -o out --burst 1", "at least 2");
    assert_eq!(sandbox.names(), ["a", "cut", "in"]);
    sandbox.run("decode a -o cut --force");
    assert_eq!(sandbox.read("cut"), noise(5000));
}

#[test]
fn simulate_shows_a_block_and_the_counts() {
    let sandbox = Sandbox::with("in", noise(5000));
    assert!(sandbox.run("simulate in").contains(". #"));
    let report = sandbox.json(0, "simulate in");
    assert_has(&report, json!({"blocks": 10, "corrected": 10, "detected": 0, "miscorrected": 0}));
}
