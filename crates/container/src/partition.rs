//! How a file is cut into stretches, each coded together with its checksum.

use crate::frame::{self, CHECKSUM_BYTES};
use crate::pipeline::JOB_BYTES;
use burst_codes::Code;

/// Small enough to lose little at once, large enough that a checksum costs 0.03%.
const STRETCH_BYTES: usize = 1 << 15;

pub(crate) struct Partition {
    pub(crate) code: Code,
    /// The data of a full stretch, without its checksum.
    pub(crate) data_bytes: usize,
    pub(crate) stored_bytes: usize,
    pub(crate) stretches_per_job: usize,
}

impl Partition {
    pub(crate) fn new(code: &Code) -> Self {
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

    pub(crate) fn stored_bytes_per_job(&self) -> usize {
        self.stretches_per_job * self.stored_bytes
    }

    /// The stored size of one stretch.
    pub(crate) fn stored(&self, data_bytes: usize) -> usize {
        self.code.packed_len(data_bytes + CHECKSUM_BYTES)
    }

    pub(crate) fn blocks(&self, data_bytes: usize) -> usize {
        self.code.block_count(data_bytes + CHECKSUM_BYTES)
    }

    /// The bytes between header and trailer for a file of this length.
    pub(crate) fn body_bytes(&self, length: u64) -> u128 {
        let full = length / self.data_bytes as u64;
        let rest = (length % self.data_bytes as u64) as usize;
        let last = if rest > 0 { self.stored(rest) } else { 0 };
        u128::from(full) * self.stored_bytes as u128 + last as u128
    }
}

/// The index is part of it, so that a stretch in the wrong place fails.
pub(crate) fn stretch_checksum(data: &[u8], index: u64) -> [u8; CHECKSUM_BYTES] {
    (frame::checksum(data) ^ index).to_le_bytes()
}
