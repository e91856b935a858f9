//! Key ↔ id. Ids count from 0 in key order.

use super::open::Dictionary;
use crate::format::error::Error;
use crate::kinds::key::{KeyType, Sealed};
use crate::kinds::value::ValueType;
use crate::queries::compiled::Queries;
use crate::queries::storage::Storage;

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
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
    /// let blob = frostrie_encoder::SetBuilder::new().ids(true).build(["toast", "to", "toad"])?;
    /// let words = frostrie::Set::new(blob)?;
    /// assert_eq!(words.id("toad")?, Some(1));
    /// assert_eq!(words.key(2)?, Some(b"toast".to_vec()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn id(&self, key: impl AsRef<[u8]>) -> Result<Option<usize>, Error> {
        self.require_ids()?;
        Ok(self.data.source().id(&self.layout, key.as_ref()))
    }

    /// How many keys are below `key`, which need not be one itself. One bisection for each of
    /// its characters; allocates nothing. Fails as [`id`](Self::id) does.
    pub fn rank(&self, key: impl AsRef<[u8]>) -> Result<usize, Error> {
        self.require_ids()?;
        Ok(self.data.source().rank(&self.layout, key.as_ref()))
    }

    /// The key that has `id`. One bisection for each of its characters. Fails as [`id`](Self::id) does.
    #[cfg(feature = "alloc")]
    pub fn key(&self, id: usize) -> Result<Option<K::Owned>, Error> {
        self.require_ids()?;
        Ok(self.data.source().key(&self.layout, id).map(K::own))
    }

    /// The key that has `id`, written into `buffer` without allocating. Fails as [`id`](Self::id)
    /// does, or with [`Error::BufferTooSmall`].
    pub fn key_into<'b>(&self, id: usize, buffer: &'b mut [u8]) -> Result<Option<&'b K>, Error> {
        self.require_ids()?;
        let len = self.data.source().key_into(&self.layout, id, buffer);
        let key = len.map(|len| buffer.get(..len).ok_or(Error::BufferTooSmall)).transpose()?;
        Ok(key.map(|key| K::lend(key, Sealed)))
    }
}
