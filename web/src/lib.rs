//! The reader's queries as WebAssembly exports. `js/readers.js` gives them their public shape.

mod dictionary;

use frostrie::{Error, Form, Info};
use js_sys::Array;
use wasm_bindgen::prelude::*;

/// Smaller than the default allocator.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

/// The checksum is cheap beside the copy that brought the blob in, so it is always checked.
fn checked(blob: Vec<u8>) -> Result<Vec<u8>, Error> {
    Info::new(&blob)?.verify_checksum()?;
    Ok(blob)
}

fn text(bytes: &[u8]) -> JsValue {
    JsValue::from_str(&String::from_utf8_lossy(bytes))
}

/// A number if that is exact, and otherwise a bigint.
fn integer(int: u64) -> JsValue {
    if int < 1 << f64::MANTISSA_DIGITS { (int as f64).into() } else { int.into() }
}

#[wasm_bindgen]
pub struct Rules(frostrie::Rules<Vec<u8>>);

#[wasm_bindgen]
impl Rules {
    #[wasm_bindgen(constructor)]
    pub fn new(blob: Vec<u8>) -> Result<Self, JsError> {
        Ok(Self(frostrie::Rules::new(checked(blob)?)?))
    }

    pub fn columns(&self) -> usize {
        self.0.columns()
    }

    pub fn apply(&self, word: &str) -> Option<Array> {
        let joined = |form: Form<'_>| JsValue::from(&(String::from(form.stem) + form.ending));
        Some(self.0.apply(word)?.map(joined).collect())
    }
}

fn words(gram: &str) -> Vec<&[u8]> {
    let mut words = Vec::new();
    let pieces = gram.as_bytes().split(u8::is_ascii_whitespace);
    pieces.filter(|word| !word.is_empty()).for_each(|word| words.push(word));
    words
}

#[wasm_bindgen]
pub struct Ngrams(frostrie::Ngrams<Vec<u8>>);

#[wasm_bindgen]
impl Ngrams {
    #[wasm_bindgen(constructor)]
    pub fn new(blob: Vec<u8>) -> Result<Self, JsError> {
        Ok(Self(frostrie::Ngrams::new(checked(blob)?)?))
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn order(&self) -> usize {
        self.0.order()
    }

    pub fn count(&self, gram: &str) -> JsValue {
        self.0.count(&words(gram)[..]).map_or(JsValue::UNDEFINED, integer)
    }

    pub fn score(&self, gram: &str) -> f64 {
        self.0.score(&words(gram))
    }

    pub fn top(&self, context: &str, limit: usize) -> Array {
        let best = self.0.top_followers(&words(context)[..], limit);
        best.into_iter().map(|(word, count)| Array::of2(&text(&word), &integer(count))).collect()
    }
}
