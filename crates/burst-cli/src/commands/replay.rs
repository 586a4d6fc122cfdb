use crate::code_args::{CodeArgs, DecoderArgs};
use crate::log_args::{self, LogArgs, MissionArgs};
use crate::report::{self, Decoder, Format, Verdict, count};
use anyhow::Result;
use burst_codes::Code;
use burst_trials::{Comparison, Doubt, FailureRates, may_log_data_words};
use serde::Serialize;
use std::fmt;

/// Run the flips of beam-test logs through the decoder
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  burst replay run.csv --word-bits 32 --row-bits 3232 --shape 16x32 --box 2x3"
)]
pub(crate) struct Args {
    /// How many of the commonest error shapes to draw
    #[arg(long, value_name = "N", default_value_t = 10)]
    top: usize,
    /// Each logged word is the data of one codeword, as it is with --data-bits
    #[arg(long)]
    data_words: bool,
    #[command(flatten)]
    decoder: DecoderArgs,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    log: LogArgs,
    #[command(flatten)]
    code: CodeArgs,
    #[command(flatten)]
    mission: MissionArgs,
}

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    decoder: Decoder,
    flips: u64,
    blocks_hit: u64,
    #[serde(flatten)]
    comparison: Comparison,
    interleaved_words: u64,
    doubts: Vec<Doubt>,
    shapes: Vec<ErrorShape>,
    #[serde(skip_serializing_if = "Option::is_none")]
    failure_rates: Option<FailureRates>,
}

#[derive(Serialize)]
struct ErrorShape {
    drawing: String,
    blocks: u64,
    corrected: u64,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let code = self.decoder.apply(self.code.build_for_blocks()?);
        let data_bits = self.logged_data_bits(&code);
        let logs = self.log.read(data_bits)?;
        if data_bits.is_none() && logs.iter().any(|log| may_log_data_words(&code, log)) {
            report::message(format_args!(
                "caution: the logged words are cut into blocks of {} cells, check cells included; \
                 if each word is the data of one codeword, pass --data-words",
                code.cells()
            ));
        }
        let layout = self.log.layout();
        let flips = logs.iter().map(|log| log.reading().flips).sum();
        let progress = report::progress("replaying", Some(flips));
        let replay = burst_trials::replay(&code, &logs, &layout, data_bits, move |flips| {
            progress.inc(flips)
        })?;
        log_args::warn_of(&replay.doubts);
        let failure_rates =
            self.mission.mission().map(|mission| replay.failure_rates(&mission)).transpose()?;

        let drawn = |shape: &burst_trials::ErrorShape| ErrorShape {
            drawing: shape.pattern.to_string(),
            blocks: shape.blocks,
            corrected: shape.corrected,
        };
        self.format.print(&Report {
            decoder: Decoder::from(&code),
            flips: replay.flips,
            blocks_hit: replay.comparison.ours.blocks,
            shapes: replay.shapes.iter().take(self.top).map(drawn).collect(),
            comparison: replay.comparison,
            interleaved_words: replay.interleaved_words,
            doubts: replay.doubts,
            failure_rates,
        })?;
        Ok(Verdict::Good)
    }

    fn logged_data_bits(&self, code: &Code) -> Option<u64> {
        if self.data_words {
            return self.code.data_bits().or(Some(code.data_bits()));
        }
        burst_trials::logged_data_bits(
            code,
            self.code.data_bits()?,
            self.log.word_bits,
            &self.log.layout(),
        )
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{}\n\n{} hit {}:\n{}",
            self.decoder,
            count(self.flips, "flip"),
            count(self.blocks_hit, "block"),
            self.comparison
        )?;
        writeln!(f, "The interleaved code has {} words in a block.\n", self.interleaved_words)?;
        self.failure_rates.iter().try_for_each(|rates| writeln!(f, "{rates}"))?;
        if !self.shapes.is_empty() {
            writeln!(
                f,
                "// The commonest error shapes. From here on, this is a file for --patterns."
            )?;
        }
        self.shapes.iter().try_for_each(|shape| {
            write!(
                f,
                "\n// {}, {} corrected\n{}",
                count(shape.blocks, "block"),
                shape.corrected,
                shape.drawing
            )
        })
    }
}
