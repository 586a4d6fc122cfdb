//! A user's own matrix: every form that is read, and every refusal with its line.

use burst_codes::ndarray::array;
use burst_readers::MatrixFormat::{Alist, MatrixMarket, Numpy, Text};
use burst_readers::{MatrixError, MatrixFile, MatrixFormat};

const ALIST: &str = "3 2\n2 2\n1 1 2\n2 2\n1 0\n2 0\n1 2\n1 3\n2 3\n";
const MARKET: &str =
    "%%MatrixMarket matrix coordinate integer general\n%\n2 3 4\n1 1 1\n1 3 1\n2 2 1\n2 3 1\n";
const ENTRIES: [u8; 6] = [1, 0, 1, 0, 1, 1];

/// Asserts that the file holds the rows 101 and 011.
#[track_caller]
fn assert_reads(bytes: impl AsRef<[u8]>, format: MatrixFormat, is_transposed: bool) {
    let shown = bytes.as_ref().escape_ascii();
    let file = MatrixFile::read(bytes.as_ref()).unwrap_or_else(|error| panic!("{shown}: {error}"));
    assert_eq!(file.entries(), array![[1, 0, 1], [0, 1, 1]], "{shown}");
    assert_eq!((file.format(), file.is_transposed()), (format, is_transposed), "{shown}");
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, expected_line: impl Into<Option<usize>>, words: &str) {
    let shown = bytes.as_ref().escape_ascii();
    let result = MatrixFile::read(bytes.as_ref());
    let Err(MatrixError { line, reason, .. }) = &result else { panic!("{shown}: {result:?}") };
    assert!(*line == expected_line.into() && reason.contains(words), "{shown}: {result:?}");
}

fn npy(version: u8, dtype: &str, fortran_order: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header =
        format!("{{'descr': '{dtype}', 'fortran_order': {fortran_order}, 'shape': {shape}, }} \n");
    let length = (header.len() as u32).to_le_bytes();
    let length = if version == 1 { &length[..2] } else { &length };
    [b"\x93NUMPY", &[version, 0][..], length, header.as_bytes(), data].concat()
}

#[test]
fn tables_are_read() {
    for text in [
        "101\n011",
        "\n  1 0  1 \n\n0\u{a0}1 1\n\n\x1a",
        "10 1\n01_1\n",
        "1\t0\t1\t\n0\t1\t1\t\n\t\t\t\n",
        "1, 0,\t1,\n0,1,1;\n",
        "sep=;\n;;;\n;1;0;1\n;0;1;1\n;;;\n",
        "\"# a, b\",,\n\"1\",\"0\",\"1\"\n\"0\",\"1\",\"1\"\n\"\",\"\",\"\"\n",
        "1,00;0,00;1,00\n0,00;1,00;1,00\n",
        "\"1,0\",\"0,0\",\"1,0\"\n\"0,0\",\"1,0\",\"1,0\"\n",
        "\"1,0,1\";\n\"0 1 1\";\n",
        "'101\n'011\n",
        "TRUE,FALSE,TRUE\nFALSE,TRUE,TRUE\n",
        "1.000000000000000000e+00 0.000000000000000000e+00 1.\n-0.0 1.0 1E0\n",
        "# a\n101 // b\n% c\n-- d\n/* 111\n\n*/ 011 # e\n%{\n111\n%}\n",
        "H =\n\n   1   0 | 1\n   0   1 | 1\n",
    ] {
        assert_reads(text, Text, false);
    }
    assert_reads("1 0\n0 1\n1 1\n", Text, true);
}

