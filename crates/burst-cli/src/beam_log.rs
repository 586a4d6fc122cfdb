//! Reads the log of a beam test: rows of address, value read, value written and, if given, read cycle.

use anyhow::{Context, Result, anyhow, bail, ensure};

const FLIP_LIMIT: u32 = 1 << 22;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Radix {
    Dec,
    Hex,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Upset {
    pub(crate) cycle: u64,
    pub(crate) address: u64,
    /// The bits of the word that differ.
    pub(crate) flips: u128,
}

fn loose_fields(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || ",;\"".contains(c)).filter(|field| !field.is_empty())
}

fn hex_digits(field: &str) -> Option<&str> {
    field.strip_prefix("0x").or_else(|| field.strip_prefix("0X"))
}

/// A spreadsheet's `#N/A` is a faulty value, not a comment.
fn is_comment(first_field: &str) -> bool {
    first_field
        .strip_prefix('#')
        .is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_uppercase()))
}

/// Whether a line is meant as a row, so that a faulty first row is not passed over as a title.
fn is_row(line: &str) -> bool {
    let is_number = |field: &&str| {
        hex_digits(field).is_some()
            || field.bytes().all(|c| c.is_ascii_hexdigit())
                && field.bytes().any(|c| c.is_ascii_digit())
    };
    let (fields, numbers) =
        (loose_fields(line).count(), loose_fields(line).filter(is_number).count());
    let first = loose_fields(line).next().unwrap_or_default();
    let words = fields - numbers;
    let is_mostly_numbers = numbers >= 2 && words <= if is_number(&first) { numbers } else { 1 };
    !is_comment(first) && (hex_digits(first).is_some() || is_mostly_numbers)
}

/// The rows of the log, each with its line number.
struct Table<'a> {
    body: &'a str,
    first_line: usize,
    delimiter: u8,
}

impl Table<'_> {
    fn fields(&self, record: &csv::StringRecord) -> Vec<String> {
        let fields = record.iter().filter(|field| self.delimiter != b' ' || !field.is_empty());
        let mut fields: Vec<String> = fields.take(64).map(String::from).collect();
        fields.truncate(
            fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1),
        );
        fields
    }

    fn rows(&self) -> impl Iterator<Item = Result<(usize, Vec<String>)>> {
        let mut reader = csv::ReaderBuilder::new();
        reader.has_headers(false).flexible(true).trim(csv::Trim::All).delimiter(self.delimiter);
        let rows = reader.from_reader(self.body.as_bytes()).into_records().map(|record| {
            let record = record?;
            // The reader's position is before any blank lines that it passed over.
            let (byte, line) =
                record.position().map_or((0, 1), |at| (at.byte() as usize, at.line() as usize));
            let blank = self.body.as_bytes()[byte..].iter().take_while(|&&c| c == b'\n').count();
            Ok((self.first_line + line - 1 + blank, self.fields(&record)))
        });
        rows.filter(|row| !matches!(row, Ok((_, fields)) if fields.first().is_none_or(|first| is_comment(first))))
    }

    /// The base of numbers without `0x`. One stray letter is a fault, not a sign of hexadecimal.
    fn guess_radix(&self, columns: &[usize]) -> Result<Radix> {
        let (mut rows, mut lettered, mut padded) = (0, 0, None);
        for row in self.rows() {
            let (line, fields) = row?;
            let bare = || {
                columns
                    .iter()
                    .filter_map(|&column| fields.get(column))
                    .filter(|f| f.bytes().all(|c| c.is_ascii_hexdigit()))
            };
            rows += 1;
            lettered +=
                usize::from(bare().any(|field| field.bytes().any(|c| c.is_ascii_alphabetic())));
            padded = padded.or(bare()
                .find(|f| f.starts_with('0') && f.bytes().any(|c| c != b'0'))
                .map(|f| (line, f.clone())));
        }
        match padded {
            _ if lettered >= 2 && 5 * lettered >= rows || lettered > 0 && padded.is_some() => {
                Ok(Radix::Hex)
            }
            Some((line, field)) => {
                bail!("line {line}: {field:?} could be decimal or hexadecimal; pass --radix")
            }
            None => Ok(Radix::Dec),
        }
    }
}

