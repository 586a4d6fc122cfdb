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
    /// As for [`Request::spare_bits`].
    pub spare_bits: u32,
    /// As for [`Request::invert`].
    pub invert: bool,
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
            spare_bits: 0,
            invert: false,
            bit_order: BitOrder::default(),
            effort: Effort::Quick,
            check_bits: None,
        }
    }

    pub(super) fn build(&self, shapes: &[Pattern]) -> Result<Code, Error> {
        let mut request = Request::new(self.block.shape()?, Model::Patterns(shapes.to_vec()))
            .spare_bits(self.spare_bits)
            .invert(self.invert)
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
        Ok(request.build()?)
    }
}
