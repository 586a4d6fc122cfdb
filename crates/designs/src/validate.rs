//! The proof that a caller's blocks are a packing.

use crate::Error;
use crate::index::Pencils;
use alloc::{vec, vec::Vec};

/// Checks one or more blocks, on the points `0..points`.
pub(crate) fn check_blocks(points: u64, blocks: &[Vec<u64>]) -> Result<(), Error> {
    let expected = blocks[0].len();
    if let Some(block) = blocks.iter().position(|block| block.len() != expected) {
        return Err(Error::BlockSize { block, found: blocks[block].len(), expected });
    }
    let pencils = Pencils::new(blocks);
    check_points(points, &pencils)?;
    check_pairs(&pencils, blocks.len(), expected)
}

/// Looks for a point that a block repeats, and then for one that is out of range.
fn check_points(points: u64, pencils: &Pencils) -> Result<(), Error> {
    let fault =
        |pencil, block: u32| Error::Point { block: block as usize, point: pencils.point(pencil) };
    for pencil in 0..pencils.count() {
        if let Some(twice) = pencils.blocks(pencil).windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(fault(pencil, twice[0]));
        }
    }
    let highest = pencils.count() - 1;
    match pencils.blocks(highest).last() {
        Some(&block) if pencils.point(highest) >= points => Err(fault(highest, block)),
        _ => Ok(()),
    }
}

/// Looks for two blocks that meet twice.
///
/// Going from each block through its points to the other blocks is quadratic in the blocks
/// through one point. So a *busy* point, which lies in more blocks than a block has points,
/// instead goes through its blocks to the other points. Either way an incidence costs at most
/// a block's size.
fn check_pairs(pencils: &Pencils, blocks: usize, block_size: usize) -> Result<(), Error> {
    let blocks_of = |pencil| pencils.blocks(pencil).iter().map(|&block| block as usize);
    let is_busy = |pencil| pencils.blocks(pencil).len() > block_size;
    let mut pencils_of_block = vec![Vec::new(); blocks];
    for pencil in 0..pencils.count() {
        blocks_of(pencil).for_each(|block| pencils_of_block[block].push(pencil));
    }

    let mut last_met_by = vec![None; blocks];
    for (block, own) in pencils_of_block.iter().enumerate() {
        for &pencil in own.iter().filter(|&&pencil| !is_busy(pencil)) {
            for earlier in blocks_of(pencil).take_while(|&other| other < block) {
                if last_met_by[earlier].replace(block) == Some(block) {
                    return Err(Error::SharedPair(earlier, block));
                }
            }
        }
    }

    // For each point: the last busy point that it shared a block with, and that block.
    let mut last_joined = vec![None; pencils.count()];
    for busy in (0..pencils.count()).filter(|&pencil| is_busy(pencil)) {
        for block in blocks_of(busy) {
            for &other in pencils_of_block[block].iter().filter(|&&other| other != busy) {
                if let Some((joined, earlier)) = last_joined[other].replace((busy, block))
                    && joined == busy
                {
                    return Err(Error::SharedPair(earlier, block));
                }
            }
        }
    }
    Ok(())
}
