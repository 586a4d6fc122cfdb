//! What the SystemVerilog files share.

use super::wrap;
use anyhow::{Result, ensure};
use burst_codes::Code;
use burst_codes::bitvec::prelude::*;
use std::collections::BTreeMap;

const CELL_LIMIT: u64 = 1 << 14;
const PATTERN_LIMIT: u128 = 1 << 24;

/// Errors that are shifts of one another: the distances of their cells from the first, and each first cell.
pub(super) type Kinds = BTreeMap<Vec<u64>, BitVec>;

pub(super) fn kinds(code: &Code) -> Result<Kinds> {
    let (cells, patterns) = (code.cells(), code.bursts().count());
    ensure!(
        cells <= CELL_LIMIT && patterns <= PATTERN_LIMIT,
        "a combinational decoder needs a few gates for each pattern, so the limit is {CELL_LIMIT} cells and \
         2^24 patterns; this code has {cells} cells and {patterns} patterns"
    );
    let mut kinds = Kinds::new();
    for burst in code.bursts().iter().skip(1) {
        let first = burst.cells()[0];
        let steps = burst.cells().iter().map(|cell| cell - first).collect();
        kinds.entry(steps).or_insert_with(|| bitvec![0; cells as usize]).set(first as usize, true);
    }
    Ok(kinds)
}

/// Digits in groups of four; a wide value is a concatenation with a line for each 256 bits.
pub(super) fn literal(bits: &BitSlice) -> String {
    let piece = |bits: &BitSlice| {
        let group =
            |bits: &BitSlice| format!("{:01$x}", bits.load_le::<u16>(), bits.len().div_ceil(4));
        format!(
            "{}'h{}",
            bits.len(),
            bits.chunks(16).rev().map(group).collect::<Vec<_>>().join("_")
        )
    };
    if bits.len() <= 256 {
        piece(bits)
    } else {
        concatenation(bits.chunks(256).rev().map(piece).collect())
    }
}

/// The top item comes first.
pub(super) fn concatenation(items: Vec<String>) -> String {
    match &items[..] {
        [only] => only.clone(),
        _ if items.iter().map(|item| item.len() + 2).sum::<usize>() < 60 => {
            format!("{{{}}}", items.join(", "))
        }
        _ => format!("{{\n{}\n  }}", wrap("    ", ", ", items)),
    }
}

/// The bits of named signals, given lowest first, with runs merged into slices.
pub(super) fn gather(bits: &[(&str, u64)]) -> String {
    let slice = |run: &[(&str, u64)]| match run {
        [(name, low), .., (_, high)] => format!("{name}[{high}:{low}]"),
        _ => format!("{}[{}]", run[0].0, run[0].1),
    };
    concatenation(bits.chunk_by(|a, b| (a.0, a.1 + 1) == *b).rev().map(slice).collect())
}

/// Whether check bit `check` is stored inverted.
pub(super) fn is_inverted(code: &Code, check: u32) -> bool {
    code.inverted_checks().unbounded_shr(check) & 1 == 1
}
