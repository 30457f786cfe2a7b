//! Feeds the fuzzer's bytes to the readers as the entries of a project.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| vatnest::fuzz::project(bytes));
