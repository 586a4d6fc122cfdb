//! The comment that every source file opens with.

use crate::text::wrap;
use burst_codes::Code;

/// The longest line that C99 promises to take. Icarus Verilog fails on a comment of 16 KiB.
const LONGEST_LINE: usize = 4095;
/// Every language has two characters and a space for it.
const COMMENT_MARK: &str = "// ";
const SPEC_LABEL: &str = "Spec: ";

/// Its lines without their comment marks. `about` tells of this file's own contents.
pub(crate) fn lines(code: &Code, about: &[String]) -> Vec<String> {
    let spec = code.spec();
    let pieces = spec.as_bytes().chunks(LONGEST_LINE - COMMENT_MARK.len() - SPEC_LABEL.len());
    let mut lines: Vec<String> =
        pieces.map(|piece| format!("{SPEC_LABEL}{}", String::from_utf8_lossy(piece))).collect();
    if lines.len() > 1 {
        lines.push("The spec is these lines joined, without their labels.".into());
    }
    lines.push(String::new());

    lines.extend(guarantee(code));
    lines.push(format!(
        "{} cells = {} data bits + {} check bits. Cells are numbered with the last axis fastest.",
        code.cells(),
        code.data_bits(),
        code.check_bits()
    ));
    lines.push(String::new());
    if !about.is_empty() {
        lines.extend_from_slice(about);
        lines.push(String::new());
    }
    lines
}

/// A paragraph of a banner.
pub(crate) fn note(text: &str) -> String {
    format!("{}.\n", wrap("", " ", ["Note:"].into_iter().chain(text.split(' '))))
}

/// The last lines of a banner. `options` are those of the command that are not in the spec.
pub(crate) fn origin(code: &Code, options: &[String]) -> [String; 2] {
    let detect_only = if code.is_detect_only() { " --detect-only" } else { "" };
    [
        "Do not edit it. `burst generate` writes it again from the spec, with".into(),
        format!("--code SPEC{detect_only} {}", options.join(" ")),
    ]
}

fn guarantee(code: &Code) -> Vec<String> {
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
    if code.inverted_checks() != 0 {
        lines.push("All zeros and all ones read as uncorrectable.".into());
    }
    lines
}

/// For C. `options` are as for [`origin`].
pub(crate) fn banner(code: &Code, options: &[String]) -> String {
    lines(code, &[])
        .iter()
        .chain(&origin(code, options))
        .map(|line| format!("{}\n", format!("{COMMENT_MARK}{line}").trim_end()))
        .collect()
}
