//! The SystemVerilog files as text.

use crate::samples::{ecc, linf, texts, word};
use burst_generate::{Error, Language, Options};
use std::collections::BTreeSet;

#[test]
fn the_modules_and_ports_are_those_of_the_first_release() {
    let [encoder, decoder, testbench, _] = &texts(ecc(Language::SystemVerilog), &word())[..] else {
        panic!()
    };
    let opening = |text: &str| {
        let ports = &text[text.find("\nmodule").unwrap()..];
        ports[..ports.find(';').unwrap()].split_whitespace().collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        opening(encoder),
        "module ecc_enc ( input logic [63:0] data_i, output logic [71:0] code_o )"
    );
    assert_eq!(
        opening(decoder),
        "module ecc_dec ( input logic [71:0] code_i, output logic [63:0] data_o, output logic [7:0] syndrome_o, \
         output logic corrected_o, output logic uncorrectable_o )"
    );
    assert!(opening(testbench) == "module ecc_tb" && testbench.contains("PASS: 144 patterns"));
}

/// Verilator refuses to print a value of over 8192 bits.
#[test]
fn the_testbench_prints_only_integers() {
    let testbench = texts(ecc(Language::SystemVerilog), &word()).remove(2);
    let messages =
        testbench.lines().filter(|line| line.contains("$fatal") || line.contains("$display"));
    let printed: Vec<&str> = messages
        .filter_map(|line| line.split_once("\", "))
        .flat_map(|(_, arguments)| arguments.trim_end_matches(");").split(", "))
        .collect();
    let narrow = BTreeSet::from(["kind", "patterns_tried", "start"]);
    assert_eq!(BTreeSet::from_iter(printed), narrow);
}

#[test]
fn a_code_past_a_limit_is_refused_with_its_size() {
    for code in [linf("128x129", 2, 0), linf("128x128", 26, 0)] {
        let refusal = Options::new(Language::SystemVerilog).files(&code).unwrap_err();
        let Error::CircuitTooLarge { cells, patterns } = refusal else { panic!("{refusal}") };
        assert_eq!((cells, patterns), (code.cells(), code.bursts().count()));
    }
}
