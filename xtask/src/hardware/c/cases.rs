//! Blocks to try, and what the library makes of them.

use anyhow::{Result, bail, ensure};
use burst_codes::{Burst, Bursts, Code, Outcome};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// How many blocks of each kind to try.
#[derive(Clone, Copy)]
pub(super) struct Amount {
    pub(super) noise: usize,
    /// The most to take from each set of errors. A larger set is sampled evenly.
    pub(super) most_errors: usize,
}

pub(super) struct Cases {
    /// The bytes of all blocks, one after another.
    pub(super) blocks: Vec<u8>,
    /// What `answer.c` should write for each.
    answers: Vec<Vec<u8>>,
}

impl Cases {
    /// Dead memories, noise, and codewords: clean, with a pattern, or with an error of a guarantee.
    pub(super) fn new(code: &Code, amount: Amount) -> Result<Self> {
        let size = code.block_bytes();
        let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut noise = vec![0; amount.noise * size];
        rng.fill_bytes(&mut noise);
        let mut blocks =
            [vec![0xff; size], vec![0; size], noise, codeword(code, &mut rng)?].concat();

        let pairs = code.doubles().map(|_| Bursts::any_two(code.shape()));
        let guaranteed: Vec<Bursts> = pairs.into_iter().chain(code.box_errors()).collect();
        for errors in guaranteed.iter().chain([code.bursts()]) {
            for error in sample(errors, amount.most_errors) {
                let mut block = codeword(code, &mut rng)?;
                error.cells().iter().for_each(|&cell| code.bit_order().flip(&mut block, cell));
                blocks.extend(block);
            }
        }
        let answers =
            blocks.chunks(size).map(|block| answer(code, block)).collect::<Result<_>>()?;
        Ok(Self { blocks, answers })
    }

    pub(super) fn count(&self) -> usize {
        self.answers.len()
    }

    /// The blocks, as the initialiser of an array.
    pub(super) fn as_c(&self) -> String {
        self.blocks.iter().map(|byte| format!("{byte},\n")).collect()
    }

    /// Fails unless `answer.c` wrote what the library would.
    pub(super) fn compare(&self, mut output: &[u8]) -> Result<()> {
        for (index, answer) in self.answers.iter().enumerate() {
            let Some(rest) = output.strip_prefix(&answer[..]) else {
                bail!("the C codec and the library disagree on block {index}");
            };
            output = rest;
        }
        ensure!(output.is_empty(), "the program wrote more than its answers");
        Ok(())
    }
}

/// All, or `most` that include the first and the last.
fn sample(errors: &Bursts, most: usize) -> impl Iterator<Item = Burst> {
    let taken = errors.count().min(most as u128);
    (0..taken)
        .filter_map(move |index| errors.get(index * (errors.count() - 1) / (taken - 1).max(1)))
}

fn codeword(code: &Code, rng: &mut impl Rng) -> Result<Vec<u8>> {
    let mut data = vec![0; code.block_bytes()];
    rng.fill_bytes(&mut data);
    encoded(code, &data)
}

/// The codeword with as many bits of `bytes` as it holds.
fn encoded(code: &Code, bytes: &[u8]) -> Result<Vec<u8>> {
    let mut mask = vec![0xff; code.data_bits().div_ceil(8) as usize];
    (code.data_bits()..8 * mask.len() as u64).for_each(|bit| code.bit_order().flip(&mut mask, bit));
    let data: Vec<u8> = bytes.iter().zip(mask).map(|(byte, mask)| byte & mask).collect();
    let mut block = vec![0; code.block_bytes()];
    code.encode(&data, &mut block)?;
    Ok(block)
}

fn answer(code: &Code, block: &[u8]) -> Result<Vec<u8>> {
    let mut repaired = block.to_vec();
    let status = match code.repair(&mut repaired)? {
        Outcome::Clean => 0,
        Outcome::Corrected(_) => 1,
        Outcome::Uncorrectable => 2,
    };
    let mut data = vec![0; code.data_bits().div_ceil(8) as usize];
    let _ = code.decode(block, &mut data)?;
    let again = encoded(code, &data)?;
    Ok([encoded(code, block)?, vec![status; 2], repaired, data, again.repeat(2)].concat())
}
