//! Tables of integers, read by index in constant time.
//!
//! [`Packed`] gives all one width. [`Ints`] sorts them into up to four tiers, each with a base
//! and a width of its own, so that a few large values do not widen the rest:
//!
//! ```text
//! block of 64:  [low tier bits][high tier bits][offset of the block's fields]
//! fields:       value − base, in its tier's width, end to end
//! ```
//!
//! With a palette the result is an index into the distinct values, commonest first.

use super::words::ones;
use crate::bytes::container::Fields;
use crate::bytes::source::{Source, below, low_bits};
use crate::format::constants::BLOCK;
use core::hint::select_unpredictable;
use core::ops::Range;

/// Integers of one width.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Packed {
    at: usize,
    width: usize,
}

impl Packed {
    pub const EMPTY: Self = Self { at: 0, width: 0 };

    pub const fn parse(fields: &mut Fields<'_>, len: usize) -> Self {
        let width = fields.up_to(64);
        Self { at: fields.table(len, width), width }
    }

    #[inline(always)]
    pub fn get(&self, source: impl Source, index: usize) -> u64 {
        source.wide_field(self.at, index.wrapping_mul(self.width), self.width)
    }

    /// [`get`](Self::get) for an index or an offset, which has 56 bits at most.
    #[inline(always)]
    pub fn get_short(&self, source: impl Source, index: usize) -> usize {
        source.field(self.at, index.wrapping_mul(self.width), self.width)
    }
}

/// Two bit planes that give each of 64 slots a tier from 0 to 3.
#[derive(Clone, Copy)]
pub(crate) struct Tiers {
    pub low: u64,
    pub high: u64,
}

impl Tiers {
    #[inline(always)]
    pub fn of(self, slot: usize) -> usize {
        (self.low >> (slot % 64) & 1) as usize + 2 * (self.high >> (slot % 64) & 1) as usize
    }

    #[inline(always)]
    fn slots_in(self, tier: usize) -> u64 {
        let agreeing = |plane: u64, bit: usize| plane ^ (bit as u64 & 1).wrapping_sub(1);
        agreeing(self.low, tier) & agreeing(self.high, tier >> 1)
    }

    /// How many of `slots` are in tier 0.
    #[inline(always)]
    pub fn zeros_of(self, slots: u64) -> usize {
        ones(slots & !(self.low | self.high))
    }

    /// The bits that the fields of those `slots` take that are in tiers 1 to 3.
    #[inline(always)]
    pub fn bits_of(self, slots: u64, widths: &[usize; 4]) -> usize {
        let (low, high) = (self.low & slots, self.high & slots);
        ones(low & !high) * widths[1] + ones(high & !low) * widths[2] + ones(low & high) * widths[3]
    }
}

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

/// Integers in tiers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ints {
    bases: [u64; 4],
    widths: [usize; 4],
    planes: usize,
    offset_bytes: usize,
    blocks_at: usize,
    fields_at: usize,
    palette: Option<Packed>,
}

#[allow(clippy::indexing_slicing, reason = "two planes give a tier below 4")]
impl Ints {
    /// A table in which every value is zero.
    pub const ZEROS: Self = Self {
        bases: [0; 4],
        widths: [0; 4],
        planes: 0,
        offset_bytes: 0,
        blocks_at: 0,
        fields_at: 0,
        palette: None,
    };

    pub const fn parse(fields: &mut Fields<'_>, len: usize) -> Self {
        let mut ints = Self { planes: fields.up_to(2), ..Self::ZEROS };
        let mut tier = 0;
        while tier < 1 << ints.planes {
            ints.bases[tier] = fields.number();
            ints.widths[tier] = fields.up_to(64);
            tier += 1;
        }
        let colours = fields.up_to(usize::MAX);
        if colours > 0 {
            ints.palette = Some(Packed::parse(fields, colours));
        }
        if ints.planes == 0 {
            ints.fields_at = fields.table(len, ints.widths[0]);
            return ints;
        }
        let bits = fields.up_to(usize::MAX);
        ints.offset_bytes = fields.up_to(7);
        ints.blocks_at = fields.table(len.div_ceil(BLOCK), 8 * ints.stride());
        ints.fields_at = fields.table(bits, 1);
        ints
    }

