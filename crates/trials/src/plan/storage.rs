//! What `plan` says of how a codeword is stored: where its check bits are, and which are inverted.

use burst_codes::Code;
use serde::Serialize;
use std::fmt;

/// The text names the check cells only if they form at most so many runs.
const MOST_RUNS_SHOWN: usize = 8;

#[derive(Clone, Debug, Serialize)]
pub(super) struct Storage {
    check_cells: Vec<u64>,
    data_first: bool,
    /// Bit `j` belongs to check cell `j`.
    inverted_checks: u64,
    detects_dead_memory: bool,
    /// Whether the block of all ones is a codeword. It is not tried on a huge block.
    erased_is_clean: Option<bool>,
}

impl Storage {
    pub(super) fn of(code: &Code) -> Self {
        Self {
            check_cells: code.check_cells().to_vec(),
            data_first: code.has_data_first(),
            inverted_checks: code.inverted_checks(),
            detects_dead_memory: code.detects_dead_memory(),
            erased_is_clean: code.erased_is_codeword(),
        }
    }

    fn write_layout(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let describe = |run: &[u64]| match run {
            [first, .., last] => format!("{first} to {last}"),
            _ => run[0].to_string(),
        };
        let runs: Vec<String> =
            self.check_cells.chunk_by(|cell, next| cell + 1 == *next).map(describe).collect();
        let cells = match runs.len() {
            ..=MOST_RUNS_SHOWN => format!("cells {}", runs.join(", ")),
            _ => "scattered cells, which --json lists".into(),
        };
        if self.data_first {
            writeln!(f, "The data comes first, from cell 0, and the check bits are in {cells}.")
        } else {
            writeln!(f, "The check bits are in {cells}. The other cells hold the data.")
        }
    }
}

impl fmt::Display for Storage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_layout(f)?;
        if self.inverted_checks != 0 {
            let mask = self.inverted_checks;
            writeln!(f, "The check bits of the mask {mask:#x} are stored inverted.")?;
        }
        if self.detects_dead_memory {
            writeln!(f, "A block of all zeros or of all ones reads as uncorrectable.")?;
        }
        if self.erased_is_clean == Some(true) {
            writeln!(f, "A block of all ones, as in erased flash memory, reads as clean.")?;
        }
        Ok(())
    }
}
