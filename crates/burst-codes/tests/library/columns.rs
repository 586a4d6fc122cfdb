//! `table` codes: the column search, and a designer's own matrix.

use crate::many::OneByOne;
use crate::naive::{Enumeration, bit, boxed, encoded, flip, keeps_its_promises, random_bytes};
use crate::naive::{refusal, request, word};
use crate::proofs::prove;
use burst_codes::ndarray::Array2;
use burst_codes::{Code, Construction, Effort, Minimize, Model, Pattern, Request};

fn drawn(drawing: &str) -> Model {
    Model::Patterns(Pattern::parse_all(&drawing.replace(' ', "\n\n")).unwrap())
}

/// `cargo xtask search` writes the list, and the manual's tables quote it.
#[test]
fn every_code_that_the_manual_quotes_is_confirmed_by_enumeration() {
    let list = include_str!("found.txt");
    assert!(list.lines().count() > 40);
    for spec in list.lines() {
        assert!(keeps_its_promises(&spec.parse().unwrap()), "{spec}");
    }
}

#[test]
fn the_search_reaches_the_bound_on_nearly_perfect_words() {
    for (data_bits, model, check_bits) in [
        (32, drawn("## ###"), 7),
        (128, drawn("## ###"), 9),
        (16, drawn("## #.# ### ####"), 7),
        (32, boxed("4"), 9),
    ] {
        let request = word(data_bits, model).minimize(Minimize::Bits).effort(Effort::Thorough);
        let code = request.build().unwrap();
        assert_eq!((code.data_bits(), code.check_bits()), (data_bits, check_bits), "{code}");
        assert!(keeps_its_promises(&code), "{code}");
        prove(&code);
    }
}

#[test]
fn repeating_columns_reach_etzion_and_yaakobis_excess() {
    let request = request("1000", Model::Linf(7));
    let code = request.minimize(Minimize::Bits).build().unwrap();
    assert_eq!(code.excess_redundancy(), 3);
    assert!(keeps_its_promises(&code));
}

#[test]
fn annealing_lowers_the_ones_or_the_miscorrections() {
    let light = word(64, Model::Linf(2)).minimize(Minimize::Gates).build().unwrap();
    let matrix = light.parity_check_matrix().unwrap();
    let weights: Vec<u8> = matrix.rows().into_iter().map(|row| row.sum()).collect();
    // 8 columns of one 1, all 28 of two, and 36 of three: no matrix has fewer.
    assert_eq!(weights.iter().map(|&ones| u32::from(ones)).sum::<u32>(), 172);
    assert_eq!(weights.iter().max(), Some(&22));

    let careful = word(64, Model::Linf(2)).minimize(Minimize::Miscorrection).build().unwrap();
    assert!(Enumeration::of(&careful).share_miscorrected() < 0.34);
    for code in [light, careful] {
        assert_eq!((code.cells(), code.check_bits()), (72, 8));
        assert!(keeps_its_promises(&code));
        prove(&code);
    }
}

#[test]
fn a_goal_that_needs_a_table_is_refused_where_there_can_be_none() {
    let gates = |shape| request(shape, Model::Linf(2)).minimize(Minimize::Gates);
    assert!(refusal(gates("65x64")).contains("limit of 4096"));
    assert!(refusal(gates("72").construction(Construction::Cyclic)).contains("only table"));
    let plain = Code::new("65x64".parse().unwrap(), Model::Linf(2));
    assert_eq!(gates("65x64").minimize(Minimize::Bits).build(), plain);
}

/// A Hamming code whose unit columns are at `check_cells`, in that order.
fn hamming(data_bits: usize, check_cells: &[usize]) -> Array2<u8> {
    let rows = check_cells.len();
    let mut others = (3_u32..1 << rows).rev().filter(|column| !column.is_power_of_two());
    let column = |cell| match check_cells.iter().position(|&check| check == cell) {
        Some(row) => 1 << row,
        None => others.next().unwrap(),
    };
    let columns: Vec<u32> = (0..data_bits + rows).map(column).collect();
    Array2::from_shape_fn((rows, columns.len()), |(row, cell)| (columns[cell] >> row & 1) as u8)
}

fn own(matrix: &Array2<u8>) -> Request {
    request(&matrix.ncols().to_string(), Model::Patterns(vec![])).matrix(matrix)
}

