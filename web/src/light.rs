//! The light module, which has the same exports as `dictionary.rs` in about half the bytes.
//!
//! It reads only values that lie whole in the blob, has one loop for all lookups, and formats no message.

use crate::boundary::{
    Bytes, push_array, push_bytes, push_size, push_text, push_whole_value, throw,
};
use alloc::boxed::Box;
use alloc::vec::Vec;
use frostrie::{AnyDictionary, Error, Info, Kind, Value};

/// A key and its value.
type Entry<'a> = (&'a [u8], Value<'a>);

pub struct Dictionary {
    /// This borrows from the blob, and so is dropped first.
    entries: AnyDictionary<&'static [u8]>,
    has_records: bool,
    _blob: Vec<u8>,
}

#[inline(never)]
fn push_entry((key, value): Entry<'_>) {
    push_array(|| {
        push_text(key);
        push_whole_value(value);
    });
}

fn message(error: Error) -> &'static str {
    match error {
        Error::NotABlob => "not a frostrie blob; make one with `frostrie build`",
        Error::NewerVersion(_) | Error::UnknownKind(_) => "the blob is too new; upgrade frostrie",
        Error::WrongKind(Kind::Set) => "the blob is a set; open it as a FrozenSet",
        Error::WrongKind(_) => {
            "the blob is no set or plain map; open it with the entry \"frostrie\""
        }
        _ => "the blob is damaged or cut short; copy or build it again",
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn dictionary_open(
    start: *mut u8,
    len: usize,
    is_map: bool,
) -> Option<Box<Dictionary>> {
    // SAFETY: JavaScript has filled what `allocate` gave it. The bytes stay in place while the vector lives.
    let (blob, bytes) =
        unsafe { (Vec::from_raw_parts(start, len, len), core::slice::from_raw_parts(start, len)) };
    let open = || {
        let info = Info::new(bytes)?;
        info.verify_checksum()?;
        if is_map && info.kind() == Kind::Set {
            return Err(Error::WrongKind(Kind::Set));
        }
        let has_records = info.sections().any(|(name, _)| name == "json");
        Ok(Box::new(Dictionary {
            entries: AnyDictionary::from_slice(bytes)?,
            has_records,
            _blob: blob,
        }))
    };
    open().map_err(|error| throw(|| push_text(message(error).as_bytes()))).ok()
}

#[unsafe(no_mangle)]
extern "C" fn dictionary_free(_: Box<Dictionary>) {}

#[unsafe(no_mangle)]
extern "C" fn facts(dictionary: &Dictionary) {
    push_size(dictionary.entries.len());
    push_size(dictionary.has_records);
}

/// Gives `take` each entry whose key `text` starts with.
#[inline(never)]
fn each_prefix(dictionary: &Dictionary, text: &[u8], take: &mut dyn FnMut(Entry<'_>)) {
    for entry in dictionary.entries.prefixes(text) {
        take(entry);
    }
}

#[unsafe(no_mangle)]
extern "C" fn has(dictionary: &Dictionary, key: Bytes<'_>) -> bool {
    let mut is_there = false;
    each_prefix(dictionary, key.get(), &mut |(prefix, _)| {
        is_there = prefix.len() == key.get().len()
    });
    is_there
}

#[unsafe(no_mangle)]
extern "C" fn get(dictionary: &Dictionary, key: Bytes<'_>) {
    each_prefix(dictionary, key.get(), &mut |(prefix, value)| {
        if prefix.len() == key.get().len() {
            push_whole_value(value);
        }
    });
}

#[unsafe(no_mangle)]
extern "C" fn prefixes(dictionary: &Dictionary, text: Bytes<'_>) {
    each_prefix(dictionary, text.get(), &mut push_entry);
}

#[unsafe(no_mangle)]
extern "C" fn page(dictionary: &Dictionary, prefix: Bytes<'_>, start: Bytes<'_>, limit: usize) {
    let mut entries = dictionary.entries.prefix(prefix.get()).within::<&[u8]>(start.get()..);
    for left in (0..limit).rev() {
        let Some(entry) = entries.next_ref() else { return };
        push_entry(entry);
        if left == 0 {
            push_bytes(entry.0);
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn top(dictionary: &Dictionary, prefix: Bytes<'_>, limit: usize) {
    for (key, value) in dictionary.entries.top(prefix.get()).take(limit) {
        push_entry((&key, value));
    }
}
