//! Any program gives a value or an error, and stops when it is asked to.

#![no_main]

#[global_allocator]
static ALLOCATOR: chq::CountingAllocator = chq::CountingAllocator;

libfuzzer_sys::fuzz_target!(|code: &str| chq::fuzzing::evaluate(code));
