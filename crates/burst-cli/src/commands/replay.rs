use crate::beam_log::{self, Radix, Upset};
use crate::code_args::CodeArgs;
use crate::report::{self, Format, Verdict, count};
use crate::trial::{Comparison, Decoders, Fate, Scores};
use crate::{damage, files};
use anyhow::{Context, Result, bail};
use burst_codes::{BitOrder, Code, Pattern};
use rand::Rng;
use serde::Serialize;
use std::collections::BTreeMap;
use std::{fmt, path::PathBuf};

const LOG_LIMIT_MIB: usize = 64;
/// A larger bounding box holds separate strikes, and its drawing would only be dots.
const DRAWN_CELLS: u64 = 256;

/// Run the flips of a beam-test log through the decoder
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  burst replay run.csv --word-bits 32 --row-bits 3232 --shape 16x32 --box 2x3"
)]
pub(crate) struct Args {
    /// Rows of word address, value read, value written and read cycle, or - for standard input
    log: PathBuf,
    /// The bits of a word; bit k of word w is cell w * BITS + k, counting k from the top with --bit-order msb
    #[arg(long, value_name = "BITS", default_value_t = 32, value_parser = clap::value_parser!(u32).range(1..=128))]
    word_bits: u32,
    /// The cells in one row of the memory; needed for a two-dimensional shape
    #[arg(long, value_name = "BITS", value_parser = clap::value_parser!(u64).range(1..))]
    row_bits: Option<u64>,
    /// The base of numbers without 0x [default: told from the log]
    #[arg(long, value_enum, ignore_case = true)]
    radix: Option<Radix>,
    /// How many of the commonest error shapes to draw
    #[arg(long, value_name = "N", default_value_t = 10)]
    top: usize,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Serialize)]
struct Report {
    spec: String,
    flips: u64,
    blocks_hit: u64,
    #[serde(flatten)]
    comparison: Comparison,
    shapes: Vec<ErrorShape>,
}

#[derive(Serialize)]
struct ErrorShape {
    drawing: String,
    blocks: u64,
    corrected: u64,
}

/// One flip: its read cycle, the row and column of its tile, and its cell in the tile.
type Flip = ((u64, u128, u128), u64);

impl Args {
    /// Sorted, and each once.
    fn flips(&self, upsets: &[Upset], code: &Code) -> Result<Vec<Flip>> {
        let (height, width, row_bits) = match (&code.shape().lengths()[..], self.row_bits) {
            (&[width], row_bits) => (1, width, row_bits.unwrap_or(width)),
            (&[height, width], Some(row_bits)) => (height, width, row_bits),
            (&[_, _], None) => bail!(
                "a two-dimensional shape needs --row-bits, the cells in one row of the memory"
            ),
            _ => bail!("a log describes a plane, so the shape must have one or two axes"),
        };
        let [height, width, row_bits] = [height, width, row_bits].map(u128::from);
        let mut flips = Vec::new();
        for upset in upsets {
            for bit in (0..self.word_bits).filter(|bit| upset.flips >> bit & 1 == 1) {
                let place =
                    if code.bit_order() == BitOrder::Lsb { bit } else { self.word_bits - 1 - bit };
                let cell =
                    u128::from(upset.address) * u128::from(self.word_bits) + u128::from(place);
                let (row, column) = (cell / row_bits, cell % row_bits);
                flips.push((
                    (upset.cycle, row / height, column / width),
                    (row % height * width + column % width) as u64,
                ));
            }
        }
        flips.sort_unstable();
        flips.dedup();
        Ok(flips)
    }

    pub(super) fn run(self) -> Result<Verdict> {
        let text = files::read_text(&self.log, LOG_LIMIT_MIB)?;
        let upsets = beam_log::parse(&text, self.word_bits, self.radix)
            .with_context(|| self.log.display().to_string())?;
        let code = self.code.build_for_blocks()?;
        let (decoders, flips) = (Decoders::new(&code)?, self.flips(&upsets, &code)?);
        let (mut data, mut sent) =
            (vec![0; code.data_bits() as usize / 8], vec![0; code.block_bytes()]);
        damage::generator(0, 0).fill_bytes(&mut data);
        code.encode(&data, &mut sent)?;

        let (mut scores, mut copy, mut tally) =
            (Scores::default(), Vec::new(), BTreeMap::<Pattern, (u64, u64)>::new());
        let progress = report::progress("replaying", Some(flips.len() as u64));
        for block in flips.chunk_by(|a, b| a.0 == b.0) {
            let error: Vec<u64> = block.iter().map(|flip| flip.1).collect();
            let fate = decoders.score(&sent, &error, &mut copy, &mut scores)?;
            let pattern =
                Pattern::new(error.iter().filter_map(|&cell| code.shape().coordinates(cell)));
            if let Some(pattern) =
                pattern.ok().filter(|pattern| pattern.extent().cells() <= DRAWN_CELLS)
            {
                let (blocks, corrected) = tally.entry(pattern).or_default();
                (*blocks, *corrected) =
                    (*blocks + 1, *corrected + u64::from(fate == Fate::Corrected));
            }
            progress.inc(block.len() as u64);
        }
        drop(progress);
        let mut tally: Vec<_> = tally.into_iter().collect();
        tally.sort_by_key(|(pattern, (blocks, _))| {
            (std::cmp::Reverse(*blocks), pattern.extent().cells())
        });
        let shape = |(pattern, (blocks, corrected)): (Pattern, _)| ErrorShape {
            drawing: pattern.to_string(),
            blocks,
            corrected,
        };
        let (comparison, shapes) =
            (decoders.compare(scores), tally.into_iter().take(self.top).map(shape).collect());
        let blocks_hit = comparison.ours.blocks;
        self.format.print(&Report {
            spec: code.spec(),
            flips: flips.len() as u64,
            blocks_hit,
            comparison,
            shapes,
        })?;
        Ok(Verdict::Good)
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "code: {}\n\n{} hit {}:\n{}",
            self.spec,
            count(self.flips, "flip"),
            count(self.blocks_hit, "block"),
            self.comparison
        )?;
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
