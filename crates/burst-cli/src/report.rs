//! What the user sees: reports, messages and progress.

use anyhow::{Context, Result};
use burst_codes::Code;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;
use std::fmt::{self, Display};
use std::io::{self, Write};

/// How a command that ran to its end came out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Good,
    /// Data beyond repair, or a failed proof.
    Bad,
}

impl Verdict {
    pub(crate) fn good_if(condition: bool) -> Self {
        if condition { Self::Good } else { Self::Bad }
    }
}

#[derive(clap::Args)]
pub(crate) struct Format {
    /// Report as JSON
    #[arg(long)]
    json: bool,
}

impl Format {
    pub(crate) fn is_json(&self) -> bool {
        self.json
    }

    pub(crate) fn print(&self, report: &(impl Serialize + Display)) -> Result<()> {
        self.print_beside(report, false)
    }

    /// The report makes way for data on standard output.
    pub(crate) fn print_beside(
        &self,
        report: &(impl Serialize + Display),
        data_on_stdout: bool,
    ) -> Result<()> {
        let text = if self.json { crate::json::render(report)? } else { report.to_string() };
        if data_on_stdout {
            message(text.trim_end());
            return Ok(());
        }
        writeln!(io::stdout(), "{}", text.trim_end()).context("cannot write to standard output")
    }
}

/// Writes a line to standard error. If that is closed there is nobody to tell.
pub(crate) fn message(text: impl Display) {
    let _ = writeln!(io::stderr(), "{text}");
}

/// A bar on standard error, drawn only on a terminal and cleared when dropped.
pub(crate) fn progress(label: &'static str, total: Option<u64>) -> ProgressBar {
    let template = match total {
        Some(_) => "{prefix} {wide_bar} {percent}% {eta}",
        None => "{prefix} {spinner} {human_pos}",
    };
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    let bar = total.map_or_else(ProgressBar::no_length, ProgressBar::new);
    bar.with_style(style).with_prefix(label).with_finish(ProgressFinish::AndClear)
}

/// Like "1 block" or "2 blocks".
pub(crate) fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// With `--detect-only`, a further line that says what cannot have been missed.
pub(crate) struct AlwaysDetected<'a>(pub(crate) &'a Option<String>);

impl Display for AlwaysDetected<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|errors| write!(f, "\nalways detected in a block: {errors}"))
    }
}

/// What every report on a decoder opens with.
#[derive(Serialize)]
pub(crate) struct Decoder {
    spec: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    always_detected: Option<String>,
}

impl From<&Code> for Decoder {
    fn from(code: &Code) -> Self {
        let always_detected = code.is_detect_only().then(|| code.always_detected());
        Self { spec: code.spec(), always_detected }
    }
}

impl Display for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "code: {}{}", self.spec, AlwaysDetected(&self.always_detected))
    }
}
