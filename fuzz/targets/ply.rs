//! Feeds the fuzzer's bytes to the readers as a PLY.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| vatnest::fuzz::ply(bytes));
