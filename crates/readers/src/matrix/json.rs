//! Picks the key of a JSON object that holds the parity-check matrix.

use super::error::{Parsed, TextError, end_of, quote, refuse};
use crate::text::regex;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::fmt;

/// Names of the parity-check matrix, in lower case and without separators. `parity_matrix` is not
/// among them, since it often means only the part beside the identity.
const PARITY_CHECK_NAMES: [&str; 9] = [
    "h",
    "hmat",
    "hmatrix",
    "matrixh",
    "pcm",
    "checkmatrix",
    "paritycheck",
    "paritychecks",
    "paritycheckmatrix",
];
const GENERATOR_NAMES: [&str; 7] =
    ["g", "gmat", "gmatrix", "matrixg", "gen", "generator", "generatormatrix"];
const MASK_ADVICE: &str = "write masks as strings like \"0x5B\"";
/// Each level of nesting reads its text again, so the levels are limited.
const DEEPEST: usize = 16;
/// A refusal lists this many keys.
const KEYS_LISTED: usize = 12;

/// A value that is neither an object nor a list of objects.
pub(super) struct Field<'text> {
    /// The keys that lead to it, the outermost first. An item of a list has its index as its key.
    path: Vec<String>,
    pub(super) value: &'text str,
}

/// Whether the text starts with a key and its colon, unlike C's `{"101", "011"}`.
pub(super) fn is_object(text: &str) -> bool {
    regex!(r#"^\s*\{\s*"([^"\\]|\\.)*"\s*:"#).is_match(text)
}

/// The only matrix whose name says that it is the parity-check matrix, or else the only matrix.
pub(super) fn pick(text: &str) -> Parsed<'_, Field<'_>> {
    let mut fields = Vec::new();
    collect(text, &[], &mut fields)?;
    let is_named = |field: &Field<'_>| field.has_name(&PARITY_CHECK_NAMES);
    let (mut matrices, others): (Vec<_>, Vec<_>) = fields.into_iter().partition(Field::is_matrix);

    if matrices.iter().any(is_named) {
        matrices.retain(is_named);
    } else if let Some(field) = others.iter().find(|field| is_named(field) && !field.is_number()) {
        return refuse(
            field.value,
            format!("the key {} holds no list of rows; {MASK_ADVICE}", keys([field])),
        );
    }
    let reason = match &matrices[..] {
        [] if others.is_empty() => "the JSON object holds no matrix".into(),
        [] => format!(
            "the JSON object holds no list of rows; its keys are {}; {MASK_ADVICE}",
            keys(&others)
        ),
        [only] if only.has_name(&GENERATOR_NAMES) && !is_named(only) => format!(
            "the only matrix, {}, is named as a generator matrix; give the parity-check matrix",
            keys([only])
        ),
        [_] => return Ok(matrices.remove(0)),
        _ => format!(
            "the keys {} each hold a matrix; name the parity-check matrix \"H\", and no other",
            keys(&matrices)
        ),
    };
    refuse(matrices.first().map_or(text, |field| field.value), reason)
}

impl Field<'_> {
    /// Its path, like `code.H`.
    pub(super) fn key(&self) -> String {
        self.path.join(".")
    }

    fn has_name(&self, names: &[&str]) -> bool {
        let letters = |key: &String| key.replace(['_', '-', ' '], "").to_ascii_lowercase();
        self.path.iter().any(|key| names.contains(&letters(key).as_str()))
    }

    /// A list of lists, or of strings that start like rows or masks.
    fn is_matrix(&self) -> bool {
        regex!(r#"(?i)^\[\s*(\[|"([0-9]|[0-9a-f_]{2,}"))"#).is_match(self.value)
    }

    fn is_number(&self) -> bool {
        self.value.starts_with(|first: char| first.is_ascii_digit())
    }
}

fn keys<'a>(fields: impl IntoIterator<Item = &'a Field<'a>>) -> String {
    let mut fields = fields.into_iter();
    let listed: Vec<String> =
        fields.by_ref().take(KEYS_LISTED).map(|field| quote(&field.key())).collect();
    listed.join(", ") + if fields.next().is_some() { " and more" } else { "" }
}

fn collect<'text>(
    value: &'text str,
    path: &[String],
    fields: &mut Vec<Field<'text>>,
) -> Parsed<'text, ()> {
    if path.len() > DEEPEST {
        return refuse(value, format!("the JSON is nested more than {DEEPEST} levels deep"));
    }
    let members = if value.trim_start().starts_with('{') {
        let mut parser = serde_json::Deserializer::from_str(value);
        parser.deserialize_map(Members).and_then(|members| parser.end().map(|()| members))
    } else if regex!(r"^\[\s*\{").is_match(value) {
        let numbered = |(index, item): (usize, _)| (index.to_string(), item);
        let items = serde_json::from_str::<Vec<&RawValue>>(value);
        items.map(|items| items.into_iter().enumerate().map(numbered).collect())
    } else {
        fields.push(Field { path: path.to_vec(), value });
        return Ok(());
    };
    for (key, member) in members.map_err(|error| malformed(value, &error))? {
        // A long key would be copied for each field under it.
        collect(member.get(), &[path, &[crate::text::excerpt(&key)]].concat(), fields)?;
    }
    Ok(())
}

fn malformed<'text>(text: &'text str, error: &serde_json::Error) -> TextError<'text> {
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or(end_of(text));
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or(&message);
    TextError::new(line, format!("the JSON is malformed: {cause}"))
}

/// Gives the members of an object. A map would keep only one of two with the same key.
struct Members;

impl<'text> Visitor<'text> for Members {
    type Value = Vec<(String, &'text RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'text>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}
