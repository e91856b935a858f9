//! Integers in tiers: finds the bases and widths that take the fewest bits, with or without a
//! palette of the distinct values, and writes the table. Memory does not grow with the count.

use crate::bits::Bits;
use crate::container::Section;
use crate::error::Result;
use crate::scratch::{Scratch, Spool};
use frostrie::format::{BLOCK, bit_width};
use hashbrown::HashMap;
use std::cmp::Reverse;

/// By default a palette is considered for up to this many distinct values.
const MAX_COLOURS: usize = 1 << 14;
/// The histogram keeps this many leading bits of a value.
const PRECISION: usize = 7;

/// Integers being gathered for one table.
pub(crate) struct Column {
    scratch: Scratch,
    values: Spool,
    pub len: usize,
    min: u64,
    max: u64,
    max_colours: usize,
}

/// A base and a width for each of one, two or four tiers, and the bits that they take in all.
#[derive(Clone)]
struct Plan {
    tiers: Vec<(u64, usize)>,
    bits: u64,
}

/// Values above the least, in buckets: each one's top, and how many values are no greater.
struct Histogram {
    buckets: Vec<(u64, u64)>,
    span: u64,
}

impl Histogram {
    fn new(counts: impl Iterator<Item = (u64, u64)>, span: u64) -> Self {
        let running = counts.filter(|&(_, count)| count > 0).scan(0, |sum, (top, count)| {
            *sum += count;
            Some((top.min(span), *sum))
        });
        Self { buckets: running.collect(), span }
    }

    fn at_most(&self, value: u64) -> u64 {
        let passed = self.buckets.partition_point(|&(top, _)| top <= value);
        self.buckets[..passed].last().map_or(0, |&(_, count)| count)
    }

    /// The cheapest widths of `tiers` tiers for the values from `base`, above the `done` lower.
    fn widths(&self, tiers: usize, base: u64, done: u64) -> (u64, [usize; 4]) {
        let full = bit_width(self.span - base);
        let mut best = ((self.at_most(self.span) - done) * full as u64, [full, 0, 0, 0]);
        for width in (0..full).filter(|_| tiers > 1) {
            let covered = self.at_most(base + ((1 << width) - 1));
            let tier_bits = (covered - done) * width as u64;
            if tier_bits < best.0 {
                let (rest, [a, b, c, _]) = self.widths(tiers - 1, base + (1 << width), covered);
                best = best.min((tier_bits + rest, [width, a, b, c]));
            }
        }
        best
    }

    fn plan(&self, min: u64) -> Plan {
        let len = self.at_most(self.span);
        let plans = (0..=2).map(|planes| {
            let (bits, widths) = self.widths(1 << planes, 0, 0);
            let tiers = widths[..1 << planes].iter().scan(min, |base, &width| {
                let next = base.saturating_add(1_u64.checked_shl(width as u32).unwrap_or(0));
                Some((std::mem::replace(base, next), width))
            });
            let offsets = if planes > 0 { bit_width(bits).next_multiple_of(8) as u64 } else { 0 };
            let blocks = len.div_ceil(BLOCK as u64) * (planes * BLOCK as u64 + offsets);
            Plan { tiers: tiers.collect(), bits: bits + blocks + (24 << planes) }
        });
        plans.min_by_key(|plan| plan.bits).expect("there are three plans")
    }
}

fn bucket_of(value: u64) -> usize {
    let shift = bit_width(value).saturating_sub(PRECISION);
    (shift << PRECISION) + (value >> shift) as usize
}

fn top_of(bucket: usize) -> u64 {
    let (shift, leading) = (bucket >> PRECISION, bucket as u64 % (1 << PRECISION));
    leading << shift | ((1 << shift) - 1)
}

impl Column {
    pub fn new(scratch: &Scratch) -> Self {
        Self {
            scratch: scratch.clone(),
            values: scratch.spool(),
            len: 0,
            min: u64::MAX,
            max: 0,
            max_colours: MAX_COLOURS,
        }
    }

