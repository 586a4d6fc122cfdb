//! The arrays that the manual's tables compare, and the codes that slow searches found for them.

use crate::workspace;
use anyhow::Result;
use burst_codes::{Code, Model, Shape};

/// The specs from `--thorough`, which takes too long for every run. They are proved again when read.
pub(super) const THOROUGH_SPECS: &str = "docs/thorough-specs.txt";
/// The specs from the column search, which takes minutes. The library's tests confirm each.
pub(super) const COLUMN_SPECS: &str = "crates/burst-codes/tests/library/found.txt";

const SHAPES: &str = "72 4096 8x8 16x16 64x64 101x32 256x256 1024x1024 1080x1920 16x16x16 64x64x64";
pub(super) const BOXES: [(&str, &str); 7] = [
    ("72", "3"),
    ("16x32", "2x2"),
    ("16x32", "2x3"),
    ("64x64", "2x2"),
    ("64x64", "2x3"),
    ("256x256", "2x2"),
    ("64x64", "3x3"),
];

/// Each shape with its models. `straight` at b = 2 is `l1`, and on a line all models are the same.
pub(super) fn grid() -> Result<Vec<(Shape, &'static str, u32)>> {
    let mut rows = Vec::new();
    for text in SHAPES.split(' ') {
        let shape: Shape = text.parse()?;
        let models = &["linf", "l1", "straight"][..if shape.dimensions() == 1 { 1 } else { 3 }];
        let bursts = &[2, 3, 4, 8][..if shape.dimensions() == 3 || text == "8x8" { 3 } else { 4 }];
        let cases = models.iter().flat_map(|&model| bursts.iter().map(move |&b| (model, b)));
        let distinct = cases.filter(|&case| case != ("straight", 2));
        rows.extend(distinct.map(|(model, b)| (shape.clone(), model, b)));
    }
    Ok(rows)
}

/// The grid, and then the boxes.
pub(super) fn all() -> Result<Vec<(Shape, Model)>> {
    let pairs = grid()?.into_iter().map(|(shape, model, b)| Ok((shape, Model::named(model, b)?)));
    let boxes = BOXES.map(|(shape, window)| Ok((shape.parse()?, Model::Box(window.parse()?))));
    pairs.chain(boxes).collect()
}

pub(super) fn read_codes(file: &str) -> Result<Vec<Code>> {
    let specs = std::fs::read_to_string(workspace::root().join(file))?;
    Ok(specs.lines().map(str::parse).collect::<Result<_, _>>()?)
}
