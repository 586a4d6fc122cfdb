//! `burst-bch` on sectors of 512 bytes, in place, with their parity apart.

#[cfg(feature = "bchlib")]
mod agreement;

use crate::setup::{self, BLOCKS, Group};
use burst_bch::{ByteBch, Errors, Format};
use criterion::Criterion;
use rand::RngExt;

const DATA: usize = 512;
const DATA_BITS: usize = 8 * DATA;
const PARITY: usize = 4;

/// The formats of the kernel's BCH library, and of the NAND layer on top of it.
const LINUX: Format = Format::new().msb_first(true);
const LINUX_NAND: Format = LINUX.erased_is_codeword(true);

/// A code that corrects two flips in a sector.
trait Codec {
    fn encode(&self, data: &[u8], parity: &mut [u8]);
    fn is_clean(&self, data: &[u8], parity: &[u8]) -> bool;
    /// Whether it repaired two flips.
    fn repair_two(&self, data: &mut [u8], parity: &mut [u8]) -> bool;
}

impl Codec for ByteBch {
    fn encode(&self, data: &[u8], parity: &mut [u8]) {
        self.encode(data, parity).unwrap();
    }

    fn is_clean(&self, data: &[u8], parity: &[u8]) -> bool {
        self.is_clean(data, parity).unwrap()
    }

    fn repair_two(&self, data: &mut [u8], parity: &mut [u8]) -> bool {
        matches!(self.repair(data, parity), Ok(Errors::Two(_)))
    }
}

#[cfg(feature = "bchlib")]
impl Codec for crate::bchlib::KernelBch {
    fn encode(&self, data: &[u8], parity: &mut [u8]) {
        self.encode(data, parity);
    }

    fn is_clean(&self, data: &[u8], parity: &[u8]) -> bool {
        self.locate(data, parity, &mut [0; 2]) == 0
    }

    fn repair_two(&self, data: &mut [u8], parity: &mut [u8]) -> bool {
        let mut places = [0; 2];
        let flips = self.locate(data, parity, &mut places);
        places.iter().for_each(|&place| flip(data, place as usize));
        flips == 2
    }
}

fn flip(data: &mut [u8], bit: usize) {
    data[bit / 8] ^= 1 << (bit % 8);
}

fn encode_all(codec: &dyn Codec, data: &[u8], parity: &mut [u8]) {
    let sectors = data.chunks_exact(DATA).zip(parity.chunks_exact_mut(PARITY));
    sectors.for_each(|(data, parity)| codec.encode(data, parity));
}

fn all_clean(codec: &dyn Codec, data: &[u8], parity: &[u8]) -> bool {
    let mut sectors = data.chunks_exact(DATA).zip(parity.chunks_exact(PARITY));
    sectors.all(|(data, parity)| codec.is_clean(data, parity))
}

/// Random sectors, and their parity.
fn encoded(codec: &dyn Codec) -> (Vec<u8>, Vec<u8>) {
    let data = benches::random_bytes(BLOCKS * DATA);
    let mut parity = vec![0; BLOCKS * PARITY];
    encode_all(codec, &data, &mut parity);
    assert!(all_clean(codec, &data, &parity));
    (data, parity)
}

fn encode(group: &mut Group<'_>, name: &str, codec: &dyn Codec) {
    let (data, parity) = encoded(codec);
    setup::produce(group, name, data.len(), &parity, |output| encode_all(codec, &data, output));
}

fn check(group: &mut Group<'_>, name: &str, codec: &dyn Codec) {
    let (data, parity) = encoded(codec);
    setup::produce(group, name, data.len(), &[], |_| assert!(all_clean(codec, &data, &parity)));
}

/// Each pass flips two random bits of every sector's data, and then repairs them all.
fn repair(group: &mut Group<'_>, name: &str, codec: &dyn Codec) {
    let (sent, mut parity) = encoded(codec);
    let mut rng = benches::rng();
    let flips: Vec<usize> = (0..BLOCKS)
        .flat_map(|sector| {
            let first = rng.random_range(0..DATA_BITS);
            let second = (first + rng.random_range(1..DATA_BITS)) % DATA_BITS;
            [first, second].map(|bit| sector * DATA_BITS + bit)
        })
        .collect();
    let mut data = sent.clone();
    setup::produce(group, name, sent.len(), &[], |_| {
        flips.iter().for_each(|&bit| flip(&mut data, bit));
        let mut sectors = data.chunks_exact_mut(DATA).zip(parity.chunks_exact_mut(PARITY));
        assert!(sectors.all(|(data, parity)| codec.repair_two(data, parity)));
    });
    assert!(data == sent, "{name} gave a wrong answer");
}

pub(crate) fn run(criterion: &mut Criterion) {
    #[cfg(feature = "bchlib")]
    agreement::assert_same_as_kernel();
    let codecs: &[(&str, &dyn Codec)] = &[
        #[cfg(feature = "bchlib")]
        ("kernel-bch", &crate::bchlib::KernelBch::fixed()),
        ("burst-bch", &ByteBch::new(DATA).unwrap()),
        ("burst-bch, Linux format", &ByteBch::with_format(DATA, LINUX).unwrap()),
        ("burst-bch, Linux NAND format", &ByteBch::with_format(DATA, LINUX_NAND).unwrap()),
    ];
    type Work = fn(&mut Group<'_>, &str, &dyn Codec);
    for (verb, work) in [("encode", encode as Work), ("check", check), ("repair", repair)] {
        let mut group = criterion.benchmark_group(format!("{verb} {DATA} bytes, BCH"));
        codecs.iter().for_each(|&(name, codec)| work(&mut group, name, codec));
    }
}
