//! Rank and select on a bit string.
//!
//! ```text
//! ranks:    the ones before each span of 256 bits
//! samples:  the span that holds every 256th zero; the same for ones
//! ```
//!
//! The directory adds about 12% to a million bits.

use super::ints::Packed;
use super::words::{ones, select};
use crate::bytes::container::Fields;
use crate::bytes::source::{Source, low_bits};
use crate::format::constants::RANK_SPAN;
use crate::tuning::Cpu;
use core::ops::Range;

/// A bit string in a blob, with its directory.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Directory {
    bits_at: usize,
    pub len: usize,
    pub ones: usize,
    ranks: Packed,
    zero_samples: Packed,
    one_samples: Packed,
}

impl Directory {
    /// Reads a length, that many bits, and their directory.
    pub const fn parse_with_bits(fields: &mut Fields<'_>) -> Self {
        let len = fields.up_to(usize::MAX - 2 * RANK_SPAN);
        let bits_at = fields.table(len, 1);
        Self::parse(fields, bits_at, len)
    }

    /// Reads the directory of bits that lie elsewhere.
    pub const fn parse(fields: &mut Fields<'_>, bits_at: usize, len: usize) -> Self {
        let ones = fields.up_to(len);
        Self {
            bits_at,
            len,
            ones,
            ranks: Packed::parse(fields, len.div_ceil(RANK_SPAN)),
            zero_samples: Packed::parse(fields, (len - ones).div_ceil(RANK_SPAN)),
            one_samples: Packed::parse(fields, ones.div_ceil(RANK_SPAN)),
        }
    }

    #[inline(always)]
    pub fn get(&self, source: impl Source, position: usize) -> bool {
        source.bit(self.bits_at, position)
    }

    /// The 64 bits around `position`, with a one wherever the string has `bit`.
    #[inline(always)]
    fn word(&self, source: impl Source, bit: bool, position: usize) -> u64 {
        let word = source.word(self.bits_at + position / 64 * 8);
        if bit { word } else { !word }
    }

    #[inline(always)]
    fn before_span(&self, source: impl Source, bit: bool, span: usize) -> usize {
        let ones = self.ranks.get(source, span) as usize;
        if bit { ones } else { (span * RANK_SPAN).wrapping_sub(ones) }
    }

    fn total(&self, bit: bool) -> usize {
        if bit { self.ones } else { self.len - self.ones }
    }

    /// The ones before `position`.
    #[inline(always)]
    pub fn rank(&self, source: impl Source, position: usize) -> usize {
        if position >= self.len {
            return self.ones;
        }
        let mut rank = self.before_span(source, true, position / RANK_SPAN);
        for word in position / RANK_SPAN * (RANK_SPAN / 64)..position / 64 {
            rank = rank.wrapping_add(ones(self.word(source, true, word * 64)));
        }
        rank.wrapping_add(ones(low_bits(self.word(source, true, position), position % 64)))
    }

    /// The position of the `bit` that has `rank` of its like before it.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn select(&self, source: impl Source, cpu: Cpu, bit: bool, rank: usize) -> Option<usize> {
        if rank >= self.total(bit) {
            return None;
        }
        let samples = if bit { self.one_samples } else { self.zero_samples };
        let (sample, last_span) = (rank / RANK_SPAN, (self.len - 1) / RANK_SPAN);
        let mut high = last_span;
        if (sample + 1) * RANK_SPAN < self.total(bit) {
            high = high.min(samples.get(source, sample + 1) as usize);
        }
        let mut low = high.min(samples.get(source, sample) as usize);
        while low < high {
            let middle = (low + high).div_ceil(2);
            if self.before_span(source, bit, middle) <= rank {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        let mut left = rank.checked_sub(self.before_span(source, bit, low))?;
        for position in (0..RANK_SPAN / 64).map(|word| low * RANK_SPAN + word * 64) {
            let word = self.word(source, bit, position);
            if left < ones(word) {
                return Some(position + select(cpu, word, left)).filter(|&found| found < self.len);
            }
            left -= ones(word);
        }
        None
    }

    /// The positions of the ones that stand right before the zero of `rank`.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn ones_before_zero(
        &self,
        source: impl Source,
        cpu: Cpu,
        rank: usize,
    ) -> Option<Range<usize>> {
        let start = match rank.checked_sub(1) {
            Some(before) => self.select(source, cpu, false, before)? + 1,
            None => 0,
        };
        let end = match source.window(self.bits_at, start).trailing_ones() as usize {
            len @ ..56 => start + len,
            _ => self.select(source, cpu, false, rank)?,
        };
        Some(start..end)
    }

    /// Whether the directory agrees with the bits.
    pub fn is_sound(&self, source: impl Source) -> bool {
        let (mut zeros, mut ones) = (0, 0);
        let agrees = (0..self.len).all(|position| {
            let span = position / RANK_SPAN;
            let ranked = position % RANK_SPAN != 0 || self.before_span(source, true, span) == ones;
            let (seen, samples) = match self.get(source, position) {
                true => (&mut ones, self.one_samples),
                false => (&mut zeros, self.zero_samples),
            };
            let rank = core::mem::replace(seen, *seen + 1);
            ranked
                && (rank % RANK_SPAN != 0 || samples.get(source, rank / RANK_SPAN) == span as u64)
        });
        agrees && ones == self.ones
    }
}
