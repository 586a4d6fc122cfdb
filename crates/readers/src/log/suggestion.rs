//! Drafts a rule for a log that is not understood.

use super::lines::Line;
use super::number::{is_time, numbers_in};
use super::{Fault, LogError, Role, names, pairs};
use crate::text::regex;

/// Enough for the rows to outnumber the banners among them.
const COMPARED_LINES: usize = 256;
/// A longer line is no row that anyone would write a rule for.
const LONGEST_LINE: usize = 500;

/// The draft for the commonest kind of line with many numbers, if the error is one of layout.
pub(super) fn rule_after(error: &LogError, lines: &[Line]) -> Option<String> {
    let rule_may_help = match error {
        LogError::Line { fault, .. } => is_of_layout(fault),
        _ => matches!(error, LogError::NoRows),
    };
    let short = lines.iter().filter(|line| rule_may_help && line.text.len() <= LONGEST_LINE);
    let drafts: Vec<_> = short.filter_map(|line| draft(&line.text)).take(COMPARED_LINES).collect();
    let alike = |rule: &String| drafts.iter().filter(|(other, _)| other == rule).count();
    let best = drafts.iter().rev().max_by_key(|(rule, groups)| alike(rule) * groups * groups);
    best.map(|(rule, _)| rule.clone())
}

/// Whether the fault suggests that the line was split wrongly, and not that a number is wrong.
fn is_of_layout(fault: &Fault) -> bool {
    use Fault::{Continued, Disagrees, Fields, Missing, NoNumber, OtherForm, Repeated, Roles};
    matches!(fault, Roles(_) | Fields { .. } | OtherForm | NoNumber(_) | Disagrees(_))
        || matches!(fault, Missing(_) | Repeated(_) | Continued(_))
}

/// The line with a group for each number, and the count of those.
fn draft(line: &str) -> Option<(String, usize)> {
    let (mut rule, mut groups, mut end) = (String::new(), Vec::new(), 0);
    for number in numbers_in(line) {
        let before = &line[std::mem::replace(&mut end, number.end())..number.start()];
        if is_time(number.as_str()) {
            rule.extend(groups.first().map(|_| literal(before) + r"\S+?"));
            continue;
        }
        let name = group_name(&format!("{before}{}", number.as_str()), &groups);
        rule += &literal(if groups.is_empty() { last_word(before) } else { before });
        rule += &name.as_ref().map_or(r"(\w+)".into(), |name| format!(r"(?<{name}>\w+)"));
        groups.push(name);
    }
    (!groups.is_empty()).then_some((rule, groups.len()))
}

/// For the number at the end of `text`, if its label has a role that no earlier group has.
fn group_name(text: &str, earlier: &[Option<String>]) -> Option<String> {
    let label = pairs::of(text).last()?.label();
    let has = |name: &str| earlier.iter().flatten().any(|one| one == name);
    let name = match names::column(&label).role {
        Role::Ignored => return None,
        Role::Run => label.to_lowercase().replace(|c: char| !c.is_ascii_alphabetic(), "_"),
        Role::Word if !has("frame") => "addr".into(),
        role => role.names().1.into(),
    };
    (!has(&name)).then_some(name)
}

fn last_word(text: &str) -> &str {
    regex!(r"[[:alpha:]_]+[ =:#]*$").find(text).map_or("", |word| word.as_str())
}

/// Matches `text`, with any words that hold digits. It has nothing that a shell's quotes would change.
fn literal(text: &str) -> String {
    let pattern = |piece: regex::Match<'_>| match piece.as_str() {
        " " => " ".into(),
        piece if piece.starts_with(char::is_whitespace) => r"\s+".into(),
        piece if piece.contains(|c: char| c.is_ascii_digit()) => r"\w+".into(),
        piece if piece.contains(|c: char| !c.is_ascii_graphic() || "'\"".contains(c)) => ".".into(),
        "-" | "#" | "&" | "~" => piece.as_str().into(),
        piece => regex::escape(piece),
    };
    regex!(r"\s+|[[:word:]]+|.").find_iter(text).map(pattern).collect()
}
