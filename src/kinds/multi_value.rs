//! One value of a multimap, in the parts that an edit gives.

use crate::format::constants::utf8_len;
use crate::tables::edits::Edit;
use core::fmt::{self, Write};

/// A value of a [`MultiMap`](crate::MultiMap). It borrows from the key and from the blob.
///
/// Compare it with `==` to text or bytes, print it, or copy it with `to_string` or
/// [`to_vec`](Self::to_vec). As text it has U+FFFD for any bytes that are not UTF-8.
#[derive(Clone, Copy)]
pub struct MultiValue<'a> {
    first: [u8; 4],
    first_len: usize,
    stem: &'a [u8],
    tail: &'a [u8],
}

impl<'a> MultiValue<'a> {
    pub(super) fn whole(bytes: &'a [u8]) -> Self {
        Self { first: [0; 4], first_len: 0, stem: &[], tail: bytes }
    }

    pub(super) fn edited(key: &'a [u8], edit: &Edit, blob: &'a [u8]) -> Self {
        let stem = key.get(edit.skip..key.len().saturating_sub(edit.cut)).unwrap_or_default();
        let tail = blob.get(edit.tail_at..edit.tail_at.wrapping_add(edit.tail_len));
        let value = Self { first: [0; 4], first_len: 0, stem, tail: tail.unwrap_or_default() };
        if edit.shift == 0 { value } else { value.shifted(edit.shift).unwrap_or(value) }
    }

    fn shifted(mut self, shift: i32) -> Option<Self> {
        let (first, stem) = self.stem.split_at_checked(utf8_len(*self.stem.first()?))?;
        let first = u32::from(str::from_utf8(first).ok()?.chars().next()?);
        let first = char::from_u32(first.wrapping_add_signed(shift))?;
        (self.first_len, self.stem) = (first.encode_utf8(&mut self.first).len(), stem);
        Some(self)
    }

    /// The bytes, in pieces to be joined. Any piece may be empty. If the value is UTF-8, each is.
    pub fn parts(&self) -> impl Iterator<Item = &[u8]> {
        [self.first.get(..self.first_len).unwrap_or_default(), self.stem, self.tail].into_iter()
    }

    /// The number of bytes.
    pub const fn len(&self) -> usize {
        self.first_len + self.stem.len() + self.tail.len()
    }

    /// Whether it has no bytes.
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The bytes, borrowed from the blob if they lie whole in it, and otherwise joined.
    #[cfg(feature = "alloc")]
    pub fn joined(&self) -> alloc::borrow::Cow<'a, [u8]> {
        if self.len() == self.tail.len() { self.tail.into() } else { self.to_vec().into() }
    }

    /// The bytes, joined.
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self) -> alloc::vec::Vec<u8> {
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
