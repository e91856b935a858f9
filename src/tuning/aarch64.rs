//! 64-bit Arm. Every such processor has NEON and a prefetch, so each query has one copy.
//! `generic.rs` documents the methods of [`Cpu`].

use core::arch::aarch64::*;

#[derive(Clone, Copy, Debug)]
pub struct Cpu;

/// `SELECT_IN_BYTE[rank][byte]` is the position of the one in `byte` that has `rank` ones below it.
#[allow(clippy::indexing_slicing, reason = "evaluated by the compiler")]
static SELECT_IN_BYTE: [[u8; 256]; 8] = {
    let mut table = [[0; 256]; 8];
    let mut index = 0;
    while index < 256 * 8 {
        let (byte, position): (usize, usize) = (index / 8, index % 8);
        if byte >> position & 1 == 1 {
            let rank = (byte % (1 << position)).count_ones();
            table[rank as usize][byte] = position as u8;
        }
        index += 1;
    }
    table
};

impl Cpu {
    pub const PORTABLE: Self = Self;
    pub const LOADS_MASKS: bool = false;
    pub const TRIES_USUAL_FIRST: bool = true;
    pub const TUNES_LARGE_ALPHABETS: bool = true;
    pub const PREFETCHES_LINKS: bool = false;

    #[inline(always)]
    pub fn run<R>(_portable: bool, query: impl FnOnce(Self) -> R) -> R {
        query(Self)
    }

    #[inline(always)]
    pub fn is_tuned(self) -> bool {
        true
    }

    #[inline(always)]
    pub fn if_best(self) -> Option<Self> {
        Some(self)
    }

    /// The select below takes so many instructions that trying it on the wrong word does not pay.
    #[inline(always)]
    pub fn has_select(self) -> bool {
        false
    }

    /// NEON counts the ones in each byte, and a product sums those from the lowest up. The first sum
    /// above `rank` marks the byte, and a table has the bit in that.
    #[inline(always)]
    #[allow(clippy::indexing_slicing, reason = "both indices are reduced to their range")]
    pub fn select(self, word: u64, rank: usize) -> Option<usize> {
        const LOWS: u64 = 0x0101_0101_0101_0101;
        let rank = rank as u64 % 64;
        // SAFETY: this file is compiled only for targets that have NEON.
        let counts = unsafe { vget_lane_u64::<0>(vreinterpret_u64_u8(vcnt_u8(vcreate_u8(word)))) };
        // Adding 127 - rank to every sum sets the high bit of those that are above `rank`.
        let sums = counts.wrapping_add(127 - rank).wrapping_mul(LOWS);
        let above = sums & LOWS << 7;
        if above == 0 {
            return Some(64);
        }
        let shift = above.trailing_zeros() & !7;
        // Without that byte's own count, its sum is 127 less the rank that is left.
        let left = !(sums.wrapping_sub(counts) >> shift) % 8;
        let in_byte = SELECT_IN_BYTE[left as usize][usize::from((word >> shift) as u8)];
        // The remainder tells the compiler that the result is below 64, which spares callers a check.
        Some(shift as usize | usize::from(in_byte % 8))
    }

    #[inline(always)]
    pub fn decode_base64(self, _chars: &[u8; 16], _skip: usize) -> Option<u64> {
        None
    }

    #[inline(always)]
    pub fn conceal<T>(value: &T) -> &T {
        let mut pointer = core::ptr::from_ref(value);
        // SAFETY: the assembly is only a comment, so the pointer comes back as it was.
        unsafe {
            core::arch::asm!("/* {0} */", inout(reg) pointer, options(nostack, readonly, preserves_flags));
            &*pointer
        }
    }

    #[inline(always)]
    pub fn prefetch(bytes: &[u8], at: usize) {
        // SAFETY: a prefetch never faults, and changes nothing that a program can see.
        unsafe {
            core::arch::asm!(
                "prfm pldl1keep, [{start}, {at}]",
                start = in(reg) bytes.as_ptr(),
                at = in(reg) at,
                options(nostack, readonly, preserves_flags),
            );
        }
    }
}
