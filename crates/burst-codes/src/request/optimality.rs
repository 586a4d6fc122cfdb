//! Whether any linear code could meet a request with fewer check bits.

use super::Request;
use crate::bounds::{Optimality, Problem, Undecided};
use crate::{Code, Effort, Minimize, Shape};

/// The looks at a syndrome that the exhaustive search may take in all, which is about two seconds.
const SEARCH_STEPS: u64 = 1 << 28;
/// Those that it may take to spare a long search that must fail, which is a few hundredths of a second.
const SHORTCUT_STEPS: u64 = 1 << 22;

impl Request {
    /// Whether `code`, which this request built, has the fewest check bits of any linear code.
    ///
    /// The rivals are all linear codes with the request's model and guarantees, wherever their check
    /// cells are, inverted or not, and with no spare bits. They have its shape, or with
    /// [`Request::grow_to_hold`] any length that holds the data and the drawn patterns.
    ///
    /// If no bound decides, and the request has [`Minimize::Bits`] and [`Effort::Thorough`], it tries
    /// every matrix of up to 128 columns and 20 rows, within a fixed count of steps.
    ///
    /// ```
    /// use burst_codes::{Effort, Minimize, Model, Request, bounds::Optimality};
    ///
    /// let request = Request::new("3x3".parse()?, Model::Linf(2));
    /// let code = request.build()?;
    /// assert_eq!(request.optimality(&code), Optimality::Unknown);
    ///
    /// let thorough = request.minimize(Minimize::Bits).effort(Effort::Thorough);
    /// assert_eq!(thorough.optimality(&code), Optimality::ProvedBySearch);
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    pub fn optimality(&self, code: &Code) -> Optimality {
        self.compare_with_rivals(code.check_bits()).unwrap_or(Optimality::Unknown)
    }

    /// Whether it is quickly proved that no search can find a code of so many rows on `shape`.
    pub(super) fn is_ruled_out(&self, shape: &Shape, rows: u32) -> bool {
        let problem = Problem { shape, model: &self.model, guarantees: &self.guarantees };
        let mut steps_left = SHORTCUT_STEPS;
        problem.needs_more_than(rows)
            || matches!(problem.has_code(rows, &mut steps_left), Ok(false))
    }

    fn compare_with_rivals(&self, check_bits: u32) -> Result<Optimality, Undecided> {
        let searches = self.minimize == Some(Minimize::Bits) && self.effort == Effort::Thorough;
        let rival = self.clone().spare_bits(0);
        // A matrix may have dependent rows, so on one shape a single row less stands for any fewer.
        // A word with fewer check bits is shorter, so there each number of rows is a case of its own.
        let fewest_rows = if self.growth.is_some() { 0 } else { check_bits.saturating_sub(1) };
        let mut steps_left = SEARCH_STEPS;
        let mut verdict = Optimality::MeetsBound;
        for rows in (fewest_rows..check_bits).rev() {
            // A code on a longer array also serves this shortest one.
            let shape = &rival.shape_for(rows).map_err(|_| Undecided)?;
            let problem = Problem { shape, model: &self.model, guarantees: &self.guarantees };
            if problem.needs_more_than(rows) {
                continue;
            }
            if !searches {
                return Err(Undecided);
            }
            if problem.has_code(rows, &mut steps_left)? {
                return Ok(Optimality::ShorterCodeExists);
            }
            verdict = Optimality::ProvedBySearch;
        }
        Ok(verdict)
    }
}
