//! The codes that guarantees and the column search give, and their tables in the manual.

use super::cases::{self, COLUMN_SPECS};
use crate::codegen::{self, Generated, fill_section};
use anyhow::{Context, Result};
use burst_codes::{Baseline, Code, Doubles, Effort, Minimize, Model, Request, Shape, limits};
use std::fmt::Write;

const DATA_BITS: [u64; 6] = [16, 32, 64, 128, 256, 512];
const TILES: [&str; 4] = ["8x8", "16x16", "16x32", "64x64"];

/// The options of each column of a table: the `--box`, and the guarantee for other double errors.
type Columns = [(&'static str, Doubles)];
const FOR_WORDS: &Columns = &[
    ("", Doubles::Detect),
    ("3", Doubles::Detect),
    ("4", Doubles::Detect),
    ("4", Doubles::Correct),
];
const FOR_TILES: &Columns = &[
    ("", Doubles::Detect),
    ("2x2", Doubles::Detect),
    ("2x3", Doubles::Detect),
    ("2x2", Doubles::Correct),
    ("2x3", Doubles::Correct),
];

/// An empty box stands for `--burst 2`.
fn model(window: &str) -> Result<Model> {
    Ok(if window.is_empty() { Model::Linf(2) } else { Model::Box(window.parse()?) })
}

/// Runs every request with guarantees, and the thorough column search on each array that it can serve.
pub(crate) fn search() -> Result<()> {
    let mut finds = String::new();
    let mut run = |request: Request| -> Result<()> {
        let code = request.build()?;
        eprintln!("{} check bits: {:.90}", code.check_bits(), code.spec());
        if code.doubles().is_some() || code.construction() == burst_codes::Construction::Table {
            writeln!(finds, "{code}")?;
        }
        Ok(())
    };
    for &(window, doubles) in FOR_WORDS {
        let request = Request::new("1".parse()?, model(window)?).doubles(doubles);
        DATA_BITS.into_iter().try_for_each(|bits| run(request.clone().grow_to_hold(bits, 0)))?;
    }
    for (&(window, doubles), tile) in FOR_TILES.iter().flat_map(|c| TILES.map(|tile| (c, tile))) {
        run(Request::new(tile.parse()?, model(window)?).doubles(doubles))?;
    }

    let mut arrays = cases::all()?;
    arrays.push(("1000".parse()?, Model::Linf(7)));
    arrays.retain(|(shape, _)| shape.cells() <= limits::TABLE_CELLS);
    for (shape, model) in arrays {
        run(Request::new(shape, model).minimize(Minimize::Bits).effort(Effort::Thorough))?;
    }
    codegen::write(vec![(COLUMN_SPECS.into(), finds)], false)
}

pub(super) fn generate() -> Result<Generated> {
    let finds = cases::read_codes(COLUMN_SPECS)?;
    let cells = |columns: &Columns, is_wanted: &dyn Fn(&Code) -> bool| -> Result<String> {
        let mut cells = String::new();
        for &(window, doubles) in columns {
            let model = model(window)?;
            let fits = |code: &&Code| {
                is_wanted(code) && *code.model() == model && code.doubles() == Some(doubles)
            };
            let code = finds.iter().find(fits).context("run `cargo xtask search`")?;
            write!(cells, " {} |", code.check_bits())?;
        }
        Ok(cells)
    };

    let mut words = header("Data bits", FOR_WORDS);
    for data_bits in DATA_BITS {
        let ours = cells(FOR_WORDS, &|code| {
            code.shape().dimensions() == 1 && code.data_bits() == data_bits
        })?;
        let [sec_ded, bch] = [Baseline::sec_ded, Baseline::double_error_bch].map(|baseline| {
            let holds_data = |checks: &u64| {
                Shape::new(&[data_bits + checks])
                    .is_ok_and(|word| u64::from(baseline(&word).check_bits()) <= *checks)
            };
            (1..).find(holds_data).unwrap_or_default()
        });
        writeln!(words, "| {data_bits} | {sec_ded} |{ours} {bch} |")?;
    }

    let mut tiles = header("Shape", FOR_TILES);
    for tile in TILES {
        let shape: Shape = tile.parse()?;
        let ours = cells(FOR_TILES, &|code| *code.shape() == shape)?;
        let sec_ded = Baseline::sec_ded(&shape).check_bits();
        let bch = Baseline::double_error_bch(&shape).check_bits();
        writeln!(tiles, "| {tile} | {sec_ded} |{ours} {bch} |")?;
    }
    fill_section("docs/doubles.md", &[("words", words), ("tiles", tiles)])
}

fn header(first: &str, columns: &Columns) -> String {
    let title = |(window, doubles): &(&str, Doubles)| match *window {
        "" => format!(" `--burst 2`, {doubles} |"),
        _ => format!(" `--box {window}`, {doubles} |"),
    };
    let titles: String = columns.iter().map(title).collect();
    format!("| {first} | SEC-DED |{titles} BCH |\n|---|{}\n", "--:|".repeat(columns.len() + 2))
}
