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

use super::{below, low_bits, ones};
use crate::container::Fields;
use crate::format::BLOCK;
use crate::source::Source;
use core::hint::select_unpredictable;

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

    /// The slots whose tier is below `tier`, and those in it.
    #[inline(always)]
    fn compare(self, tier: usize) -> (u64, u64) {
        let (low, high) = ((tier as u64 & 1).wrapping_neg(), (tier as u64 >> 1).wrapping_neg());
        let same_high = !(self.high ^ high);
        (high & !self.high | same_high & low & !self.low, same_high & !(self.low ^ low))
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

/// The bits of [`Source::window`] that are sure to be good.
const WINDOW_BITS: usize = 56;

/// How many of the low `len` fields of `word` are above `limit`, all compared at once.
#[inline(always)]
#[allow(clippy::indexing_slicing, reason = "the width is reduced to its range")]
fn fields_above(word: u64, len: usize, width: usize, limit: u64) -> usize {
    /// For each width, the lowest bit of every field.
    static LOWS: [u64; 64] = {
        let (mut lows, mut index) = ([0; 64], 64);
        while index < 64 * 64 {
            lows[index / 64] |= ((index % 64 % (index / 64) == 0) as u64) << (index % 64);
            index += 1;
        }
        lows
    };
    let lows = LOWS[width % 64];
    let highs = lows << (width.wrapping_sub(1) % 64);
    let limits = limit.min(below(width)).wrapping_mul(lows);
    // With its high bit lent to it, no field borrows from the next.
    let rest_above = !(limits | highs).wrapping_sub(word & !highs);
    ones(low_bits((word & !limits | !(word ^ limits) & rest_above) & highs, len * width))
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
        bases: [0, u64::MAX, u64::MAX, u64::MAX],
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

    #[inline(always)]
    const fn stride(&self) -> usize {
        8 * self.planes + self.offset_bytes
    }

    /// The tiers of the block that holds `index`, and where its fields start.
    #[inline(always)]
    fn block(&self, source: impl Source, index: usize) -> (Tiers, usize) {
        if self.planes == 0 {
            return (
                Tiers { low: 0, high: 0 },
                (index - index % BLOCK).wrapping_mul(self.widths[0]),
            );
        }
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

    /// The last value that is at most `limit`, and its index, among those from `first` to `last`.
    /// They must rise, start at most at `limit`, and have no palette.
    ///
    /// Rising values have rising tiers, so only those in the tier of `limit` need reading, and they
    /// lie side by side in one width.
    #[inline(always)]
    pub fn search(
        &self,
        source: impl Source,
        mut first: usize,
        mut last: usize,
        limit: u64,
    ) -> (u64, usize) {
        while first / BLOCK < last / BLOCK {
            let middle = (first / BLOCK + last / BLOCK).div_ceil(2) * BLOCK;
            (first, last) = if self.get(source, middle) <= limit {
                (middle, last)
            } else {
                (first, middle - 1)
            };
        }
        let tier = self.bases[1..].iter().filter(|&&base| base <= limit).count();
        let (tiers, start) = self.block(source, first);
        let slots = !below(first) & u64::MAX >> (BLOCK - 1 - last % BLOCK);
        let (lower, same) = tiers.compare(tier);
        let (mut passed, mut len) = (first + ones(lower & slots), ones(same & slots));
        let mut bit = start.wrapping_add(self.width_of(tiers, below(first) | lower & slots));
        let (width, limit) = (self.widths[tier], limit.wrapping_sub(self.bases[tier]));
        while len * width > WINDOW_BITS && len > 1 {
            let (half, middle) = (len / 2, bit.wrapping_add(len / 2 * width));
            let is_passed = low_bits(source.window(self.fields_at, middle), width) <= limit;
            (passed, bit) = select_unpredictable(is_passed, (passed + half, middle), (passed, bit));
            len = select_unpredictable(is_passed, len - half, half);
        }
        len -= fields_above(source.window(self.fields_at, bit), len, width, limit).min(len);
        let index = (passed + len).saturating_sub(1);
        let (base, own_width) = (self.bases[tiers.of(index)], self.widths[tiers.of(index)]);
        let bit = bit.wrapping_add(len * width).wrapping_sub(own_width);
        (base.wrapping_add(source.field(self.fields_at, bit, own_width) as u64), index)
    }

    /// Starts to load what reading `index` will need last.
    #[inline(always)]
    pub fn prefetch(&self, source: impl Source, index: usize) {
        source.prefetch(self.fields_at.wrapping_add(self.block(source, index).1 / 8));
    }

    /// Whether [`search`](Self::search) can work on it.
    pub const fn is_searchable(&self) -> bool {
        let [a, b, c, d] = self.widths;
        self.palette.is_none() && a <= 32 && b <= 32 && c <= 32 && d <= 32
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
