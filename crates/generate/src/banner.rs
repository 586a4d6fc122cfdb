//! The comment that every source file opens with.

use crate::text::{fold, wrap};
use crate::{Options, inversion};
use burst_codes::Code;

/// The longest line that C99 promises to take. Icarus Verilog fails on a comment of 16 KiB.
const LONGEST_LINE: usize = 4095;
/// The mark of Verilog and C. That of VHDL is as long.
const COMMENT_MARK: &str = "// ";
const SPEC_LABEL: &str = "Spec: ";

/// Its text without comment marks. `about` describes the contents of this file.
pub(crate) fn text(code: &Code, options: &Options, about: Option<&str>) -> String {
    let mut spec = fold(SPEC_LABEL, &code.spec(), LONGEST_LINE - COMMENT_MARK.len());
    if spec.lines().count() > 1 {
        spec += "The spec is these lines joined, without their labels.\n";
    }
    let (cells, data_bits, check_bits) = (code.cells(), code.data_bits(), code.check_bits());
    let mut sizes = format!(
        "{cells} cells = {data_bits} data bits + {check_bits} check bits. Cells are numbered with the \
         last axis fastest."
    );
    if code.has_data_first() {
        sizes += "\nThe data bits are the first cells, and the check bits follow them.";
    }
    let mut paragraphs = vec![spec.trim_end().into(), format!("{}\n{sizes}", guarantee(code))];
    paragraphs.extend(about.map(String::from));
    for note in options.notes(code) {
        paragraphs.push(format!("{}.", wrap("", " ", format!("Note: {note}").split(' '))));
    }
    let detect_only = if code.is_detect_only() { " --detect-only" } else { "" };
    paragraphs.push(format!(
        "Do not edit it. `burst generate` writes it again from the spec, with\n--code SPEC{detect_only} {}",
        options.as_flags().join(" ")
    ));
    paragraphs.join("\n\n")
}

fn guarantee(code: &Code) -> String {
    let shape = code.shape();
    let mut lines = Vec::new();
    if code.is_detect_only() {
        lines.push(format!("Guarantee: changes nothing, and flags every block of {shape} cells that is no codeword."));
        lines.push(format!("Always detected: {}.", code.always_detected()));
    } else {
        lines
            .push(format!("Guarantee: in each block of {shape} cells, corrects {}.", code.model()));
        lines.extend(code.guarantees());
        lines.push("Any other error is either flagged or miscorrected.".into());
    }
    let mask = code.inverted_checks();
    if mask != 0 {
        lines.push(format!("The check bits of the mask {mask:#x} are stored inverted; its bit 0 is the first check cell."));
    }
    if code.detects_dead_memory() {
        lines.push("All zeros and all ones read as uncorrectable.".into());
    } else if inversion::suits_erased_memory(code) {
        lines.push("All ones is a codeword, so erased memory reads as clean.".into());
    }
    lines.join("\n")
}
