//! Estimates the gates of each kind of decoder, and picks the smaller.
//!
//! The factors are fitted to the generic cells that Yosys gives for `docs/sizes.md`.

use super::algebra::Algebra;
use crate::circuit::OneHot;
use burst_codes::Code;

/// The rows of the syndrome that share one XOR for each cell.
const ROWS_PER_GATE: u64 = 5;
/// For each cell: two comparisons and their OR, the second fold, and the AND that it enables.
const ALGEBRAIC_GATES_PER_CELL: u64 = 5;
/// A comparison, and its share of the ORs that give the factor and the colours.
const GATES_PER_CLASS: u64 = 4;
/// For each error, the ORs that take its hit to its cells, once they are shared.
const ORS_PER_ERROR: u64 = 2;

pub(super) enum DecoderMethod {
    DetectOnly,
    Matching,
    Algebraic(Algebra),
}

impl DecoderMethod {
    pub(super) fn smallest(code: &Code) -> Self {
        if code.is_detect_only() {
            return Self::DetectOnly;
        }
        let algebraic = Algebra::of(code).map(Self::Algebraic);
        algebraic
            .filter(|algebraic| algebraic.gates(code) < Self::Matching.gates(code))
            .unwrap_or(Self::Matching)
    }

    fn gates(&self, code: &Code) -> u64 {
        let cells = code.cells();
        let rows = u64::from(code.check_bits());
        let syndrome = cells * rows / ROWS_PER_GATE;
        let wires = |bits: u64| OneHot::slices(bits).iter().map(|(_, bits)| 1 << bits).sum::<u64>();
        let to_locate = match self {
            Self::DetectOnly => return syndrome,
            Self::Matching => {
                let ands = OneHot::slices(rows).len() as u64 - 1;
                wires(rows) + code.bursts().count() as u64 * (ands + ORS_PER_ERROR)
            }
            Self::Algebraic(algebra) => {
                let degree = u64::from(algebra.ring.degree());
                let table = wires(algebra.power_rows.start.into())
                    + GATES_PER_CLASS * algebra.classes.len() as u64;
                let multiplier = 2 * degree * degree;
                table
                    + multiplier
                    + 2 * wires(degree + algebra.colour_bits())
                    + ALGEBRAIC_GATES_PER_CELL * cells
            }
        };
        // And an XOR to flip each cell.
        syndrome + to_locate + cells
    }
}

/// About how large the combinational decoder of a code is.
///
/// ```
/// use burst_generate::DecoderSize;
///
/// let code = "linf:shape=64x64:model=linf:burst=3".parse()?;
/// assert!(DecoderSize::of(&code).is_some_and(|size| size.is_algebraic && size.gates < 15 * 4096));
/// # Ok::<(), burst_generate::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecoderSize {
    /// The number of two-input gates. `cargo xtask hardware` holds this within a third of what Yosys counts.
    pub gates: u64,
    /// Whether it is the paper's decoder, and not one that matches every pattern.
    pub is_algebraic: bool,
}

impl DecoderSize {
    /// `None` past the [`limits`](crate::limits) of a combinational circuit.
    pub fn of(code: &Code) -> Option<Self> {
        super::check_size(code).ok()?;
        let method = DecoderMethod::smallest(code);
        let is_algebraic = matches!(method, DecoderMethod::Algebraic(_));
        Some(Self { gates: method.gates(code), is_algebraic })
    }
}
