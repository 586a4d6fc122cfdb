//! The paper's decoder as a circuit. Its size grows with the cells, not with the patterns.

use super::algebra::{Algebra, Class};
use super::pipeline::{Cut, Pipeline};
use super::stage::{Correction, StageValues};
use crate::circuit::{Expr, Gate, Module, OneHot, sums};
use burst_codes::bitvec::prelude::*;

/// Keeps each statement short.
const CELLS_PER_STATEMENT: usize = 64;

/// What the periodic part of the syndrome says. All is zero if it belongs to no error.
struct Offset {
    factor: Vec<Expr>,
    is_pair: Expr,
    first_colour: Vec<Expr>,
    second_colour: Vec<Expr>,
}

pub(super) fn repair(
    module: &mut Module,
    algebra: &Algebra,
    rows: &[BitVec],
    block: &mut StageValues,
    pipeline: &mut Pipeline,
) -> Correction {
    let [mut first, mut second] = keys(module, algebra, &block.syndrome);
    block.cut(module, pipeline, Cut::Columns, vec![("first", &mut first), ("second", &mut second)]);

    let mut candidates = cells_with(module, algebra, [&first, &second]);
    block.cut(module, pipeline, Cut::Flips, vec![("candidates", &mut candidates)]);

    module.comment("The candidates explain the power rows. They must explain the other rows too.");
    let others = (0..rows.len() as u32).filter(|row| !algebra.power_rows.contains(row));
    let (found, rows): (Vec<Expr>, Vec<BitVec>) =
        others.map(|row| (block.syndrome.bit(row.into()), rows[row as usize].clone())).unzip();
    let folded = sums(module, "folded", Gate::Xor, &candidates.flags(), &rows);
    let folded = module.vector("folded", folded);
    // With no candidate, `folded` is zero. That is the cheaper test, unless a pair also gives zero.
    let has_any = if algebra.classes.contains_key(&0) { candidates.any() } else { folded.any() };
    let is_corrected = module.wire("corrected", folded.equals(&Expr::concat(found)) & has_any);
    let flips = module.choice("flips", [is_corrected.then(&candidates)], candidates.zero());
    Correction { flips, is_corrected }
}

/// The power and the colour of each of the two cells. No cell has the power 0.
fn keys(module: &mut Module, algebra: &Algebra, syndrome: &Expr) -> [Expr; 2] {
    let rows = &algebra.power_rows;
    module.comment("The syndrome has a periodic part, and then a sum of powers of alpha.");
    let periodic = module.wire("periodic", syndrome.slice(0, rows.start.into()));
    let power_sum = module.wire("power_sum", syndrome.slice(rows.start.into(), rows.len() as u64));
    let offset = look_up(module, algebra, &periodic);

    module
        .comment("The first cell's power is that sum times the factor; the second's is the rest.");
    let factor = module.vector("factor", offset.factor);
    let product = multiply(module, algebra.ring.modulus(), &power_sum, &factor);
    let first = module.wire("first_power", product);
    let second =
        module.choice("second_power", [(offset.is_pair, &first ^ power_sum)], first.zero());
    [("first", first, offset.first_colour), ("second", second, offset.second_colour)].map(
        |(name, power, colour)| module.wire(name, Expr::concat([power].into_iter().chain(colour))),
    )
}

fn look_up(module: &mut Module, algebra: &Algebra, periodic: &Expr) -> Offset {
    let one_hot = OneHot::new(module, periodic, algebra.classes.keys().map(|&value| value.into()));
    module.comment("Each periodic syndrome of the model fixes the offset d, and so the factor 1 / (1 + alpha^d).");
    let class = |&value: &u64| module.wire(&format!("class_{value:x}"), one_hot.is(value.into()));
    let classes: Vec<Expr> = algebra.classes.keys().map(class).collect();

    let bits = |count: u64, field: &dyn Fn(&Class) -> u64| -> Vec<BitVec> {
        (0..count)
            .map(|bit| algebra.classes.values().map(|class| field(class) >> bit & 1 == 1).collect())
            .collect()
    };
    let colour_bits = algebra.colour_bits();
    let rows = [
        bits(algebra.ring.degree().into(), &|class| class.factor),
        bits(1, &|class| class.second.is_some().into()),
        bits(colour_bits, &|class| algebra.colours[class.first]),
        bits(colour_bits, &|class| class.second.map_or(0, |second| algebra.colours[second])),
    ];
    let mut values = sums(module, "classes", Gate::Or, &classes, &rows.concat()).into_iter();
    let [factor, is_pair, first_colour, second_colour] =
        rows.map(|rows| values.by_ref().take(rows.len()).collect::<Vec<_>>());
    let is_pair = module.wire("is_pair", is_pair[0].clone());
    Offset { factor, is_pair, first_colour, second_colour }
}

fn multiply(module: &mut Module, modulus: u128, value: &Expr, factor: &Expr) -> Expr {
    let top = value.bits() - 1;
    let mut multiple = value.clone();
    let mut terms = Vec::new();
    for power in 0..=top {
        let name = format!("product_term{power}");
        terms.push(module.choice(&name, [factor.bit(power).then(&multiple)], value.zero()));
        if power < top {
            let carried = |bit: u64| multiple.bit(top) & Expr::flag(modulus >> bit & 1 == 1);
            let below = |bit: u64| {
                bit.checked_sub(1).map_or(Expr::flag(false), |below| multiple.bit(below))
            };
            let times_x = Expr::concat((0..=top).map(|bit| below(bit) ^ carried(bit)));
            multiple = module.wire(&format!("sum_times_alpha{}", power + 1), times_x);
        }
    }
    Expr::tree(Gate::Xor, &terms)
}

/// A bit for each cell, set if it has either key.
fn cells_with(module: &mut Module, algebra: &Algebra, keys: [&Expr; 2]) -> Expr {
    let cells: Vec<u128> = (0..algebra.powers.len()).map(|cell| algebra.key(cell)).collect();
    let [first, second] = keys.map(|key| OneHot::new(module, key, cells.iter().copied()));
    module.comment("Each cell compares first and second with its own power and colour.");
    let candidates = module.net("candidates", cells.len() as u64);
    for (low, chunk) in (0..).step_by(CELLS_PER_STATEMENT).zip(cells.chunks(CELLS_PER_STATEMENT)) {
        let tests = Expr::concat(chunk.iter().map(|&key| first.is(key) | second.is(key)));
        module.assign(&candidates.slice(low, chunk.len() as u64), tests);
    }
    candidates
}
