//! See `readers::bitsjs`.
#![no_main]

#[allow(dead_code, reason = "it serves two targets")]
#[path = "../../cli/tests/common/readers.rs"]
mod readers;

libfuzzer_sys::fuzz_target!(|data: &[u8]| readers::bitsjs(data));
