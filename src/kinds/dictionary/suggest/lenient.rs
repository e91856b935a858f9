//! The groups of a search in which case, and perhaps accents, cost no edit.
//!
//! Such a search finds several spellings at one distance, as `año` finds both `ano` and `año`. It
//! splits them into groups by their distance from the word as it was typed.

use super::groups::{Keys, Widening};
use super::word::Suggest;
use crate::automata::recoded::Recoded;
#[cfg(feature = "fold")]
use crate::automata::{combined::And, folded::near_folded};
use crate::format::constants::MAX_DISTANCE;
use crate::kinds::dictionary::open::Dictionary;
use crate::kinds::key::KeyType;
use crate::kinds::value::ValueType;
use crate::queries::near;
use crate::queries::storage::Storage;
use alloc::vec::Vec;

impl Suggest {
    /// `key` as it is suggested: with the word's capitals, if it is to follow them.
    pub(super) fn shown(&self, key: &[u8]) -> Vec<u8> {
        match (self.casing, str::from_utf8(key)) {
            (Some(casing), Ok(key)) => casing.apply(key).into(),
            _ => key.into(),
        }
    }
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    pub(super) fn next_lenient_group(&self, search: &mut Widening) -> Keys {
        if search.candidates.is_empty() {
            search.candidates = self.candidates(&search.word, search.distance);
            search.spelling = search.distance;
        }
        let spelling = search.spelling;
        search.spelling += 1;
        if search.candidates.iter().all(|candidate| candidate.1 <= spelling) {
            search.distance += 1;
            return core::mem::take(&mut search.candidates);
        }
        // A key may be nearer in spelling than its shortest near start is, so this takes a search.
        #[cfg(feature = "fold")]
        if search.word.typed.prefix {
            let Widening { word, distance, .. } = search;
            let spelt_alike = Recoded::near(word.casing, word.within(spelling));
            let both = And(near_folded(word.within(*distance)), spelt_alike);
            return near::keys(self.trie(), both, true).map(|start| (start, spelling)).collect();
        }
        search.candidates.iter().filter(|candidate| candidate.1 <= spelling).cloned().collect()
    }

    /// The keys or starts within `distance` of the word, each with its distance in spelling.
    fn candidates(&self, word: &Suggest, distance: usize) -> Keys {
        let is_prefix = word.typed.prefix;
        let as_typed = word.within(MAX_DISTANCE);
        let with_spelling = |key: Vec<u8>| {
            // How the start of a key is shown depends on the rest, so case alone does not rank starts.
            let is_ranked = word.fold || !is_prefix;
            let spelling = if is_ranked { as_typed.distance_of(&word.shown(&key)) } else { 0 };
            (key, spelling)
        };
        #[cfg(feature = "fold")]
        if word.fold {
            let folded = near_folded(word.within(distance));
            return near::keys(self.trie(), folded, is_prefix).map(with_spelling).collect();
        }
        let caseless = Recoded::near(word.casing, word.within(distance));
        near::keys(self.trie(), caseless, is_prefix).map(with_spelling).collect()
    }
}
