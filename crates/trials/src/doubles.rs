//! What a code does with the double errors outside its model.

use crate::channel::Channel;
use crate::counts::Counts;
use crate::fate::{Fate, fate};
use crate::{Error, random};
use burst_codes::{Code, Doubles, Syndrome};
use rayon::prelude::*;

/// The eight million pairs of so many cells take under a second through the decoder.
const DECODED_CELLS: u64 = 1 << 12;
/// The 134 million pairs of so many cells take under a second against a table of syndromes.
const LOOKED_UP_CELLS: u64 = 1 << 14;
/// That table has a bit for each syndrome, and is filled from every correctable error.
const LOOKED_UP_CHECK_BITS: u32 = 26;
const LOOKED_UP_ERRORS: u128 = 1 << 21;
/// So many pairs give a share within a point, 19 times in 20.
const SAMPLE: u64 = 10_000;
/// On more cells, preparing the decoder can take seconds.
const SAMPLED_CELLS: u64 = 1 << 32;
/// The pairs that a thread draws at a time. Each batch has its own random stream.
const BATCH: u64 = 1 << 10;

/// The double errors that a code does not correct.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct DoubleErrors {
    /// The pairs of cells outside the model.
    pub pairs: u64,
    /// Those that pass as clean or are repaired wrongly.
    pub miscorrected: u64,
    /// Their share, from 0 to 1.
    pub share: f64,
}

/// The share of the double errors outside the model that pass as clean or are repaired wrongly.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Miscorrection {
    /// From 0 to 1.
    pub share: f64,
    /// Whether the share is counted or proved. If not, it is an estimate.
    pub exact: bool,
}

impl Miscorrection {
    /// Exact where a guarantee or [`DoubleErrors::count`] gives it, and else from random pairs. For
    /// a huge code it is the share of the syndromes that are in use.
    ///
    /// # Errors
    /// If the code cannot give its columns.
    pub fn of(code: &Code) -> Result<Self, Error> {
        if code.doubles().is_some() || code.is_detect_only() {
            return Ok(Self { share: 0.0, exact: true });
        }
        if let Some(count) = DoubleErrors::count(code)? {
            return Ok(Self { share: count.share, exact: true });
        }
        let share = if code.cells() <= SAMPLED_CELLS {
            DoubleErrors::from(sample(code, SAMPLE, 0, |_| {})?).share
        } else {
            code.bursts().count() as f64 / f64::from(code.check_bits()).exp2()
        };
        Ok(Self { share, exact: false })
    }
}

impl From<Counts> for DoubleErrors {
    fn from(counts: Counts) -> Self {
        let miscorrected = counts.of(Fate::Miscorrected);
        Self::new(miscorrected + counts.of(Fate::Detected), miscorrected)
    }
}

impl DoubleErrors {
    fn new(pairs: u64, miscorrected: u64) -> Self {
        Self { pairs, miscorrected, share: miscorrected as f64 / pairs.max(1) as f64 }
    }

    /// Tries every pair of cells, if that takes under a second: always up to 4096 cells, and for
    /// most codes up to 16,384.
    ///
    /// # Errors
    /// If the code cannot give its columns.
    pub fn count(code: &Code) -> Result<Option<Self>, Error> {
        let has_small_table =
            code.check_bits() <= LOOKED_UP_CHECK_BITS && code.bursts().count() <= LOOKED_UP_ERRORS;
        let can_look_up = code.cells() <= LOOKED_UP_CELLS && has_small_table;
        if can_look_up && has_other_doubles(code) && code.check_writable().is_ok() {
            look_up_all(code).map(Some)
        } else if code.cells() <= DECODED_CELLS {
            Ok(Some(decode_all(code, |_| {})?.into()))
        } else {
            Ok(None)
        }
    }
}

/// Whether the decoder repairs, and yet does not promise to correct every double error.
pub(crate) fn has_other_doubles(code: &Code) -> bool {
    !code.is_detect_only() && code.doubles() != Some(Doubles::Correct)
}

fn columns(code: &Code) -> Result<Vec<Syndrome>, Error> {
    Ok((0..code.cells()).map(|cell| code.column(cell)).collect::<Result<_, _>>()?)
}

/// What the decoder makes of every pair of cells. `progress` hears of pairs.
pub(crate) fn decode_all(code: &Code, progress: impl Fn(u64) + Sync) -> Result<Counts, Error> {
    let columns = columns(code)?;
    let ending_at = |second: usize| {
        let mut counts = Counts::default();
        for first in 0..second {
            let outcome = code.locate(columns[first] ^ columns[second]);
            counts.add(fate(&[first as u64, second as u64], &outcome));
        }
        progress(second as u64);
        counts
    };
    Ok((0..columns.len()).into_par_iter().panic_fuse().map(ending_at).sum())
}

/// What the decoder makes of `count` random pairs. `progress` hears of pairs.
pub(crate) fn sample(
    code: &Code,
    count: u64,
    seed: u64,
    progress: impl Fn(u64) + Sync,
) -> Result<Counts, Error> {
    let run_batch = |batch: u64| {
        let mut rng = random::generator(!seed, batch);
        let mut counts = Counts::default();
        let mut pair = Vec::new();
        let size = BATCH.min(count - batch * BATCH);
        for _ in 0..size {
            Channel::Double.draw(code, &mut rng, &mut pair);
            counts.add(fate(&pair, &code.locate(code.column(pair[0])? ^ code.column(pair[1])?)));
        }
        progress(size);
        Ok(counts)
    };
    (0..count.div_ceil(BATCH)).into_par_iter().panic_fuse().map(run_batch).sum()
}

/// A pair is miscorrected if it has the syndrome of a correctable error, and is not that error.
fn look_up_all(code: &Code) -> Result<DoubleErrors, Error> {
    let narrow = |column: Syndrome| column.to_u64().expect("the check bits are few") as usize;
    let columns: Vec<usize> = columns(code)?.into_iter().map(narrow).collect();
    let mut is_correctable = vec![0_u8; (1_usize << code.check_bits()).div_ceil(8)];
    let mut own_pairs = 0;
    for burst in code.bursts().iter() {
        let syndrome = burst.cells().iter().fold(0, |sum, &cell| sum ^ columns[cell as usize]);
        is_correctable[syndrome / 8] |= 1 << (syndrome % 8);
        own_pairs += u64::from(burst.cells().len() == 2);
    }

    let ending_at = |second: usize| -> u64 {
        let syndromes = columns[..second].iter().map(|first| first ^ columns[second]);
        syndromes
            .map(|syndrome| u64::from(is_correctable[syndrome / 8] >> (syndrome % 8) & 1))
            .sum()
    };
    let accepted: u64 = (0..columns.len()).into_par_iter().map(ending_at).sum();
    let all_pairs = code.cells() * (code.cells() - 1) / 2;
    Ok(DoubleErrors::new(all_pairs - own_pairs, accepted - own_pairs))
}

#[test]
fn looking_pairs_up_agrees_with_decoding_them() {
    use burst_codes::{Model, Request};
    for model in [Model::Linf(2), Model::Straight(3), Model::Box("2x2".parse().unwrap())] {
        for code in Request::new("11x13".parse().unwrap(), model).plan().unwrap().codes() {
            let decoded = DoubleErrors::from(decode_all(code, |_| {}).unwrap());
            assert_eq!(look_up_all(code).unwrap(), decoded, "{code}");
        }
    }
}