#[test]
fn a_designers_matrix_encodes_as_their_hardware_does() {
    let sizes = [
        (8, 4),
        (8, 9),
        (16, 5),
        (16, 16),
        (32, 7),
        (57, 6),
        (64, 8),
        (64, 11),
        (128, 8),
        (128, 16),
        (300, 9),
    ];
    for (data_bits, rows) in sizes {
        let layouts: [Vec<usize>; 3] = [
            (0..rows).collect(),
            (data_bits..data_bits + rows).rev().collect(),
            (0..rows).map(|check| check * (data_bits + rows) / rows).collect(),
        ];
        for check_cells in layouts {
            let matrix = hamming(data_bits, &check_cells);
            let code = own(&matrix).build().unwrap();
            assert_eq!(code.parity_check_matrix().unwrap(), matrix);

            let data = random_bytes(data_bits, 3);
            let blocks = encoded(&code, &data);
            let data_cells: Vec<usize> =
                (0..matrix.ncols()).filter(|cell| !check_cells.contains(cell)).collect();
            for (number, block) in blocks.chunks(code.block_bytes()).enumerate() {
                let mut expected = vec![0; block.len()];
                for (at, &cell) in data_cells.iter().enumerate() {
                    if bit(&data, (number * data_bits + at) as u64) {
                        let checks = (0..rows).filter(|&row| matrix[[row, cell]] == 1);
                        let flipped = checks.map(|row| check_cells[row]).chain([cell]);
                        flip(&mut expected, &flipped.map(|cell| cell as u64).collect::<Vec<_>>());
                    }
                }
                assert_eq!(block, expected, "{code}");
            }
            assert_many_blocks_decode_as_single_ones(&code);
            if data_bits != 57 {
                let inverted = own(&matrix).invert(true).build().unwrap();
                assert_many_blocks_decode_as_single_ones(&inverted);
            }
        }
    }
}

/// The blocks get no flip, one flip and two flips in turn. Only the two may spoil their data.
fn assert_many_blocks_decode_as_single_ones(code: &Code) {
    let single = OneByOne::new(code, 8 * code.data_bits() as usize, |number, block| {
        let cells = (0..number % 3).map(|flip| (number * 7 + flip * 5) as u64 % code.cells());
        flip(block, &cells.collect::<Vec<_>>());
    });
    single.compare(code, <[u8]>::to_vec);
    for at in (0..64 * code.data_bits()).filter(|at| at / code.data_bits() % 3 < 2) {
        assert_eq!(bit(&single.decoded, at), bit(&single.data, at), "{code}");
    }
}

#[test]
fn the_lightest_columns_are_the_check_cells_of_an_extended_hamming_code() {
    let entry = |(row, cell): (usize, usize)| u8::from(row == 4 || cell >> row & 1 == 1);
    let code = own(&Array2::from_shape_fn((5, 16), entry)).doubles(burst_codes::Doubles::Detect);
    assert_eq!(code.build().unwrap().check_cells(), [0, 1, 2, 4, 8]);
}

#[test]
fn dependent_rows_cost_no_check_bit() {
    let row_and_column_parity =
        |(row, cell): (usize, usize)| u8::from(row == cell / 5 || row == 5 + cell % 5);
    let code = own(&Array2::from_shape_fn((10, 25), row_and_column_parity)).build().unwrap();
    assert_eq!((code.matrix_rows(), code.check_bits()), (10, 9));
    prove(&code);
}

#[test]
fn a_matrix_that_does_not_fit_the_request_is_refused() {
    let matrix = hamming(8, &[0, 1, 2, 3]);
    let other_shape = request("13", Model::Linf(2)).matrix(&matrix);
    assert!(refusal(other_shape).contains("12 columns, but the shape 13"));
    assert!(refusal(own(&matrix).grow_to_hold(8, 0)).contains("size is fixed"));
    let mut dense = Array2::ones((64, 4096));
    dense[[0, 0]] = 0;
    assert!(refusal(own(&dense)).contains("52 rows"));
    assert!(refusal(own(&Array2::ones((65, 70)))).contains("limit of 64"));
    assert!(refusal(own(&Array2::zeros((3, 7)))).contains("cells [0] have the syndrome zero"));
}
