//! Finding a value among rising [`Ints`]: first its block, then its tier there, then its field.
//! A batch takes the three steps apart.

use super::ints::Ints;
use super::words::ones;
use crate::bytes::source::{Source, below};
use crate::format::constants::BLOCK;
use crate::tuning::FAVOURS_SPEED;
use crate::tuning::hints::select_unpredictable;
use core::ops::Range;

/// Which of `len` rising values is `value`.
#[inline(always)]
fn bisect(mut len: usize, value: u64, get: impl Fn(usize) -> u64) -> Option<usize> {
    let mut low = 0;
    while len > 1 {
        let middle = low + len / 2;
        low = select_unpredictable(get(middle) <= value, middle, low);
        len -= len / 2;
    }
    (len == 1 && get(low) == value).then_some(low)
}

/// The half of the blocks of `range` that can hold `value`, if `first_of` gives a block's first value.
#[inline(always)]
pub(crate) fn halve_by(
    range: Range<usize>,
    value: u64,
    first_of: impl FnOnce(usize) -> u64,
) -> Range<usize> {
    let block = (range.start / BLOCK).midpoint((range.end - 1) / BLOCK + 1);
    let is_later = first_of(block) <= value;
    let start = select_unpredictable(is_later, block * BLOCK, range.start);
    start..select_unpredictable(is_later, range.end, block * BLOCK)
}

/// Fields of one width, from that of index `first` at `bit`, among which `field` is sought.
#[derive(Clone, Copy, Default)]
pub(crate) struct Candidates {
    first: usize,
    len: usize,
    bit: usize,
    width: usize,
    field: u64,
}

impl Candidates {
    #[inline(always)]
    pub fn find(&self, ints: &Ints, source: impl Source) -> Option<usize> {
        let Self { first, len, bit, width, field } = *self;
        let bit = |index: usize| bit.wrapping_add(index.wrapping_mul(width));
        Some(
            first
                + bisect(len, field, |index| {
                    source.field(ints.fields_at, bit(index), width) as u64
                })?,
        )
    }
}

#[allow(clippy::indexing_slicing, reason = "two planes give a tier below 4")]
impl Ints {
    #[inline(always)]
    pub const fn has_palette(&self) -> bool {
        self.palette.is_some()
    }

    /// Bisecting by whole values takes less code, and the only way through a palette.
    #[inline(always)]
    pub fn finds_by_tier(&self) -> bool {
        FAVOURS_SPEED && !self.has_palette()
    }

    /// The index of `value` in `range`, where the values rise and have 56 bits at most.
    #[inline(always)]
    pub fn find(&self, source: impl Source, mut range: Range<usize>, value: u64) -> Option<usize> {
        if !self.finds_by_tier() {
            let index = bisect(range.len(), value, |index| self.get(source, range.start + index));
            return Some(range.start + index?);
        }
        while self.can_halve(&range) {
            range = self.halve(source, range, value);
        }
        self.locate(source, range, value).find(self, source)
    }

    /// Whether [`halve`](Self::halve) has more to do.
    #[inline(always)]
    pub fn can_halve(&self, range: &Range<usize>) -> bool {
        self.planes > 0 && range.end > (range.start | (BLOCK - 1)) + 1
    }

    /// The blocks of `range` that can hold `value`. The first value of a block is the cheapest.
    #[inline(always)]
    pub fn halve(&self, source: impl Source, range: Range<usize>, value: u64) -> Range<usize> {
        halve_by(
            range,
            value,
            #[inline(always)]
            |block| {
                let (tiers, bit) = self.block(source, block * BLOCK);
                let (base, width) = (self.bases[tiers.of(0)], self.widths[tiers.of(0)]);
                base.wrapping_add(source.field(self.fields_at, bit, width) as u64)
            },
        )
    }

    /// The tier in which a search expects `value`, where there are several.
    #[inline(always)]
    fn tier_for(&self, value: u64) -> usize {
        let reaches = |tier: usize| usize::from(value >= self.bases[tier]);
        reaches(1) + if self.planes == 2 { reaches(2) + reaches(3) } else { 0 }
    }

    /// Whether [`find`](Self::find) finds each of the first `len` values, in any range that rises.
    /// For that each must fit in 32 bits and, unless there is a palette, lie in its expected tier.
    pub fn is_searchable(&self, source: impl Source, len: usize) -> bool {
        (0..len).all(|index| {
            let value = self.get(source, index);
            let (stored, expected) = match self.planes {
                0 => (0, 0),
                _ => (self.block(source, index).0.of(index), self.tier_for(value)),
            };
            let is_in_place =
                stored == expected && value >= self.bases[stored] && self.widths[stored] <= 56;
            value <= u32::MAX.into() && (is_in_place || self.palette.is_some())
        })
    }

    /// The places in `range` that can hold `value`, once it cannot be halved. Tiers rise as values
    /// do, so those of its tier lie side by side, in fields of one width.
    #[inline(always)]
    pub fn locate(&self, source: impl Source, range: Range<usize>, value: u64) -> Candidates {
        let (mut tier, mut first, mut len) = (0, range.start, range.len());
        let mut bit = first.wrapping_mul(self.widths[0]);
        if self.planes > 0 {
            tier = self.tier_for(value);
            let (tiers, start) = self.block(source, first);
            let slots = u64::MAX.checked_shr(64_usize.wrapping_sub(len) as u32).unwrap_or(0)
                << (first % BLOCK);
            let slots = tiers.slots_in(tier) & slots;
            let slot = slots.trailing_zeros() as usize;
            bit = start.wrapping_add(self.width_of(tiers, below(slot)));
            (first, len) = (first / BLOCK * BLOCK + slot, ones(slots));
        }
        source.prefetch(self.fields_at.wrapping_add(bit / 8));
        let (width, field) = (self.widths[tier], value.wrapping_sub(self.bases[tier]));
        Candidates { first, len, bit, width, field }
    }

    /// Says that the value at `index` will be wanted soon.
    #[inline(always)]
    pub fn prefetch(&self, source: impl Source, index: usize) {
        source.prefetch(match self.planes {
            0 => self.fields_at.wrapping_add(index.wrapping_mul(self.widths[0]) / 8),
            _ => self.blocks_at.wrapping_add(index / BLOCK * self.stride()),
        });
    }
}
