//! What every fitted code must do.

use crate::Error;
use crate::log::Block;
use burst_codes::{BitOrder, Code, Doubles, Effort, Model, Pattern, Request, Shape};

/// The blocks to protect, and what every code must do besides correcting their shapes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Goal {
    /// What one codeword covers.
    pub block: Block,
    /// As for [`Request::doubles`].
    pub doubles: Option<Doubles>,
    /// As for [`Request::detect_box`].
    pub detect_box: Option<Shape>,
    /// As for [`Request::detect_patterns`].
    pub detect_patterns: Vec<Pattern>,
    /// As for [`Request::spare_bits`].
    pub spare_bits: u32,
    /// As for [`Request::invert`].
    pub invert: bool,
    /// As for [`Request::invert_mask`]. Every fitted code must have the check bits that it names.
    pub invert_mask: Option<u64>,
    /// As for [`Request::erased`]. It excludes the two fields above, as they exclude each other.
    pub erased: bool,
    /// As for [`Request::data_first`].
    pub data_first: bool,
    /// With [`BitOrder::Msb`], the bits of a logged word count from its top.
    pub bit_order: BitOrder,
    /// The effort of each of the many searches.
    pub effort: Effort,
    /// Fit only the best code of at most so many check bits.
    pub check_bits: Option<u32>,
}

impl Goal {
    /// The goal with no guarantee and no option.
    pub fn new(block: Block) -> Self {
        Self {
            block,
            doubles: None,
            detect_box: None,
            detect_patterns: Vec::new(),
            spare_bits: 0,
            invert: false,
            invert_mask: None,
            erased: false,
            data_first: false,
            bit_order: BitOrder::default(),
            effort: Effort::Quick,
            check_bits: None,
        }
    }

    pub(super) fn check(&self) -> Result<(), Error> {
        let ways = [self.invert, self.invert_mask.is_some(), self.erased];
        if ways.into_iter().filter(|&is_asked| is_asked).count() > 1 {
            return Err(Error::SeveralInversions);
        }
        Ok(())
    }

    /// The code for `shapes` as the search needs it, which is before [`Goal::with_mask`].
    pub(super) fn build(&self, shapes: &[Pattern]) -> Result<Code, Error> {
        Ok(self.request(shapes)?.build()?)
    }

    /// `code` with the mask that was asked for. No mask changes which errors are corrected, so the
    /// search leaves it out, and is not stopped by small codes that the mask is too wide for.
    pub(super) fn with_mask(&self, code: Code) -> Result<Code, Error> {
        let Model::Patterns(shapes) = code.model() else { return Ok(code) };
        Ok(match self.invert_mask {
            Some(mask) => self.request(shapes)?.invert_mask(mask).build()?,
            None if self.erased => self.request(shapes)?.erased().build()?,
            None => code,
        })
    }

    fn request(&self, shapes: &[Pattern]) -> Result<Request, Error> {
        let mut request = Request::new(self.block.shape()?, Model::Patterns(shapes.to_vec()))
            .spare_bits(self.spare_bits)
            .detect_patterns(self.detect_patterns.clone())
            .invert(self.invert)
            .data_first(self.data_first)
            .bit_order(self.bit_order)
            .effort(self.effort);
        if let Block::Data(bits) = self.block {
            request = request.grow_to_hold(bits, 0);
        }
        if let Some(doubles) = self.doubles {
            request = request.doubles(doubles);
        }
        if let Some(window) = &self.detect_box {
            request = request.detect_box(window.clone());
        }
        Ok(request)
    }
}