    const fn stride(&self) -> usize {
        8 * self.planes + self.offset_bytes
    }

    /// The tiers of the block that holds `index`, and where its fields start.
    #[inline(always)]
    fn block(&self, source: impl Source, index: usize) -> (Tiers, usize) {
        let at = self.blocks_at.wrapping_add(index / BLOCK * self.stride());
        let high = if self.planes == 2 { source.word(at.wrapping_add(8)) } else { 0 };
        let offset = low_bits(source.word(at.wrapping_add(8 * self.planes)), 8 * self.offset_bytes);
        (Tiers { low: source.word(at), high }, offset as usize)
    }

    /// The bits that the fields of `slots` take.
    #[inline(always)]
    fn width_of(&self, tiers: Tiers, slots: u64) -> usize {
        tiers.bits_of(slots, &self.widths) + tiers.zeros_of(slots) * self.widths[0]
    }

    #[cfg_attr(target_pointer_width = "64", inline(always))]
    pub fn get(&self, source: impl Source, index: usize) -> u64 {
        let (tier, bit) = if self.planes == 0 {
            (0, index.wrapping_mul(self.widths[0]))
        } else {
            let ((tiers, start), slot) = (self.block(source, index), index % BLOCK);
            (tiers.of(slot), start.wrapping_add(self.width_of(tiers, below(slot))))
        };
        let field = source.wide_field(self.fields_at, bit, self.widths[tier]);
        let value = self.bases[tier].wrapping_add(field);
        match self.palette {
            Some(palette) => palette.get(source, value as usize),
            None => value,
        }
    }

    /// Bisecting by whole values is a third of the code, and the only way through a palette.
    #[inline(always)]
    pub fn finds_by_tier(&self) -> bool {
        usize::BITS == 64 && self.palette.is_none()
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
        let middle = (range.start / BLOCK + (range.end - 1) / BLOCK).div_ceil(2) * BLOCK;
        let (tiers, bit) = self.block(source, middle);
        let (base, width) = (self.bases[tiers.of(0)], self.widths[tiers.of(0)]);
        let is_later = base.wrapping_add(source.field(self.fields_at, bit, width) as u64) <= value;
        let start = select_unpredictable(is_later, middle, range.start);
        start..select_unpredictable(is_later, range.end, middle)
    }

    /// The places in `range` that can hold `value`, once it cannot be halved. Tiers rise as values
    /// do, so those of its tier lie side by side, in fields of one width.
    #[inline(always)]
    pub fn locate(&self, source: impl Source, range: Range<usize>, value: u64) -> Candidates {
        let (mut tier, mut first, mut len) = (0, range.start, range.len());
        let mut bit = first.wrapping_mul(self.widths[0]);
        if self.planes > 0 {
            let is_in = |tier: usize| usize::from(value >= self.bases[tier]);
            tier = is_in(1) + if self.planes == 2 { is_in(2) + is_in(3) } else { 0 };
            let (tiers, start) = self.block(source, first);
            let slots =
                u64::MAX.unbounded_shr(64_usize.wrapping_sub(len) as u32) << (first % BLOCK);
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
        source.prefetch(self.blocks_at.wrapping_add(index / BLOCK * self.stride()));
    }

    /// Whether each block's fields start where those before it end.
    pub fn is_sound(&self, source: impl Source, len: usize) -> bool {
        let mut expected = 0_usize;
        self.planes == 0
            || (0..len).step_by(BLOCK).all(|index| {
                let (tiers, start) = self.block(source, index);
                let bits = self.width_of(tiers, u64::MAX);
                start == core::mem::replace(&mut expected, start.wrapping_add(bits))
            })
    }
}
