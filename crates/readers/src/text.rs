//! What both readers know of text: how to quote it, and what a spreadsheet does to it.

/// The characters of the user's text that a message repeats.
const EXCERPT_CHARACTERS: usize = 50;
/// A spreadsheet keeps this many digits of a number, and turns the rest into zeros.
pub(crate) const SPREADSHEET_DIGITS: usize = 15;

/// A regular expression that is compiled at its first use.
macro_rules! regex {
    ($pattern:expr) => {{
        static COMPILED: std::sync::LazyLock<regex::Regex> =
            std::sync::LazyLock::new(|| regex::Regex::new($pattern).expect("it is valid"));
        &*COMPILED
    }};
}
pub(crate) use regex;

pub(crate) fn excerpt(text: &str) -> String {
    text.chars().take(EXCERPT_CHARACTERS).collect()
}

/// Where `part`, a slice of `text`, starts in it.
pub(crate) fn offset(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}

/// Whether it starts with what a spreadsheet puts in a cell that failed, which looks like a comment.
pub(crate) fn is_spreadsheet_error(text: &str) -> bool {
    regex!(r"^#(N/A|VALUE!|REF!|NUM!|NAME\?|DIV/0!|NULL!)").is_match(text)
}

/// Whether a spreadsheet has shortened the number to the like of `4.29E+09` or `4,29E+09`.
pub(crate) fn is_rounded(field: &str) -> bool {
    regex!(r"^[0-9.,]{1,15}[Ee]\+").is_match(field)
}
