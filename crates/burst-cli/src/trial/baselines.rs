//! SEC-DED and double-error BCH, each as one word over all cells of the block.
//!
//! Both are linear, so decoding the error alone gives what decoding any damaged codeword would.

use super::Fate;
use anyhow::Result;
use burst_bch::{BinaryBch, Syndrome};

pub(super) struct Baselines {
    cells: u64,
    bch: BinaryBch,
}

fn fate(error: &[u64], located: Option<&[u64]>) -> Fate {
    match located {
        None => Fate::Detected,
        Some(cells) if cells != error => Fate::Miscorrected,
        Some([]) => Fate::Clean,
        Some(_) => Fate::Corrected,
    }
}

impl Baselines {
    pub(super) fn new(cells: u64) -> Result<Self> {
        let bch = std::cmp::min_by_key(
            BinaryBch::new(cells)?,
            BinaryBch::extended(cells)?,
            BinaryBch::check_bits,
        );
        Ok(Self { cells, bch })
    }

    pub(super) fn check_bits(&self) -> [u32; 2] {
        [self.cells.next_power_of_two().ilog2() + 1, self.bch.check_bits() as u32]
    }

    /// The extended Hamming code: the column of a cell is its number and a 1.
    pub(super) fn sec_ded(&self, error: &[u64]) -> Fate {
        let sum = [error.iter().fold(0, |sum, cell| sum ^ cell)];
        let located = if error.len() % 2 == 1 {
            (sum[0] < self.cells).then_some(&sum[..])
        } else {
            (sum[0] == 0).then_some(&[][..])
        };
        fate(error, located)
    }

    pub(super) fn bch(&self, error: &[u64]) -> Fate {
        let located = self.bch.locate(
            error.iter().fold(Syndrome::default(), |sum, &cell| sum ^ self.bch.column(cell)),
        );
        fate(error, located.as_ref().map(|errors| errors.positions()))
    }
}

#[test]
fn each_baseline_does_what_its_distance_allows() {
    let baselines = Baselines::new(16).unwrap();
    let errors: [&[u64]; 5] = [&[], &[5], &[0, 9], &[1, 2, 4], &[0, 1, 2, 3]];
    use Fate::*;
    assert_eq!(
        errors.map(|error| baselines.sec_ded(error)),
        [Clean, Corrected, Detected, Miscorrected, Miscorrected]
    );
    assert_eq!(
        errors.map(|error| baselines.bch(error))[..4],
        [Clean, Corrected, Corrected, Detected]
    );
}
