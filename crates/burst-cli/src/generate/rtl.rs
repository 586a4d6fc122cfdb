//! The SystemVerilog encoder and decoder.

use super::basis::Basis;
use super::verilog::{Kinds, concatenation, gather, is_inverted, literal};
use super::{banner, wrap};
use anyhow::Result;
use burst_codes::bitvec::prelude::*;
use burst_codes::{Code, Pattern};
use std::collections::BTreeSet;
use std::fmt::Write;

/// With more patterns, comparing slices of the syndrome once is far smaller than comparing all of it each time.
const DIRECT_PATTERNS: u128 = 600;
const SLICE_BITS: usize = 9;
const CELLS_PER_STATEMENT: usize = 64;

fn module(code: &Code, name: &str, ports: &[(&str, u64, &str)]) -> String {
    let port = |&(direction, width, name): &(&str, u64, &str)| {
        let range = if width == 0 { String::new() } else { format!("[{}:0]", width - 1) };
        format!("  {direction:<6} logic {range:<9} {name}")
    };
    let ports: Vec<String> = ports.iter().map(port).collect();
    format!("{}\nmodule {name} (\n{}\n);\n", banner(code), ports.join(",\n"))
}

fn parity(target: &str, row: usize, inverted: bool, signal: &str, mask: &BitSlice) -> String {
    let operator = if inverted { "~^" } else { "^" };
    format!("  assign {target}[{row}] = {operator}({signal} & {});\n", literal(mask))
}

fn data_cells(code: &Code) -> impl Iterator<Item = u64> {
    (0..).map_while(|bit| code.data_cell(bit))
}

pub(super) fn encoder(code: &Code, name: &str) -> Result<String> {
    let ports = [("input", code.data_bits(), "data_i"), ("output", code.cells(), "code_o")];
    let mut text = module(code, &format!("{name}_enc"), &ports);
    let sums = data_cells(code)
        .map(|cell| Ok(code.check_bits_for(code.column(cell)?)))
        .collect::<Result<Vec<_>>>()?;
    writeln!(text, "\n  logic [{}:0] checks;\n", code.check_bits() - 1)?;
    for check in 0..code.check_bits() {
        let mask: BitVec = sums.iter().map(|sum| sum.bit(check)).collect();
        text += &parity("checks", check as usize, is_inverted(code, check), "data_i", &mask);
    }
    let mut sources = vec![("", 0); code.cells() as usize];
    (0..).zip(data_cells(code)).for_each(|(bit, cell)| sources[cell as usize] = ("data_i", bit));
    (0..)
        .zip(code.check_cells())
        .for_each(|(check, &cell)| sources[cell as usize] = ("checks", check));
    writeln!(
        text,
        "\n  // Bit x of the codeword is cell x.\n  assign code_o = {};\n\nendmodule",
        gather(&sources)
    )?;
    Ok(text)
}

pub(super) fn decoder(code: &Code, name: &str, kinds: &Kinds) -> Result<String> {
    let (top, rows) = (code.cells() - 1, code.check_bits());
    let ports = [
        ("input", code.cells(), "code_i"),
        ("output", code.data_bits(), "data_o"),
        ("output", rows.into(), "syndrome_o"),
        ("output", 0, "corrected_o"),
        ("output", 0, "uncorrectable_o"),
    ];
    let mut text = module(code, &format!("{name}_dec"), &ports);
    let basis = Basis::new(code)?;
    write_syndrome(&mut text, code, &basis)?;

    let mut matcher = Matcher {
        rows: &basis.rows,
        is_direct: code.bursts().count() <= DIRECT_PATTERNS,
        slices: BTreeSet::new(),
    };
    let mut hits = String::new();
    for (index, (steps, places)) in kinds.iter().enumerate() {
        writeln!(hits, "\n{}  logic [{top}:0] hit{index};", drawing(code, steps, places)?)?;
        for (low, chunk) in
            (0..).step_by(CELLS_PER_STATEMENT).zip(places.chunks(CELLS_PER_STATEMENT))
        {
            let terms = chunk
                .iter()
                .by_vals()
                .enumerate()
                .rev()
                .map(|(at, fits)| fits.then(|| matcher.term(steps, low + at)));
            let terms: Vec<Option<String>> = terms.collect();
            let runs = terms.chunk_by(|a, b| a.is_none() && b.is_none());
            let items =
                runs.map(|run| run[0].clone().unwrap_or_else(|| format!("{}'b0", run.len())));
            writeln!(
                hits,
                "  assign hit{index}[{}:{low}] = {};",
                low + chunk.len() - 1,
                concatenation(items.collect())
            )?;
        }
    }
    matcher.declare(&mut text)?;
    writeln!(
        text,
        "\n  // Bit x of a hit vector is set when its pattern, starting at cell x, has this syndrome.{hits}"
    )?;

    let shifted = |index: usize, step: u64| {
        if step == 0 { format!("hit{index}") } else { format!("(hit{index} << {step})") }
    };
    let flips = kinds
        .keys()
        .enumerate()
        .flat_map(|(index, steps)| steps.iter().map(move |&step| shifted(index, step)));
    let repaired = |cells: &mut dyn Iterator<Item = u64>| {
        gather(&cells.map(|cell| ("repaired", cell)).collect::<Vec<_>>())
    };
    write!(
        text,
        "  logic [{top}:0] flips, repaired;
  assign flips =\n{};
  assign repaired = code_i ^ flips;

  assign data_o = {};
  assign corrected_o =\n{};
  assign uncorrectable_o = (|syndrome) & ~corrected_o;

  logic unused_checks;
  assign unused_checks = ^{};

endmodule\n",
        wrap("    ", " | ", flips),
        repaired(&mut data_cells(code)),
        wrap("    ", " | ", (0..kinds.len()).map(|index| format!("(|hit{index})"))),
        repaired(&mut code.check_cells().iter().copied()),
    )?;
    Ok(text)
}

