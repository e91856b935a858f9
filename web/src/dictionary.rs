//! Sets, maps and multimaps.

use crate::{checked, entry, integer, text, value};
use frostrie::{
    AnyDictionary, Error, Info, Kind, Levenshtein, MultiMap, Scan, Set, Suggest, Value,
};
use js_sys::{Array, Uint8Array};
use std::ops::Range;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

/// A multimap and its keys share one.
#[derive(Clone)]
struct Blob(Rc<Vec<u8>>);

impl AsRef<[u8]> for Blob {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

fn near(((key, own), distance): ((Vec<u8>, Value<'_>), usize)) -> Array {
    Array::of3(&text(&key), &value(own), &distance.into())
}

/// Each match as its key, value, start and end, counted in UTF-16 as JavaScript does it.
fn matches<'a>(
    whole: &str,
    found: impl Iterator<Item = (Range<usize>, (impl AsRef<[u8]>, Value<'a>))>,
) -> Array {
    let units = |span: Range<usize>| -> usize {
        let bytes = whole.as_bytes().get(span).unwrap_or_default().iter();
        bytes.map(|&byte| usize::from(byte & 0xC0 != 0x80) + usize::from(byte >= 0xF0)).sum()
    };
    let (mut at, mut start) = (0, 0);
    let place = |(span, (key, own)): (Range<usize>, (_, _))| {
        (start, at) = (start + units(at..span.start), span.start);
        Array::of4(
            &text(AsRef::as_ref(&key)),
            &value(own),
            &start.into(),
            &(start + units(span)).into(),
        )
    };
    found.map(place).collect()
}

/// A set, a map or a multimap. The values of the first and the last are all `true`.
#[wasm_bindgen]
pub struct Dictionary(AnyDictionary<Blob>, Option<MultiMap<Blob>>);

#[wasm_bindgen]
impl Dictionary {
    #[wasm_bindgen(constructor)]
    pub fn new(blob: Vec<u8>, needs_values: bool, needs_lists: bool) -> Result<Self, JsError> {
        let blob = Blob(Rc::new(checked(blob)?));
        if needs_lists || !needs_values && Info::new(blob.as_ref())?.kind() == Kind::MultiMap {
            let multi = MultiMap::new(blob)?;
            return Ok(Self(Set::clone(&multi).into(), Some(multi)));
        }
        let dictionary = AnyDictionary::new(blob)?;
        if needs_values && dictionary.kind() == Kind::Set {
            return Err(Error::WrongKind(dictionary.kind()).into());
        }
        Ok(Self(dictionary, None))
    }

    /// The values of `key` in a multimap: strings if all of its values are text.
    pub fn values(&self, key: &[u8]) -> Array {
        let Some(multi) = &self.1 else { return Array::new() };
        let own = |bytes: Vec<u8>| {
            if multi.has_text_values() { text(&bytes) } else { value(Value::Bytes(&bytes)) }
        };
        multi.get(key).map(|value| own(value.to_vec())).collect()
    }

    pub fn pair_count(&self) -> JsValue {
        integer(self.1.as_ref().map_or(0, MultiMap::pair_count))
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
        Ok(found.map(near).collect())
    }

    /// The best near entries, as `fuzzy` gives them.
    pub fn suggest(
        &self,
        word: &str,
        distance: usize,
        limit: usize,
        prefix: bool,
        fold: bool,
    ) -> Result<Array, JsError> {
        let word = Suggest::new(word, distance)?.prefix(prefix);
        #[cfg(feature = "fold")]
        let word = word.fold(fold);
        let _ = fold;
        Ok(self.0.suggest(word).take(limit).map(near).collect())
    }

    pub fn scan(&self, own: &str, overlapping: bool, words: bool) -> Array {
        matches(own, self.0.scan(own, Scan::new().overlapping(overlapping).words(words)))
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
        self.0.search(frostrie::Folded::new(key)).map(entry).collect()
    }

    pub fn top_folded(&self, prefix: &str, limit: usize) -> Array {
        self.0.top_folded(prefix).take(limit).map(entry).collect()
    }

    pub fn scan_folded(&self, own: &str, overlapping: bool, words: bool) -> Array {
        matches(own, self.0.scan_folded(own, Scan::new().overlapping(overlapping).words(words)))
    }
}
