//! Bit strings and packed integers. Bit `i` of a string is bit `i % 8` of its byte `i / 8`.

mod ints;
mod vector;

pub(crate) use ints::{Ints, Packed, Tiers};
pub use vector::BitVector;
pub(crate) use vector::Directory;

use crate::cpu::Cpu;
use crate::source::Source;
use core::hint::{cold_path, select_unpredictable};

/// The bits below bit `index % 64`.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) const fn below(index: usize) -> u64 {
    !(u64::MAX << (index % 64))
}

/// The low `count` bits of `word`, for `count` below 64.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) const fn low_bits(word: u64, count: usize) -> u64 {
    word & below(count)
}

#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) const fn ones(word: u64) -> usize {
    word.count_ones() as usize
}

/// [`Cpu::select`] without `pdep`: find the byte by running sums, then the bit the same way.
#[cfg_attr(target_pointer_width = "64", inline(always))]
pub(crate) fn select_portably(word: u64, rank: usize) -> usize {
    const LOWS: u64 = 0x0101_0101_0101_0101;
    const HIGHS: u64 = LOWS << 7;
    if cfg!(target_os = "none") {
        // A tenth of the code.
        return (0..rank).fold(word, |word, _| word & word.wrapping_sub(1)).trailing_zeros()
            as usize;
    }
    // How many of eight rising byte-wide sums are at most `rank`.
    let passed = |sums: u64, rank: u64| {
        let flags = (((rank * LOWS) | HIGHS) - sums) & HIGHS;
        ((!flags & HIGHS).trailing_zeros() / 8) as usize
    };
    let pairs = word - (word >> 1 & (0x55 * LOWS));
    let nibbles = (pairs & (0x33 * LOWS)) + (pairs >> 2 & (0x33 * LOWS));
    let sums = ((nibbles + (nibbles >> 4)) & (0x0F * LOWS)).wrapping_mul(LOWS);
    let shift = 8 * passed(sums, rank as u64);
    if shift == 64 {
        return 64;
    }
    let left = rank as u64 - (sums << 8 >> shift & 0xFF);
    let spread = ((word >> shift & 0xFF) * LOWS) & 0x8040_2010_0804_0201;
    let bits = (spread + 0x7F * LOWS) >> 7 & LOWS;
    shift + passed(bits.wrapping_mul(LOWS), left)
}

/// A bit string that cuts a sequence into groups: a one marks the last member of each. Edges are
/// grouped into nodes by one (the LOUDS string), and tokens into runs by another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ends {
    pub at: usize,
    pub len: usize,
}

impl Ends {
    /// The start of the group that comes `skip` groups after the one that `mark` ends.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    pub fn start(&self, source: impl Source, cpu: Cpu, mark: usize, mut skip: usize) -> usize {
        let mut byte = mark / 8;
        let mut word = source.word(self.at + byte) & (u64::MAX << (mark % 8));
        if cpu.has_pdep()
            && let Some(next) = source.narrow(self.at + byte + 8, 8)
        {
            // Whether the first word is enough is a coin toss, so choose without a branch.
            let is_enough = skip < ones(word);
            let rank = select_unpredictable(is_enough, skip, skip.wrapping_sub(ones(word)));
            let offset = cpu.select(select_unpredictable(is_enough, word, next.word(0)), rank);
            if offset < 64 {
                return 8 * select_unpredictable(is_enough, byte, byte + 8) + offset + 1;
            }
            cold_path();
        }
        while let Some(left) = skip.checked_sub(ones(word)) {
            (skip, byte) = (left, byte + 8);
            if byte > self.len / 8 {
                return 0;
            }
            word = source.word(self.at + byte);
        }
        8 * byte + cpu.select(word, skip) + 1
    }

    /// The last member of the group that holds `member`.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    pub fn last(&self, source: impl Source, mut member: usize) -> usize {
        while member < self.len {
            match source.window(self.at, member) {
                0 => member += 56,
                word => return (member + word.trailing_zeros() as usize).min(self.len - 1),
            }
        }
        self.len.saturating_sub(1)
    }

    #[inline(always)]
    pub fn is_last(&self, source: impl Source, member: usize) -> bool {
        source.bit(self.at, member)
    }
}
