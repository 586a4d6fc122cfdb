//! The page that sets the bound, the paper and our two families side by side.

use super::cases::{self, BOXES, COLUMN_SPECS, THOROUGH_SPECS};
use crate::codegen::{self, Generated, fill_section};
use crate::plot;
use anyhow::{Context, Result};
use burst_codes::{Code, Construction, Effort, Model, Plan, Request, Shape};
use std::fmt::Write;

/// Runs the thorough search on every row, and keeps the codes that beat the quick one.
pub(crate) fn search() -> Result<()> {
    let mut finds = String::new();
    for (shape, model) in cases::all()? {
        let request = Request::new(shape, model);
        let (quick, thorough) = (request.build()?, request.effort(Effort::Thorough).build()?);
        eprintln!("{} check bits: {thorough}", thorough.check_bits());
        if thorough.check_bits() < quick.check_bits() {
            writeln!(finds, "{thorough}")?;
        }
    }
    codegen::write(vec![(THOROUGH_SPECS.into(), finds)], false)
}

fn is_from_paper(construction: Construction) -> bool {
    !matches!(construction, Construction::Cyclic | Construction::Lattice)
}

/// A plan lists its codes with the fewest check bits first.
fn fewest_bits(plan: &Plan, is_wanted: fn(Construction) -> bool) -> Result<u32> {
    let best = plan.codes().iter().find(|code| is_wanted(code.construction()));
    best.map(Code::check_bits).context("no code")
}

fn best_known(finds: &[Code], quick: &Code) -> u32 {
    let found = finds.iter().find(|code| {
        (code.shape(), code.model(), code.doubles()) == (quick.shape(), quick.model(), None)
    });
    found.unwrap_or(quick).check_bits()
}

pub(super) fn generate() -> Result<Vec<Generated>> {
    let finds = cases::read_codes(THOROUGH_SPECS)?;
    let with_tables = [cases::read_codes(COLUMN_SPECS)?, finds.clone()].concat();
    let mut table = String::from(
        "| Shape | Model | b | Bound | Paper | `lattice` | `cyclic` | `auto` | `--thorough` | and `--minimize bits` |\n|---|---|--:|--:|--:|--:|--:|--:|--:|--:|\n",
    );
    let mut gaps: [Vec<u32>; 4] = Default::default();
    for (shape, model, b) in cases::grid()? {
        let plan = Request::new(shape.clone(), Model::named(model, b)?).plan()?;
        let paper = fewest_bits(&plan, is_from_paper)?;
        let lattice = fewest_bits(&plan, |one| one == Construction::Lattice)?;
        let cyclic = fewest_bits(&plan, |one| one == Construction::Cyclic)?;
        let bound = plan.best().bursts().counting_bound();
        let auto = plan.best().check_bits();
        let best = best_known(&finds, plan.best());
        let least = best_known(&with_tables, plan.best());
        writeln!(
            table,
            "| {shape} | `{model}` | {b} | {bound} | {paper} | {lattice} | {cyclic} | {auto} | {best} | {least} |"
        )?;
        for (gaps, bits) in gaps.iter_mut().zip([paper, auto, best, least]) {
            gaps.push(bits - bound);
        }
    }
    let names = ["The paper's best", "`auto`", "`auto --thorough`", "`--minimize bits --thorough`"];
    let mut summary = format!(
        "| Over {} requests | Mean bits above the bound | On the bound |\n|---|--:|--:|\n",
        gaps[0].len()
    );
    for (name, gaps) in names.iter().zip(&gaps) {
        let mean = f64::from(gaps.iter().sum::<u32>()) / gaps.len() as f64;
        let on_the_bound = gaps.iter().filter(|&&gap| gap == 0).count();
        writeln!(summary, "| {name} | {mean:.2} | {on_the_bound} |")?;
    }
    let sections = [
        ("summary", super::paper::summary()?),
        ("table", table),
        ("boxes", boxes(&finds, &with_tables)?),
        ("etzion-yaakobi", etzion_yaakobi(&with_tables)?),
    ];
    Ok(vec![
        fill_section("docs/check-bits.md", &[("summary", summary)])?,
        fill_section("docs/tables.md", &sections)?,
        ("docs/images/check-bits.svg".into(), plot()?),
    ])
}

fn boxes(finds: &[Code], with_tables: &[Code]) -> Result<String> {
    let mut table = String::from(
        "| Shape | Box | Patterns | Bound | `auto` | `--thorough` | and `--minimize bits` |\n|---|---|--:|--:|--:|--:|--:|\n",
    );
    for (shape, window) in BOXES {
        let code = Code::new(shape.parse()?, Model::Box(window.parse()?))?;
        let count = code.bursts().count();
        let bound = code.bursts().counting_bound();
        let auto = code.check_bits();
        let (best, least) = (best_known(finds, &code), best_known(with_tables, &code));
        writeln!(table, "| {shape} | {window} | {count} | {bound} | {auto} | {best} | {least} |")?;
    }
    Ok(table)
}

fn etzion_yaakobi(with_tables: &[Code]) -> Result<String> {
    let mut table = String::from(
        "| Excess for b = | 2 | 3 | 4 | 5 | 6 | 7 | 8 |\n|---|--:|--:|--:|--:|--:|--:|--:|\n",
    );
    let on_a_line: fn(u32) -> u32 = |b| (b + 1).next_power_of_two().ilog2();
    let in_a_plane: fn(u32) -> u32 = |b| 3 * (b * b).next_power_of_two().ilog2() + 3;
    let lines = ["72", "1000", "4095", "4096", "65536"];
    let quoted = [
        ("D = 1: `ceil(log2(b+1))`", on_a_line, &lines[..]),
        ("D = 2: `3·ceil(2 log2 b) + 3`", in_a_plane, &["16x16", "64x64", "256x256"]),
    ];
    for (name, formula, shapes) in quoted {
        let cells: String = (2..=8).map(|b| format!(" {} |", formula(b))).collect();
        writeln!(table, "| {name} |{cells}")?;
        for shape in shapes {
            write!(table, "| `auto` at {shape} |")?;
            for b in 2..=8 {
                let code = Code::new(shape.parse()?, Model::Linf(b))?;
                let excess = code.excess_redundancy();
                if excess > formula(b) {
                    let least = excess + best_known(with_tables, &code) - code.check_bits();
                    write!(table, " {excess}, or {least} with `--minimize bits` |")?;
                } else {
                    write!(table, " {excess} |")?;
                }
            }
            table.push('\n');
        }
    }
    Ok(table)
}

fn plot() -> Result<String> {
    let mut lines =
        ["counting bound", "the paper's best", "auto"].map(|name| (name.to_string(), Vec::new()));
    for power in 3..=10 {
        let plan = Request::new(Shape::new(&[1 << power; 2])?, Model::Linf(3)).plan()?;
        let bound = plan.best().bursts().counting_bound();
        let bits = [bound, fewest_bits(&plan, is_from_paper)?, plan.best().check_bits()];
        for ((_, points), bits) in lines.iter_mut().zip(bits) {
            points.push((power, bits.into()));
        }
    }
    plot::lines("linf with b = 3 on squares", "log2 of the side", "check bits", &lines)
}
