//! What the files say and try for the widths, for inverted check bits and for patterns to detect.

use crate::samples::{ecc, texts, word};
use burst_codes::{Code, Model, Pattern, Request};
use burst_generate::{Architecture, Language};

const DEAD: &str = "All zeros and all ones read as uncorrectable.";
const ERASED: &str = "erased memory reads as clean";

fn pairs() -> Request {
    Request::new("20".parse().unwrap(), Model::Linf(2))
}

fn with_proof(code: &Code) -> String {
    texts(ecc(Language::Verilog).proof(true), code).concat()
}

#[test]
fn every_language_and_architecture_exports_the_widths() {
    for (language, form) in [
        (Language::SystemVerilog, "localparam int ECC_NAME = WIDTH;"),
        (Language::Verilog, "`define ECC_NAME WIDTH\n"),
        (Language::Vhdl, "constant ECC_NAME : natural := WIDTH;"),
        (Language::C, "#define ECC_NAME WIDTHU"),
    ] {
        let count = if language == Language::C { 1 } else { Architecture::ALL.len() };
        for &architecture in &Architecture::ALL[..count] {
            let text = texts(ecc(language).architecture(architecture), &word()).concat();
            for (name, width) in [("DATA_BITS", "64"), ("CHECK_BITS", "8"), ("CELLS", "72")] {
                let line = form.replace("NAME", name).replace("WIDTH", width);
                assert!(text.contains(&line), "{language}, {architecture}: {line}");
            }
        }
    }
}

#[test]
fn the_banner_and_the_proof_claim_only_what_each_mask_gives() {
    use burst_codes::Outcome::{Clean, Uncorrectable};
    let plain = pairs().build().unwrap();
    let mut seen = Vec::new();
    for mask in 1..1 << plain.check_bits() {
        let code = pairs().invert_mask(mask).build().unwrap();
        let [zeros, ones] = [[0; 3], [0xff, 0xff, 0x0f]].map(|block| code.check(&block).unwrap());
        let expected = [zeros == Uncorrectable && ones == Uncorrectable, ones == Clean];
        let text = with_proof(&code);
        assert!(text.contains(&format!("mask {mask:#x} are stored inverted")));
        for claims in [[DEAD, ERASED], ["-prove dead_words_o", "-prove erased_is_clean_o"]] {
            assert_eq!(claims.map(|claim| text.contains(claim)), expected, "{mask:#x}");
        }
        seen.push(expected);
    }
    for case in [[true, false], [false, true], [false, false]] {
        assert!(seen.contains(&case), "{case:?}");
    }
}

#[test]
fn the_testbench_and_the_proof_have_each_pattern_to_detect() {
    let patterns = Pattern::parse_all("#..##\n\n####\n\n##").unwrap();
    let code = pairs().detect_patterns(patterns).build().unwrap();
    let files = texts(ecc(Language::Verilog).proof(true), &code);
    for cells in [0b11001, 0b1111] {
        let entry = format!("pattern = 20'h0_{cells:04x};");
        assert!(files[2].contains(&entry) && files[3].contains(&entry), "{entry}");
    }
    assert!(files[4].contains("-prove to_detect_o"));
}
