//! A prefix code that gives frequent symbols fewer bits, and is decoded with one small table.
//!
//! The first few bits of a code pick a *cell*. The cell gives the length of the whole code and the
//! first of its symbols. Any further bits of the code count on from that symbol. Each symbol has an
//! *entry*, a number that says what the symbol stands for.
//!
//! ```text
//! cell, 32 bits:  [length of the code - 1: 5 | next context: 5 | first symbol: 22]
//! ```
//!
//! A code may have several *contexts*, each with its own cells over the same symbols. The cell also
//! names the context of the next code, so passing over codes reads nothing but cells.
//!
//! Reading is `const`, because [`MultiValue::len`](crate::MultiValue::len) is.

use crate::bytes::container::Fields;
use crate::bytes::source::low_bits;
use crate::format::coded::{CONTEXT_BITS, LENGTH_BITS, MAX_PEEK_BITS, MAX_SYMBOLS};

/// The bits of `blob` from bit `bit` on, of which 57 are good. They are zero near the blob's end.
#[cfg_attr(favour_speed, inline(always))]
pub(crate) const fn bits_at(blob: &[u8], bit: usize) -> u64 {
    if let Some((_, rest)) = blob.split_at_checked(bit / 8) {
        if let Some(word) = rest.first_chunk() {
            return u64::from_le_bytes(*word) >> (bit % 8);
        }
    }
    0
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PrefixCode {
    /// How many bits pick a cell.
    peek_bits: usize,
    /// Where the cells of context 0 would start, if it had any.
    cells_at: usize,
    pub symbols: usize,
    entry_bits: usize,
    entries_bit: usize,
}

/// A code that has been read.
#[derive(Clone, Copy)]
pub(crate) struct Code {
    pub symbol: usize,
    /// The position of the bit after it.
    pub end: usize,
    /// The context of the next code. Contexts count from 1, and 0 means that no code follows.
    pub next_context: usize,
}

impl PrefixCode {
    pub const fn parse(fields: &mut Fields<'_>) -> Self {
        let peek_bits = fields.up_to(MAX_PEEK_BITS);
        let contexts = fields.up_to((1 << CONTEXT_BITS) - 1);
        let cells_at = fields.table(contexts << peek_bits, 32).wrapping_sub(4 << peek_bits);
        let symbols = fields.up_to(MAX_SYMBOLS);
        let entry_bits = fields.up_to(56);
        let entries_bit = 8 * fields.table(symbols, entry_bits);
        Self { peek_bits, cells_at, symbols, entry_bits, entries_bit }
    }

    /// Reads the code at bit `bit` of `blob`. Even in a damaged blob it takes one bit at least.
    #[cfg_attr(favour_speed, inline(always))]
    pub const fn read(&self, blob: &[u8], bit: usize, context: usize) -> Code {
        let bits = bits_at(blob, bit);
        let index = context << self.peek_bits | low_bits(bits, self.peek_bits) as usize;
        let cell = bits_at(blob, self.cells_at.wrapping_add(4 * index).wrapping_mul(8)) as u32;
        let len = cell as usize % (1 << LENGTH_BITS) + 1;
        let first = (cell >> (LENGTH_BITS + CONTEXT_BITS)) as usize;
        Code {
            symbol: first.wrapping_add((low_bits(bits, len) >> self.peek_bits) as usize),
            end: bit.wrapping_add(len),
            next_context: (cell >> LENGTH_BITS) as usize % (1 << CONTEXT_BITS),
        }
    }

    #[cfg_attr(favour_speed, inline(always))]
    pub const fn entry(&self, blob: &[u8], symbol: usize) -> u64 {
        let bit = self.entries_bit.wrapping_add(symbol.wrapping_mul(self.entry_bits));
        low_bits(bits_at(blob, bit), self.entry_bits)
    }
}
