//! Entries in order, between two bounds.

use super::open::Dictionary;
use crate::kinds::key::{KeyType, Sealed};
use crate::kinds::value::ValueType;
use crate::queries::compiled::Queries;
use crate::queries::storage::Storage;
use crate::trie::walk::{Backward, Walk};
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Bound, Range, RangeBounds};

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// All entries in key order, lazily, from either end. See [`Iter`] for the cost.
    pub fn iter(&self) -> Iter<'_, D, V, K> {
        Iter {
            dictionary: self,
            low: Vec::new(),
            high: None,
            front: None,
            back: None,
            below_high: usize::MAX,
            is_over: false,
        }
    }

    /// All keys in order, as [`iter`](Self::iter) gives them.
    pub fn keys(&self) -> impl DoubleEndedIterator<Item = K::Owned> {
        self.iter().map(|entry| V::split(entry).0)
    }

    /// The entries whose keys lie in `bounds`, which need not be keys themselves.
    ///
    /// ```
    /// # let blob = frostrie_encoder::SetBuilder::new().build(["ant", "bee", "cat", "dog"])?;
    /// # let words = frostrie::Set::new(blob)?;
    /// assert!(words.range("b".."d").rev().eq([b"cat", b"bee"]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn range<B: AsRef<[u8]>>(&self, bounds: impl RangeBounds<B>) -> Iter<'_, D, V, K> {
        self.iter().within(bounds)
    }

    /// The entries whose keys start with `prefix`.
    pub fn prefix(&self, prefix: impl AsRef<[u8]>) -> Iter<'_, D, V, K> {
        let low = prefix.as_ref().to_vec();
        // The least string above all that start with the prefix. There is none above `FF FF …`.
        let mut high = low.clone();
        while high.last() == Some(&u8::MAX) {
            high.pop();
        }
        let has_end = high.last_mut().map(|byte| *byte += 1).is_some();
        Iter { low, high: has_end.then_some(high), ..self.iter() }
    }

    /// The number of keys in `bounds`. With ids it costs two lookups, and without it visits them.
    pub fn count_range<B: AsRef<[u8]>>(&self, bounds: impl RangeBounds<B>) -> usize {
        self.range(bounds).count()
    }

    /// The number of keys that start with `prefix`, at the cost of [`count_range`](Self::count_range).
    pub fn count_prefix(&self, prefix: impl AsRef<[u8]>) -> usize {
        self.prefix(prefix).count()
    }

    /// The entry with the greatest key below `key`. Linear in the lengths of the two.
    pub fn predecessor(&self, key: impl AsRef<[u8]>) -> Option<V::Entry<'_, K::Owned>> {
        self.range::<&[u8]>(..key.as_ref()).next_back()
    }

    /// The entry with the least key above `key`. Linear in the lengths of the two.
    pub fn successor(&self, key: impl AsRef<[u8]>) -> Option<V::Entry<'_, K::Owned>> {
        self.range::<&[u8]>((Bound::Excluded(key.as_ref()), Bound::Unbounded)).next()
    }
}

