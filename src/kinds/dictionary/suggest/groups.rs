//! Turning groups of near keys into one list of entries.

use super::word::Suggest;
use crate::automata::levenshtein::Levenshtein;
use crate::kinds::dictionary::open::Dictionary;
use crate::kinds::key::KeyType;
use crate::kinds::value::ValueType;
use crate::queries::compiled::Queries;
use crate::queries::storage::Storage;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// Keys, each with a distance. All lists here have this type, so that a program links one sort.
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

/// Gives the next group in key order, and moves the search on. For a prefix, a group has the shortest
/// near starts of keys. It may repeat the keys of earlier groups.
pub(super) type NextGroup<T> = fn(&T, &mut Widening) -> Keys;

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// The entries of all groups, each once, with their distances.
    pub(super) fn entries_of_groups(
        &self,
        word: Suggest,
        next_group: NextGroup<Self>,
    ) -> impl Iterator<Item = ((Vec<u8>, V::Ref<'_>), usize)> {
        let mut search = Widening { word, distance: 0, candidates: Keys::new(), spelling: 0 };
        // The keys that were given. Those of earlier groups are the first `sorted_len`, in order.
        let mut given = Keys::new();
        let mut sorted_len = 0;
        let mut group = None;
        core::iter::from_fn(move || {
            loop {
                let Levenshtein { max, prefix, .. } = search.word.typed;
                let Some((entries, distance)) = &mut group else {
                    let distance = Some(search.distance).filter(|&distance| distance <= max)?;
                    given = BinaryHeap::from(core::mem::take(&mut given)).into_sorted_vec();
                    sorted_len = given.len();
                    group = Some((self.by_value(next_group(self, &mut search), prefix), distance));
                    continue;
                };
                let Some((key, value)): Option<(Vec<u8>, _)> = Iterator::next(entries) else {
                    group = None;
                    continue;
                };
                if given.get(..sorted_len)?.binary_search_by(|(given, _)| given.cmp(&key)).is_err()
                {
                    if search.distance <= max {
                        given.push((key.clone(), *distance));
                    }
                    return Some(((key, value), *distance));
                }
            }
        })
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
