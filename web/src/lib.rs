//! The reader's queries as WebAssembly exports. `js/index.js` gives them their public shape.

use frostrie::{AnyDictionary, Error, Info, Levenshtein, Value};
use js_sys::{Array, Uint8Array};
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

fn value(value: Value<'_>) -> JsValue {
    match value {
        Value::Int(int) => integer(int),
        Value::Float(float) => float.into(),
        Value::Bytes(bytes) => Uint8Array::from(bytes).into(),
        Value::Text(text) => text.into(),
        _ => JsValue::TRUE,
    }
}

fn entry((key, own): (impl AsRef<[u8]>, Value<'_>)) -> Array {
    Array::of2(&text(key.as_ref()), &value(own))
}

/// A set or a map. A set's values are all `true`.
#[wasm_bindgen]
pub struct Dictionary(AnyDictionary<Vec<u8>>);

#[wasm_bindgen]
impl Dictionary {
    #[wasm_bindgen(constructor)]
    pub fn new(blob: Vec<u8>, needs_values: bool) -> Result<Self, JsError> {
        let dictionary = AnyDictionary::new(checked(blob)?)?;
        if needs_values && dictionary.kind() == frostrie::Kind::Set {
            return Err(Error::WrongKind(dictionary.kind()).into());
        }
        Ok(Self(dictionary))
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn has(&self, key: &str) -> bool {
        self.0.contains(key)
    }

    pub fn get(&self, key: &str) -> JsValue {
        self.0.get(key).map_or(JsValue::UNDEFINED, value)
    }

    pub fn get_bytes(&self, key: &[u8]) -> JsValue {
        self.0.get(key).map_or(JsValue::UNDEFINED, value)
    }

    /// Up to `limit` entries under `prefix`, from the key `from` on, and the key after them.
    pub fn page(&self, prefix: &str, from: &[u8], limit: usize) -> Array {
        let mut entries = self.0.prefix(prefix).within::<&[u8]>(from..);
        let page: Array = entries.by_ref().take(limit).map(entry).collect();
        let next = entries.next().map(|(key, _)| Uint8Array::from(&key[..]));
        Array::of2(&page, &next.into())
    }

    pub fn prefixes(&self, text: &str) -> Array {
        self.0.prefixes(text).map(entry).collect()
    }

    pub fn top(&self, prefix: &str, limit: usize) -> Array {
        self.0.top(prefix).take(limit).map(entry).collect()
    }

    /// Each near entry as its key, value and distance, in key order.
    pub fn fuzzy(
        &self,
        word: &str,
        distance: usize,
        swaps: bool,
        prefix: bool,
    ) -> Result<Array, JsError> {
        let found = self.0.fuzzy(Levenshtein::new(word, distance)?.swaps(swaps).prefix(prefix));
        Ok(found
            .map(|((key, own), distance)| Array::of3(&text(&key), &value(own), &distance.into()))
            .collect())
    }

    pub fn root(&self) -> usize {
        self.0.root()
    }

    pub fn edges(&self, limit: usize) -> Array {
        let edges = self.0.edges().take(limit).map(|edge| {
            let (from, to) = (edge.from.into(), edge.to.into());
            Array::of5(&from, &to, &text(&edge.label), &edge.is_final.into(), &edge.is_link.into())
        });
        edges.collect()
    }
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
        Some(
            self.0
                .apply(word)?
                .map(|form| JsValue::from([form.stem, form.ending].concat()))
                .collect(),
        )
    }
}

fn words(gram: &str) -> Vec<&str> {
    gram.split_ascii_whitespace().collect()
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
        best.into_iter().map(|(word, count)| entry((word, Value::Int(count)))).collect()
    }
}
