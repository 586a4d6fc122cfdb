//! Signs in a log that its stated layout is wrong.
//!
//! In a plain memory the addresses of two neighbours have a fixed difference. Their XOR varies with
//! the carries, and no value of it has more than half of those pairs. With scrambled addresses it is the other way round.

use super::chance::is_beyond_chance;
use super::layout::Layout;
use super::placer::{Placer, for_statistics, gives_rows};
use super::tiling::Block;
use crate::Error;
use crate::evidence::{Doubt, RowEvidence, Signature};
use burst_codes::BitOrder;
use burst_readers::Log;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// This many pairs show a signature in any log, and are counted in a fraction of a second.
const MOST_PAIRS: usize = 1 << 22;
/// Only the commonest XORs are tested, since those are the ones between neighbours.
const TESTED_SIGNATURES: usize = 8;
/// A signature shows scrambling if it has this share of the pairs of its commonest difference...
const SCRAMBLED_SHARE: f64 = 0.8;
/// ...and lies this many standard deviations above a half.
const DEVIATIONS: f64 = 4.0;
/// By chance, this many addresses are all even only once in a million logs. Fewer are no evidence.
const LEAST_ADDRESSES: usize = 20;

impl Layout {
    /// What in the logs speaks against this layout, as far as it matters to `block`.
    pub(crate) fn doubts(
        &self,
        logs: &[Log],
        block: &Block,
        order: BitOrder,
    ) -> Result<Vec<Doubt>, Error> {
        let is_within_words =
            |bits: u64| logs.iter().all(|log| bits <= log.reading().word_bits.into());
        if matches!(*block, Block::Data(bits) if is_within_words(bits)) {
            return Ok(Vec::new());
        }
        if logs.iter().map(|log| log.flips().len()).sum::<usize>() < LEAST_ADDRESSES {
            return Ok(Vec::new());
        }
        let mut doubts = self.doubts_of_addresses(logs)?;
        let has_rows = matches!(block, Block::Tile(shape) if shape.dimensions() > 1);
        if let Some(stated) = self.row_bits.filter(|_| has_rows && doubts.is_empty()) {
            let evidence = RowEvidence::of(logs, self, order, 1)?;
            let confirmed = evidence.row_bits.filter(|_| evidence.has_diagonals);
            doubts.extend(confirmed.filter(|&shown| shown != stated).map(Doubt::RowBits));
        }
        Ok(doubts)
    }

    fn doubts_of_addresses(&self, logs: &[Log]) -> Result<Vec<Doubt>, Error> {
        let mut pairs = Vec::new();
        for log in logs.iter().filter(|log| !gives_rows(log)) {
            add_pairs(&Placer::new(&for_statistics(log), self, BitOrder::Lsb)?, &mut pairs);
        }
        let signatures = signatures(&pairs);
        let scrambled = (!signatures.is_empty()).then_some(Doubt::Scrambled(signatures));
        let counts_bytes = !self.byte_addresses && logs.iter().any(seems_to_count_bytes);
        Ok(counts_bytes.then_some(Doubt::ByteAddresses).into_iter().chain(scrambled).collect())
    }
}

fn seems_to_count_bytes(log: &Log) -> bool {
    let word_bits = u64::from(log.reading().word_bits);
    let addresses = || log.flips().iter().map(|flip| flip.line);
    let mut distinct = BTreeSet::new();
    !gives_rows(log)
        && word_bits % 8 == 0
        && word_bits > 8
        && addresses().all(|address| address % (word_bits / 8) == 0)
        && addresses().any(|address| distinct.insert(address) && distinct.len() == LEAST_ADDRESSES)
}

/// Two words of one event.
#[derive(Clone, Copy)]
struct Pair {
    lower: u64,
    higher: u64,
}

/// Scrambled neighbours may be anywhere, so each word is paired with all others of its event.
fn add_pairs(placer: &Placer<'_>, pairs: &mut Vec<Pair>) {
    let word_bits = u128::from(placer.word_bits);
    let mut words = Vec::new();
    for event in placer.log.events() {
        words.clear();
        words.extend(event.iter().map(|flip| (placer.cell(flip) / word_bits) as u64));
        words.sort_unstable();
        words.dedup();
        let pairs_left = MOST_PAIRS.saturating_sub(pairs.len());
        if words.len() > pairs_left {
            continue;
        }
        // Of a large event, evenly spread words with all their partners are a fair sample.
        let step = (words.len().saturating_mul(words.len()) / 2).div_ceil(pairs_left).max(1);
        for (index, &lower) in words.iter().enumerate().step_by(step) {
            pairs.extend(words[index + 1..].iter().map(|&higher| Pair { lower, higher }));
        }
    }
}

/// Each value with its count, ascending.
fn counts(values: impl Iterator<Item = u64>) -> Vec<(u64, u64)> {
    let mut values: Vec<u64> = values.collect();
    values.sort_unstable();
    values.chunk_by(u64::eq).map(|equal| (equal[0], equal.len() as u64)).collect()
}

fn signatures(pairs: &[Pair]) -> Vec<Signature> {
    let xor = |pair: &Pair| pair.lower ^ pair.higher;
    let difference = |pair: &Pair| pair.higher - pair.lower;
    let mut xors = counts(pairs.iter().map(xor));
    let differences: BTreeMap<u64, u64> =
        counts(pairs.iter().map(difference)).into_iter().collect();
    let address_bits = xors.iter().fold(0, |bits, (xor, _)| bits | xor).count_ones();
    let possible = f64::from(address_bits).exp2();
    // A memory may fill only half of the addresses that its bits allow.
    let by_chance = 2.0 * pairs.len() as f64 / possible;
    xors.sort_by_key(|&(_, count)| Reverse(count));

    let is_signature = |&&(value, count): &&(u64, u64)| {
        let own = counts(pairs.iter().filter(|pair| xor(pair) == value).map(difference));
        let commonest = own.iter().max_by_key(|(_, count)| count);
        let alike = commonest.map_or(0, |(difference, _)| differences[difference]) as f64;
        is_beyond_chance(count, by_chance, possible)
            && count as f64 >= SCRAMBLED_SHARE * alike
            && 2.0 * count as f64 - alike >= DEVIATIONS * alike.sqrt()
    };
    let found = xors.iter().take(TESTED_SIGNATURES).filter(is_signature);
    found.map(|&(xor, pairs)| Signature { xor, pairs }).collect()
}
