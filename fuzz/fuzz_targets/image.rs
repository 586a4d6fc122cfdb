#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| burst_fuzz::image(bytes));
