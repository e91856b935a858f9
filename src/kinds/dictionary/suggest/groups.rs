//! Turning groups of near keys into one list of entries.

use super::seen::Seen;
use super::word::Suggest;
use crate::automata::levenshtein::Levenshtein;
use crate::kinds::dictionary::open::Dictionary;
use crate::kinds::key::KeyType;
use crate::kinds::value::ValueType;
use crate::queries::compiled::Queries;
use crate::queries::near::NearKeys;
use crate::queries::storage::Storage;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// Keys, each with a distance.
pub(super) type Keys = Vec<(Vec<u8>, usize)>;

/// How far the search for a word's groups has come.
pub(super) struct Widening {
    pub word: Suggest,
    /// The distance of the next group.
    pub distance: usize,
    /// A lenient search gives several groups for one distance. These are all their keys, each with
    /// its distance in spelling.
    pub candidates: Keys,
    /// The distance in spelling of the next such group.
    pub spelling: usize,
}

/// The parts in which a lenient search differs from an exact one. A program links only those that
/// it can come to.
pub(super) struct Method<T> {
    /// Gives the next group in key order, and moves the search on. For a prefix, a group has the
    /// shortest near starts of keys. It may repeat the keys of earlier groups.
    pub next_group: fn(&T, &mut Widening) -> Keys,
    /// How a key is suggested.
    pub shown: fn(&Suggest, &[u8]) -> Vec<u8>,
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// The keys that `word` accepts or, if it is a prefix, the shortest such starts of keys.
    #[inline(never)]
    pub(super) fn near_keys(&self, word: Levenshtein) -> Keys {
        let (trie, is_prefix) = (self.trie(), word.prefix);
        NearKeys::new(&trie, self.data.raw().in_place(), word, is_prefix).all(&trie)
    }

    /// The entries of all groups with their distances. No two are shown alike.
    pub(super) fn entries_of_groups(
        &self,
        word: Suggest,
        method: Method<Self>,
    ) -> impl Iterator<Item = ((Vec<u8>, V::Ref<'_>), usize)> {
        let Levenshtein { max, prefix, .. } = word.typed;
        let mut search = Widening { word, distance: 0, candidates: Keys::new(), spelling: 0 };
        let mut seen = Seen::default();
        let mut group = None;
        core::iter::from_fn(
            #[inline(never)]
            move || {
                loop {
                    let Some((entries, distance)) = &mut group else {
                        let distance = Some(search.distance).filter(|&distance| distance <= max)?;
                        let keys = (method.next_group)(self, &mut search);
                        group = (!keys.is_empty()).then(|| (self.by_value(keys, prefix), distance));
                        continue;
                    };
                    let Some((key, value)): Option<(Vec<u8>, _)> = Iterator::next(entries) else {
                        group = None;
                        continue;
                    };
                    if seen.insert((method.shown)(&search.word, &key)) {
                        return Some(((key, value), *distance));
                    }
                }
            },
        )
    }

    /// The entries of one group, by falling value and then in key order.
    fn by_value(
        &self,
        mut keys: Keys,
        are_starts: bool,
    ) -> impl Iterator<Item = (Vec<u8>, V::Ref<'_>)> {
        let starts = if are_starts { core::mem::take(&mut keys) } else { Keys::new() };
        let source = self.data.source();
        let mut ranked = BinaryHeap::with_capacity(keys.len());
        for (key, _) in keys {
            let id = if self.is_ranked() { source.id(&self.layout, &key) } else { None };
            let rank = id.map(|id| source.int(self.table(), id));
            ranked.push((rank, Reverse(key), id));
        }
        let whole_keys = core::iter::from_fn(move || {
            let (_, Reverse(key), id) = ranked.pop()?;
            // Values that do not rank are looked up only for the entries that are taken.
            let value = if self.is_ranked() { self.value(id?) } else { self.value_of(&key)? };
            Some((key, value))
        });
        whole_keys.chain(self.best_under(starts.into_iter().map(|(start, _)| start)))
    }
}
