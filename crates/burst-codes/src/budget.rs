//! The memory that is left for tables which only add speed.

pub(crate) struct Budget {
    bytes: usize,
}

impl Budget {
    pub(crate) fn new(bytes: usize) -> Self {
        Self { bytes }
    }

    pub(crate) fn unlimited() -> Self {
        Self::new(usize::MAX)
    }

    /// Sets `bytes` aside, if that many are left.
    pub(crate) fn take(&mut self, bytes: usize) -> bool {
        self.bytes.checked_sub(bytes).inspect(|&left| self.bytes = left).is_some()
    }
}
