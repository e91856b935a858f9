//! The type of sets and maps, and opening one.

use crate::bytes::container::{Container, Raw};
use crate::format::error::{Error, attempt, ensure};
use crate::format::kind::Kind;
use crate::kinds::key::KeyType;
use crate::kinds::value::{Value, ValueType, is_stored};
use crate::queries::compiled::Queries;
use crate::queries::storage::{Base64, Storage};
use crate::tables::peaks::Peaks;
use crate::tables::values::Values;
use crate::trie::layout::Layout;
#[cfg(feature = "alloc")]
use crate::trie::steps::view::Trie;
use core::fmt;
use core::marker::PhantomData;

/// A set of byte strings. Its methods are those of [`Dictionary`], and an entry is a key.
pub type Set<D, K = [u8]> = Dictionary<D, (), K>;

/// A map from byte strings to `u64`. Its methods are those of [`Dictionary`].
///
/// ```
/// let blob = frostrie_encoder::MapBuilder::new().build([("the", 900), ("then", 40), ("they", 70)])?;
/// let counts = frostrie::Map::new(blob)?;
///
/// assert_eq!(counts.get("then"), Some(40));
/// assert_eq!(counts.top("the").nth(1), Some((b"they".to_vec(), 70)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type Map<D, K = [u8]> = Dictionary<D, u64, K>;

/// A map to `f64`, for weights and log probabilities. Each value comes back bit for bit.
///
/// ```
/// let blob = frostrie_encoder::FloatMapBuilder::new().build([("the", -1.25), ("then", -3.5)])?;
/// let scores = frostrie::FloatMap::new(blob)?.text()?;
/// assert_eq!(scores.top("th").next(), Some(("the".to_string(), -1.25)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type FloatMap<D, K = [u8]> = Dictionary<D, f64, K>;

/// A map to byte strings, which are borrowed from the blob. It also opens a [`TextMap`]'s blob.
pub type BytesMap<D, K = [u8]> = Dictionary<D, [u8], K>;

/// A map to text, which is borrowed from the blob. Reading a value checks its UTF-8.
pub type TextMap<D, K = [u8]> = Dictionary<D, str, K>;

/// A set or a map of any type, whose values are lent whole. A [`Lexicon`](crate::Lexicon) also
/// opens the blobs whose values come in pieces.
pub type AnyDictionary<D, K = [u8]> = Dictionary<D, Value<'static>, K>;

/// Keys in byte order, each with a value of type `V`, read in place from the blob in `D`.
///
/// Name it as [`Set`], [`Map`], [`FloatMap`], [`BytesMap`], [`TextMap`] or [`AnyDictionary`]. `D` is anything
/// that holds bytes: a slice, a `Vec<u8>`, a memory map. Queries that give *entries* give keys
/// for a set and `(key, value)` for a map. Keys come as bytes, or after [`text`](Self::text) as text.
///
/// ```
/// let blob = frostrie_encoder::SetBuilder::new().build(["to", "toad", "toast"])?;
/// let words = frostrie::Set::new(blob)?;
///
/// assert!(words.contains("toad"));
/// assert_eq!(words.longest_prefix("toa"), Some(&b"to"[..]));
/// assert_eq!(words.range("toad"..).count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Dictionary<D, V: ?Sized, K: ?Sized = [u8]> {
    pub(crate) data: D,
    pub(crate) layout: Layout,
    /// None in a set, which so has less to copy when it is opened.
    tables: Option<(Values, Peaks)>,
    types: PhantomData<fn(&V, &K)>,
}

impl<D: AsRef<[u8]>, V: ValueType + ?Sized> Dictionary<D, V> {
    /// Opens a blob, in constant time and without allocating.
    ///
    /// Fails if `data` is no blob, is cut short, is newer than this crate, is of another kind, or
    /// has a damaged header. Damage further in is left to [`verify`](Self::verify).
    pub fn new(data: D) -> Result<Self, Error> {
        Ok(Dictionary::open(Raw::bytes(data.as_ref()), ())?.with(data))
    }
}

impl<D: AsRef<[u8]>, V: ValueType + ?Sized, K: ?Sized> Dictionary<D, V, K> {
    /// The blob, to save it or to open it again.
    pub fn as_bytes(&self) -> &[u8] {
        self.data.as_ref()
    }

    /// What holds the blob.
    pub fn into_inner(self) -> D {
        self.data
    }
}