#[test]
fn lists_are_read() {
    for text in [
        "[[1 0 1]\n [0 1 1]]",
        "[[1. 0.\n  1.]\n [0. 1.\n  1.]]",
        "array([[1, 0,\n        1],\n       [0, 1,\n        1]], dtype=uint8)",
        "[[ True False  True]\n [False  True  True]]",
        "H = np.array(\n  [\n    [1, 0, 1],  # first\n    [0, 1, 1],\n  ],\n  dtype=np.uint8,\n)",
        "[[1,0,1],[0,1,1]]",
        "((1, 0, 1), (0, 1, 1))",
        "[\"101\", \"011\"]",
        "static const uint8_t H[2][3] = {\n  {1, 0, 1}, /* first */\n  {0, 1, 1},\n};",
        "{1, 0, 1},\n{0, 1, 1},\n",
        "H = [1 0 1; 0 1 1];",
        "H = sparse([1, 0, 1; ...\n  0, 1, 1;\n]);",
        "H = [\n1 0 1\n0 1 1\n]",
        "[1 0|1]\n[---+-]\n[0 1|1]",
        "H = matrix(GF(2), [[1, 0, 1], [0, 1, 1]])",
    ] {
        assert_reads(text, Text, false);
    }
}

#[test]
fn every_text_format_is_read_as_windows_saves_it() {
    for (text, format) in [("101\n011\n", Text), (ALIST, Alist), (MARKET, MatrixMarket)] {
        let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        assert_reads(&text, format, false);
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_reads(text.encode_utf16().flat_map(unit).collect::<Vec<u8>>(), format, false);
        }
    }
}

#[test]
fn doubtful_text_is_refused_with_its_line() {
    for (text, line, words) in [
        ("# nothing\n", 1, "no matrix"),
        ("# a\n1 0 1\n0 1\n", 3, "length 2, and the first has 3"),
        ("101\n021\n", 2, "\"021\" is not 0 or 1"),
        ("1 0 1\n0 0.5 1\n", 2, "not 0 or 1"),
        ("[[1 0 1]\n [0 ... 1]]", 2, "leaves entries out"),
        ("[[1 0 1]\n ...\n [0 1 1]]", 2, "leaves entries out"),
        ("[1 0 1;\n ...\n 0 1 1]", 2, "leaves entries out"),
        ("1,0,1\n0,,1,1\n", 2, "empty"),
        ("1\t\t0\t1\n0\t\t1\t1\n", 1, "empty"),
        ("1,0,1,\n,0,1,1\n", 2, "starts with an empty cell"),
        ("0,1,0,1\n1,0,1,1\n", 1, "may number the checks"),
        ("0,1\n1,0\n0,1\n1,1\n", 1, "may number the checks"),
        ("a,b,c\n1,0,1\n0,1,1\n", 1, "headers"),
        (",0,1,2\n0,1,0,1\n1,0,1,1\n", 1, "headers"),
        ("1 1 0 1\n2 0 1 1\n", 2, "row numbers"),
        ("10,1,0,1\n11,0,1,1\n", 1, "one cell"),
        ("101 1\n1 011\n", 2, "grouped differently"),
        ("101\n11\n", 2, "leading zeros"),
        ("101\n1,01E+71\n", 2, "rounded number"),
        ("1.01E+71\n1.1E+70\n", 1, "rounded number"),
        ("10110111010010100\n11010010111011100\n", 1, "15 digits"),
        ("101\n#REF!\n011\n", 2, "spreadsheet's error"),
        ("0%,100%\n", 1, "percentage"),
        ("101\n011\n\n111\n110\n", 4, "second matrix"),
        ("[1 0 1]\n[0 1 1]\n\n[1 1 1]\n", 4, "second matrix"),
        ("H = [1 0 1; 0 1 1];\nG = [1 1 1];\n", 2, "second matrix"),
        ("[[1,0,1],[0,1,1]]\n[[1,1,1]]\n", 2, "second matrix"),
        ("[[1 0] [1 1]\n [0 1] [1 0]]", 1, "parts of one row"),
        ("[[1,0], [1,1];\n [0,1], [1,0]]", 2, "parts of one row"),
        ("[1 0] [1 1]\n[0 1] [1 0]", 1, "parts of one row"),
        ("{1, 0, 1,\n 0, 1, 1}", 2, "where the rows end"),
        ("[1 0\n 1 1;\n 0 1\n 1 0]", 1, "where the rows end"),
        ("[1, 0, 1, 0, 1, 1]", 1, "flattened"),
        ("\n[[1,0,1],\n[0,1,1]\n", 2, "never closed"),
        ("[[[1,0,1],[0,1,1]]]", 1, "bracket has no place"),
        ("array([[1,0,1],\n[0,1,1]], order='F')", 2, "expected \")\""),
        ("[[1,0,1],\n[0,1,1]][::-1]", 2, "follows the matrix"),
        ("fliplr([1 0 1; 0 1 1])", 1, "not 0 or 1"),
        ("101\n/* 011\n", 2, "never closed"),
        ("101\n#if 0\n111\n#endif\n011\n", 2, "preprocessor"),
        ("logic [2:0] H [2] = '{\n3'b101,\n3'b110};", 2, "last cell"),
        ("[0b101, 0b110]", 1, "last cell"),
        ("10\n01\n", 1, "square"),
    ] {
        assert_refused(text, line, words);
    }
    assert_refused(b"PK\x03\x04", None, "neither text nor npy");
    let error = MatrixFile::read(b"101\n0 1\n").unwrap_err();
    assert_eq!(error.to_string(), "line 2: this row has length 2, and the first has 3");
}

