//! Counting and finding the ones in a word.

use crate::tuning::{Cpu, IS_FIRMWARE};

#[cfg_attr(favour_speed, inline(always))]
pub(crate) const fn ones(word: u64) -> usize {
    word.count_ones() as usize
}

/// The position of the one in `word` that has `rank % 64` ones below it; 64 if there is none.
#[inline(always)]
pub(crate) fn select(cpu: Cpu, word: u64, rank: usize) -> usize {
    match cpu.select(word, rank) {
        Some(position) => position,
        None => select_portably(word, rank % 64),
    }
}

/// [`select`] without `pdep`: find the byte by running sums, then the bit the same way.
#[cfg_attr(favour_speed, inline(always))]
fn select_portably(word: u64, rank: usize) -> usize {
    const LOWS: u64 = 0x0101_0101_0101_0101;
    const HIGHS: u64 = LOWS << 7;
    if IS_FIRMWARE {
        // Clearing the ones one by one is slower, but takes a tenth of the code.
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
