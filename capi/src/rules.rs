//! Answers by a word's ending: rules and suffix maps.

use crate::arguments::{bytes, fill, output, require, text, writable};
use crate::room::{Room, open, opened};
use crate::status::{Status, found, guarded};
use crate::value::Value;
use core::ffi::c_void;
use frostrie::{Error, Kind, SuffixMap};

/// An open blob of rules, or a suffix map. Both answer by a word's ending, for unseen words too.
#[repr(C)]
pub struct Rules {
    seal: u64,
    room: [usize; 256],
}

#[allow(clippy::large_enum_variant, reason = "there may be no heap")]
pub enum Endings {
    Forms(frostrie::Rules<&'static [u8]>),
    Values(SuffixMap<&'static [u8], frostrie::Value<'static>>),
}

impl Room for Rules {
    type Holds = Endings;
    const SEAL: u64 = 0xF7F7_F7F7;
}

/// Opens rules or a suffix map, as frostrie_open does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_rules_open(
    rules: *mut Rules,
    blob: *const c_void,
    blob_len: usize,
) -> Status {
    let make = || {
        let blob = bytes(blob, blob_len)?;
        Ok(match frostrie::Rules::from_slice(blob) {
            Err(Error::WrongKind(Kind::SuffixMap)) => Endings::Values(SuffixMap::from_slice(blob)?),
            rules => Endings::Forms(rules?),
        })
    };
    guarded(|| open(rules, make))
}

/// The number of forms of a word, its own included. It is 0 for a suffix map and on any failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_rules_columns(rules: *const Rules) -> usize {
    if let Ok(Endings::Forms(rules)) = opened(rules) { rules.columns() } else { 0 }
}

/// Writes the form of `word` in `column` into `buffer`, and its length to `len`, also with
/// FROSTRIE_SHORT_BUFFER. The word is UTF-8, and is itself column 0. If no rule fits it, the status
/// is FROSTRIE_ABSENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_rules_form(
    rules: *const Rules,
    word: *const c_void,
    word_len: usize,
    column: usize,
    buffer: *mut c_void,
    capacity: usize,
    len: *mut usize,
) -> Status {
    guarded(|| {
        let Endings::Forms(rules) = opened(rules)? else { return Err(Status::FrostrieWrongKind) };
        let (word, buffer, len) =
            (text(word, word_len)?, writable(buffer, capacity)?, output(len)?);
        require(column < rules.columns())?;
        let form = found(rules.form(word, column))?;
        fill(buffer, len, form.stem.bytes().chain(form.ending.bytes())).map(drop)
    })
}

/// Gives the value or the guess of a suffix map for `word`, which is UTF-8, or FROSTRIE_ABSENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_rules_get(
    rules: *const Rules,
    word: *const c_void,
    word_len: usize,
    value: *mut Value,
) -> Status {
    guarded(|| {
        let Endings::Values(map) = opened(rules)? else { return Err(Status::FrostrieWrongKind) };
        output(value)?.write(found(map.get(text(word, word_len)?))?.into());
        Ok(())
    })
}
