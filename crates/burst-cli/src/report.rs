//! What the user sees: reports, messages and progress.

use anyhow::{Context, Result};
use burst_trials::Progress;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;
use std::fmt::Display;
use std::io::{self, Write};
use std::sync::OnceLock;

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

/// The `progress` callback of a job, which draws a bar once the work has started.
pub(crate) fn job_progress(label: &'static str) -> impl Fn(Progress<'_>) + Sync {
    let bar = OnceLock::new();
    move |event| match (event, bar.get()) {
        (Progress::Started(total), _) => drop(bar.set(progress(label, total))),
        (Progress::Advanced(steps), Some(bar)) => bar.inc(steps),
        // A caution comes before the work or after it, and must not share a line with the bar.
        (Progress::Caution(_), Some(bar)) => bar.finish_and_clear(),
        _ => {}
    }
}
