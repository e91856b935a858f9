//! Direct tables for the few nodes that most lookups pass through.
//!
//! A name from the number of edges upwards stands for a row, by the index of its head:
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
use crate::trie::indices::{Name, Position, Row, Symbol};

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
    pub target: Name,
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

    /// The row that `node` names, if it names one.
    #[inline(always)]
    pub fn row(&self, node: Name) -> Option<Row> {
        (node.0 >= self.first).then_some(Row(node))
    }

    /// The index of the head of `row` among all heads and entries.
    #[inline(always)]
    fn head(&self, row: Row) -> usize {
        row.0.0 - self.first
    }

    #[inline(always)]
    fn read(&self, source: impl Source, index: usize) -> Entry {
        let fields = source.word(self.at.wrapping_add(index.wrapping_mul(self.entry_bytes)));
        Entry {
            is_final: fields & 1 == 1,
            target: Name((fields >> 1) as usize & self.node_mask),
            keys_before: (fields >> 1 >> (self.node_bits % 64)) as usize & self.count_mask,
        }
    }

    /// The position of the node that `row` stands for.
    #[inline(always)]
    pub fn position(&self, source: impl Source, row: Row) -> Position {
        Position(self.read(source, self.head(row)).target.0)
    }

    /// `symbol` must be one that the row has an entry for.
    #[inline(always)]
    pub fn entry(&self, source: impl Source, row: Row, symbol: Symbol) -> Entry {
        self.read(source, self.head(row).wrapping_add(1 + symbol.0))
    }

    /// How many symbols `row` has entries for.
    pub fn symbols(&self, row: Row, alphabet: &Alphabet) -> usize {
        if self.head(row) < self.wide_len { alphabet.len } else { alphabet.common }
    }

    /// Whether `row` truly names a head. Rows of one length lie together, the wide ones first.
    pub fn is_head(&self, row: Row, alphabet: &Alphabet) -> bool {
        let index = self.head(row);
        match index.checked_sub(self.wide_len) {
            None => index.checked_rem(alphabet.len + 1) == Some(0),
            Some(narrow) => index < self.len && narrow.checked_rem(alphabet.common + 1) == Some(0),
        }
    }
}
