//! A table of values, read by index.
//!
//! ```text
//! values:   one integer an index: the value itself, a scaled fraction, or the number of a string
//! strings:  where each distinct string starts, and where the last ends; then their bytes
//! ```

use crate::bits::ints::{Ints, Packed};
use crate::bytes::container::{Container, Fields};
use crate::bytes::source::Source;
use crate::format::constants::tag;
use crate::format::error::{Error, attempt, ensure};
use crate::format::float::MAX_SCALE;
use crate::format::kind::Kind;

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
    pub(crate) strings: Strings,
    pub(crate) scale: u8,
}

impl Values {
    pub(crate) const NONE: Self =
        Self { kind: Kind::Set, ints: Ints::ZEROS, strings: Strings::EMPTY, scale: 0 };

    pub(crate) const fn parse(
        container: &Container<'_>,
        kind: Kind,
        len: usize,
    ) -> Result<Self, Error> {
        let mut fields = container.section(tag::VALUES);
        let mut values = Self { kind, ints: Ints::parse(&mut fields, len), ..Self::NONE };
        if matches!(kind, Kind::FloatMap) {
            values.scale = fields.up_to(MAX_SCALE as usize) as u8;
        }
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

    /// `blob` is `source` as bytes, which only strings need.
    pub(crate) fn verify(&self, source: impl Source, blob: &[u8], len: usize) -> Result<(), Error> {
        let is_text = self.kind == Kind::TextMap;
        ensure(self.ints.is_sound(source, len), "values")?;
        ensure(self.strings.is_sound(blob, is_text), "strings")?;
        let is_string = |index| self.ints.get(source, index) < self.strings.len as u64;
        ensure(!self.has_strings() || (0..len).all(is_string), "values")
    }
}
