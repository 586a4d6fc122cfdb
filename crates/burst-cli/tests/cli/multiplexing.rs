//! `fit --compare-mux`, and the options of a fitted code's stored format.

use crate::sandbox::{Sandbox, assert_has};
use serde_json::json;

/// Each of 40 events flips two adjacent cells.
fn sandbox() -> Sandbox {
    let rows: String = (0..40).map(|event| format!("{:#x},0x6,{event}\n", 97 * event)).collect();
    Sandbox::with("log", format!("address,mask,cycle\n{rows}"))
}

#[test]
fn multiplexing_twice_lets_sec_ded_correct_adjacent_pairs() {
    let sandbox = sandbox();
    let fit = "fit log --shape 2x32 --row-bits 64 --data-bits 8";
    let found = &sandbox.json(0, &format!("{fit} --compare-mux 1,2 --svg mux.svg"))["multiplexing"];
    assert_has(&found["classes"][1], json!({"name": "sec-ded", "mux": 1, "failed": 40}));
    assert_has(
        &found["classes"][7],
        json!({"mux": 2, "blocks": 80, "failed": 0, "overhead": 0.625}),
    );
    assert_has(&found["fitted"], json!({"mux": null, "blocks": 40, "failed": 0}));
    assert!(sandbox.text("mux.svg").contains("failed at 2:1"));

    sandbox.fails(2, fit, "--shape cannot be used with --data-bits");
    sandbox.fails(2, &format!("{fit} --compare-mux 1,0"), "--compare-mux");
}

#[test]
fn a_fitted_word_code_has_the_spec_of_its_request() {
    let sandbox = sandbox();
    sandbox.write("runs", "###\n");
    for options in ["--data-first --erased", "--invert-mask 0x5 --detect-patterns runs"] {
        let options = format!("--data-bits 8 {options}");
        let fitted = sandbox.json(0, &format!("fit log {options} -f -o shapes"));
        let planned = sandbox.json(0, &format!("plan {options} --patterns shapes"));
        assert_eq!(fitted["spec"], planned["spec"]);
    }
}
