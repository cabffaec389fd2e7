//! Any bytes are a script or a syntax error.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| chq::fuzzing::parse(bytes));
