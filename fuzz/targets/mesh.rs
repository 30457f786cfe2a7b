//! Feeds the fuzzer's bytes to the readers as a mesh of any format.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| vatnest::fuzz::mesh(bytes));
