//! A matrix that is one key of a JSON object.

use burst_codes::ndarray::array;
use burst_readers::{MatrixErrorKind, MatrixFile, MatrixFormat};

/// Puts the parity-check matrix for `@H`, and another matrix for `@G`.
fn filled(template: &str) -> String {
    template.replace("@H", "[[1, 0, 1], [0, 1, 1]]").replace("@G", "[[1, 1, 1], [1, 1, 0]]")
}

#[test]
fn the_key_is_taken_by_its_name_or_as_the_only_matrix() {
    for (template, key) in [
        (r#"{"k": 1, "G": @G, "H": @H}"#, "H"),
        (r#"{"h": 2, "Parity-Check Matrix": @H, "other": @G}"#, "Parity-Check Matrix"),
        (r#"{"note": "50% # of // it /*", "shape": [2, 3], "rows": @H}"#, "rows"),
        (r#"{"tags": ["sec", "ours"], "rows": ["101", "011"]}"#, "rows"),
        (r#"{"code": {"G": @G, "H": {"shape": [2, 3], "data": @H}}}"#, "code.H.data"),
        (r#"{"codes": [{"pcm": [[true, false, true], [0.0, 1.0, 1]]}]}"#, "codes.0.pcm"),
        ("// ours\r\n{\r\n  // rows\r\n  \"\\u0048\": @H\r\n}\r\n", "H"),
    ] {
        let file = MatrixFile::read(filled(template).as_bytes()).expect(template);
        assert_eq!(file.entries(), array![[1, 0, 1], [0, 1, 1]], "{template}");
        assert_eq!((file.format(), file.key()), (MatrixFormat::Json, Some(key)));
    }
    let tall = MatrixFile::read(br#"{"H": [[1, 0], [0, 1], [1, 1]]}"#).unwrap();
    assert_eq!(
        tall.to_string(),
        "2 checks on 3 cells, read as json from the key \"H\", transposed"
    );
    let strings_in_c = MatrixFile::read(br#"{"101", "011"}"#).unwrap();
    assert_eq!((strings_in_c.format(), strings_in_c.key()), (MatrixFormat::Text, None));
}

#[test]
fn a_doubtful_object_is_refused_with_its_keys() {
    let deep = format!("{}@H{}", r#"{"a":"#.repeat(1000), "}".repeat(1000));
    for (template, line, words) in [
        (r#"{"A": @H, "B": @G}"#, 1, r#"keys "A", "B" each hold"#),
        (r#"{"G": @G, "parity_matrix": @H}"#, 1, r#""G", "parity_matrix""#),
        (r#"{"H": @H, "H": @G}"#, 1, r#"keys "H", "H" each"#),
        (r#"{"all": [{"H": @H}, {"H": @G}]}"#, 1, r#""all.0.H", "all.1.H""#),
        (r#"{"n": 3, "generator": @G}"#, 1, "named as a generator"),
        (r#"{"H": [5, 6], "other": @G}"#, 1, r#"key "H" holds no list of rows"#),
        (r#"{"n": 3, "k": 1}"#, 1, r#"its keys are "n", "k""#),
        ("{\"G\": @G,\n\"H\": [[1, 0, 1],\n[0, 2, 1]]}", 3, "not 0 or 1"),
        ("{\"H\": @H,\n\"k\" 1}", 2, "malformed: expected `:`"),
        ("{\"H\": @H}\n{\"H\": @G}", 2, "trailing characters"),
        (&deep, 1, "levels deep"),
    ] {
        let error = MatrixFile::read(filled(template).as_bytes()).expect_err(template);
        assert!(error.line == Some(line) && error.reason.contains(words), "{template}: {error}");
    }
}

#[test]
fn a_key_may_hold_masks() {
    let text = br#"{"data_bits": 3, "masks": ["0x3", "0x6"]}"#;
    assert_eq!(MatrixFile::read(text).unwrap_err().kind, MatrixErrorKind::NeedsDataBits);
    let file = MatrixFile::read_with_data_bits(text, 3).unwrap();
    assert_eq!(file.entries(), array![[1, 1, 0, 1, 0], [0, 1, 1, 0, 1]]);
    assert_eq!(file.to_string(), "2 checks on 5 cells, read as masks from the key \"masks\"");
}
