//! One simulation: encode, damage, repair and compare, on all cores.

use super::{Channel, Comparison, Decoders, Scores};
use crate::files::Input;
use crate::pipeline::{self, Next};
use crate::{damage, raw, report};
use anyhow::Result;
use burst_codes::Code;
use rand::Rng;

/// What gets encoded.
pub(crate) enum Data {
    File(Box<Input>),
    RandomBlocks(u64),
}

#[derive(Default)]
struct Job {
    data: Vec<u8>,
    blocks: usize,
    scores: Scores,
    example: Vec<u64>,
}

/// Gives the counts, and an early error of several cells if there was one.
pub(crate) fn simulate(
    code: &Code,
    channel: Channel,
    mut data: Data,
    seed: u64,
) -> Result<(Comparison, Vec<u64>)> {
    channel.validate(code)?;
    let (decoders, per_job) = (Decoders::new(code)?, raw::blocks_per_job(code));
    let random_blocks = if let Data::RandomBlocks(count) = data { Some(count) } else { None };
    let progress = random_blocks.map(|count| report::progress("simulating", Some(count)));
    let (mut scores, mut example) = (Scores::default(), Vec::new());
    pipeline::run(
        per_job * code.block_bytes(),
        |job: &mut Job| match &mut data {
            Data::File(input) => {
                input.fill(&mut job.data, 0, raw::data_bytes(code, per_job))?;
                job.blocks = code.block_count(job.data.len());
                Ok(Next::more_if(job.data.len() == raw::data_bytes(code, per_job)))
            }
            Data::RandomBlocks(left) => {
                job.blocks = (per_job as u64).min(*left) as usize;
                *left -= job.blocks as u64;
                job.data.resize((job.blocks as u64 * code.data_bits()).div_ceil(8) as usize, 0);
                Ok(Next::more_if(*left > 0))
            }
        },
        |job, number| {
            if random_blocks.is_some() {
                damage::generator(!seed, number).fill_bytes(&mut job.data);
            }
            let mut blocks = vec![0; code.encoded_len(job.data.len())];
            code.encode_blocks(&job.data, &mut blocks)?;
            let (mut rng, mut error, mut copy) =
                (damage::generator(seed, number), Vec::new(), Vec::new());
            (job.scores, job.example) = Default::default();
            for sent in blocks.chunks(code.block_bytes()).take(job.blocks) {
                channel.draw(code, &mut rng, &mut error);
                decoders.score(sent, &error, &mut copy, &mut job.scores)?;
                keep_example(&mut job.example, &error);
            }
            Ok(())
        },
        |job| {
            scores += job.scores;
            keep_example(&mut example, &job.example);
            progress.iter().for_each(|progress| progress.inc(job.blocks as u64));
            Ok(Next::More)
        },
    )?;
    Ok((decoders.compare(scores), example))
}

fn keep_example(example: &mut Vec<u64>, error: &[u64]) {
    if example.len() < error.len().min(2) {
        *example = error.to_vec();
    }
}
