//! One simulation: encode, damage, repair and compare, on all cores.

use crate::channel::Channel;
use crate::counts::Comparison;
use crate::fate::Fate;
use crate::scores::{Scorer, Scores};
use crate::{Error, random};
use burst_codes::{Code, Outcome, limits};
use rand::Rng;
use rayon::prelude::*;
use std::{fmt, io::Read};

/// A thread takes about this many bytes of blocks at a time. Each chunk has its own random stream, so the
/// results of a seed depend on this.
const CHUNK_BYTES: usize = 1 << 19;
/// Chunks run side by side only while their blocks fit in this.
const BATCH_BYTES: usize = 16 << 20;

/// What gets encoded.
#[non_exhaustive]
pub enum Data<'a> {
    /// All that this gives.
    Reader(&'a mut dyn Read),
    /// This many blocks of random data. [`Channel::default_blocks`] suggests how many.
    RandomBlocks(u64),
}

impl fmt::Debug for Data<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Reader(_) => f.write_str("Reader(..)"),
            Self::RandomBlocks(count) => write!(f, "RandomBlocks({count})"),
        }
    }
}

/// The counts of a simulation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Simulation {
    /// The counts.
    pub comparison: Comparison,
    /// The cells of an early error, of several cells if there was one such.
    pub example: Vec<u64>,
}

struct Chunk {
    number: u64,
    blocks: usize,
    /// `None` for random data.
    data: Option<Vec<u8>>,
}

#[derive(Default)]
struct Results {
    scores: Scores,
    example: Vec<u64>,
}

struct Simulator<'a> {
    code: &'a Code,
    scorer: Scorer<'a>,
    channel: Channel,
    seed: u64,
}

/// Encodes `data`, damages each block, repairs it and compares it with what was sent.
///
/// `progress` hears of blocks.
///
/// # Errors
/// If the channel does not suit the code, the code cannot encode blocks in memory, or reading fails.
pub fn simulate(
    code: &Code,
    channel: Channel,
    mut data: Data<'_>,
    seed: u64,
    progress: impl Fn(u64) + Sync,
) -> Result<Simulation, Error> {
    limits::check_streamed(code.shape())?;
    code.check_writable()?;
    channel.validate(code)?;
    let simulator = Simulator { code, scorer: Scorer::new(code), channel, seed };
    let run = |chunk: Chunk| {
        let blocks = chunk.blocks as u64;
        simulator.run(chunk).inspect(|_| progress(blocks))
    };

    let blocks_per_chunk = code.blocks_per_chunk(CHUNK_BYTES);
    let chunks_at_once = (BATCH_BYTES / (blocks_per_chunk * code.block_bytes())).max(1);
    let mut chunks =
        (0..).map_while(|number| data.next_chunk(code, number, blocks_per_chunk).transpose());
    let mut total = Results::default();
    loop {
        let batch: Vec<Chunk> = chunks.by_ref().take(chunks_at_once).collect::<Result<_, _>>()?;
        let is_last = batch.len() < chunks_at_once;
        for results in batch.into_par_iter().map(run).collect::<Result<Vec<_>, _>>()? {
            total.scores += results.scores;
            total.offer_example(&results.example);
        }
        if is_last {
            let comparison = simulator.scorer.compare(total.scores);
            return Ok(Simulation { comparison, example: total.example });
        }
    }
}

impl Data<'_> {
    fn next_chunk(
        &mut self,
        code: &Code,
        number: u64,
        most: usize,
    ) -> Result<Option<Chunk>, Error> {
        let chunk = match self {
            Self::Reader(reader) => {
                let wanted = most as u64 * code.data_bits() / 8;
                let mut data = Vec::with_capacity(wanted as usize);
                reader.take(wanted).read_to_end(&mut data).map_err(Error::Read)?;
                if (data.len() as u64) < wanted {
                    // A terminal would wait for a second end of input.
                    *self = Self::RandomBlocks(0);
                }
                Chunk { number, blocks: code.block_count(data.len()), data: Some(data) }
            }
            Self::RandomBlocks(left) => {
                let blocks = (most as u64).min(*left);
                *left -= blocks;
                Chunk { number, blocks: blocks as usize, data: None }
            }
        };
        Ok((chunk.blocks > 0).then_some(chunk))
    }
}

impl Simulator<'_> {
    fn run(&self, chunk: Chunk) -> Result<Results, Error> {
        let code = self.code;
        let data = chunk.data.unwrap_or_else(|| {
            let mut data = vec![0; (chunk.blocks as u64 * code.data_bits()).div_ceil(8) as usize];
            // Another seed than that of the errors, so that the two are unrelated.
            random::generator(!self.seed, chunk.number).fill_bytes(&mut data);
            data
        });
        let mut blocks = vec![0; code.encoded_len(data.len())];
        code.encode_blocks(&data, &mut blocks)?;
        drop(data);

        let mut results = Results::default();
        let mut rng = random::generator(self.seed, chunk.number);
        let mut error = Vec::new();
        let mut received = Vec::new();
        for sent in blocks.chunks(code.block_bytes()).take(chunk.blocks) {
            self.channel.draw(code, &mut rng, &mut error);
            sent.clone_into(&mut received);
            error.iter().for_each(|&cell| code.bit_order().flip(&mut received, cell));
            let fate = match code.repair(&mut received)? {
                Outcome::Uncorrectable => Fate::Detected,
                _ if received != sent => Fate::Miscorrected,
                Outcome::Clean => Fate::Clean,
                Outcome::Corrected(_) => Fate::Corrected,
            };
            self.scorer.score(&error, fate, 1, &mut results.scores)?;
            results.offer_example(&error);
        }
        Ok(results)
    }
}

impl Results {
    /// The first error of two or more cells stays.
    fn offer_example(&mut self, error: &[u64]) {
        if self.example.len() < error.len().min(2) {
            self.example = error.to_vec();
        }
    }
}
