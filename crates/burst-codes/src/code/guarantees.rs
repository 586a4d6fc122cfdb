//! What a code promises beyond its model, and what it promises when it only detects.

use super::Code;
use crate::{Bursts, Doubles, Shape};
use alloc::{format, string::String, vec::Vec};

impl Code {
    /// What it guarantees for any two flips outside the model.
    pub fn doubles(&self) -> Option<Doubles> {
        self.matrix().spec.guarantees.doubles
    }

    /// The box within which all flips that it does not correct read as uncorrectable.
    pub fn detect_box(&self) -> Option<&Shape> {
        self.matrix().spec.guarantees.detect_box.as_ref()
    }

    /// Every error within that box at every place, the correctable ones included.
    #[doc(hidden)]
    pub fn box_errors(&self) -> Option<Bursts> {
        self.detect_box()?;
        let patterns = self.matrix().spec.guarantees.box_patterns(self.shape()).ok()?;
        Some(Bursts::of_patterns(self.shape(), &patterns))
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
        doubles.into_iter().chain(in_box).collect()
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
        errors
    }
}
