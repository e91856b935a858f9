//! The types of values, and the tables that hold them.

use crate::container::Blob;
use crate::error::{Error, Result};
use crate::floats;
use crate::intern::Interner;
use crate::ints::Column;
use frostrie::format::float::float_of;
use frostrie::format::{PEAK_FANOUT, tag};
use frostrie::{AnyValue, Kind, Value};
use std::cmp::Reverse;

/// A fraction takes so many bits that even a large palette of them pays.
const MAX_FLOAT_COLOURS: usize = 1 << 22;

/// A type of values that a builder can store: `u64`, `f64`, `[u8]` or `str`.
///
/// The trait is sealed.
pub trait Encode: ToOwned + Sealed {}

pub trait Sealed: ToOwned {
    const KIND: Kind;
    /// Adds the value as bytes that sort as the values do.
    fn write(&self, bytes: &mut Vec<u8>);
    fn read(bytes: &[u8]) -> Self::Owned;
}

/// What `insert` and `extend` take for a value of type `V`: a `u64` or an `f64` or a reference to one,
/// and otherwise whatever has an `AsRef<V>`.
///
/// With `u64` as the only integer here, the compiler reads a literal of any size as one.
#[diagnostic::on_unimplemented(note = "for another integer type, write `as u64` or call `build`")]
pub trait AsValue<V: ?Sized> {
    /// The value.
    fn as_value(&self) -> &V;
}

impl AsValue<u64> for u64 {
    fn as_value(&self) -> &u64 {
        self
    }
}

impl AsValue<u64> for &u64 {
    fn as_value(&self) -> &u64 {
        self
    }
}

impl AsValue<f64> for f64 {
    fn as_value(&self) -> &f64 {
        self
    }
}

impl AsValue<f64> for &f64 {
    fn as_value(&self) -> &f64 {
        self
    }
}

impl<T: AsRef<[u8]>> AsValue<[u8]> for T {
    fn as_value(&self) -> &[u8] {
        self.as_ref()
    }
}

impl<T: AsRef<str>> AsValue<str> for T {
    fn as_value(&self) -> &str {
        self.as_ref()
    }
}

/// What `build` takes for a value of type `V`: any [`AsValue`], and for `u64` also the other
/// integer types and references to them. A negative one fails with [`Error::Negative`].
///
/// The trait is sealed.
pub trait IntoValue<V: ?Sized> {
    #[doc(hidden)]
    fn write_to(&self, payload: Payload<'_>) -> Result<()>;
}

pub struct Payload<'a> {
    pub(crate) key: &'a [u8],
    pub(crate) bytes: &'a mut Vec<u8>,
}

impl<V: Encode + ?Sized, T: AsValue<V>> IntoValue<V> for T {
    fn write_to(&self, payload: Payload<'_>) -> Result<()> {
        self.as_value().write(payload.bytes);
        Ok(())
    }
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl IntoValue<u64> for $type {
            fn write_to(&self, Payload { key, bytes }: Payload<'_>) -> Result<()> {
                let value = u64::try_from(*self).map_err(|_| Error::Negative { key: key.into() });
                value.map(|value| value.write(bytes))
            }
        }

        impl IntoValue<u64> for &$type {
            fn write_to(&self, payload: Payload<'_>) -> Result<()> {
                IntoValue::<u64>::write_to(*self, payload)
            }
        }
    )*};
}

integers!(u8 u16 u32 usize i32 i64);

impl Encode for u64 {}
impl Sealed for u64 {
    const KIND: Kind = Kind::Map;

    fn write(&self, bytes: &mut Vec<u8>) {
        bytes.extend(self.to_be_bytes());
    }

    fn read(bytes: &[u8]) -> u64 {
        u64::from_be_bytes(bytes.try_into().expect("`write` gives eight bytes"))
    }
}

impl Encode for f64 {}
impl Sealed for f64 {
    const KIND: Kind = Kind::FloatMap;

    fn write(&self, bytes: &mut Vec<u8>) {
        floats::int_of(*self).write(bytes);
    }

    fn read(bytes: &[u8]) -> f64 {
        float_of(u64::read(bytes), 0)
    }
}

impl Encode for [u8] {}
impl Sealed for [u8] {
    const KIND: Kind = Kind::BytesMap;

    fn write(&self, bytes: &mut Vec<u8>) {
        bytes.extend(self);
    }

    fn read(bytes: &[u8]) -> Vec<u8> {
        bytes.to_vec()
    }
}

