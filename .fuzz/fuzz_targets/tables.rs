//! Matrices with a row a line.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| pwl_fuzz::read(
    data,
    &["plain", "csv", "stabil", "stabilization", "digits"]
));
