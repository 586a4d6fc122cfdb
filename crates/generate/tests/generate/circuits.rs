//! Which circuits there are, and which are refused. `cargo xtask hardware` simulates them.

use crate::samples::{linf, texts, word};
use burst_codes::{Code, Construction, Doubles, Model, Request};
use burst_generate::{Architecture, DecoderSize, Language, Options};

fn names(options: Options, code: &Code) -> Vec<String> {
    options.files(code).unwrap().iter().map(|file| file.name().to_owned()).collect()
}

#[test]
fn each_architecture_has_its_files_in_each_language() {
    for (language, end) in
        [(Language::SystemVerilog, "sv"), (Language::Verilog, "v"), (Language::Vhdl, "vhd")]
    {
        for (architecture, modules) in [
            (Architecture::Combinational, &["enc", "dec", "tb"][..]),
            (Architecture::Stream, &["stream_enc", "stream_dec", "stream_tb"]),
            (Architecture::Scrubber, &["scrub", "scrub_tb"]),
        ] {
            let options = Options::new(language).architecture(architecture);
            let mut expected: Vec<String> =
                modules.iter().map(|module| format!("burst_{module}.{end}")).collect();
            expected.push(format!("burst_widths.{}", if end == "v" { "vh" } else { end }));
            assert_eq!(names(options.clone(), &word()), expected);
            let opening = &texts(options, &word())[0];
            for part in ["Spec: cyclic:shape=72", "Guarantee:", "Latency:"] {
                assert!(opening.contains(part), "{part}");
            }
        }
    }
    let extras = Options::new(Language::Verilog).proof(true).core_file(true);
    assert_eq!(
        names(extras, &word())[3..],
        ["burst_proof.v", "burst_proof.ys", "burst.core", "burst_widths.vh"]
    );
}

#[test]
fn the_scrubber_has_exactly_its_ports() {
    let options = Options::new(Language::SystemVerilog).architecture(Architecture::Scrubber);
    let text = &texts(options, &word())[0];
    let declarations =
        text.lines().filter(|line| line.starts_with("  input ") || line.starts_with("  output "));
    let ports: Vec<&str> =
        declarations.filter_map(|line| line.trim_end_matches(',').rsplit(' ').next()).collect();
    assert_eq!(
        ports.join(" "),
        "clk_i rst_ni enable_i idle_o req_o gnt_i we_o addr_o wdata_o rdata_i corrected_o uncorrectable_o block_o"
    );
    assert!(text.contains("module burst_scrub #(\n  parameter int BLOCKS = 16\n)"));
}

#[test]
fn an_illegal_state_of_the_repair_leads_to_idle() {
    for (language, default) in [
        (Language::Verilog, "default: repair_state_next = RepairIdle;"),
        (Language::Vhdl, "when others => repair_state_next <= RepairIdle;"),
    ] {
        let text = &texts(Options::new(language).architecture(Architecture::Scrubber), &word())[0];
        assert!(text.contains(default) && text.contains("fsm_encoding"));
    }
}

#[test]
fn the_papers_decoder_is_chosen_where_it_is_smaller() {
    use Construction::*;
    let is_algebraic = |shape: &str, model: Model, construction| {
        let code = Request::new(shape.parse().unwrap(), model).construction(construction).build();
        DecoderSize::of(&code.unwrap()).unwrap().is_algebraic
    };
    for construction in [Linf, LinfPow2, LinfLong, LinfLongPow2, Lattice] {
        assert!(is_algebraic("32x32", Model::Linf(4), construction), "{construction}");
    }
    for construction in [Lee, L1B3, StraightTrivial, StraightSteiner] {
        assert!(is_algebraic("64x64", Model::Straight(3), construction), "{construction}");
    }
    assert!(
        !is_algebraic("32x32", Model::Linf(4), Cyclic) && !is_algebraic("20", Model::Linf(2), Linf)
    );
    assert_eq!(DecoderSize::of(&linf("200x200", 2, 0)), None);
}

#[test]
fn what_does_not_go_together_is_refused_by_name() {
    let sv = || Options::new(Language::SystemVerilog);
    let scrubber = || sv().architecture(Architecture::Scrubber);
    let stream = || sv().architecture(Architecture::Stream);
    let vhdl = |name: &str| Options::new(Language::Vhdl).name(name.parse().unwrap());
    for (options, code, cause) in [
        (Options::new(Language::C).stages(1), word(), "C takes none"),
        (sv().small_tables(true), word(), "only C has tables"),
        (sv().word_bits(8), word(), "word width"),
        (stream().word_bits(0), word(), "1 to 4096 bits"),
        (stream().stages(1), word(), "pipeline stages"),
        (sv().stages(9), word(), "limit is 8"),
        (stream().corrected_codeword(true), word(), "corrected codeword"),
        (scrubber().injection(true), word(), "no encoder"),
        (sv().stages(1).proof(true), word(), "without stages"),
        (vhdl("ecc").proof(true), word(), "no VHDL"),
        (vhdl("ecc_"), word(), "will not do in VHDL"),
        (scrubber(), linf("9x9", 2, 0), "needs a cyclic code; this one is `linf`"),
        (stream(), linf("200x200", 2, 0), "needs a cyclic code"),
        (stream(), linf("3000x3000", 2, 0), "limit of 2^22"),
    ] {
        let refusal = options.files(&code).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

/// The testbench too, since VHDL cannot tell the type of a comparison of two constants.
#[test]
fn no_operator_has_the_same_operand_twice() {
    let request = Request::new("64x64".parse().unwrap(), Model::Linf(2));
    let tile = request.doubles(Doubles::Detect).build().unwrap();
    for code in [tile.clone(), tile.detect_only(), word()] {
        for architecture in [Architecture::Scrubber, Architecture::Stream] {
            let options = Options::new(Language::Vhdl).architecture(architecture).word_bits(32);
            for line in texts(options, &code).concat().lines() {
                let words: Vec<&str> = line.split([' ', ';']).collect();
                let repeats = words.windows(3).any(|three| {
                    ["and", "or", "xor", "="].contains(&three[1])
                        && three[0].trim_start_matches('(') == three[2].trim_end_matches(')')
                });
                assert!(!repeats, "{line}");
            }
        }
    }
}
