//! Search by automaton: the walk leaves a subtree as soon as no key in it can match.

use super::open::Dictionary;
use crate::automata::automaton::Automaton;
use crate::automata::levenshtein::Levenshtein;
use crate::kinds::key::{KeyType, Sealed};
use crate::kinds::value::{ValueType, is_stored};
use crate::queries::compiled::{Queries, tuned};
use crate::queries::storage::Storage;
use crate::trie::walk::Walk;
use core::fmt;

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// The entries whose keys `automaton` accepts, lazily and in key order. Linear in the part of
    /// the trie that the automaton does not rule out.
    pub fn search<A: Automaton>(&self, automaton: A) -> Search<'_, D, V, A, K> {
        Search { walk: Walk::new(&self.trie(), &automaton.start()), dictionary: self, automaton }
    }

    /// [`search`](Self::search) for near keys, giving each entry with its distance.
    ///
    /// ```
    /// # let blob = frostrie_encoder::SetBuilder::new().build(["ねこ", "ねつ", "いぬ"])?;
    /// # let words = frostrie::Set::new(blob)?;
    /// let near = words.fuzzy(frostrie::Levenshtein::new("ねこ", 1)?);
    /// assert!(near.eq([("ねこ".into(), 0), ("ねつ".into(), 1)]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn fuzzy(
        &self,
        word: Levenshtein,
    ) -> impl Iterator<Item = (V::Entry<'_, K::Owned>, usize)> {
        let mut walk = Walk::new(&self.trie(), &word.start());
        core::iter::from_fn(move || {
            let distance = self.data.source().next_near(&self.layout, &mut walk, &word)?;
            Some((V::entry(K::own(walk.key().to_vec()), self.value_of(walk.key())?), distance))
        })
    }

    /// The value of a key that a search has found. Few keys match, so one more lookup for each
    /// costs less than counting ids on the way.
    fn value_of(&self, key: &[u8]) -> Option<V::Ref<'_>> {
        if is_stored::<V>() { self.get(key) } else { Some(self.value(0)) }
    }
}

/// What [`Dictionary::search`] gives. As an [`Iterator`] it allocates each key;
/// [`next_ref`](Self::next_ref) lends it.
pub struct Search<'a, D, V: ?Sized, A: Automaton, K: ?Sized = [u8]> {
    dictionary: &'a Dictionary<D, V, K>,
    automaton: A,
    walk: Walk<A::State, false>,
}

impl<'a, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized, A: Automaton>
    Search<'a, D, V, A, K>
{
    /// The next entry, with its key borrowed until the next call.
    pub fn next_ref(&mut self) -> Option<V::Entry<'a, &K>> {
        let value = self.step()?;
        Some(V::entry(K::lend(self.walk.key(), Sealed), value))
    }

    fn step(&mut self) -> Option<V::Ref<'a>> {
        tuned(
            self.dictionary.trie(),
            #[inline(always)]
            |trie| self.walk.next(&trie, &self.automaton),
        )?;
        self.dictionary.value_of(self.walk.key())
    }
}

impl<'a, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized, A: Automaton> Iterator
    for Search<'a, D, V, A, K>
{
    type Item = V::Entry<'a, K::Owned>;

    fn next(&mut self) -> Option<Self::Item> {
        let value = self.step()?;
        Some(V::entry(K::own(self.walk.key().to_vec()), value))
    }
}

impl<D, V: ?Sized, K: ?Sized, A: Automaton> fmt::Debug for Search<'_, D, V, A, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search").finish_non_exhaustive()
    }
}