impl Encode for str {}
impl Sealed for str {
    const KIND: Kind = Kind::TextMap;

    fn write(&self, bytes: &mut Vec<u8>) {
        bytes.extend(self.as_bytes());
    }

    fn read(bytes: &[u8]) -> String {
        String::from_utf8_lossy(bytes).into_owned()
    }
}

/// `value` as [`Sealed::write`] gives it, if a map of `kind` can hold it.
pub(crate) fn encode_as(kind: Kind, value: Value<'_>) -> Option<Vec<u8>> {
    let mut encoded = Vec::new();
    match (kind, value) {
        (Kind::Map, Value::Int(int)) => int.write(&mut encoded),
        (Kind::FloatMap, Value::Float(float)) => float.write(&mut encoded),
        (Kind::BytesMap, Value::Bytes(bytes)) => bytes.write(&mut encoded),
        (Kind::BytesMap | Kind::TextMap, Value::Text(text)) => text.write(&mut encoded),
        _ => return None,
    }
    Some(encoded)
}

/// The same for a value of a lexicon.
pub(crate) fn encode_any_as(kind: Kind, value: AnyValue<'_>) -> Option<Vec<u8>> {
    match value {
        AnyValue::Int(int) => encode_as(kind, Value::Int(int)),
        AnyValue::Float(float) => encode_as(kind, Value::Float(float)),
        AnyValue::Bytes(bytes) => encode_as(kind, Value::Bytes(&bytes.joined())),
        AnyValue::Text(text) => {
            encode_as(kind, Value::Text(&String::from_utf8_lossy(&text.joined())))
        }
        _ => None,
    }
}

/// Gives the commonest of `numbers` the number 0, and so on. Returns what each new number was.
pub(crate) fn renumber(numbers: &mut [u64], distinct: usize) -> Vec<u32> {
    let mut uses = vec![0_u64; distinct];
    numbers.iter().for_each(|&number| uses[number as usize] += 1);
    let mut old: Vec<_> =
        (0..distinct as u32).filter(|&number| uses[number as usize] > 0).collect();
    old.sort_by_key(|&number| Reverse(uses[number as usize]));
    (0..).zip(&old).for_each(|(new, &number)| uses[number as usize] = new);
    numbers.iter_mut().for_each(|number| *number = uses[*number as usize]);
    old
}

/// Values in the order of their indices.
pub(crate) struct Values {
    kind: Kind,
    /// Each value, or the number of its string.
    numbers: Vec<u64>,
    strings: Interner<u8>,
}

impl Values {
    pub fn new(kind: Kind) -> Self {
        Self { kind, numbers: Vec::new(), strings: Interner::default() }
    }

    pub fn push(&mut self, value: &[u8]) {
        self.numbers.push(match self.kind {
            Kind::Map | Kind::FloatMap => u64::read(value),
            _ => self.strings.intern(value).into(),
        });
    }

    /// Adds the section that lets top-k pass over most values, if they are numbers.
    pub fn write_peaks(&self, blob: &mut Blob) {
        if !self.kind.is_ranked() {
            return;
        }
        let (mut choices, mut level) = (Vec::new(), std::borrow::Cow::from(&self.numbers));
        while level.len() > PEAK_FANOUT {
            let peaks = level.chunks(PEAK_FANOUT).filter_map(|members| {
                let (choice, &best) =
                    (0..).zip(members).min_by_key(|&(_, value)| Reverse(value))?;
                choices.push(choice);
                Some(best)
            });
            level = peaks.collect();
        }
        blob.section(tag::PEAKS).packed(&choices);
    }

    pub fn write(mut self, blob: &mut Blob) -> Result<()> {
        if self.kind == Kind::FloatMap {
            blob.version = 2;
            let (scale, section) = (floats::rescale(&mut self.numbers), blob.section(tag::VALUES));
            Column::of(self.numbers)?.colours(MAX_FLOAT_COLOURS).write(section)?;
            section.number(scale.into());
            return Ok(());
        } else if self.kind != Kind::Map {
            let order = renumber(&mut self.numbers, self.strings.len());
            let (mut offsets, mut bytes) = (vec![0], Vec::new());
            for &number in &order {
                bytes.extend(self.strings.get(number));
                offsets.push(bytes.len() as u64);
            }
            blob.section(tag::STRINGS).sizes([order.len()]).packed(&offsets).table(&bytes);
        }
        Column::of(self.numbers)?.write(blob.section(tag::VALUES))
    }
}
