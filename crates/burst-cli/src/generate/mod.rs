//! Encoders and decoders in other languages.

mod basis;
mod c;
mod rtl;
mod testbench;
mod verilog;

use anyhow::{Result, ensure};
use burst_codes::Code;
use std::str::FromStr;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Language {
    /// A combinational encoder and decoder, and a testbench
    #[value(aliases = ["sv", "system-verilog"])]
    Systemverilog,
    /// One C99 header and source, with no heap
    C,
}

/// The only text of the user's that reaches generated code.
#[derive(Clone)]
pub(crate) struct Identifier(String);

impl FromStr for Identifier {
    type Err = anyhow::Error;

    fn from_str(name: &str) -> Result<Self> {
        let is_word = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        ensure!(
            is_word && name.starts_with(|c: char| !c.is_ascii_digit()) && name.len() <= 64,
            "it is no identifier: use up to 64 ASCII letters, digits and _, and start with no digit"
        );
        Ok(Self(name.into()))
    }
}

/// The name and the text of each file.
pub(crate) fn files(
    language: Language,
    code: &Code,
    Identifier(name): &Identifier,
) -> Result<Vec<(String, String)>> {
    Ok(match language {
        Language::Systemverilog => {
            let kinds = verilog::kinds(code)?;
            vec![
                (format!("{name}_enc.sv"), rtl::encoder(code, name)?),
                (format!("{name}_dec.sv"), rtl::decoder(code, name, &kinds)?),
                (format!("{name}_tb.sv"), testbench::testbench(code, name, &kinds)?),
            ]
        }
        Language::C => {
            let [header, source] = c::files(code, name)?;
            vec![(format!("{name}.h"), header), (format!("{name}.c"), source)]
        }
    })
}

/// The comment that every file opens with.
fn banner(code: &Code) -> String {
    let (shape, cells, data, checks) =
        (code.shape(), code.cells(), code.data_bits(), code.check_bits());
    let dead = if code.inverted_checks() == 0 {
        ""
    } else {
        "// All zeros and all ones read as uncorrectable.\n"
    };
    format!(
        "// Spec: {code}
//
// Guarantee: in each block of {shape} cells, corrects {}.
// Any other error is either flagged or miscorrected.
{dead}// {cells} cells = {data} data bits + {checks} check bits. Cells are numbered with the last axis fastest.
//
// Written by `burst generate`; regenerate it from the spec rather than editing it.
",
        code.model()
    )
}

/// Replaces each `@KEY@`. Identifiers and specs hold no `@`, so nothing is replaced twice.
fn fill(template: &str, values: &[(&str, &dyn std::fmt::Display)]) -> String {
    values.iter().fold(template.into(), |text: String, (key, value)| {
        text.replace(&format!("@{key}@"), &value.to_string())
    })
}

/// Items after `indent`, with `separator` between them, in lines of at most 100 characters.
fn wrap(indent: &str, separator: &str, items: impl IntoIterator<Item = String>) -> String {
    let (mut text, mut line_start) = (indent.to_string(), 0);
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 && text.len() - line_start + item.len() + 2 * separator.len() > 100 {
            text += separator.trim_end();
            text.push('\n');
            line_start = text.len();
            text += indent;
        } else if index > 0 {
            text += separator;
        }
        text += &item;
    }
    text
}
