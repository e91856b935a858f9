//! The best entries near a word. The distance widens only when the nearer ones have run out.

use super::open::Dictionary;
use crate::automata::levenshtein::Levenshtein;
use crate::format::error::Error;
use crate::kinds::key::KeyType;
use crate::kinds::value::ValueType;
use crate::queries::compiled::Queries;
use crate::queries::near::NearKeys;
use crate::queries::storage::Storage;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

/// A word to find suggestions for. See [`Dictionary::suggest`].
#[derive(Clone, Debug)]
pub struct Suggest {
    word: Levenshtein,
    #[cfg(feature = "fold")]
    fold: bool,
}

impl Suggest {
    /// Allows up to `distance` edits, and a swap of two neighbours is one. Fails as
    /// [`Levenshtein::new`] does.
    pub fn new(word: &str, distance: usize) -> Result<Self, Error> {
        Ok(Self {
            word: Levenshtein::new(word, distance)?.swaps(true),
            #[cfg(feature = "fold")]
            fold: false,
        })
    }

    /// Whether the word is only the start of a key, as in autocomplete. A key's distance is then
    /// that of its nearest start. Off by default.
    #[must_use]
    pub fn prefix(mut self, prefix: bool) -> Self {
        self.word.prefix = prefix;
        self
    }

    /// Whether case and accents cost no edit, as [`Folded`](crate::Folded) has it. Off by default.
    #[cfg(feature = "fold")]
    #[must_use]
    pub fn fold(self, fold: bool) -> Self {
        Self { fold, ..self }
    }
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// The entries near a word, each with its distance: nearest first, then by falling value, and
    /// then in key order. For the best `k`, use `take(k)`, which spares the wider searches.
    ///
    /// ```
    /// let blob = frostrie_encoder::MapBuilder::new().build([("tea", 40), ("the", 900), ("theme", 9)])?;
    /// let counts = frostrie::Map::new(blob)?.text()?;
    /// use frostrie::Suggest;
    ///
    /// let best = counts.suggest(Suggest::new("teh", 2)?).next();
    /// assert_eq!(best, Some((("the".to_string(), 900), 1)));
    /// let typed = Suggest::new("thme", 1)?.prefix(true);
    /// assert_eq!(counts.suggest(typed).count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn suggest(&self, word: Suggest) -> impl Iterator<Item = (V::Entry<'_, K::Owned>, usize)> {
        // What the nearer searches gave, in order, and this one so far. A wider one finds those again.
        // These are pairs as in `Near::find`, so that a program links one sort for both.
        let (mut nearer, mut given) = (Vec::<(Vec<u8>, usize)>::new(), BinaryHeap::new());
        let (mut distances, mut level) = (0..=word.word.max, None);
        core::iter::from_fn(move || {
            loop {
                let Some((entries, distance)) = &mut level else {
                    let distance = distances.next()?;
                    nearer = core::mem::take(&mut given).into_sorted_vec();
                    level = Some((self.within(&word, distance), distance));
                    continue;
                };
                let Some(entry): Option<(Vec<u8>, _)> = Iterator::next(entries) else {
                    level = None;
                    continue;
                };
                if !distances.is_empty() {
                    given.push((entry.0.clone(), *distance));
                }
                if nearer.binary_search_by(|(key, _)| key.cmp(&entry.0)).is_err() {
                    return Some((Self::owned(entry), *distance));
                }
            }
        })
    }

    /// The entries within `max` of `word`, by falling value.
    fn within<'a>(
        &'a self,
        word: &Suggest,
        max: usize,
    ) -> impl Iterator<Item = (Vec<u8>, V::Ref<'a>)> + use<'a, D, V, K> {
        let mut keys = self.keys_within(word, max);
        let starts = if word.word.prefix { core::mem::take(&mut keys) } else { Vec::new() };
        let (source, mut ranked) = (self.data.source(), BinaryHeap::new());
        for key in keys {
            let id = self.is_ranked().then(|| source.id(&self.layout, &key)).flatten();
            ranked.push((id.map(|id| source.int(self.table(), id)), Reverse(key)));
        }
        let whole = core::iter::from_fn(move || {
            let (_, Reverse(key)) = ranked.pop()?;
            self.value_of(&key).map(|value| (key, value))
        });
        whole.chain(self.best_under(starts.into_iter()))
    }

    /// The keys within `max` of `word` or, for a prefix, the shortest such starts of keys.
    fn keys_within(&self, word: &Suggest, max: usize) -> Vec<Vec<u8>> {
        let (trie, own) = (self.trie(), Levenshtein { max, ..word.word.clone() });
        #[cfg(feature = "fold")]
        if word.fold {
            use crate::automata::{folded::fold, recoded::Recoded};
            let mut folded = Vec::new();
            own.word.iter().for_each(|&char| fold(char, &mut |char| folded.push(char)));
            let own = Recoded { recode: fold, inner: Levenshtein { word: folded, ..own } };
            return crate::queries::near::keys(trie, own, word.word.prefix).collect();
        }
        let (mut near, mut keys) = (NearKeys::new(&trie, own, word.word.prefix), Vec::new());
        while let Some((key, _)) = near.next(&trie) {
            keys.push(key);
        }
        keys
    }
}
