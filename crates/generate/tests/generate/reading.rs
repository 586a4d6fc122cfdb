//! The matrices that are written here read back.

use crate::samples::{linf, matrix_file, word};
use burst_codes::ndarray::Array2;
use burst_generate::{Error, MatrixFile, MatrixFormat, MatrixKind};

#[test]
fn what_is_written_reads_back() {
    let hamming = "cyclic:shape=7:box=1:poly=0xb".parse().unwrap();
    for code in [hamming, word(), linf("6x7", 2, 0), linf("10x10", 2, 0), linf("64x64", 2, 0)] {
        let shape = (code.check_bits() as usize, code.cells() as usize);
        let entry = |(check, cell)| u8::from(code.column(cell as u64).unwrap().bit(check as u32));
        for &format in MatrixFormat::ALL {
            let bytes = matrix_file(&code, MatrixKind::ParityCheck, format);
            let file = MatrixFile::read(&bytes).unwrap();
            assert_eq!(file.entries(), Array2::from_shape_fn(shape, entry));
            assert_eq!((file.format(), file.is_transposed()), (format, false));
            let summary = format!("{} checks on {} cells, read as {format}", shape.0, shape.1);
            assert_eq!(file.to_string(), summary);
        }
    }
}

#[test]
fn a_refusal_has_its_line_in_this_crates_error() {
    let error = MatrixFile::read(b"101\n0 1\n").unwrap_err();
    assert!(matches!(error, Error::MatrixFile { line: Some(2), .. }));
    assert_eq!(error.to_string(), "line 2: this row has length 2, and the first has 3");
}
