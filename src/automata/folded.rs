//! Matching without regard to case and accents.

use super::automaton::Automaton;
use super::ignore_case::without_case;
use super::recoded::{Literal, Recoded, recoded_word};
use unicode_normalization::char::{canonical_combining_class, decompose_canonical};

/// Accepts the keys that equal a word but for case and accents: `sao paulo` finds `São Paulo`.
///
/// ```
/// # let blob = frostrie_encoder::SetBuilder::new().build(["Łódź", "İzmir", "Gießen"])?;
/// # let towns = frostrie::Set::new(blob)?.text()?;
/// use frostrie::Folded;
/// assert!(towns.search(Folded::new("lodz")).eq(["Łódź"]));
/// assert!(towns.top_folded("giess").eq(["Gießen"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// Folding joins composed and decomposed forms; all cases, with `İ`, `ı`, `ß` and final sigma; a
/// letter and its accents, Hebrew and Arabic vowel points among them; and Latin letters with a
/// stroke, such as `ł`, `ø` and `đ`. It knows no language, so `ä` is `a` and `й` is `и`.
///
/// It does not fold `æ`, `œ`, `ð` or `þ`; `ä` to `ae`; one script to another; full-width forms;
/// spaces or punctuation; the voicing marks of kana; or the vowel and tone signs of Indic scripts
/// and Thai. A byte that is not UTF-8 equals nothing.
#[derive(Clone, Debug)]
pub struct Folded(Recoded<Literal>);

recoded_word!(Folded, fold);

/// Unicode gives these no decomposition.
fn without_stroke(char: char) -> char {
    const STROKED: &str = "ⱥƀȼđɇꞙǥħɨɉꝁłƚøᵽꝗɍꞩŧⱦʉꝟɏƶ";
    const PLAIN: &str = "abcdefghijkllopqrsttuvyz";
    STROKED.chars().zip(PLAIN.chars()).find(|own| own.0 == char).map_or(char, |own| own.1)
}

/// The classes between these are those of marks that spell a sound, as a letter does.
fn is_accent(char: char) -> bool {
    matches!(canonical_combining_class(char), 1 | 10..=36 | 200..)
}

/// Gives `take` the characters that `char` folds to.
pub(crate) fn fold(char: char, take: &mut dyn FnMut(char)) {
    if char.is_ascii() {
        return take(char.to_ascii_lowercase());
    }
    decompose_canonical(char, |part| {
        if !is_accent(part) {
            without_case(part, &mut |lower| take(without_stroke(lower)));
        }
    });
}
