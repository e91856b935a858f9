//! The types of values.

use crate::format::float::float_of;
use crate::format::kind::Kind;
use crate::queries::compiled::Queries;
use crate::queries::storage::Storage;
use crate::tables::values::Values;
use core::hash::{Hash, Hasher};

/// A value whose type is known only at run time. See [`AnyDictionary`](crate::AnyDictionary).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// What a set holds for each key.
    None,
    /// A value of a [`Map`](crate::Map).
    Int(u64),
    /// A value of a [`BytesMap`](crate::BytesMap).
    Bytes(&'a [u8]),
    /// A value of a [`TextMap`](crate::TextMap).
    Text(&'a str),
    /// A value of a [`FloatMap`](crate::FloatMap). No blob holds NaN.
    Float(f64),
}

impl Eq for Value<'_> {}

impl Hash for Value<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        core::mem::discriminant(self).hash(state);
        match self {
            Self::None => {}
            Self::Int(int) => int.hash(state),
            Self::Bytes(bytes) => bytes.hash(state),
            Self::Text(text) => text.hash(state),
            // The two zeros are equal, and the sum makes them one.
            Self::Float(float) => (float + 0.0).to_bits().hash(state),
        }
    }
}

/// What a [`Dictionary`](crate::Dictionary) holds for each key: `()`, `u64`, `f64`, `[u8]`, `str`, or
/// [`Value`] or [`Found`] for any of them.
///
/// The trait is sealed.
pub trait ValueType: 'static {
    /// A value as a query gives it: `()`, `u64`, `f64`, `&[u8]`, `&str` or [`Value`].
    type Ref<'a>: Copy;
    /// An entry whose key is a `K`: the key alone for a set, and `(key, value)` otherwise.
    type Entry<'a, K>;

    #[doc(hidden)]
    const KINDS: u32;
    #[doc(hidden)]
    fn read<'a>(values: &Values, data: &'a impl Storage, index: usize) -> Self::Ref<'a>;
    #[doc(hidden)]
    fn entry<K>(key: K, value: Self::Ref<'_>) -> Self::Entry<'_, K>;
    #[doc(hidden)]
    fn split<K>(entry: Self::Entry<'_, K>) -> (K, Value<'_>);
}

/// Whether a `V` takes any reading. If not, queries need not count ids.
pub(crate) const fn is_stored<V: ValueType + ?Sized>() -> bool {
    V::KINDS != Kind::Set.bit()
}

impl ValueType for () {
    type Ref<'a> = ();
    type Entry<'a, K> = K;
    const KINDS: u32 = Kind::Set.bit();

    #[inline(always)]
    fn read(_: &Values, _: &impl Storage, _: usize) {}

    fn entry<K>(key: K, (): Self::Ref<'_>) -> Self::Entry<'_, K> {
        key
    }

    fn split<K>(key: Self::Entry<'_, K>) -> (K, Value<'_>) {
        (key, Value::None)
    }
}

/// The items that are the same for every type whose entries are pairs.
macro_rules! pairs {
    ($erase:expr) => {
        type Entry<'a, K> = (K, Self::Ref<'a>);

        fn entry<K>(key: K, value: Self::Ref<'_>) -> Self::Entry<'_, K> {
            (key, value)
        }

        fn split<K>((key, value): Self::Entry<'_, K>) -> (K, Value<'_>) {
            (key, $erase(value))
        }
    };
}

impl ValueType for u64 {
    type Ref<'a> = u64;
    const KINDS: u32 = Kind::Map.bit();
    pairs!(Value::Int);

    #[inline(always)]
    fn read(values: &Values, data: &impl Storage, index: usize) -> u64 {
        data.source().int(values, index)
    }
}

impl ValueType for f64 {
    type Ref<'a> = f64;
    const KINDS: u32 = Kind::FloatMap.bit();
    pairs!(Value::Float);

    fn read(values: &Values, data: &impl Storage, index: usize) -> f64 {
        float_of(u64::read(values, data, index), values.scale)
    }
}

impl ValueType for [u8] {
    type Ref<'a> = &'a [u8];
    const KINDS: u32 = Kind::BytesMap.bit() | Kind::TextMap.bit();
    pairs!(Value::Bytes);

    fn read<'a>(values: &Values, data: &'a impl Storage, index: usize) -> &'a [u8] {
        let number = u64::read(values, data, index);
        values.strings.get(data.raw().in_place(), number).unwrap_or_default()
    }
}

impl ValueType for str {
    type Ref<'a> = &'a str;
    const KINDS: u32 = Kind::TextMap.bit();
    pairs!(Value::Text);

    fn read<'a>(values: &Values, data: &'a impl Storage, index: usize) -> &'a str {
        core::str::from_utf8(<[u8]>::read(values, data, index)).unwrap_or_default()
    }
}

/// What a query of a [`Lexicon`](crate::Lexicon) gives beside each key. It stands for the key's
/// values, which [`Lexicon::values_of`](crate::Lexicon::values_of) reads.
#[derive(Clone, Copy, Debug)]
pub struct Found {
    /// The key's id, if reading its values needs that.
    pub(super) id: usize,
}

impl ValueType for Found {
    type Ref<'a> = Self;
    const KINDS: u32 = Value::KINDS;
    pairs!(|_| Value::None);

    fn read(_: &Values, _: &impl Storage, id: usize) -> Self {
        Self { id }
    }
}

impl ValueType for Value<'static> {
    type Ref<'a> = Value<'a>;
    const KINDS: u32 = <()>::KINDS | u64::KINDS | f64::KINDS | <[u8]>::KINDS;
    pairs!(core::convert::identity);

    fn read<'a>(values: &Values, data: &'a impl Storage, index: usize) -> Value<'a> {
        match values.kind {
            Kind::Map => Value::Int(u64::read(values, data, index)),
            Kind::FloatMap => Value::Float(f64::read(values, data, index)),
            Kind::BytesMap => Value::Bytes(<[u8]>::read(values, data, index)),
            Kind::TextMap => Value::Text(str::read(values, data, index)),
            _ => Value::None,
        }
    }
}
