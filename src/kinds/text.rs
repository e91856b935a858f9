//! Characters and word boundaries in bytes that need not be UTF-8.

use crate::format::constants::utf8_len;

pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The character that starts at `text[at]`, if one does.
pub(crate) fn char_at(text: &[u8], at: usize) -> Option<char> {
    let bytes = text.get(at..at + utf8_len(*text.get(at)?))?;
    str::from_utf8(bytes).ok()?.chars().next()
}

/// Letters, digits, `_`, and the commoner marks that sit on letters without being alphabetic.
fn is_in_words(char: char) -> bool {
    let is_mark = matches!(u32::from(char), 0x300..=0x36F | 0x483..=0x489 | 0x591..=0x5AF | 0x900..=0x963
        | 0x966..=0xDFF | 0xE47..=0xE4E | 0x1AB0..=0x1AFF | 0x1DC0..=0x1DFF | 0x200C | 0x200D
        | 0x20D0..=0x20FF | 0x3099 | 0x309A | 0xFE20..=0xFE2F);
    char == '_' || is_mark || char.is_alphanumeric()
}

#[inline(always)]
fn is_ascii_in_words(byte: u8) -> bool {
    ((byte | 0x20).wrapping_sub(b'a') < 26) | (byte.wrapping_sub(b'0') < 10) | (byte == b'_')
}

/// A bit for each of `bytes` that is part of a word, if all are ASCII.
#[inline(always)]
pub(crate) fn ascii_in_words(bytes: &[u8; 32]) -> Option<u32> {
    /// Moves the lowest bit of each byte of a word into its top byte.
    const GATHER: u64 = 0x0102_0408_1020_4080;
    let flags = bytes.is_ascii().then(|| bytes.map(|byte| u8::from(is_ascii_in_words(byte))))?;
    let eights =
        flags.as_chunks().0.iter().map(|&own| u64::from_le_bytes(own).wrapping_mul(GATHER) >> 56);
    Some(eights.rfold(0, |all, bits| all << 8 | bits as u32))
}

/// Whether `text[at]` is part of a character of a word.
#[inline(always)]
pub(crate) fn is_in_word(text: &[u8], at: usize) -> bool {
    match text.get(at) {
        Some(0x80..) => is_in_longer_word_char(text, at),
        byte => byte.is_some_and(|&byte| is_ascii_in_words(byte)),
    }
}

fn is_in_longer_word_char(text: &[u8], at: usize) -> bool {
    let start = (at.saturating_sub(3)..=at)
        .rfind(|&at| text.get(at).is_some_and(|&byte| !is_continuation(byte)));
    let covering = |start| char_at(text, start).filter(|char| start + char.len_utf8() > at);
    start.and_then(covering).is_some_and(is_in_words)
}
