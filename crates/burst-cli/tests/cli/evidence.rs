//! `simulate`, `replay` and the guards of `generate`.

use crate::sandbox::{Sandbox, assert_has};
use serde_json::{Value, json};

fn counts(report: &Value) -> [u64; 3] {
    ["corrected", "detected", "miscorrected"].map(|key| report[key].as_u64().unwrap())
}

#[test]
fn channels_behave_as_theory_says() {
    let sandbox = Sandbox::new();
    let run = |options: &str| {
        sandbox.json(0, &format!("simulate --shape 72 --burst 2 --blocks 70000 {options}"))
    };
    assert_eq!(counts(&run("")), [70_000, 0, 0]);
    assert_eq!(counts(&run("--cluster-size 2")), [70_000, 0, 0]);
    assert_eq!(counts(&run("--channel cluster"))[0], 0);

    let double = run("--channel double");
    assert_eq!(counts(&double["baselines"][0]), [0, 70_000, 0]);
    assert_eq!(counts(&double["baselines"][1]), [70_000, 0, 0]);
    let exact = &double["other_double_errors"];
    assert_eq!(exact["pairs"], 72 * 71 / 2 - 71);
    let sampled = counts(&double)[2] as f64 / 70_000.0;
    assert!((sampled - exact["miscorrected"].as_f64().unwrap() / 2556.0).abs() < 0.01);

    let random = run("--rate 0.01");
    assert!((random["clean"].as_f64().unwrap() / 70_000.0 - 0.99_f64.powi(72)).abs() < 0.01);
    assert!(random == run("--rate 0.01") && random != run("--rate 0.01 --seed 1"));
    assert_eq!(["--rate 0", "--rate 1"].map(|rate| run(rate)["clean"].clone()), [70_000, 0]);
    sandbox.fails(2, "simulate --rate 2", "between 0 and 1");
    sandbox.fails(2, "simulate --channel random", "--rate");
}

#[test]
fn a_sweep_writes_a_table_and_a_plot() {
    let sandbox = Sandbox::new();
    sandbox.run("simulate --shape 16x16 --blocks 2000 --sweep 1e-4:1e-2:3 --csv t.csv --svg t.svg");
    let table = sandbox.text("t.csv");
    assert_eq!(table.lines().map(|line| line.split(',').count()).collect::<Vec<_>>(), [10; 10]);
    assert!(table.contains("\n0.001,SEC-DED,9,2000,"));
    assert!(sandbox.text("t.svg").contains("double-error BCH, 17 check bits"));
}

/// In rows of 64 cells: a diagonal pair, two lone flips in different cycles, and a pair across a tile's edge.
const ROWS: [[u32; 4]; 6] = [
    [10, 1, 0, 1],
    [12, 0xff, 0xfd, 1],
    [171, 0x10, 0, 1],
    [171, 0x20, 0, 2],
    [250, 1 << 31, 0, 2],
    [251, 1, 0, 2],
];
const REPLAY: &str = "replay log --word-bits 32 --row-bits 64 --shape 4x32 --burst 2";

fn log(separator: &str, field: impl Fn(u32) -> String) -> String {
    ROWS.map(|row| row.map(&field).join(separator) + "\n").concat()
}

#[test]
fn a_log_reads_the_same_however_it_is_saved() {
    let (decimal, hex) = (|n: u32| n.to_string(), |n: u32| format!("{n:#010x}"));
    let sandbox = Sandbox::with("log", log(",", decimal));
    let expected = sandbox.json(0, REPLAY);
    assert_eq!(counts(&expected), [5, 0, 0]);
    assert_has(&expected, json!({"flips": 6, "blocks_hit": 5}));
    assert_eq!([0, 1].map(|index| counts(&expected["baselines"][index])), [[4, 1, 0], [5, 0, 0]]);
    assert_eq!(sandbox.json(0, &format!("{REPLAY} --model l1"))["corrected"], 4);

    let title = "\u{feff}Beam run 7, 2024\n\nADDRESS; DATA; PATTERN";
    let titled = format!("{title}\n{}\n;;;\n", log("; ", hex).to_uppercase()).replace('\n', "\r\n");
    let reordered = ROWS
        .map(|[address, read, written, cycle]| format!("{cycle}\t{read}\t{written}\t{address}\n"))
        .concat();
    for saved in [
        log("\t", hex).into_bytes(),
        log("   ", |n| format!("{n:08X}")).into_bytes(),
        log(",", |n| format!("\"{n}\"")).into_bytes(),
        format!("Read cycle\tRead\tWritten\tWord address\n{reordered}").into_bytes(),
        titled.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        titled.into_bytes(),
    ] {
        sandbox.write("log", &saved);
        assert_eq!(sandbox.json(0, REPLAY), expected, "{}", String::from_utf8_lossy(&saved));
    }
}

#[test]
fn a_bad_row_is_refused_with_its_line() {
    for (text, cause) in [
        ("addr,read,written,cycle\n1,2,0,1\n\n\n3,zz,0,1\n", "line 5"),
        ("a,b,c,d\n1,2,0,1\n", "--columns"),
        ("0x1,oops,0x0,1\n0x2,0x1,0x0,1\n", "line 1"),
        ("1,2,0,1\n2,1\n", "line 2"),
        ("1,2,0,1\n2,1f,0,1\n", "line 2"),
        ("1,2,0,1\n2,0x100000000,0,1\n", "line 2"),
        ("10,0040,0,1\n", "--radix"),
        ("1,2,0,1\n#N/A,2,0,1\n", "line 2"),
        ("read,written,cycle\n2,0,1\n", "--columns"),
        ("1O,3,0\n10,1,0\n", "line 1"),
        ("ff,3,0\n10,1,0\n", "line 1"),
        ("only a title\n", "no row"),
    ] {
        Sandbox::with("log", text).fails(2, REPLAY, cause);
    }
}

#[test]
fn the_drawn_shapes_are_a_pattern_file() {
    let sandbox = Sandbox::with("log", log(",", |n| n.to_string()));
    let report = sandbox.run(REPLAY);
    sandbox.write("shapes", &report[report.find("//").unwrap()..]);
    let own = sandbox.json(0, "replay log --row-bits 64 --shape 4x32 --patterns shapes");
    assert!(own["corrected"] == 5 && own["spec"].as_str().unwrap().contains("patterns=2x2/0.3:"));
}

#[test]
fn generate_guards_its_input_and_the_users_files() {
    let sandbox = Sandbox::new();
    for name in ["9lives", "a-b", "../x", "a;b", "é"] {
        sandbox.fails(2, &format!("generate --lang c -o out --name {name}"), "no identifier");
    }
    let too_large = "generate --lang systemverilog -o out --shape 256x256";
    sandbox.fails(2, too_large, "limit is 16384 cells");
    assert!(sandbox.names().is_empty());
    sandbox.write("ecc_tb.sv", "mine");
    let generate = "generate --lang SystemVerilog -o . --name ecc --shape 72 --burst 2";
    sandbox.fails(2, generate, "--force");
    assert_eq!(sandbox.names(), ["ecc_tb.sv"]);
    let spec = sandbox.json(0, &format!("{generate} --force"))["spec"].clone();
    let first_line = format!("// Spec: {}\n", spec.as_str().unwrap());
    assert!(sandbox.text("ecc_dec.sv").starts_with(&first_line));
}
