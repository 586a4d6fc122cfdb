//! The table and plots that set the paper's summary table beside the codes built here.

use crate::codegen::Generated;
use crate::plot;
use anyhow::{Context, Result};
use burst_codes::{Code, Construction, Model, Request, Shape, bounds};
use std::fmt::Write;

fn cube(side: u64, dimensions: usize, model: Model, construction: Construction) -> Result<Code> {
    let request = Request::new(Shape::new(&vec![side; dimensions])?, model);
    Ok(request.construction(construction).build()?)
}

pub(super) fn summary() -> Result<String> {
    use Construction::*;
    let mut table = String::from(
        "| Construction | The paper's excess | Shape | b | Formula | Rows | Rank | Excess built | Lower bound |\n\
         |---|---|---|--:|--:|--:|--:|--:|--:|\n",
    );
    for (construction, model, side, dimensions) in [
        (Linf, Model::Linf(2), 64, 2),
        (Linf, Model::Linf(3), 100, 2),
        (LinfPow2, Model::Linf(4), 200, 2),
        (LinfLong, Model::Linf(3), 120, 2),
        (LinfLongPow2, Model::Linf(4), 200, 2),
        (L1B2, Model::L1(2), 100, 2),
        (L1B3, Model::L1(3), 100, 3),
        (Lee, Model::L1(3), 70, 2),
        (Lee, Model::L1(4), 77, 6),
        (StraightTrivial, Model::Straight(4), 100, 2),
        (StraightTrivial, Model::Straight(4), 5, 16),
        (StraightSteiner, Model::Straight(4), 5, 16),
    ] {
        let (Model::Linf(b) | Model::L1(b) | Model::Straight(b)) = model else { continue };
        let code = cube(side, dimensions, model, construction)?;
        let upper = bounds::upper(&code)
            .with_context(|| format!("{code} is not one of the paper's sizes"))?;
        let lower_bounds = bounds::lower(code.shape(), code.model());
        let lower = lower_bounds.iter().map(|bound| bound.excess).reduce(f64::max);
        let lower = lower.map_or("none".into(), |excess| format!("{excess:.1}"));
        let rows = code.matrix_rows();
        let rank = code.check_bits();
        let excess = code.excess_redundancy();
        writeln!(
            table,
            "| `{construction}` | {} | {side}^{dimensions} | {b} | {:.1} | {rows} | {rank} | {excess} | {lower} |",
            upper.formula, upper.excess
        )?;
    }
    Ok(table)
}

/// The excess of each construction, and the counting bound, as `x` runs.
fn plot(
    title: &str,
    x_label: &str,
    xs: std::ops::RangeInclusive<i32>,
    constructions: &[Construction],
    code: impl Fn(i32, Construction) -> Result<Code>,
) -> Result<String> {
    let line = |construction, excess: fn(&Code) -> u32| {
        xs.clone().filter_map(|x| Some((x, excess(&code(x, construction).ok()?).into()))).collect()
    };
    let counted =
        |code: &Code| code.excess_redundancy() + code.bursts().counting_bound() - code.check_bits();
    let mut lines = vec![("counting bound".into(), line(constructions[0], counted))];
    lines.extend(constructions.iter().map(|&c| (c.to_string(), line(c, Code::excess_redundancy))));
    plot::lines(title, x_label, "excess redundancy (bits)", &lines)
}

pub(super) fn plots() -> Result<Vec<Generated>> {
    use Construction::*;
    let linf = plot(
        "linf on 1000x1000",
        "burst size b",
        2..=16,
        &[Linf, LinfLong, LinfLongPow2],
        |b, c| cube(1000, 2, Model::Linf(b as u32), c),
    )?;
    let straight = plot(
        "straight with b = 4 on cubes of side 7",
        "dimensions D",
        2..=20,
        &[StraightTrivial, StraightSteiner],
        |d, c| cube(7, d as usize, Model::Straight(4), c),
    )?;
    Ok(vec![("docs/images/linf.svg".into(), linf), ("docs/images/straight.svg".into(), straight)])
}
