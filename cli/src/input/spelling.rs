//! Case and Unicode normal form of keys.

use super::{Place, TextOptions};
use crate::print::quoted;
use std::borrow::Cow;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// The first byte of U+0300. Text of lower bytes alone is in NFC.
const FIRST_COMBINING: u8 = 0xCC;

impl TextOptions {
    /// `key` in the case and the normal form asked for.
    pub fn spell<'k>(&self, key: &'k [u8]) -> Cow<'k, [u8]> {
        if !self.lowercase && self.normalize.is_none() {
            return key.into();
        }
        let Ok(text) = std::str::from_utf8(key) else { return key.into() };
        let text = if self.lowercase { text.to_lowercase() } else { text.into() };
        if self.normalize.is_some() { text.nfc().collect() } else { text }.into_bytes().into()
    }
}

/// Spells the keys of one file, and notes the first that is left in another form than NFC.
pub(super) struct Speller<'a> {
    options: &'a TextOptions,
    is_watching: bool,
}

impl<'a> Speller<'a> {
    pub fn new(options: &'a TextOptions) -> Self {
        Self { options, is_watching: options.normalize.is_none() && options.exact_end().is_none() }
    }

    pub fn spell<'k>(&mut self, key: &'k [u8], place: Place<'_>) -> Cow<'k, [u8]> {
        if self.is_watching
            && key.iter().any(|&byte| byte >= FIRST_COMBINING)
            && std::str::from_utf8(key).is_ok_and(|text| !is_nfc(text))
        {
            self.is_watching = false;
            place.note(format_args!(
                "{} is not in NFC, so it and its composed form are two keys; --normalize nfc \
                 makes them one",
                quoted(key)
            ));
        }
        self.options.spell(key)
    }
}
