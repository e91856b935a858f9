//! The counts behind ids: for each edge, the keys through it and the earlier edges of its node.
//!
//! No id needs the count of a node's last edge. And in a *sparse* table each link of tier 1 carries
//! exactly one key, so its count follows from the one before, unless it starts a block.
//!
//! ```text
//! head of a block:  [width | offset of the block's fields]
//! fields:           one for each other edge, in the width of its block
//! ```
//!
//! The counts of a node rise and lie side by side, so one load holds all that a search compares.

use crate::bits::words::{ones, select};
use crate::bytes::container::Fields;
use crate::bytes::source::{Source, below, low_bits};
use crate::format::constants::{BLOCK, COUNT_WIDTH_BITS};
use crate::tuning::Cpu;
use crate::tuning::hints::select_unpredictable;

/// The bits of [`Source::window`] that a search relies on.
const WINDOW_BITS: usize = 56;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Counts {
    head_bits: usize,
    heads_at: usize,
    fields_at: usize,
    /// The slots in which a link of tier 1 has no field.
    sparse: u64,
}

/// A count that is still to be read: a field, and the single keys after it.
#[derive(Clone, Copy, Default)]
pub(crate) struct CountField {
    bit: usize,
    width: u32,
    singles: u32,
}

/// Of one block: the last edges of nodes, and the edges that have a field.
#[derive(Clone, Copy)]
pub(crate) struct Slots {
    pub ends: u64,
    fields: u64,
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
    pub const fn parse(fields: &mut Fields<'_>, edges: usize) -> Option<Self> {
        if fields.is_empty() {
            return None;
        }
        let head_bits = fields.up_to(WINDOW_BITS);
        let (heads_at, bits) =
            (fields.table(edges.div_ceil(BLOCK), head_bits), fields.up_to(usize::MAX));
        let fields_at = fields.table(bits, 1);
        Some(Self {
            head_bits,
            heads_at,
            fields_at,
            sparse: if fields.or_zero(1) == 1 { !1 } else { 0 },
        })
    }

    /// For a block with the LOUDS bits `ends`, and links of tier 1 in `first_tier`.
    #[inline(always)]
    pub fn slots(&self, ends: u64, first_tier: u64) -> Slots {
        Slots { ends, fields: !(ends | first_tier & self.sparse) }
    }

    /// Where the fields of the block that holds `position` start, and their width.
    #[inline(always)]
    fn head(&self, source: impl Source, position: usize) -> (usize, usize) {
        let head = low_bits(
            source.window(self.heads_at, (position / BLOCK).wrapping_mul(self.head_bits)),
            self.head_bits,
        );
        ((head >> COUNT_WIDTH_BITS) as usize, low_bits(head, COUNT_WIDTH_BITS) as usize + 1)
    }

    /// Starts to load the counts of the block that holds `position`.
    #[inline(always)]
    pub fn prefetch(&self, source: impl Source, position: usize) {
        source.prefetch(self.fields_at.wrapping_add(self.head(source, position).0 / 8));
    }

    /// Starts to load the keys through the edge at `position` and the earlier edges of its node,
    /// which are 0 if it is the last.
    #[inline(always)]
    pub fn locate(&self, source: impl Source, slots: Slots, position: usize) -> CountField {
        let (ends, fields) =
            (slots.ends << (!position % BLOCK), slots.fields << (!position % BLOCK));
        let (start, width) = self.head(source, position);
        let bit = start.wrapping_add(ones(fields) * width).wrapping_sub(width);
        source.prefetch(self.fields_at.wrapping_add(bit / 8));
        // Slot 0 ends a node or has a field, so the single keys since either are all in this block.
        let width = select_unpredictable(fields > ends, width as u32, 0);
        CountField { bit, width, singles: (ends | fields).leading_zeros() }
    }

    #[inline(always)]
    pub fn read(&self, source: impl Source, field: CountField) -> usize {
        source
            .field(self.fields_at, field.bit, field.width as usize)
            .wrapping_add(field.singles as usize)
    }

    /// Of the edges from `position` to `position + more`, which are in one block and one node and
    /// come after `before` keys: the one that key number `index` takes, and the keys before it.
    #[inline(always)]
    pub fn edge_of_key(
        &self,
        (source, cpu, slots): (impl Source, Cpu, Slots),
        (position, more, before): (usize, usize, usize),
        index: usize,
    ) -> (usize, usize) {
        let fields = low_bits(slots.fields >> (position % BLOCK), more);
        let (start, width) = self.head(source, position);
        let start = start.wrapping_add(ones(low_bits(slots.fields, position)) * width);
        let bit = |field: usize| start.wrapping_add(field.wrapping_mul(width));
        let count = |field| source.field(self.fields_at, bit(field), width);
        let (mut passed, mut len) = (0, ones(fields));
        while len * width > WINDOW_BITS {
            let middle = passed + len / 2;
            passed = select_unpredictable(count(middle) <= index, middle, passed);
            len -= len / 2;
        }
        passed +=
            fields_within(source.window(self.fields_at, bit(passed)), len, width, index as u64);
        let before = select_unpredictable(passed > 0, count(passed.wrapping_sub(1)), before);
        // The edge after the last field passed, and then the single keys up to the next field.
        let next = select(cpu, fields << 1 | 1, passed);
        let singles = ((fields | 1 << (more % BLOCK)) >> (next % BLOCK)).trailing_zeros() as usize;
        let singles = singles.min(index.wrapping_sub(before));
        (position + next + singles, before.wrapping_add(singles))
    }

    /// Where the fields of the block at `position` start, and where they end.
    pub fn span(&self, source: impl Source, slots: Slots, position: usize) -> (usize, usize) {
        let (start, width) = self.head(source, position);
        (start, start.wrapping_add(ones(slots.fields) * width))
    }
}
