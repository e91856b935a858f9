//! Sets and maps: the trie, and a table of values in key order.

mod cursor;
#[cfg(feature = "alloc")]
mod edges;
mod ids;
#[cfg(feature = "alloc")]
mod iter;
mod lookup;
mod top;

pub use cursor::{Completions, Cursor};
#[cfg(feature = "alloc")]
pub use {edges::Edge, iter::Iter};

use crate::container::{Container, Raw, verify_checksum};
use crate::error::{Error, attempt, ensure};
use crate::trie::{Layout, Trie};
use crate::values::{Values, is_stored};
use crate::{Base64, Kind, Storage, Value, ValueType};
use core::fmt;
use core::marker::PhantomData;
use top::Peaks;

/// A set of byte strings. Its methods are those of [`Dictionary`], and an entry is a key.
pub type Set<D> = Dictionary<D, ()>;

/// A map from byte strings to `u64`. Its methods are those of [`Dictionary`].
///
/// ```
/// let mut builder = frostrie_encoder::MapBuilder::new();
/// builder.extend([("the", 900), ("then", 40), ("they", 70)])?;
/// let counts = frostrie::Map::new(builder.finish()?)?;
///
/// assert_eq!(counts.get("then"), Some(40));
/// assert_eq!(counts.top("the").nth(1), Some((b"they".to_vec(), 70)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type Map<D> = Dictionary<D, u64>;

/// A map to byte strings, which are borrowed from the blob. It also opens a [`TextMap`]'s blob.
pub type BytesMap<D> = Dictionary<D, [u8]>;

/// A map to text, which is borrowed from the blob. Reading a value checks its UTF-8.
pub type TextMap<D> = Dictionary<D, str>;

/// A set or a map of any type, for tools that take whichever they are given.
pub type AnyDictionary<D> = Dictionary<D, Value<'static>>;

/// Keys in byte order, each with a value of type `V`, read in place from the blob in `D`.
///
/// Name it as [`Set`], [`Map`], [`BytesMap`], [`TextMap`] or [`AnyDictionary`]. `D` is anything
/// that holds bytes: a slice, a `Vec<u8>`, a memory map. Queries that give *entries* give keys
/// for a set and `(key, value)` for a map.
///
/// ```
/// let mut builder = frostrie_encoder::SetBuilder::new();
/// builder.extend(["to", "toad", "toast"])?;
/// let words = frostrie::Set::new(builder.finish()?)?;
///
/// assert!(words.contains("toad"));
/// assert_eq!(words.longest_prefix("toa"), Some(&b"to"[..]));
/// assert_eq!(words.range("toad"..).count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Dictionary<D, V: ?Sized> {
    data: D,
    pub(crate) layout: Layout,
    /// None in a set, which so has less to copy when it is opened.
    tables: Option<(Values, Peaks)>,
    value_type: PhantomData<fn(&V)>,
}

impl<D: AsRef<[u8]>, V: ValueType + ?Sized> Dictionary<D, V> {
    /// Opens a blob, in constant time and without allocating.
    ///
    /// Fails if `data` is no blob, is cut short, is newer than this crate, is of another kind, or
    /// has a damaged header. Damage further in is left to [`verify`](Self::verify).
    pub fn new(data: D) -> Result<Self, Error> {
        Ok(Dictionary::open(Raw::bytes(data.as_ref()), ())?.with(data))
    }

    /// What holds the blob.
    pub fn into_inner(self) -> D {
        self.data
    }
}

impl<'a, V: ValueType + ?Sized> Dictionary<&'a [u8], V> {
    /// [`new`](Self::new), for constants. See [`embed!`](crate::embed).
    pub const fn from_slice(blob: &'a [u8]) -> Result<Self, Error> {
        Self::open(Raw::bytes(blob), blob)
    }
}

impl<T: AsRef<[u8]>, V: ValueType + Copy> Dictionary<Base64<T>, V>
where
    for<'a> V: ValueType<Ref<'a> = V>,
{
    /// Opens a [`Set`] or a [`Map`] written as one line of base64, with no decoded copy. It fails as
    /// [`new`](Self::new) does. The text may end in padding and a line end, but must be one line.
    ///
    /// ```
    /// let text = include_str!("../../tests/golden/v1/set-words.base64");
    /// assert!(frostrie::Set::from_base64(text)?.contains("toast"));
    /// # Ok::<(), frostrie::Error>(())
    /// ```
    pub fn from_base64(text: T) -> Result<Self, Error> {
        Ok(Dictionary::open(Raw::text(text.as_ref()), ())?.with(Base64(text)))
    }
}

