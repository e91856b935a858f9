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
use crate::tuning::hints::select_unpredictable;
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
        let highs_at = lows_at.wrapping_add(8 * width);

        // The group starts where the one before it ends. Its own end is the next one in the highs.
        let before = slot.wrapping_sub(1) % BLOCK;
        let after_start = select_among(source, cpu, highs_at, before) + 1;
        let after_start = select_unpredictable(slot == 0, 0, after_start);
        let mut rise = source.window(highs_at, after_start).trailing_zeros() as usize;
        if rise > 56 {
            crate::tuning::hints::cold_path();
            rise = select_among(source, cpu, highs_at, slot).wrapping_sub(after_start);
        }
        let high = after_start.wrapping_sub(slot);
        let start_low = source.field(lows_at, before * width, width);
        let start = high << width | select_unpredictable(slot == 0, 0, start_low);
        let end = high.wrapping_add(rise) << width | source.field(lows_at, slot * width, width);
        first.wrapping_add(start)..first.wrapping_add(end)
    }

    /// Says that the members of `group` will be wanted soon.
    #[inline(always)]
    pub fn prefetch(&self, source: impl Source, group: usize) {
        let lows_at = self.blocks_at.wrapping_add(self.offsets.get_short(source, group / BLOCK));
        source.prefetch(lows_at);
        source.prefetch(lows_at.wrapping_add(32));
    }
}

/// The position of the one that has `rank` ones before it, in the three words from byte `at`.
#[cfg_attr(favour_speed, inline(always))]
fn select_among(source: impl Source, cpu: Cpu, at: usize, rank: usize) -> usize {
    let words = [source.word(at), source.word(at.wrapping_add(8))];
    let (in_first, in_two) = (ones(words[0]), ones(words[0]) + ones(words[1]));
    let passed = usize::from(rank >= in_first) + usize::from(rank >= in_two);
    let before = select_unpredictable(rank >= in_first, in_first, 0);
    let before = select_unpredictable(rank >= in_two, in_two, before);
    64 * passed + select(cpu, source.word(at.wrapping_add(8 * passed)), rank - before)
}
