//! The groups of a search in which case, and perhaps accents, cost no edit.
//!
//! Such a search finds several spellings at one distance, as `año` finds both `ano` and `año`. It
//! splits them into groups by their distance from the word as it was typed.

use super::groups::{Keys, Widening};
use super::word::Suggest;
use crate::automata::levenshtein::Levenshtein;
use crate::format::constants::MAX_DISTANCE;
use crate::kinds::dictionary::open::Dictionary;
use crate::kinds::key::KeyType;
use crate::kinds::value::ValueType;
use crate::queries::storage::Storage;
use alloc::vec::Vec;
#[cfg(feature = "fold")]
use {
    crate::automata::{combined::And, folded::near_folded},
    crate::queries::near,
};

impl Suggest {
    /// `key` as it is suggested: with the word's capitals, if it is to follow them.
    #[inline(never)]
    pub(super) fn shown(&self, key: &[u8]) -> Vec<u8> {
        self.casing.and_then(|casing| casing.apply(key)).unwrap_or_else(|| key.into())
    }

    /// [`within`](Self::within), with no edit for case if the suggestions follow the word's.
    #[inline]
    fn within_but_for_case(&self, max: usize) -> Levenshtein {
        let typed = self.within(max);
        if let Some(casing) = self.casing { typed.rewritten(casing.rewrite()) } else { typed }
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
            let both = And(near_folded(word.within(*distance)), word.within_but_for_case(spelling));
            return near::keys(self.trie(), both, true).map(|start| (start, spelling)).collect();
        }
        let group = search.candidates.iter().filter(|candidate| candidate.1 == spelling);
        group.map(|(key, _)| (key.clone(), spelling)).collect()
    }

    /// The keys or starts within `distance` of the word, each with its distance in spelling.
    fn candidates(&self, word: &Suggest, distance: usize) -> Keys {
        let is_prefix = word.typed.prefix;
        let mut candidates = match word.fold {
            #[cfg(feature = "fold")]
            true => {
                let keys = near::keys(self.trie(), near_folded(word.within(distance)), is_prefix);
                keys.map(|key| (key, distance)).collect()
            }
            _ => self.near_keys(word.within_but_for_case(distance)),
        };
        // How the start of a key is shown depends on its rest, so case alone does not rank starts.
        let is_ranked = word.fold || !is_prefix;
        let as_typed = word.within(MAX_DISTANCE);
        for (key, spelling) in &mut candidates {
            *spelling =
                distance.max(if is_ranked { as_typed.distance_of(&word.shown(key)) } else { 0 });
        }
        candidates
    }
}
