//! What holds for the files of every language and format.

use crate::samples::{ecc, linf, texts, with_patterns, word};
use burst_generate::{Error, Language, Matrix, MatrixFormat, MatrixKind};
use std::error::Error as _;
use std::io::{self, ErrorKind};

#[test]
fn a_long_spec_is_folded_into_lines_that_every_tool_takes() {
    let code = with_patterns(600);
    assert!(code.spec().len() > 1 << 14);
    for text in Language::ALL.iter().flat_map(|&language| texts(ecc(language), &code)) {
        assert!(text.lines().all(|line| line.len() <= 4095));
        let comments = text.lines().map(|line| line.trim_start_matches(['/', '-']));
        let spec: String = comments.map_while(|line| line.strip_prefix(" Spec: ")).collect();
        assert_eq!(spec, code.spec());
    }
}

#[test]
fn no_line_grows_with_the_block() {
    let code = linf("128x128", 2, 0);
    for text in Language::ALL.iter().flat_map(|&language| texts(ecc(language), &code)) {
        assert!(text.is_ascii() && text.lines().all(|line| line.len() <= 120));
    }
}

#[test]
fn a_code_always_gets_the_same_files() {
    for &language in Language::ALL {
        assert_eq!(texts(ecc(language), &word()), texts(ecc(language), &word()));
    }
}

#[track_caller]
fn assert_full(result: Result<(), Error>) {
    let error = result.unwrap_err();
    let cause = error.source().and_then(|cause| cause.downcast_ref::<io::Error>());
    assert_eq!(cause.map(io::Error::kind), Some(ErrorKind::WriteZero), "{error}");
}

/// The small code's files fail at the last flush, and the large one's on the way.
#[test]
fn a_writer_that_fills_up_is_the_source_of_the_error() {
    let mut small_buffer = [0; 100];
    for code in [word(), linf("100x100", 2, 20)] {
        for file in Language::ALL.iter().flat_map(|&language| ecc(language).files(&code).unwrap()) {
            assert_full(file.write(&mut small_buffer[..]));
        }
        let matrix = Matrix::new(&code, MatrixKind::ParityCheck).unwrap();
        for &format in MatrixFormat::ALL {
            assert_full(matrix.write(format, &mut small_buffer[..]));
        }
    }
}
