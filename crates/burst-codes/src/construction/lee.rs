//! Construction 3, with the column `(β^c, β^3c, ⌊i/p⌋ mod 2, γ^[i mod p]_p, α^[i]_n)`, `c = [A·i mod p]_p`.
//!
//! The BCH layer gives the Lee syndromes `A·i` of both cells, and their difference decodes to the
//! offset. The block parities and the γ layer then give the cell modulo p, and the index layer the rest.

use super::colours::Colours;
use super::index::{Index, block_parities, residue_index};
use super::logs::LazyLogs;
use super::{Design, Locator};
use crate::layers::{Layers, Parts};
use crate::linear::Bits;
use crate::shape::{Offset, Point, dot};
use crate::{Burst, Error, Shape};
use alloc::{boxed::Box, string::ToString, vec::Vec};
use burst_bch::LeeBch;
use burst_fields::{Field, primes};
use once_cell::race::OnceBox;

/// With up to this many colours, the Lee decoder runs once for each and its answers are kept.
const REMEMBERED_COLOURS: u64 = 1 << 10;

struct Lee {
    p: u64,
    code: LeeBch,
    colours: Colours,
    offsets: Vec<OnceBox<Option<Vec<i64>>>>,
    gamma: LazyLogs,
    index: Index,
}

/// The paper's p.
pub(crate) fn prime_for(b: u64) -> u64 {
    primes::next_prime(2 * b + 1).expect("burst sizes are small")
}

pub(super) fn design(shape: &Shape, b: u64) -> Result<Design, Error> {
    let (p, dimensions) = (prime_for(b), shape.dimensions() as u32);
    let residues = p
        .checked_pow(dimensions)
        .ok_or(Error::Limit { what: "the degree of the γ layer's field", limit: 64 })?;
    let code = LeeBch::new(p, shape.dimensions(), b as u32)
        .map_err(|e| Error::invalid("Lee code", e.to_string()))?;
    let count = p.pow(code.redundancy() as u32);
    let colours = Colours::new(Some(count), false)?;
    let gamma = LazyLogs::of_degree(residues.ilog2() + 1)?;
    let index = Index::long(shape, p, b)?;

    let rows: Vec<Vec<u64>> =
        code.parity_check_matrix().rows().into_iter().map(|row| row.to_vec()).collect();
    let colour = move |i: &[u64]| {
        let residue: Point = i.iter().map(|at| at % p).collect();
        rows.iter().rfold(0, |colour, row| colour * p + dot(row, &residue) % p)
    };
    let field = *gamma.field();
    let layers = colours
        .stack(Layers::new(shape), p, colour)
        .periodic(dimensions, 2 * p, move |i| block_parities(i, p))
        .periodic(field.degree(), p, move |i| field.exp(residue_index(i, p)).into())
        .geometric(index.layer()?);
    let offsets =
        (0..count).take_while(|_| count <= REMEMBERED_COLOURS).map(|_| OnceBox::new()).collect();
    Ok(Design::new(layers, Lee { p, code, colours, offsets, gamma, index }))
}

impl Lee {
    fn offset(&self, [mut first, mut second]: [u64; 2]) -> Option<Offset> {
        let p = self.p;
        let mut difference = Point::new();
        for _ in 0..self.code.redundancy() {
            let (from, to) = (first % p, second % p);
            difference.push(if to < from { to + p - from } else { to - from });
            (first, second) = (first / p, second / p);
        }
        let decode = || self.code.locate(&difference);
        match self.offsets.get(difference.iter().rfold(0, |key, digit| key * p + digit) as usize) {
            Some(slot) => slot.get_or_init(|| Box::new(decode())).as_deref()?.try_into().ok(),
            None => decode()?[..].try_into().ok(),
        }
    }
}

impl Locator for Lee {
    fn locate(&self, syndrome: &Bits, burst: &mut Burst) -> Option<()> {
        let (p, mut parts) = (self.p, Parts::new(syndrome));
        let delta = self.offset(self.colours.locate(&mut parts)?)?;
        let crossed = parts.take(delta.len() as u32);
        let distance = delta.iter().enumerate().rfold(0, |sum, (axis, &step)| {
            let wrap = (crossed >> axis & 1) as i64 * step.signum() * p as i64;
            sum * i128::from(p) + i128::from(step - wrap)
        });
        let mut digits =
            self.gamma.first_exponent(parts.take(self.gamma.field().degree()), distance)?;
        let mut residue = Point::new();
        for _ in 0..delta.len() {
            residue.push(digits % p);
            digits /= p;
        }
        self.index.solve(parts.take(self.index.rows()), &residue, &delta, burst)
    }
}
