//! What suggestions are asked for.

use crate::automata::levenshtein::Levenshtein;
use crate::format::error::Error;
use crate::unicode::case::Casing;

/// A word to find suggestions for. See [`Dictionary::suggest`](crate::Dictionary::suggest).
#[derive(Clone, Debug)]
pub struct Suggest {
    pub(super) typed: Levenshtein,
    pub(super) fold: bool,
    /// The capitals of the word, if the suggestions are to follow them.
    pub(super) casing: Option<Casing>,
}

impl Suggest {
    /// Allows up to `distance` edits, and a swap of two neighbours is one. Fails as
    /// [`Levenshtein::new`] does.
    pub fn new(word: &str, distance: usize) -> Result<Self, Error> {
        Ok(Self { typed: Levenshtein::new(word, distance)?.swaps(true), fold: false, casing: None })
    }

    /// Whether the word is only the start of a key, as in autocomplete. A key's distance is then
    /// that of its nearest start. Off by default.
    #[must_use]
    pub fn prefix(mut self, prefix: bool) -> Self {
        self.typed.prefix = prefix;
        self
    }

    /// Whether case and accents cost no edit, as [`Folded`](crate::Folded) has it. Off by default.
    ///
    /// Folding never makes an entry farther. Among entries that are equally near after it, the
    /// nearest in spelling comes first, so a word that is a key is its own best suggestion.
    #[cfg(feature = "fold")]
    #[must_use]
    pub fn fold(self, fold: bool) -> Self {
        Self { fold, ..self }
    }

    /// The automaton for the keys within `max` edits of the word as it is typed.
    pub(super) fn within(&self, max: usize) -> Levenshtein {
        Levenshtein { max, ..self.typed.clone() }
    }
}
