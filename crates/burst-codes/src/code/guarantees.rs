//! What a code promises beyond its model, and what it promises when it only detects.

use super::Code;
use crate::{Bursts, Doubles, Pattern, Shape, limits};
use alloc::{format, string::String, vec, vec::Vec};

impl Code {
    /// What it guarantees for any two flips outside the model.
    pub fn doubles(&self) -> Option<Doubles> {
        self.matrix().spec.guarantees.doubles
    }

    /// The box within which all flips that it does not correct read as uncorrectable.
    pub fn detect_box(&self) -> Option<&Shape> {
        self.matrix().spec.guarantees.detect_box.as_ref()
    }

    /// The patterns that read as uncorrectable wherever they fall, unless it corrects them.
    pub fn detect_patterns(&self) -> &[Pattern] {
        self.matrix().spec.guarantees.detect_patterns()
    }

    /// Every error within that box or of those patterns, at every place, the correctable ones included.
    #[doc(hidden)]
    pub fn box_errors(&self) -> Option<Bursts> {
        let patterns = self.matrix().spec.guarantees.patterns_to_detect(self.shape()).ok()?;
        (!patterns.is_empty()).then(|| Bursts::of_patterns(self.shape(), &patterns))
    }

    /// Whether its spec guarantees that a block of all zeros and one of all ones are uncorrectable.
    pub fn detects_dead_memory(&self) -> bool {
        self.inverted_checks() != 0 && !self.matrix().spec.options.is_plain_mask
    }

    /// Whether the block of all ones is a codeword. It is not tried past [`limits::INVERTED_CELLS`].
    #[doc(hidden)]
    pub fn erased_is_codeword(&self) -> Option<bool> {
        let erased =
            (self.cells() <= limits::INVERTED_CELLS).then(|| vec![0xff; self.block_bytes()])?;
        Some(self.syndrome(&erased).ok()?.is_zero())
    }

    /// Its guarantees in words, a sentence for each that it has.
    pub fn guarantees(&self) -> Vec<String> {
        let doubles = self.doubles().map(|doubles| match doubles {
            Doubles::Detect => "Any other two flips read as uncorrectable.".into(),
            Doubles::Correct => "Any other two flips are corrected too.".into(),
        });
        let in_box = self.detect_box().map(|window| {
            format!("Any other flips within a box of {window} read as uncorrectable.")
        });
        let listed = Some(self.detect_patterns().len()).filter(|&count| count > 0).map(|count| {
            format!("Any other pattern from a list of {count} reads as uncorrectable.")
        });
        doubles.into_iter().chain(in_box).chain(listed).collect()
    }

    /// The same code with a decoder that never changes anything: every syndrome but zero is
    /// [`Outcome::Uncorrectable`](crate::Outcome). The codewords and the spec stay the same.
    ///
    /// ```
    /// use burst_codes::{Code, Model, Outcome};
    ///
    /// let code = Code::new("72".parse()?, Model::Linf(2))?.detect_only();
    /// let mut block = [0, 0, 1, 0, 0, 0, 0, 0, 0];
    /// assert_eq!(code.repair(&mut block)?, Outcome::Uncorrectable);
    /// assert_eq!(block[2], 1);
    /// # Ok::<(), burst_codes::Error>(())
    /// ```
    #[must_use]
    pub fn detect_only(&self) -> Self {
        self.with_codec(self.codec.kernels, true)
    }

    /// Whether it came from [`Code::detect_only`].
    pub fn is_detect_only(&self) -> bool {
        self.codec.is_detect_only
    }

    /// The errors in one block that never pass as clean, in words.
    ///
    /// Two errors that the code tells apart cannot add up to a codeword, so
    /// [`Code::detect_only`] reports every such sum.
    pub fn always_detected(&self) -> String {
        let flips = match self.doubles() {
            None => "two",
            Some(Doubles::Detect) => "three",
            Some(Doubles::Correct) => "four",
        };
        let mut errors = format!("up to {flips} flips anywhere; one or two bursts of the model");
        if self.doubles().is_some() {
            errors += "; a burst with any two flips";
        }
        if let Some(window) = self.detect_box() {
            errors += &format!("; a burst with any flips within a box of {window}");
        }
        if !self.detect_patterns().is_empty() {
            errors += "; a burst with one of the patterns to detect";
        }
        errors
    }
}
