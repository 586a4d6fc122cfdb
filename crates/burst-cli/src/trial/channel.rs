//! The ways in which a block gets damaged.

use crate::damage::{self, Generator};
use anyhow::{Result, ensure};
use burst_codes::Code;
use rand::RngExt;
use std::fmt;

const CLUSTER_LIMIT: u64 = 256;
/// The flips of a block are listed in memory.
const FLIP_LIMIT: f64 = (1 << 20) as f64;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Kind {
    /// One pattern of the model in each block
    Model,
    /// Any two cells in each block
    Double,
    /// Each cell on its own, with the chance --rate
    Random,
    /// One cluster of --cluster-size touching cells in each block
    Cluster,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Channel {
    Model,
    Double,
    Random(f64),
    Cluster(u64),
}

impl Channel {
    pub(super) fn validate(self, code: &Code) -> Result<()> {
        match self {
            Self::Random(rate) => {
                ensure!((0.0..=1.0).contains(&rate), "the rate {rate} is not between 0 and 1");
                ensure!(
                    rate * code.cells() as f64 <= FLIP_LIMIT,
                    "the rate {rate} is above the limit of 2^20 flips in a block"
                );
            }
            Self::Cluster(size) => {
                let limit = code.cells().min(CLUSTER_LIMIT);
                ensure!(
                    (1..=limit).contains(&size),
                    "the cluster size must be from 1 to the limit of {limit}"
                );
            }
            Self::Model | Self::Double => {}
        }
        Ok(())
    }

    /// Fills `error` with the cells to flip, ascending.
    pub(super) fn draw(self, code: &Code, rng: &mut Generator, error: &mut Vec<u64>) {
        error.clear();
        match self {
            Self::Model => error.extend(damage::random_burst(code, rng).cells()),
            Self::Double => {
                let first = rng.random_range(0..code.cells());
                error.extend([first, (first + rng.random_range(1..code.cells())) % code.cells()]);
            }
            Self::Random(rate) => {
                // The gaps between flips are geometric, so the cost follows the flips, not the cells.
                let mut gap = || {
                    if rate > 0.0 {
                        ((1.0 - rng.random::<f64>()).ln() / (-rate).ln_1p()) as u64
                    } else {
                        u64::MAX
                    }
                };
                let first = gap();
                let flips = std::iter::successors(Some(first), |cell| {
                    cell.checked_add(gap())?.checked_add(1)
                });
                error.extend(flips.take_while(|&cell| cell < code.cells()));
            }
            Self::Cluster(size) => grow_cluster(code, size, rng, error),
        }
        error.sort_unstable();
    }
}

/// From a random cell, keeps adding a random neighbour (diagonals too) of a random member.
fn grow_cluster(code: &Code, size: u64, rng: &mut Generator, cluster: &mut Vec<u64>) {
    let lengths = code.shape().lengths();
    cluster.push(rng.random_range(0..code.cells()));
    while (cluster.len() as u64) < size {
        let (mut rest, mut neighbour, mut stride) =
            (cluster[rng.random_range(0..cluster.len())], 0, 1);
        for &length in lengths.iter().rev() {
            let at = rest % length;
            neighbour += stride * rng.random_range(at.saturating_sub(1)..length.min(at + 2));
            (rest, stride) = (rest / length, stride * length);
        }
        if !cluster.contains(&neighbour) {
            cluster.push(neighbour);
        }
    }
}

impl fmt::Display for Channel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Model => write!(f, "one pattern of the model in each block"),
            Self::Double => write!(f, "any two cells in each block"),
            Self::Random(rate) => write!(f, "each cell flips with chance {rate:e}"),
            Self::Cluster(size) => write!(f, "one cluster of {size} cells in each block"),
        }
    }
}
