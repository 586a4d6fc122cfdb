//! The set-up that the tests share, and definitions written out with no regard for speed.

use burst_codes::{Code, Construction, Doubles, Error, Model, Request, Shape, Syndrome};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use std::collections::{BTreeSet, HashMap};

pub(crate) fn request(shape: &str, model: Model) -> Request {
    Request::new(shape.parse().unwrap(), model)
}

/// The request for the shortest word that holds `data_bits`.
pub(crate) fn word(data_bits: u64, model: Model) -> Request {
    request("1", model).grow_to_hold(data_bits, 0)
}

pub(crate) fn boxed(window: &str) -> Model {
    Model::Box(window.parse().unwrap())
}

/// The message with which `request` is refused.
pub(crate) fn refusal(request: Request) -> String {
    request.build().unwrap_err().to_string()
}

/// The blocks that hold `data`. The buffer starts as ones, so that a bit left unwritten shows.
pub(crate) fn encoded(code: &Code, data: &[u8]) -> Vec<u8> {
    let mut blocks = vec![0xff; code.encoded_len(data.len())];
    code.encode_blocks(data, &mut blocks).unwrap();
    blocks
}

pub(crate) fn build(shape: &str, model: Model, construction: Construction) -> Result<Code, Error> {
    request(shape, model).construction(construction).build()
}

/// One code of each kind that serves the shape.
pub(crate) fn codes(shape: &str) -> Vec<Code> {
    let plan = |b| request(shape, Model::Straight(b)).plan().unwrap();
    let codes: Vec<Code> = [2, 3].into_iter().flat_map(|b| plan(b).codes().to_vec()).collect();
    assert!(codes.len() > 10, "few codes for {shape}");
    codes
}

pub(crate) fn random_bytes(count: usize, seed: u64) -> Vec<u8> {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    (0..count).map(|_| rng.random()).collect()
}

pub(crate) fn bit(bytes: &[u8], index: u64) -> bool {
    bytes[index as usize / 8] >> (index % 8) & 1 == 1
}

pub(crate) fn flip(bytes: &mut [u8], cells: &[u64]) {
    cells.iter().for_each(|cell| bytes[*cell as usize / 8] ^= 1 << (cell % 8));
}

pub(crate) fn sum_of_columns(code: &Code, cells: impl IntoIterator<Item = u64>) -> Syndrome {
    cells.into_iter().fold(Syndrome::default(), |sum, cell| sum ^ code.column(cell).unwrap())
}

/// The errors of one of the paper's models, sorted.
pub(crate) fn patterns(shape: &Shape, model: &Model) -> Vec<Vec<u64>> {
    let points: Vec<_> = (0..shape.cells()).map(|cell| shape.coordinates(cell).unwrap()).collect();
    let mut patterns = vec![vec![]];
    for (i, first) in (0..).zip(&points) {
        patterns.push(vec![i]);
        for (j, second) in (0..).zip(&points).skip(i as usize + 1) {
            let steps = || first.iter().zip(second).map(|(a, b)| a.abs_diff(*b) as u32);
            let close = match *model {
                Model::Linf(b) => steps().all(|step| step < b),
                Model::L1(b) => steps().sum::<u32>() < b,
                Model::Straight(b) => {
                    steps().sum::<u32>() < b && steps().filter(|&step| step > 0).count() == 1
                }
                _ => unreachable!("not one of the paper's models"),
            };
            patterns.extend(close.then(|| vec![i, j]));
        }
    }
    patterns
}

/// Every place of every non-empty set of cells within `window`.
pub(crate) fn within_box(shape: &Shape, window: &Shape) -> BTreeSet<Vec<u64>> {
    let offsets: Vec<_> = (0..window.cells()).map(|at| window.coordinates(at).unwrap()).collect();
    let mut errors = BTreeSet::new();
    for corner in 0..shape.cells() {
        let cells: Vec<u64> =
            offsets.iter().filter_map(|step| moved(shape, corner, step)).collect();
        for subset in 1..1_u32 << cells.len() {
            let chosen = (0..).zip(&cells).filter(|(at, _)| subset >> at & 1 == 1);
            errors.insert(chosen.map(|(_, &cell)| cell).collect());
        }
    }
    errors
}

fn moved(shape: &Shape, cell: u64, steps: &[u64]) -> Option<u64> {
    let mut point = shape.coordinates(cell).unwrap();
    point.iter_mut().rev().zip(steps.iter().rev()).for_each(|(at, step)| *at += step);
    shape.cell(&point)
}

