//! Templates and line breaks.

use std::fmt::{self, Display};

/// The width that lists are wrapped to.
const LINE_WIDTH: usize = 100;

/// Each key of a template with its value.
pub(crate) type Values<'a> = [(&'a str, &'a dyn Display)];

/// `template` with each `@KEY@` replaced. Values are never searched for keys.
pub(crate) fn fill(template: &str, values: &Values<'_>) -> String {
    let mut filled = String::new();
    let mut pieces = template.split('@');
    while let Some(text) = pieces.next() {
        filled += text;
        if let Some(key) = pieces.next() {
            let entry = values.iter().find(|(known, _)| *known == key);
            filled += &entry.expect("each key of a template has a value").1.to_string();
        }
    }
    filled
}

/// The items with `separator` between them, on lines that start with `indent`. The text is made
/// while it is written, since a table can be large.
pub(crate) fn wrap(
    indent: &str,
    separator: &str,
    items: impl Iterator<Item: AsRef<str>> + Clone,
) -> impl Display {
    fmt::from_fn(move |f| {
        f.write_str(indent)?;
        let mut width = indent.len();
        for (index, item) in items.clone().enumerate() {
            let item = item.as_ref();
            // An item needs space for the separators on both its sides.
            let fits = width + item.len() + 2 * separator.len() <= LINE_WIDTH;
            if index > 0 && fits {
                f.write_str(separator)?;
                width += separator.len();
            } else if index > 0 {
                write!(f, "{}\n{indent}", separator.trim_end())?;
                width = indent.len();
            }
            f.write_str(item)?;
            width += item.len();
        }
        Ok(())
    })
}

/// ASCII `text` cut into lines of up to `width` characters, each of which starts with `label`.
pub(crate) fn fold(label: &str, text: &str, width: usize) -> String {
    let pieces = text.as_bytes().chunks(width - label.len());
    pieces.map(|piece| format!("{label}{}\n", String::from_utf8_lossy(piece))).collect()
}

/// `text` as a comment. Each line starts with `mark`, which may be indented.
pub(crate) fn comment(mark: &str, text: &str) -> String {
    let marked = |line: &str| format!("{mark}{}{line}\n", if line.is_empty() { "" } else { " " });
    text.split('\n').map(marked).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_that_looks_like_a_key_stays_text() {
        assert_eq!(fill("@A@-@B@", &[("A", &"@B@"), ("B", &7)]), "@B@-7");
    }

    #[test]
    fn a_line_folds_only_past_the_width() {
        assert_eq!(fold("% ", "abc", 5), "% abc\n");
        assert_eq!(fold("% ", "abcd", 5), "% abc\n% d\n");
    }
}
