//! A packing as text, like `0.1.2,2.3.4`.

use crate::{Error, Packing};
use alloc::vec::Vec;
use core::{fmt, str::FromStr};

/// Writes the blocks with `,` between them, and `.` between their points.
///
/// **The text does not keep unused points** above the highest that is used, so it may parse to a
/// packing on fewer points.
///
/// ```
/// use burst_designs::Packing;
///
/// let packing = Packing::new(9, vec![vec![0, 1, 2], vec![2, 3, 4]])?;
/// let parsed: Packing = packing.to_string().parse()?;
/// assert_eq!(parsed.points(), 5);
/// assert_eq!(Packing::new(9, parsed.blocks().to_vec())?, packing);
/// # Ok::<(), burst_designs::Error>(())
/// ```
impl fmt::Display for Packing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for block in self.blocks() {
            for point in block {
                write!(f, "{separator}{point}")?;
                separator = ".";
            }
            separator = ",";
        }
        Ok(())
    }
}

/// Reads blocks like `0.1.2,2.3.4`, on as few points as hold them. A point may be written `0x1f`.
///
/// ```
/// let packing: burst_designs::Packing = "0.1.2, 2.3.4".parse()?;
/// assert_eq!((packing.points(), packing.to_string()), (5, "0.1.2,2.3.4".into()));
/// # Ok::<(), burst_designs::Error>(())
/// ```
impl FromStr for Packing {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let block = |text: &str| text.split('.').map(point).collect();
        let blocks: Vec<Vec<u64>> = text.split(',').map(block).collect::<Result<_, _>>()?;
        let points = blocks.iter().flatten().max().map_or(0, |last| last.saturating_add(1));
        Self::new(points, blocks)
    }
}

fn point(text: &str) -> Result<u64, Error> {
    let number = match text.trim().strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16),
        None => text.trim().parse(),
    };
    number.map_err(|_| Error::NotAPoint(text.into()))
}
