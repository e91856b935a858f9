//! Matching without regard to case and accents.

use super::automaton::Automaton;
use super::combined::Or;
use super::levenshtein::Levenshtein;
use super::recoded::{Literal, Recoded, Recoder, recoded_word};
use crate::unicode::folding::{Folder, fold_to_one};
use alloc::vec::Vec;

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
/// Folding joins composed and decomposed forms, with their marks in any order; all cases, with `İ`,
/// `ı`, `ß` and final sigma; a letter and its accents, Hebrew and Arabic vowel points among them;
/// and Latin letters with a stroke, such as `ł`, `ø` and `đ`. It drops the Arabic tatweel, and
/// invisible characters such as soft hyphens and variation selectors. It knows no language, so `ä`
/// is `a` and `й` is `и`. As in Unicode's case folding, `ᾳ` is `αι`.
///
/// It does not fold `æ`, `œ`, `ð` or `þ`; `ä` to `ae`; one script to another; full-width forms;
/// spaces or punctuation; the stroke of a symbol such as `≠`; the voicing marks of kana; or the
/// vowel and tone signs of the scripts of South and South East Asia. A byte that is not UTF-8
/// equals nothing.
#[derive(Clone, Debug)]
pub struct Folded(Recoded<Folder, Literal>);

recoded_word!(Folded, Folder);

impl Recoder for Folder {
    fn push(&mut self, char: char, take: &mut dyn FnMut(char)) {
        Folder::push(self, char, take);
    }

    #[inline(always)]
    fn push_ascii(&mut self, byte: u8) -> Option<u8> {
        Folder::push_ascii(self, byte)
    }

    fn flush(&mut self, take: &mut dyn FnMut(char)) {
        Folder::flush(self, take);
    }
}

/// Accepts the keys that are near `typed` but for case and accents.
///
/// Folding makes two or three characters of `ß` or a Hangul syllable, and so several edits of one.
/// A key is therefore also compared with such characters left whole, and the nearer way counts.
#[inline]
pub(crate) fn near_folded(typed: Levenshtein) -> impl Automaton {
    let (recoder, mut word) = (Folder::default(), Vec::new());
    recoder.recode(typed.word.iter().copied(), &mut |char| word.push(char));
    let in_parts = Recoded { recoder, inner: Levenshtein { word, ..typed } };
    Or(in_parts, typed.rewritten(|char, take| take(fold_to_one(char))))
}
