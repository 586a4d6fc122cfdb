//! Bare codewords, as they lie in a memory: no header, no length, no checksum.

use crate::container::{Findings, Sink};
use crate::damage::Injector;
use crate::files::Input;
use crate::pipeline::{self, JOB_BYTES, Next};
use anyhow::{Result, ensure};
use burst_codes::{Code, Outcome, Tally};

#[derive(Default)]
struct Job {
    data: Vec<u8>,
    blocks: Vec<u8>,
    tally: Tally,
    uncorrectable: Vec<u64>,
}

/// Enough blocks that their data is whole bytes.
pub(crate) fn blocks_per_job(code: &Code) -> usize {
    (JOB_BYTES / code.block_bytes())
        .max(1)
        .next_multiple_of(8 >> code.data_bits().trailing_zeros().min(3))
}

pub(crate) fn data_bytes(code: &Code, blocks: usize) -> usize {
    (blocks as u64 * code.data_bits() / 8) as usize
}

fn read_blocks(code: &Code, input: &mut Input, job: &mut Job) -> Result<Next> {
    let (size, wanted) = (code.block_bytes(), blocks_per_job(code) * code.block_bytes());
    input.fill(&mut job.blocks, 0, wanted)?;
    let rest = job.blocks.len() % size;
    ensure!(
        rest == 0,
        "{} ends {rest} bytes into a block of {size}: it is truncated, or was made with another code",
        input.name()
    );
    Ok(Next::more_if(job.blocks.len() == wanted))
}

/// Gives the length of the input and the number of blocks.
pub(crate) fn encode(code: &Code, input: &mut Input, mut sink: impl Sink) -> Result<(u64, u64)> {
    let (wanted, mut length, mut blocks) = (data_bytes(code, blocks_per_job(code)), 0, 0);
    pipeline::run(
        wanted,
        |job: &mut Job| {
            input.fill(&mut job.data, 0, wanted)?;
            Ok(Next::more_if(job.data.len() == wanted))
        },
        |job, _| {
            job.blocks.resize(code.encoded_len(job.data.len()), 0);
            Ok(code.encode_blocks(&job.data, &mut job.blocks)?)
        },
        |job| {
            length += job.data.len() as u64;
            blocks += code.block_count(job.data.len()) as u64;
            sink(&job.blocks).map(|()| Next::More)
        },
    )?;
    Ok((length, blocks))
}

/// Gives `sink` the data up to the first uncorrectable block, or with `salvage` all of it.
pub(crate) fn restore(
    code: &Code,
    input: &mut Input,
    salvage: bool,
    mut sink: impl Sink,
) -> Result<Findings> {
    let mut findings = Findings::default();
    findings.spec = code.spec();
    pipeline::run(
        blocks_per_job(code) * code.block_bytes(),
        |job: &mut Job| read_blocks(code, input, job),
        |job, _| decode_job(code, job),
        |job| {
            let (start, length, bits) = (findings.bytes, job.data.len() as u64, code.data_bits());
            let sound = job.uncorrectable.first().map_or(length, |block| block * bits / 8);
            let passed = if salvage {
                length
            } else if findings.is_whole() {
                sound
            } else {
                0
            };
            for block in &job.uncorrectable {
                findings.lose(start + block * bits / 8..start + ((block + 1) * bits).div_ceil(8));
            }
            findings.count(job.tally);
            findings.bytes += length;
            sink(&job.data[..passed as usize]).map(|()| Next::More)
        },
    )?;
    Ok(findings)
}

fn decode_job(code: &Code, job: &mut Job) -> Result<()> {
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
    Ok(())
}

/// Copies codewords with one burst flipped in each, and counts them.
pub(crate) fn inject(
    code: &Code,
    input: &mut Input,
    seed: u64,
    mut sink: impl Sink,
) -> Result<u64> {
    let (size, mut blocks) = (code.block_bytes(), 0);
    pipeline::run(
        blocks_per_job(code) * size,
        |job: &mut Job| read_blocks(code, input, job),
        |job, number| {
            let count = job.blocks.len() / size;
            Injector::new(code, seed, number).damage(&mut job.blocks, count, 8 * size as u64);
            Ok(())
        },
        |job| {
            blocks += (job.blocks.len() / size) as u64;
            sink(&job.blocks).map(|()| Next::More)
        },
    )?;
    Ok(blocks)
}
