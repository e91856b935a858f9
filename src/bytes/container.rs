//! The container around every kind of blob.
//!
//! ```text
//! magic(4) version(1) kind(1) count(1) | count × [tag(1) length(varint)] | sections | CRC-64(8)
//! ```
//!
//! Parsing is `const`, so that a blob in a `static` is opened by the compiler.

use super::base64::sextet;
use crate::format::checksum::Checksum;
use crate::format::constants::{MAGIC, TRAILER_BYTES, VERSION};
use crate::format::error::{Error, attempt, ensure};
use crate::format::kind::Kind;
use crate::tuning::FAVOURS_SPEED;

const VERSION_AT: usize = 4;
const KIND_AT: usize = 5;
const COUNT_AT: usize = 6;
const TABLE_AT: usize = 7;

/// A blob's bytes, or its base64 text, for the byte-at-a-time reads of opening.
#[derive(Clone, Copy)]
pub struct Raw<'a> {
    data: &'a [u8],
    is_text: bool,
}

impl<'a> Raw<'a> {
    pub(crate) const fn bytes(data: &'a [u8]) -> Self {
        Self { data, is_text: false }
    }

    /// Allows what editors and other encoders add: two `=` and a line end.
    pub(crate) const fn text(mut data: &'a [u8]) -> Self {
        let mut spare = 4;
        while let (1.., [rest @ .., b'=' | b'\r' | b'\n']) = (spare, data) {
            (data, spare) = (rest, spare - 1);
        }
        Self { data, is_text: true }
    }

    pub(crate) const fn len(self) -> usize {
        let len = self.data.len();
        if self.is_text { len - len.div_ceil(4) } else { len }
    }

    /// The bytes themselves; none if they exist only as text.
    pub(crate) fn in_place(self) -> &'a [u8] {
        if self.is_text { &[] } else { self.data }
    }

    #[allow(clippy::indexing_slicing, reason = "`len` bounds `at`")]
    const fn byte(self, at: usize) -> u8 {
        if at >= self.len() {
            return 0;
        } else if !self.is_text {
            return self.data[at];
        }
        let first = at + at / 3;
        match (sextet(self.data[first]), sextet(self.data[first + 1])) {
            (Some(high), Some(low)) => {
                (((high as u16) << 6 | low as u16) >> (4 - at % 3 * 2)) as u8
            }
            _ => 0,
        }
    }

    /// Holds the trailer against the bytes before it.
    pub(crate) fn verify_checksum(self) -> Result<(), Error> {
        let end = self.len().saturating_sub(TRAILER_BYTES);
        let mut checksum = Checksum::default();
        match self.in_place().get(..end) {
            Some(body) => checksum.update(body),
            None => (0..end).for_each(|at| checksum.update(&[self.byte(at)])),
        }
        let trailer = u64::from_le_bytes(core::array::from_fn(|index| self.byte(end + index)));
        ensure(self.is_canonical() && checksum.0 == trailer, "checksum")
    }

    /// Whether text has only characters of the alphabet, and no stray bits at its end.
    fn is_canonical(self) -> bool {
        let stray_bits = self.data.len() % 4 * 6 % 8;
        let last = self.data.last().and_then(|&char| sextet(char));
        !self.is_text
            || self.data.iter().all(|&char| sextet(char).is_some())
                && stray_bits < 6
                && last.is_some_and(|bits| bits.trailing_zeros() as usize >= stray_bits)
    }
}

/// Reads one section from its start: LEB128 parameters, and tables whose size they give.
/// A read that fails gives zero and is remembered, so one check at the end covers all.
#[derive(Clone, Copy)]
pub(crate) struct Fields<'a> {
    raw: Raw<'a>,
    at: usize,
    end: usize,
    sound: bool,
}

impl<'a> Fields<'a> {
    pub const fn new(raw: Raw<'a>, at: usize, end: usize) -> Self {
        Self { raw, at, end, sound: true }
    }

    pub const fn is_empty(&self) -> bool {
        self.at >= self.end
    }

    pub const fn remaining(&self) -> usize {
        self.end.saturating_sub(self.at)
    }

    pub const fn require(&mut self, holds: bool) {
        self.sound &= holds;
    }

    pub const fn number(&mut self) -> u64 {
        let (mut value, mut shift) = (0, 0);
        while shift < u64::BITS && !self.is_empty() {
            let byte = self.raw.byte(self.at);
            self.at += 1;
            value |= ((byte & 0x7F) as u64) << shift;
            if byte < 0x80 {
                return value;
            }
            shift += 7;
        }
        self.sound = false;
        0
    }

    /// A number no greater than `max`.
    #[inline(never)]
    pub const fn up_to(&mut self, max: usize) -> usize {
        let value = self.number();
        self.require(value <= max as u64);
        if self.sound { value as usize } else { 0 }
    }

    /// [`up_to`](Self::up_to), but zero at the section's end, and so in one that is absent.
    #[inline(never)]
    pub const fn or_zero(&mut self, max: usize) -> usize {
        if self.is_empty() { 0 } else { self.up_to(max) }
    }

