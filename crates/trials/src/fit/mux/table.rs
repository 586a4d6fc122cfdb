//! A comparison with multiplexing, as data and as a table.

use crate::counts::Row;
use burst_codes::Code;
use serde::Serialize;
use std::fmt;

/// What one code made of the logs at one multiplexing factor.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MuxRow {
    /// The code.
    #[serde(rename = "spec")]
    pub code: Code,
    /// The words that are interleaved. The fitted code has none, since it lies on the cells as logged.
    pub mux: Option<u16>,
    /// The check bits for each data bit.
    pub overhead: f64,
    /// The blocks that were not restored. The silent ones among them are [`Row::miscorrected`].
    pub failed: u64,
    /// What became of the blocks that were hit. Its name is that of the class, or `fitted`.
    #[serde(flatten)]
    pub counts: Row,
}

/// The classes of word codes at several multiplexing factors, beside a fitted code. It displays as a table.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MuxComparison {
    /// The data bits of a word.
    pub data_bits: u64,
    /// The cells in a row, as stated or inferred. Logs that give rows need none. In other logs, the
    /// words then follow each other through the whole memory.
    pub row_bits: Option<u64>,
    /// Every class at the lowest factor, then every class at the next, and so on.
    pub classes: Vec<MuxRow>,
    /// The recommended code. Its counts are held out, as in [`FittedCode`](crate::fit::FittedCode).
    pub fitted: MuxRow,
    #[serde(skip)]
    pub(super) fits_tiles: bool,
}

impl MuxComparison {
    /// The rows of the classes, for one factor after the other.
    pub(super) fn by_factor(&self) -> impl Iterator<Item = (u16, &[MuxRow])> {
        let groups = self.classes.chunk_by(|one, other| one.mux == other.mux);
        groups.filter_map(|rows| Some((rows[0].mux?, rows)))
    }

    pub(super) fn fitted_name(&self) -> String {
        if self.fits_tiles {
            format!("fitted {}", self.fitted.code.shape())
        } else {
            "fitted word".into()
        }
    }

    /// The lowest factor at which SEC-DED has no more failures than the fitted code, and no more silent ones.
    pub fn sec_ded_matches_at(&self) -> Option<u16> {
        let Self { classes, fitted, .. } = self;
        let matches = |row: &&MuxRow| {
            row.counts.name == burst_codes::Class::SecDed.name()
                && row.failed <= fitted.failed
                && row.counts.miscorrected <= fitted.counts.miscorrected
        };
        classes.iter().find(matches)?.mux
    }
}

impl fmt::Display for MuxComparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows =
            self.row_bits.map(|bits| format!(", in rows of {bits} cells")).unwrap_or_default();
        writeln!(
            f,
            "Multiplexed words of {} data bits, laid over the logged cells{rows}:",
            self.data_bits
        )?;
        writeln!(
            f,
            "{:<18}{:>8}{:>12}{:>10}{:>12}{:>9}{:>9}",
            "code", "mux", "check bits", "overhead", "blocks hit", "failed", "silent"
        )?;
        for (factor, rows) in self.by_factor() {
            let mux = format!("{factor}:1");
            rows.iter().try_for_each(|row| write_row(f, row.counts.name, &mux, row))?;
        }
        write_row(f, &self.fitted_name(), "none", &self.fitted)?;

        writeln!(f, "The silent failures are among the failed blocks: wrong data passed as good.")?;
        writeln!(
            f,
            "Their number depends on the matrix: `sec-ded` here is Hsiao's code, and the SEC-DED of the tables above is Hamming's."
        )?;
        writeln!(f, "Each block of the fitted code was held out of the fit that decoded it.")?;
        if self.fits_tiles {
            writeln!(
                f,
                "Its blocks are tiles, and the others are words, whose check cells are never hit."
            )?;
        }
        match self.sec_ded_matches_at() {
            Some(factor) => writeln!(
                f,
                "At {factor}:1, SEC-DED has no more failures than the fitted code, and no more silent ones."
            ),
            None => writeln!(f, "SEC-DED matches the fitted code at none of these factors."),
        }
    }
}

fn write_row(f: &mut fmt::Formatter<'_>, name: &str, mux: &str, row: &MuxRow) -> fmt::Result {
    let Row { check_bits, blocks, miscorrected, .. } = row.counts;
    let (percent, failed) = (100.0 * row.overhead, row.failed);
    writeln!(
        f,
        "{name:<18}{mux:>8}{check_bits:>12}{percent:>9.1}%{blocks:>12}{failed:>9}{miscorrected:>9}"
    )
}
