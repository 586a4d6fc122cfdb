//! The table and the picture of the gap between the bound and the codes in the `l1` model.

use crate::codegen::{Generated, fill_section};
use crate::plot;
use anyhow::Result;
use burst_codes::{Bursts, Construction, Error, Model, Request, Shape};
use std::fmt::Write;

/// Construction 3 takes sides that are multiples of 7 for this burst size.
const SIDE: u64 = 14;
const BURST: u32 = 3;
/// With one more axis, the cube would pass the limit on cells.
const MOST_DIMENSIONS: usize = 16;

const CONSTRUCTIONS: [(Construction, &str); 4] = [
    (Construction::Lattice, "ours"),
    (Construction::L1B3, "the paper's remark"),
    (Construction::LinfLong, "Construction 2"),
    (Construction::Lee, "Construction 3"),
];

pub(super) fn generate() -> Result<Vec<Generated>> {
    let mut table = String::from("| Shape | Counting bound |");
    let mut lines = vec![("counting bound".to_string(), Vec::new())];
    for (construction, origin) in CONSTRUCTIONS {
        write!(table, " `{construction}`, {origin} |")?;
        lines.push((format!("{construction}, {origin}"), Vec::new()));
    }
    writeln!(table, "\n|---|{}", "--:|".repeat(lines.len()))?;

    for dimensions in 1..=MOST_DIMENSIONS {
        let shape = Shape::new(&vec![SIDE; dimensions])?;
        let index_bits = shape.cells().next_power_of_two().ilog2();
        write!(table, "| {SIDE}^{dimensions} |")?;
        for ((_, points), bits) in lines.iter_mut().zip(check_bits(&shape)?) {
            write!(table, " {} |", bits.map_or("no data".into(), |bits| bits.to_string()))?;
            points.extend(bits.map(|bits| (dimensions as i32, f64::from(bits - index_bits))));
        }
        table.push('\n');
    }
    let title = format!("l1 with b = {BURST} on cubes of side {SIDE}");
    let picture = plot::lines(&title, "dimensions D", "excess redundancy (bits)", &lines)?;
    Ok(vec![
        fill_section("docs/paper.md", &[("l1-gap", table)])?,
        ("docs/images/l1.svg".into(), picture),
    ])
}

/// The counting bound, and then the check bits of each construction unless it leaves no data.
fn check_bits(shape: &Shape) -> Result<Vec<Option<u32>>> {
    let model = Model::L1(BURST);
    let mut bits = vec![Some(Bursts::new(shape, &model)?.counting_bound())];
    for (construction, _) in CONSTRUCTIONS {
        let request = Request::new(shape.clone(), model.clone()).construction(construction);
        bits.push(match request.build() {
            Err(Error::NoDataBits { .. }) => None,
            code => Some(code?.check_bits()),
        });
    }
    Ok(bits)
}
