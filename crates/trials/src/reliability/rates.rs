//! Sums the failures over the numbers of events in a block.

use super::mission::{FIT_HOURS, Mission, SECONDS_PER_HOUR};
use super::shapes::EventShapes;
use crate::Error;
use crate::counts::{Comparison, Row};
use crate::fate::fate_in;
use crate::interleaved::Interleaved;
use crate::random::generator;
use crate::scores::{Scorer, Scores};
use burst_codes::Code;
use serde::Serialize;
use std::fmt;

/// More events than this in a block count as this many. With μ at most 1, one block in 10^4 has more.
const MOST_EVENTS: u32 = 6;
/// The terms of the Poisson series that are summed. The next is below 10^-17 of the second.
const TERMS: u32 = 20;
/// The blocks simulated for each number of events. They give its shares to within half a percent.
const SAMPLES: u32 = 1 << 16;

/// How often one kind of failure happens in the whole memory, in FIT: failures in 10^9 hours.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Rate {
    /// The sum of the two below.
    pub fit: f64,
    /// From one event that the code does not correct.
    pub single_events: f64,
    /// From events that meet in a block between two scrubs.
    pub meeting_events: f64,
    /// With each share at the high end of its 95% interval. It bounds a rate for which no failure was seen.
    pub at_most: f64,
}

/// How often one code fails.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CodeRates {
    /// As in [`Row::name`].
    pub name: &'static str,
    /// The check bits of one block.
    pub check_bits: u32,
    /// Blocks that are reported as uncorrectable (DUE).
    pub uncorrectable: Rate,
    /// Wrong blocks that pass as good (SDC).
    pub silent: Rate,
}

/// How often our code and the baselines fail. It displays as a table, with its assumptions.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FailureRates {
    /// The events in the whole memory, in FIT.
    pub event_fit: f64,
    /// The mean number of events in a block between two scrubs.
    pub events_per_block_and_scrub: f64,
    /// Ours, then the baselines.
    pub codes: Vec<CodeRates>,
}

impl FailureRates {
    /// `singles` has what became of the logged events.
    pub(crate) fn new(
        code: &Code,
        interleaved: Interleaved,
        singles: &Comparison,
        shapes: &EventShapes,
        mission: &Mission,
    ) -> Result<Self, Error> {
        let mean = mean_events(code, mission)?;
        if singles.ours.blocks == 0 {
            return Err(Error::Mission("the log has no flip, so it shows no event's shape".into()));
        }
        let event_fit = mission.events_per_hour() * FIT_HOURS;
        // The blocks with k events for each event: P(k) / μ.
        let share =
            |events: u32| (2..=events).fold((-mean).exp(), |share, k| share * mean / f64::from(k));

        let mut codes: Vec<CodeRates> = singles.rows().map(CodeRates::none).collect();
        let mut add = |comparison: &Comparison, events: u32, share: f64| {
            let rows = codes.iter_mut().zip(comparison.rows());
            rows.for_each(|(rates, row)| rates.add(row, events, event_fit * share));
        };
        add(singles, 1, share(1));
        for events in 2..=MOST_EVENTS {
            let last = if events == MOST_EVENTS { TERMS } else { events };
            let comparison = meetings(code, interleaved, shapes, events)?;
            add(&comparison, events, (events..=last).map(share).sum());
        }
        Ok(Self { event_fit, events_per_block_and_scrub: mean, codes })
    }
}

fn mean_events(code: &Code, mission: &Mission) -> Result<f64, Error> {
    let blocks = mission.memory_bits as f64 / code.cells() as f64;
    let hours = mission.scrub_interval.as_secs_f64() / SECONDS_PER_HOUR;
    let mean = mission.events_per_hour() * hours / blocks;
    let reason = if blocks < 1.0 {
        format!("a memory of {} bits holds no block of {}", mission.memory_bits, code.cells())
    } else if !mean.is_finite() || mean <= 0.0 {
        "the event rate and the scrub interval must be above zero".into()
    } else if mean > 1.0 {
        format!("a block would collect {mean:.3e} events between two scrubs, and the limit is 1")
    } else {
        return Ok(mean);
    };
    Err(Error::Mission(reason))
}

fn meetings(
    code: &Code,
    interleaved: Interleaved,
    shapes: &EventShapes,
    events: u32,
) -> Result<Comparison, Error> {
    let scorer = Scorer::with_interleaved(code, interleaved);
    let mut scores = Scores::default();
    let mut rng = generator(0, events.into());
    for _ in 0..SAMPLES {
        let error = shapes.pile_up(events, code.shape(), &mut rng);
        scorer.score(&error, fate_in(code, &error)?, 1, &mut scores)?;
    }
    Ok(scorer.compare(scores))
}

impl CodeRates {
    fn none(row: &Row) -> Self {
        let Row { name, check_bits, .. } = *row;
        Self { name, check_bits, uncorrectable: Rate::default(), silent: Rate::default() }
    }

    /// Blocks with so many `events` come at the rate `fit`, and fare as in `row`.
    fn add(&mut self, row: &Row, events: u32, fit: f64) {
        for (rate, count, [_, high]) in [
            (&mut self.uncorrectable, row.detected, row.intervals.detected),
            (&mut self.silent, row.miscorrected, row.intervals.miscorrected),
        ] {
            let failures = fit * count as f64 / row.blocks as f64;
            let cause =
                if events == 1 { &mut rate.single_events } else { &mut rate.meeting_events };
            *cause += failures;
            rate.fit += failures;
            rate.at_most += fit * high;
        }
    }
}

impl fmt::Display for FailureRates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "Failures of the whole memory in FIT (per 10^9 hours), from {:.2e} FIT of events:",
            self.event_fit
        )?;
        for (kind, is_silent) in [("uncorrectable", false), ("silent", true)] {
            writeln!(
                f,
                "{kind:<21}{:>11}{:>11}{:>15}{:>16}{:>11}",
                "check bits", "in all", "single events", "meeting events", "at most"
            )?;
            for CodeRates { name, check_bits, uncorrectable, silent } in &self.codes {
                let Rate { fit, single_events, meeting_events, at_most } =
                    if is_silent { silent } else { uncorrectable };
                writeln!(
                    f,
                    "  {name:<19}{check_bits:>11}{fit:>11.2e}{single_events:>15.2e}{meeting_events:>16.2e}{at_most:>11.2e}"
                )?;
            }
        }
        writeln!(
            f,
            "An event is one block hit, so a strike across two blocks must count twice in the rate.\n\
             This assumes events like the logged, which come independently and evenly ({:.2e} in a\n\
             block between scrubs), and that a block is read only by the scrub, which leaves it clean.\n\
             \"At most\" has each share at the high end of its 95% interval.",
            self.events_per_block_and_scrub
        )
    }
}
