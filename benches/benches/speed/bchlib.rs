//! The Linux kernel's BCH code with t = 2. It is timed on 512 bytes and four bytes of parity.
#![allow(unsafe_code, reason = "the peer is a C library")]

use crate::setup::{self, BLOCKS, Group};
use bchlib_sys::bch_control as Control;
use rand::RngExt;
use std::ffi::{c_int, c_uint};
use std::ptr::null;

const DATA: usize = 512;
const PARITY: usize = 4;
const BLOCK: usize = DATA + PARITY;

/// These two are also the parameters that `build.rs` fixes.
const FIELD_DEGREE: c_int = 13;
const CORRECTED_FLIPS: c_int = 2;
const DEFAULT_POLYNOMIAL: c_uint = 0;

type Encode = unsafe extern "C" fn(*mut Control, *const u8, c_uint, *mut u8);
type Decode = unsafe extern "C" fn(
    *mut Control,
    *const u8,
    c_uint,
    *const u8,
    *const u8,
    *const c_uint,
    *mut c_uint,
) -> c_int;

#[link(name = "fixed_bch", kind = "static")]
unsafe extern "C" {
    fn fixed_init_bch(degree: c_int, flips: c_int, polynomial: c_uint) -> *mut Control;
    fn fixed_free_bch(control: *mut Control);
    fn fixed_encode_bch(control: *mut Control, data: *const u8, bytes: c_uint, parity: *mut u8);
    fn fixed_decode_bch(
        control: *mut Control,
        data: *const u8,
        bytes: c_uint,
        parity: *const u8,
        computed_parity: *const u8,
        syndromes: *const c_uint,
        places: *mut c_uint,
    ) -> c_int;
}

/// One build of the code.
pub(crate) struct KernelBch {
    name: &'static str,
    control: *mut Control,
    parity_bytes: usize,
    encode: Encode,
    decode: Decode,
    free: unsafe extern "C" fn(*mut Control),
}

impl KernelBch {
    /// With m and t known to the compiler, as under the kernel's `BCH_CONST_PARAMS`.
    pub(crate) fn fixed() -> Self {
        // SAFETY: these are the parameters that it was compiled for.
        let control = unsafe { fixed_init_bch(FIELD_DEGREE, CORRECTED_FLIPS, DEFAULT_POLYNOMIAL) };
        assert!(!control.is_null());
        let (encode, decode, free) = (fixed_encode_bch, fixed_decode_bch, fixed_free_bch);
        Self { name: "kernel-bch", control, parity_bytes: PARITY, encode, decode, free }
    }

    /// With m and t chosen at run time, as `bchlib-sys` builds it.
    pub(crate) fn plain() -> Self {
        Self::with_field(FIELD_DEGREE as u32, None)
    }

    /// The same build over GF(2^`degree`), by default with the kernel's own modulus.
    pub(crate) fn with_field(degree: u32, modulus: Option<u32>) -> Self {
        use bchlib_sys::{decode_bch, encode_bch, free_bch, init_bch};
        let modulus = modulus.unwrap_or(DEFAULT_POLYNOMIAL);
        // SAFETY: any arguments are allowed.
        let control = unsafe { init_bch(degree as c_int, CORRECTED_FLIPS, modulus) };
        assert!(!control.is_null());
        // SAFETY: `init_bch` has filled the structure.
        let parity_bytes = unsafe { (*control).ecc_bytes } as usize;
        let (encode, decode, free) = (encode_bch, decode_bch, free_bch);
        Self { name: "bchlib-sys", control, parity_bytes, encode, decode, free }
    }

    pub(crate) fn parity_bytes(&self) -> usize {
        self.parity_bytes
    }

    pub(crate) fn encode(&self, data: &[u8], parity: &mut [u8]) {
        assert_eq!(parity.len(), self.parity_bytes);
        // The encoder goes on from the parity that it is given.
        parity.fill(0);
        let bytes = data.len() as c_uint;
        // SAFETY: it reads `bytes` of data, and the parity has the length that it asks for.
        unsafe { (self.encode)(self.control, data.as_ptr(), bytes, parity.as_mut_ptr()) };
    }

    /// The number of flips, or a negative one for too many. Place `i` is bit `i % 8` of byte `i / 8`.
    pub(crate) fn locate(&self, data: &[u8], parity: &[u8], places: &mut [u32; 2]) -> i32 {
        assert_eq!(parity.len(), self.parity_bytes);
        let bytes = data.len() as c_uint;
        let (data, parity, places) = (data.as_ptr(), parity.as_ptr(), places.as_mut_ptr());
        // SAFETY: as for `encode`, and at most t = 2 places are written.
        unsafe { (self.decode)(self.control, data, bytes, parity, null(), null(), places) }
    }

    fn encode_blocks(&self, data: &[u8], blocks: &mut [u8]) {
        for (data, block) in data.chunks_exact(DATA).zip(blocks.chunks_exact_mut(BLOCK)) {
            block[..DATA].copy_from_slice(data);
            self.encode(data, &mut block[DATA..]);
        }
    }

    fn encoded(&self) -> (Vec<u8>, Vec<u8>) {
        let data = benches::random_bytes(BLOCKS * DATA);
        let mut blocks = vec![0; BLOCKS * BLOCK];
        self.encode_blocks(&data, &mut blocks);
        (data, blocks)
    }

    pub(crate) fn time_encode(&self, group: &mut Group<'_>) {
        let (data, blocks) = self.encoded();
        setup::produce(group, self.name, data.len(), &blocks, |output| {
            self.encode_blocks(&data, output)
        });
    }

    pub(crate) fn time_check(&self, group: &mut Group<'_>) {
        let (data, blocks) = self.encoded();
        setup::produce(group, self.name, data.len(), &[], |_| {
            for block in blocks.chunks_exact(BLOCK) {
                assert_eq!(self.locate(&block[..DATA], &block[DATA..], &mut [0; 2]), 0);
            }
        });
    }

    pub(crate) fn time_decode(&self, group: &mut Group<'_>) {
        let mut rng = benches::rng();
        let (data, mut blocks) = self.encoded();
        blocks
            .chunks_exact_mut(BLOCK)
            .for_each(|block| block[rng.random_range(0..DATA)] ^= 0b101 << rng.random_range(0..6));
        setup::produce(group, self.name, data.len(), &data, |output| {
            for (block, data) in blocks.chunks_exact(BLOCK).zip(output.chunks_exact_mut(DATA)) {
                let mut places = [0; 2];
                assert_eq!(self.locate(&block[..DATA], &block[DATA..], &mut places), 2);
                data.copy_from_slice(&block[..DATA]);
                places.iter().for_each(|&place| data[place as usize / 8] ^= 1 << (place % 8));
            }
        });
    }
}

impl Drop for KernelBch {
    fn drop(&mut self) {
        // SAFETY: the pointer came from the same build's `init_bch`, and is not used again.
        unsafe { (self.free)(self.control) };
    }
}
