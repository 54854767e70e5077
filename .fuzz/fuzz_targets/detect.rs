//! Decoding and detection, and whichever reader they choose.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| pwl_fuzz::read(data, &[]));
