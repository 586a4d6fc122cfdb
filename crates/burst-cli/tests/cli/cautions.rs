//! Results that stand, but that the user should doubt.

use crate::sandbox::{Sandbox, noise};
use serde_json::{Value, json};
use std::process::Output;

/// This code uses most of its syndromes, so most misread blocks pass as corrected.
const WORD: &str = "--raw --shape 72 --burst 2";
const WORD_BYTES: usize = 9;

fn caution_lines(output: &Output) -> Vec<String> {
    let messages = String::from_utf8_lossy(&output.stderr);
    messages.lines().filter_map(|line| line.strip_prefix("caution: ")).map(Into::into).collect()
}

/// `decode` and `check` of the file `stored` give this one caution, in JSON and on standard error.
#[track_caller]
fn assert_caution(sandbox: &Sandbox, options: &str, kind: &str, cause: &str) -> Value {
    let mut caution = Value::Null;
    for command in ["decode stored -fo out", "check stored"] {
        let output = sandbox.command(&format!("{command} {options} --json")).output().unwrap();
        let report: Value = serde_json::from_slice(&output.stdout).unwrap();
        // A caution does not change the exit status.
        assert_eq!(output.status.success(), report["uncorrectable"] == 0);
        caution = report["cautions"][0].clone();
        assert_eq!(caution["kind"], kind, "{report}");

        let message = caution["message"].as_str().unwrap();
        assert!(message.contains(cause), "{message}");
        assert_eq!(caution_lines(&output), [message]);
    }
    caution
}

#[test]
fn another_byte_order_or_word_width_gives_a_caution() {
    let sandbox = Sandbox::with("in", noise(24));
    sandbox.run(&format!("encode in -o binary {WORD}"));
    let mut blocks = sandbox.read("binary");
    blocks.chunks_mut(3).for_each(<[u8]>::reverse);
    sandbox.write("stored", blocks);
    assert_caution(&sandbox, WORD, "no_clean_block", "byte or bit order");

    // As `objcopy` writes it, with the first byte of each word highest.
    let word = |bytes: &[u8]| format!("{:02X}{:02X}{:02X} ", bytes[0], bytes[1], bytes[2]);
    sandbox.write("stored", sandbox.read("binary").chunks(3).map(word).collect::<String>());
    assert_caution(&sandbox, &format!("{WORD} --word-bits 24"), "no_clean_block", "byte or bit");

    sandbox.run(&format!("encode in -fo stored {WORD} --word-bits 24"));
    assert_caution(&sandbox, &format!("{WORD} --word-bits 32"), "no_clean_block", "--word-bits");
}

#[test]
fn an_erased_or_dead_block_among_clean_ones_gives_a_caution() {
    let inverted = format!("{WORD} --invert");
    for (options, fill, kind, cause) in
        [(WORD, 0xff, "all_ones", "erased"), (&inverted, 0, "all_zeros", "dead")]
    {
        let sandbox = Sandbox::with("in", noise(80));
        sandbox.run(&format!("encode in -o binary {options}"));
        let mut blocks = sandbox.read("binary");
        blocks[WORD_BYTES..3 * WORD_BYTES].fill(fill);
        sandbox.write("stored", &blocks);
        assert_eq!(assert_caution(&sandbox, options, kind, cause)["blocks"], 2);

        sandbox
            .write("stored", blocks.iter().map(|byte| format!("{byte:x}\n")).collect::<String>());
        assert_caution(&sandbox, &format!("{options} --word-bits 8"), kind, cause);
    }
}

#[test]
fn an_erased_block_that_passes_as_corrected_gives_a_caution() {
    let block_bytes = 64 * 64 / 8;
    let sandbox = Sandbox::with("in", noise(1000));
    sandbox.run("encode in -o binary --raw");
    sandbox.write("stored", [sandbox.read("binary"), vec![0xff; block_bytes]].concat());
    assert_eq!(sandbox.json(0, "check stored --raw")["corrected"], 1);
    assert_caution(&sandbox, "--raw", "all_ones", "erased");
}

#[test]
fn ordinary_damage_and_containers_give_none() {
    let sandbox = Sandbox::with("in", noise(80));
    sandbox.run(&format!("encode in -o bare {WORD}"));
    let mut blocks = sandbox.read("bare");
    blocks[0] ^= 1;
    sandbox.write("bare", blocks);
    sandbox.run("encode in -o container");
    sandbox.run("inject container -o hit");
    for command in [&format!("check bare {WORD}"), "check hit"] {
        assert_eq!(sandbox.json(0, command)["cautions"], json!([]));
        assert!(sandbox.expect(0, command).stderr.is_empty());
    }
}

#[test]
fn a_report_on_standard_error_stays_json() {
    let sandbox = Sandbox::with("in", noise(80));
    sandbox.run(&format!("encode in -o bare {WORD}"));
    sandbox.run(&format!("inject bare -o hit {WORD}"));
    let output = sandbox.expect(0, &format!("decode hit -o - {WORD} --json"));
    let report: Value = serde_json::from_slice(&output.stderr).unwrap();
    assert_eq!(report["cautions"][0]["kind"], "no_clean_block");
    assert_eq!(caution_lines(&sandbox.expect(0, &format!("decode hit -o - {WORD}"))).len(), 1);
}

#[test]
fn an_option_without_effect_gives_a_caution_and_the_same_code() {
    let sandbox = Sandbox::with("hamming", "1010101\n0110011\n0001111\n");
    let (linf, packing) = ("--shape 9x9 --construction linf", "--shape 9x9 --packing 0.1.2,2.3.4");
    for (plain, option, cause) in [
        (linf, "--minimize bits", "--minimize has no effect with --construction linf"),
        (packing, "--minimize bits", "--minimize has no effect with --packing"),
        ("--shape 40 --construction straight-packing", "--thorough", "straight-packing"),
        ("--shape 4097 --burst 2", "--minimize bits", "too many cells"),
        (linf, "--thorough", "--thorough has no effect with --construction linf"),
        ("--matrix hamming --box 1", "--thorough", "--thorough has no effect with --matrix"),
        ("--shape 16 --burst 2 --doubles detect", "--minimize miscorrection", "does no more"),
    ] {
        for command in ["plan", "verify", "encode hamming -fo out"] {
            let without = sandbox.expect(0, &format!("{command} {plain}"));
            let with = sandbox.expect(0, &format!("{command} {plain} {option}"));
            let cautions = caution_lines(&with);
            assert!(cautions.len() == 1 && cautions[0].contains(cause), "{command}: {cautions:?}");
            assert!(caution_lines(&without).is_empty() && with.stdout == without.stdout);
        }
    }
}

#[test]
fn a_spec_takes_no_option_of_a_search() {
    for option in ["--thorough", "--minimize bits"] {
        let command = format!("plan --code l1-b2:shape=9x11:model=l1:burst=2 {option}");
        Sandbox::new().fails(2, &command, "cannot be used with");
    }
}
