//! Sets, maps and multimaps.

use crate::{checked, integer, text};
use frostrie::{AnyValue, Error, Found, Kind, Levenshtein, Lexicon, Scan, Suggest};
use js_sys::{Array, Uint8Array};
use std::ops::Range;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = JSON)]
    fn parse(json: &JsValue) -> JsValue;
}

fn value(value: AnyValue<'_>) -> JsValue {
    match value {
        AnyValue::Int(int) => integer(int),
        AnyValue::Float(float) => float.into(),
        AnyValue::Bytes(bytes) => Uint8Array::from(&*bytes.joined()).into(),
        AnyValue::Text(string) => text(&string.joined()),
        _ => JsValue::UNDEFINED,
    }
}

/// The class of `js/readers.js` that a blob is opened as.
#[derive(Clone, Copy)]
enum Class {
    Set,
    Map,
    /// A map whose values are JSON, which is given back parsed.
    Records,
    MultiMap,
}

/// A set, a map or a multimap.
#[wasm_bindgen]
pub struct Dictionary(Lexicon<Vec<u8>>, Class);

impl Dictionary {
    /// What the class has for a key with these `values`: `true`, the one value, or an array.
    fn shaped<'a>(&self, mut values: impl Iterator<Item = AnyValue<'a>>) -> JsValue {
        match self.1 {
            Class::Set => JsValue::TRUE,
            Class::Map => values.next().map_or(JsValue::UNDEFINED, value),
            Class::Records => {
                let json = values.next().map_or(JsValue::UNDEFINED, value);
                parse(&json)
            }
            Class::MultiMap => values.map(value).collect::<Array>().into(),
        }
    }

    #[inline(never)]
    fn value_of(&self, key: &[u8], found: Found) -> JsValue {
        self.shaped(self.0.values_of(key, found))
    }

    fn entry(&self, (key, found): (impl AsRef<[u8]>, Found)) -> Array {
        Array::of2(&text(key.as_ref()), &self.value_of(key.as_ref(), found))
    }

    fn entries(&self, entries: impl Iterator<Item = (impl AsRef<[u8]>, Found)>) -> Array {
        entries.map(|entry| self.entry(entry)).collect()
    }

    /// A near entry as its key, value and distance.
    fn near(&self, ((key, found), distance): ((Vec<u8>, Found), usize)) -> Array {
        Array::of3(&text(&key), &self.value_of(&key, found), &distance.into())
    }

    /// Each match as its key, value, start and end, counted in UTF-16 as JavaScript does it.
    fn matches(
        &self,
        whole: &str,
        matches: impl Iterator<Item = (Range<usize>, (impl AsRef<[u8]>, Found))>,
    ) -> Array {
        let units = |span: Range<usize>| -> usize {
            let bytes = whole.as_bytes().get(span).unwrap_or_default().iter();
            bytes.map(|&byte| usize::from(byte & 0xC0 != 0x80) + usize::from(byte >= 0xF0)).sum()
        };
        // The start of the last match, in bytes and in UTF-16.
        let (mut at, mut start) = (0, 0);
        let place = |(span, (key, found)): (Range<usize>, (_, _))| {
            (start, at) = (start + units(at..span.start), span.start);
            let (key, end) = (AsRef::as_ref(&key), start + units(span));
            Array::of4(&text(key), &self.value_of(key, found), &start.into(), &end.into())
        };
        matches.map(place).collect()
    }
}

#[wasm_bindgen]
impl Dictionary {
    /// A set opens the keys of any kind. The other two classes open only their own.
    #[wasm_bindgen(constructor)]
    pub fn new(blob: Vec<u8>, needs_values: bool, needs_lists: bool) -> Result<Self, JsError> {
        let lexicon = Lexicon::new(checked(blob)?)?;
        let class = match (lexicon.kind(), needs_lists) {
            _ if !needs_values => Class::Set,
            (Kind::MultiMap, true) => Class::MultiMap,
            (kind @ (Kind::Set | Kind::MultiMap), _) | (kind, true) => {
                return Err(Error::WrongKind(kind).into());
            }
            _ if lexicon.has_json_values() => Class::Records,
            _ => Class::Map,
        };
        Ok(Self(lexicon, class))
    }

