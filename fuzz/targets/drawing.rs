//! Feeds the fuzzer's bytes to the readers as an SVG or a DXF.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| vatnest::fuzz::drawing(bytes));
