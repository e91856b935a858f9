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

use super::{LEAF, Trie};
use crate::bits::low_bits;
use crate::container::Fields;
use crate::error::{Error, ensure};
use crate::source::Source;

#[derive(Clone, Copy, Debug)]
pub(super) struct Rows {
    /// The heads and entries of all rows, and of the wide ones.
    pub len: usize,
    wide_len: usize,
    entry_bytes: usize,
    count_bits: usize,
    at: usize,
}

impl Rows {
    pub const fn parse(fields: &mut Fields<'_>, node_bits: usize) -> Self {
        if fields.is_empty() {
            return Self { len: 0, wide_len: 0, entry_bytes: 0, count_bits: 0, at: 0 };
        }
        let len = fields.up_to(1 << node_bits);
        let (wide_len, count_bits) = (fields.up_to(len), fields.up_to(32));
        let entry_bytes = (1 + node_bits + count_bits).div_ceil(8);
        Self { len, wide_len, entry_bytes, count_bits, at: fields.table(len, 8 * entry_bytes) }
    }
}

/// What a row says about one symbol. An absent one leads to the leaf and is not final.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Entry {
    pub is_final: bool,
    pub target: usize,
    pub keys_before: usize,
}

impl<S: Source> Trie<'_, S> {
    #[inline(always)]
    pub(super) fn is_row(&self, node: usize) -> bool {
        node >= self.layout.edges()
    }

    #[inline(always)]
    fn slot_of_row(&self, row: usize, index: usize) -> Entry {
        let (rows, node_bits) = (&self.layout.rows, self.layout.node_bits);
        let index = (row - self.layout.edges()).wrapping_add(index);
        let word = self.source.word(rows.at.wrapping_add(index.wrapping_mul(rows.entry_bytes)));
        Entry {
            is_final: word & 1 == 1,
            target: low_bits(word >> 1, node_bits) as usize,
            keys_before: low_bits(word >> 1 >> node_bits, rows.count_bits) as usize,
        }
    }

    /// The position of `node`'s first edge, whether it is named by that or by a row.
    #[inline(always)]
    pub(super) fn position_of(&self, node: usize) -> usize {
        if self.is_row(node) { self.slot_of_row(node, 0).target } else { node }
    }

    /// How many symbols `row` has entries for.
    #[inline(always)]
    pub(super) fn row_len(&self, row: usize) -> usize {
        let alphabet = &self.layout.alphabet;
        if row - self.layout.edges() < self.layout.rows.wide_len {
            alphabet.len
        } else {
            alphabet.common
        }
    }

    /// The entry for `symbol`, unless the row leaves it to the edges: it is too rare, or its edge
    /// has a run.
    #[inline(always)]
    pub(super) fn row_entry(&self, row: usize, symbol: usize) -> Option<Entry> {
        if symbol >= self.layout.alphabet.common && symbol >= self.row_len(row) {
            return None;
        }
        let entry = self.slot_of_row(row, 1 + symbol);
        let has_run = self.form.has_runs && entry.target == row;
        (!has_run).then_some(entry)
    }

    /// Whether a row starts at `name`. Rows of one length lie together, the wide ones first.
    pub(super) fn is_row_head(&self, name: usize) -> bool {
        let (rows, alphabet) = (&self.layout.rows, &self.layout.alphabet);
        let index = name - self.layout.edges();
        match index.checked_sub(rows.wide_len) {
            None => index.is_multiple_of(alphabet.len + 1),
            Some(narrow) => index < rows.len && narrow.is_multiple_of(alphabet.common + 1),
        }
    }

    /// Checks that each row says what the edges of its node do.
    pub(super) fn verify_rows(&self) -> Result<(), Error> {
        const ABSENT: Entry = Entry { is_final: false, target: LEAF, keys_before: 0 };
        let (mut row, end) = (self.layout.edges(), self.layout.edges() + self.layout.rows.len);
        let mut edges_left = self.layout.edges();
        while row < end {
            let (node, len) = (self.position_of(row), self.row_len(row));
            ensure(row + len < end, "rows")?;
            let mut present =
                (0..len).filter(|&at| self.slot_of_row(row, 1 + at) != ABSENT).count();
            for edge in (node..=self.last_edge(node)).filter_map(|position| self.edge(position)) {
                edges_left = edges_left.checked_sub(1).ok_or(Error::Damaged("rows"))?;
                if self.symbol(edge) < len {
                    let expected = Entry {
                        is_final: self.is_final(edge.position),
                        target: if self.has_run(edge) { row } else { self.follow(edge) },
                        keys_before: self.keys_before(edge.position),
                    };
                    ensure(self.slot_of_row(row, 1 + self.symbol(edge)) == expected, "rows")?;
                    present = present.wrapping_sub(1);
                }
            }
            ensure(present == 0, "rows")?;
            row += len + 1;
        }
        Ok(())
    }
}
