//! The paper's summary table, for any number of dimensions and any burst size.

use super::formulas::{self, Bound};
use crate::Error;
use crate::model::Metric;
use alloc::{format, vec::Vec};

/// One row of the paper's summary table.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
#[non_exhaustive]
pub struct SummaryRow {
    /// `linf`, `l1` or `straight`.
    pub model: &'static str,
    /// The paper's construction or theorem, or the earlier work that it quotes.
    pub source: &'static str,
    /// `>=` for a lower bound on every code, and `<=` or `=` for what a construction achieves.
    pub relation: &'static str,
    /// The formula, in the paper's letters.
    pub formula: &'static str,
    /// Its value in bits, or `None` if the row is only for another D or b.
    #[cfg_attr(feature = "serde", serde(rename = "excess_redundancy"))]
    pub excess: Option<f64>,
    /// What it requires of D, of b and of the side of the cube.
    pub conditions: &'static str,
}

/// The rows of the paper's summary table in its order, for cubes of so many dimensions.
///
/// It needs no array, so the [limits](crate::limits) of shapes and codes do not bind it.
///
/// ```
/// let rows = burst_codes::bounds::summary(37, 3)?;
/// let lee = rows.iter().find(|row| row.source == "Construction 3").unwrap();
/// assert_eq!(format!("{:.2}", lee.excess.unwrap()), "83.50");
/// # Ok::<(), burst_codes::Error>(())
/// ```
///
/// # Errors
/// For no dimensions, or a burst size below 2.
pub fn summary(dimensions: u32, burst: u32) -> Result<Vec<SummaryRow>, Error> {
    use Metric::{L1, Linf, Straight};
    if dimensions == 0 {
        return Err(Error::invalid("number of dimensions", "it must be at least 1, not 0"));
    }
    if burst < 2 {
        return Err(Error::invalid("burst size", format!("it must be at least 2, not {burst}")));
    }
    let (d, b) = (u64::from(dimensions), u64::from(burst));
    let row = |metric: Metric, source, relation, bound: fn(u64, u64) -> Bound, conditions| {
        let Bound { formula, excess } = bound(d, b);
        let (model, excess) = (metric.name(), Some(excess));
        SummaryRow { model, source, relation, formula, excess, conditions }
    };
    let upper = |metric, source, bound, conditions| row(metric, source, "<=", bound, conditions);
    let lower = |metric, bound, conditions| row(metric, "lower bound", ">=", bound, conditions);
    let for_adjacent_pairs = |metric| {
        upper(metric, "Schwartz and Etzion", formulas::l1_b2, "only b = 2; a large enough side")
            .only_if(b == 2)
    };
    let on_a_line = "only D = 1, where all three models are the same";
    let any_side = "side >= b";
    let of_linf_long = "side = nb with n >= b; gcd(b, 2^m - 1) = 1 for m = ceil(log2(n^D+1))";
    let of_lee = "side = np with n >= b and p the least prime >= 2b+1; \
                  gcd(p, 2^m - 1) = 1 for m = ceil(log2(n^D+1))";
    Ok(Vec::from([
        row(Linf, "Etzion and Yaakobi", "=", formulas::known_on_a_line, on_a_line).only_if(d == 1),
        upper(Linf, "Etzion and Yaakobi", formulas::known_in_a_plane, "only D = 2").only_if(d == 2),
        upper(Linf, "Construction 1", formulas::linf, any_side),
        upper(Linf, "Construction 2", formulas::linf_long, of_linf_long),
        lower(Linf, formulas::linf_lower, "side >= (2b-1)^(D-1) D (b^2-b)"),
        for_adjacent_pairs(L1),
        upper(L1, "Construction 3", formulas::lee, of_lee),
        upper(L1, "remark for b = 3", formulas::l1_b3, "only b = 3; side >= 3").only_if(b == 3),
        lower(L1, formulas::l1_lower, "side >= 4D(b-1)"),
        for_adjacent_pairs(Straight),
        upper(Straight, "Construction 4, trivial packing", formulas::straight_trivial, any_side),
        upper(Straight, "Construction 4, Steiner system", formulas::straight_steiner, any_side),
        lower(Straight, formulas::straight_lower, any_side),
    ]))
}

impl SummaryRow {
    fn only_if(self, applies: bool) -> Self {
        Self { excess: self.excess.filter(|_| applies), ..self }
    }
}
