//! Where each of many groups starts and ends, in constant time however large a group is.
//!
//! A block has the ends of 64 groups, counted from the start of its first, in Elias-Fano form:
//!
//! ```text
//! lows:   the low bits of each end; none if the block has under 128 members
//! highs:  for each group, a zero for each step by which the rest of its end rises, and then a one
//! ```
//!
//! With no low bits that is a LOUDS string. With them it still fits in three words.

use super::ints::Packed;
use super::words::{ones, select};
use crate::bytes::container::Fields;
use crate::bytes::source::Source;
use crate::format::constants::{BLOCK, low_bits_of_ends};
use crate::tuning::Cpu;
use core::hint::select_unpredictable;
use core::ops::Range;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Groups {
    pub members: usize,
    /// For each block and for the end: the members before it.
    firsts: Packed,
    offsets: Packed,
    blocks_at: usize,
}

impl Groups {
    pub const NONE: Self =
        Self { members: 0, firsts: Packed::EMPTY, offsets: Packed::EMPTY, blocks_at: 0 };

    #[inline]
    pub const fn parse(fields: &mut Fields<'_>, groups: usize) -> Self {
        // A member takes at least a bit in a later table, unless it is alone in its group.
        let members = fields.up_to(groups.saturating_add(8 * fields.remaining()));
        let firsts = Packed::parse(fields, groups.div_ceil(BLOCK) + 1);
        let offsets = Packed::parse(fields, groups.div_ceil(BLOCK));
        let len = fields.up_to(usize::MAX);
        fields.require(groups / 8 <= len);
        Self { members, firsts, offsets, blocks_at: fields.table(len, 8) }
    }

    /// The members of `group`. In a damaged blob they may be any.
    #[inline(always)]
    pub fn get(&self, source: impl Source, cpu: Cpu, group: usize) -> Range<usize> {
        let (block, slot) = (group / BLOCK, group % BLOCK);
        let first = self.firsts.get_short(source, block);
        let width = low_bits_of_ends(self.firsts.get_short(source, block + 1).wrapping_sub(first));
        let lows_at = self.blocks_at.wrapping_add(self.offsets.get_short(source, block));
        let word = |index: usize| source.word(lows_at.wrapping_add(8 * (width + index)));
        let highs = [word(0), word(1), word(2)];
        let start = end(source, cpu, (lows_at, width), highs, slot.wrapping_sub(1) % BLOCK);
        let start = select_unpredictable(slot == 0, 0, start);
        first.wrapping_add(start)
            ..first.wrapping_add(end(source, cpu, (lows_at, width), highs, slot))
    }
}

/// The end of the group in `slot` of a block.
#[cfg_attr(favour_speed, inline(always))]
fn end(
    source: impl Source,
    cpu: Cpu,
    (lows_at, width): (usize, usize),
    highs: [u64; 3],
    slot: usize,
) -> usize {
    let (mut word, mut rank, mut passed, mut before) = (highs[0], slot, 0, 0);
    for (bit, [last, next]) in [(64, [highs[0], highs[1]]), (128, [highs[1], highs[2]])] {
        before += ones(last);
        word = select_unpredictable(slot >= before, next, word);
        rank = select_unpredictable(slot >= before, slot.wrapping_sub(before), rank);
        passed = select_unpredictable(slot >= before, bit, passed);
    }
    let high = (passed + select(cpu, word, rank)).wrapping_sub(slot);
    high << width | source.field(lows_at, slot * width, width)
}
