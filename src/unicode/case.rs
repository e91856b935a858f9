//! Upper and lower case.
//!
//! [`without_case`] is exact, and takes over 20 kB of the standard library's tables. The rest serves
//! suggestions that follow the case of a typed word, from one table of under 2 kB.

use super::chars::char_at;
use super::roles::role_of;
use super::rows::Role;
use super::tables::capitals::CAPITALS;
use alloc::vec::Vec;

/// Gives `take` what `char` has in common with its other cases. Going through both cases joins
/// forms such as `ς`, `σ` and `Σ`, or `ß`, `ẞ` and `ss`.
pub fn without_case(char: char, take: &mut dyn FnMut(char)) {
    if char.is_ascii() {
        return take(char.to_ascii_lowercase());
    }
    char.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase).for_each(take);
}

/// The capital of a small letter. Any other character stays as it is, and so does `ß`.
fn capital(char: char) -> char {
    let begun = CAPITALS.partition_point(|run| run.first() <= char.into());
    let found = CAPITALS.get(begun.wrapping_sub(1)).and_then(|run| run.capital_of(char.into()));
    found.and_then(char::from_u32).unwrap_or(char)
}

fn is_capital(char: char) -> bool {
    match char {
        '\0'..='\x7F' => char.is_ascii_uppercase(),
        // No small letter has one of these as its capital.
        'İ' | 'ẞ' => true,
        _ => CAPITALS.iter().any(|run| run.has_capital(char.into())),
    }
}

/// Gives `take` what `char` is compared as when case costs no edit.
fn as_capital(char: char, take: &mut dyn FnMut(char)) {
    take(if char == 'İ' { 'I' } else { capital(char) });
}

/// The same for a word that is all in capitals, where `ß` is written `SS`.
fn as_capitals(char: char, take: &mut dyn FnMut(char)) {
    if matches!(char, 'ß' | 'ẞ') {
        take('S');
        return take('S');
    }
    as_capital(char, take);
}

/// The index of the first letter or digit, or the length if there is none.
#[inline(never)]
fn first_letter(text: &[char]) -> usize {
    text.iter().take_while(|&&char| role_of(char) == Role::Separator).count()
}

#[inline(never)]
fn count_capitals(text: &[char]) -> usize {
    text.iter().filter(|&&char| is_capital(char)).count()
}

/// How a typed word uses capitals.
#[derive(Clone, Copy, Debug, Default)]
pub struct Casing {
    /// It has two capitals or more, and no small letter.
    is_all_capitals: bool,
    starts_with_capital: bool,
    /// It has `İ`, so it is in a language in which that is the capital of `i`.
    has_dotted_i: bool,
}

impl Casing {
    /// `None` for a word that has no capital.
    #[inline]
    pub fn of(word: &[char]) -> Option<Self> {
        let capitals = count_capitals(word);
        let is_small = |char: char| capital(char) != char;
        (capitals > 0).then(|| Self {
            is_all_capitals: capitals > 1 && !word.iter().copied().any(is_small),
            starts_with_capital: word.get(first_letter(word)).copied().is_some_and(is_capital),
            has_dotted_i: word.contains(&'İ'),
        })
    }

    /// What characters are compared as, so that case costs no edit.
    #[inline]
    pub fn rewrite(self) -> fn(char, &mut dyn FnMut(char)) {
        if self.is_all_capitals { as_capitals } else { as_capital }
    }

    /// `key` in the word's case, unless it is not UTF-8. It never loses a capital, and one such as
    /// `iPhone` gets none at its start.
    #[inline]
    pub fn apply(self, key: &[u8]) -> Option<Vec<u8>> {
        let mut chars = Vec::new();
        let mut at = 0;
        while at < key.len() {
            let char = char_at(key, at)?;
            chars.push(char);
            at += char.len_utf8();
        }
        let raises_first = self.starts_with_capital && count_capitals(&chars) == 0;
        let first = first_letter(&chars);
        let mut cased = Vec::new();
        let push: &mut dyn FnMut(char) =
            &mut |char| cased.extend_from_slice(char.encode_utf8(&mut [0; 4]).as_bytes());
        for (index, &char) in chars.iter().enumerate() {
            let is_raised = self.is_all_capitals || raises_first && index == first;
            match char {
                'i' if is_raised && self.has_dotted_i => push('İ'),
                _ if is_raised && char != 'İ' => self.rewrite()(char, push),
                _ => push(char),
            }
        }
        Some(cased)
    }
}
