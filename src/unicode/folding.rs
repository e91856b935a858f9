//! Folding: taking case and accents out of a text, so that its spellings become equal.
//!
//! [`Folder`] reads a character at a time, as a search meets them in the trie. Its steps are:
//!
//! 1. Decompose the character into a base and its marks.
//! 2. Drop accents and ignorable characters. Marks that spell a sound stay, and so does the stroke
//!    that makes `≠` of `=`.
//! 3. Hold the marks that stay until the next base, and give them in Unicode's canonical order.
//! 4. Take out case, and the strokes of Latin letters.

use super::case::without_case;
use super::roles::role_of;
use super::rows::Role;
use super::tables::folding::{BOUND_PAIRS, IGNORABLE, SOUND_MARKS};
use unicode_normalization::char::{canonical_combining_class, decompose_canonical};

/// How many marks of one base are put in order together. No writing needs as many.
const MAX_HELD: usize = 6;

/// The combining class of a base, and of any mark that never changes places with another.
const FIXED: u8 = 0;
/// The combining class of the marks that strike through their base.
const OVERLAY: u8 = 1;
/// The combining class of Greek's iota subscript, which Unicode takes for a case of `ι`.
const IOTA_SUBSCRIPT: u8 = 240;

fn is_in(ranges: &[(char, char)], char: char) -> bool {
    let index = ranges.partition_point(|&(_, last)| last < char);
    ranges.get(index).is_some_and(|&(first, _)| first <= char)
}

/// Whether `char` stands between words, as a space or a symbol does.
fn is_separator(char: char) -> bool {
    role_of(char) == Role::Separator
}

/// Unicode gives these no decomposition.
fn without_stroke(char: char) -> char {
    const STROKED: &str = "ⱥƀȼđɇꞙǥħɨɉꝁłƚøᵽꝗɍꞩŧⱦʉꝟɏƶ";
    const PLAIN: &str = "abcdefghijkllopqrsttuvyz";
    if !matches!(char, 'ø'..='ʉ' | 'ᵽ' | 'ⱥ' | 'ⱦ' | 'ꝁ'..='ꞩ') {
        return char;
    }
    let mut pairs = STROKED.chars().zip(PLAIN.chars());
    pairs.find(|&(stroked, _)| stroked == char).map_or(char, |(_, plain)| plain)
}

fn give_plain(char: char, take: &mut dyn FnMut(char)) {
    without_case(char, &mut |lower| take(without_stroke(lower)));
}

/// Whether two neighbours are the decomposition, or part of that, of one character.
fn compose(first: char, second: char) -> bool {
    match (first, second) {
        // A Hangul syllable is a leading consonant, a vowel, and perhaps a trailing consonant.
        ('\u{1100}'..='\u{1112}', '\u{1161}'..='\u{1175}') => true,
        ('\u{1161}'..='\u{1175}', '\u{11A8}'..='\u{11C2}') => true,
        _ => BOUND_PAIRS.binary_search(&(first, second)).is_ok(),
    }
}

/// What folding remembers of the text so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Folder {
    /// The latest character of the class [`FIXED`].
    base: char,
    /// The first `held_len` are the marks that wait to be given, in canonical order.
    held: [char; MAX_HELD],
    held_len: u8,
    /// Whether a run of white space also folds, to one space.
    any_space: bool,
}

impl Folder {
    pub fn new(any_space: bool) -> Self {
        Self { any_space, ..Self::default() }
    }

    /// What the ASCII character `byte` folds to, unless it needs [`push`](Self::push).
    #[inline(always)]
    pub fn push_ascii(&mut self, byte: u8) -> Option<u8> {
        if self.held_len > 0 || self.any_space && byte <= b' ' {
            return None;
        }
        self.base = byte.into();
        Some(byte.to_ascii_lowercase())
    }

    /// Reads `char`, and gives `take` the folded characters that it settles.
    #[inline]
    pub fn push(&mut self, char: char, take: &mut dyn FnMut(char)) {
        let lower = if char.is_ascii() { self.push_ascii(char as u8) } else { None };
        if let Some(lower) = lower {
            take(lower.into());
        } else if !(self.any_space && char.is_whitespace()) {
            decompose_canonical(char, |part| self.push_part(part, take));
        } else if !self.is_in_white_space() {
            self.push_part(' ', take);
        }
    }

    /// Gives `take` the marks that are held. Call it at the end of the text.
    pub fn flush(&mut self, take: &mut dyn FnMut(char)) {
        let len = core::mem::take(&mut self.held_len).into();
        self.held.iter().take(len).for_each(|&mark| give_plain(mark, take));
    }

    /// Whether further white space would fold to nothing.
    pub fn is_in_white_space(&self) -> bool {
        self.any_space && self.base == ' ' && self.held_len == 0
    }

    /// Whether `next` belongs to the character before it, so that no match may part the two.
    #[inline]
    pub fn is_continued_by(&self, next: char) -> bool {
        if next.is_whitespace() || next.is_ascii() {
            return next.is_whitespace() && self.is_in_white_space();
        }
        let mut first_part = None;
        decompose_canonical(next, |part| first_part = first_part.or(Some(part)));
        first_part.is_some_and(|part| {
            canonical_combining_class(part) != FIXED
                || compose(self.base, part)
                || is_in(&IGNORABLE, part) && !is_separator(part)
        })
    }

    /// Reads a character that has no decomposition.
    fn push_part(&mut self, part: char, take: &mut dyn FnMut(char)) {
        match canonical_combining_class(part) {
            FIXED if is_in(&IGNORABLE, part) => {}
            FIXED => {
                self.flush(take);
                self.base = part;
                give_plain(part, take);
            }
            class if self.is_accent(part, class) => {}
            class => self.hold(part, class, take),
        }
    }

    fn is_accent(&self, mark: char, class: u8) -> bool {
        // The classes between these are those of marks that spell a sound, as a letter does.
        let has_class_of_accent = matches!(class, OVERLAY | 10..=36 | 200..IOTA_SUBSCRIPT);
        let strikes_symbol =
            || class == OVERLAY && !self.base.is_ascii() && is_separator(self.base);
        has_class_of_accent
            && !(is_in(&SOUND_MARKS, mark) || compose(self.base, mark) || strikes_symbol())
    }

    /// Puts `mark` after the held marks of its class or a lower one.
    fn hold(&mut self, mark: char, class: u8, take: &mut dyn FnMut(char)) {
        if usize::from(self.held_len) == MAX_HELD {
            self.flush(take);
        }
        let mut carried = mark;
        for held in self.held.iter_mut().take(self.held_len.into()) {
            if canonical_combining_class(*held) > class {
                core::mem::swap(held, &mut carried);
            }
        }
        if let Some(free) = self.held.get_mut(usize::from(self.held_len)) {
            *free = carried;
            self.held_len += 1;
        }
    }
}

/// Folds `char` as far as it stays one character: `É` gives `e`, but `ẞ` gives `ß`, and a Hangul
/// syllable or a lone accent stays. So this never adds to the edits between two texts.
pub fn fold_to_one(char: char) -> char {
    if char.is_ascii() {
        return char.to_ascii_lowercase();
    }
    let mut folder = Folder::default();
    let (mut folded, mut len) = (char, 0);
    let mut count = |part| {
        folded = part;
        len += 1;
    };
    folder.push(char, &mut count);
    folder.flush(&mut count);
    if len == 1 { folded } else { char.to_lowercase().next().unwrap_or(char) }
}
