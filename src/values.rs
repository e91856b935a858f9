//! A table of values, read by index.
//!
//! ```text
//! values:   one integer an index: the value itself, or the number of a string
//! strings:  where each distinct string starts, and where the last ends; then their bytes
//! ```

use crate::bits::{Ints, Packed};
use crate::container::{Container, Fields};
use crate::error::{Error, attempt, ensure};
use crate::format::tag;
use crate::{Kind, Storage};

/// A value whose type is known only at run time. See [`AnyDictionary`](crate::AnyDictionary).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
}

/// Byte strings, end to end.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strings {
    pub len: usize,
    offsets: Packed,
    bytes_at: usize,
    bytes_len: usize,
}

impl Strings {
    const EMPTY: Self = Self { len: 0, offsets: Packed::EMPTY, bytes_at: 0, bytes_len: 0 };

    /// Takes the rest of `fields`.
    pub const fn parse(fields: &mut Fields<'_>) -> Self {
        let len = fields.up_to(fields.remaining());
        let offsets = Packed::parse(fields, len + 1);
        let bytes_len = fields.remaining();
        Self { len, offsets, bytes_at: fields.table(bytes_len, 8), bytes_len }
    }

    pub fn get<'a>(&self, blob: &'a [u8], number: u64) -> Option<&'a [u8]> {
        let number = usize::try_from(number).ok().filter(|&number| number < self.len)?;
        let (start, end) = (self.offsets.get(blob, number), self.offsets.get(blob, number + 1));
        blob.get(self.bytes_at..)?.get(..self.bytes_len)?.get(start as usize..end as usize)
    }

    pub fn text<'a>(&self, blob: &'a [u8], number: u64) -> Option<&'a str> {
        core::str::from_utf8(self.get(blob, number)?).ok()
    }

    pub fn is_sound(&self, blob: &[u8], is_text: bool) -> bool {
        (0..self.len as u64).all(|number| match is_text {
            true => self.text(blob, number).is_some(),
            false => self.get(blob, number).is_some(),
        })
    }
}

/// The values of a blob. `kind` is that of the dictionary that has values of their type.
#[derive(Clone, Copy, Debug)]
pub struct Values {
    pub(crate) kind: Kind,
    pub(crate) ints: Ints,
    strings: Strings,
}

impl Values {
    pub(crate) const NONE: Self =
        Self { kind: Kind::Set, ints: Ints::ZEROS, strings: Strings::EMPTY };

    pub(crate) const fn parse(
        container: &Container<'_>,
        kind: Kind,
        len: usize,
    ) -> Result<Self, Error> {
        let mut fields = container.section(tag::VALUES);
        let mut values = Self { kind, ints: Ints::parse(&mut fields, len), ..Self::NONE };
        attempt!(fields.finish("values"));
        if values.has_strings() {
            let mut fields = container.section(tag::STRINGS);
            values.strings = Strings::parse(&mut fields);
            attempt!(fields.finish("strings"));
        }
        Ok(values)
    }

    const fn has_strings(&self) -> bool {
        matches!(self.kind, Kind::BytesMap | Kind::TextMap)
    }

    pub(crate) fn verify(&self, data: &impl Storage, len: usize) -> Result<(), Error> {
        let (source, is_text) = (data.source(), self.kind == Kind::TextMap);
        ensure(self.ints.is_sound(source, len), "values")?;
        ensure(self.strings.is_sound(data.raw().in_place(), is_text), "strings")?;
        let is_string = |index| self.ints.get(source, index) < self.strings.len as u64;
        ensure(!self.has_strings() || (0..len).all(is_string), "values")
    }
}

/// What a [`Dictionary`](crate::Dictionary) holds for each key: `()`, `u64`, `[u8]`, `str`, or
/// [`Value`] for any of them.
///
/// The trait is sealed.
pub trait ValueType: 'static {
    /// A value as a query gives it: `()`, `u64`, `&[u8]`, `&str` or [`Value`].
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
        values.ints.get(data.source(), index)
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

impl ValueType for Value<'static> {
    type Ref<'a> = Value<'a>;
    const KINDS: u32 = <()>::KINDS | u64::KINDS | <[u8]>::KINDS;
    pairs!(core::convert::identity);

    fn read<'a>(values: &Values, data: &'a impl Storage, index: usize) -> Value<'a> {
        match values.kind {
            Kind::Map => Value::Int(u64::read(values, data, index)),
            Kind::BytesMap => Value::Bytes(<[u8]>::read(values, data, index)),
            Kind::TextMap => Value::Text(str::read(values, data, index)),
            _ => Value::None,
        }
    }
}
