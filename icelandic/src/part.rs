//! One part of a name as it was typed: its standard spelling, and a new ending in its own style.

use core::fmt::{self, Write};

/// A longer part is no name, and is left as it is.
pub(crate) const MAX_BYTES: usize = 128;

pub(crate) const HYPHENS: [char; 5] = ['-', '\u{2010}', '\u{2011}', '–', '—'];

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
    /// One with a digit is no name.
    pub fn standard(self, buffer: &mut [u8; MAX_BYTES]) -> Option<&str> {
        let cased = self.chars().enumerate().map(|(index, char)| {
            if index == 0 { char.to_uppercase().next() } else { char.to_lowercase().next() }
        });
        gather(cased.flatten(), buffer).filter(|_| !self.has_digit())
    }

    pub fn has_digit(self) -> bool {
        self.0.contains(|char: char| char.is_ascii_digit())
    }

    /// Writes the first `kept` characters, and then the pieces of `ending` in the part's own case.
    pub fn write_with(self, kept: usize, ending: &[&str], out: &mut impl Write) -> fmt::Result {
        self.chars().take(kept).try_for_each(|char| out.write_char(char))?;
        let is_shouted = self.chars().count() > 1 && !self.chars().any(char::is_lowercase);
        let has_capital = !self.0.starts_with(char::is_lowercase);
        (kept..).zip(ending.iter().flat_map(|piece| piece.chars())).try_for_each(|(index, char)| {
            match is_shouted || index == 0 && has_capital {
                true => write!(out, "{}", char.to_uppercase()),
                false => write!(out, "{}", char.to_lowercase()),
            }
        })
    }
}

/// `chars` as text in `buffer`, if they fit.
pub(crate) fn gather(
    chars: impl Iterator<Item = char>,
    buffer: &mut [u8; MAX_BYTES],
) -> Option<&str> {
    let mut len = 0;
    for char in chars {
        len += char.encode_utf8(buffer.get_mut(len..len + char.len_utf8())?).len();
    }
    core::str::from_utf8(&buffer[..len]).ok()
}

/// Each part of `text` and what ends it: a hyphen, a mark, or one space for any white space. A part
/// is empty between two of those.
pub(crate) fn split(
    text: &str,
    is_mark: fn(char) -> bool,
) -> impl Iterator<Item = (Part<'_>, Option<char>)> + Clone {
    let mut rest = text.trim();
    core::iter::from_fn(move || {
        let is_end = |char: char| char.is_whitespace() || HYPHENS.contains(&char) || is_mark(char);
        let (part, after) = rest.split_at(rest.find(is_end).unwrap_or(rest.len()));
        let mark = after.chars().next();
        let is_space = mark.is_some_and(char::is_whitespace);
        rest = if is_space { after.trim_start() } else { &after[mark.map_or(0, char::len_utf8)..] };
        (!part.is_empty() || mark.is_some())
            .then_some((Part(part), if is_space { Some(' ') } else { mark }))
    })
}

pub(crate) fn write_mark(mark: Option<char>, out: &mut impl Write) -> fmt::Result {
    mark.map_or(Ok(()), |mark| out.write_char(mark))
}
