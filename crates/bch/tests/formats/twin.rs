//! The slow, obvious encoder: long division, one bit at a time.

use burst_bch::{BinaryBch, Errors, Format};
use rand::SeedableRng;
use rand_xoshiro::Xoshiro256PlusPlus;

/// What a `Format` holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub(crate) modulus: Option<u128>,
    pub(crate) msb_first: bool,
    pub(crate) checks_first: bool,
    pub(crate) erased_is_codeword: bool,
}

impl Options {
    /// All eight combinations with this modulus.
    pub(crate) fn all(modulus: Option<u128>) -> impl Iterator<Item = Self> {
        (0..8).map(move |set| Self {
            modulus,
            msb_first: set & 1 != 0,
            checks_first: set & 2 != 0,
            erased_is_codeword: set & 4 != 0,
        })
    }

    pub(crate) fn format(self) -> Format {
        let format = self.modulus.map_or(Format::new(), |modulus| Format::new().modulus(modulus));
        format
            .msb_first(self.msb_first)
            .checks_first(self.checks_first)
            .erased_is_codeword(self.erased_is_codeword)
    }

    /// The check bits of `data`, in the order of the codeword.
    pub(crate) fn checks(self, generator: u128, data: &[bool]) -> Vec<bool> {
        let mut divisor = descending(generator);
        let mut dividend: Vec<bool> =
            data.iter().map(|bit| bit ^ self.erased_is_codeword).collect();
        // The division starts at the end of the codeword that is far from the checks.
        if self.checks_first {
            dividend.reverse();
        }
        if self.msb_first == self.checks_first {
            divisor.reverse();
        }
        dividend.resize(data.len() + divisor.len() - 1, false);
        let mut checks = remainder(dividend, &divisor);
        if self.checks_first {
            checks.reverse();
        }
        checks.iter().map(|bit| bit ^ self.erased_is_codeword).collect()
    }

    pub(crate) fn codeword(self, generator: u128, data: &[bool]) -> Vec<bool> {
        let checks = self.checks(generator, data);
        if self.checks_first { [&checks, data].concat() } else { [data, &checks].concat() }
    }
}

fn descending(polynomial: u128) -> Vec<bool> {
    (0..=polynomial.ilog2()).rev().map(|term| polynomial >> term & 1 == 1).collect()
}

fn remainder(mut dividend: Vec<bool>, divisor: &[bool]) -> Vec<bool> {
    let steps = dividend.len() + 1 - divisor.len();
    for start in 0..steps {
        if dividend[start] {
            dividend[start..].iter_mut().zip(divisor).for_each(|(bit, term)| *bit ^= term);
        }
    }
    dividend.split_off(steps)
}

/// The code's generator, once shown to be the one polynomial of degree 2m with the roots `beta`
/// and `beta^3`: the modulus divides both `g(x)` and `g(x^3)`.
pub(crate) fn proved_generator(code: &BinaryBch, options: Options) -> u128 {
    let (generator, modulus) = (code.generator().unwrap(), code.field().modulus());
    assert_eq!(modulus, options.modulus.unwrap_or(modulus));
    assert_eq!(generator.ilog2(), 2 * modulus.ilog2());
    let at_cube = descending(generator).into_iter().flat_map(|term| [false, false, term]).collect();
    for multiple in [descending(generator), at_cube] {
        assert!(!remainder(multiple, &descending(modulus)).contains(&true));
    }
    generator
}

/// Every error of up to two bits among these ascending positions.
pub(crate) fn all_errors(positions: &[u64]) -> impl Iterator<Item = Errors> {
    let pairs = positions.iter().enumerate().flat_map(|(index, &high)| {
        positions[..index].iter().map(move |&low| Errors::Two([low, high]))
    });
    [Errors::None].into_iter().chain(positions.iter().copied().map(Errors::One)).chain(pairs)
}

pub(crate) fn rng() -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seed_from_u64(4)
}
