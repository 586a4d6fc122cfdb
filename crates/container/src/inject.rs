//! Damages a container on purpose, within what its code corrects.

use crate::frame::Header;
use crate::partition::Partition;
use crate::pipeline::{self, Next};
use crate::window::{End, Window, Windows};
use crate::{Error, stream};
use burst_codes::{Burst, Code};
use std::io::{Read, Write};

#[derive(Default)]
struct Job {
    window: Window,
    blocks: u64,
}

/// Copies a container with a burst flipped in each block, and gives the number of blocks flipped.
///
/// `bursts` gets the container's code and the number of a part of the stream, and gives the bursts
/// for the blocks of that part in turn. Parts are worked on in parallel.
///
/// # Errors
/// If reading or writing fails, the container is faulty, or a burst does not lie within a block.
pub fn inject<Bursts: Iterator<Item = Burst>>(
    mut input: impl Read + Send,
    mut output: impl Write + Send,
    bursts: impl Fn(&Code, u64) -> Bursts + Sync,
) -> Result<u64, Error> {
    let header = Header::read(&mut input)?;
    stream::put(&mut output, &header.stored)?;
    let code = &header.code;
    let partition = Partition::new(code);
    let mut windows = Windows::new(&partition, input);
    let mut blocks = 0;
    pipeline::run(
        partition.stored_bytes_per_job(),
        |job: &mut Job| windows.fill(&mut job.window),
        |Job { window, blocks }, _| {
            let end = if window.is_last { window.end(&partition) } else { None };
            if let Some(fault) = end.and_then(End::fault) {
                return Err(Error::Faulty(fault));
            }
            *blocks = 0;
            for (at, size) in window.stretch_sizes(&partition, end).into_iter().enumerate() {
                let bursts = bursts(code, window.first + at as u64).take(partition.blocks(size));
                let stored = &mut window.bytes[at * partition.stored_bytes..];
                *blocks += flip_bursts(code, stored, code.cells(), bursts)?;
            }
            Ok(())
        },
        |Job { window, blocks: flipped }| {
            blocks += *flipped;
            let own =
                if window.is_last { window.bytes.len() } else { partition.stored_bytes_per_job() };
            stream::put(&mut output, &window.bytes[..own]).map(|()| Next::More)
        },
    )?;
    stream::finish(output)?;
    Ok(blocks)
}

/// Flips each burst in the next of the blocks that start `stride` bits apart, and counts them.
pub(crate) fn flip_bursts(
    code: &Code,
    blocks: &mut [u8],
    stride: u64,
    bursts: impl Iterator<Item = Burst>,
) -> Result<u64, Error> {
    let mut count = 0;
    for burst in bursts {
        for &cell in burst.cells() {
            if cell >= code.cells() {
                return Err(burst_codes::Error::NoSuchCell { cell, cells: code.cells() }.into());
            }
            code.bit_order().flip(blocks, count * stride + cell);
        }
        count += 1;
    }
    Ok(count)
}
