//! What a small code does with every double error outside its model.

use anyhow::Result;
use burst_codes::{Code, Outcome, Syndrome};
use rayon::prelude::*;

const CELL_LIMIT: u64 = 1 << 12;

#[derive(serde::Serialize)]
pub(crate) struct DoubleErrors {
    pub(crate) pairs: u64,
    pub(crate) miscorrected: u64,
    pub(crate) share: f64,
}

impl DoubleErrors {
    /// `None` for a code that is too large.
    pub(crate) fn count(code: &Code) -> Result<Option<Self>> {
        if code.cells() > CELL_LIMIT {
            return Ok(None);
        }
        let columns: Vec<Syndrome> =
            (0..code.cells()).map(|cell| code.column(cell)).collect::<Result<_, _>>()?;
        let pairs = (0..code.cells())
            .into_par_iter()
            .flat_map_iter(|second| (0..second).map(move |first| [first, second]));
        let fates = pairs.map(|pair| {
            match code.locate(columns[pair[0] as usize] ^ columns[pair[1] as usize]) {
                Outcome::Corrected(burst) if burst.cells() == pair => (0, 0),
                Outcome::Uncorrectable => (1, 0),
                _ => (1, 1),
            }
        });
        let (pairs, miscorrected) = fates.reduce(|| (0_u64, 0), |a, b| (a.0 + b.0, a.1 + b.1));
        Ok(Some(Self { pairs, miscorrected, share: miscorrected as f64 / pairs.max(1) as f64 }))
    }
}
