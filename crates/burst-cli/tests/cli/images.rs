//! Bare codewords as `$readmemh` images.

use crate::sandbox::{Sandbox, noise};

/// A row of its blocks is one word.
const ROWS: &str = "--raw --word-bits 32 --shape 16x32 --burst 2";

#[test]
fn an_image_behaves_as_its_bare_codewords_do() {
    for order in ["lsb", "msb"] {
        let raw = format!("--raw --shape 9x11 --burst 2 --bit-order {order}");
        for width in [1_u64, 11, 32, 200] {
            let image = format!("{raw} --word-bits {width}");
            let sandbox = Sandbox::with("in", noise(5000));
            let written = sandbox.json(0, &format!("encode in -o a.hex {image}"));
            let stored_bytes = sandbox.read("a.hex").len() as u64;
            let block_bytes = 99_u64.div_ceil(width) * (width.div_ceil(4) + 1);
            assert_eq!(written["stored_bytes"], stored_bytes);
            assert_eq!(written["blocks"].as_u64().unwrap() * block_bytes, stored_bytes);

            sandbox.run(&format!("encode in -o a.raw {raw}"));
            sandbox.run(&format!("inject a.raw -o b.raw {raw}"));
            sandbox.run(&format!("inject a.hex -o b.hex {image}"));
            let report = sandbox.json(0, &format!("decode b.hex -o out {image}"));
            assert_eq!(report["corrected"], written["blocks"]);
            assert_eq!(sandbox.json(0, &format!("check b.hex {image}")), report);
            assert_eq!(sandbox.json(0, &format!("check b.raw {raw}")), report);
            assert!(sandbox.read("out").starts_with(&noise(5000)), "{image}");
        }
    }
}

#[test]
fn the_first_cell_is_the_lowest_bit_in_either_order() {
    let sandbox = Sandbox::with("in", [0x01, 0x00, 0x00, 0x0c]);
    for (order, first_line) in [("lsb", "0c000001"), ("msb", "30000080")] {
        let image = sandbox.run(&format!("encode in -o - {ROWS} --bit-order {order}"));
        assert_eq!(image.lines().next(), Some(first_line));
    }
}

#[test]
fn a_dump_with_comments_and_addresses_decodes() {
    let sandbox = Sandbox::with("in", noise(200));
    sandbox.run(&format!("encode in -o a {ROWS}"));
    let mut dump = String::from("// a dump\r\n");
    for (address, word) in sandbox.text("a").lines().enumerate() {
        dump += &format!("@{address:x} {}\r\n", word.to_uppercase());
    }
    sandbox.write("dump", dump);

    assert_eq!(sandbox.json(0, &format!("decode dump -o out {ROWS}"))["corrected"], 0);
    assert!(sandbox.read("out").starts_with(&noise(200)));
}

#[test]
fn a_refusal_names_the_file_and_the_line_and_leaves_no_output() {
    for (image, cause) in [
        ("0\nxxxxxxxx\n", "line 2: an x or z digit"),
        ("0\n\n@10\n", "line 3: the address jumps: the next word is @1"),
        ("100000000\n", "line 1: a value is wider than a word of 32 bits"),
        ("0;\n", "line 1: unexpected character ';'"),
        ("0\n/* 0\n", "line 2: a comment opens here"),
        ("0\n0\n", "line 2: the image ends after word 2 of a block of 16"),
    ] {
        let sandbox = Sandbox::with("bad", image);
        for command in ["decode bad -o out", "inject bad -o out", "check bad"] {
            sandbox.fails(2, &format!("{command} {ROWS}"), &format!("cannot read bad: {cause}"));
            assert_eq!(sandbox.names(), ["bad"]);
        }
    }
}

#[test]
fn a_width_needs_raw_and_has_limits() {
    let sandbox = Sandbox::with("in", "");
    for command in ["encode in -o out", "decode in -o out", "inject in -o out", "check in"] {
        sandbox.fails(2, &format!("{command} --word-bits 8"), "--raw");
        for width in [0, 4097] {
            sandbox.fails(2, &format!("{command} --raw --word-bits {width}"), "from 1 to 4096");
        }
    }
}

#[test]
fn an_image_that_is_cut_inside_its_last_word_is_refused() {
    let sandbox = Sandbox::with("in", noise(200));
    sandbox.run(&format!("encode in -o whole {ROWS}"));
    let image = sandbox.text("whole");
    let image = image.trim_end();
    sandbox.write("whole", image);
    assert_eq!(sandbox.json(0, &format!("check whole {ROWS}"))["corrected"], 0);

    for lost_digits in 1..8 {
        sandbox.write("cut", &image[..image.len() - lost_digits]);
        for command in ["decode cut -o out", "inject cut -o out", "check cut"] {
            let cause = "cannot read cut: line 64: the image seems to be cut inside its last word";
            sandbox.fails(2, &format!("{command} {ROWS}"), cause);
            assert_eq!(sandbox.names(), ["cut", "in", "whole"]);
        }
    }
}
