//! Key ↔ id. Ids count from 0 in key order.

use super::Dictionary;
use crate::{Error, Storage, ValueType};

impl<D: Storage, V: ValueType + ?Sized> Dictionary<D, V> {
    /// Whether ids are stored: always in a map, and in a set if it was built with them.
    pub const fn has_ids(&self) -> bool {
        self.layout.has_ids()
    }

    fn require_ids(&self) -> Result<(), Error> {
        if self.has_ids() { Ok(()) } else { Err(Error::NoIds) }
    }

    /// The position of `key` among the keys in order. Linear in its length; allocates nothing.
    /// Fails with [`Error::NoIds`] on a set that has none.
    ///
    /// ```
    /// let mut builder = frostrie_encoder::SetBuilder::new().ids(true);
    /// builder.extend(["toast", "to", "toad"])?;
    /// let words = frostrie::Set::new(builder.finish()?)?;
    /// assert_eq!(words.id("toad")?, Some(1));
    /// assert_eq!(words.key(2)?, Some(b"toast".to_vec()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn id(&self, key: impl AsRef<[u8]>) -> Result<Option<usize>, Error> {
        self.require_ids()?;
        Ok(self.lookup::<true>(key.as_ref()))
    }

    /// How many keys are below `key`, which need not be one itself. One bisection for each of
    /// its characters; allocates nothing. Fails as [`id`](Self::id) does.
    pub fn rank(&self, key: impl AsRef<[u8]>) -> Result<usize, Error> {
        self.require_ids()?;
        Ok(self.trie().rank(key.as_ref()))
    }

    /// The key that has `id`. One bisection for each of its characters, of which a set skips the
    /// first few by a table that a map does without. Fails as [`id`](Self::id) does.
    #[cfg(feature = "alloc")]
    pub fn key(&self, id: usize) -> Result<Option<alloc::vec::Vec<u8>>, Error> {
        self.require_ids()?;
        Ok(self.query(
            #[inline(always)]
            |trie| {
                trie.specialised(
                    #[inline(always)]
                    |trie| trie.key(id),
                )
            },
        ))
    }

    /// The key that has `id`, written into `buffer` without allocating. Fails as [`id`](Self::id)
    /// does, or with [`Error::BufferTooSmall`].
    pub fn key_into<'b>(&self, id: usize, buffer: &'b mut [u8]) -> Result<Option<&'b [u8]>, Error> {
        self.require_ids()?;
        let mut end = 0;
        let spelt = self.query(
            #[inline(always)]
            |trie| {
                trie.spell_key(id, |word, len| {
                    end += len;
                    let room = buffer.get_mut(end - len..end)?;
                    room.iter_mut().zip(word.to_le_bytes()).for_each(|(to, byte)| *to = byte);
                    Some(())
                })
            },
        );
        let key = buffer.get(..end).ok_or(Error::BufferTooSmall)?;
        Ok(spelt.map(|()| key))
    }
}
