//! Pages of all ones, as erased flash reads, and of all zeros, as a dead memory does.

use crate::twin::Options;
use burst_bch::{ByteBch, Errors, Format};

#[test]
fn by_default_an_erased_page_is_repaired_into_other_data() {
    let (mut page, mut parity) = ([0xff; 2048], [0xff; 4]);
    let repaired = ByteBch::new(2048).unwrap().repair(&mut page, &mut parity);
    assert!(matches!(repaired, Ok(Errors::Two(_))), "{repaired:?}");
    assert_ne!(page, [0xff; 2048]);
}

#[test]
fn with_the_option_an_erased_page_is_clean_and_its_flips_are_repaired() {
    for options in Options::all(None).filter(|options| options.erased_is_codeword) {
        for data_bytes in (1..=40).chain([256, 512, 1024, 2048, 4096, 16384]) {
            let code = ByteBch::with_format(data_bytes, options.format()).unwrap();
            let erased = (vec![0xff; data_bytes], vec![0xff; code.parity_bytes()]);
            let (mut page, mut parity) = (erased.0.clone(), vec![0; code.parity_bytes()]);
            code.encode(&page, &mut parity).unwrap();
            assert_eq!(parity, erased.1, "{code:?}");
            assert_eq!(code.repair(&mut page, &mut parity), Ok(Errors::None));

            (page[0], parity[0]) = (0xfd, 0xef);
            let flips = Errors::Two([1, 8 * data_bytes as u64 + 4]);
            assert_eq!(code.repair(&mut page, &mut parity), Ok(flips));
            assert_eq!((page, parity), erased);
        }
    }
}

#[test]
fn a_page_of_zeros_is_clean_only_without_the_option() {
    for options in Options::all(None) {
        for data_bytes in [512, 2048] {
            let code = ByteBch::with_format(data_bytes, options.format()).unwrap();
            let is_clean = code.is_clean(&vec![0; data_bytes], &[0; 4]);
            assert_eq!(is_clean, Ok(!options.erased_is_codeword));
        }
    }
}

#[test]
fn the_largest_code_is_built_without_a_page_in_memory() {
    let format = Format::new().checks_first(true).erased_is_codeword(true);
    assert_eq!(ByteBch::with_format((1 << 29) - 9, format).unwrap().parity_bytes(), 8);
}
