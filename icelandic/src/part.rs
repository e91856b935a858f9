//! One part of a name as it was typed: its standard spelling, and a new ending in its own style.

use core::fmt::{self, Write};

/// A longer part is no name, and is left as it is.
pub(crate) const MAX_BYTES: usize = 128;

/// Each accent, the letters that take it, and what they become. These are the accented letters of
/// Latin-1; a full normaliser would need a heap.
const ACCENTS: [(char, &str, &str); 7] = [
    ('\u{300}', "aeiouAEIOU", "àèìòùÀÈÌÒÙ"),
    ('\u{301}', "aeiouyAEIOUY", "áéíóúýÁÉÍÓÚÝ"),
    ('\u{302}', "aeiouAEIOU", "âêîôûÂÊÎÔÛ"),
    ('\u{303}', "anoANO", "ãñõÃÑÕ"),
    ('\u{308}', "aeiouyAEIOU", "äëïöüÿÄËÏÖÜ"),
    ('\u{30A}', "aA", "åÅ"),
    ('\u{327}', "cC", "çÇ"),
];

fn compose(letter: char, accent: char) -> Option<char> {
    let (_, plain, composed) = ACCENTS.iter().find(|entry| entry.0 == accent)?;
    composed.chars().nth(plain.find(letter)?)
}

#[derive(Clone, Copy)]
pub(crate) struct Part<'a>(pub &'a str);

impl Part<'_> {
    /// The characters, with accents composed.
    pub fn chars(self) -> impl Iterator<Item = char> {
        let mut chars = self.0.chars().peekable();
        core::iter::from_fn(move || {
            let letter = chars.next()?;
            let composed = chars.peek().and_then(|&accent| compose(letter, accent));
            composed.inspect(|_| _ = chars.next()).or(Some(letter))
        })
    }

    /// The part as the rules know names, character for character: a capital, then small letters.
    pub fn standard(self, buffer: &mut [u8; MAX_BYTES]) -> Option<&str> {
        let mut len = 0;
        for char in self.chars() {
            let char =
                if len == 0 { char.to_uppercase().next() } else { char.to_lowercase().next() }?;
            len += char.encode_utf8(buffer.get_mut(len..len + char.len_utf8())?).len();
        }
        core::str::from_utf8(&buffer[..len]).ok()
    }

    /// Writes the first `kept` characters, then `ending` in capitals or not as the part is.
    pub fn write_with(self, kept: usize, ending: &str, out: &mut impl Write) -> fmt::Result {
        self.chars().take(kept).try_for_each(|char| out.write_char(char))?;
        let put = |char| out.write_char(char);
        if self.chars().count() > 1 && !self.chars().any(char::is_lowercase) {
            ending.chars().flat_map(char::to_uppercase).try_for_each(put)
        } else if self.0.starts_with(char::is_lowercase) {
            ending.chars().flat_map(char::to_lowercase).try_for_each(put)
        } else {
            ending.chars().try_for_each(put)
        }
    }
}
