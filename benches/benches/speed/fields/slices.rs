//! The inner loop of an erasure code: `output += factor * input` on bytes.

use crate::setup::Group;
use burst_fields::{Field, Gf256};
use criterion::{Criterion, Throughput};
use std::hint::black_box;

type Byte = Gf256<0x11d>;

const FACTOR: u8 = 0xb7;
const LONGEST: usize = 16 << 10;

/// The peers are at their best on aligned buffers.
#[derive(Clone)]
#[repr(align(64))]
struct Buffer([u8; LONGEST]);

/// Times `call`, after checking that it turns the bytes `(input, output)` into `result`.
fn time(
    group: &mut Group<'_>,
    name: &str,
    length: usize,
    result: impl Fn(u8, u8) -> u8,
    call: impl Fn(&[u8], &mut [u8]),
) {
    group.throughput(Throughput::Bytes(length as u64)).bench_function(name, |bencher| {
        let bytes = benches::random_bytes(2 * LONGEST);
        let mut buffers: Vec<Buffer> =
            bytes.as_chunks().0.iter().map(|&chunk| Buffer(chunk)).collect();
        let [Buffer(input), Buffer(output)] = &mut buffers[..] else { unreachable!() };
        let (input, output) = (&input[..length], &mut output[..length]);
        let expected: Vec<u8> = input.iter().zip(&*output).map(|(&a, &b)| result(a, b)).collect();
        call(input, output);
        assert!(output == expected, "{name} gave a wrong answer");
        bencher.iter(|| call(black_box(input), black_box(output)));
    });
}

pub(super) fn run(criterion: &mut Criterion) {
    let field = Byte::field();
    let product = |byte: u8| field.mul(FACTOR.into(), byte.into()) as u8;
    let factor = || black_box(Byte::new(FACTOR));
    // A stripe of a disk, and a network packet.
    for (size, length) in [("16 KiB", LONGEST), ("1500 bytes", 1500)] {
        let mut group = criterion.benchmark_group(format!("`mul_add_slice` on {size} in GF(256)"));
        let sum = |input, output| output ^ product(input);
        time(&mut group, "burst-fields", length, sum, |input, output| {
            factor().mul_add_slice(input, output).unwrap();
        });
        #[cfg(feature = "field-peers")]
        {
            time(&mut group, "ISA-L", length, sum, isal::mul_add(FACTOR));
            time(&mut group, "reed-solomon-erasure", length, sum, |input, output| {
                reed_solomon_erasure::galois_8::mul_slice_xor(black_box(FACTOR), input, output);
            });
        }
    }
    let mut group = criterion.benchmark_group("`mul_slice` on 16 KiB in GF(256)");
    time(
        &mut group,
        "burst-fields",
        LONGEST,
        |_, byte| product(byte),
        |_, bytes| factor().mul_slice(bytes),
    );
    // The peer has no call that works in place.
    #[cfg(feature = "field-peers")]
    time(
        &mut group,
        "reed-solomon-erasure",
        LONGEST,
        |byte, _| product(byte),
        |input, output| {
            reed_solomon_erasure::galois_8::mul_slice(black_box(FACTOR), input, output);
        },
    );
}

#[cfg(feature = "field-peers")]
#[allow(unsafe_code, reason = "ISA-L is a library in C")]
mod isal {
    use std::ffi::c_int;

    const SHORTEST: usize = 64;
    type Table = [u8; 32];

    #[link(name = "isal")]
    unsafe extern "C" {
        safe fn gf_vect_mul_init(factor: u8, table: &mut Table);
        fn gf_vect_mad(
            length: c_int,
            tables: c_int,
            index: c_int,
            table: &Table,
            input: *const u8,
            output: *mut u8,
        );
    }

    /// Its table is built beforehand, and is not timed.
    pub(super) fn mul_add(factor: u8) -> impl Fn(&[u8], &mut [u8]) {
        let mut table = Table::default();
        gf_vect_mul_init(factor, &mut table);
        move |input, output| {
            assert!(input.len() == output.len() && input.len() >= SHORTEST);
            let length = input.len() as c_int;
            // SAFETY: both slices have this length, which is at least the shortest that ISA-L takes.
            unsafe { gf_vect_mad(length, 1, 0, &table, input.as_ptr(), output.as_mut_ptr()) }
        }
    }
}
