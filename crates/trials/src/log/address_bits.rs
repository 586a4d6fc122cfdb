//! A permutation or XOR of the bits of an address.

use crate::Error;
use std::str::FromStr;

/// For each bit of the physical address, lowest first, the logged bits whose XOR it is.
///
/// `1,0,2-4,5^2` swaps the lowest two, keeps three, and adds bit 2 to bit 5. Higher bits stay.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AddressBits {
    /// A mask of logged bits for each listed physical bit.
    sources: Vec<u64>,
}

impl AddressBits {
    /// The physical address of a logged one.
    pub fn physical(&self, logged: u64) -> u64 {
        let listed = self.sources.len() as u32;
        let higher = logged & u64::MAX.unbounded_shl(listed);
        let bit = |(place, mask): (u32, &u64)| u64::from((logged & mask).count_ones() % 2) << place;
        higher | (0..).zip(&self.sources).map(bit).sum::<u64>()
    }

    /// Whether no two addresses fall on one. The higher bits are known, so only the others count.
    fn is_one_to_one(&self) -> bool {
        let listed = !u64::MAX.unbounded_shl(self.sources.len() as u32);
        let mut basis: Vec<u64> = Vec::new();
        for source in &self.sources {
            basis.push(basis.iter().fold(source & listed, |rest, known| rest.min(rest ^ known)));
        }
        !basis.contains(&0)
    }
}

impl FromStr for AddressBits {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut sources = Vec::new();
        for entry in text.split(',') {
            match entry.split_once('-') {
                Some((first, last)) => sources.extend(range(bit(first)?, bit(last)?)),
                None => {
                    let add = |mask: u64, term| bit(term).map(|bit| mask ^ 1 << bit);
                    sources.push(entry.split('^').try_fold(0, add)?);
                }
            }
            if sources.len() > u64::BITS as usize {
                return Err(Error::Layout("an address has at most 64 bits".into()));
            }
        }
        let bits = Self { sources };
        if !bits.is_one_to_one() {
            let highest = bits.sources.len() - 1;
            return Err(Error::Layout(format!(
                "two addresses would fall on one: the list must determine each of the bits 0 to {highest}"
            )));
        }
        Ok(bits)
    }
}

fn bit(text: &str) -> Result<u32, Error> {
    let number = text.trim().parse().ok().filter(|&bit| bit < u64::BITS);
    number.ok_or_else(|| Error::Layout(format!("{text:?} is no bit number from 0 to 63")))
}

/// Upward or downward.
fn range(first: u32, last: u32) -> impl Iterator<Item = u64> {
    let steps = 0..=first.abs_diff(last);
    steps.map(move |step| 1 << if first < last { first + step } else { first - step })
}
