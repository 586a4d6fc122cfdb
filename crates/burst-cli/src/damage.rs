//! Seeded random errors.

use burst_codes::{Burst, Code};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

pub(crate) type Generator = Xoshiro256PlusPlus;

/// Each piece of work has its own stream, so that results do not depend on the threads.
pub(crate) fn generator(seed: u64, stream: u64) -> Generator {
    let base: u64 = Generator::seed_from_u64(seed).random();
    Generator::seed_from_u64(base ^ stream)
}

/// A non-empty error of the code's model, all equally likely.
pub(crate) fn random_burst(code: &Code, rng: &mut Generator) -> Burst {
    let bursts = code.bursts();
    bursts.get(rng.random_range(1..bursts.count())).expect("the index is below the count")
}

pub(crate) struct Injector<'a> {
    code: &'a Code,
    rng: Generator,
}

impl<'a> Injector<'a> {
    pub(crate) fn new(code: &'a Code, seed: u64, stream: u64) -> Self {
        Self { code, rng: generator(seed, stream) }
    }

    /// Flips one burst in each of `count` blocks that start `stride` bits apart.
    pub(crate) fn damage(&mut self, blocks: &mut [u8], count: usize, stride: u64) {
        for block in 0..count as u64 {
            for cell in random_burst(self.code, &mut self.rng).cells() {
                self.code.bit_order().flip(blocks, block * stride + cell);
            }
        }
    }
}
