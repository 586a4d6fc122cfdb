//! What `decode` and `check` found, in words.

use crate::report::{self, Format};
use anyhow::Result;
use burst_codes::text::counted;
use burst_container::{Caution, Findings};
use std::fmt;

/// Lost ranges that fit on a screen.
const SHOWN: usize = 20;

#[derive(serde::Serialize)]
pub(crate) struct Report {
    #[serde(flatten)]
    pub(crate) findings: Findings,
    cautions: Vec<WordedCaution>,
    #[serde(skip)]
    is_raw: bool,
}

#[derive(serde::Serialize)]
struct WordedCaution {
    #[serde(flatten)]
    caution: Caution,
    message: String,
}

impl From<Caution> for WordedCaution {
    fn from(caution: Caution) -> Self {
        let advice = match caution {
            Caution::NoCleanBlock => "; check --word-bits, --bit-order and the other code options",
            _ => "",
        };
        Self { caution, message: format!("{caution}{advice}") }
    }
}

impl Report {
    pub(crate) fn new(mut findings: Findings, is_raw: bool) -> Self {
        let cautions = findings.cautions.drain(..).map(WordedCaution::from).collect();
        Self { findings, cautions, is_raw }
    }

    /// Prints the report, and its cautions on standard error.
    pub(crate) fn print(&self, format: &Format, data_on_stdout: bool) -> Result<()> {
        format.print_beside(self, data_on_stdout)?;
        // JSON that went to standard error has them already, and must stay readable as JSON.
        if !(format.is_json() && data_on_stdout) {
            for WordedCaution { message, .. } in &self.cautions {
                report::message(format_args!("caution: {message}"));
            }
        }
        Ok(())
    }

    /// What is wrong, unless the file is whole.
    pub(crate) fn complaint(&self) -> Option<String> {
        let Findings { lost, fault, end_unknown, bytes, blocks, uncorrectable, .. } =
            &self.findings;
        if self.findings.is_whole() {
            return None;
        }

        let mut lines: Vec<String> = fault.iter().map(ToString::to_string).collect();
        for range in lost.iter().take(SHOWN) {
            lines.push(format!("lost: bytes {} to {}", range.start, range.end - 1));
        }
        if lost.len() > SHOWN {
            lines.push(format!("lost: {} more ranges, which --json lists", lost.len() - SHOWN));
        }
        if *end_unknown {
            lines.push(format!("lost: whatever came from byte {bytes} on"));
        }
        if self.is_raw && 2 * uncorrectable > *blocks {
            lines.push(
                "most blocks are uncorrectable: bare codewords may need other code options".into(),
            );
        }
        lines.push(if self.findings.always_detected.is_some() && *uncorrectable > 0 {
            "error: the file is damaged, and --detect-only repairs nothing".into()
        } else if lost.is_empty() && !end_unknown {
            "error: the container is faulty, but all its data is intact".into()
        } else {
            "error: the file is beyond repair".into()
        });
        Some(lines.join("\n"))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Findings { blocks, corrected, uncorrectable, frame_repaired, .. } = self.findings;
        let blocks = counted(blocks, "block");
        write!(f, "{blocks}: {corrected} corrected, {uncorrectable} uncorrectable")?;
        if frame_repaired {
            f.write_str("; header or trailer repaired")?;
        }
        match &self.findings.always_detected {
            Some(errors) => write!(f, "\nalways detected in a block: {errors}"),
            None => Ok(()),
        }
    }
}
