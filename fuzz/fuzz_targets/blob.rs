//! Opens any bytes, with their checksum made to fit, and runs every query.
#![no_main]

#[path = "../../tests/library/common/exercise.rs"]
mod exercise;

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut blob = data.to_vec();
    exercise::seal(&mut blob);
    exercise::bytes(&blob, 60);
    if blob.len().is_multiple_of(4) {
        exercise::text(BASE64_URL_SAFE_NO_PAD.encode(&blob).as_bytes(), 10);
    }
});