impl<D: Copy, V: ValueType + ?Sized> Dictionary<D, V> {
    const fn open(raw: Raw<'_>, data: D) -> Result<Self, Error> {
        let container = attempt!(Container::open_as(raw, V::KINDS));
        let mut dictionary = Self::of_keys(data, attempt!(Layout::parse(&container)));
        if is_stored::<V>() && !matches!(container.kind, Kind::Set) {
            let len = dictionary.layout.len;
            attempt!(ensure(dictionary.layout.has_ids(), "counts"));
            let values = attempt!(Values::parse(&container, container.kind, len));
            dictionary.tables = Some((values, attempt!(Peaks::parse(&container, len))));
        }
        Ok(dictionary)
    }

    pub(crate) const fn of_keys(data: D, layout: Layout) -> Self {
        Self { data, layout, tables: None, value_type: PhantomData }
    }
}

impl<D, V: ?Sized> Dictionary<D, V> {
    #[inline(always)]
    const fn values(&self) -> &Values {
        if let Some((values, _)) = &self.tables { values } else { &Values::NONE }
    }

    #[inline(always)]
    fn with<E>(&self, data: E) -> Dictionary<E, V> {
        let Self { layout, tables, value_type, .. } = *self;
        Dictionary { data, layout, tables, value_type }
    }
}

impl<D: Storage, V: ValueType + ?Sized> Dictionary<D, V> {
    /// The number of keys. Constant time.
    pub const fn len(&self) -> usize {
        self.layout.len
    }

    /// Whether there are no keys.
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes in the longest key, so a buffer of this size holds any. Constant time.
    pub const fn max_key_len(&self) -> usize {
        self.layout.max_key_len
    }

    /// Which kind of blob this is.
    pub const fn kind(&self) -> Kind {
        self.values().kind
    }

    /// Checks the checksum and the structure, in time linear in the blob's size and its number of
    /// values. It allocates about 32 bytes an edge. Without the `alloc` feature it allocates
    /// nothing, and leaves out the search for cycles and the recount of the keys.
    pub fn verify(&self) -> Result<(), Error> {
        verify_checksum(&self.data)?;
        self.trie().verify_keys()?;
        if self.kind() != Kind::Set {
            self.values().verify(&self.data, self.len())?;
        }
        ensure(self.kind() != Kind::Map || self.peaks_are_sound(), "peaks")
    }

    /// Keeps every query to the portable path, so that tests and benchmarks can compare the two.
    #[doc(hidden)]
    #[must_use]
    pub fn portable(mut self) -> Self {
        self.layout.portable = true;
        self
    }

    #[inline(always)]
    pub(crate) fn trie(&self) -> Trie<'_, D::Source<'_>> {
        self.layout.trie(self.data.source())
    }

    /// See [`Layout::query`].
    #[inline(always)]
    pub(crate) fn query<'a, R>(&'a self, query: impl FnOnce(Trie<'a, D::Source<'a>>) -> R) -> R {
        self.layout.query(self.data.source(), query)
    }

    /// Whether reading a value needs the key's id.
    #[inline(always)]
    fn needs_ids(&self) -> bool {
        is_stored::<V>() && (V::KINDS & Kind::Set.bit() == 0 || self.kind() != Kind::Set)
    }

    #[inline(always)]
    pub(crate) fn value(&self, id: usize) -> V::Ref<'_> {
        V::read(self.values(), &self.data, id)
    }

    #[inline(always)]
    fn entry<K>(&self, key: K, id: usize) -> V::Entry<'_, K> {
        V::entry(key, self.value(id))
    }
}

impl<D: Clone, V: ?Sized> Clone for Dictionary<D, V> {
    fn clone(&self) -> Self {
        self.with(self.data.clone())
    }
}

impl<D, V: ?Sized> fmt::Debug for Dictionary<D, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Dictionary");
        fields
            .field("kind", &self.values().kind)
            .field("len", &self.layout.len)
            .finish_non_exhaustive()
    }
}
