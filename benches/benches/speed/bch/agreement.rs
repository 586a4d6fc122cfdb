//! Holds our Linux formats against the kernel's code: the same parity, and the same repairs.

use super::{LINUX, LINUX_NAND, flip};
use crate::bchlib::KernelBch;
use burst_bch::{ByteBch, Error};
use rand::{Rng, RngExt};
use std::ops::RangeInclusive;

/// All the fields that the kernel supports.
const DEGREES: RangeInclusive<u32> = 5..=15;
/// Primitive polynomials that are not the kernel's defaults.
const OTHER_MODULI: [u32; 4] = [0x3d, 0x89, 0x3601, 0x4443];
/// The random errors of each weight that are tried on each code.
const TRIALS: usize = 20;
/// Past two flips, both must refuse or both must make the same mistake.
const MAX_FLIPS: usize = 4;

pub(super) fn assert_same_as_kernel() {
    let mut rng = benches::rng();
    let defaults = DEGREES.map(|degree| (degree, None));
    for (degree, modulus) in defaults.chain(OTHER_MODULI.map(|bits| (bits.ilog2(), Some(bits)))) {
        let kernel = KernelBch::with_field(degree, modulus);
        let shortest = modulus.map_or(most_bytes(degree - 1) + 1, |_| 1);
        let longest = most_bytes(degree);
        // The last is the size of a NAND sector, or lies in the middle of the range.
        let sizes = [shortest, longest, rng.random_range(shortest..=longest), 1 << (degree - 4)];
        for data_bytes in sizes {
            let erased_parity = parity_of(&kernel, &vec![0xff; data_bytes]);
            // Linux's NAND layer adds the inverted parity of an erased page to every parity.
            let nand_mask = erased_parity.iter().map(|byte| !byte).collect();
            for (format, mask) in [(LINUX, vec![0; erased_parity.len()]), (LINUX_NAND, nand_mask)] {
                let format = modulus.map_or(format, |bits| format.modulus(bits.into()));
                let code = ByteBch::with_format(data_bytes, format).unwrap();
                compare(&code, &kernel, &mask, &mut rng);
            }
        }
    }
}

/// The most bytes of data for which GF(2^`degree`) has room, beside the check bits.
fn most_bytes(degree: u32) -> usize {
    ((1 << degree) - 1 - 2 * degree as usize) / 8
}

fn parity_of(kernel: &KernelBch, data: &[u8]) -> Vec<u8> {
    let mut parity = vec![0; kernel.parity_bytes()];
    kernel.encode(data, &mut parity);
    parity
}

fn masked(parity: &[u8], mask: &[u8]) -> Vec<u8> {
    parity.iter().zip(mask).map(|(byte, mask)| byte ^ mask).collect()
}

fn compare(code: &ByteBch, kernel: &KernelBch, mask: &[u8], rng: &mut impl Rng) {
    let data_bytes = code.data_bytes();
    let mut sent = vec![0; data_bytes + code.parity_bytes()];
    let (data, parity) = sent.split_at_mut(data_bytes);
    rng.fill_bytes(data);
    code.encode(data, parity).unwrap();
    assert_eq!(parity, masked(&parity_of(kernel, data), mask), "{code:?}");

    let (data_bits, bits) = (8 * data_bytes, 8 * sent.len());
    // Each bit of the parity, its padding too: alone, with a bit of data, and with its neighbour.
    let mut errors = Vec::new();
    for bit in data_bits..bits {
        errors.extend([vec![bit], vec![rng.random_range(0..data_bits), bit], vec![bit - 1, bit]]);
    }
    for flips in (0..=MAX_FLIPS).flat_map(|flips| [flips; TRIALS]) {
        errors.push((0..flips).map(|_| rng.random_range(0..bits)).collect());
    }
    for error in errors {
        let mut received = sent.clone();
        error.iter().for_each(|&bit| flip(&mut received, bit));
        let (data, parity) = received.split_at_mut(data_bytes);
        let expected = kernel_places(kernel, data, &masked(parity, mask));
        let found = code.repair(data, parity).map(|errors| errors.positions().to_vec());
        assert_eq!(found, expected, "{code:?} with the flips {error:?}");
    }
}

fn kernel_places(kernel: &KernelBch, data: &[u8], parity: &[u8]) -> Result<Vec<u64>, Error> {
    let mut places = [0; 2];
    let flips = kernel.locate(data, parity, &mut places);
    let places = &mut places[..usize::try_from(flips).map_err(|_| Error::Uncorrectable)?];
    places.sort_unstable();
    Ok(places.iter().map(|&place| place.into()).collect())
}
