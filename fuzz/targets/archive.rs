//! Feeds the fuzzer's bytes to the readers as a ZIP archive of files.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| vatnest::fuzz::archive(bytes));
