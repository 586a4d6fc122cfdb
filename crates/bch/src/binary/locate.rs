//! From a syndrome to the positions in error, by solving a quadratic.

use super::syndrome::Syndrome;
use super::{BinaryBch, Locators};
use alloc::{boxed::Box, vec, vec::Vec};
use burst_fields::{BinaryField, Field, Logarithms};

/// Fields up to this degree solve their quadratic by look-up.
const ROOT_TABLE_DEGREE: u32 = 16;

/// The positions in error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Errors {
    /// The word is a codeword.
    None,
    /// One position.
    One(u64),
    /// Two positions, ascending.
    Two([u64; 2]),
}

impl Errors {
    /// The positions, ascending.
    pub fn positions(&self) -> &[u64] {
        match self {
            Self::None => &[],
            Self::One(position) => core::slice::from_ref(position),
            Self::Two(positions) => positions,
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Tables {
    logarithms: Logarithms<BinaryField>,
    /// A root of `z^2 + z + c` at index `c`, or zero. Empty for large fields.
    roots: Vec<u16>,
}

impl BinaryBch {
    /// Builds the decoder's tables now, if no error has yet, and gives an upper bound on the bytes
    /// that the code then holds.
    pub fn prepare(&self) -> usize {
        /// A position and a reduced column take 64 bytes, in lists that may have room for twice as many.
        const BYTES_FOR_CHECK_BIT: usize = 128;
        let Tables { logarithms, roots } = self.tables();
        let own = size_of::<Self>() + size_of::<Tables>() + BYTES_FOR_CHECK_BIT * self.check_bits();
        own + logarithms.memory_usage() + size_of_val(&roots[..])
    }

    /// The at most two positions whose columns add up to `syndrome`, if there are such.
    #[inline]
    pub fn locate(&self, syndrome: Syndrome) -> Option<Errors> {
        let Syndrome { parity, sum, cubes } = syndrome;
        if (sum | cubes) > self.field.group_order() || (parity && !self.is_extended()) {
            return None;
        }
        if sum == 0 && !parity {
            return (cubes == 0).then_some(Errors::None);
        }
        let single = self.column_of(sum);
        if syndrome == single {
            return self.position(sum).map(Errors::One);
        }
        if parity {
            return None;
        }
        // The locators are `sum * z` for the two roots of `z^2 + z + cubes / sum^3 + 1`.
        let locator = self.field.mul(sum, self.root(cubes ^ single.cubes, single.cubes)?);
        let (first, second) = (self.position(locator)?, self.position(locator ^ sum)?);
        Some(Errors::Two([first.min(second), first.max(second)]))
    }

    /// A root of `z^2 + z + numerator / denominator`.
    #[inline]
    fn root(&self, numerator: u64, denominator: u64) -> Option<u64> {
        if numerator == 0 || self.field.degree() > ROOT_TABLE_DEGREE {
            let constant = self.field.div(numerator, denominator)?;
            return Some(self.field.quadratic_roots(1, constant)?[0]);
        }
        let Tables { logarithms, roots } = self.tables();
        let root = roots[logarithms.exp(logarithms.log_ratio(numerator, denominator)?) as usize];
        (root != 0).then_some(root.into())
    }

    #[inline]
    fn position(&self, locator: u64) -> Option<u64> {
        if self.is_extended() {
            return (locator < self.length).then_some(locator);
        }
        let power = self.tables().logarithms.log(locator).filter(|&power| power < self.length)?;
        Some(if self.locators == Locators::Descending { self.length - 1 - power } else { power })
    }

    #[inline]
    fn tables(&self) -> &Tables {
        self.tables.get_or_init(|| {
            let mut roots = Vec::new();
            if self.field.degree() <= ROOT_TABLE_DEGREE {
                roots = vec![0; self.field.order() as usize];
                for z in 1..=self.field.group_order() {
                    roots[(self.field.square(z) ^ z) as usize] = z as u16;
                }
            }
            let logarithms = Logarithms::new(self.field).expect("binary fields have logarithms");
            Box::new(Tables { logarithms, roots })
        })
    }
}
