//! Construction 3, with the column `(β^c, β^3c, ⌊i/p⌋ mod 2, γ^[i mod p]_p, α^[i]_n)`, `c = [A·i mod p]_p`.
//!
//! The BCH layer gives the Lee syndromes `A·i` of both cells, and their difference decodes to the
//! offset. The block parities and the γ layer then give the cell modulo p, and the index layer the rest.

use super::colours::{Bch, ColourLocator, Colours};
use super::exponents::Exponents;
use super::index::{Index, IndexLocator, block_parities, residue_index, wrap};
use super::{Design, Locator, default_field};
use crate::layers::{Layers, Parts};
use crate::linear::Bits;
use crate::model::Metric;
use crate::powers::Powers;
use crate::shape::{Offset, Point};
use crate::{Burst, Error, Shape};
use alloc::{string::ToString, vec, vec::Vec};
use burst_bch::LeeBch;
use burst_fields::{Field, primes};

/// With up to this many colours, a table stands in for the Lee decoder, which takes microseconds.
const TABULATED_COLOURS: u64 = 1 << 10;

/// The paper's p.
pub(crate) fn prime_for(b: u64) -> u64 {
    primes::next_prime(2 * b + 1).expect("burst sizes are small")
}

/// The map from a cell to its colour `[A·i mod p]_p`.
#[derive(Clone)]
struct Colouring {
    p: u64,
    /// The rows of `A`.
    rows: Vec<Vec<u64>>,
}

impl Colouring {
    fn count(&self) -> u64 {
        self.p.pow(self.rows.len() as u32)
    }

    /// The coordinates must be below `2p`.
    fn colour(&self, point: &[u64]) -> u64 {
        let digit = |row: &[u64]| row.iter().zip(point).map(|(a, at)| a * at).sum::<u64>() % self.p;
        self.rows.iter().rfold(0, |colour, row| colour * self.p + digit(row))
    }

    /// Each offset of the model, indexed by its own colour. Empty if the colours are too many.
    fn offsets(&self, shape: &Shape, b: u64) -> Vec<Option<Vec<i64>>> {
        if self.count() > TABULATED_COLOURS {
            return Vec::new();
        }
        let forward = Metric::L1
            .forward_offsets(b, shape, self.count() as usize)
            .expect("each offset has its own colour");
        let backward = forward.iter().map(|offset| offset.iter().map(|step| -step).collect());
        let mut offsets = vec![None; self.count() as usize];
        for offset in backward.chain(forward.clone()).chain([vec![0; shape.dimensions()]]) {
            let point: Point = offset.iter().map(|step| (self.p as i64 + step) as u64).collect();
            offsets[self.colour(&point) as usize] = Some(offset);
        }
        offsets
    }
}

struct Lee {
    p: u64,
    code: LeeBch,
    colours: ColourLocator,
    offsets: Vec<Option<Vec<i64>>>,
    gamma: Exponents,
    index: IndexLocator,
}

pub(super) fn design(shape: &Shape, b: u64) -> Result<Design, Error> {
    let p = prime_for(b);
    let dimensions = shape.dimensions() as u32;
    let residues = p
        .checked_pow(dimensions)
        .ok_or(Error::Limit { what: "the degree of the γ layer's field", limit: 64 })?;
    let code = LeeBch::new(p, shape.dimensions(), b as u32)
        .map_err(|error| Error::invalid("Lee code", error.to_string()))?;
    let rows = code.parity_check_matrix().rows().into_iter().map(|row| row.to_vec()).collect();
    let colouring = Colouring { p, rows };
    let offsets = colouring.offsets(shape, b);
    let colours = Colours::new(Some(colouring.count()), Bch::Plain)?;
    let gamma = default_field(residues.ilog2() + 1)?;
    let index = Index::long(shape, p, b)?;

    let gamma_to = Powers::of_field(&gamma);
    let layers = colours
        .stack(Layers::new(shape), p, colours.opaque(), move |i| colouring.colour(i))
        .separable(dimensions, 2 * p, move |i: &[u64]| block_parities(i, p))
        .separable(gamma.degree(), p, move |i: &[u64]| gamma_to.get(residue_index(i, p)).into())
        .geometric(index.layer()?);
    Ok(Design::of_pairs(layers, move |table_bytes| Lee {
        p,
        code: code.clone(),
        colours: colours.locator(),
        offsets: offsets.clone(),
        gamma: Exponents::new(gamma, table_bytes),
        index: index.locator(table_bytes),
    }))
}

impl Lee {
    /// The step from a cell of the first colour to a close one of the second.
    fn offset(&self, [mut first, mut second]: [u64; 2]) -> Option<Offset> {
        let p = self.p;
        let mut difference = Point::new();
        for _ in 0..self.code.redundancy() {
            difference.push(wrap(second % p + p - first % p, p));
            (first, second) = (first / p, second / p);
        }
        if self.offsets.is_empty() {
            return self.code.locate(&difference)?[..].try_into().ok();
        }
        self.offsets[residue_index(&difference, p) as usize].as_deref()?.try_into().ok()
    }
}

impl Locator for Lee {
    fn locate(&self, syndrome: &Bits, burst: &mut Burst) -> Option<()> {
        let p = self.p;
        let mut parts = Parts::new(syndrome);
        let delta = self.offset(self.colours.locate(&mut parts)?)?;

        // Where the pair crosses into the next block, its residues wrap round.
        let crossed = parts.take(delta.len() as u32);
        let distance = delta.iter().enumerate().rfold(0, |sum, (axis, &step)| {
            let wrapped = (crossed >> axis & 1) as i64 * step.signum() * p as i64;
            sum * i128::from(p) + i128::from(step - wrapped)
        });
        let gamma_part = parts.take(self.gamma.field().degree());
        let mut digits = self.gamma.of_first_cell(gamma_part, distance)?;

        let mut residue = Point::new();
        for _ in 0..delta.len() {
            residue.push(digits % p);
            digits /= p;
        }
        self.index.solve(&mut parts, &residue, &delta, burst)
    }

    fn allocates(&self) -> bool {
        self.offsets.is_empty()
    }

    fn memory_usage(&self) -> usize {
        let steps: usize = self.offsets.iter().flatten().map(|steps| size_of_val(&steps[..])).sum();
        let offsets = size_of_val(&self.offsets[..]) + steps;
        offsets
            + self.colours.memory_usage()
            + self.gamma.memory_usage()
            + self.index.memory_usage()
    }
}
