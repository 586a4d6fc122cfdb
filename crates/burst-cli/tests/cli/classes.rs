//! Classes, and the options that match a stored format.

use crate::sandbox::Sandbox;

/// An extended Hamming code with its four check bits last.
const MATRIX: &str = "01111000\n10110100\n11010010\n11100001\n";

#[test]
fn a_class_stores_the_data_first() {
    let sandbox = Sandbox::with("in", "word");
    sandbox.run("encode in -o out --raw --data-bits 32 --class SEC-DED");
    assert_eq!((&sandbox.read("out")[..4], sandbox.read("out").len()), (&b"word"[..], 5));
}

#[test]
fn a_mask_is_stored_as_given_and_one_that_misses_a_dead_memory_is_a_caution() {
    let sandbox = Sandbox::with("h", MATRIX);
    sandbox.write("zeros", [0]);
    for (mask, stored, is_cautioned) in [("0x5", 0x50, false), ("1", 0x10, true), ("E", 0xe0, true)]
    {
        let options = format!("--raw --matrix h --class sec-ded --invert-mask {mask}");
        let messages = sandbox.messages(0, &format!("encode zeros -fo out {options}"));
        assert_eq!(
            (sandbox.read("out"), messages.contains("dead memory")),
            (vec![stored; 2], is_cautioned)
        );
    }
    sandbox.fails(2, "plan --matrix h --class sec-ded --invert-mask 0x10", "has 4 check bits");
}

#[test]
fn erased_blocks_are_clean_and_a_flip_in_one_is_repaired() {
    let mut image = [0xff; 90];
    image[40] = 0xef;
    let sandbox = Sandbox::with("image", image);
    let report = sandbox.json(0, "decode image -o out --raw --shape 72 --burst 2 --erased");
    assert_eq!((&report["corrected"], &report["uncorrectable"]), (&1.into(), &0.into()));
    assert_eq!(sandbox.read("out"), [0xff; 80]);
}

#[test]
fn masks_of_the_data_bits_give_the_same_code_as_their_matrix() {
    let sandbox = Sandbox::with("h", MATRIX);
    sandbox.write(
        "masks",
        "c[0] = ^(d & 4'hE);\nc[1] = ^(d & 4'hD);\nc[2] = ^(d & 4'hB);\nc[3] = ^(d & 4'h7);\n",
    );
    let spec =
        |options| sandbox.json(0, &format!("verify --class sec-ded {options}"))["spec"].clone();
    assert_eq!(spec("--matrix masks --data-bits 4"), spec("--matrix h"));
    sandbox.fails(2, "verify --class sec-ded --matrix masks", "--data-bits");
}

#[test]
fn options_that_exclude_one_another_are_refused() {
    for (options, cause) in [
        ("--data-bits 8 --class sec --burst 2", "cannot be used with"),
        ("--data-bits 8 --class sec --doubles detect", "cannot be used with"),
        ("--data-bits 8 --class secdec", "sec-ded-taec"),
        ("--class sec", "number of data bits"),
        ("--box 2x2 --weight 3", "cannot be used with"),
        ("--weight 0", "at least 1"),
        ("--erased --invert", "cannot be used with"),
        ("--erased --invert-mask 1", "cannot be used with"),
        ("--invert --invert-mask 1", "cannot be used with"),
        ("--invert-mask 0xg", "hexadecimal"),
    ] {
        Sandbox::new().fails(2, &format!("plan {options}"), cause);
    }
}
