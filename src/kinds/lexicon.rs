//! One reader for a set, any map or a multimap.

use super::dictionary::open::Dictionary;
use super::key::KeyType;
use super::multi_value::MultiValue;
use super::value::{Found, Value, ValueType};
use super::value_list::ValueList;
use crate::bytes::container::{Container, Raw};
use crate::format::constants::tag;
use crate::format::error::{Error, attempt};
use crate::format::kind::Kind;
use crate::tables::pairs::Pairs;
use crate::trie::layout::Layout;
use core::fmt;
use core::ops::Deref;

/// A set, a map of any type or a multimap, for tools that take whichever they are given.
///
/// A key has no value in a set, one in a map, and one or more in a multimap. Each is an
/// [`AnyValue`]. The lexicon dereferences to a [`Dictionary`], so it has all of its queries. These
/// give a [`Found`] beside each key, which [`values_of`](Self::values_of) turns into the values.
///
/// ```
/// use frostrie::{AnyValue, Lexicon};
/// let counts = frostrie_encoder::MapBuilder::new().build([("saw", 7)])?;
/// let lemmas = frostrie_encoder::MultiMapBuilder::new().build([("saw", "see"), ("saw", "saw")])?;
///
/// let mut lines = Vec::new();
/// for blob in [counts, lemmas] {
///     let lexicon = Lexicon::new(blob)?.text()?;
///     for (key, found) in lexicon.prefix("sa") {
///         lines.extend(lexicon.values_of(&key, found).map(|value| match value {
///             AnyValue::Int(count) => format!("{key} {count}"),
///             AnyValue::Text(text) => format!("{key} {text}"),
///             other => format!("{key} {other:?}"),
///         }));
///     }
/// }
/// assert_eq!(lines, ["saw 7", "saw saw", "saw see"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Lexicon<D, K: ?Sized = [u8]> {
    keys: Dictionary<D, Found, K>,
    kind: Kind,
    /// The values, unless they lie whole in the dictionary's own table.
    pairs: Option<Pairs>,
}

