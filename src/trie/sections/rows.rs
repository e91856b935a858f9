//! Direct tables for the few nodes that most lookups pass through.
//!
//! A node number from the count of edges upwards names a row, by the index of its head:
//!
//! ```text
//! head:   [0     | position of the node]
//! entry:  [final | target | keys before]     one a common symbol; in a wide row, one a symbol
//! ```
//!
//! Rows repeat what the edges say, so only lookups read them.

use super::alphabet::Alphabet;
use crate::bytes::container::Fields;
use crate::bytes::source::{Source, below};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rows {
    /// The name of the first row: the number of edges.
    first: usize,
    /// The heads and entries of all rows, and of the wide ones.
    pub len: usize,
    wide_len: usize,
    entry_bytes: usize,
    node_bits: usize,
    node_mask: usize,
    count_mask: usize,
    at: usize,
}

/// What a row says about one symbol. An absent one leads to the leaf and is not final.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Entry {
    pub is_final: bool,
    pub target: usize,
    pub keys_before: usize,
}

impl Rows {
    pub const fn parse(fields: &mut Fields<'_>, first: usize, node_bits: usize) -> Self {
        let len = fields.or_zero(1 << node_bits);
        let (wide_len, count_bits) = (fields.or_zero(len), fields.or_zero(32));
        let entry_bytes = (1 + node_bits + count_bits).div_ceil(8);
        let at = fields.table(len, 8 * entry_bytes);
        let (node_mask, count_mask) = (below(node_bits) as usize, below(count_bits) as usize);
        Self { first, len, wide_len, entry_bytes, node_bits, node_mask, count_mask, at }
    }

    pub fn is_row(&self, name: usize) -> bool {
        name >= self.first
    }

    /// The head of `row` for `index` 0, and then the entry of each symbol.
    #[inline(always)]
    pub fn slot(&self, source: impl Source, row: usize, index: usize) -> Entry {
        let index = (row - self.first).wrapping_add(index);
        let word = source.word(self.at.wrapping_add(index.wrapping_mul(self.entry_bytes)));
        Entry {
            is_final: word & 1 == 1,
            target: (word >> 1) as usize & self.node_mask,
            keys_before: (word >> 1 >> (self.node_bits % 64)) as usize & self.count_mask,
        }
    }

    /// How many symbols `row` has entries for.
    pub fn symbols(&self, row: usize, alphabet: &Alphabet) -> usize {
        if row - self.first < self.wide_len { alphabet.len } else { alphabet.common }
    }

    /// Whether a row starts at `name`. Rows of one length lie together, the wide ones first.
    pub fn is_head(&self, name: usize, alphabet: &Alphabet) -> bool {
        let index = name - self.first;
        match index.checked_sub(self.wide_len) {
            None => index.is_multiple_of(alphabet.len + 1),
            Some(narrow) => index < self.len && narrow.is_multiple_of(alphabet.common + 1),
        }
    }
}