impl<D, V: ?Sized> Dictionary<D, V> {
    /// The same dictionary, with every query giving its keys as `String` and `&str`. Constant
    /// time. Fails with [`Error::NotText`] if any key is not UTF-8.
    ///
    /// ```
    /// # let blob = frostrie_encoder::SetBuilder::new().build(["to", "toad", "toast"])?;
    /// let words: frostrie::Set<Vec<u8>, str> = frostrie::Set::new(blob)?.text()?;
    /// let found: Vec<String> = words.prefix("toa").collect();
    /// assert_eq!(found, ["toad", "toast"]);
    /// assert_eq!(words.longest_prefix("toaster"), Some("toast"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// For one in a `static`, write `WORDS.clone().text()`, which does not copy the blob.
    pub fn text(self) -> Result<Dictionary<D, V, str>, Error> {
        let Self { data, layout, tables, .. } = self;
        let text = Dictionary { data, layout, tables, types: PhantomData };
        if layout.alphabet.is_utf8 { Ok(text) } else { Err(Error::NotText) }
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
    /// let text = include_str!("../../../tests/golden/v1/set-words.base64");
    /// assert!(frostrie::Set::from_base64(text)?.contains("toast"));
    /// # Ok::<(), frostrie::Error>(())
    /// ```
    pub fn from_base64(text: T) -> Result<Self, Error> {
        Ok(Dictionary::open(Raw::text(text.as_ref()), ())?.with(Base64(text)))
    }
}

const fn tables(container: &Container<'_>, layout: &Layout) -> Result<(Values, Peaks), Error> {
    attempt!(ensure(layout.has_ids(), "counts"));
    let values = attempt!(Values::parse(container, container.kind, layout.len));
    Ok((values, attempt!(Peaks::parse(container, layout.len))))
}

impl<D: Copy, V: ValueType + ?Sized> Dictionary<D, V> {
    const fn open(raw: Raw<'_>, data: D) -> Result<Self, Error> {
        Self::of_container(&attempt!(Container::open_as(raw, V::KINDS)), data)
    }

    /// `container` must be of one of the kinds that `V` opens.
    #[inline(always)]
    pub(crate) const fn of_container(container: &Container<'_>, data: D) -> Result<Self, Error> {
        let mut dictionary = Self::of_keys(data, attempt!(Layout::parse(container)));
        if is_stored::<V>() && !matches!(container.kind, Kind::Set) {
            attempt!(dictionary.open_tables(container));
        }
        Ok(dictionary)
    }

    #[inline(always)]
    pub(crate) const fn open_tables(&mut self, container: &Container<'_>) -> Result<(), Error> {
        self.tables = Some(attempt!(tables(container, &self.layout)));
        Ok(())
    }
}

impl<D, V: ?Sized, K: ?Sized> Dictionary<D, V, K> {
    pub(crate) const fn of_keys(data: D, layout: Layout) -> Self {
        Self { data, layout, tables: None, types: PhantomData }
    }

    /// Keys whose queries count ids, for values that are stored elsewhere.
    pub(crate) const fn of_ids(data: D, layout: Layout) -> Self {
        Self { data, layout, tables: Some((Values::NONE, Peaks::NONE)), types: PhantomData }
    }

    pub(crate) const fn table(&self) -> &Values {
        if let Some((values, _)) = &self.tables { values } else { &Values::NONE }
    }

    pub(super) const fn peaks(&self) -> &Peaks {
        if let Some((_, peaks)) = &self.tables { peaks } else { &Peaks::NONE }
    }

    #[inline(always)]
    pub(crate) fn with<E>(&self, data: E) -> Dictionary<E, V, K> {
        let Self { layout, tables, types, .. } = *self;
        Dictionary { data, layout, tables, types }
    }
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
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
        self.table().kind
    }

    /// Checks the checksum and the structure, in time linear in the blob's size and its number of
    /// values. It allocates about 40 bytes an edge. Without the `alloc` feature it allocates
    /// nothing, and leaves out the search for cycles and the recount of the keys.
    ///
    /// If the blob was built for fast suggestions, it also looks up each of the reversed keys. That
    /// needs `alloc`, and is left out for base64 text, whose searches do not use those.
    pub fn verify(&self) -> Result<(), Error> {
        let raw = self.data.raw();
        raw.verify_checksum()?;
        self.data.source().verify(&self.layout, raw.in_place(), self.table(), self.peaks())?;
        #[cfg(feature = "alloc")]
        crate::queries::near::verify_reversed(&self.trie(), raw.in_place())?;
        Ok(())
    }

    /// All values, in the order of their keys. Each takes constant time, and none allocates.
    pub fn values(&self) -> impl DoubleEndedIterator<Item = V::Ref<'_>> + ExactSizeIterator {
        (0..self.len()).map(|id| self.value(id))
    }

    /// Keeps every query to the portable path, so that tests and benchmarks can compare the two.
    #[doc(hidden)]
    #[must_use]
    pub fn portable(mut self) -> Self {
        self.layout.portable = true;
        self
    }

    #[cfg(feature = "alloc")]
    pub(super) fn trie(&self) -> Trie<'_, D::Source<'_>> {
        self.layout.trie(self.data.source())
    }

    /// Whether reading a value needs the key's id.
    pub(super) fn needs_ids(&self) -> bool {
        is_stored::<V>() && (V::KINDS & Kind::Set.bit() == 0 || self.tables.is_some())
    }

    pub(super) fn value(&self, id: usize) -> V::Ref<'_> {
        V::read(self.table(), &self.data, id)
    }

    pub(super) fn entry<T>(&self, key: T, id: usize) -> V::Entry<'_, T> {
        V::entry(key, self.value(id))
    }
}

impl<D, K: ?Sized> From<Set<D, K>> for AnyDictionary<D, K> {
    fn from(set: Set<D, K>) -> Self {
        Self::of_keys(set.data, set.layout)
    }
}

impl<D: Clone, V: ?Sized, K: ?Sized> Clone for Dictionary<D, V, K> {
    fn clone(&self) -> Self {
        self.with(self.data.clone())
    }
}

impl<D, V: ?Sized, K: ?Sized> fmt::Debug for Dictionary<D, V, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Dictionary");
        fields
            .field("kind", &self.table().kind)
            .field("len", &self.layout.len)
            .finish_non_exhaustive()
    }
}