/// The errors of any model, the empty one included.
pub(crate) fn errors(shape: &Shape, model: &Model) -> BTreeSet<Vec<u64>> {
    let mut errors: BTreeSet<_> = (0..shape.cells()).map(|cell| vec![cell]).collect();
    errors.insert(vec![]);
    match model {
        Model::Box(window) => errors.extend(within_box(shape, window)),
        Model::Patterns(list) => {
            for pattern in list {
                let step = |&at: &u64| pattern.extent().coordinates(at).unwrap();
                let at_corner = |corner| -> Option<Vec<u64>> {
                    pattern.cells().iter().map(|at| moved(shape, corner, &step(at))).collect()
                };
                errors.extend((0..shape.cells()).filter_map(at_corner));
            }
        }
        Model::Weighted { pairs, weight, .. } => {
            let close: BTreeSet<_> = patterns(shape, pairs).into_iter().collect();
            for _ in 1..*weight {
                let with_one_more = |error: &Vec<u64>| {
                    let fits =
                        |&next: &u64| error.iter().all(|&cell| close.contains(&vec![cell, next]));
                    Vec::from_iter(
                        (0..shape.cells()).filter(fits).map(|next| [&error[..], &[next]].concat()),
                    )
                };
                errors.extend(errors.iter().flat_map(with_one_more).collect::<Vec<_>>());
            }
        }
        _ => errors.extend(patterns(shape, model)),
    }
    errors
}

/// What a matrix does, found by adding up columns. It never asks the decoder.
pub(crate) struct Enumeration {
    columns: Vec<u64>,
    model: BTreeSet<Vec<u64>>,
    by_syndrome: HashMap<u64, Vec<u64>>,
}

impl Enumeration {
    pub(crate) fn new(shape: &Shape, model: &Model, columns: Vec<u64>) -> Self {
        let mut new = Self { columns, model: errors(shape, model), by_syndrome: HashMap::new() };
        new.by_syndrome = new.model.iter().map(|error| (new.sum(error), error.clone())).collect();
        new
    }

    /// For a code of up to 64 check bits.
    pub(crate) fn of(code: &Code) -> Self {
        let column = |cell| code.column(cell).unwrap().to_u64().unwrap();
        Self::new(code.shape(), code.model(), (0..code.cells()).map(column).collect())
    }

    pub(crate) fn sum(&self, cells: &[u64]) -> u64 {
        cells.iter().fold(0, |sum, &cell| sum ^ self.columns[cell as usize])
    }

    fn is_miscorrected(&self, cells: &[u64]) -> bool {
        self.by_syndrome.get(&self.sum(cells)).is_some_and(|taken_for| taken_for != cells)
    }

    fn pairs(&self) -> impl Iterator<Item = [u64; 2]> + use<> {
        (0..self.columns.len() as u64).flat_map(|b| (0..b).map(move |a| [a, b]))
    }

    /// The share of the pairs outside the model that are miscorrected.
    pub(crate) fn share_miscorrected(&self) -> f64 {
        let others: Vec<_> = self.pairs().filter(|pair| !self.model.contains(&pair[..])).collect();
        others.iter().filter(|pair| self.is_miscorrected(&pair[..])).count() as f64
            / others.len() as f64
    }

    pub(crate) fn holds(
        &self,
        shape: &Shape,
        doubles: Option<Doubles>,
        window: Option<&Shape>,
    ) -> bool {
        let mut holds = self.by_syndrome.len() == self.model.len();
        holds &= doubles.is_none() || !self.pairs().any(|pair| self.is_miscorrected(&pair));

        let mut pair_sums = Vec::new();
        if doubles == Some(Doubles::Correct) {
            pair_sums.extend(self.pairs().map(|pair| self.sum(&pair)));
            pair_sums.sort_unstable();
            holds &= pair_sums.windows(2).all(|two| two[0] != two[1]);
        }
        let is_safe = |cells: &Vec<u64>| {
            let is_taken_for_pair =
                cells.len() != 2 && pair_sums.binary_search(&self.sum(cells)).is_ok();
            !self.is_miscorrected(cells) && !is_taken_for_pair
        };
        holds && window.is_none_or(|window| within_box(shape, window).iter().all(is_safe))
    }
}

/// Whether the matrix of `code` does all that its spec says.
pub(crate) fn keeps_its_promises(code: &Code) -> bool {
    let enumeration = Enumeration::of(code);
    let is_taken_for_pair = |error: &Vec<u64>| {
        error.len() > 2
            && enumeration.pairs().any(|pair| enumeration.sum(&pair) == enumeration.sum(error))
    };
    let is_safe = |error: &Vec<u64>| {
        !(enumeration.is_miscorrected(error)
            || code.doubles() == Some(Doubles::Correct) && is_taken_for_pair(error))
    };
    enumeration.holds(code.shape(), code.doubles(), code.detect_box())
        && errors(code.shape(), &Model::Patterns(code.detect_patterns().to_vec()))
            .iter()
            .all(is_safe)
}

/// The same code with the highest bit of each byte first.
pub(crate) fn in_msb_order(code: &Code) -> Code {
    format!("{code}:order=msb").parse().unwrap()
}

pub(crate) fn reversed(bytes: &[u8]) -> Vec<u8> {
    bytes.iter().map(|byte| byte.reverse_bits()).collect()
}

/// A burst of the code that moves about with `seed`.
pub(crate) fn some_burst(code: &Code, seed: usize) -> Vec<u64> {
    let count = code.bursts().count() - 1;
    code.bursts().get(count - seed as u128 * 7919 % count).unwrap().cells().to_vec()
}