impl<'a, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> IntoIterator
    for &'a Dictionary<D, V, K>
{
    type Item = V::Entry<'a, K::Owned>;
    type IntoIter = Iter<'a, D, V, K>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Two are equal if they hold the same entries, whichever release wrote them and with ids or not.
impl<D: Storage, E: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized>
    PartialEq<Dictionary<E, V, K>> for Dictionary<D, V, K>
{
    fn eq(&self, other: &Dictionary<E, V, K>) -> bool {
        let (mut entries, mut others) = (self.iter(), other.iter());
        self.len() == other.len()
            && (0..self.len()).all(|_| {
                entries.step().map(|(key, value)| V::split(V::entry(key, value)))
                    == others.step().map(|(key, value)| V::split(V::entry(key, value)))
            })
    }
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Eq for Dictionary<D, V, K> {}

/// Entries in key order, from [`Dictionary::iter`], [`range`](Dictionary::range) or
/// [`prefix`](Dictionary::prefix).
///
/// It holds memory for one key at each end, and a step costs what the next key does not share with
/// the last. As an [`Iterator`] it allocates each key; [`next_ref`](Self::next_ref) lends it.
pub struct Iter<'a, D, V: ?Sized, K: ?Sized = [u8]> {
    dictionary: &'a Dictionary<D, V, K>,
    /// The bounds, always as `low ≤ key < high`.
    low: Vec<u8>,
    high: Option<Vec<u8>>,
    /// Each end once it has given a key, with that key's id.
    front: Option<(Walk<()>, usize)>,
    back: Option<(Walk<(), Backward>, usize)>,
    /// The first `below_high` bytes of the front key already sort below the upper bound. A later
    /// key that shares them needs no comparison.
    below_high: usize,
    is_over: bool,
}

/// The least string above `key`.
fn just_above(key: impl AsRef<[u8]>) -> Vec<u8> {
    [key.as_ref(), &[0]].concat()
}

impl<'a, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Iter<'a, D, V, K> {
    /// Those of the remaining entries whose keys also lie in `bounds`.
    #[must_use]
    pub fn within<B: AsRef<[u8]>>(mut self, bounds: impl RangeBounds<B>) -> Self {
        self.settle();
        let low = match bounds.start_bound() {
            Bound::Included(key) => key.as_ref().to_vec(),
            Bound::Excluded(key) => just_above(key),
            Bound::Unbounded => Vec::new(),
        };
        let high = match bounds.end_bound() {
            Bound::Included(key) => Some(just_above(key)),
            Bound::Excluded(key) => Some(key.as_ref().to_vec()),
            Bound::Unbounded => None,
        };
        Self { low: self.low.max(low), high: self.high.into_iter().chain(high).min(), ..self }
    }

    /// Moves the bounds in past the keys given so far.
    fn settle(&mut self) {
        self.below_high = usize::MAX;
        if let Some((front, _)) = self.front.take() {
            self.low = just_above(front.key());
        }
        if let Some((back, _)) = self.back.take() {
            self.high = Some(back.key().to_vec());
        }
    }

    /// The ids between the bounds.
    pub(super) fn ids(&self) -> Range<usize> {
        let Dictionary { data, layout, .. } = self.dictionary;
        let rank = |bound| data.source().rank(layout, bound);
        rank(&self.low)..self.high.as_ref().map_or(layout.len, |high| rank(high))
    }

    /// The next entry, with its key borrowed until the next call.
    #[inline]
    pub fn next_ref(&mut self) -> Option<V::Entry<'a, &K>> {
        self.step().map(|(key, value)| V::entry(K::lend(key, Sealed), value))
    }

    /// The next entry from the back, with its key borrowed until the next call.
    pub fn next_back_ref(&mut self) -> Option<V::Entry<'a, &K>> {
        self.step_back().map(|(key, value)| V::entry(K::lend(key, Sealed), value))
    }

    #[inline(always)]
    pub(super) fn step(&mut self) -> Option<(&[u8], V::Ref<'a>)> {
        if self.front.is_none() {
            self.start_front();
        }
        let (walk, _) = self.front.as_mut()?;
        if self.is_over || !self.dictionary.data.source().next_key(&self.dictionary.layout, walk) {
            self.is_over = true;
            return None;
        } else if walk.shared_len < self.below_high {
            self.check_front()?;
        }
        let (walk, id) = self.front.as_mut()?;
        *id = id.wrapping_add(1);
        Some((walk.key(), self.dictionary.value(*id)))
    }

    #[cold]
    fn start_front(&mut self) {
        let id = if self.dictionary.needs_ids() { self.ids().start } else { 0 };
        let walk = self.dictionary.data.source().walk_from(&self.dictionary.layout, &self.low);
        self.front = Some((walk, id.wrapping_sub(1)));
    }

    /// Ends the listing unless the front key is below the upper end.
    #[inline(never)]
    fn check_front(&mut self) -> Option<()> {
        let key = self.front.as_ref()?.0.key();
        let high = self.back.as_ref().map(|(back, _)| back.key()).or(self.high.as_deref());
        let shared = |high| key.iter().zip(high).take_while(|(a, b)| a == b).count();
        self.below_high = high.map_or(0, |high| 1 + shared(high));
        self.is_over = high.is_some_and(|high| key >= high);
        (!self.is_over).then_some(())
    }

    fn step_back(&mut self) -> Option<(&[u8], V::Ref<'a>)> {
        let dictionary @ Dictionary { data, layout, .. } = self.dictionary;
        if self.back.is_none() {
            let id = if dictionary.needs_ids() { self.ids().end } else { 0 };
            self.back = Some((data.source().walk_below(layout, self.high.as_deref()), id));
        }
        let (walk, id) = self.back.as_mut()?;
        self.below_high = usize::MAX;
        self.is_over = self.is_over
            || !data.source().previous_key(layout, walk)
            || self
                .front
                .as_ref()
                .map_or(*walk.key() < *self.low, |(front, _)| walk.key() <= front.key());
        *id = id.wrapping_sub(1);
        (!self.is_over).then(|| (walk.key(), dictionary.value(*id)))
    }
}

impl<'a, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Iterator for Iter<'a, D, V, K> {
    type Item = V::Entry<'a, K::Owned>;

    fn next(&mut self) -> Option<Self::Item> {
        self.step().map(|(key, value)| V::entry(K::own(key.to_vec()), value))
    }

    /// Visits no key if ids are stored.
    fn count(mut self) -> usize {
        self.settle();
        if self.is_over {
            0
        } else if self.dictionary.has_ids() || self.low.is_empty() && self.high.is_none() {
            self.ids().len()
        } else {
            core::iter::from_fn(|| self.step().map(drop)).count()
        }
    }

    fn last(mut self) -> Option<Self::Item> {
        self.next_back()
    }
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> DoubleEndedIterator
    for Iter<'_, D, V, K>
{
    fn next_back(&mut self) -> Option<Self::Item> {
        self.step_back().map(|(key, value)| V::entry(K::own(key.to_vec()), value))
    }
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> FusedIterator for Iter<'_, D, V, K> {}

impl<D, V: ?Sized, K: ?Sized> fmt::Debug for Iter<'_, D, V, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iter").finish_non_exhaustive()
    }
}
