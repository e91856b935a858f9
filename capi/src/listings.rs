//! Queries that give many entries, each to the caller's function.

use crate::arguments::{Bytes, bytes, fill, require, text, writable};
use crate::reader::{Lexicon, Reader, with_entries};
use crate::status::{Result, Status, found};
use crate::value::Value;
use core::ffi::c_void;
use core::mem::MaybeUninit;
use frostrie::{AnyValue, Found, Kind, Scan};

/// For frostrie_scan: give every key at every place.
pub const FROSTRIE_OVERLAPPING: u32 = 1;
/// For frostrie_scan: a match is whole words. In scripts without spaces, such as Chinese, a word
/// may start and end between any two graphemes.
pub const FROSTRIE_WORDS: u32 = 2;
/// For frostrie_scan and frostrie_suggest: disregard case and accents. It needs a heap.
pub const FROSTRIE_FOLD: u32 = 4;
/// For frostrie_suggest: the word is only the start of a key.
pub const FROSTRIE_PREFIX: u32 = 8;
/// For frostrie_scan: a run of white space in the text counts as one space. The entry has the
/// stored key, or the text of the match if that key has over 256 bytes.
pub const FROSTRIE_ANY_SPACE: u32 = 16;

/// The stack that a scan takes to spell a key that differs from its match.
const SPELT_KEY_CAPACITY: usize = 256;

/// One answer of a listing. A later release may add fields at the end.
#[repr(C)]
pub struct Entry {
    pub key: Bytes,
    pub value: Value,
    /// In frostrie_scan, the bytes of the text that match: from `start` up to `end`. Otherwise 0.
    pub start: usize,
    pub end: usize,
    /// In frostrie_suggest, the number of edits. Otherwise 0.
    pub distance: usize,
}

impl Entry {
    fn new(key: &[u8], value: frostrie::Value<'_>) -> Self {
        Self { key: key.into(), value: value.into(), start: 0, end: 0, distance: 0 }
    }

    fn of(lexicon: &Lexicon, key: &[u8], found: Found) -> Self {
        Self::new(key, lexicon.whole_value(found))
    }
}

/// Your function, which a listing calls for each entry with the `context` that you gave it.
/// Return true for more, and false to stop. Stopping is no failure, and neither is a listing with
/// no entries. The entry and its key last only until you return. You may call the library
/// from here, but must not throw, `longjmp`, open the same reader or change the buffer.
pub type Visit = Option<unsafe extern "C" fn(context: *mut c_void, entry: *const Entry) -> bool>;

/// The caller's function as a closure, which tells whether to go on.
unsafe fn visitor(visit: Visit, context: *mut c_void) -> Result<impl Fn(Entry) -> bool> {
    let visit = visit.ok_or(Status::FrostrieBadArgument)?;
    Ok(move |entry| visit(context, &entry))
}

/// Lists the values of `key` in a multimap, in byte order, or gives FROSTRIE_ABSENT. Each is
/// written into `buffer`, where the entry's `value.bytes` points. Values that do not fit are
/// passed over, and the status is then FROSTRIE_SHORT_BUFFER: list again with a larger buffer. No
/// value has over 16 MiB. Any other kind of blob gives FROSTRIE_WRONG_KIND.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_values(
    reader: *const Reader,
    key: *const c_void,
    key_len: usize,
    buffer: *mut c_void,
    capacity: usize,
    visit: Visit,
    context: *mut c_void,
) -> Status {
    with_entries(reader, |map| {
        if map.kind() != Kind::MultiMap {
            return Err(Status::FrostrieWrongKind);
        }
        let (key, buffer) = (bytes(key, key_len)?, writable(buffer, capacity)?);
        let (visit, mut status) = (visitor(visit, context)?, None);
        for value in found(map.get(key))? {
            let (AnyValue::Bytes(value) | AnyValue::Text(value)) = value else { break };
            let value = value.copy_to(buffer).map_err(Status::from);
            status = Some(status.unwrap_or(Ok(())).and(value.map(drop)));
            if value.is_ok_and(|value| !visit(Entry::new(key, frostrie::Value::Bytes(value)))) {
                break;
            }
        }
        found(status)?
    })
}

