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
use crate::tuning::hints::select_unpredictable;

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
    #[cfg_attr(favour_speed, inline(always))]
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
    pub(super) fn slots_in(self, tier: usize) -> u64 {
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

/// Integers in tiers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ints {
    pub(super) bases: [u64; 4],
    pub(super) widths: [usize; 4],
    pub(super) planes: usize,
    offset_bytes: usize,
    pub(super) blocks_at: usize,
    pub(super) fields_at: usize,
    pub(super) palette: Option<Packed>,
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

    pub(super) const fn stride(&self) -> usize {
        8 * self.planes + self.offset_bytes
    }

    /// The tiers of the block that holds `index`, and where its fields start.
    #[inline(always)]
    pub(super) fn block(&self, source: impl Source, index: usize) -> (Tiers, usize) {
        let at = self.blocks_at.wrapping_add(index / BLOCK * self.stride());
        let high = if self.planes == 2 { source.word(at.wrapping_add(8)) } else { 0 };
        let offset = low_bits(source.word(at.wrapping_add(8 * self.planes)), 8 * self.offset_bytes);
        (Tiers { low: source.word(at), high }, offset as usize)
    }

    /// The bits that the fields of `slots` take.
    #[inline(always)]
    pub(super) fn width_of(&self, tiers: Tiers, slots: u64) -> usize {
        tiers.bits_of(slots, &self.widths) + tiers.zeros_of(slots) * self.widths[0]
    }

    /// The tier of the value at `index`, and the bit at which its field starts.
    #[inline(always)]
    fn place(&self, source: impl Source, index: usize) -> (usize, usize) {
        if self.planes == 0 {
            (0, index.wrapping_mul(self.widths[0]))
        } else {
            let ((tiers, start), slot) = (self.block(source, index), index % BLOCK);
            (tiers.of(slot), start.wrapping_add(self.width_of(tiers, below(slot))))
        }
    }

    #[cfg_attr(favour_speed, inline(always))]
    pub fn get(&self, source: impl Source, index: usize) -> u64 {
        let (tier, bit) = self.place(source, index);
        let field = source.wide_field(self.fields_at, bit, self.widths[tier]);
        let value = self.bases[tier].wrapping_add(field);
        match self.palette {
            Some(palette) => palette.get(source, value as usize),
            None => value,
        }
    }

    /// [`get`](Self::get) for a table whose fields have 56 bits at most, and that is too large for the
    /// cache. A value in a tier of no width is spared the wait for its field.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn get_short(&self, source: impl Source, index: usize) -> u64 {
        let (tier, bit) = self.place(source, index);
        let bit = select_unpredictable(self.widths[tier] == 0, 0, bit);
        let field = low_bits(source.window(self.fields_at, bit), self.widths[tier]);
        let value = self.bases[tier].wrapping_add(field);
        self.palette.map_or(value, |palette| palette.get(source, value as usize))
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
