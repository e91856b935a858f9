//! Queries that follow a given key or text. None allocates.

use super::open::Dictionary;
use crate::kinds::key::{KeyType, Sealed};
use crate::kinds::value::ValueType;
use crate::queries::compiled::Queries;
use crate::queries::storage::Storage;
use crate::trie::batch::BATCH;

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// Whether `key` is there. Linear in its length; allocates nothing.
    pub fn contains(&self, key: impl AsRef<[u8]>) -> bool {
        self.data.source().contains(&self.layout, key.as_ref())
    }

    /// The value of `key`. Linear in its length; allocates nothing.
    pub fn get(&self, key: impl AsRef<[u8]>) -> Option<V::Ref<'_>> {
        let id = match self.needs_ids() {
            true => self.data.source().id(&self.layout, key.as_ref()),
            false => self.contains(key).then_some(0),
        };
        Some(self.value(id?))
    }

    /// [`contains`](Self::contains) for each of `keys`, in their order. Up to 64 lookups advance in
    /// turn, which hides the time that each waits for memory. Uses about 8 kB of stack and no heap.
    ///
    /// ```
    /// # let blob = frostrie_encoder::SetBuilder::new().build(["to", "toad"])?;
    /// # let words = frostrie::Set::new(blob)?;
    /// assert!(words.contains_many(&["to", "toa", "toad"]).eq([true, false, true]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn contains_many(&self, keys: &[impl AsRef<[u8]>]) -> impl Iterator<Item = bool> {
        keys.chunks(BATCH).flat_map(|keys| {
            let found = self.data.source().contains_many(&self.layout, &gather(keys));
            (0..keys.len()).map(move |lane| found >> lane & 1 == 1)
        })
    }

    /// [`get`](Self::get) for each of `keys`, as [`contains_many`](Self::contains_many) does it.
    pub fn get_many<'a>(
        &'a self,
        keys: &[impl AsRef<[u8]>],
    ) -> impl Iterator<Item = Option<V::Ref<'a>>> {
        keys.chunks(BATCH).flat_map(move |keys| {
            let mut passed = [0; BATCH];
            let found = match self.needs_ids() {
                true => self.data.source().ids(&self.layout, &gather(keys), &mut passed),
                false => self.data.source().contains_many(&self.layout, &gather(keys)),
            };
            (0..keys.len()).zip(passed).map(move |(lane, passed)| {
                (found >> lane & 1 == 1).then(|| self.value(passed.wrapping_sub(1)))
            })
        })
    }

    /// The entries whose keys `text` starts with, shortest first. The keys are slices of `text`.
    /// Linear in the length matched; allocates nothing.
    pub fn prefixes<'a, 't, T: AsRef<K> + ?Sized>(
        &'a self,
        text: &'t T,
    ) -> impl Iterator<Item = V::Entry<'a, &'t K>> + use<'a, 't, D, V, K, T> {
        let (text, mut progress) = (text.as_ref().as_ref(), self.layout.start());
        let empty = self.layout.has_empty_key.then_some((0, 0));
        let longer = core::iter::from_fn(move || {
            let id = self.data.source().next_prefix(&self.layout, text, &mut progress)?;
            Some((progress.at, id))
        });
        let key = move |len| K::lend(text.get(..len).unwrap_or_default(), Sealed);
        empty.into_iter().chain(longer).map(move |(len, id)| self.entry(key(len), id))
    }

    /// The last of [`prefixes`](Self::prefixes), at the same cost.
    pub fn longest_prefix<'t>(
        &self,
        text: &'t (impl AsRef<K> + ?Sized),
    ) -> Option<V::Entry<'_, &'t K>> {
        self.prefixes(text).last()
    }
}

fn gather(keys: &[impl AsRef<[u8]>]) -> [&[u8]; BATCH] {
    core::array::from_fn(|lane| keys.get(lane).map_or(&[][..], AsRef::as_ref))
}
