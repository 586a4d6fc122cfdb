//! Writes a container: a header, stretches of coded data, and a trailer.
//!
//! `docs/formats.md` is the specification.

use crate::frame::{self, CHECKSUM_BYTES, Trailer};
use crate::partition::{Partition, stretch_checksum};
use crate::pipeline::{self, Next};
use crate::{Error, stream};
use burst_codes::{Code, limits};
use std::io::{Read, Write};

/// What encoding a stream came to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Written {
    /// The bytes read.
    pub bytes: u64,
    /// The bytes written.
    pub stored_bytes: u64,
    /// The codewords among them.
    pub blocks: u64,
}

#[derive(Default)]
struct Job {
    data: Vec<u8>,
    stored: Vec<u8>,
    checksums: Vec<u8>,
}

/// Writes the container of all of `input`.
///
/// # Errors
/// If reading or writing fails, the code is not [writable](Code::check_writable), or its blocks are
/// past [`limits::STREAMED_CELLS`].
pub fn encode(
    code: &Code,
    mut input: impl Read + Send,
    mut output: impl Write + Send,
) -> Result<Written, Error> {
    limits::check_streamed(code.shape())?;
    code.check_writable()?;
    let partition = Partition::new(code);
    let header = frame::header(code.spec().as_bytes());
    stream::put(&mut output, &header)?;

    let job_bytes = partition.stretches_per_job * partition.data_bytes;
    let mut written = Written::default();
    let mut digest = frame::digest();
    pipeline::run(
        job_bytes,
        |job: &mut Job| {
            stream::fill(&mut input, &mut job.data, 0, job_bytes)?;
            Ok(Next::more_if(job.data.len() == job_bytes))
        },
        |job, number| encode_job(&partition, job, number),
        |job| {
            let stretches = job.data.chunks(partition.data_bytes);
            written.blocks +=
                stretches.map(|data| partition.blocks(data.len()) as u64).sum::<u64>();
            written.bytes += job.data.len() as u64;
            written.stored_bytes += job.stored.len() as u64;
            digest.update(&job.checksums);
            stream::put(&mut output, &job.stored).map(|()| Next::More)
        },
    )?;

    let trailer = Trailer { length: written.bytes, digest: digest.finalize() }.bytes();
    stream::put(&mut output, &trailer)?;
    stream::finish(output)?;
    written.stored_bytes += (header.len() + trailer.len()) as u64;
    Ok(written)
}

fn encode_job(partition: &Partition, job: &mut Job, number: u64) -> Result<(), Error> {
    let length = job.data.len();
    job.stored.resize(partition.body_bytes(length as u64) as usize, 0);
    job.checksums.clear();
    job.data.reserve_exact(CHECKSUM_BYTES);
    job.data.resize(length + CHECKSUM_BYTES, 0);

    let first = number * partition.stretches_per_job as u64;
    let stretches = (0..length)
        .step_by(partition.data_bytes)
        .zip(job.stored.chunks_mut(partition.stored_bytes));
    for (index, (start, stored)) in (first..).zip(stretches) {
        let end = length.min(start + partition.data_bytes);
        let mut checksum = stretch_checksum(&job.data[start..end], index);
        job.checksums.extend(checksum);
        // The checksum borrows the place of the next bytes, which saves copying the stretch.
        let payload = &mut job.data[start..end + CHECKSUM_BYTES];
        payload[end - start..].swap_with_slice(&mut checksum);
        partition.code.encode_packed(payload, stored)?;
        payload[end - start..].swap_with_slice(&mut checksum);
    }
    job.data.truncate(length);
    Ok(())
}
