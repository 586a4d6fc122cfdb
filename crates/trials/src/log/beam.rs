//! Makes up the log of a beam test, to try the other tools on.

use crate::Error;
use crate::plane::rows_and_columns;
use crate::random::{Generator, generator};
use burst_codes::Pattern;
use rand::RngExt;
use std::collections::BTreeMap;
use std::io::Write;

const WORD_BITS: u64 = 32;
/// The checkerboard that such tests write.
const WRITTEN: u32 = 0x5555_5555;
/// As in a well-run test, these are so few that two seldom meet in a block.
const STRIKES_PER_CYCLE: u64 = 10;

/// A simulated beam test of a memory of 32-bit words.
///
/// ```
/// use burst_trials::burst_codes::Pattern;
/// use burst_trials::log::{Beam, Log, LogOptions};
///
/// let mut beam = Beam::new(Pattern::parse_all("##")?);
/// (beam.strikes, beam.single_share) = (50, 0.0);
/// let mut text = Vec::new();
/// beam.write_log(&mut text)?;
/// assert_eq!(Log::read(&text[..], &LogOptions::default())?.reading().flips, 100);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Beam {
    /// What a strike flips if it is no single cell. All are equally likely.
    pub shapes: Vec<Pattern>,
    /// The share of the strikes that flip one cell. The default is 0.75.
    pub single_share: f64,
    /// The default is 2000.
    pub strikes: u64,
    /// The default is 4096.
    pub rows: u32,
    /// The default is 1024.
    pub row_bits: u32,
    /// The same seed gives the same log.
    pub seed: u64,
}

impl Beam {
    /// A test whose strikes flip one cell or one of `shapes`.
    pub fn new(shapes: Vec<Pattern>) -> Self {
        Self { shapes, single_share: 0.75, strikes: 2000, rows: 4096, row_bits: 1024, seed: 0 }
    }

    /// Writes a table of address, value read, value written and cycle.
    ///
    /// # Errors
    /// If a shape does not fit the memory, the share is no probability, or writing fails.
    pub fn write_log(&self, mut out: impl Write) -> Result<(), Error> {
        self.check()?;
        let mut rng = generator(self.seed, 0);
        writeln!(out, "address,read,written,cycle").map_err(Error::Write)?;
        for cycle in 0..self.strikes.div_ceil(STRIKES_PER_CYCLE) {
            let mut masks = BTreeMap::<u64, u32>::new();
            for _ in 0..STRIKES_PER_CYCLE.min(self.strikes - cycle * STRIKES_PER_CYCLE) {
                for cell in self.strike(&mut rng) {
                    *masks.entry(cell / WORD_BITS).or_default() ^= 1 << (cell % WORD_BITS);
                }
            }
            for (address, mask) in masks.into_iter().filter(|&(_, mask)| mask != 0) {
                let read = WRITTEN ^ mask;
                writeln!(out, "{address:#08x},{read:#010x},{WRITTEN:#010x},{cycle}")
                    .map_err(Error::Write)?;
            }
        }
        out.flush().map_err(Error::Write)
    }

    fn check(&self) -> Result<(), Error> {
        if !(0.0..=1.0).contains(&self.single_share) {
            return Err(Error::Rate(self.single_share));
        }
        if self.shapes.iter().any(|shape| shape.extent().dimensions() > 2) {
            return Err(Error::NotAPlane);
        }
        let (rows, columns) = (u64::from(self.rows), u64::from(self.row_bits));
        let sizes = self.shapes.iter().map(|shape| rows_and_columns(shape.extent()));
        // A single flip must fit too.
        if sizes.chain([[1, 1]]).any(|[height, width]| height > rows || width > columns) {
            let reason = format!("a shape does not fit {rows} rows of {columns} cells");
            return Err(Error::Layout(reason));
        }
        Ok(())
    }

    fn strike(&self, rng: &mut Generator) -> Vec<u64> {
        let (cells, [height, width]) =
            if self.shapes.is_empty() || rng.random_bool(self.single_share) {
                (&[0][..], [1, 1])
            } else {
                let shape = &self.shapes[rng.random_range(0..self.shapes.len())];
                (shape.cells(), rows_and_columns(shape.extent()))
            };
        let row_bits = u64::from(self.row_bits);
        let top = rng.random_range(0..=u64::from(self.rows) - height);
        let left = rng.random_range(0..=row_bits - width);
        cells.iter().map(|cell| (top + cell / width) * row_bits + left + cell % width).collect()
    }
}
