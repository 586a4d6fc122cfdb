//! The check word of a tile: its syndrome, and a CRC that protects the syndrome in turn.
//!
//! Stored check words depend on these constants: see `docs/formats.md`.

use crate::linear::Bits;
use burst_fields::BinaryRing;

/// The modulus of CRC-16/DNP. Any two sealed words of up to 151 bits differ in at least six.
const MODULUS: u128 = 0x1_3d65;
/// The seal is stored inverted, so that a dead memory of zeros or ones holds no sealed word.
const INVERTED: u16 = 0xffff;
pub(super) const SEAL_BYTES: usize = size_of::<u16>();
/// This many leave the word within those 151 bits.
pub(super) const MOST_SYNDROME_BITS: u32 = u128::BITS;
/// This many flips or fewer cannot come from the data, even together with two flips in the check word.
const REPAIRED_FLIPS: u32 = 3;

pub(super) struct Seal {
    ring: BinaryRing,
    /// What the low and the high word of a syndrome are multiplied by.
    weights: [u64; 2],
}

/// What the difference between the stored check word and that of the data means.
pub(super) enum Verdict {
    /// The check word is intact, and the data has this syndrome.
    Data(Bits),
    /// The data is intact.
    CheckWord,
    /// Both are damaged, or the check word badly.
    Lost,
}

impl Seal {
    pub(super) fn new() -> Self {
        let ring = BinaryRing::new(MODULUS).expect("its degree is 16");
        Self { ring, weights: [0, u64::BITS].map(|bits| ring.pow(2, (u16::BITS + bits).into())) }
    }

    fn of(&self, syndrome: &Bits) -> u16 {
        let words = self.weights.iter().zip(syndrome.0).filter(|&(_, word)| word != 0);
        words.fold(0, |sum, (&weight, word)| sum ^ self.ring.mul(weight, word)) as u16
    }

    /// Writes the check word of the syndrome zero.
    pub(super) fn reset(word: &mut [u8]) {
        let (syndrome, seal) = word.split_at_mut(word.len() - SEAL_BYTES);
        syndrome.fill(0);
        seal.copy_from_slice(&INVERTED.to_le_bytes());
    }

    /// Adds `syndrome` to a check word. Flips in the word stay as they are.
    pub(super) fn add(&self, syndrome: &Bits, word: &mut [u8]) {
        let (bytes, seal) = word.split_at_mut(word.len() - SEAL_BYTES);
        (0..).zip(bytes).for_each(|(at, byte)| *byte ^= syndrome.field(8 * at, 8) as u8);
        seal.iter_mut()
            .zip(self.of(syndrome).to_le_bytes())
            .for_each(|(byte, added)| *byte ^= added);
    }

    /// `difference` is the sum of the stored check word and that of the data.
    pub(super) fn judge(&self, difference: &[u8]) -> Verdict {
        let (bytes, seal) = difference.split_at(difference.len() - SEAL_BYTES);
        let syndrome = Bits::from_bytes(bytes);
        if seal == self.of(&syndrome).to_le_bytes() {
            Verdict::Data(syndrome)
        } else if difference.iter().map(|byte| byte.count_ones()).sum::<u32>() <= REPAIRED_FLIPS {
            Verdict::CheckWord
        } else {
            Verdict::Lost
        }
    }
}

#[test]
fn sealed_words_differ_in_six_bits() {
    let seal = Seal::new();
    let of_syndrome = (0..MOST_SYNDROME_BITS).map(|bit| seal.of(&Bits::unit(bit)));
    let columns: alloc::vec::Vec<u16> = of_syndrome.chain((0..16).map(|bit| 1 << bit)).collect();
    // No odd number of odd columns adds up to zero, and no two or four if all pairs differ.
    assert!(columns.iter().all(|column| column.count_ones() % 2 == 1));
    let mut sums = alloc::collections::BTreeSet::from([0]);
    for (index, second) in columns.iter().enumerate() {
        assert!(columns[..index].iter().all(|first| sums.insert(first ^ second)));
    }
}
