//! Upper and lower case.
//!
//! [`without_case`] is exact, and takes over 20 kB of the standard library's tables. The rest serves
//! suggestions that follow the case of a typed word, from one table of under 2 kB.

use super::tables::capitals::CAPITALS;
use alloc::string::String;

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

/// Whether a capital follows the first letter of `text`, as in `McDonald` or `CEO`.
fn has_inner_capital(text: &str) -> bool {
    text.chars().skip_while(|char| !char.is_alphanumeric()).skip(1).any(is_capital)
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
    pub fn of(word: &[char]) -> Option<Self> {
        let capitals = word.iter().filter(|&&char| is_capital(char)).count();
        let first_letter = word.iter().copied().find(|char| char.is_alphanumeric());
        (capitals > 0).then(|| Self {
            is_all_capitals: capitals > 1 && word.iter().all(|&char| capital(char) == char),
            starts_with_capital: first_letter.is_some_and(is_capital),
            has_dotted_i: word.contains(&'İ'),
        })
    }

    fn write_capital(self, char: char, take: &mut dyn FnMut(char)) {
        match char {
            'ß' | 'ẞ' if self.is_all_capitals => ['S', 'S'].into_iter().for_each(take),
            'i' if self.has_dotted_i => take('İ'),
            _ => take(capital(char)),
        }
    }

    /// Gives `take` what `char` is compared as, so that case costs no edit.
    pub fn compared(self, char: char, take: &mut dyn FnMut(char)) {
        Self { has_dotted_i: false, ..self }
            .write_capital(if char == 'İ' { 'I' } else { char }, take);
    }

    /// `key` in the word's case. It never loses a capital.
    pub fn apply(self, key: &str) -> String {
        let mut needs_capital = self.starts_with_capital && !has_inner_capital(key);
        let mut cased = String::new();
        for char in key.chars() {
            if self.is_all_capitals || needs_capital {
                self.write_capital(char, &mut |capital| cased.push(capital));
            } else {
                cased.push(char);
            }
            needs_capital &= !char.is_alphanumeric();
        }
        cased
    }
}
