//! Multimaps: a set of keys, and a table of their values.

use super::dictionary::open::Set;
use super::key::KeyType;
use super::multi_value::MultiValue;
use super::value_list::ValueList;
use crate::bytes::container::{Container, Raw};
use crate::format::error::{Error, attempt};
use crate::format::kind::Kind;
use crate::tables::pairs::Pairs;
use crate::trie::layout::Layout;
#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

/// Keys with one or more values each, such as words and their lemmas. A value is any bytes.
///
/// It dereferences to the [`Set`] of its keys, so `contains`, `prefix`, `fuzzy` and every other
/// query of a set work on it and give keys. [`pairs_of`](Self::pairs_of) adds the values to those.
///
/// ```
/// let pairs = [("saw", "see"), ("saw", "saw"), ("sawn", "saw")];
/// let blob = frostrie_encoder::MultiMapBuilder::new().build(pairs)?;
/// let lemmas = frostrie::MultiMap::new(blob)?.text()?;
///
/// assert!(lemmas.get("saw").eq(["saw", "see"]));
/// assert_eq!((lemmas.len(), lemmas.pair_count()), (2, 3));
/// let near: Vec<_> = lemmas.pairs_of(lemmas.prefix("sawn")).collect();
/// assert_eq!(near, [("sawn".to_string(), b"saw".to_vec())]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct MultiMap<D, K: ?Sized = [u8]> {
    keys: Set<D, K>,
    pairs: Pairs,
}

const fn parse(blob: &[u8]) -> Result<(Layout, Pairs), Error> {
    let container = attempt!(Container::open_as(Raw::bytes(blob), Kind::MultiMap.bit()));
    let layout = attempt!(Layout::parse(&container));
    Ok((layout, attempt!(Pairs::parse(&container, &layout))))
}

impl<D: AsRef<[u8]>> MultiMap<D> {
    /// Opens a blob, as [`Set::new`] does.
    pub fn new(data: D) -> Result<Self, Error> {
        let (layout, pairs) = parse(data.as_ref())?;
        Ok(Self { keys: Set::of_keys(data, layout), pairs })
    }

    /// The same multimap with its keys as text, as [`Set::text`] gives them.
    pub fn text(self) -> Result<MultiMap<D, str>, Error> {
        Ok(MultiMap { keys: self.keys.text()?, pairs: self.pairs })
    }
}

impl<'a> MultiMap<&'a [u8]> {
    /// [`new`](Self::new), for constants. See [`embed!`](crate::embed).
    pub const fn from_slice(blob: &'a [u8]) -> Result<Self, Error> {
        let (layout, pairs) = attempt!(parse(blob));
        Ok(Self { keys: Set::of_keys(blob, layout), pairs })
    }
}

impl<D: AsRef<[u8]>, K: KeyType + ?Sized> MultiMap<D, K> {
    /// The values of `key` in byte order, and none if it is absent. Allocates nothing.
    pub fn get<'a, T: AsRef<[u8]> + ?Sized>(
        &'a self,
        key: &'a T,
    ) -> impl Iterator<Item = MultiValue<'a>> + Clone + use<'a, D, K, T> {
        let key = key.as_ref();
        let mut list = self.list(key);
        core::iter::from_fn(move || list.next(key))
    }

    fn list(&self, key: &[u8]) -> ValueList<'_> {
        ValueList::new(self.as_bytes(), &self.layout, &self.pairs, key, None)
    }

    /// [`Kind::MultiMap`]. The set that it dereferences to says [`Kind::Set`].
    pub const fn kind(&self) -> Kind {
        Kind::MultiMap
    }

    /// The number of pairs of a key and a value. `len` is that of the keys. Constant time.
    pub const fn pair_count(&self) -> u64 {
        self.pairs.count()
    }

    /// Whether every value is UTF-8. Constant time.
    pub const fn has_text_values(&self) -> bool {
        self.pairs.are_text()
    }

    /// All pairs, in the order of their keys and then of their values.
    #[cfg(feature = "alloc")]
    pub fn pairs(&self) -> impl Iterator<Item = (K::Owned, Vec<u8>)>
    where
        K::Owned: AsRef<[u8]> + Clone,
    {
        self.pairs_of(self.iter())
    }

    /// Each of `keys` with each of its values, for the price of a [`get`](Self::get).
    #[cfg(feature = "alloc")]
    pub fn pairs_of<T: AsRef<[u8]> + Clone>(
        &self,
        keys: impl IntoIterator<Item = T>,
    ) -> impl Iterator<Item = (T, Vec<u8>)> {
        keys.into_iter().flat_map(move |key| {
            let mut list = self.list(key.as_ref());
            core::iter::from_fn(move || Some((key.clone(), list.next(key.as_ref())?.to_vec())))
        })
    }

    /// Checks the checksum and the structure, as [`Set::verify`] does.
    pub fn verify(&self) -> Result<(), Error> {
        self.keys.verify()?;
        self.pairs.verify(self.as_bytes(), &self.layout)
    }

    /// What holds the blob.
    pub fn into_inner(self) -> D {
        self.keys.into_inner()
    }
}

impl<D, K: ?Sized> Deref for MultiMap<D, K> {
    type Target = Set<D, K>;

    fn deref(&self) -> &Set<D, K> {
        &self.keys
    }
}

/// Two are equal if they hold the same pairs.
#[cfg(feature = "alloc")]
impl<D: AsRef<[u8]>, E: AsRef<[u8]>, K: KeyType + ?Sized> PartialEq<MultiMap<E, K>>
    for MultiMap<D, K>
{
    fn eq(&self, other: &MultiMap<E, K>) -> bool {
        let mut keys = self.iter();
        let agrees = || keys.next_ref().map(|key| self.get(key).eq(other.get(key)));
        self.len() == other.len() && core::iter::from_fn(agrees).all(|agrees| agrees)
    }
}

#[cfg(feature = "alloc")]
impl<D: AsRef<[u8]>, K: KeyType + ?Sized> Eq for MultiMap<D, K> {}

impl<D: Clone, K: ?Sized> Clone for MultiMap<D, K> {
    fn clone(&self) -> Self {
        Self { keys: self.keys.clone(), pairs: self.pairs }
    }
}

impl<D, K: ?Sized> fmt::Debug for MultiMap<D, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("MultiMap");
        fields
            .field("len", &self.layout.len)
            .field("pairs", &self.pairs.count())
            .finish_non_exhaustive()
    }
}
