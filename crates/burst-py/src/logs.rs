//! Beam-test logs, replayed and fitted. Each report is JSON, with the keys of its Python class.

use crate::code::Code;
use crate::job::{self, Interrupt};
use crate::request::effort;
use anyhow::{Context, Result};
use burst_readers::{Log, LogOptions};
use burst_trials::{Block, Doubt, FailureRates, Goal, Layout, Mission};
use pyo3::prelude::*;
use serde_json::{Value, json};
use std::fmt::Display;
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
    spare_bits: u32,
    invert: bool,
    bit_order: String,
    thorough: bool,
}

fn parse<T: FromStr<Err: Display>>(keyword: &str, text: &Option<String>) -> Result<Option<T>> {
    let parsed = text.as_deref().map(str::parse).transpose();
    parsed.map_err(|error| anyhow::anyhow!("invalid {keyword}: {error}"))
}

/// The logs, where their bits lie, and what memory they stand for.
struct Logs {
    logs: Vec<Log>,
    layout: Layout,
    mission: Option<Mission>,
    /// What was understood of each.
    readings: Vec<String>,
    cautions: Vec<String>,
}

impl Logs {
    /// A word has `data_bits` unless it is stated.
    fn read(keywords: &LogKeywords, data_bits: Option<u64>, stop: &Interrupt) -> Result<Self> {
        let mut options = LogOptions::default();
        let data_bits = data_bits.map(|bits| u32::try_from(bits).unwrap_or(u32::MAX));
        options.word_bits = keywords.word_bits.or(data_bits).unwrap_or(options.word_bits);
        options.columns = parse("columns", &keywords.columns)?;
        let rules = keywords.rules.iter().map(|rule| rule.parse().context("invalid match"));
        options.rules = rules.collect::<Result<_>>()?;
        options.written.clone_from(&keywords.written);
        options.radix = parse("radix", &keywords.radix)?;

        let (layout, mission) = (keywords.layout()?, keywords.mission()?);
        let mut all = Self { logs: vec![], layout, mission, readings: vec![], cautions: vec![] };
        for path in &keywords.paths {
            let name = path.display();
            let log = Log::read_or_suggest(stop.open(path)?, &options)
                .with_context(|| name.to_string())?;
            all.readings.push(format!("{name}: {}", log.reading()));
            all.cautions
                .extend(log.reading().cautions().iter().map(|one| format!("{name}: {one}")));
            if !keywords.once && log.reading().has_many_recurring_flips() {
                all.cautions.push(format!("{name}: many flips recur; for stuck bits, pass once"));
            }
            all.logs.push(if keywords.once { log.first_flips() } else { log });
        }
        Ok(all)
    }

    /// Adds what every report on logs has.
    fn finish(
        self,
        mut report: Value,
        table: impl Display,
        doubts: &[Doubt],
        rates: Option<FailureRates>,
    ) -> String {
        let rates_table = rates.as_ref().map(|rates| format!("\n{rates}")).unwrap_or_default();
        report["text"] = format!("{}\n\n{table}{rates_table}", self.readings.join("\n")).into();
        report["readings"] = self.readings.into();
        report["cautions"] = doubts.iter().map(Doubt::to_string).chain(self.cautions).collect();
        report["failure_rates"] = json!(rates.map(|rates| rates.codes));
        report.to_string()
    }
}

impl LogKeywords {
    fn layout(&self) -> Result<Layout> {
        let mut layout = Layout::default();
        layout.byte_addresses = self.byte_addresses;
        layout.address_bits = parse("address_bits", &self.address_bits)?;
        layout.column_mux = self.column_mux;
        layout.row_bits = self.row_bits;
        Ok(layout)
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
        goal.bit_order = self.bit_order.parse()?;
        goal.effort = effort(self.thorough);
        Ok(goal)
    }
}

#[pyfunction]
pub(crate) fn replay(
    py: Python<'_>,
    code: &Code,
    keywords: LogKeywords,
    data_words: bool,
) -> PyResult<String> {
    let code = code.0.clone();
    job::run(py, move |interrupt| {
        let data_bits = data_words.then(|| code.data_bits());
        let read = Logs::read(&keywords, data_bits, interrupt)?;
        let found =
            burst_trials::replay(&code, &read.logs, &read.layout, data_bits, |_| interrupt.obey())?;
        let shapes = found.shapes.iter().map(|shape| (shape.pattern.to_string(), shape.blocks));
        let report = json!({
            "flips": found.flips,
            "ours": found.comparison.ours,
            "baselines": found.comparison.baselines,
            "shapes": shapes.collect::<Vec<_>>(),
        });
        let rates = read.mission.map(|mission| found.failure_rates(&mission)).transpose()?;
        Ok(read.finish(report, &found.comparison, &found.doubts, rates))
    })
}

/// Gives the report, and the codes of its `held_out` rows.
#[pyfunction]
pub(crate) fn fit(
    py: Python<'_>,
    keywords: LogKeywords,
    goal: GoalKeywords,
) -> PyResult<(String, Vec<Code>)> {
    job::run(py, move |interrupt| {
        let wanted = goal.goal()?;
        let mut read = Logs::read(&keywords, goal.data_bits, interrupt)?;
        let found = burst_trials::fit(&read.logs, &read.layout, &wanted, || interrupt.obey())?;
        if found.has_too_few_bursts() {
            read.cautions
                .push("the events with several flips are too few to trust this fit".into());
        }
        let shapes = found.shapes.iter().map(|shape| (shape.pattern.to_string(), shape.blocks));
        let report = json!({
            "recommended": found.codes.iter().position(|one| one == found.recommended()),
            "held_out": found.codes.iter().map(|one| &one.held_out).collect::<Vec<_>>(),
            "baselines": found.baselines,
            "row_bits": found.row_bits,
            "shapes": shapes.collect::<Vec<_>>(),
            "svg": found.to_svg()?,
        });
        let rates = read.mission.map(|mission| found.failure_rates(&mission)).transpose()?;
        let codes = found.codes.iter().map(|one| Code(one.code.clone())).collect();
        Ok((read.finish(report, &found, &found.doubts, rates), codes))
    })
}
