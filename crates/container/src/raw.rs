//! Bare codewords, as they lie in a memory: no header, no length, no checksum.
//!
//! So the reader must know the code, gets the zeros that filled the last block too, and cannot
//! notice a miscorrection. It does give a [`Caution`] where the blocks as a whole look misread.

use crate::caution::BlockCounts;
use crate::inject::flip_bursts;
use crate::pipeline::{self, JOB_BYTES, Next};
use crate::{Caution, Error, Findings, OnLoss, Written, stream};
use burst_codes::{Burst, Code, Outcome, Tally, limits};
use std::io::{Read, Write};

#[derive(Default)]
struct Job {
    data: Vec<u8>,
    blocks: Vec<u8>,
    tally: Tally,
    counts: BlockCounts,
    /// The numbers of the uncorrectable blocks within the job.
    uncorrectable: Vec<u64>,
}

/// Every job but the last has so many blocks.
fn blocks_per_job(code: &Code) -> Result<usize, Error> {
    limits::check_streamed(code.shape())?;
    Ok(code.blocks_per_chunk(JOB_BYTES))
}

fn data_bytes(code: &Code, blocks: usize) -> usize {
    (blocks as u64 * code.data_bits() / 8) as usize
}

fn read_blocks(code: &Code, input: &mut impl Read, blocks: &mut Vec<u8>) -> Result<Next, Error> {
    let block_bytes = code.block_bytes();
    let wanted = blocks_per_job(code)? * block_bytes;
    stream::fill(input, blocks, 0, wanted)?;
    match blocks.len() % block_bytes {
        0 => Ok(Next::more_if(blocks.len() == wanted)),
        found => Err(Error::PartialBlock { found, block_bytes }),
    }
}

/// Writes the codewords that hold all of `input`.
///
/// # Errors
/// If reading or writing fails, the code is not [writable](Code::check_writable), or its blocks are
/// past [`limits::STREAMED_CELLS`].
pub fn encode(
    code: &Code,
    mut input: impl Read + Send,
    mut output: impl Write + Send,
) -> Result<Written, Error> {
    code.check_writable()?;
    let wanted = data_bytes(code, blocks_per_job(code)?);
    let mut written = Written::default();
    pipeline::run(
        wanted,
        |job: &mut Job| {
            stream::fill(&mut input, &mut job.data, 0, wanted)?;
            Ok(Next::more_if(job.data.len() == wanted))
        },
        |job, _| {
            job.blocks.resize(code.encoded_len(job.data.len()), 0);
            Ok(code.encode_blocks(&job.data, &mut job.blocks)?)
        },
        |job| {
            written.bytes += job.data.len() as u64;
            written.stored_bytes += job.blocks.len() as u64;
            written.blocks += code.block_count(job.data.len()) as u64;
            stream::put(&mut output, &job.blocks).map(|()| Next::More)
        },
    )?;
    stream::finish(output)?;
    Ok(written)
}

/// Repairs codewords and writes their data. What an uncorrectable block holds counts as lost.
///
/// # Errors
/// If reading or writing fails, the input ends within a block, or the blocks are past
/// [`limits::STREAMED_CELLS`].
pub fn restore(
    code: &Code,
    mut input: impl Read + Send,
    mut output: impl Write + Send,
    on_loss: OnLoss,
) -> Result<Findings, Error> {
    let mut findings = Findings::new(code);
    let mut counts = BlockCounts::default();
    pipeline::run(
        blocks_per_job(code)? * code.block_bytes(),
        |job: &mut Job| read_blocks(code, &mut input, &mut job.blocks),
        |job, _| decode_job(code, job),
        |job| {
            counts.add(job.counts);
            let wanted = record(&mut findings, code, job, on_loss);
            stream::put(&mut output, &job.data[..wanted]).map(|()| Next::More)
        },
    )?;
    stream::finish(output)?;
    findings.cautions = counts.cautions(code);
    Ok(findings)
}

/// The cautions that [`restore`] gives, for `blocks` that were decoded or checked in memory.
///
/// `tally` is what [`Code::decode_blocks`] or [`Code::check_blocks`] gave for them.
#[doc(hidden)]
pub fn cautions(code: &Code, blocks: &[u8], tally: Tally) -> Vec<Caution> {
    BlockCounts::of(code, blocks, tally).cautions(code)
}

fn decode_job(code: &Code, job: &mut Job) -> Result<(), Error> {
    job.data.resize(data_bytes(code, job.blocks.len() / code.block_bytes()), 0);
    // With under eight data bits a block, the last blocks may not complete a byte.
    let (with_data, rest) = job.blocks.split_at(code.encoded_len(job.data.len()));
    job.tally = code.decode_blocks(with_data, &mut job.data)?;

    job.uncorrectable.clear();
    if job.tally.uncorrectable > 0 || !rest.is_empty() {
        job.tally = code.check_blocks(&job.blocks, |block, outcome| {
            job.uncorrectable.extend((outcome == Outcome::Uncorrectable).then_some(block as u64));
        })?;
    }
    job.counts = BlockCounts::of(code, &job.blocks, job.tally);
    Ok(())
}

/// Adds the job to the findings, and gives how many of its bytes to write.
fn record(findings: &mut Findings, code: &Code, job: &Job, on_loss: OnLoss) -> usize {
    let bits = code.data_bits();
    let wanted = match (on_loss, job.uncorrectable.first()) {
        (OnLoss::Stop, _) if !findings.is_whole() => 0,
        (OnLoss::Stop, Some(block)) => (block * bits / 8) as usize,
        _ => job.data.len(),
    };

    let start = findings.bytes;
    for block in &job.uncorrectable {
        findings.lose(start + block * bits / 8..start + ((block + 1) * bits).div_ceil(8));
    }
    findings.count(job.tally);
    findings.bytes += job.data.len() as u64;
    wanted
}

/// Copies codewords with a burst flipped in each, as [`crate::inject`] does.
///
/// # Errors
/// Those of [`restore`], and if a burst does not lie within a block.
pub fn inject<Bursts: Iterator<Item = Burst>>(
    code: &Code,
    mut input: impl Read + Send,
    mut output: impl Write + Send,
    bursts: impl Fn(&Code, u64) -> Bursts + Sync,
) -> Result<u64, Error> {
    let block_bytes = code.block_bytes();
    let mut total = 0;
    pipeline::run(
        blocks_per_job(code)? * block_bytes,
        |(blocks, _): &mut (Vec<u8>, u64)| read_blocks(code, &mut input, blocks),
        |(blocks, flipped), number| {
            let bursts = bursts(code, number).take(blocks.len() / block_bytes);
            *flipped = flip_bursts(code, blocks, 8 * block_bytes as u64, bursts)?;
            Ok(())
        },
        |(blocks, flipped)| {
            total += *flipped;
            stream::put(&mut output, blocks).map(|()| Next::More)
        },
    )?;
    stream::finish(output)?;
    Ok(total)
}
