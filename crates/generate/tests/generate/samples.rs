//! Codes to generate from, and their files as text.

use burst_codes::{Code, Construction, Model, Pattern, Request};
use burst_generate::{Language, Matrix, MatrixFormat, MatrixKind, Options, SourceFile};

/// The (72,64) code for adjacent pairs.
pub(crate) fn word() -> Code {
    "cyclic:shape=72:model=linf:burst=2:poly=0x1e7".parse().unwrap()
}

/// A code that needs no search.
pub(crate) fn linf(shape: &str, burst: u32, spare_bits: u32) -> Code {
    let request = Request::new(shape.parse().unwrap(), Model::Linf(burst));
    request.construction(Construction::Linf).spare_bits(spare_bits).build().unwrap()
}

/// A small code whose spec takes about 30 bytes for each pattern.
pub(crate) fn with_patterns(count: u64) -> Code {
    let pattern = |holes: u64| {
        let is_hole = |cell: u64| (1..=10).contains(&cell) && holes >> (cell - 1) & 1 == 1;
        Pattern::new((0..16).filter(|&cell| !is_hole(cell)).map(|cell| [cell])).unwrap()
    };
    let model = Model::Patterns((0..count).map(pattern).collect());
    Request::new("40".parse().unwrap(), model).build().unwrap()
}

/// The options for files with the name `ecc`.
pub(crate) fn ecc(language: Language) -> Options {
    Options::new(language).name("ecc".parse().unwrap())
}

/// The text of each file.
pub(crate) fn texts(options: Options, code: &Code) -> Vec<String> {
    let text = |file: &SourceFile| {
        let mut bytes = Vec::new();
        file.write(&mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    };
    options.files(code).unwrap().iter().map(text).collect()
}

pub(crate) fn matrix_file(code: &Code, kind: MatrixKind, format: MatrixFormat) -> Vec<u8> {
    let mut bytes = Vec::new();
    Matrix::new(code, kind).unwrap().write(format, &mut bytes).unwrap();
    bytes
}
