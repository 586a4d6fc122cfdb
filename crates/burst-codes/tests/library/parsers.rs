//! Whatever the text, the answer is an error or a code that keeps its promise.

use crate::naive::{refusal, request};
use burst_codes::{Code, Error, Model, Pattern, Shape};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const SPECS: [&str; 7] = [
    "linf-long:shape=12x13:model=l1:burst=3:spare=2",
    "lee:shape=9x8x7:model=l1:burst=2:order=msb",
    "straight-packing:shape=9x9:model=straight:burst=3:points=5:blocks=0.1.2,2.3.4",
    "lattice:shape=64x64:model=linf:burst=3:colours=31:degree=8:strides=67,1",
    "cyclic:shape=64x64:model=linf:burst=3:poly=0x331:cofactor=0x1c9:strides=71,1",
    "cyclic:shape=8x8:patterns=2x2/0.3:poly=0x2c395:invert=3",
    "cyclic:shape=9x9:box=2x2:poly=0x2c395",
];

const EDGES: [u64; 14] =
    [0, 1, 2, 3, 7, 31, 64, 65, 255, 1025, 1 << 31, 1 << 32, 1 << 62, u64::MAX];

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_spec_with_other_numbers(spec in prop::sample::select(&SPECS[..]), edits in prop::collection::vec((0..16_usize, prop::sample::select(&EDGES[..])), 1..3)) {
        let runs = spec.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        let mut pieces: Vec<String> = runs.map(|run| String::from_utf8_lossy(run).into()).collect();
        let numbers = pieces.len() / 2;
        edits.iter().for_each(|(at, value)| pieces[2 * (at % numbers) + 1] = value.to_string());
        if let Ok(code) = pieces.concat().parse::<Code>() {
            prop_assert_eq!(code.spec().parse::<Code>(), Ok(code.clone()));
            prop_assert!(code.corrects(&code.bursts().get(code.bursts().count() - 1).unwrap()));
        }
    }

    #[test]
    fn a_drawing_is_refused_or_draws_itself(text in "[#.\n]{0,30}[ \r/x]{0,2}[#.\n]{0,10}") {
        for pattern in Pattern::parse_all(&text).unwrap_or_default() {
            prop_assert_eq!(Pattern::parse_all(&pattern.to_string()), Ok(vec![pattern]));
        }
    }
}

#[test]
fn shapes_are_read_as_people_type_them() {
    for text in ["64x32", "64X32", "64×32", "64,32", " 64 x 32 "] {
        assert_eq!(text.parse(), Shape::new(&[64, 32]));
    }
    for text in ["", "x", "64x", "-1", "0", "1.5", "4x4x"] {
        assert!(matches!(text.parse::<Shape>(), Err(Error::Invalid { .. })), "{text}");
    }
}

#[test]
fn limits_are_named() {
    for (error, quantity) in [
        (["1"; 33].join("x").parse::<Shape>().err(), "the number of axes"),
        ("99999999999999999999x2".parse::<Shape>().err(), "the number of cells"),
        (Code::new("9".parse().unwrap(), Model::L1(1025)).err(), "the burst size"),
        ("x".repeat(60_001).parse::<Code>().err(), "the length of the spec"),
        (Pattern::parse_all(&"#\n\n".repeat(4097)).err(), "the number of patterns"),
    ] {
        assert!(matches!(error, Some(Error::Limit { what, .. }) if what == quantity), "{error:?}");
    }
}

/// The line that the refusal of a drawing names.
fn line(text: &str) -> usize {
    match Pattern::parse_all(text) {
        Err(Error::PatternLine { line, .. }) => line,
        other => panic!("{text:?}: {other:?}"),
    }
}

#[test]
fn wrong_drawings_are_refused_with_their_line() {
    assert_eq!(["##\n\n#x", "#.\r\n#\r\n", "#\n\n\n..\n..", "# #"].map(line), [3, 2, 4, 1]);
    assert!(Pattern::parse_all("\n// nothing\n").is_err());
    let too_wide = Model::Patterns(Pattern::parse_all("#...#").unwrap());
    assert!(refusal(request("4x4", too_wide)).contains("does not fit"));
}

#[test]
fn a_drawing_that_could_mean_two_things_is_refused() {
    let comments = ["#.\n// note\n.#", "#\n\n#.\n  // one\n// two\n.#\n"];
    assert_eq!(comments.map(line), [2, 4]);
    assert_eq!(["#\n #", " ##\n##", "##\n\n\t#.\n .#", "#\n\u{a0}#"].map(line), [2, 2, 4, 2]);
}

#[test]
fn comments_indents_and_line_ends_that_are_clear_are_read() {
    let expected = Pattern::parse_all("#.\n.#\n\n###");
    for text in [
        "// two\n#. // top\n.#\n// end\n\n// next\n###\n// end",
        "#.\n.#\n// the next is wider\n###",
        "    #.\n    .#\n\n\t###",
        "#.\r\r\n.#\r\r\n\r\r\n###\r\r\n",
        "#.\r.#\r\r###\r",
    ] {
        assert_eq!(Pattern::parse_all(text), expected, "{text:?}");
    }
}

#[test]
fn text_is_decoded_however_it_is_saved() {
    let decode = burst_codes::text::decode;
    for text in ["a µ𝄞\r\nb\rc", "\u{feff}a µ𝄞\nb\nc"] {
        let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        for bytes in [Vec::from(text), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(decode(&bytes), "a µ𝄞\nb\nc");
        }
    }
    assert_eq!([decode(b"1\xb5"), decode(b"1\x002")], ["1\u{fffd}"; 2]);
}