    /// A column that stays in memory, as its source does.
    pub fn of(values: impl IntoIterator<Item = u64>) -> Result<Self> {
        let mut column = Self::new(&Scratch::new().memory(usize::MAX));
        values.into_iter().try_for_each(|value| column.push(value))?;
        Ok(column)
    }

    /// Considers a palette for up to this many distinct values.
    pub fn colours(self, max_colours: usize) -> Self {
        Self { max_colours, ..self }
    }

    #[inline]
    pub fn push(&mut self, value: u64) -> Result<()> {
        (self.len, self.min, self.max) = (self.len + 1, self.min.min(value), self.max.max(value));
        self.values.write_number(value)
    }

    pub fn write(self, section: &mut Section) -> Result<()> {
        let (min, mut values) = (self.min.min(self.max), self.values.read()?);
        let mut buckets = vec![0; bucket_of(self.max - min) + 1];
        let mut colours = HashMap::<u64, u64>::new();
        while let Some(value) = values.number()? {
            buckets[bucket_of(value - min)] += 1;
            if colours.len() <= self.max_colours {
                *colours.entry(value).or_default() += 1;
            }
        }
        let counts = buckets.into_iter().enumerate().map(|(bucket, count)| (top_of(bucket), count));
        let mut plan = Histogram::new(counts, self.max - min).plan(min);
        let mut palette = Vec::new();
        if (1..=self.max_colours).contains(&colours.len()) {
            let mut ranked: Vec<_> = colours.keys().copied().collect();
            ranked.sort_unstable_by_key(|value| (Reverse(colours[value]), *value));
            let counts = (0..).zip(ranked.iter().map(|value| colours[value]));
            let indexed = Histogram::new(counts, ranked.len() as u64 - 1).plan(0);
            // The palette costs a lookup one more load, so it must save a clear share.
            if indexed.bits + (ranked.len() * bit_width(self.max)) as u64 <= plan.bits / 32 * 31 {
                colours = ranked.iter().copied().zip(0..).collect();
                (plan, palette) = (indexed, ranked);
            }
        }

        let planes = plan.tiers.len().ilog2() as usize;
        let widest = plan.tiers.iter().map(|&(_, width)| width).max().unwrap_or(0);
        let offset_bytes = bit_width(self.len as u64 * widest as u64).div_ceil(8);
        let (mut blocks, mut spool) = (self.scratch.spool(), self.scratch.spool());
        let mut fields = Bits::default();
        values.rewind()?;
        for _ in 0..self.len.div_ceil(BLOCK) {
            let (offset, mut tier_bits) = (fields.len() as u64, [0_u64; 2]);
            for slot in 0..BLOCK {
                let Some(value) = values.number()? else { break };
                let value = if palette.is_empty() { value } else { colours[&value] };
                let fits = |&(base, width): &(u64, usize)| bit_width(value - base) <= width;
                let tier = plan.tiers.iter().position(fits).expect("the tiers cover the span");
                fields.push(value - plan.tiers[tier].0, plan.tiers[tier].1);
                tier_bits[0] |= (tier as u64 & 1) << slot;
                tier_bits[1] |= (tier as u64 >> 1) << slot;
            }
            fields.spill(&mut spool)?;
            if planes > 0 {
                blocks.write(tier_bits.map(u64::to_le_bytes)[..planes].as_flattened())?;
                blocks.write(&offset.to_le_bytes()[..offset_bytes])?;
            }
        }

        section.sizes([planes]);
        for &(base, width) in &plan.tiers {
            section.number(base).sizes([width]);
        }
        section.sizes([palette.len()]);
        if !palette.is_empty() {
            section.packed(&palette);
        }
        if planes > 0 {
            section.sizes([fields.len(), offset_bytes]).spool(blocks);
        }
        section.spool(spool).bits(&fields);
        Ok(())
    }
}