    /// Passes over `count` fields of `width` bits, rounded up to bytes, and gives their offset.
    #[inline(never)]
    pub const fn table(&mut self, count: usize, width: usize) -> usize {
        let start = self.at;
        match count.checked_mul(width) {
            Some(bits) if bits.div_ceil(8) <= self.remaining() => self.at += bits.div_ceil(8),
            _ => self.sound = false,
        }
        start
    }

    /// Checks that every read succeeded and that nothing is left over.
    pub const fn finish(&self, part: &'static str) -> Result<(), Error> {
        ensure(self.sound && self.is_empty(), part)
    }
}

/// A blob whose header has been checked.
#[derive(Clone, Copy)]
pub(crate) struct Container<'a> {
    pub raw: Raw<'a>,
    pub kind: Kind,
    body_at: usize,
}

/// A pass over the table of sections.
pub(crate) struct Table<'a> {
    fields: Fields<'a>,
    left: u8,
    next_at: usize,
}

impl<'a> Table<'a> {
    const fn new(raw: Raw<'a>, body_at: usize) -> Self {
        let fields = Fields::new(raw, TABLE_AT, raw.len());
        Self { fields, left: raw.byte(COUNT_AT), next_at: body_at }
    }

    pub const fn next(&mut self) -> Option<(u8, Fields<'a>)> {
        if self.left == 0 {
            return None;
        }
        self.left -= 1;
        let tag = self.fields.raw.byte(self.fields.table(1, 8));
        let start = self.next_at;
        self.next_at = start.saturating_add(self.fields.up_to(usize::MAX));
        Some((tag, Fields::new(self.fields.raw, start, self.next_at)))
    }
}

impl<'a> Container<'a> {
    pub const fn open(raw: Raw<'a>) -> Result<Self, Error> {
        let magic = [raw.byte(0), raw.byte(1), raw.byte(2), raw.byte(3)];
        if !matches!(magic, MAGIC) {
            return Err(Error::NotABlob);
        } else if raw.len() < TABLE_AT {
            return Err(Error::Truncated);
        } else if raw.len() > usize::MAX / 8 {
            return Err(Error::TooLarge); // Bits are addressed with `usize`.
        }
        let version = raw.byte(VERSION_AT);
        if version > VERSION {
            return Err(Error::NewerVersion(version));
        }
        attempt!(ensure(version > 0, "version"));
        let Some(kind) = Kind::from_code(raw.byte(KIND_AT)) else {
            return Err(Error::UnknownKind(raw.byte(KIND_AT)));
        };
        let mut table = Table::new(raw, TRAILER_BYTES);
        while table.next().is_some() {}
        let body_at = table.fields.at;
        let len = table.next_at.saturating_add(body_at);
        if len > raw.len() {
            return Err(Error::Truncated);
        }
        attempt!(ensure(table.fields.sound && len == raw.len(), "length"));
        Ok(Self { raw, kind, body_at })
    }

    /// Opens a blob that must be of one of `kinds`, a set of [`Kind::bit`]s.
    pub const fn open_as(raw: Raw<'a>, kinds: u32) -> Result<Self, Error> {
        let container = attempt!(Self::open(raw));
        if container.kind.bit() & kinds == 0 {
            return Err(Error::WrongKind(container.kind));
        }
        Ok(container)
    }

    pub const fn version(&self) -> u8 {
        self.raw.byte(VERSION_AT)
    }

    pub const fn table(&self) -> Table<'a> {
        Table::new(self.raw, self.body_at)
    }

    /// The section with `tag`. One that is absent is empty.
    #[inline(never)]
    pub const fn section(&self, tag: u8) -> Fields<'a> {
        if FAVOURS_SPEED && !self.raw.is_text {
            return self.section_in_place(tag);
        }
        let mut table = self.table();
        while let Some((found, fields)) = table.next() {
            if found == tag {
                return fields;
            }
        }
        Fields::new(self.raw, 0, 0)
    }

    /// The same, several times as quickly, since opening has checked the table. A search from both ends
    /// opens the reversed keys anew each time, and would spend a tenth of its time here.
    const fn section_in_place(&self, tag: u8) -> Fields<'a> {
        let mut table: &[u8] = match self.raw.data.split_at_checked(TABLE_AT) {
            Some((_, table)) => table,
            None => &[],
        };
        let (mut start, mut left) = (self.body_at, self.raw.byte(COUNT_AT));
        while let (1.., [found, rest @ ..]) = (left, table) {
            let (mut end, mut shift) = (start, 0);
            table = rest;
            while let [byte, rest @ ..] = table {
                end = end.wrapping_add(((*byte & 0x7F) as usize).wrapping_shl(shift));
                (table, shift) = (rest, shift + 7);
                if *byte < 0x80 {
                    break;
                }
            }
            if *found == tag {
                return Fields::new(self.raw, start, end);
            }
            (start, left) = (end, left - 1);
        }
        Fields::new(self.raw, 0, 0)
    }
}