/// Lists the entries whose keys `text` starts with, shortest first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_prefixes(
    reader: *const Reader,
    text: *const c_void,
    text_len: usize,
    visit: Visit,
    context: *mut c_void,
) -> Status {
    with_entries(reader, |keys| {
        let (text, visit) = (bytes(text, text_len)?, visitor(visit, context)?);
        keys.prefixes(text).all(|(key, value)| visit(Entry::of(keys, key, value)));
        Ok(())
    })
}

/// Lists the entries whose keys start with `prefix`, in byte order. Each key is written into
/// `buffer`. Keys that do not fit are passed over, and the status is then FROSTRIE_SHORT_BUFFER.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_completions(
    reader: *const Reader,
    prefix: *const c_void,
    prefix_len: usize,
    buffer: *mut c_void,
    capacity: usize,
    visit: Visit,
    context: *mut c_void,
) -> Status {
    with_entries(reader, |keys| {
        let (visit, mut status) = (visitor(visit, context)?, Ok(()));
        let mut entries = keys.completions(bytes(prefix, prefix_len)?, writable(buffer, capacity)?);
        while let Some(entry) = entries.next_ref() {
            match entry {
                Ok((key, value)) if !visit(Entry::of(keys, key, value)) => break,
                Ok(_) => {}
                Err(error) => status = Err(error.into()),
            }
        }
        status
    })
}

/// Lists the entries whose keys stand in `text`, from left to right. With `flags` of 0 it takes
/// the longest key at the leftmost place, and goes on from its end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_scan(
    reader: *const Reader,
    text: *const c_void,
    text_len: usize,
    flags: u32,
    visit: Visit,
    context: *mut c_void,
) -> Status {
    with_entries(reader, |keys| {
        let (text, visit) = (bytes(text, text_len)?, visitor(visit, context)?);
        let known = FROSTRIE_OVERLAPPING | FROSTRIE_WORDS | FROSTRIE_FOLD | FROSTRIE_ANY_SPACE;
        require(flags & !known == 0)?;
        let any_space = flags & FROSTRIE_ANY_SPACE != 0;
        let scan = Scan::new().overlapping(flags & FROSTRIE_OVERLAPPING != 0);
        let scan = scan.words(flags & FROSTRIE_WORDS != 0).any_space(any_space);
        let give = |span: core::ops::Range<usize>, key: &[u8], value| {
            visit(Entry { start: span.start, end: span.end, ..Entry::of(keys, key, value) })
        };
        match flags & FROSTRIE_FOLD {
            0 => keys.scan(text, scan).all(|(span, (found, value))| {
                if !any_space {
                    return give(span, found, value);
                }
                let mut buffer = [0; SPELT_KEY_CAPACITY];
                let len = fill(&mut buffer, &mut MaybeUninit::uninit(), keys.scanned_key(found));
                give(span, len.ok().and_then(|len| buffer.get(..len)).unwrap_or(found), value)
            }),
            #[cfg(not(target_os = "none"))]
            _ => keys.scan_folded(text, scan).all(|(span, (key, value))| give(span, &key, value)),
            #[cfg(target_os = "none")]
            _ => return Err(Status::FrostrieNoHeap),
        };
        Ok(())
    })
}

/// Lists the entries within `distance` edits of `word`, which is UTF-8: nearest first, then by
/// falling value if the values are numbers, then in byte order. `distance` is 16 at most, and a
/// swap of two neighbours is one edit. Stop when you have enough, since that spares the wider
/// searches. A distance of 0 with FROSTRIE_PREFIX gives a map's best completions. It needs a heap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_suggest(
    reader: *const Reader,
    word: *const c_void,
    word_len: usize,
    distance: usize,
    flags: u32,
    visit: Visit,
    context: *mut c_void,
) -> Status {
    with_entries(reader, |keys| {
        let (word, visit) = (text(word, word_len)?, visitor(visit, context)?);
        require(flags & !(FROSTRIE_PREFIX | FROSTRIE_FOLD) == 0)?;
        #[cfg(not(target_os = "none"))]
        {
            let word = frostrie::Suggest::new(word, distance)?.prefix(flags & FROSTRIE_PREFIX != 0);
            keys.suggest(word.fold(flags & FROSTRIE_FOLD != 0)).all(|((key, value), distance)| {
                visit(Entry { distance, ..Entry::of(keys, &key, value) })
            });
            Ok(())
        }
        #[cfg(target_os = "none")]
        {
            let _ = (keys, word, distance, visit);
            Err(Status::FrostrieNoHeap)
        }
    })
}
