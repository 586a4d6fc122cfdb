//! The C codec as text.

use crate::samples::{linf, texts, word};
use burst_codes::{Code, Doubles, Model, Request};
use burst_generate::{Error, Language, Options};

fn header(name: &str) -> String {
    texts(Options::new(Language::C).name(name.parse().unwrap()), &word()).remove(0)
}

#[test]
fn the_functions_are_those_of_the_first_release() {
    let header = header("ecc");
    for declaration in [
        "typedef enum { ECC_CLEAN, ECC_CORRECTED, ECC_UNCORRECTABLE } ecc_status;",
        "void ecc_encode(const uint8_t *data, uint8_t *block);",
        "ecc_status ecc_check(const uint8_t *block);",
        "ecc_status ecc_repair(uint8_t *block);",
        "void ecc_extract(const uint8_t *block, uint8_t *data);",
        "#define ECC_CELLS 72UL\n#define ECC_DATA_BITS 64UL\n#define ECC_CHECK_BITS 8U\n",
        "#define ECC_BLOCK_BYTES",
        "#define ECC_DATA_BYTES",
    ] {
        assert!(header.contains(declaration), "{declaration}");
    }
}

#[test]
fn the_guard_is_never_a_reserved_name() {
    assert!(header("ecc").contains("#ifndef ECC_H\n#define ECC_H\n"));
    for name in ["_stdint", "_features", "__clang_stdint", "_", "stdint"] {
        let header = header(name);
        let guard = header.lines().find_map(|line| line.strip_prefix("#ifndef ")).unwrap();
        assert!(guard.starts_with(|c: char| c.is_ascii_uppercase()), "{guard}");
        assert!(header.contains(&format!("{name}_status {name}_repair(uint8_t *block);")));
        assert!(header.contains(&format!("#define {}_CELLS 72UL", name.to_uppercase())));
    }
}

#[test]
fn only_a_header_that_hides_a_needed_one_passes_on_to_it() {
    assert!(header("stdint").contains("#include_next <stdint.h>"));
    assert!(header("Features").contains("#include_next <features.h>"));
    assert!(!header("my_features").contains("include_next"));
}

#[test]
fn a_code_past_a_limit_is_refused_with_its_size() {
    let refusal = |code| Options::new(Language::C).files(&code).unwrap_err();
    assert!(matches!(
        refusal(linf("1024x1025", 2, 0)),
        Error::CodecTooLarge { cells: 1_049_600, .. }
    ));
    assert!(matches!(refusal(linf("64x64", 2, 46)), Error::CodecTooLarge { check_bits: 65, .. }));
    assert!(matches!(refusal(linf("64x64", 46, 0)), Error::PatternList(_)));
    assert!(Options::new(Language::C).files(&linf("64x64", 2, 45)).is_ok());
}

#[test]
fn small_tables_are_smaller_and_the_header_says_how_to_get_them_again() {
    let code = "cyclic:shape=64x64:model=linf:burst=3:poly=0x2c395".parse().unwrap();
    let header =
        |is_small| texts(Options::new(Language::C).small_tables(is_small), &code).remove(0);
    let table_bytes = |header: &str| -> usize {
        let (_, rest) = header.split_once("tables take ").unwrap();
        rest.split(' ').next().unwrap().parse().unwrap()
    };
    let (fast, small) = (header(false), header(true));
    assert!(table_bytes(&small) <= 512 && table_bytes(&small) < table_bytes(&fast));
    assert!(small.contains("--lang c --name burst --small-tables\n"));
    assert!(fast.contains("--lang c --name burst\n"));
}

#[test]
fn an_avr_is_refused_what_it_cannot_hold() {
    let refusal = |code: &Code, has_small_tables| {
        let files = texts(Options::new(Language::C).small_tables(has_small_tables), code);
        files[1].lines().find(|line| line.starts_with("#error")).map(String::from)
    };
    // Its tables take under 64 KiB together, but one takes over 32 KiB.
    let request = Request::new("128x160".parse().unwrap(), Model::Linf(2));
    let pairs = request.doubles(Doubles::Correct).build().unwrap();
    let fast = refusal(&pairs, false).unwrap();
    assert!(fast.contains("one table takes") && fast.contains("--small-tables"), "{fast}");
    assert_eq!(refusal(&pairs, true), None);

    assert_eq!(refusal(&linf("511x512", 2, 0), true), None);
    assert!(refusal(&linf("512x512", 2, 0), true).unwrap().contains("a block takes 32768 bytes"));
}
