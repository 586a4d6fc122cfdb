//! Masks of inverted check bits, erased memory, and patterns to detect.

use crate::naive::{
    self, bit, boxed, codes, flip, keeps_its_promises, random_bytes, refusal, request,
};
use crate::proofs::prove;
use burst_codes::{Code, Construction, Doubles, Error, Minimize, Model, Outcome, Pattern, Request};
use itertools::iproduct;

fn request_for(code: &Code) -> Request {
    code.request().construction(code.construction())
}

fn encoded(code: &Code, data: &[u8]) -> Vec<u8> {
    let mut block = vec![0; code.block_bytes()];
    code.encode(data, &mut block).unwrap();
    block
}

#[test]
fn every_mask_inverts_exactly_its_check_bits() {
    let plain = request("20", boxed("1"));
    let plain_code = plain.build().unwrap();
    let mut marking_masks = 0;
    for mask in 0..1 << plain_code.check_bits() {
        let code = plain.clone().invert_mask(mask).build().unwrap();
        let mut expected = encoded(&plain_code, &[0x5a]);
        let inverted = (0..).zip(code.check_cells()).filter(|(check, _)| mask >> check & 1 == 1);
        flip(&mut expected, &inverted.map(|(_, &cell)| cell).collect::<Vec<_>>());
        assert_eq!(encoded(&code, &[0x5a]), expected, "{code}");
        prove(&code);

        let is_marked =
            [0, 0xff].iter().all(|&dead| code.check(&[dead; 3]) == Ok(Outcome::Uncorrectable));
        assert_eq!(code.detects_dead_memory(), is_marked, "{code}");
        assert_eq!(code.spec().contains(":mask="), mask != 0 && !is_marked, "{code}");
        assert_eq!(code.spec().parse(), Ok(code));
        marking_masks += u32::from(is_marked);
    }
    assert!((1..31).contains(&marking_masks));
}

#[test]
fn a_mask_never_changes_the_choice_of_code() {
    let too_wide = request("64x64", Model::Linf(3)).invert_mask(1 << 17);
    assert!(
        refusal(too_wide.clone()).contains("0x20000 has 18 bits, but the code has 17 check bits")
    );
    assert!(too_wide.plan().is_err());
    let plan = request("9x9", Model::Linf(2)).invert_mask(0x55).plan().unwrap();
    assert!(
        plan.codes().len() > 3 && plan.codes().iter().all(|code| code.inverted_checks() == 0x55)
    );

    let spec = "cyclic:shape=72:model=linf:burst=2:poly=0x1e7";
    for bad in [":mask=0x100", ":mask=1:invert=0x19", ":mask=1:mask=1", ":mask="] {
        assert!(format!("{spec}{bad}").parse::<Code>().is_err(), "{bad}");
    }
    assert_eq!(format!("{spec}:mask=0").parse::<Code>(), spec.parse());
}

#[test]
fn erased_memory_is_a_codeword_of_every_construction() {
    for (plain, spare_bits) in iproduct!(codes("7x9"), [0, 3]) {
        let code = request_for(&plain).spare_bits(spare_bits).erased().build().unwrap();
        let erased = vec![0xff; code.block_bytes()];
        assert_eq!(code.check(&erased), Ok(Outcome::Clean), "{code}");
        for burst in code.bursts().iter().skip(1) {
            let mut block = erased.clone();
            flip(&mut block, burst.cells());
            assert_eq!((code.repair(&mut block), &block), (Ok(Outcome::Corrected(burst)), &erased));
        }
        // Eight blocks hold a whole number of bytes.
        let blocks = naive::encoded(&code, &vec![0xff; code.data_bits() as usize]);
        assert!(
            blocks.chunks(erased.len()).all(|block| (0..code.cells()).all(|cell| bit(block, cell)))
        );
        assert_eq!(code.check(&encoded(&code, &random_bytes(1, 1))), Ok(Outcome::Clean));
        assert!(!code.detects_dead_memory());
    }
    let wide = request("64x64", Model::Linf(3)).spare_bits(50).erased();
    assert!(refusal(wide).contains("limit of 64"));
}

#[test]
fn patterns_to_detect_go_with_every_kind_of_model() {
    for (request, drawing) in [
        (request("30", Model::Linf(2)), "###\n\n####\n\n##"),
        (request("30", Model::Linf(2)).minimize(Minimize::Bits).doubles(Doubles::Detect), "#.#.#"),
        (
            request("6x8", boxed("2x2")).detect_box("1x4".parse().unwrap()).invert(true),
            "####\n\n#..\n.#.\n..#",
        ),
        (request("5x7", Model::L1(2)).doubles(Doubles::Correct), "###\n.#."),
        (naive::word(3, boxed("1")), "############"),
    ] {
        let patterns = Pattern::parse_all(drawing).unwrap();
        let code = request.detect_patterns(patterns.clone()).build().unwrap();
        assert_eq!(code.detect_patterns().len(), patterns.len());
        assert!(keeps_its_promises(&code), "{code}");
        assert_eq!(code.spec().parse(), Ok(code.clone()));
        prove(&code);
    }
}

#[test]
fn a_matrix_or_a_spec_that_misses_a_pattern_is_refused() {
    let plain = request("30", Model::Linf(2)).construction(Construction::Cyclic).build().unwrap();
    let mut failed = 0;
    for length in 3..20 {
        let run = vec![Pattern::new((0..length).map(|cell| [cell])).unwrap()];
        let is_detected = |first| {
            plain.locate(naive::sum_of_columns(&plain, first..first + length))
                == Outcome::Uncorrectable
        };
        let holds = (0..=30 - length).all(is_detected);
        let matrix = plain.request().matrix(&plain.parity_check_matrix().unwrap());
        let built = matrix.detect_patterns(run).build();
        assert_eq!(matches!(built, Err(Error::Clash { .. })), !holds);
        let cells = Vec::from_iter((0..length).map(|cell| cell.to_string())).join(".");
        assert!(
            holds || format!("{plain}:detect-patterns={length}/{cells}").parse::<Code>().is_err()
        );
        failed += u32::from(!holds);
    }
    assert!(failed > 0);
    let tall = Pattern::parse_all("#\n#").unwrap();
    assert!(refusal(request("30", Model::Linf(2)).detect_patterns(tall)).contains("does not fit"));
}
