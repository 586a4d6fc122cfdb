//! All pairs, in the rounds of the circle method. Stored data depends on their order.
//!
//! An odd number of points stand on a circle. Round r pairs those at equal distances on both sides
//! of point r, which rests, or meets one further point that stands outside the circle.

use crate::packing::{check_and_name_size, check_enough_points};
use crate::{Error, Packing};
use alloc::{vec, vec::Vec};

impl Packing {
    /// All pairs of `points` points, round by round: the schedule of a round-robin tournament.
    ///
    /// [`Packing::parallel_classes`] gives the rounds. If `points` is odd, one point rests in each.
    /// Every point comes first in half of its pairs, rounded up or down, so the first can be the host.
    ///
    /// ```
    /// let league = burst_designs::Packing::pairs(4)?;
    /// assert_eq!(league.to_string(), "0.3,1.2,3.1,2.0,2.3,0.1");
    /// assert_eq!(league.parallel_classes()?, [[0, 1], [2, 3], [4, 5]]);
    /// # Ok::<(), burst_designs::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooFewPoints`] below 2 points, and [`Error::Size`] above 2048.
    pub fn pairs(points: u64) -> Result<Self, Error> {
        check_enough_points(points, 2)?;
        check_and_name_size(count(points), 2)?;
        Ok(Self::trusted(points, blocks(points)))
    }
}

pub(crate) fn count(points: u64) -> u128 {
    u128::from(points) * u128::from(points.saturating_sub(1)) / 2
}

pub(crate) fn blocks(points: u64) -> Vec<Vec<u64>> {
    let circle = (points - 1) | 1;
    // Swapping every other pair makes most points come first and second in turn.
    let pair = |first, second, swap| if swap { vec![second, first] } else { vec![first, second] };
    let mut blocks = Vec::with_capacity(count(points) as usize);
    for round in 0..circle {
        if circle < points {
            blocks.push(pair(round, circle, round % 2 == 1));
        }
        for distance in 1..=circle / 2 {
            let [ahead, behind] = [distance, circle - distance].map(|step| (round + step) % circle);
            blocks.push(pair(ahead, behind, distance % 2 == 0));
        }
    }
    blocks
}
