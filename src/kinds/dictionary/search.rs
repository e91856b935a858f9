//! Search by automaton: the walk leaves a subtree as soon as no key in it can match.

use super::open::Dictionary;
use crate::automata::automaton::Automaton;
use crate::automata::levenshtein::Levenshtein;
use crate::kinds::key::{KeyType, Sealed};
use crate::kinds::value::{ValueType, is_stored};
use crate::queries::copies::per_cpu;
use crate::queries::near::NearKeys;
use crate::queries::storage::Storage;
use crate::trie::walk::Walk;
use core::fmt;

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// The entries whose keys `automaton` accepts, lazily and in key order. Linear in the part of
    /// the trie that the automaton does not rule out.
    pub fn search<A: Automaton>(&self, automaton: A) -> Search<'_, D, V, A, K> {
        Search { walk: Walk::new(&self.trie(), &automaton.start()), dictionary: self, automaton }
    }

    /// [`search`](Self::search) for near keys, giving each entry with its distance. Within two
    /// edits of a whole word it is many times as quick, and finds all at once.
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
        let mut keys = NearKeys::new(&self.trie(), self.data.raw().in_place(), word, false);
        core::iter::from_fn(move || {
            let (key, distance) = keys.next(&self.trie())?;
            let value = self.value_of(&key)?;
            Some((V::entry(K::own(key), value), distance))
        })
    }

    /// The value of a key that a search has found. Few keys match, so one more lookup for each
    /// costs less than counting ids on the way.
    pub(super) fn value_of(&self, key: &[u8]) -> Option<V::Ref<'_>> {
        if is_stored::<V>() { self.get(key) } else { Some(self.value(0)) }
    }
}

/// What [`Dictionary::search`] gives. As an [`Iterator`] it allocates each key;
/// [`next_ref`](Self::next_ref) lends it.
pub struct Search<'a, D, V: ?Sized, A: Automaton, K: ?Sized = [u8]> {
    dictionary: &'a Dictionary<D, V, K>,
    automaton: A,
    walk: Walk<A::State>,
}

impl<'a, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized, A: Automaton>
    Search<'a, D, V, A, K>
{
    /// The next entry, with its key borrowed until the next call.
    pub fn next_ref(&mut self) -> Option<V::Entry<'a, &K>> {
        let (value, _) = self.step()?;
        Some(V::entry(K::lend(self.walk.key(), Sealed), value))
    }

    /// Each entry with the state that its key leaves the automaton in.
    ///
    /// ```
    /// # let blob = frostrie_encoder::SetBuilder::new().build(["to", "toad"])?;
    /// # let words = frostrie::Set::new(blob)?.text()?;
    /// let word = frostrie::Levenshtein::new("toa", 1)?;
    /// let (key, state) = words.search(&word).with_states().next().unwrap();
    /// assert_eq!((key.as_str(), word.distance(&state)), ("to", 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_states(mut self) -> impl Iterator<Item = (V::Entry<'a, K::Owned>, A::State)> {
        core::iter::from_fn(move || {
            let (value, state) = self.step()?;
            Some((V::entry(K::own(self.walk.key().to_vec()), value), state))
        })
    }

    fn step(&mut self) -> Option<(V::Ref<'a>, A::State)> {
        let state = per_cpu(
            self.dictionary.data.source(),
            &self.dictionary.layout,
            #[inline(always)]
            |trie| self.walk.next(&trie, &self.automaton),
        )?;
        Some((self.dictionary.value_of(self.walk.key())?, state))
    }
}

impl<'a, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized, A: Automaton> Iterator
    for Search<'a, D, V, A, K>
{
    type Item = V::Entry<'a, K::Owned>;

    fn next(&mut self) -> Option<Self::Item> {
        let (value, _) = self.step()?;
        Some(V::entry(K::own(self.walk.key().to_vec()), value))
    }
}

impl<D, V: ?Sized, K: ?Sized, A: Automaton> fmt::Debug for Search<'_, D, V, A, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search").finish_non_exhaustive()
    }
}