/// The columns of address, the two values and cycle. A header may name them in another order.
fn column_order(header: Option<&str>, delimiter: u8, width: usize) -> Result<Vec<usize>> {
    let header = header.unwrap_or_default().to_ascii_lowercase();
    let names: Vec<&str> =
        header.split(char::from(delimiter)).filter(|name| !name.trim().is_empty()).collect();
    let named = |word: &str| {
        names.iter().position(|name| name.contains(word)).filter(|_| names.len() == width)
    };
    ensure!(
        width != 3 || named("cycle").is_none(),
        "its header names a cycle, so it needs four columns"
    );
    let rank = |column| {
        if Some(column) == named("addr") {
            0
        } else {
            1 + usize::from(Some(column) == named("cycle"))
        }
    };
    let mut order: Vec<usize> = (0..width).collect();
    order.sort_by_key(|&column| rank(column));
    Ok(order)
}

fn number<T: TryFrom<u128>>(field: &str, radix: Radix) -> Result<T> {
    let (digits, radix) = hex_digits(field).map_or((field, radix), |digits| (digits, Radix::Hex));
    let value = u128::from_str_radix(digits, if radix == Radix::Hex { 16 } else { 10 }).ok();
    let shown: String = field.chars().take(50).collect();
    let hint =
        if radix == Radix::Dec { " (for hexadecimal without 0x, pass --radix hex)" } else { "" };
    value
        .and_then(|value| value.try_into().ok())
        .ok_or_else(|| anyhow!("{shown:?} is not a whole number in range{hint}"))
}

fn upset(fields: &[String], order: &[usize], radix: Radix, word_bits: u32) -> Result<Upset> {
    ensure!(
        fields.len() == order.len() && (3..=4).contains(&fields.len()),
        "it has {} fields; every row needs address, value read, value written and, in all rows or none, the cycle",
        fields.len()
    );
    let field = |role: usize| &fields[order[role]];
    let (read, written): (u128, u128) = (number(field(1), radix)?, number(field(2), radix)?);
    ensure!(
        (read | written).unbounded_shr(word_bits) == 0,
        "a value is wider than the {word_bits} bits of --word-bits"
    );
    let cycle = if fields.len() == 4 { number(field(3), radix)? } else { 0 };
    Ok(Upset { cycle, address: number(field(0), radix)?, flips: read ^ written })
}

/// `text` has `\n` for line ends.
pub(crate) fn parse(text: &str, word_bits: u32, radix: Option<Radix>) -> Result<Vec<Upset>> {
    let skipped = text.split_inclusive('\n').take_while(|line| !is_row(line));
    let (lines, bytes) =
        skipped.fold((0, 0), |(lines, bytes), line| (lines + 1, bytes + line.len()));
    let (preamble, body) = text.split_at(bytes);
    let first =
        body.lines().next().context("it has no row of address, value read and value written")?;
    let delimiter = [b';', b','].into_iter().find(|&c| first.as_bytes().contains(&c));
    // Tabs count as spaces, so that columns may be lined up with either.
    let (delimiter, body) = (delimiter.unwrap_or(b' '), body.replace('\t', " "));
    let table = Table { body: &body, first_line: lines + 1, delimiter };
    let width = table.rows().next().transpose()?.map_or(0, |(_, fields)| fields.len());
    let header = preamble.lines().rfind(|line| loose_fields(line).next().is_some());
    let order = column_order(
        header,
        if delimiter == b' ' && first.contains('\t') { b'\t' } else { delimiter },
        width,
    )?;
    let radix = radix.map_or_else(|| table.guess_radix(&order[..width.min(3)]), Ok)?;
    let (mut upsets, mut flips) = (Vec::new(), 0);
    for row in table.rows() {
        let (line, fields) = row?;
        let upset =
            upset(&fields, &order, radix, word_bits).with_context(|| format!("line {line}"))?;
        flips += upset.flips.count_ones();
        ensure!(flips <= FLIP_LIMIT, "line {line}: the log is above the limit of 2^22 flips");
        upsets.extend((upset.flips != 0).then_some(upset));
    }
    Ok(upsets)
}

#[cfg(test)]
mod tests {
    use super::parse;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn any_log_is_read_or_refused_with_a_reason(text in "([0-9afx#\" ]{0,4}[,;\t ]{0,2}){0,5}(\n([0-9]{1,3}[,; ]){3,4}){0,3}") {
            match parse(&text, 8, None) {
                Ok(upsets) => prop_assert!(upsets.len() <= text.lines().count() && upsets.iter().all(|upset| upset.flips < 256)),
                Err(error) => prop_assert!(error.to_string().starts_with("line ") || error.to_string().contains("no row")),
            }
        }
    }
}
