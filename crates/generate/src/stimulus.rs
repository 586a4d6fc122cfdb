//! Random choices for testbenches: in the generator, and in the circuit.

use crate::circuit::{Expr, Module};
use crate::inversion;
use burst_codes::Code;
use burst_codes::bitvec::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

/// Any fixed seed will do: a code must always get the same testbench.
const SEED: u64 = 0;

pub(crate) struct Random(Xoshiro256PlusPlus);

impl Random {
    pub(crate) fn new() -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(SEED))
    }

    pub(crate) fn bits(&mut self, count: u64) -> BitVec {
        (0..count).map(|_| self.0.next_u64() & 1 == 1).collect()
    }

    /// The data of `N` blocks. If the code is for erased memory, every other block is the erased one.
    pub(crate) fn data<const N: usize>(&mut self, code: &Code) -> [BitVec; N] {
        let mut data = [(); N].map(|()| self.bits(code.data_bits()));
        if inversion::suits_erased_memory(code) {
            data.iter_mut().skip(1).step_by(2).for_each(|erased| erased.fill(true));
        }
        data
    }

    pub(crate) fn below(&mut self, count: u64) -> u64 {
        self.0.next_u64() % count
    }
}

/// Bits that change at random every cycle. Each is given out once, so that choices are independent.
pub(crate) struct Noise {
    vector: Expr,
    taken: u64,
}

impl Noise {
    pub(crate) fn new(module: &mut Module, bits: u64) -> Self {
        const STATE_BITS: u64 = 64;
        /// The powers of two in a multiplier of the full period, which is 1 modulo 4.
        const MULTIPLIER: [u64; 6] = [2, 7, 13, 22, 31, 43];
        module.comment(
            "A linear congruential generator, of which only the high bits are random enough.",
        );
        let state = module.register("generator", STATE_BITS);
        let product =
            MULTIPLIER.iter().fold(state.clone(), |sum, &power| sum.sum(&state.shifted_up(power)));
        module.follow(&state, product.plus(1));
        Self { vector: module.wire("random", state.slice(STATE_BITS - bits, bits)), taken: 0 }
    }

    pub(crate) fn take(&mut self, bits: u64) -> Expr {
        self.taken += bits;
        self.vector.slice(self.taken - bits, bits)
    }

    /// A flag that is set in half of all cycles.
    pub(crate) fn coin(&mut self) -> Expr {
        self.take(1).bit(0)
    }
}

/// Fails the testbench after this many cycles.
pub(crate) fn watchdog(module: &mut Module, cycles: u64) {
    module.comment("A circuit that hangs must fail too.");
    let cycle = module.register("cycle", 48);
    module.follow(&cycle, cycle.plus(1));
    module.check(&Expr::flag(true), !cycle.is(cycles), "it takes too long", &[]);
}
