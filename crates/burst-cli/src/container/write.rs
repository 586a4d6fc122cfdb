use super::Sink;
use super::frame::{self, CHECKSUM_BYTES, Trailer};
use super::layout::{Layout, stretch_checksum};
use crate::files::Input;
use crate::pipeline::{self, Next};
use anyhow::Result;
use burst_codes::Code;

#[derive(Default)]
struct Job {
    data: Vec<u8>,
    stored: Vec<u8>,
    checksums: Vec<u8>,
}

/// Writes the container of `input`, and gives its length and the number of blocks.
pub(crate) fn encode(code: &Code, input: &mut Input, mut sink: impl Sink) -> Result<(u64, u64)> {
    let layout = Layout::new(code);
    let job_bytes = layout.stretches_per_job * layout.data_bytes;
    let (mut length, mut blocks, mut digest) = (0, 0, frame::digest());
    sink(&frame::header(code.spec().as_bytes()))?;
    pipeline::run(
        job_bytes,
        |job: &mut Job| {
            input.fill(&mut job.data, 0, job_bytes)?;
            Ok(Next::more_if(job.data.len() == job_bytes))
        },
        |job, number| encode_job(&layout, job, number),
        |job| {
            length += job.data.len() as u64;
            blocks += job
                .data
                .chunks(layout.data_bytes)
                .map(|data| layout.blocks(data.len()) as u64)
                .sum::<u64>();
            digest.update(&job.checksums);
            sink(&job.stored).map(|()| Next::More)
        },
    )?;
    sink(&Trailer { length, digest: digest.finalize() }.bytes())?;
    Ok((length, blocks))
}

fn encode_job(layout: &Layout, job: &mut Job, number: u64) -> Result<()> {
    let length = job.data.len();
    job.stored.resize(layout.body_bytes(length as u64) as usize, 0);
    job.checksums.clear();
    job.data.reserve_exact(CHECKSUM_BYTES);
    job.data.resize(length + CHECKSUM_BYTES, 0);
    let first = number * layout.stretches_per_job as u64;
    let stretches =
        (0..length).step_by(layout.data_bytes).zip(job.stored.chunks_mut(layout.stored_bytes));
    for (index, (start, stored)) in (first..).zip(stretches) {
        let end = length.min(start + layout.data_bytes);
        let mut checksum = stretch_checksum(&job.data[start..end], index);
        job.checksums.extend(checksum);
        // The checksum borrows the place of the next bytes, which saves copying the stretch.
        let payload = &mut job.data[start..end + CHECKSUM_BYTES];
        payload[end - start..].swap_with_slice(&mut checksum);
        layout.code.encode_packed(payload, stored)?;
        payload[end - start..].swap_with_slice(&mut checksum);
    }
    job.data.truncate(length);
    Ok(())
}
