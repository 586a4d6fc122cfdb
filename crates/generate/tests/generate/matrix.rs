//! Each format, read back by its specification and held against the codec.

use crate::samples::{linf, matrix_file, with_patterns, word};
use burst_codes::Code;
use burst_codes::bitvec::prelude::*;
use burst_generate::{Error, Matrix, MatrixFormat, MatrixKind};

type Rows = Vec<Vec<bool>>;

/// The syndromes of single flips, or the codewords of single data bits.
fn expected(code: &Code, kind: MatrixKind) -> Rows {
    if kind == MatrixKind::ParityCheck {
        let row = |row| (0..code.cells()).map(|cell| code.column(cell).unwrap().bit(row)).collect();
        return (0..code.check_bits()).map(row).collect();
    }
    let codeword = |bit| {
        let mut data = bitvec![0; code.data_bits() as usize];
        let mut codeword = bitvec![0; code.cells() as usize];
        data.set(bit, true);
        code.encode_bits(&data, &mut codeword).unwrap();
        codeword.into_iter().collect()
    };
    (0..code.data_bits() as usize).map(codeword).collect()
}

fn numbers(file: &[u8]) -> Vec<Vec<usize>> {
    let lines = str::from_utf8(file).unwrap().lines().filter(|line| !line.starts_with('%'));
    lines.map(|line| line.split(' ').map(|number| number.parse().unwrap()).collect()).collect()
}

fn read_text(file: &[u8]) -> Rows {
    let entry = |digit: char| digit.to_digit(2).unwrap() == 1;
    str::from_utf8(file).unwrap().lines().map(|line| line.chars().map(entry).collect()).collect()
}

fn read_numpy(file: &[u8]) -> Rows {
    let rest = file.strip_prefix(b"\x93NUMPY\x01\x00").unwrap();
    let (header, data) = rest[2..].split_at(u16::from_le_bytes([rest[0], rest[1]]).into());
    assert_eq!((file.len() - data.len()) % 64, 0);

    let header = str::from_utf8(header).unwrap().strip_suffix('\n').unwrap().trim_end();
    let shape = header.strip_prefix("{'descr': '|u1', 'fortran_order': False, 'shape': (").unwrap();
    let (rows, columns) = shape.strip_suffix(")}").unwrap().split_once(", ").unwrap();
    let lines = data.chunks(columns.parse().unwrap());
    assert_eq!(lines.len(), rows.parse::<usize>().unwrap());
    lines.map(|line| line.iter().map(|&byte| [false, true][byte as usize]).collect()).collect()
}

fn read_market(file: &[u8]) -> Rows {
    assert!(file.starts_with(b"%%MatrixMarket matrix coordinate integer general\n"));
    let lines = numbers(file);
    let [rows, columns, ones] = lines[0][..] else { panic!("no size line") };
    assert_eq!(lines.len(), 1 + ones);

    let mut matrix = vec![vec![false; columns]; rows];
    for line in &lines[1..] {
        let [row, column, 1] = line[..] else { panic!("{line:?} is no entry") };
        matrix[row - 1][column - 1] = true;
    }
    matrix
}

/// One half of an alist, whose lines have `length` entries.
fn read_lists(lists: &[Vec<usize>], weights: &[usize], heaviest: usize, length: usize) -> Rows {
    assert_eq!(lists.len(), weights.len());
    assert_eq!(weights.iter().max(), Some(&heaviest));
    let line = |(list, &weight): (&Vec<usize>, &usize)| {
        let (places, padding) = list.split_at(weight);
        assert!(places[0] > 0 && places.is_sorted());
        assert_eq!(padding, vec![0; heaviest - weight]);
        (1..=length).map(|place| places.contains(&place)).collect()
    };
    lists.iter().zip(weights).map(line).collect()
}

fn read_alist(file: &[u8]) -> Rows {
    let lines = numbers(file);
    let [sizes, heaviest, column_weights, row_weights, lists @ ..] = &lines[..] else {
        panic!("the head is incomplete")
    };
    let (column_lists, row_lists) = lists.split_at(sizes[0]);
    let columns = read_lists(column_lists, column_weights, heaviest[0], sizes[1]);
    let rows = read_lists(row_lists, row_weights, heaviest[1], sizes[0]);
    for (at, column) in columns.iter().enumerate() {
        assert_eq!(*column, rows.iter().map(|row| row[at]).collect::<Vec<_>>());
    }
    rows
}

#[test]
fn each_format_reads_back_as_the_matrix() {
    // The last two have check cells among the data, and the last has over 64 rows.
    for code in [word(), linf("6x7", 2, 0), linf("16x12", 3, 64)] {
        for &kind in MatrixKind::ALL {
            let file = |format| matrix_file(&code, kind, format);
            let matrix = expected(&code, kind);
            assert_eq!(read_text(&file(MatrixFormat::Text)), matrix);
            assert_eq!(read_numpy(&file(MatrixFormat::Numpy)), matrix);
            assert_eq!(read_market(&file(MatrixFormat::MatrixMarket)), matrix);
            assert_eq!(read_alist(&file(MatrixFormat::Alist)), matrix);
        }
    }
}

#[test]
fn a_matrix_market_comment_fits_the_format_and_joins_to_the_spec() {
    for (code, comment_lines) in [(word(), 1), (with_patterns(100), 4)] {
        let file = matrix_file(&code, MatrixKind::ParityCheck, MatrixFormat::MatrixMarket);
        let text = String::from_utf8(file).unwrap();
        assert!(text.split_inclusive('\n').all(|line| line.len() <= 1024));

        let comments: Vec<&str> = text.lines().filter_map(|line| line.strip_prefix("% ")).collect();
        assert_eq!(comments.len(), comment_lines);
        assert_eq!(comments.concat(), code.spec());
    }
}

#[test]
fn a_matrix_past_a_limit_is_refused_with_its_size() {
    let too_wide = Matrix::new(&linf("2048x2049", 2, 0), MatrixKind::ParityCheck);
    assert!(matches!(too_wide, Err(Error::MatrixTooLarge { columns: 4_196_352, .. })));

    let code = linf("256x257", 2, 0);
    let too_many_entries = Matrix::new(&code, MatrixKind::Generator);
    assert!(
        matches!(too_many_entries, Err(Error::MatrixTooLarge { rows, .. }) if rows == code.data_bits())
    );
    assert!(Matrix::new(&linf("256x256", 2, 0), MatrixKind::Generator).is_ok());
}
