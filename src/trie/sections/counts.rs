//! The counts behind ids: for each edge, the keys through it and the earlier edges of its node.
//!
//! No id needs the count of a node's last edge, so the LOUDS zeros tell which edges have one.
//!
//! ```text
//! head of a block:  [width | offset of the block's fields]
//! fields:           one for each LOUDS zero, in the width of its block
//! ```
//!
//! The counts of a node rise and lie side by side, so one load holds all that a search compares.

use crate::bits::ends::Ends;
use crate::bits::ints::Packed;
use crate::bits::words::ones;
use crate::bytes::container::Fields;
use crate::bytes::source::{Source, below, low_bits};
use crate::format::constants::{BLOCK, COUNT_WIDTH_BITS};
use core::hint::{cold_path, select_unpredictable};

/// The bits of [`Source::window`] that a search relies on.
const WINDOW_BITS: usize = 56;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Counts {
    heads: Packed,
    fields_at: usize,
}

impl Counts {
    pub const fn parse(fields: &mut Fields<'_>, edges: usize) -> Option<Self> {
        if fields.is_empty() {
            return None;
        }
        let (heads, bits) =
            (Packed::parse(fields, edges.div_ceil(BLOCK)), fields.up_to(usize::MAX));
        Some(Self { heads, fields_at: fields.table(bits, 1) })
    }
}

/// How many of the low `len` fields of `word` are at most `limit`, all compared at once.
#[inline(always)]
#[allow(clippy::indexing_slicing, reason = "the width is reduced to its range")]
fn fields_within(word: u64, len: usize, width: usize, limit: u64) -> usize {
    /// For each width, the lowest bit of every field.
    static LOWS: [u64; 32] = {
        let (mut lows, mut index) = ([0; 32], 0);
        while index < 32 * 64 {
            lows[index / 64] |= ((index % 64 % (index / 64 + 1) == 0) as u64) << (index % 64);
            index += 1;
        }
        lows
    };
    let lows = LOWS[(width - 1) % 32];
    let highs = lows << ((width - 1) % 64);
    let limits = limit.min(below(width)).wrapping_mul(lows);
    // With its high bit lent to it, no field borrows from the next.
    let rest_within = (limits | highs).wrapping_sub(word & !highs);
    ones(low_bits((!word & limits | !(word ^ limits) & rest_within) & highs, len * width))
}

impl Counts {
    /// The first bit and the width of the count at `position`, and the LOUDS bits from there to
    /// the end of its block.
    #[inline(always)]
    fn count_at(&self, source: impl Source, louds: &Ends, position: usize) -> (usize, usize, u64) {
        let ends = louds.block(source, position);
        let head = self.heads.get(source, position / BLOCK);
        let width = low_bits(head, COUNT_WIDTH_BITS) as usize + 1;
        let start = (head >> COUNT_WIDTH_BITS) as usize;
        let bit = start.wrapping_add(ones(low_bits(!ends, position)) * width);
        (bit, width, ends >> (position % BLOCK))
    }

    /// The keys through the earlier edges of the same node.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    pub fn keys_before(&self, source: impl Source, louds: &Ends, position: usize) -> usize {
        let (bit, width, ends) = self.count_at(source, louds, position.saturating_sub(1));
        select_unpredictable(ends & 1 == 0, source.field(self.fields_at, bit, width), 0)
    }

    /// The edge that key number `index` of `node` takes, and the keys before that edge.
    #[inline(always)]
    pub fn edge_of_key(
        &self,
        source: impl Source,
        louds: &Ends,
        node: usize,
        index: usize,
    ) -> Option<(usize, usize)> {
        let (mut position, mut before) = (node, 0);
        let (mut bit, mut width, ends) = self.count_at(source, louds, node);
        let mut len = ends.trailing_zeros() as usize;
        if len == 0 {
            return Some((node, 0));
        } else if ends == 0 {
            cold_path(); // The node goes on in later blocks: bisect those first.
            let mut last = louds.last(source, node);
            while position / BLOCK < last / BLOCK {
                let middle = (position / BLOCK + last / BLOCK).div_ceil(2) * BLOCK;
                match self.keys_before(source, louds, middle) {
                    count if count <= index => (position, before) = (middle, count),
                    _ => last = middle - 1,
                }
            }
            ((bit, width, _), len) =
                (self.count_at(source, louds, position), last.checked_sub(position)?);
        }
        let (from, count) = (position, |bit| source.field(self.fields_at, bit, width));
        while len * width > WINDOW_BITS {
            let (half, middle) = (len / 2, bit.wrapping_add(len / 2 * width));
            let is_passed = count(middle) <= index;
            (position, bit) =
                select_unpredictable(is_passed, (position + half, middle), (position, bit));
            len -= half;
        }
        let window = source.window(self.fields_at, bit);
        let passed = fields_within(window, len, width, index as u64);
        let last_passed = count(bit.wrapping_add(passed * width).wrapping_sub(width));
        position += passed;
        Some((position, select_unpredictable(position > from, last_passed, before)))
    }

    /// Whether each block's counts start where those before it end.
    pub fn is_sound(&self, source: impl Source, louds: &Ends) -> bool {
        let mut expected = 0_usize;
        (0..louds.len).step_by(BLOCK).all(|position| {
            let (start, width, ends) = self.count_at(source, louds, position);
            start == core::mem::replace(&mut expected, start.wrapping_add(ones(!ends) * width))
        })
    }
}
