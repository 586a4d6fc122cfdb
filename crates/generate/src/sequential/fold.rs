//! Folds one word a cycle into the syndrome of a `cyclic` code.
//!
//! Words come lowest first, so each step adds a word and divides by the power of x that leads to the
//! next. The result is the syndrome times a known constant, its *scale*.

use super::crc::{Crc, SPARE_DEGREE, linear};
use super::gaps::Gaps;
use super::words::{Arrival, Words};
use crate::Error;
use crate::circuit::{Expr, Module};
use burst_codes::{Code, Syndrome};

/// A register that holds the running sum.
pub(super) struct Sum {
    pub(super) register: Expr,
    /// Its value once the arriving word is added.
    pub(super) next: Expr,
    /// After the last word it holds the syndrome times this.
    pub(super) scale: u64,
}

/// The code's own sum, and that behind its spare rows.
pub(super) struct Sums {
    pub(super) own: Sum,
    pub(super) spare: Option<(Crc, Sum)>,
    /// The syndrome of a block of zeros.
    offset: Syndrome,
}

impl Sums {
    pub(super) fn new(
        module: &mut Module,
        code: &Code,
        crc: &Crc,
        words: Words,
        arrival: &Arrival,
    ) -> Result<Self, Error> {
        let offset = code.syndrome(&vec![0; code.block_bytes()])?;
        let own_offset =
            (0..crc.ring.degree()).rfold(0, |bits, row| bits << 1 | u64::from(offset.bit(row)));
        let word = words.trimmed(module, "cells", &arrival.word, &words.is_last(&arrival.index));
        let arrival = Arrival { word, ..arrival.clone() };
        let own = Sum::new(module, "sum", crc, words, &arrival, own_offset)?;
        let spare = crc.of_spare_rows(code).map(|spare| {
            Sum::new(module, "spare_sum", &spare, words, &arrival, 0).map(|sum| (spare, sum))
        });
        Ok(Self { own, spare: spare.transpose()?, offset })
    }

    /// Drives the registers, where nothing else changes them.
    pub(super) fn only_fold(&self, module: &mut Module, folds: &Expr) {
        for sum in [&self.own].into_iter().chain(self.spare.iter().map(|(_, sum)| sum)) {
            module.update_data(&sum.register, [(folds.clone(), sum.next.clone())]);
        }
    }

    /// What each bit of the spare sum adds to the syndrome, when it has this `scale`, and what zero does.
    pub(super) fn spare_images(
        &self,
        code: &Code,
        scale: u64,
    ) -> Result<(Vec<Syndrome>, Syndrome), Error> {
        let Some((crc, _)) = &self.spare else { return Ok(Default::default()) };
        let own_rows = self.own.register.bits() as u32;
        let without_own = |syndrome: Syndrome| {
            syndrome
                ^ Syndrome::from(
                    (0..own_rows).rfold(0, |bits, row| bits << 1 | u64::from(syndrome.bit(row))),
                )
        };
        // A shorter block has no higher power in its sum.
        let cells = 0..code.cells().min(SPARE_DEGREE.into());
        let columns = cells.map(|cell| code.column(cell)).collect::<Result<Vec<_>, _>>()?;
        let image = |element: u64| {
            let present = (0..).zip(&columns).filter(|(power, _)| element >> power & 1 == 1);
            without_own(present.fold(Syndrome::default(), |sum, (_, &column)| sum ^ column))
        };
        Ok((crc.images(crc.inverse(scale)).map(image).collect(), without_own(self.offset)))
    }

    /// Whether the spare rows are not zero, when their sum has this `scale`.
    pub(super) fn spare_rows_differ(
        &self,
        module: &mut Module,
        name: &str,
        code: &Code,
        scale: u64,
    ) -> Result<Expr, Error> {
        let Some((_, sum)) = &self.spare else { return Ok(Expr::flag(false)) };
        let (images, offset) = self.spare_images(code, scale)?;
        let rows = self.own.register.bits() as u32..code.check_bits();
        Ok(linear(module, name, &sum.register.flags(), &images, rows, offset).any())
    }

    /// Whether the block that they hold is no codeword.
    pub(super) fn are_not_zero(&self, module: &mut Module, code: &Code) -> Result<Expr, Error> {
        let scale = self.spare.as_ref().map_or(1, |(_, sum)| sum.scale);
        Ok(self.own.register.any() | self.spare_rows_differ(module, "spare_rows", code, scale)?)
    }
}

impl Sum {
    fn new(
        module: &mut Module,
        name: &str,
        crc: &Crc,
        words: Words,
        arrival: &Arrival,
        start: u64,
    ) -> Result<Self, Error> {
        module.comment(format!("{name} adds each word as a polynomial, and divides by the power of x that leads to the next."));
        let register = module.register(name, u64::from(crc.ring.degree()));
        let so_far = module.choice(
            &format!("{name}_so_far"),
            [(arrival.index.is(0), crc.literal(start))],
            register.clone(),
        );
        let gaps = Gaps::new(module, crc, words, arrival)?;

        let mut inputs = so_far.flags();
        let mut images: Vec<u64> = crc.images(1).collect();
        let step = crc.axes[0].stride;
        let x = crc.ring.reduce(2);
        let per_bit = crc.ring.pow(x, step);
        for part in &gaps.parts {
            for &bit in &part.bits {
                inputs.push(part.word.bit(bit));
                images.push(crc.ring.mul(part.factor, crc.ring.pow(per_bit, bit)));
            }
        }
        let back = crc.inverse(crc.ring.pow(per_bit, words.bits));
        let images: Vec<Syndrome> =
            images.iter().map(|&image| crc.ring.mul(image, back).into()).collect();
        let plain = linear(
            module,
            &format!("{name}_added"),
            &inputs,
            &images,
            0..crc.ring.degree(),
            Syndrome::default(),
        );

        let mut over_gap = |(number, (factor, when)): (usize, &(u64, Expr))| {
            (
                when.clone(),
                crc.times(
                    module,
                    &format!("{name}_over_gap{number}"),
                    &plain,
                    crc.inverse(*factor),
                ),
            )
        };
        let arms: Vec<_> = gaps.to_next.iter().enumerate().map(&mut over_gap).collect();
        let next = if arms.is_empty() {
            plain
        } else {
            module.choice(&format!("{name}_next"), arms, plain)
        };
        Ok(Self { register, next, scale: crc.between(words.count * words.bits, 0) })
    }
}
