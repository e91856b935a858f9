//! A multimap's values, as edits of their keys.
//!
//! Each final edge picks a list of edits. Keys that end alike and have the same list therefore
//! still share their edges, and a search sees only keys.
//!
//! ```text
//! choices:  for the empty key and then each final edge, the first edit of its list
//! shapes:   for each edit  [is last | length of the tail | cut + 1 | skip | shift]
//! tails:    for each edit, where its tail starts in the pool, less its index times a stride
//! ```
//!
//! A value is the key without `skip` bytes at its start and `cut` at its end, with `shift` added
//! to the first character, and then the tail. If the field `cut + 1` is 0, it is the tail alone.

use crate::bits::directory::Directory;
use crate::bits::ints::Ints;
use crate::bytes::container::Container;
use crate::bytes::source::{Source, low_bits};
use crate::format::constants::{MAX_KEY_LEN, bit_width, tag};
use crate::format::error::{Error, attempt, ensure};
use crate::trie::indices::{LEAF, Position};
use crate::trie::layout::Layout;
use crate::trie::steps::view::Trie;

#[derive(Clone, Copy, Debug)]
pub struct Edits {
    pub(crate) pairs: u64,
    pub(crate) are_text: bool,
    finals: Directory,
    choices: Ints,
    pub(crate) len: usize,
    /// The bits of a shape's three middle fields.
    widths: [usize; 3],
    stride: usize,
    shapes: Ints,
    tails: Ints,
    pool_at: usize,
    pool_len: usize,
}

pub struct Edit {
    pub(crate) is_last: bool,
    /// Where the tail lies in the blob.
    pub(crate) tail_at: usize,
    pub(crate) tail_len: usize,
    pub(crate) stem: Stem,
}

/// The part of its key that a value starts with.
#[derive(Clone, Copy)]
pub(crate) struct Stem {
    /// The bytes left out at the key's start and at its end. They may be more than the key has.
    pub skip: usize,
    pub cut: usize,
    /// At most this many of the remaining bytes are taken.
    pub max_len: usize,
    /// Twice what is added to the first character, or one less than twice what is subtracted.
    pub shift: u32,
}

impl Edits {
    pub(crate) const fn parse(container: &Container<'_>, layout: &Layout) -> Result<Self, Error> {
        const MAX_WIDTH: usize = bit_width(MAX_KEY_LEN as u64);
        let (mut choices, mut edits) =
            (container.section(tag::CHOICES), container.section(tag::EDITS));
        let (pairs, are_text) = (choices.number(), choices.up_to(1) == 1);
        let finals = Directory::parse(&mut choices, layout.finals_at, layout.edges());
        // A table of equal edits takes no room, and a key has only one of those.
        let len = edits.up_to(edits.remaining().saturating_mul(8));
        let table = Self {
            pairs,
            are_text,
            finals,
            choices: Ints::parse(&mut choices, finals.ones + 1),
            len,
            widths: [edits.up_to(MAX_WIDTH), edits.up_to(MAX_WIDTH), edits.up_to(MAX_WIDTH)],
            stride: edits.up_to(MAX_KEY_LEN),
            shapes: Ints::parse(&mut edits, len),
            tails: Ints::parse(&mut edits, len),
            pool_len: edits.remaining(),
            pool_at: edits.table(edits.remaining(), 8),
        };
        attempt!(choices.finish("choices"));
        attempt!(edits.finish("edits"));
        Ok(table)
    }

    /// The first edit of the keys that end with the edge at `position`.
    #[inline(always)]
    pub(crate) fn first(&self, source: impl Source, position: Position) -> usize {
        self.choices.get(source, self.finals.rank(source, position.0 + 1)) as usize
    }

    #[inline(always)]
    pub(crate) fn get(&self, source: impl Source, index: usize) -> Edit {
        let (shape, tail) = (self.shapes.get(source, index), self.tails.get(source, index));
        let mut rest = shape >> 1;
        let mut field = |width: usize| {
            let bits = low_bits(rest, width) as usize;
            rest >>= width % 64;
            bits
        };
        let [tail_len, cut, skip] = self.widths;
        let (tail_len, cut, skip) = (field(tail_len), field(cut).wrapping_sub(1), field(skip));
        Edit {
            is_last: shape & 1 == 1,
            tail_at: self
                .pool_at
                .wrapping_add(tail as usize)
                .wrapping_add(index.wrapping_mul(self.stride)),
            tail_len,
            stem: Stem { skip, cut, max_len: usize::MAX, shift: rest as u32 },
        }
    }

    /// Checks that each final edge picks a whole list and, with a heap, the number of pairs.
    pub(crate) fn verify(&self, trie: &Trie<'_, impl Source>) -> Result<(), Error> {
        let (source, layout) = (trie.source, trie.layout);
        let is_sound =
            self.finals.is_sound(source) && self.choices.is_sound(source, self.finals.ones + 1);
        ensure(is_sound && !trie.is_final(LEAF), "choices")?;
        ensure(
            self.shapes.is_sound(source, self.len) && self.tails.is_sound(source, self.len),
            "edits",
        )?;
        let has_tail = |index| {
            let start =
                self.tails.get(source, index).saturating_add(index as u64 * self.stride as u64);
            start.saturating_add(self.get(source, index).tail_len as u64) <= self.pool_len as u64
        };
        let starts_list = |index: usize| index == 0 || self.get(source, index - 1).is_last;
        ensure((0..self.len).all(has_tail) && starts_list(self.len), "edits")?;
        let has_list = |position| {
            let first = self.first(source, position);
            first < self.len && starts_list(first)
        };
        let mut finals =
            (1..layout.edges()).map(Position).filter(|&position| trie.is_final(position));
        ensure(finals.all(has_list) && (!layout.has_empty_key || has_list(LEAF)), "choices")?;
        #[cfg(feature = "alloc")]
        {
            let ends = (0..self.len).filter(|&index| self.get(source, index).is_last);
            let ends = alloc::vec::Vec::from_iter(ends);
            let values = |position| {
                let first = self.first(source, position);
                let last = ends.get(ends.partition_point(|&last| last < first));
                last.map_or(0, |last| (last + 1 - first) as u64)
            };
            let of_empty_key = if layout.has_empty_key { values(LEAF) } else { 0 };
            ensure(
                trie.verify_totals(&values)?.saturating_add(of_empty_key) == self.pairs,
                "number of pairs",
            )?;
        }
        Ok(())
    }
}
