use crate::code_args::{CodeArgs, DecoderArgs};
use crate::log_args::{LogArgs, MissionArgs};
use crate::report::{Format, Verdict};
use anyhow::Result;
use burst_trials::replay;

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

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let code = self.decoder.apply(self.code.build_for_blocks()?);
        let mut options = replay::Options::default();
        options.logs = self.log.settings();
        options.data_words = self.data_words.then_some(true);
        options.data_bits = self.code.data_bits();
        options.mission = self.mission.mission();

        let progress = self.log.progress("replaying");
        let mut report = replay::run(&code, self.log.sources(), &options, progress)?;
        report.replay.shapes.truncate(self.top);
        self.format.print(&report)?;
        Ok(Verdict::Good)
    }
}
