//! Characters in bytes that need not be UTF-8.

use crate::format::constants::utf8_len;

pub fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The character that starts at `text[at]`, if one does.
#[cfg_attr(favour_speed, inline)]
#[cfg_attr(not(favour_speed), inline(never))]
pub fn char_at(text: &[u8], at: usize) -> Option<char> {
    let lead = *text.get(at)?;
    if !(0xC0..0xF8).contains(&lead) {
        return lead.is_ascii().then_some(lead.into());
    }
    let len = utf8_len(lead);
    let mut code = u32::from(lead & 0x7F >> len);
    for &byte in text.get(at + 1..at + len)? {
        is_continuation(byte).then_some(())?;
        code = code << 6 | u32::from(byte & 0x3F);
    }
    // UTF-8 allows only the shortest encoding of a character.
    char::from_u32(code).filter(|char| char.len_utf8() == len)
}

/// The character whose first byte is the nearest before `at`, and where it ends.
#[cfg_attr(favour_speed, inline)]
#[cfg_attr(not(favour_speed), inline(never))]
fn char_begun_before(text: &[u8], at: usize) -> Option<(char, usize)> {
    let start = (at.saturating_sub(char::MAX.len_utf8())..at)
        .rfind(|&start| text.get(start).is_some_and(|&byte| !is_continuation(byte)))?;
    char_at(text, start).map(|char| (char, start + char.len_utf8()))
}

/// The character that ends right before `text[at]`, if one does.
#[cfg_attr(favour_speed, inline)]
#[cfg_attr(not(favour_speed), inline(never))]
pub fn char_before(text: &[u8], at: usize) -> Option<char> {
    char_begun_before(text, at).and_then(|(char, end)| (end == at).then_some(char))
}

/// Whether `text[at]` is a later byte of a character.
pub fn is_inside_char(text: &[u8], at: usize) -> bool {
    char_begun_before(text, at).is_some_and(|(_, end)| end > at)
}

/// Where the white space from `text[at]` on ends. That is `at` if there is none.
pub fn after_white_space(text: &[u8], mut at: usize) -> usize {
    while let Some(space) = char_at(text, at).filter(|char| char.is_whitespace()) {
        at += space.len_utf8();
    }
    at
}

/// The byte at `at`, or one space for a run of white space from there, and where that ends.
#[inline]
pub fn squeezed_byte(text: &[u8], at: usize) -> Option<(u8, usize)> {
    let byte = *text.get(at)?;
    let space_end = if byte.is_ascii_graphic() { at } else { after_white_space(text, at) };
    Some(if space_end > at { (b' ', space_end) } else { (byte, at + 1) })
}

/// Whether there is white space on both sides of the place before `text[at]`.
pub fn is_inside_white_space(text: &[u8], at: usize) -> bool {
    let is_space = |char: Option<char>| char.is_some_and(char::is_whitespace);
    match char_begun_before(text, at) {
        Some((before, end)) => {
            before.is_whitespace() && (end > at || end == at && is_space(char_at(text, at)))
        }
        None => false,
    }
}

/// Puts the characters of `text` in the opposite order.
#[cfg(feature = "alloc")]
#[inline]
pub fn reverse_chars(text: &mut [u8]) {
    // One copy of the loop serves both uses.
    #[inline(never)]
    fn reverse(bytes: &mut [u8]) {
        bytes.reverse();
    }
    reverse(text);
    // Each character now ends with its first byte.
    let chars = text.split_inclusive_mut(|&byte| !is_continuation(byte));
    chars.filter(|char| char.len() > 1).for_each(reverse);
}
