//! Every back end against the sum of columns.

use crate::CASE_STEP;
use crate::naive::{bit, build, codes, flip, in_msb_order, random_bytes, reversed, sum_of_columns};
use burst_codes::{Backend, Code, Construction, Model};

fn linf(shape: &str) -> Code {
    build(shape, Model::Linf(3), Construction::Linf).unwrap()
}

fn check(code: &Code, alignments: &[usize]) {
    let array = random_bytes(code.block_bytes(), code.cells());
    let expected = sum_of_columns(code, (0..code.cells()).filter(|&cell| bit(&array, cell)));
    let in_both_orders = [(code.clone(), array.clone()), (in_msb_order(code), reversed(&array))];
    for (code, array) in in_both_orders {
        for backend in Backend::available() {
            let code = code.with_backend(backend).unwrap();
            for &skip in alignments {
                // The array ends where its allocation does, so that a memory checker sees any overrun.
                let buffer = [&vec![0xff; skip], &array[..]].concat();
                let syndrome = code.syndrome(&buffer[skip..]);
                assert_eq!(syndrome, Ok(expected), "{code} on {backend} at {skip}");
            }
        }
    }
}

#[test]
fn spare_rows_of_arrays_that_are_reduced_by_lines() {
    let lines = 64 * 512;
    for cells in
        [3 * lines - 1, 3 * lines, 3 * lines + 1, 4 * lines - 3, 4 * lines, 9 * lines + 777]
    {
        check(&format!("linf:shape={cells}:model=linf:burst=2:spare=64").parse().unwrap(), &[0, 1]);
    }
    check(&"linf:shape=401x303:model=linf:burst=3:spare=4".parse().unwrap(), &[0]);
}

#[test]
fn every_length_across_vector_boundaries() {
    for cells in (20..1100).chain(16_380..16_390).step_by(CASE_STEP).chain([33_000, 70_001]) {
        check(&linf(&cells.to_string()), &[cells % 64]);
    }
}

#[test]
fn every_row_length() {
    for row in (1..200).chain(505..520).step_by(CASE_STEP) {
        check(&linf(&format!("43x{row}")), &[row % 64]);
    }
}

#[test]
fn every_alignment() {
    codes("37x67").iter().for_each(|code| check(code, &(0..64).collect::<Vec<_>>()));
}

#[test]
fn many_tiles_and_axes() {
    let shapes = [
        "301x203",
        "64x64",
        "300x128",
        "3x17001",
        "20x21x23",
        "3x150x50",
        "2000x1",
        "7x6x9x5x8",
        "30x1x999",
        "200x1001",
        "60x59x61",
    ];
    for shape in shapes.into_iter().step_by(CASE_STEP.min(4)) {
        codes(shape).iter().step_by(CASE_STEP.min(4)).for_each(|code| check(code, &[0, 1]));
    }
}

#[test]
fn an_array_with_no_repeating_period_and_too_many_cells_for_masks() {
    let code = linf("4x4x4x4x4x4x4x4x4x4x4");
    let cells: Vec<u64> = (0..code.cells()).step_by(1009).collect();
    let mut array = vec![0; code.block_bytes()];
    flip(&mut array, &cells);
    assert_eq!(code.syndrome(&array), Ok(sum_of_columns(&code, cells)));
}