fn write_syndrome(text: &mut String, code: &Code, basis: &Basis) -> Result<()> {
    writeln!(
        text,
        "\n  // The parity checks, in a basis chosen for small XOR trees.\n  logic [{}:0] syndrome;",
        basis.rows.len() - 1
    )?;
    for (index, row) in basis.rows.iter().enumerate() {
        let inverted = (0..)
            .zip(code.check_cells())
            .filter(|&(check, &cell)| is_inverted(code, check) && row[cell as usize]);
        *text += &parity("syndrome", index, inverted.count() % 2 == 1, "code_i", row);
    }
    *text += "\n  // The same in the basis of the library and of `burst matrix`.\n";
    match &basis.to_library {
        Some(sums) => text.extend(
            sums.iter()
                .enumerate()
                .map(|(row, sum)| parity("syndrome_o", row, false, "syndrome", sum)),
        ),
        None => *text += "  assign syndrome_o = syndrome;\n",
    }
    Ok(())
}

/// A comment that shows the first error of a kind.
fn drawing(code: &Code, steps: &[u64], places: &BitSlice) -> Result<String> {
    let first = places.first_one().unwrap_or(0) as u64;
    let pattern =
        Pattern::new(steps.iter().filter_map(|step| code.shape().coordinates(first + step)))?;
    let grid = if pattern.extent().cells() <= 64 {
        pattern.to_string()
    } else {
        format!("cells x + {steps:?}")
    };
    Ok(grid.lines().map(|line| format!("  // {line}\n")).collect())
}

/// Writes the tests for given syndromes.
struct Matcher<'a> {
    rows: &'a [BitVec],
    is_direct: bool,
    /// The index and the value of each slice that some test uses.
    slices: BTreeSet<(usize, u16)>,
}

impl Matcher<'_> {
    fn slice_bits(&self) -> usize {
        self.rows.len().div_ceil(self.rows.len().div_ceil(SLICE_BITS).max(2))
    }

    fn term(&mut self, steps: &[u64], first: usize) -> String {
        let bit =
            |row: &BitVec| steps.iter().fold(false, |sum, &step| sum ^ row[first + step as usize]);
        let syndrome: BitVec = self.rows.iter().map(bit).collect();
        if self.is_direct {
            return format!("syndrome == {}", literal(&syndrome));
        }
        let slices: Vec<(usize, u16)> =
            syndrome.chunks(self.slice_bits()).map(|slice| slice.load_le()).enumerate().collect();
        self.slices.extend(&slices);
        slices
            .iter()
            .rev()
            .map(|(index, value)| format!("s{index}_{value:03x}"))
            .collect::<Vec<_>>()
            .join(" & ")
    }

    fn declare(&self, text: &mut String) -> Result<()> {
        if !self.is_direct {
            *text += "\n  // sN_V is set when slice N of the syndrome has the value V.\n";
        }
        for &(index, value) in &self.slices {
            let low = index * self.slice_bits();
            let width = self.slice_bits().min(self.rows.len() - low);
            writeln!(
                text,
                "  wire s{index}_{value:03x} = syndrome[{}:{low}] == {width}'h{value:x};",
                low + width - 1
            )?;
        }
        Ok(())
    }
}
