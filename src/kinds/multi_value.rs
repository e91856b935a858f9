//! A string value that comes in pieces.

use crate::format::constants::utf8_len;
use crate::format::error::Error;
use crate::tables::coded::{Coded, Head, Tail};
use crate::tables::edits::{Edit, Stem};
use crate::tuning::loads::copy;
use core::fmt::{self, Write};

/// A value of a [`MultiMap`](crate::MultiMap) or a [`CompressedMap`](crate::CompressedMap). It
/// borrows from the key and from the blob.
///
/// Compare it with `==` to text or bytes, print it, or copy it with `to_string`,
/// [`to_vec`](Self::to_vec) or [`copy_to`](Self::copy_to). As text it has U+FFFD for any bytes that
/// are not UTF-8.
#[derive(Clone, Copy)]
pub struct MultiValue<'a> {
    /// The stem's first character, if that differs from the key's.
    first: [u8; 4],
    first_len: usize,
    stem: &'a [u8],
    /// The tail is whole or else coded, so one of these two is empty.
    whole_tail: &'a [u8],
    coded_tail: Option<Tail<'a>>,
}

impl<'a> MultiValue<'a> {
    pub(super) const fn whole(bytes: &'a [u8]) -> Self {
        Self { first: [0; 4], first_len: 0, stem: &[], whole_tail: bytes, coded_tail: None }
    }

    #[inline]
    pub(super) fn edited(key: &'a [u8], edit: &Edit, blob: &'a [u8]) -> Self {
        let tail = blob.get(edit.tail_at..edit.tail_at.wrapping_add(edit.tail_len));
        Self::whole(tail.unwrap_or_default()).after(key, edit.stem)
    }

    #[inline]
    pub(super) fn coded(key: &'a [u8], head: &Head, blob: &'a [u8], table: &'a Coded) -> Self {
        let coded_tail = head.tail.map(|bit| Tail::new(blob, table, bit));
        Self { coded_tail, ..Self::whole(&[]) }.after(key, head.stem)
    }

    /// The same tail after the `stem` of `key`.
    #[inline]
    fn after(mut self, key: &'a [u8], stem: Stem) -> Self {
        let end = key.len().saturating_sub(stem.cut).min(stem.skip.saturating_add(stem.max_len));
        self.stem = key.get(stem.skip..end).unwrap_or_default();
        if stem.shift != 0 { self.shifted(stem.shift).unwrap_or(self) } else { self }
    }

    /// The same value with [`Stem::shift`] applied to its first character. The arithmetic is spelt
    /// out, since the standard library's decoding would add a kilobyte to firmware.
    fn shifted(mut self, shift: u32) -> Option<Self> {
        let (first, rest) = self.stem.split_at_checked(utf8_len(*self.stem.first()?))?;
        let (&lead, following) = first.split_first()?;
        let lead_bits = if following.is_empty() { lead } else { lead & 0x3F >> following.len() };
        let code = following
            .iter()
            .fold(lead_bits.into(), |code: u32, &byte| code << 6 | u32::from(byte & 0x3F));
        let shifted = char::from_u32(code.wrapping_add(shift >> 1 ^ (shift & 1).wrapping_neg()))?;
        self.first_len = shifted.encode_utf8(&mut self.first).len();
        self.stem = rest;
        Some(self)
    }

    #[inline]
    fn whole_parts(&self) -> [&[u8]; 3] {
        [self.first.get(..self.first_len).unwrap_or_default(), self.stem, self.whole_tail]
    }

    /// The bytes, in pieces to be joined. Any piece may be empty. If the value is UTF-8, each is.
    #[inline]
    pub fn parts(&self) -> impl Iterator<Item = &[u8]> {
        let mut tail = self.coded_tail;
        let tokens = core::iter::from_fn(move || tail.as_mut()?.next());
        self.whole_parts().into_iter().chain(tokens)
    }

    /// The number of bytes. For a compressed value this takes as long as reading it does.
    pub const fn len(&self) -> usize {
        let coded_len = if let Some(tail) = self.coded_tail { tail.len() } else { 0 };
        self.first_len + self.stem.len() + self.whole_tail.len() + coded_len
    }

    /// Whether it has no bytes.
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Writes the value at the start of `buffer`, and gives that part of it. The rest of the buffer
    /// may change too. This is the quickest way to read a compressed value.
    ///
    /// Fails with [`Error::BufferTooSmall`] if the buffer has fewer than [`len`](Self::len) bytes.
    #[inline]
    pub fn copy_to<'b>(&self, buffer: &'b mut [u8]) -> Result<&'b [u8], Error> {
        let mut write = || {
            let mut len = 0;
            for part in self.whole_parts().into_iter().filter(|part| !part.is_empty()) {
                copy(buffer.get_mut(len..)?.get_mut(..part.len())?, part);
                len += part.len();
            }
            let Some(tail) = &self.coded_tail else { return Some(len) };
            Some(len + tail.copy_to(buffer.get_mut(len..)?)?)
        };
        write().and_then(|len| buffer.get(..len)).ok_or(Error::BufferTooSmall)
    }

    /// The bytes, borrowed from the blob if they lie whole in it, and otherwise joined.
    #[cfg(feature = "alloc")]
    pub fn joined(&self) -> alloc::borrow::Cow<'a, [u8]> {
        let is_whole = self.first_len == 0 && self.stem.is_empty() && self.coded_tail.is_none();
        if is_whole { self.whole_tail.into() } else { self.to_vec().into() }
    }

    /// The bytes, joined.
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self) -> alloc::vec::Vec<u8> {
        // Most compressed values fit this buffer, and so are decoded once and not first measured.
        if self.coded_tail.is_some() {
            if let Ok(bytes) = self.copy_to(&mut [0; 256]) {
                return bytes.to_vec();
            }
        }
        let mut bytes = alloc::vec::Vec::with_capacity(self.len());
        self.parts().for_each(|part| bytes.extend_from_slice(part));
        bytes
    }
}

impl<T: AsRef<[u8]> + ?Sized> PartialEq<T> for MultiValue<'_> {
    fn eq(&self, other: &T) -> bool {
        self.parts().flatten().eq(other.as_ref())
    }
}

impl PartialEq for MultiValue<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.parts().flatten().eq(other.parts().flatten())
    }
}

impl Eq for MultiValue<'_> {}

impl fmt::Display for MultiValue<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parts().flat_map(<[u8]>::utf8_chunks).try_for_each(|chunk| {
            f.write_str(chunk.valid())?;
            if chunk.invalid().is_empty() {
                Ok(())
            } else {
                f.write_char(char::REPLACEMENT_CHARACTER)
            }
        })
    }
}

impl fmt::Debug for MultiValue<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for chunk in self.parts().flat_map(<[u8]>::utf8_chunks) {
            write!(f, "{}{}", chunk.valid().escape_debug(), chunk.invalid().escape_ascii())?;
        }
        f.write_char('"')
    }
}
