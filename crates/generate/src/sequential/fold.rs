//! Computes the syndrome of a `cyclic` code as a CRC, folding in one word a cycle.
//!
//! Words come lowest first, so each step adds a word and divides by the power of x that leads to the
//! next. The result is the syndrome times a known constant, its *scale*.

use super::crc::{Crc, SPARE_DEGREE};
use super::gaps::Gaps;
use super::words::{Arrival, Words};
use crate::circuit::{Arm, Expr, Module, linear};
use crate::{Error, rows};
use burst_codes::{Code, Syndrome};

/// The register of a CRC, which holds the running sum.
pub(super) struct Sum {
    pub(super) crc: Crc,
    pub(super) register: Expr,
    /// After the last word, the register holds the syndrome times this.
    pub(super) scale: u64,
    /// Adds the arriving word to the register.
    fold: Arm,
}

/// The code's own sum, and the one that its spare rows are computed from.
pub(super) struct Sums<'a> {
    pub(super) code: &'a Code,
    pub(super) words: Words,
    pub(super) own: Sum,
    pub(super) spare: Option<Sum>,
    /// The syndrome of a block of zeros.
    offset: Syndrome,
}

impl<'a> Sums<'a> {
    pub(super) fn new(
        module: &mut Module,
        code: &'a Code,
        crc: &Crc,
        words: Words,
        arrival: &Arrival,
    ) -> Result<Self, Error> {
        let offset = code.syndrome(&vec![0; code.block_bytes()])?;
        let own_offset = rows::of_syndrome(&offset, 0..crc.ring.degree());
        let word = words.trimmed(module, "cells", &arrival.word, &words.is_last(&arrival.index));
        let arrival = Arrival { word, ..arrival.clone() };
        let own = Sum::new(module, "sum", crc.clone(), words, &arrival, own_offset)?;
        let spare_sum = |crc| Sum::new(module, "spare_sum", crc, words, &arrival, 0);
        let spare = crc.of_spare_rows(code).map(spare_sum).transpose()?;
        Ok(Self { code, words, own, spare, offset })
    }

    /// Drives the registers in a circuit where only the arriving words change them.
    pub(super) fn drive_unaltered(&self, module: &mut Module) {
        [&self.own].into_iter().chain(&self.spare).for_each(|sum| sum.drive(module, None));
    }

    /// What each bit of the spare sum adds to the syndrome when the sum has this `scale`, and the
    /// constant that is added to those.
    pub(super) fn spare_images(&self, scale: u64) -> Result<(Vec<Syndrome>, Syndrome), Error> {
        let Some(Sum { crc, .. }) = &self.spare else { return Ok(Default::default()) };
        let own_rows = 0..self.own.crc.ring.degree();
        let without_own =
            |syndrome| syndrome ^ Syndrome::from(rows::of_syndrome(&syndrome, own_rows.clone()));
        // A shorter block has no higher power in its sum.
        let cells = 0..self.code.cells().min(SPARE_DEGREE.into());
        let columns = cells.map(|cell| self.code.column(cell)).collect::<Result<Vec<_>, _>>()?;
        let image = |element: u64| {
            let present = (0..).zip(&columns).filter(|(power, _)| element >> power & 1 == 1);
            without_own(present.fold(Syndrome::default(), |sum, (_, &column)| sum ^ column))
        };
        Ok((crc.images(crc.inverse(scale)).map(image).collect(), without_own(self.offset)))
    }

    /// Whether any spare row is not zero, when their sum has this `scale`.
    pub(super) fn spare_rows_differ(
        &self,
        module: &mut Module,
        name: &str,
        scale: u64,
    ) -> Result<Expr, Error> {
        let Some(sum) = &self.spare else { return Ok(Expr::flag(false)) };
        let (images, offset) = self.spare_images(scale)?;
        let rows = self.own.crc.ring.degree()..self.code.check_bits();
        Ok(linear(module, name, &sum.register.flags(), &images, rows, offset).any())
    }

    /// Whether the block that has been summed is no codeword.
    pub(super) fn are_not_zero(&self, module: &mut Module) -> Result<Expr, Error> {
        let scale = self.spare.as_ref().map_or(1, |sum| sum.scale);
        Ok(self.own.register.any() | self.spare_rows_differ(module, "spare_rows", scale)?)
    }
}

impl Sum {
    /// The sum of each block begins at `start`.
    fn new(
        module: &mut Module,
        name: &str,
        crc: Crc,
        words: Words,
        arrival: &Arrival,
        start: u64,
    ) -> Result<Self, Error> {
        module.comment(format!("{name} adds each word as a polynomial, and divides by the power of x that leads to the next."));
        let register = module.register(name, u64::from(crc.ring.degree()));
        let starts_block = arrival.index.is(0).then(crc.literal(start));
        let so_far = module.choice(&format!("{name}_so_far"), [starts_block], register.clone());
        let gaps = Gaps::new(module, &crc, words, arrival)?;

        let mut inputs = so_far.flags();
        let mut images: Vec<u64> = crc.images(1).collect();
        let x = crc.ring.reduce(2);
        let per_bit = crc.ring.pow(x, crc.axes[0].stride);
        for part in &gaps.parts {
            for &bit in &part.bits {
                inputs.push(part.word.bit(bit));
                images.push(crc.ring.mul(part.factor, crc.ring.pow(per_bit, bit)));
            }
        }
        let back = crc.inverse(crc.ring.pow(per_bit, words.bits));
        let images = images.iter().map(|&image| crc.ring.mul(image, back));
        let mut next = crc.linear(module, &format!("{name}_added"), &inputs, images);

        let mut arms = Vec::new();
        for (number, (factor, when)) in gaps.to_next.iter().enumerate() {
            let name = format!("{name}_over_gap{number}");
            arms.push(when.then(crc.times(module, &name, &next, crc.inverse(*factor))));
        }
        if !arms.is_empty() {
            next = module.choice(&format!("{name}_next"), arms, next);
        }
        let scale = crc.between(words.count * words.bits, 0);
        Ok(Self { crc, register, scale, fold: arrival.is_taken.then(next) })
    }

    /// Drives the register. The `repair` has priority over an arriving word.
    pub(super) fn drive(&self, module: &mut Module, repair: Option<Arm>) {
        module.update_data(&self.register, repair.into_iter().chain([self.fold.clone()]));
    }

    /// The scale once a repair has walked over every cell, and divided the sum at each.
    pub(super) fn scale_after_walk(&self, words: Words) -> u64 {
        self.crc.ring.mul(self.scale, self.crc.between(words.length, 0))
    }
}
