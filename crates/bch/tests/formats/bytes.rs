//! `ByteBch` in every format.

use crate::twin::{Options, all_errors, proved_generator, rng};
use burst_bch::{BinaryBch, ByteBch, Errors, Format};
use rand::{Rng, RngExt};

/// A code, and random data followed by a parity that its encoder and long division agree on.
struct Sent {
    code: ByteBch,
    bytes: Vec<u8>,
    /// The positions of data and checks, ascending.
    used: Vec<u64>,
    padding: Vec<u64>,
}

impl Sent {
    fn new(data_bytes: usize, options: Options, rng: &mut impl Rng) -> Self {
        let code = ByteBch::with_format(data_bytes, options.format()).unwrap();
        let mut bytes = vec![0; data_bytes + code.parity_bytes()];
        rng.fill_bytes(&mut bytes);
        let (data, parity) = bytes.split_at_mut(data_bytes);
        code.encode(data, parity).unwrap();

        let in_byte = |bit| if options.msb_first { 7 - bit % 8 } else { bit % 8 };
        let mut used = Vec::from_iter((0..8 * bytes.len() as u64).map(|i| i / 8 * 8 + in_byte(i)));
        let bits =
            Vec::from_iter(used.iter().map(|at| bytes[*at as usize / 8] >> (at % 8) & 1 == 1));
        let (data, parity) = bits.split_at(8 * data_bytes);
        let length = data.len() + code.check_bits();
        let on_bits = BinaryBch::with_format(length as u64, options.format()).unwrap();
        let mut expected = options.checks(proved_generator(&on_bits, options), data);
        expected.resize(expected.len().next_multiple_of(8), options.erased_is_codeword);
        assert_eq!(parity, expected, "{code:?}");

        let padding = used.split_off(length);
        used.sort();
        Self { code, bytes, used, padding }
    }

    fn assert_repairs(&self, errors: Errors) {
        let mut bytes = self.bytes.clone();
        flip(&mut bytes, errors.positions());
        let (data, parity) = bytes.split_at_mut(self.code.data_bytes());
        assert_eq!(self.code.is_clean(data, parity), Ok(errors == Errors::None));
        assert_eq!(self.code.repair(data, parity), Ok(errors), "{:?}", self.code);
        assert!(bytes == self.bytes);
    }
}

fn flip(bytes: &mut [u8], positions: &[u64]) {
    positions.iter().for_each(|&at| bytes[at as usize / 8] ^= 1 << (at % 8));
}

#[test]
fn small_codes_repair_every_error_of_up_to_two_bits() {
    let mut rng = rng();
    for (modulus, sizes) in [(None, 1..=17), (Some(0x3d), 1..=2), (Some(0x1_100b), 7..=9)] {
        for data_bytes in sizes {
            for options in Options::all(modulus) {
                let sent = Sent::new(data_bytes, options, &mut rng);
                all_errors(&sent.used).for_each(|errors| sent.assert_repairs(errors));
            }
        }
    }
}

#[test]
fn long_codes_and_large_fields_repair_data_and_parity() {
    let mut rng = rng();
    let default = [508, 509, 512, 2048, 8188].map(|data_bytes| (None, data_bytes));
    let (degree_14, degree_31, degree_32) = (0x4443, 0x8000_0009, 0x1_0040_0007);
    let chosen = [(Some(degree_14), 512), (Some(degree_31), 1), (Some(degree_32), 21)];
    for (modulus, data_bytes) in default.into_iter().chain(chosen) {
        for options in Options::all(modulus) {
            let sent = Sent::new(data_bytes, options, &mut rng);
            for &check in &sent.used[8 * data_bytes..] {
                sent.assert_repairs(Errors::Two([
                    rng.random_range(0..8 * data_bytes as u64),
                    check,
                ]));
            }
        }
    }
}

#[test]
fn the_padding_is_never_read_or_repaired() {
    for options in Options::all(None) {
        let mut sent = Sent::new(512, options, &mut rng());
        assert_eq!(sent.padding.len(), 6);
        flip(&mut sent.bytes, &sent.padding);
        all_errors(&sent.used[sent.used.len() - 4..])
            .for_each(|errors| sent.assert_repairs(errors));
    }
}

#[test]
fn reversing_the_modulus_mirrors_the_bits_of_each_byte() {
    let parity = |format, data: [u8; 512]| {
        let mut parity = [0; 4];
        ByteBch::with_format(512, format).unwrap().encode(&data, &mut parity).unwrap();
        parity
    };
    let data: [u8; 512] = rng().random();
    let high_first = parity(Format::new().modulus(0x201b).msb_first(true), data);
    let reflected = parity(Format::new().modulus(0x3601), data.map(u8::reverse_bits));
    assert_eq!(reflected, high_first.map(u8::reverse_bits));
}