#[test]
fn the_limits_hold_either_way_round_and_before_a_header_is_believed() {
    let ones = |rows, columns| format!("{}\n", "1".repeat(columns)).repeat(rows);
    for text in [ones(64, 4096), ones(4096, 64)] {
        assert_eq!(MatrixFile::read(text.as_bytes()).unwrap().entries().dim(), (64, 4096));
    }
    assert_refused(ones(258, 257), 1, "limit of 256 checks");
    let widest = MatrixFile::read(ones(2, MatrixFile::CELLS).as_bytes()).unwrap();
    assert_eq!(widest.entries().dim(), (2, 1 << 20));
    assert_refused(ones(2, MatrixFile::CELLS + 1), 1, "limit of 1048576 cells");
    assert_refused(ALIST.replacen("3 2", "4000000000 2", 1), 1, "limit of 1048576 cells");
    assert_refused(MARKET.replace("2 3 4", "4000000000 4000000001 4"), 3, "limit of 256 checks");
    assert_refused(npy(1, "<f8", "False", "(2, 4000000000)", &[]), None, "limit of 1048576 cells");
    assert_refused(npy(1, "<f8", "False", "(0, 3)", &[]), None, "empty");
}

#[test]
fn rows_are_refused_as_soon_as_they_are_too_many() {
    // The fault at the end is never reached, and so the rows take no memory.
    let too_many = MatrixFile::CELLS + 1;
    assert_refused("01\n".repeat(too_many) + "2", too_many, "limit of 1048576 cells");
    assert_refused(format!("[{}2]", "[0,1],".repeat(too_many)), 1, "limit of 1048576 cells");
}

#[test]
fn an_alist_is_read_and_checked_against_itself() {
    assert_reads(ALIST.replace(" 0", ""), Alist, false);
    assert_reads("# rows first\n2 3\n2 2\n2 2\n1 1 2\n3 1\n2 3\n1\n2\n1 2\n", Alist, true);
    for empty_column in ["0\n", "\n"] {
        let text = format!("3 2\n1 1\n1 0 1\n1 1\n1\n{empty_column}2\n1\n3\n");
        let file = MatrixFile::read(text.as_bytes()).unwrap();
        assert_eq!(file.entries(), array![[1, 0, 0], [0, 0, 1]]);
    }
    for (good, bad, line, words) in [
        ("1 1 2\n", "1 1\n", 3, "3 weights"),
        ("1 1 2\n", "1 1 3\n", 3, "above the largest"),
        ("1 0\n", "1 2\n", 5, "weight 2, but 1"),
        ("2 0\n", "3 0\n", 6, "not within 1 to 2"),
        ("2 0\n", "x 0\n", 6, "no size or index"),
        ("1 3\n", "1 1\n", 8, "twice"),
        ("1 3\n", "1 2\n", 8, "disagrees"),
        ("2 3\n", "", 8, "ends too early"),
        ("2 3\n", "2 3\n1\n", 10, "goes on"),
    ] {
        assert_refused(ALIST.replace(good, bad), line, words);
    }
}

