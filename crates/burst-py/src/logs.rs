//! Beam-test logs, replayed and fitted. Each gives its report as JSON.

use crate::code::Code;
use crate::job::{self, Interrupt};
use crate::patterns::patterns_of;
use crate::report::to_json;
use crate::request::effort;
use anyhow::{Context, Result};
use burst_trials::fit::{Goal, MuxOptions};
use burst_trials::log::{Block, Reading, Settings};
use burst_trials::reliability::Mission;
use pyo3::prelude::*;
use serde_json::{Value, json};
use std::fmt::Display;
use std::io::{self, Read};
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct LogKeywords {
    paths: Vec<PathBuf>,
    word_bits: Option<u32>,
    columns: Option<String>,
    rules: Vec<String>,
    written: Option<String>,
    radix: Option<String>,
    once: bool,
    row_bits: Option<u64>,
    column_mux: u16,
    address_bits: Option<String>,
    byte_addresses: bool,
    /// The rate of events, the bits of the memory, and the seconds between scrubs.
    mission: Option<(String, u64, f64)>,
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct GoalKeywords {
    shape: Option<String>,
    data_bits: Option<u64>,
    check_bits: Option<u32>,
    doubles: Option<String>,
    detect_box: Option<String>,
    /// The coordinates of each pattern's cells.
    detect_patterns: Vec<Vec<Vec<u64>>>,
    spare_bits: u32,
    invert: bool,
    invert_mask: Option<u64>,
    erased: bool,
    data_first: bool,
    bit_order: String,
    thorough: bool,
    compare_mux: Option<Vec<u16>>,
}

fn parse<T: FromStr<Err: Display>>(keyword: &str, text: &Option<String>) -> Result<Option<T>> {
    let parsed = text.as_deref().map(str::parse).transpose();
    parsed.map_err(|error| anyhow::anyhow!("invalid {keyword}: {error}"))
}

impl LogKeywords {
    fn settings(&self) -> Result<Settings> {
        let mut settings = Settings::default();
        settings.word_bits = self.word_bits;
        settings.columns = parse("columns", &self.columns)?;
        let rules = self.rules.iter().map(|rule| rule.parse().context("invalid match"));
        settings.rules = rules.collect::<Result<_>>()?;
        settings.written.clone_from(&self.written);
        settings.radix = parse("radix", &self.radix)?;
        settings.once = self.once;
        settings.layout.byte_addresses = self.byte_addresses;
        settings.layout.address_bits = parse("address_bits", &self.address_bits)?;
        settings.layout.column_mux = self.column_mux;
        settings.layout.row_bits = self.row_bits;
        Ok(settings)
    }

    fn sources(
        &self,
        interrupt: &Interrupt,
    ) -> impl Iterator<Item = io::Result<(String, impl Read)>> {
        self.paths.iter().map(|path| {
            Ok((path.display().to_string(), interrupt.open(path).map_err(io::Error::other)?))
        })
    }

    fn mission(&self) -> Result<Option<Mission>> {
        let Some((rate, memory_bits, seconds)) = &self.mission else { return Ok(None) };
        Ok(Some(Mission {
            event_rate: rate.parse().context("invalid event_rate")?,
            memory_bits: *memory_bits,
            scrub_interval: Duration::try_from_secs_f64(*seconds)
                .context("invalid scrub_interval")?,
        }))
    }
}

impl GoalKeywords {
    fn goal(&self) -> Result<Goal> {
        let block = parse("shape", &self.shape)?.map(Block::Tile);
        let block = block.or(self.data_bits.map(Block::Data));
        let mut goal = Goal::new(block.context("pass shape or data_bits")?);
        goal.check_bits = self.check_bits;
        goal.doubles = parse("doubles", &self.doubles)?;
        goal.detect_box = parse("detect_box", &self.detect_box)?;
        goal.spare_bits = self.spare_bits;
        goal.invert = self.invert;
        goal.invert_mask = self.invert_mask;
        goal.erased = self.erased;
        goal.data_first = self.data_first;
        goal.detect_patterns = patterns_of(&self.detect_patterns)?;
        goal.bit_order = self.bit_order.parse()?;
        goal.effort = effort(self.thorough);
        Ok(goal)
    }

    fn compare_mux(&self) -> Option<MuxOptions> {
        let mut mux = MuxOptions::new(self.compare_mux.clone()?);
        mux.data_bits = self.data_bits;
        Some(mux)
    }
}

/// What the command writes to standard error and to standard output.
fn readings_and_text(readings: &[(String, Reading)], report: impl Display) -> Value {
    let readings: Vec<String> =
        readings.iter().map(|(name, reading)| format!("{name}: {reading}")).collect();
    json!({"text": format!("{}\n\n{report}", readings.join("\n")), "readings": readings})
}

#[pyfunction]
pub(crate) fn replay(
    py: Python<'_>,
    code: &Code,
    keywords: LogKeywords,
    data_words: Option<bool>,
    data_bits: Option<u64>,
) -> PyResult<String> {
    let code = code.0.clone();
    job::run(py, move |interrupt| {
        let mut options = burst_trials::replay::Options::default();
        (options.logs, options.mission) = (keywords.settings()?, keywords.mission()?);
        (options.data_words, options.data_bits) = (data_words, data_bits);
        let logs = keywords.sources(interrupt);
        let mut report = burst_trials::replay::run(&code, logs, &options, |_| interrupt.obey())?;
        // All shapes are an attribute, and too many to print.
        let shapes = std::mem::take(&mut report.replay.shapes);
        let mut further = readings_and_text(&report.readings, &report);
        further["shapes"] = json!(shapes);
        to_json(&report, &report.cautions, further)
    })
}

/// Also gives the codes of the report.
#[pyfunction]
pub(crate) fn fit(
    py: Python<'_>,
    keywords: LogKeywords,
    goal: GoalKeywords,
) -> PyResult<(String, Vec<Code>)> {
    job::run(py, move |interrupt| {
        let mut options = burst_trials::fit::Options::new(goal.goal()?);
        options.compare_mux = goal.compare_mux();
        (options.logs, options.mission) = (keywords.settings()?, keywords.mission()?);
        let logs = keywords.sources(interrupt);
        let report = burst_trials::fit::run(logs, &options, |_| interrupt.obey())?;
        let mut further = readings_and_text(&report.readings, &report);
        further["svg"] = report.to_svg()?.into();
        let codes = report.fit.codes.iter().map(|one| Code(one.code.clone())).collect();
        Ok((to_json(&report, &report.cautions, further)?, codes))
    })
}
