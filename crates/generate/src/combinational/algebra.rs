//! What the paper's decoder needs to know of a code, worked out from its columns.
//!
//! A column has a *periodic* part on top, and then a power of `α`. The periodic part of an error's
//! syndrome fixes the offset between its cells. So the power of its first cell is the power part of
//! the syndrome times a constant, `1 / (1 + α^d)`, and that of the second is their sum.

use crate::rows;
use burst_codes::{Code, Construction, Syndrome};
use burst_fields::BinaryRing;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

/// The analysis goes through every error.
const MOST_ERRORS: u128 = 1 << 21;
/// Each class takes a few gates, so with more their table outgrows the rest of the decoder.
const MOST_CLASSES: usize = 1 << 15;

/// The errors that have one periodic syndrome.
pub(super) struct Class {
    /// The power part of the syndrome times this is the power of the first cell.
    pub(super) factor: u64,
    /// The cells of one such error. A single flip has no second.
    pub(super) first: usize,
    pub(super) second: Option<usize>,
}

pub(super) struct Algebra {
    pub(super) ring: BinaryRing,
    pub(super) power_rows: Range<u32>,
    /// The power of α of each cell.
    pub(super) powers: Vec<u64>,
    /// The colour of each cell. The paper's Construction 2 repeats its powers, and tells those cells
    /// apart by their colour. All are 0 if the powers differ.
    pub(super) colours: Vec<u64>,
    /// The key is the periodic syndrome.
    pub(super) classes: BTreeMap<u64, Class>,
}

impl Algebra {
    /// `None` unless this decoder does exactly what the library's does.
    pub(super) fn of(code: &Code) -> Option<Self> {
        let layer = code.power_rows().filter(|_| code.construction() != Construction::Cyclic)?;
        if !(1..=u64::BITS).contains(&layer.rows.start) || code.bursts().count() > MOST_ERRORS {
            return None;
        }
        let columns: Vec<Syndrome> =
            (0..code.cells()).map(|cell| code.column(cell).ok()).collect::<Option<_>>()?;
        let part = |range: Range<u32>| -> Vec<u64> {
            columns.iter().map(|column| rows::of_syndrome(column, range.clone())).collect()
        };
        let periodic = part(0..layer.rows.start);
        let mut algebra = Self {
            ring: BinaryRing::new(layer.modulus).ok()?,
            powers: part(layer.rows.clone()),
            power_rows: layer.rows,
            colours: vec![0; columns.len()],
            classes: BTreeMap::new(),
        };

        let alike = algebra.classify(code, &periodic)?;
        if !algebra.tells_cells_apart() {
            algebra.colours = alike.numbered();
        }
        let pairs = code.bursts().count() - 1 - u128::from(code.cells());
        (algebra.tells_cells_apart() && algebra.pairs_accepted(&periodic) == pairs)
            .then_some(algebra)
    }

    /// Fills the classes, and joins the cells that have the same role in a class.
    fn classify(&mut self, code: &Code, periodic: &[u64]) -> Option<Partition> {
        let mut alike = Partition((0..periodic.len()).collect());
        for burst in code.bursts().iter().skip(1) {
            let first = burst.cells()[0] as usize;
            let second = burst.cells().get(1).map(|&cell| cell as usize);
            let sum = |part: &[u64]| part[first] ^ second.map_or(0, |second| part[second]);
            let power_sum = sum(&self.powers);
            let class = match self.classes.get(&sum(periodic)) {
                Some(class) => class,
                None if self.classes.len() == MOST_CLASSES => return None,
                None => {
                    let factor = self.ring.mul(self.powers[first], self.ring.inv(power_sum)?);
                    self.classes.entry(sum(periodic)).or_insert(Class { factor, first, second })
                }
            };
            if self.ring.mul(class.factor, power_sum) != self.powers[first] {
                return None;
            }
            alike.join(class.first, first);
            class.second.into_iter().zip(second).for_each(|(one, other)| alike.join(one, other));
        }
        Some(alike)
    }

    pub(super) fn colour_bits(&self) -> u64 {
        let last = self.colours.iter().copied().max().unwrap_or(0);
        (u64::BITS - last.leading_zeros()).into()
    }

    /// A cell's power, and above it its colour.
    pub(super) fn key(&self, cell: usize) -> u128 {
        u128::from(self.colours[cell]) << self.ring.degree() | u128::from(self.powers[cell])
    }

    fn tells_cells_apart(&self) -> bool {
        let mut keys = HashSet::new();
        (0..self.powers.len()).all(|cell| keys.insert(self.key(cell)))
    }

    /// The pairs of cells that the circuit would flip. They include the model's, and must be no more.
    fn pairs_accepted(&self, periodic: &[u64]) -> u128 {
        let mut cells_by_power = HashMap::<u64, Vec<usize>>::new();
        for (cell, &power) in self.powers.iter().enumerate() {
            cells_by_power.entry(power).or_default().push(cell);
        }
        let example = |class: &Class| Some((class.factor, (class.first, class.second?)));
        let examples = BTreeMap::from_iter(self.classes.values().filter_map(example));

        let mut accepted = 0;
        for (&factor, &(from, to)) in &examples {
            let inverse = self.ring.inv(self.powers[from]).expect("a power of α is not zero");
            let ratio = self.ring.mul(self.powers[to], inverse);
            for (first, &power) in self.powers.iter().enumerate() {
                let is_accepted = |&&second: &&usize| {
                    let colours = [first, second].map(|cell| self.colours[cell]);
                    self.classes.get(&(periodic[first] ^ periodic[second])).is_some_and(|class| {
                        let own = class
                            .second
                            .map(|other| [class.first, other].map(|cell| self.colours[cell]));
                        class.factor == factor && own == Some(colours)
                    })
                };
                let partners = cells_by_power.get(&self.ring.mul(power, ratio));
                accepted += partners.into_iter().flatten().filter(is_accepted).count() as u128;
            }
        }
        accepted
    }
}

/// A union-find forest: each cell points to an earlier one of its set, or to itself.
struct Partition(Vec<usize>);

impl Partition {
    fn root(&mut self, mut cell: usize) -> usize {
        while self.0[cell] != cell {
            self.0[cell] = self.0[self.0[cell]];
            cell = self.0[cell];
        }
        cell
    }

    fn join(&mut self, one: usize, other: usize) {
        let (one, other) = (self.root(one), self.root(other));
        self.0[one.max(other)] = one.min(other);
    }

    /// The number of each cell's set.
    fn numbered(mut self) -> Vec<u64> {
        let cells = 0..self.0.len();
        let mut numbers = HashMap::new();
        let number = |cell| {
            let next = numbers.len() as u64;
            *numbers.entry(self.root(cell)).or_insert(next)
        };
        cells.map(number).collect()
    }
}
