//! `bounds`, and what `plan` says of bounds and of the options of word codes.

use crate::sandbox::{Sandbox, assert_has};
use serde_json::json;

#[test]
fn bounds_prints_the_summary_for_a_number_or_a_range() {
    let sandbox = Sandbox::new();
    let single = sandbox.run("bounds --burst 3 --dimensions 37");
    for part in ["D + 4 = 83.50", "- 2 = 83.91", "side >= 4D(b-1)", "does not apply"] {
        assert!(single.contains(part), "{part} in {single}");
    }
    let range = sandbox.run("bounds --burst 3 --dimensions 36..37");
    assert!(["81.59", "82.35", "83.50", "83.91"].iter().all(|value| range.contains(value)));
    assert_eq!(range, sandbox.run("bounds --burst 3 --dimensions 36-37"));

    let report = sandbox.json(0, "bounds --burst 2 --dimensions 999..=1000");
    assert_eq!(report["tables"][1]["dimensions"], 1000);
    assert_has(&report["tables"][1]["rows"][0], json!({"excess_redundancy": null}));
    assert_has(
        &report["tables"][1]["rows"][3],
        json!({"model": "linf", "excess_redundancy": 2003.0}),
    );
}

#[test]
fn bounds_names_what_it_refuses() {
    for (options, cause) in [
        ("--burst 1", "not 1"),
        ("--dimensions 0..3", "not 0"),
        ("--dimensions 5..4", "5..4"),
        ("--dimensions 0..4294967295", "10000"),
        ("--dimensions 3..", "a range like"),
    ] {
        Sandbox::new().fails(2, &format!("bounds {options}"), cause);
    }
}

#[test]
fn lattice_nearly_closes_the_gap_in_l1() {
    let plan = Sandbox::new().json(0, "plan --shape 14^16 --model l1 --burst 3");
    assert_has(&plan, json!({"bound": 69, "check_bits": 72, "shape": (["14"; 16].join("x"))}));
    for (construction, bits) in [("l1-b3", 77), ("lee", 117)] {
        let mut candidates = plan["candidates"].as_array().unwrap().iter();
        let found = candidates.find(|code| code["construction"] == construction);
        assert_eq!(found.unwrap()["check_bits"], bits);
    }
}

#[test]
fn plan_says_optimal_only_with_a_proof() {
    for (options, optimal, sentence) in [
        ("--data-bits 32 --box 1 --doubles detect", true, "a lower bound rules out"),
        ("--shape 3x3 --burst 2", false, "not proved optimal"),
        ("--data-bits 64 --burst 2 --spare-bits 1", false, "It is not optimal"),
        ("--shape 16x16 --burst 2 --construction linf", false, "It is not optimal"),
    ] {
        let command = format!("plan {options}");
        assert_eq!(Sandbox::new().json(0, &command)["optimal"], optimal, "{options}");
        assert!(Sandbox::new().run(&command).contains(sentence), "{options}");
    }
}

#[test]
fn a_thorough_plan_settles_a_small_block_by_exhaustive_search() {
    let text = Sandbox::new().run("plan --shape 3x3 --burst 2 --minimize bits --thorough");
    assert!(text.contains("It is optimal: an exhaustive search shows"), "{text}");
}

#[test]
fn plan_states_a_refusal_once_and_leaves_a_negative_bound_out_of_its_text() {
    let command = "plan --data-bits 16 --burst 2 --doubles detect";
    let text = Sandbox::new().run(command);
    assert_eq!(text.matches("only cyclic and table").count(), 1, "{text}");
    assert!(!text.contains("The paper's bound"), "{text}");
    let bound = &Sandbox::new().json(0, command)["lower_bounds"][0];
    assert!(bound["excess_redundancy"].as_f64().unwrap() < 0.0);
    assert!(Sandbox::new().run("plan").contains("The paper's bound"));
}

#[test]
fn plan_advises_a_class_for_a_class_and_says_how_the_word_is_stored() {
    let sandbox = Sandbox::new();
    for (options, sentence) in [
        ("--class sec", "--class sec-ded removes that, with at most 6 check bits"),
        ("--class sec-daec", "--class sec-ded-daec removes that"),
        ("--burst 2 --data-first", "--doubles detect removes that"),
        ("--class sec-ded", "comes first, from cell 0, and the check bits are in cells 16 to 21."),
        ("--burst 2 --invert-mask 0x9", "the mask 0x9 are stored inverted"),
        ("--burst 2 --invert", "all zeros or of all ones reads as uncorrectable"),
        ("--burst 2 --erased", "as in erased flash memory, reads as clean"),
    ] {
        let text = sandbox.run(&format!("plan --data-bits 16 {options}"));
        assert!(text.contains(sentence), "{text}");
        assert!(!(options.contains("--class") && text.contains("--doubles")), "{text}");
    }
    let plan = sandbox.json(0, "plan --data-bits 8 --class dec");
    assert_has(&plan, json!({"data_first": true, "inverted_checks": 0}));
    assert_eq!(plan["alternatives"][1]["serves_model"], false);
}
