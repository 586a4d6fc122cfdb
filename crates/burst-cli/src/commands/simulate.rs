use crate::code_args::CodeArgs;
use crate::files::{self, Input};
use crate::report::{Format, Verdict};
use crate::{damage, picture, raw};
use anyhow::Result;
use burst_codes::Outcome;
use rand::Rng;
use std::{fmt, path::PathBuf};

/// Encode, damage, repair and compare, in memory
#[derive(clap::Args)]
#[command(after_help = "Example:\n  burst simulate README.md")]
pub(crate) struct Args {
    /// The data [default: random]
    file: Option<PathBuf>,
    /// The same seed gives the same result
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Default, serde::Serialize)]
struct Report {
    spec: String,
    blocks: u64,
    corrected: u64,
    detected: u64,
    miscorrected: u64,
    #[serde(skip)]
    picture: String,
}

impl Args {
    pub(super) fn run(self) -> Result<Verdict> {
        let code = self.code.build()?;
        files::check_block_size(&code)?;
        let mut rng = damage::generator(self.seed, 0);
        let mut input = self.file.as_deref().map(Input::open).transpose()?;
        let mut report = Report { spec: code.spec(), ..Report::default() };
        let mut data = vec![0; raw::data_bytes(&code, raw::blocks_per_job(&code))];
        let wanted = data.len();
        loop {
            match &mut input {
                Some(input) => input.fill(&mut data, 0, wanted)?,
                None => rng.fill_bytes(&mut data),
            }
            let mut blocks = vec![0; code.encoded_len(data.len())];
            code.encode_blocks(&data, &mut blocks)?;
            for sent in blocks.chunks(code.block_bytes()) {
                let (mut block, burst) = (sent.to_vec(), damage::random_burst(&code, &mut rng));
                burst.cells().iter().for_each(|&cell| damage::flip(&code, &mut block, cell));
                if report.blocks == 0 {
                    report.picture = picture::draw(code.shape(), burst.cells());
                }
                report.blocks += 1;
                match code.repair(&mut block)? {
                    Outcome::Uncorrectable => report.detected += 1,
                    _ if block == sent => report.corrected += 1,
                    _ => report.miscorrected += 1,
                }
            }
            if input.is_none() || data.len() < wanted {
                break;
            }
        }
        self.format.print(&report)?;
        Ok(Verdict::good_if(report.corrected == report.blocks))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { spec, blocks, corrected, detected, miscorrected, picture } = self;
        writeln!(f, "code: {spec}\n\n{picture}")?;
        write!(
            f,
            "{blocks} blocks: {corrected} corrected, {detected} detected, {miscorrected} miscorrected"
        )
    }
}
