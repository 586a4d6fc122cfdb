//! The matrix reader, with and without a number of data bits.

use burst_codes::text;
use burst_readers::{MatrixErrorKind, MatrixFile, MatrixFormat};

/// The seeds with masks have this many data bits.
const DATA_BITS: usize = 8;
/// A short sparse file can name a huge matrix, and writing that out would leave the fuzzer too few runs.
const REWRITTEN_ENTRIES: usize = 1 << 12;

pub fn matrix(bytes: &[u8]) {
    let with_data_bits = MatrixFile::read_with_data_bits(bytes, DATA_BITS as u64);
    match (MatrixFile::read(bytes), with_data_bits) {
        (Ok(file), Ok(same)) => {
            assert_eq!(file, same);
            check_ordinary(bytes, &file);
        }
        (Ok(file), Err(error)) => {
            assert_eq!(error.kind, MatrixErrorKind::WrongDataBits);
            check_ordinary(bytes, &file);
        }
        (Err(error), Ok(file)) => {
            assert_eq!(error.kind, MatrixErrorKind::NeedsDataBits);
            check_masks(bytes, &file);
        }
        (Err(_), Err(error)) => assert_ne!(error.kind, MatrixErrorKind::NeedsDataBits),
    }
}

fn for_windows(bytes: &[u8]) -> Vec<u8> {
    format!("\u{feff}{}", text::decode(bytes).replace('\n', "\r\n")).into()
}

fn check_ordinary(bytes: &[u8], file: &MatrixFile) {
    let entries = file.entries();
    let (checks, cells) = entries.dim();
    assert!((1..=MatrixFile::CHECKS).contains(&checks));
    assert!((checks + 1..=MatrixFile::CELLS).contains(&cells));
    assert_eq!(file.key().is_some(), file.format() == MatrixFormat::Json);
    if entries.len() > REWRITTEN_ENTRIES {
        return;
    }
    assert!(entries.iter().all(|&entry| entry <= 1));

    if file.format() != MatrixFormat::Numpy {
        assert_eq!(&MatrixFile::read(&for_windows(bytes)).unwrap(), file);
    }
    // Text with a single check is refused, as it may be a flattened matrix.
    if checks > 1 {
        let lists: Vec<Vec<u8>> = entries.outer_iter().map(|row| row.to_vec()).collect();
        for text in [format!("{lists:?}"), format!(r#"{{"G": [[1]], "H": {lists:?}}}"#)] {
            assert_eq!(MatrixFile::read(text.as_bytes()).unwrap().entries(), entries);
        }
    }
}

fn check_masks(bytes: &[u8], file: &MatrixFile) {
    let read = |bytes: &[u8]| MatrixFile::read_with_data_bits(bytes, DATA_BITS as u64).unwrap();
    assert_eq!(file.format(), MatrixFormat::Masks);
    assert_eq!(&read(&for_windows(bytes)), file);

    let mut verilog = String::new();
    for (check, row) in file.entries().outer_iter().enumerate().rev() {
        let mask = row.iter().take(DATA_BITS).rev().fold(0, |mask, &entry| mask << 1 | entry);
        verilog += &format!("assign c[{check}] = ^(d & {DATA_BITS}'h{mask:x});\n");
    }
    assert_eq!(read(verilog.as_bytes()).entries(), file.entries());
}
