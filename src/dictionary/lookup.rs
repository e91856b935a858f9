//! Queries that follow a given key or text. None allocates.

use super::Dictionary;
use crate::trie::BATCH;
use crate::{Storage, ValueType};

impl<D: Storage, V: ValueType + ?Sized> Dictionary<D, V> {
    /// Whether `key` is there. Linear in its length; allocates nothing.
    pub fn contains(&self, key: impl AsRef<[u8]>) -> bool {
        self.lookup::<false>(key.as_ref()).is_some()
    }

    /// The value of `key`. Linear in its length; allocates nothing.
    pub fn get(&self, key: impl AsRef<[u8]>) -> Option<V::Ref<'_>> {
        let id = match self.needs_ids() {
            true => self.lookup::<true>(key.as_ref()),
            false => self.lookup::<false>(key.as_ref()),
        };
        Some(self.value(id?))
    }

    /// [`contains`](Self::contains) for each of `keys`, in their order. Up to 64 lookups advance in
    /// turn, which hides the time that each waits for memory. Uses 6 kB of stack and no heap.
    ///
    /// ```
    /// # let mut builder = frostrie_encoder::SetBuilder::new();
    /// # builder.extend(["to", "toad"])?;
    /// # let words = frostrie::Set::new(builder.finish()?)?;
    /// assert!(words.contains_many(&["to", "toa", "toad"]).eq([true, false, true]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn contains_many(&self, keys: &[impl AsRef<[u8]>]) -> impl Iterator<Item = bool> {
        keys.chunks(BATCH).flat_map(|keys| {
            let found = self.lookup_many::<false>(&gather(keys), &mut [0; BATCH]);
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
                true => self.lookup_many::<true>(&gather(keys), &mut passed),
                false => self.lookup_many::<false>(&gather(keys), &mut passed),
            };
            (0..keys.len()).zip(passed).map(move |(lane, passed)| {
                (found >> lane & 1 == 1).then(|| self.value(passed.wrapping_sub(1)))
            })
        })
    }

    /// The entries whose keys `text` starts with, shortest first. The keys are slices of `text`.
    /// Linear in the length matched; allocates nothing.
    pub fn prefixes<'a, 't, T: AsRef<[u8]> + ?Sized>(
        &'a self,
        text: &'t T,
    ) -> impl Iterator<Item = V::Entry<'a, &'t [u8]>> + use<'a, 't, D, V, T> {
        let (text, mut progress) = (text.as_ref(), self.layout.start());
        let empty = self.layout.has_empty_key.then_some((0, 0));
        let longer = core::iter::from_fn(move || {
            let id = self.query(
                #[inline(always)]
                |trie| match self.needs_ids() {
                    true => trie.advance::<true, true>(text, &mut progress),
                    false => trie.advance::<false, true>(text, &mut progress),
                },
            )?;
            Some((progress.at, id))
        });
        let found = empty.into_iter().chain(longer);
        found.map(move |(len, id)| self.entry(text.get(..len).unwrap_or_default(), id))
    }

    /// The last of [`prefixes`](Self::prefixes), at the same cost.
    pub fn longest_prefix<'t>(
        &self,
        text: &'t (impl AsRef<[u8]> + ?Sized),
    ) -> Option<V::Entry<'_, &'t [u8]>> {
        self.prefixes(text).last()
    }

    #[inline(always)]
    pub(super) fn lookup<const IDS: bool>(&self, key: &[u8]) -> Option<usize> {
        self.layout.lookup::<IDS>(self.data.source(), key)
    }

    fn lookup_many<const IDS: bool>(
        &self,
        keys: &[&[u8]; BATCH],
        passed: &mut [usize; BATCH],
    ) -> u64 {
        self.query(
            #[inline(always)]
            |trie| trie.lookup_many::<IDS>(keys, passed).0,
        )
    }
}

fn gather(keys: &[impl AsRef<[u8]>]) -> [&[u8]; BATCH] {
    core::array::from_fn(|lane| keys.get(lane).map_or(&[][..], AsRef::as_ref))
}
