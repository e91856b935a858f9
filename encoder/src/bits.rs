//! Bit strings, tables of one width, and rank/select directories.

use crate::container::Section;
use crate::error::Result;
use crate::scratch::Spool;
use bitvec::{field::BitField, order::Lsb0, vec::BitVec};
use frostrie::format::{RANK_SPAN, TRAILER_BYTES, bit_width};

/// A bit string that grows at its end.
#[derive(Default)]
pub(crate) struct Bits {
    /// Zeroed in large steps, which is much faster than growing it field by field.
    room: BitVec<u8, Lsb0>,
    len: usize,
    /// The bits that have been moved to a spool.
    spilled: usize,
}

impl Bits {
    pub fn of(values: impl IntoIterator<Item = u64>, width: usize) -> Self {
        let mut bits = Self::default();
        values.into_iter().for_each(|value| bits.push(value, width));
        bits
    }

    #[inline]
    pub fn push(&mut self, value: u64, width: usize) {
        let start = self.len;
        self.skip(width);
        if value != 0 {
            self.room[start..self.len].store_le(value);
        }
    }

    #[inline]
    pub fn push_bit(&mut self, bit: bool) {
        self.skip(1);
        self.room.set(self.len - 1, bit);
    }

    /// Adds `count` zeros.
    #[inline]
    pub fn skip(&mut self, count: usize) {
        self.len += count;
        if self.len > self.room.len() {
            self.room.resize(self.len.next_multiple_of(1 << 15), false);
        }
    }

    pub fn len(&self) -> usize {
        self.spilled + self.len
    }

    pub fn bytes(&self) -> &[u8] {
        &self.room.as_raw_slice()[..self.len.div_ceil(8)]
    }

    /// Moves the whole bytes to `spool` if there are many.
    #[inline]
    pub fn spill(&mut self, spool: &mut Spool) -> Result<()> {
        if self.len >= 1 << 18 {
            let (whole, rest) = (self.len / 8, self.len % 8);
            spool.write(&self.bytes()[..whole])?;
            let last = self.bytes().get(whole).copied().unwrap_or(0);
            *self = Self { spilled: self.spilled + 8 * whole, ..Self::default() };
            self.push(last.into(), rest);
        }
        Ok(())
    }
}

impl Section {
    /// Writes a width, and `values` in that width.
    pub fn packed(&mut self, values: &[u64]) -> &mut Self {
        let width = bit_width(values.iter().copied().max().unwrap_or(0));
        self.sizes([width]).bits(&Bits::of(values.iter().copied(), width))
    }
}

/// The rank/select directory of the bits pushed so far.
#[derive(Default)]
pub(crate) struct Directory {
    ranks: Vec<u64>,
    /// For zeros and for ones: how many there are, and the spans of the sampled ones.
    counts: [usize; 2],
    samples: [Vec<u64>; 2],
}

impl Directory {
    #[inline]
    pub fn push(&mut self, bit: bool) {
        let (position, bit) = (self.counts[0] + self.counts[1], usize::from(bit));
        if position.is_multiple_of(RANK_SPAN) {
            self.ranks.push(self.counts[1] as u64);
        }
        if self.counts[bit].is_multiple_of(RANK_SPAN) {
            self.samples[bit].push((position / RANK_SPAN) as u64);
        }
        self.counts[bit] += 1;
    }

    pub fn write(&self, section: &mut Section) {
        section.sizes([self.counts[1]]).packed(&self.ranks);
        section.packed(&self.samples[0]).packed(&self.samples[1]);
    }
}

/// The bytes of a [`frostrie::BitVector`] that holds `bits`.
pub fn bit_vector(bits: impl IntoIterator<Item = bool>) -> Vec<u8> {
    let (mut string, mut directory) = (Bits::default(), Directory::default());
    for bit in bits {
        string.push_bit(bit);
        directory.push(bit);
    }
    let mut section = Section::default();
    directory.write(section.sizes([string.len()]).bits(&string));
    section.table(&[0; TRAILER_BYTES]);
    section.bytes
}
