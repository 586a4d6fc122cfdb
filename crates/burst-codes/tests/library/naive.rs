//! Definitions written out, with no regard for speed.

use burst_codes::{Code, Construction, Error, Model, Request, Shape, Syndrome};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub(crate) fn build(shape: &str, model: Model, construction: Construction) -> Result<Code, Error> {
    Request::new(shape.parse().unwrap(), model).construction(construction).build()
}

/// One code of each kind that serves the shape.
pub(crate) fn codes(shape: &str) -> Vec<Code> {
    let plan = |b| Request::new(shape.parse().unwrap(), Model::Straight(b)).plan().unwrap();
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
