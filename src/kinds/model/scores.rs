//! What scoring gives, and how a sentence is framed.

use super::math::exp10;
use core::iter::Sum;
use core::ops::AddAssign;

/// Which marks a [`LanguageModel`](crate::LanguageModel) puts around a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Marks {
    /// Whether the first word is scored as the start of a sentence, after `<s>`.
    pub begin: bool,
    /// Whether `</s>` is scored after the last word.
    pub end: bool,
}

impl Marks {
    /// For a whole sentence.
    pub const BOTH: Self = Self { begin: true, end: true };
    /// For words from the middle of one.
    pub const NONE: Self = Self { begin: false, end: false };
}

/// The score of one word.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WordScore {
    /// The base-10 logarithm of its probability.
    pub log10: f32,
    /// The length of the longest n-gram of the model that ends with the word here. It is 1 or more.
    pub matched: u8,
    /// Whether it was scored as the unknown word.
    pub is_unknown: bool,
}

/// The score of a sentence or, added up, of many.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TextScore {
    /// The base-10 logarithm of the probability.
    pub log10: f64,
    /// The words, without any marks.
    pub words: u64,
    /// How many of those were scored as the unknown word.
    pub unknown_words: u64,
    /// How many scores were added up: one for each word and for each `</s>`.
    pub tokens: u64,
    /// The part of `log10` that is not due to unknown words.
    pub known_log10: f64,
}

impl TextScore {
    /// The sum of the `scores` of a sentence's words, and of its `</s>` if it has those `marks`.
    #[inline]
    pub(super) fn of(scores: impl Iterator<Item = WordScore>, marks: Marks) -> Self {
        let mut sum = Self::default();
        for WordScore { log10, is_unknown, .. } in scores {
            sum.log10 += f64::from(log10);
            sum.known_log10 += if is_unknown { 0.0 } else { f64::from(log10) };
            sum.unknown_words += u64::from(is_unknown);
            sum.tokens += 1;
        }
        Self { words: sum.tokens.saturating_sub(marks.end.into()), ..sum }
    }

    /// The inverse of the geometric mean of the tokens' probabilities. It is NaN if there are none.
    #[inline]
    pub fn perplexity(&self) -> f64 {
        exp10(-self.log10 / self.tokens as f64)
    }

    /// The same without the unknown words.
    #[inline]
    pub fn known_perplexity(&self) -> f64 {
        exp10(-self.known_log10 / self.tokens.saturating_sub(self.unknown_words) as f64)
    }
}

impl AddAssign for TextScore {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.log10 += other.log10;
        self.words += other.words;
        self.unknown_words += other.unknown_words;
        self.tokens += other.tokens;
        self.known_log10 += other.known_log10;
    }
}

impl Sum for TextScore {
    fn sum<I: Iterator<Item = Self>>(scores: I) -> Self {
        let mut sum = Self::default();
        scores.for_each(|score| sum += score);
        sum
    }
}
