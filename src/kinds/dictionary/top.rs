//! Entries by falling value.

use super::open::Dictionary;
use crate::format::kind::Kind;
use crate::kinds::key::KeyType;
use crate::kinds::value::ValueType;
use crate::queries::compiled::Queries;
use crate::queries::storage::Storage;
use crate::tables::peaks::Ranking;
use alloc::vec::Vec;
use core::ops::Range;
#[cfg(feature = "fold")]
use {crate::automata::folded::Folded, crate::queries::near};

struct Ranked<'a, D, V: ?Sized, K: ?Sized> {
    dictionary: &'a Dictionary<D, V, K>,
    ranking: Ranking,
    budget: u64,
}

impl<'a, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Iterator for Ranked<'a, D, V, K> {
    type Item = (Vec<u8>, V::Ref<'a>);

    fn next(&mut self) -> Option<Self::Item> {
        let dictionary @ Dictionary { data, layout, .. } = self.dictionary;
        let id =
            data.source().next_best(dictionary.table(), dictionary.peaks(), &mut self.ranking)?;
        let key = data.source().key(layout, id)?;
        self.budget = self.budget.checked_sub(key.len() as u64 + 1)?;
        Some((key, dictionary.value(id)))
    }
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// The entries whose keys start with `prefix`, lazily, by falling value and then in key order.
    /// Where the values are not numbers, as in a set, that is key order alone.
    ///
    /// Each entry costs time logarithmic in the number of keys, however many have the prefix. For
    /// the best `k`, use `top(prefix).take(k)`.
    pub fn top<'a, P: AsRef<[u8]>>(
        &'a self,
        prefix: P,
    ) -> impl Iterator<Item = V::Entry<'a, K::Owned>> + use<'a, D, V, K, P> {
        let mut in_order = self.prefix(prefix);
        let mut ranked = self.ranked(self.is_ranked().then(|| in_order.ids())).map(Self::owned);
        core::iter::from_fn(move || if self.is_ranked() { ranked.next() } else { in_order.next() })
    }

    /// [`top`](Self::top) for a prefix in any case and with any accents, as [`Folded`] has it.
    #[cfg(feature = "fold")]
    pub fn top_folded<'a>(
        &'a self,
        prefix: &str,
    ) -> impl Iterator<Item = V::Entry<'a, K::Owned>> + use<'a, D, V, K> {
        let starts = near::keys(self.trie(), Folded::new(prefix).prefix(true), true);
        self.best_under(starts).map(Self::owned)
    }

    /// The entries under `paths`, which end with edges, come in order and do not hold one another.
    pub(super) fn best_under<'a, P: Iterator<Item = Vec<u8>>>(
        &'a self,
        mut paths: P,
    ) -> impl Iterator<Item = (Vec<u8>, V::Ref<'a>)> + use<'a, D, V, K, P> {
        let ranges = paths.by_ref().take(if self.is_ranked() { usize::MAX } else { 0 });
        let ranked = self
            .ranked(ranges.filter_map(|path| self.data.source().ids_under(&self.layout, &path)));
        let in_order = paths.flat_map(|path| {
            let mut entries = self.prefix(path);
            core::iter::from_fn(move || entries.step().map(|(key, value)| (key.to_vec(), value)))
        });
        ranked.chain(in_order.take(if self.is_ranked() { 0 } else { self.len() }))
    }

    /// The entries with the ids in `ranges`, by falling value.
    fn ranked(&self, ranges: impl IntoIterator<Item = Range<usize>>) -> Ranked<'_, D, V, K> {
        let (mut ranking, mut left) = (Ranking::default(), self.len());
        for ids in ranges {
            // Only a damaged blob makes ranges overlap.
            let Some(rest) = left.checked_sub(ids.len()) else { break };
            self.data.source().add_to_ranking(self.table(), self.peaks(), &mut ranking, ids);
            left = rest;
        }
        Ranked { dictionary: self, ranking, budget: self.layout.text_len }
    }

    pub(super) fn owned((key, value): (Vec<u8>, V::Ref<'_>)) -> V::Entry<'_, K::Owned> {
        V::entry(K::own(key), value)
    }

    /// Known to the compiler for all but an `AnyDictionary`, so a program links only one way.
    pub(super) fn is_ranked(&self) -> bool {
        let ranked = V::KINDS & (Kind::Map.bit() | Kind::FloatMap.bit());
        V::KINDS == ranked || ranked != 0 && self.kind().is_ranked()
    }
}
