//! Bit strings that grow at their end.

use crate::error::Result;
use crate::scratch::Spool;
use bitvec::{field::BitField, order::Lsb0, vec::BitVec};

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
        // A field that lies within eight bytes can be added to them at once.
        match self.room.as_raw_mut_slice()[start / 8..].first_chunk_mut() {
            Some(bytes) if width <= 56 => {
                let field = value & ((1 << width) - 1);
                *bytes = (u64::from_le_bytes(*bytes) | field << (start % 8)).to_le_bytes();
            }
            _ if value != 0 => self.room[start..self.len].store_le(value),
            _ => {}
        }
    }

    #[inline]
    pub fn push_bit(&mut self, bit: bool) {
        self.push(bit.into(), 1);
    }

    /// Adds `count` zeros.
    #[inline]
    pub fn skip(&mut self, count: usize) {
        self.len += count;
        if self.len > self.room.len() {
            self.grow();
        }
    }

    #[cold]
    fn grow(&mut self) {
        let step = self.len.next_power_of_two().clamp(1 << 9, 1 << 15);
        self.room.resize(self.len.next_multiple_of(step), false);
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
