//! Sets, maps and multimaps: opening, lookups and listings.
//!
//! An entry is pushed as an array of its key and its values, or of its key alone if none are wanted.

use crate::boundary::{self, Bytes, push_array, push_bytes, push_integer, push_size, push_text};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Bound::{Excluded, Included, Unbounded};
use frostrie::{AnyValue, Error, Found, Iter, Kind, Lexicon};

/// The class that a blob is opened as. `js/dictionary.js` has the same numbers.
const SET: u32 = 0;
const MULTI_MAP: u32 = 2;

pub struct Dictionary {
    pub lexicon: Lexicon<Vec<u8>>,
    wants_values: bool,
}

fn push_value(value: AnyValue<'_>) {
    match value {
        AnyValue::Int(int) => push_integer(int),
        AnyValue::Float(float) => boundary::push_number(float),
        AnyValue::Bytes(string) | AnyValue::Text(string) => {
            let push = if matches!(value, AnyValue::Text(_)) { push_text } else { push_bytes };
            push(&string.joined());
        }
        _ => {}
    }
}

impl Dictionary {
    #[inline(never)]
    pub fn push_values(&self, key: &[u8], found: Found) {
        if self.wants_values {
            self.lexicon.values_of(key, found).for_each(push_value);
        }
    }

    /// Pushes an entry, with `shown` in place of its key.
    #[inline(never)]
    pub fn push_entry_as(&self, shown: &[u8], key: &[u8], found: Found) {
        push_array(|| {
            push_text(shown);
            self.push_values(key, found);
        });
    }

    pub fn push_entry(&self, (key, found): (impl AsRef<[u8]>, Found)) {
        self.push_entry_as(key.as_ref(), key.as_ref(), found);
    }

    /// The entries under `prefix`, from `start` on and, if `has_stop`, below `stop`.
    pub fn within(
        &self,
        prefix: Bytes<'_>,
        start: Bytes<'_>,
        stop: Bytes<'_>,
        has_stop: bool,
    ) -> Iter<'_, Vec<u8>, Found> {
        let stop = if has_stop { Excluded(stop.get()) } else { Unbounded };
        self.lexicon.prefix(prefix.get()).within::<&[u8]>((Included(start.get()), stop))
    }
}

/// A set opens the keys of any kind. The other two classes open only their own.
#[unsafe(no_mangle)]
unsafe extern "C" fn dictionary_open(
    start: *mut u8,
    len: usize,
    class: u32,
) -> Option<Box<Dictionary>> {
    let open = |blob| {
        let lexicon = Lexicon::new(blob)?;
        let kind = lexicon.kind();
        if class != SET && (kind == Kind::Set || (kind == Kind::MultiMap) != (class == MULTI_MAP)) {
            return Err(Error::WrongKind(kind));
        }
        Ok(Dictionary { lexicon, wants_values: class != SET })
    };
    unsafe { boundary::opened(start, len, open) }
}

#[unsafe(no_mangle)]
extern "C" fn dictionary_free(_: Box<Dictionary>) {}

/// Pushes the number of keys, whether the values are JSON, whether there are ids, and the number of pairs.
#[unsafe(no_mangle)]
extern "C" fn facts(Dictionary { lexicon, .. }: &Dictionary) {
    push_size(lexicon.len());
    push_size(lexicon.has_json_values());
    push_size(lexicon.has_ids());
    push_integer(lexicon.pair_count());
}

#[unsafe(no_mangle)]
extern "C" fn has(dictionary: &Dictionary, key: Bytes<'_>) -> bool {
    dictionary.lexicon.contains(key.get())
}

/// Pushes the values of `key`.
#[unsafe(no_mangle)]
extern "C" fn get(dictionary: &Dictionary, key: Bytes<'_>) {
    dictionary.lexicon.get(key.get()).into_iter().flatten().for_each(push_value);
}

/// Pushes up to `limit` entries. If that many are there, the bytes of the last key follow.
#[unsafe(no_mangle)]
extern "C" fn page(
    dictionary: &Dictionary,
    prefix: Bytes<'_>,
    start: Bytes<'_>,
    limit: usize,
    stop: Bytes<'_>,
    has_stop: bool,
    is_reversed: bool,
    wants_values: bool,
) {
    let mut entries = dictionary.within(prefix, start, stop, has_stop);
    for count in 1..=limit {
        let entry = if is_reversed { entries.next_back_ref() } else { entries.next_ref() };
        let Some((key, found)) = entry else { return };
        match wants_values {
            true => dictionary.push_entry((key, found)),
            false => push_array(|| push_text(key)),
        }
        if count == limit {
            push_bytes(key);
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn prefixes(dictionary: &Dictionary, text: Bytes<'_>) {
    dictionary.lexicon.prefixes(text.get()).for_each(|entry| dictionary.push_entry(entry));
}

#[unsafe(no_mangle)]
extern "C" fn top(dictionary: &Dictionary, prefix: Bytes<'_>, limit: usize) {
    dictionary.lexicon.top(prefix.get()).take(limit).for_each(|entry| dictionary.push_entry(entry));
}
