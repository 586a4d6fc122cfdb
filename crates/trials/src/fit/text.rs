//! A fit as text, and as a pattern file.

use super::found::{Fit, FittedCode, RankedShape};
use crate::counts::Row;
use crate::plane::rows_and_columns;
use burst_codes::text::counted;
use std::fmt;

/// The columns that the drawings of one line may fill.
const LINE_WIDTH: usize = 96;
/// A taller shape is given in words.
const DRAWN_ROWS: u64 = 9;
const GAP: &str = "   ";

impl Fit {
    /// The shapes of the recommended code, for [`Pattern::parse_all`](burst_codes::Pattern::parse_all).
    pub fn pattern_file(&self) -> String {
        let FittedCode { code, shapes, .. } = self.recommended();
        let drawn = |RankedShape { pattern, blocks }: &RankedShape| {
            format!("\n// {}\n{pattern}", counted(*blocks, "block"))
        };
        let drawings: String = self.shapes[..*shapes].iter().map(drawn).collect();
        format!("// The shapes that {} check bits correct.\n\n#\n{drawings}", code.check_bits())
    }

    fn write_table(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{:<21}{:>4}{:>7}{:>22}{:>22}{:>22}",
            "code", "bits", "shapes", "corrected", "detected", "miscorrected"
        )?;
        for fitted in &self.codes {
            let mark = if std::ptr::eq(fitted, self.recommended()) { ", recommended" } else { "" };
            write_row(f, &format!("fitted{mark}"), &fitted.shapes.to_string(), &fitted.held_out)?;
        }
        self.baselines.iter().try_for_each(|row| write_row(f, row.name, "", row))
    }
}

impl fmt::Display for Fit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(evidence) = &self.row_evidence {
            writeln!(f, "{evidence}\n")?;
        }
        let blocks = counted(self.codes[0].held_out.blocks, "block");
        writeln!(f, "Of {blocks} hit, {} had more than one flip.", self.bursts)?;
        if self.has_too_few_bursts() {
            writeln!(
                f,
                "Those are too few events to rank the shapes: common ones may be missing."
            )?;
        }
        writeln!(
            f,
            "\nPercent of the blocks, each held out of the fit that decoded it, with 95% intervals:"
        )?;
        self.write_table(f)?;
        writeln!(
            f,
            "Interleaving takes {} words in a block to match the recommended code.",
            self.interleaved_words
        )?;
        if let Some(Row { name, .. }) = self.baseline_as_good() {
            writeln!(
                f,
                "On these logs, {name} corrects as much with no more check bits. Prefer it."
            )?;
        }
        if self.recommended().code.doubles().is_none() {
            writeln!(
                f,
                "With no guarantee for double errors, a fitted code may miscorrect two distant flips."
            )?;
        }

        let mut before = 0;
        for FittedCode { code, shapes, .. } in &self.codes {
            let what = match (before, *shapes) {
                (_, 0) => "no shape of several flips is listed",
                (0, _) => "single flips and these shapes, each with its blocks",
                _ => "these too",
            };
            writeln!(f, "\n{} check bits: {what}", code.check_bits())?;
            write_drawings(f, &self.shapes[before..*shapes])?;
            writeln!(f, "  {}", code.spec())?;
            before = *shapes;
        }
        Ok(())
    }
}

fn write_row(f: &mut fmt::Formatter<'_>, name: &str, shapes: &str, row: &Row) -> fmt::Result {
    write!(f, "{name:<21}{:>4}{shapes:>7}", row.check_bits)?;
    for (count, [low, high]) in [
        (row.corrected, row.intervals.corrected),
        (row.detected, row.intervals.detected),
        (row.miscorrected, row.intervals.miscorrected),
    ] {
        let [share, low, high] =
            [count as f64 / row.blocks as f64, low, high].map(|share| 100.0 * share);
        write!(f, "{share:>8.2} {:>13}", format!("({low:.1}-{high:.1})"))?;
    }
    writeln!(f)
}

/// The lines of one shape under its count, all equally long.
fn drawing(RankedShape { pattern, blocks }: &RankedShape) -> Vec<String> {
    let [rows, columns] = rows_and_columns(pattern.extent());
    let is_drawn = rows <= DRAWN_ROWS && columns <= LINE_WIDTH as u64;
    let grid = if is_drawn {
        pattern.to_string()
    } else {
        format!("{} cells\nin {}", pattern.cells().len(), pattern.extent())
    };
    let lines: Vec<String> =
        [blocks.to_string()].into_iter().chain(grid.lines().map(String::from)).collect();
    let width = lines.iter().map(String::len).max().unwrap_or(0);
    lines.iter().map(|line| format!("{line:<width$}{GAP}")).collect()
}

/// Draws the shapes side by side, in as many bands as they need.
fn write_drawings(f: &mut fmt::Formatter<'_>, shapes: &[RankedShape]) -> fmt::Result {
    let mut drawings = shapes.iter().map(drawing).peekable();
    while let Some(first) = drawings.next() {
        let mut used = first[0].len();
        let mut band = vec![first];
        while let Some(next) = drawings.next_if(|next| used + next[0].len() <= LINE_WIDTH) {
            used += next[0].len();
            band.push(next);
        }
        for line in 0..band.iter().map(Vec::len).max().unwrap_or(0) {
            let piece = |one: &Vec<String>| {
                one.get(line).cloned().unwrap_or_else(|| " ".repeat(one[0].len()))
            };
            writeln!(f, "  {}", band.iter().map(piece).collect::<String>().trim_end())?;
        }
    }
    Ok(())
}
