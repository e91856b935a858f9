//! A field → a key: escapes, case, Unicode normal form, and the tags of Google Books.

use super::words;
use crate::input::options::TextOptions;
use crate::input::place::{Once, Place};
use crate::print::quoted;
use anyhow::{Result, anyhow};
use std::borrow::Cow;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// The first byte of U+0300. Text of lower bytes alone is in NFC.
const FIRST_COMBINING: u8 = 0xCC;

/// `text` with the escapes that results are printed with turned back, if it has no others.
fn unescaped(text: &[u8]) -> Option<Vec<u8>> {
    let (mut bytes, mut plain) = (text.iter(), Vec::with_capacity(text.len()));
    while let Some(&byte) = bytes.next() {
        plain.push(match (byte, if byte == b'\\' { *bytes.next()? } else { 0 }) {
            (b'\\', b't') => b'\t',
            (b'\\', b'n') => b'\n',
            (b'\\', b'r') => b'\r',
            (b'\\', other) if other != b'\\' => return None,
            _ => byte,
        });
    }
    Some(plain)
}

impl TextOptions {
    /// The bytes that `field` stands for.
    pub(crate) fn unescape<'k>(&self, field: &'k [u8]) -> Result<Cow<'k, [u8]>> {
        if !self.escaped || !field.contains(&b'\\') {
            return Ok(field.into());
        }
        unescaped(field).map(Cow::from).ok_or_else(|| {
            anyhow!(
                "{} has a backslash that starts none of \\t \\n \\r \\\\; double it, or leave out \
                 --escaped",
                quoted(field)
            )
        })
    }

    /// The key that `field` stands for, in the case and the normal form asked for.
    pub(crate) fn spell<'k>(&self, field: &'k [u8]) -> Result<Cow<'k, [u8]>> {
        if !self.lowercase && self.normalize.is_none() {
            return self.unescape(field);
        }
        let Ok(text) = std::str::from_utf8(field) else { return Ok(field.into()) };
        let text = if self.lowercase { text.to_lowercase() } else { text.into() };
        Ok(if self.normalize.is_some() { text.nfc().collect() } else { text }.into_bytes().into())
    }
}

/// Spells the keys of one file, and notes the first that may not be meant as it stands.
pub struct Speller<'a> {
    options: &'a TextOptions,
    form: Once,
    escapes: Once,
}

impl<'a> Speller<'a> {
    pub fn new(options: &'a TextOptions) -> Self {
        let is_exact = options.exact_end().is_some();
        let form = Once { is_given: is_exact || options.normalize.is_some() };
        Self { options, form, escapes: Once { is_given: true } }
    }

    /// Says whether the file is laid out as results are printed, and so may have their escapes.
    pub fn watch_escapes(&mut self, may_be_printed: bool) {
        self.escapes.is_given = !may_be_printed || self.options.exact_end().is_some();
    }

    pub fn spell<'k>(&mut self, key: &'k [u8], place: Place<'_>) -> Result<Cow<'k, [u8]>> {
        if key.iter().any(|&byte| byte >= FIRST_COMBINING || byte == b'\\') {
            self.watch(key, place);
        }
        self.options.spell(key)
    }

    fn watch(&mut self, key: &[u8], place: Place<'_>) {
        if !self.form.is_given && std::str::from_utf8(key).is_ok_and(|text| !is_nfc(text)) {
            let cause = "is not in NFC, so it and its composed form are two keys; --normalize nfc \
                         makes them one";
            self.form.note(place, format_args!("{} {cause}", quoted(key)));
        }
        if !self.escapes.is_given && key.contains(&b'\\') && unescaped(key).is_some() {
            let cause = "backslashes are kept as they stand; if `frostrie list` printed this \
                         file, use --escaped";
            self.escapes.note(place, cause);
        }
    }
}

/// Whether a word of `gram` has or is a part-of-speech tag of Google Books, as `the_DET` and
/// `_NOUN_` do.
pub fn is_tagged(gram: &[u8]) -> bool {
    const TAGS: &[u8] = b"NOUN VERB ADJ ADV PRON DET ADP NUM CONJ PRT X . ROOT START END";
    let is_tag = |text: &[u8]| words(TAGS).any(|tag| tag == text);
    gram.contains(&b'_')
        && words(gram).any(|word| match word {
            [b'_', tag @ .., b'_'] if is_tag(tag) => true,
            _ => word
                .iter()
                .rposition(|&byte| byte == b'_')
                .is_some_and(|at| at > 0 && is_tag(&word[at + 1..])),
        })
}
