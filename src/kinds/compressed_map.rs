//! Maps with one compressed string for each key.

use super::dictionary::open::Dictionary;
use super::key::KeyType;
use super::multi_value::MultiValue;
use super::value::{Found, ValueType};
use crate::bytes::container::{Container, Raw};
use crate::format::error::{Error, attempt};
use crate::format::kind::Kind;
use crate::queries::compiled::Queries;
use crate::tables::coded::Coded;
use crate::trie::layout::Layout;
use core::fmt;
use core::ops::Deref;

/// A map to text or bytes that were compressed, such as a dictionary's entries or translations.
///
/// A value is read in place and alone, so it comes in pieces: print the [`MultiValue`], compare it,
/// or copy it into a buffer. This type also opens the blob of a [`TextMap`](crate::TextMap) or a
/// [`BytesMap`](crate::BytesMap), which the encoder writes where compressing would save nothing.
///
/// It dereferences to a [`Dictionary`], so it has all of its queries. These give a [`Found`] beside
/// each key, which [`value_of`](Self::value_of) turns into the value.
///
/// ```
/// let entries = [("cat", "a small feline"), ("cattle", "cows and bulls")];
/// let blob = frostrie_encoder::TextMapBuilder::new().compress(true).build(entries)?;
/// let glosses = frostrie::CompressedMap::new(blob)?.text()?;
///
/// let mut buffer = [0; 64];
/// assert_eq!(glosses.get("cat").unwrap().copy_to(&mut buffer)?, b"a small feline");
/// for (word, found) in glosses.prefix("catt") {
///     assert_eq!(format!("{word}: {}", glosses.value_of(&word, found)), "cattle: cows and bulls");
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct CompressedMap<D, K: ?Sized = [u8]> {
    keys: Dictionary<D, Found, K>,
    kind: Kind,
    /// The values, unless they lie whole in the dictionary's own table.
    coded: Option<Coded>,
}

impl<'a> CompressedMap<&'a [u8]> {
    /// [`new`](Self::new), for constants. See [`embed!`](crate::embed).
    #[inline]
    pub const fn from_slice(blob: &'a [u8]) -> Result<Self, Error> {
        let kinds = Kind::COMPRESSED_MAPS | <[u8]>::KINDS;
        let container = attempt!(Container::open_as(Raw::bytes(blob), kinds));
        let keys = Dictionary::of_ids(blob, attempt!(Layout::parse(&container)));
        let mut map = Self { keys, kind: container.kind, coded: None };
        if container.kind.bit() & Kind::COMPRESSED_MAPS == 0 {
            attempt!(map.keys.open_tables(&container));
        } else {
            map.coded = Some(attempt!(Coded::parse(&container, &map.keys.layout)));
        }
        Ok(map)
    }
}

impl<D: AsRef<[u8]>> CompressedMap<D> {
    /// Opens a blob, as [`Dictionary::new`] does.
    pub fn new(data: D) -> Result<Self, Error> {
        let CompressedMap { keys, kind, coded } = CompressedMap::from_slice(data.as_ref())?;
        Ok(Self { keys: keys.with(()).with(data), kind, coded })
    }

    /// The same map with its keys as text, as [`Dictionary::text`] gives them.
    pub fn text(self) -> Result<CompressedMap<D, str>, Error> {
        Ok(CompressedMap { keys: self.keys.text()?, kind: self.kind, coded: self.coded })
    }
}

impl<D: AsRef<[u8]>, K: KeyType + ?Sized> CompressedMap<D, K> {
    /// The value of `key`. Allocates nothing.
    #[inline]
    pub fn get<'a>(&'a self, key: &'a (impl AsRef<[u8]> + ?Sized)) -> Option<MultiValue<'a>> {
        let id = self.as_bytes().id(&self.layout, key.as_ref())?;
        Some(self.value_of(key, Found { id }))
    }

    /// The value of an entry that a query of this map gave. Allocates nothing.
    #[inline]
    pub fn value_of<'a>(
        &'a self,
        key: &'a (impl AsRef<[u8]> + ?Sized),
        found: Found,
    ) -> MultiValue<'a> {
        let blob = self.as_bytes();
        let Some(coded) = &self.coded else {
            return MultiValue::whole(<[u8]>::read(self.table(), &self.data, found.id));
        };
        match coded.value_at(blob, &self.layout, coded.first_value(blob, &self.layout, found.id)) {
            Some((head, _)) => MultiValue::coded(key.as_ref(), &head, blob, coded),
            None => MultiValue::whole(&[]),
        }
    }

    /// Which kind of blob this is.
    pub const fn kind(&self) -> Kind {
        self.kind
    }

    /// Checks the checksum and the structure, as [`Dictionary::verify`] does.
    pub fn verify(&self) -> Result<(), Error> {
        self.keys.verify()?;
        self.coded.as_ref().map_or(Ok(()), |coded| coded.verify(self.as_bytes(), self.len()))
    }

    /// What holds the blob.
    pub fn into_inner(self) -> D {
        self.keys.into_inner()
    }
}

impl<D, K: ?Sized> Deref for CompressedMap<D, K> {
    type Target = Dictionary<D, Found, K>;

    fn deref(&self) -> &Self::Target {
        &self.keys
    }
}

impl<D: Clone, K: ?Sized> Clone for CompressedMap<D, K> {
    fn clone(&self) -> Self {
        Self { keys: self.keys.clone(), ..*self }
    }
}

impl<D, K: ?Sized> fmt::Debug for CompressedMap<D, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("CompressedMap");
        fields.field("kind", &self.kind).field("len", &self.layout.len).finish_non_exhaustive()
    }
}
