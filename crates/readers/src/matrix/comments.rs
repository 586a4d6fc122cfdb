//! Removes what is no part of the matrix, and keeps every line in its place.

use super::error::{Parsed, quote, refuse};
use crate::text::{is_spreadsheet_error, regex};

const BLOCK_START: &str = "/*";
const BLOCK_END: &str = "*/";
/// MATLAB's block comment, whose marks stand on lines of their own.
const MATLAB_BLOCK_START: &str = "%{";
const MATLAB_BLOCK_END: &str = "%}";
/// Lines with which C chooses between rows.
const CONDITIONALS: [&str; 3] = ["#if ", "#ifdef ", "#ifndef "];
/// Old Windows tools end a file with it.
pub(super) const CONTROL_Z: char = '\x1a';

/// Stands for a line that held only a comment. It is white space, but unlike an empty line it does
/// not separate two matrices.
pub(super) const PLACEHOLDER: &str = "\x0b";

pub(super) fn remove(text: &str) -> Parsed<'_, String> {
    let mut content = String::with_capacity(text.len());
    let mut open_block = None;
    for line in text.trim_end_matches(CONTROL_Z).lines() {
        let kept = without_comments(line, &mut open_block)?;
        let is_only_comment = kept.trim().is_empty() && kept != line;
        content.push_str(if is_only_comment { PLACEHOLDER } else { &kept });
        content.push('\n');
    }
    match open_block {
        Some(block) => refuse(block.start, "this comment is never closed"),
        None => Ok(content),
    }
}

struct OpenComment<'text> {
    start: &'text str,
    end_mark: &'static str,
}

fn without_comments<'text>(
    line: &'text str,
    open_block: &mut Option<OpenComment<'text>>,
) -> Parsed<'text, String> {
    let mut kept = String::new();
    if open_block.is_none() {
        if line.trim() == MATLAB_BLOCK_START {
            *open_block = Some(OpenComment { start: line, end_mark: MATLAB_BLOCK_END });
        } else if is_horizontal_line(line) || is_separator_hint(line) {
            return Ok(kept);
        }
    }

    let mut rest = line;
    loop {
        if let Some(block) = open_block {
            let Some((_, after)) = rest.split_once(block.end_mark) else { return Ok(kept) };
            *open_block = None;
            kept.push(' ');
            rest = after;
        }
        let (before, comment) = rest.split_at(comment_start(rest));
        kept.push_str(before);
        let Some(inside) = comment.strip_prefix(BLOCK_START) else {
            check_is_comment(before, comment)?;
            // A spreadsheet puts a comment in quotes if it holds a separator.
            return Ok(if kept.trim() == "\"" { String::new() } else { kept });
        };
        *open_block = Some(OpenComment { start: comment, end_mark: BLOCK_END });
        rest = inside;
    }
}

fn comment_start(text: &str) -> usize {
    regex!(r"#|//|%|--|/\*").find(text).map_or(text.len(), |mark| mark.start())
}

fn check_is_comment<'text>(before: &str, comment: &'text str) -> Parsed<'text, ()> {
    // As a comment, it would take the rest of its row with it.
    if is_spreadsheet_error(comment) {
        return refuse(comment, format!("{} is a spreadsheet's error", quote(comment)));
    }
    if CONDITIONALS.iter().any(|conditional| comment.starts_with(conditional)) {
        return refuse(comment, "the preprocessor may leave rows out; keep only the matrix");
    }
    if comment.starts_with('%') && before.ends_with(|last: char| last.is_ascii_digit()) {
        return refuse(comment, "this may be a percentage; put a space before a comment");
    }
    Ok(())
}

/// A line between blocks of rows, such as Sage's `[---+---]`.
fn is_horizontal_line(line: &str) -> bool {
    let line = line.trim();
    let inside = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(line);
    inside.contains("--") && inside.chars().all(|stroke| "-+| ".contains(stroke))
}

/// Excel's `sep=;`. The rows show their separator anyway.
fn is_separator_hint(line: &str) -> bool {
    regex!(r#"^"*(?i-u:sep)=[,;\t| "]*$"#).is_match(line)
}