/// One value of a [`Lexicon`]. A string comes in pieces to be joined, however it is stored.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum AnyValue<'a> {
    /// A whole number.
    Int(u64),
    /// A fraction. No blob holds NaN.
    Float(f64),
    /// Any bytes.
    Bytes(MultiValue<'a>),
    /// UTF-8, unless the blob is damaged.
    Text(MultiValue<'a>),
}

impl<'a> Lexicon<&'a [u8]> {
    /// [`new`](Self::new), for constants. See [`embed!`](crate::embed).
    pub const fn from_slice(blob: &'a [u8]) -> Result<Self, Error> {
        let container = attempt!(Container::open_as(Raw::bytes(blob), Kind::DICTIONARIES));
        let kind = container.kind;
        if kind.bit() & Value::KINDS != 0 {
            let keys = attempt!(Dictionary::of_container(&container, blob));
            return Ok(Self { keys, kind, pairs: None });
        }
        let layout = attempt!(Layout::parse(&container));
        let pairs = attempt!(Pairs::parse(&container, &layout));
        let keys = match pairs {
            Pairs::Edits(_) => Dictionary::of_keys(blob, layout),
            Pairs::Coded(_) => Dictionary::of_ids(blob, layout),
        };
        Ok(Self { keys, kind, pairs: Some(pairs) })
    }

    /// The trie of a blob of any kind, with no values. This is for the C library, whose firmware
    /// links no code for values unless it asks for one.
    #[doc(hidden)]
    #[inline(always)]
    pub fn keys_of(blob: &'a [u8]) -> Result<Self, Error> {
        let container = Container::open(Raw::bytes(blob))?;
        let keys = Dictionary::of_keys(blob, Layout::parse(&container)?);
        Ok(Self { keys, kind: container.kind, pairs: None })
    }
}

impl<D: AsRef<[u8]>> Lexicon<D> {
    /// Opens a blob, as [`Dictionary::new`] does.
    pub fn new(data: D) -> Result<Self, Error> {
        let Lexicon { keys, kind, pairs } = Lexicon::from_slice(data.as_ref())?;
        Ok(Self { keys: keys.with(()).with(data), kind, pairs })
    }

    /// The same lexicon with its keys as text, as [`Dictionary::text`] gives them.
    pub fn text(self) -> Result<Lexicon<D, str>, Error> {
        Ok(Lexicon { keys: self.keys.text()?, kind: self.kind, pairs: self.pairs })
    }
}

impl<D: AsRef<[u8]>, K: KeyType + ?Sized> Lexicon<D, K> {
    /// The values of `key`, or nothing if it is absent. Allocates nothing.
    pub fn get<'a, T: AsRef<[u8]> + ?Sized>(
        &'a self,
        key: &'a T,
    ) -> Option<impl Iterator<Item = AnyValue<'a>> + Clone + use<'a, D, K, T>> {
        let key = key.as_ref();
        let Some(pairs) = &self.pairs else { return Some(self.single(self.keys.get(key)?)) };
        let list = ValueList::new(self.as_bytes(), &self.layout, pairs, key, None);
        (!list.is_empty()).then(|| self.listed(list, key))
    }

    /// The values of an entry that a query of this lexicon gave. Allocates nothing.
    pub fn values_of<'a, T: AsRef<[u8]> + ?Sized>(
        &'a self,
        key: &'a T,
        found: Found,
    ) -> impl Iterator<Item = AnyValue<'a>> + Clone + use<'a, D, K, T> {
        let Some(pairs) = &self.pairs else { return self.single(found) };
        let list =
            ValueList::new(self.as_bytes(), &self.layout, pairs, key.as_ref(), Some(found.id));
        self.listed(list, key.as_ref())
    }

    fn single(&self, found: Found) -> AnyValues<'_> {
        AnyValues::Single(match self.whole_value(found) {
            Value::None => None,
            Value::Int(int) => Some(AnyValue::Int(int)),
            Value::Float(float) => Some(AnyValue::Float(float)),
            Value::Bytes(bytes) => Some(AnyValue::Bytes(MultiValue::whole(bytes))),
            Value::Text(text) => Some(AnyValue::Text(MultiValue::whole(text.as_bytes()))),
        })
    }

    fn listed<'a>(&self, list: ValueList<'a>, key: &'a [u8]) -> AnyValues<'a> {
        AnyValues::Listed(
            list,
            key,
            if self.has_text_values() { AnyValue::Text } else { AnyValue::Bytes },
        )
    }

    /// The value of an entry if it lies whole in the blob, for C's pointers into that.
    #[doc(hidden)]
    pub fn whole_value(&self, found: Found) -> Value<'_> {
        Value::read(self.table(), &self.data, found.id)
    }

    /// Which kind of blob this is.
    pub const fn kind(&self) -> Kind {
        self.kind
    }

    /// The number of pairs of a key and a value, which is 0 in a set. Constant time.
    pub const fn pair_count(&self) -> u64 {
        match (&self.pairs, self.kind) {
            (Some(pairs), _) => pairs.count(),
            (None, Kind::Set) => 0,
            (None, _) => self.keys.len() as u64,
        }
    }

    /// Whether the values are strings, and all are UTF-8. Constant time.
    pub const fn has_text_values(&self) -> bool {
        match &self.pairs {
            Some(pairs) if matches!(self.kind, Kind::MultiMap) => pairs.are_text(),
            _ => matches!(self.kind, Kind::TextMap | Kind::CompressedTextMap),
        }
    }

    /// Whether the blob's builder marked each value as the text of a JSON value. Constant time.
    pub fn has_json_values(&self) -> bool {
        let container = Container::open(Raw::bytes(self.as_bytes()));
        self.has_text_values() && container.is_ok_and(|blob| !blob.section(tag::JSON).is_empty())
    }

    /// Checks the checksum and the structure, as [`Dictionary::verify`] does.
    pub fn verify(&self) -> Result<(), Error> {
        self.keys.verify()?;
        self.pairs.as_ref().map_or(Ok(()), |pairs| pairs.verify(self.as_bytes(), &self.layout))
    }

    /// What holds the blob.
    pub fn into_inner(self) -> D {
        self.keys.into_inner()
    }
}

/// The values of one key that are still to be given.
#[derive(Clone)]
enum AnyValues<'a> {
    Single(Option<AnyValue<'a>>),
    /// Strings, their key, and the variant of [`AnyValue`] that they become.
    Listed(ValueList<'a>, &'a [u8], fn(MultiValue<'a>) -> AnyValue<'a>),
}

impl<'a> Iterator for AnyValues<'a> {
    type Item = AnyValue<'a>;

    #[inline]
    fn next(&mut self) -> Option<AnyValue<'a>> {
        match self {
            Self::Single(value) => value.take(),
            Self::Listed(list, key, variant) => list.next(key).map(variant),
        }
    }
}

impl<D, K: ?Sized> Deref for Lexicon<D, K> {
    type Target = Dictionary<D, Found, K>;

    fn deref(&self) -> &Self::Target {
        &self.keys
    }
}

impl<D: Clone, K: ?Sized> Clone for Lexicon<D, K> {
    fn clone(&self) -> Self {
        Self { keys: self.keys.clone(), ..*self }
    }
}

impl<D, K: ?Sized> fmt::Debug for Lexicon<D, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Lexicon");
        fields.field("kind", &self.kind).field("len", &self.layout.len).finish_non_exhaustive()
    }
}