    pub fn pair_count(&self) -> JsValue {
        integer(self.0.pair_count())
    }

    pub fn size(&self) -> usize {
        self.0.len()
    }

    pub fn has(&self, key: &str) -> bool {
        self.0.contains(key)
    }

    pub fn get(&self, key: &str) -> JsValue {
        self.get_bytes(key.as_bytes())
    }

    #[inline(never)]
    pub fn get_bytes(&self, key: &[u8]) -> JsValue {
        self.0.get(key).map_or(JsValue::UNDEFINED, |values| self.shaped(values))
    }

    /// Up to `limit` entries under `prefix`, from the key `from` on, and the key after them.
    pub fn page(&self, prefix: &str, from: &[u8], limit: usize) -> Array {
        let mut entries = self.0.prefix(prefix).within::<&[u8]>(from..);
        let page = self.entries(entries.by_ref().take(limit));
        let next = entries.next().map(|(key, _)| Uint8Array::from(&key[..]));
        Array::of2(&page, &next.into())
    }

    pub fn prefixes(&self, text: &str) -> Array {
        self.entries(self.0.prefixes(text))
    }

    pub fn top(&self, prefix: &str, limit: usize) -> Array {
        self.entries(self.0.top(prefix).take(limit))
    }

    /// The near entries, in key order.
    pub fn fuzzy(
        &self,
        word: &str,
        distance: usize,
        swaps: bool,
        prefix: bool,
    ) -> Result<Array, JsError> {
        let found = self.0.fuzzy(Levenshtein::new(word, distance)?.swaps(swaps).prefix(prefix));
        Ok(found.map(|near| self.near(near)).collect())
    }

    /// The best near entries.
    pub fn suggest(
        &self,
        word: &str,
        distance: usize,
        limit: usize,
        prefix: bool,
        fold: bool,
        match_case: bool,
    ) -> Result<Array, JsError> {
        let word = Suggest::new(word, distance)?.prefix(prefix);
        #[cfg(feature = "fold")]
        let word = word.fold(fold);
        let _ = fold;
        if match_case {
            let cased = |(shown, (key, found), distance): (Vec<u8>, (Vec<u8>, _), usize)| {
                Array::of3(&text(&shown), &self.value_of(&key, found), &distance.into())
            };
            return Ok(self.0.suggest_cased(word).take(limit).map(cased).collect());
        }
        Ok(self.0.suggest(word).take(limit).map(|near| self.near(near)).collect())
    }

    pub fn scan(&self, text: &str, overlapping: bool, words: bool, any_space: bool) -> Array {
        let scan = Scan::new().overlapping(overlapping).words(words).any_space(any_space);
        let key_of = |found: &[u8]| match any_space {
            true => self.0.scanned_key(found).collect(),
            false => found.to_vec(),
        };
        let matches = self.0.scan(text, scan);
        self.matches(text, matches.map(|(span, (found, value))| (span, (key_of(found), value))))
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

#[cfg(feature = "fold")]
#[wasm_bindgen]
impl Dictionary {
    pub fn folded(&self, key: &str) -> Array {
        self.entries(self.0.search(frostrie::Folded::new(key)))
    }

    pub fn top_folded(&self, prefix: &str, limit: usize) -> Array {
        self.entries(self.0.top_folded(prefix).take(limit))
    }

    pub fn scan_folded(
        &self,
        text: &str,
        overlapping: bool,
        words: bool,
        any_space: bool,
    ) -> Array {
        let scan = Scan::new().overlapping(overlapping).words(words).any_space(any_space);
        self.matches(text, self.0.scan_folded(text, scan))
    }
}
