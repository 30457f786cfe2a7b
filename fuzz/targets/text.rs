//! Feeds the fuzzer's bytes to the readers as a parts list, a benchmark instance and typed values.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| vatnest::fuzz::text(bytes));
