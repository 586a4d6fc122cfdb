//! Specs that no search gives, but that a reader accepts.

use crate::naive::{flip, random_bytes, request, sum_of_columns};
use crate::proofs::prove;
use burst_codes::bitvec::prelude::*;
use burst_codes::{Code, Construction, Error, Model, Outcome};

/// Its colours run backward, so only cell 0 has the colour 0, and the sample misses it.
const SHORT_OF_RANK: &str =
    "lattice:shape=60000x1:model=linf:burst=2:colours=65534:degree=16:strides=65533,1";

#[test]
fn a_code_whose_check_cells_miss_a_column_writes_nothing() {
    let code: Code = SHORT_OF_RANK.parse().unwrap();
    assert_eq!(code.check_bits(), 32, "stored words have this layout");
    let mut block = vec![0; code.block_bytes()];
    let refusals = [
        code.check_writable(),
        code.encode(b"x", &mut block),
        code.encode_blocks(b"x", &mut block),
        code.encode_packed(b"x", &mut block),
        code.encode_bits(&bitvec![0; 59_968], &mut bitvec![0; 60_000]),
        code.generator_matrix().map(drop),
    ];
    for refusal in refusals {
        assert!(
            matches!(&refusal, Err(Error::Unproved(why)) if why.contains("cell 0")),
            "{refusal:?}"
        );
    }
}

#[test]
fn words_of_such_a_code_are_still_read_and_repaired() {
    let code: Code = SHORT_OF_RANK.parse().unwrap();
    for first_byte in [0, 1] {
        // As formats.md says: the check bits cancel the independent rows.
        let mut stored = random_bytes(code.block_bytes(), 1);
        stored[0] = first_byte;
        let checks = code.check_bits_for(code.syndrome(&stored).unwrap());
        let selected = (0..).zip(code.check_cells()).filter(|(check, _)| checks.bit(*check));
        flip(&mut stored, &selected.map(|(_, &cell)| cell).collect::<Vec<_>>());
        assert_eq!(code.check(&stored), Ok(Outcome::Clean));

        for cells in [&[7][..], &[1, 2], &[59_998, 59_999]] {
            let mut block = stored.clone();
            flip(&mut block, cells);
            assert_eq!(code.check_blocks(&block, |_, _| {}).unwrap().corrected, 1);
            assert!(code.repair(&mut block).is_ok() && block == stored, "{cells:?}");
        }
    }
}

#[test]
fn the_large_codes_of_requests_have_a_proved_rank() {
    let many_axes = ["2"; 15].join("x");
    let mut dependent = 0;
    for shape in ["9000", "1x70001", "2x3x5000", "100x101", "3000x2x2", "21x22x23", &many_axes] {
        for (b, spare) in [(2, 0), (3, 0), (3, 5), (4, 0), (9, 1)] {
            let request = request(shape, Model::Straight(b)).spare_bits(spare);
            for &construction in Construction::ALL.iter().filter(|&&c| c != Construction::Cyclic) {
                let Ok(code) = request.clone().construction(construction).build() else { continue };
                assert_eq!(code.check_writable(), Ok(()), "{code}");
                dependent += usize::from(code.check_bits() < code.matrix_rows());
            }
        }
    }
    assert!(dependent > 100, "{dependent}");
}

#[test]
fn factors_that_are_not_coprime_repair_only_into_codewords() {
    let code: Code =
        "cyclic:shape=72:model=linf:burst=2:poly=0x409:cofactor=0x409".parse().unwrap();
    prove(&code);
    assert_eq!(code.check(&[9, 0, 0, 0, 0, 0, 0, 0, 0]), Ok(Outcome::Uncorrectable));
    let mut repairs = 0;
    for syndrome in (1..1 << code.check_bits()).map(Into::into) {
        if let Outcome::Corrected(burst) = code.locate(syndrome) {
            assert_eq!(sum_of_columns(&code, burst.cells().iter().copied()), syndrome);
            repairs += 1;
        }
    }
    assert_eq!(repairs, 72 + 71);
}

#[test]
fn a_code_stands_in_its_plan_even_where_the_search_finds_none() {
    let code: Code = "cyclic:shape=63:box=1:poly=0x83:invert=0x5".parse().unwrap();
    assert!(request("63", code.model().clone()).invert(true).plan().is_err());
    assert_eq!(code.plan().codes(), [code]);
}