#[test]
fn sizes_that_look_like_rows_do_not_mix_up_alist_and_text() {
    let weights = format!("1{}", " 0".repeat(9));
    let alist = format!("10 1\n1 1\n{weights}\n1\n1\n1\n");
    let summary = |text: &str| MatrixFile::read(text.as_bytes()).unwrap().to_string();
    assert_eq!(summary(&alist), "1 check on 10 cells, read as alist");
    assert_eq!(summary("10 11\n11 10\n01 01\n"), "3 checks on 4 cells, read as txt");
}

#[test]
fn matrix_market_is_read_and_counted() {
    for rest in [
        "coordinate real general\n2 3 5\n2 3 1.0e+00\n1 1 1\n1 2 0\n\n1 3 1\n2 2 1\n",
        "Coordinate Pattern General\n2 3 4\n1 1\n1 3\n2 2\n2 3\n",
        "array unsigned-integer general\n%\n2 3\n1\n0\n0\n1\n1\n1\n",
    ] {
        assert_reads(format!("%%MatrixMarket matrix {rest}"), MatrixMarket, false);
    }
    for (good, bad, line, words) in [
        ("general", "symmetric", 1, "general matrix"),
        ("integer", "complex", 1, "general matrix"),
        ("2 3 4", "2 3", 3, "rows, columns and entries"),
        ("2 3 4", "2 3 5", 7, "after 4 of its 5"),
        ("2 3 4", "2 3 3", 7, "goes on"),
        ("1 3 1", "1 1 1", 5, "twice"),
        ("1 3 1", "0 3 1", 5, "not within 1 to 2"),
        ("1 3 1", "1 3 2", 5, "not 0 or 1"),
        ("1 3 1", "1 3", 5, "and a value"),
    ] {
        assert_refused(MARKET.replace(good, bad), line, words);
    }
}

#[test]
fn npy_is_read_in_every_version_type_and_order() {
    for (dtype, data) in [
        ("|b1", ENTRIES.to_vec()),
        (">i2", ENTRIES.map(|entry| i16::from(entry).to_be_bytes()).concat()),
        ("<u4", ENTRIES.map(|entry| u32::from(entry).to_le_bytes()).concat()),
        ("<i8", ENTRIES.map(|entry| i64::from(entry).to_le_bytes()).concat()),
        ("<f2", ENTRIES.map(|entry| [0, 0x3c * entry]).concat()),
        (">f4", ENTRIES.map(|entry| f32::from(entry).to_be_bytes()).concat()),
        ("<f8", [1., -0., 1., 0., 1., 1.].map(f64::to_le_bytes).concat()),
    ] {
        for version in 1..=3 {
            assert_reads(npy(version, dtype, "False", "(2, 3)", &data), Numpy, false);
            assert_reads(npy(version, dtype, "True", "(3, 2)", &data), Numpy, true);
        }
    }
}

#[test]
fn a_faulty_npy_is_refused() {
    let bytes = |shape, data: &[u8]| npy(1, "|u1", "False", shape, data);
    for (file, words) in [
        (bytes("(2, 3)", &ENTRIES[..5]), "needs 6 bytes, and the file has 5"),
        (bytes("(2, 3)", &[1; 7]), "needs 6 bytes, and the file has 7"),
        (bytes("(2, 3)", &[1, 0, 1, 2, 1, 1]), "[1, 0] is not 0 or 1"),
        (bytes("(6,)", &ENTRIES), "2 dimensions"),
        (bytes("(2, -3)", &ENTRIES), "plain array"),
        (npy(1, "|O", "False", "(2, 3)", &ENTRIES), "dtype"),
        (npy(4, "|u1", "False", "(2, 3)", &ENTRIES), "version 4.0"),
        (b"\x93NUMPY\x02\x00\xff\xff\xff\xff{".to_vec(), "ends within"),
    ] {
        assert_refused(file, None, words);
    }
}
