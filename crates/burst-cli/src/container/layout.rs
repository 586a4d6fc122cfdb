//! How a file is cut into stretches, each coded together with its checksum.

use super::frame::{self, CHECKSUM_BYTES};
use crate::pipeline::JOB_BYTES;
use burst_codes::Code;

/// Small enough to lose little at once, large enough that a checksum costs 0.03%.
const STRETCH_BYTES: usize = 1 << 15;

pub(super) struct Layout {
    pub(super) code: Code,
    /// Of a full stretch.
    pub(super) data_bytes: usize,
    pub(super) stored_bytes: usize,
    pub(super) stretches_per_job: usize,
}

impl Layout {
    pub(super) fn new(code: &Code) -> Self {
        let payload = (code.block_count(STRETCH_BYTES) as u64 * code.data_bits() / 8) as usize;
        let stored_bytes = code.packed_len(payload);
        let stretches_per_job = (JOB_BYTES / stored_bytes).max(1);
        Self {
            code: code.clone(),
            data_bytes: payload - CHECKSUM_BYTES,
            stored_bytes,
            stretches_per_job,
        }
    }

    /// The stored size of one stretch.
    pub(super) fn stored(&self, data_bytes: usize) -> usize {
        self.code.packed_len(data_bytes + CHECKSUM_BYTES)
    }

    pub(super) fn blocks(&self, data_bytes: usize) -> usize {
        self.code.block_count(data_bytes + CHECKSUM_BYTES)
    }

    /// The bytes between header and trailer for a file of this length.
    pub(super) fn body_bytes(&self, length: u64) -> u128 {
        let (full, rest) =
            (length / self.data_bytes as u64, (length % self.data_bytes as u64) as usize);
        u128::from(full) * self.stored_bytes as u128
            + if rest > 0 { self.stored(rest) as u128 } else { 0 }
    }
}

/// The index is part of it, so that a stretch in the wrong place fails.
pub(super) fn stretch_checksum(data: &[u8], index: u64) -> [u8; CHECKSUM_BYTES] {
    (frame::checksum(data) ^ index).to_le_bytes()
}

/// With no trailer to give the length: the size at which `payload` is followed by its own checksum.
pub(super) fn short_stretch(payload: &[u8], index: u64) -> Option<usize> {
    let mut digest = frame::digest();
    let ends_here = |window: &[u8]| {
        digest.update(&window[..1]);
        window[1..] == (digest.finalize() ^ index).to_le_bytes()
    };
    payload.windows(1 + CHECKSUM_BYTES).position(ends_here).map(|last| last + 1)
}
