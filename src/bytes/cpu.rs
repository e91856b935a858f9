//! Everything that depends on the processor, and all of the crate's `unsafe`.
//!
//! [`Cpu::run`] compiles a query twice, for x86-64 with BMI2 and for the target's baseline, and
//! picks one at run time.
//!
//! # Inlining, in the whole crate
//!
//! What a query calls gets the tuned instructions only if it is compiled as part of the query. So
//! each function on a query's hot path has one of two attributes, unless it is so short that the
//! compiler inlines it anyway:
//!
//! - `#[inline(always)]`.
//! - `#[cfg_attr(target_pointer_width = "64", inline(always))]`, if it is long or has many callers.
//!   On a microcontroller and in WebAssembly it may then stay a call, which saves code and stack.
#![allow(unsafe_code)]

/// The instructions that a query may use. A tuned one exists only where the processor has been
/// seen to have them.
#[derive(Clone, Copy, Debug)]
pub struct Cpu {
    #[allow(dead_code, reason = "only x86-64 asks")]
    is_tuned: bool,
    has_pdep: bool,
}

impl Cpu {
    /// Nothing beyond the target's baseline.
    pub const PORTABLE: Self = Self { is_tuned: false, has_pdep: false };

    /// Runs `query` on the best path for this processor, or on the portable one if told to.
    #[inline(always)]
    pub fn run<R>(portable: bool, query: impl FnOnce(Self) -> R) -> R {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        return match !portable && x86::tier() >= x86::SLOW_PDEP {
            // SAFETY: `tier` has seen the features that this function enables.
            true => unsafe { x86::tuned(query) },
            false => x86::baseline(query),
        };
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        (portable, query(Self::PORTABLE)).1
    }

    /// The position of the one in `word` that has `rank % 64` ones below it, or 64 if there is
    /// none; but only if this processor can tell in a few cycles.
    #[inline(always)]
    pub fn select(self, word: u64, rank: usize) -> Option<usize> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if self.has_pdep() {
            // SAFETY: only `x86::tuned` sets `has_pdep`, and it needs BMI2 to be called.
            let bit = unsafe { core::arch::x86_64::_pdep_u64(1 << (rank % 64), word) };
            return Some(bit.trailing_zeros() as usize);
        }
        let _ = (word, rank);
        None
    }

    /// Whether [`select`](Self::select) answers.
    #[inline(always)]
    pub fn has_pdep(self) -> bool {
        self.has_pdep
    }

    /// The same as a constant, if it is the best that the target can have. Only that one is worth
    /// further copies of a query, and none is on a small target.
    #[inline(always)]
    pub fn best(self) -> Option<Self> {
        match cfg!(all(target_arch = "x86_64", target_feature = "sse2")) {
            true => self.has_pdep.then_some(Self { is_tuned: true, has_pdep: true }),
            false => (usize::BITS == 64).then_some(Self::PORTABLE),
        }
    }

    /// Bytes `skip..skip + 8` of what the base64 `chars` stand for, if this processor has
    /// instructions for that. `skip` is below 3.
    #[inline(always)]
    pub fn decode(self, chars: &[u8; 16], skip: usize) -> Option<u64> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        if self.is_tuned {
            // SAFETY: only `x86::tuned` sets `is_tuned`, and it needs SSSE3 to be called.
            return Some(unsafe { x86::decode(chars, skip) });
        }
        let _ = (chars, skip);
        None
    }
}

/// Starts to bring `bytes[at]` into the cache. `at` may be anything.
#[inline(always)]
pub(crate) fn prefetch(bytes: &[u8], at: usize) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: SSE is part of x86-64, and a prefetch never faults.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().wrapping_add(at).cast());
    }
    let _ = (bytes, at);
}

/// The eight bytes at `at`, if all are there, at the price of one comparison and not two.
#[inline(always)]
pub(crate) fn load(bytes: &[u8], at: usize) -> Option<u64> {
    (at < bytes.len().saturating_sub(7)).then(|| {
        // SAFETY: `at + 7 < bytes.len()`, and the read asks for no alignment.
        u64::from_le(unsafe { bytes.as_ptr().add(at).cast::<u64>().read_unaligned() })
    })
}

/// The `len` bytes at `at`, likewise. `len` is not zero.
#[inline(always)]
pub(crate) fn slice(bytes: &[u8], at: usize, len: usize) -> Option<&[u8]> {
    // SAFETY: `at + len - 1 < bytes.len()`. A `len` of zero wraps, and no `at` passes.
    (at < bytes.len().saturating_sub(len.wrapping_sub(1)))
        .then(|| unsafe { bytes.get_unchecked(at..at + len) })
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86 {
    use super::{Cpu, load};
    use core::arch::x86_64::*;
    use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

    const UNKNOWN: u8 = 0;
    const BASELINE: u8 = 1;
    /// AMD's processors before Zen 3 have `pdep`, but take hundreds of cycles over it.
    pub const SLOW_PDEP: u8 = 2;
    const FAST_PDEP: u8 = 3;

    static TIER: AtomicU8 = AtomicU8::new(UNKNOWN);

    fn known_tier() -> u8 {
        TIER.load(Relaxed)
    }

    #[inline(always)]
    pub fn tier() -> u8 {
        match known_tier() {
            UNKNOWN => detect(),
            tier => tier,
        }
    }

    /// What `cpuid` tells of a processor.
    #[derive(Clone, Copy)]
    struct Claims {
        /// The first four letters of its maker's name.
        vendor: [u8; 4],
        signature: u32,
        /// `ecx` of leaf 1.
        features: u32,
        /// `ebx` of leaf 7.
        extended: u32,
        /// `ecx` of leaf `0x8000_0001`, which every x86-64 processor has.
        long_mode: u32,
    }

    const SSSE3_AND_POPCNT: u32 = 1 << 9 | 1 << 23;
    const AVX: u32 = 1 << 28;
    const BMI_1_AND_2: u32 = 1 << 3 | 1 << 8;
    const LZCNT: u32 = 1 << 5;

    #[cold]
    fn detect() -> u8 {
        let mut tier = BASELINE;
        if !cfg!(any(miri, target_env = "sgx")) {
            let (vendor, model) = (__cpuid(0), __cpuid(1));
            tier = tier_of(Claims {
                vendor: vendor.ebx.to_le_bytes(),
                signature: model.eax,
                features: model.ecx,
                extended: if vendor.eax >= 7 { __cpuid_count(7, 0).ebx } else { 0 },
                long_mode: __cpuid(0x8000_0001).ecx,
            });
        }
        TIER.store(tier, Relaxed);
        tier
    }

    fn tier_of(claims: Claims) -> u8 {
        const ZEN_3: u32 = 0x19;
        // Skylake's Pentiums and Celerons claim BMI without having it (Intel's erratum SKL052).
        // They lack AVX, which every Intel processor with true BMI has.
        let needed = SSSE3_AND_POPCNT | if &claims.vendor == b"Genu" { AVX } else { 0 };
        let is_tuned = claims.features & needed == needed
            && claims.extended & BMI_1_AND_2 == BMI_1_AND_2
            && claims.long_mode & LZCNT != 0;
        let family = (claims.signature >> 8 & 0xF) + (claims.signature >> 20 & 0xFF);
        match &claims.vendor {
            _ if !is_tuned => BASELINE,
            b"Auth" | b"Hygo" if family < ZEN_3 => SLOW_PDEP,
            _ => FAST_PDEP,
        }
    }

    #[target_feature(enable = "ssse3,popcnt,lzcnt,bmi1,bmi2")]
    pub fn tuned<R>(query: impl FnOnce(Cpu) -> R) -> R {
        query(Cpu { is_tuned: true, has_pdep: known_tier() == FAST_PDEP })
    }

    /// A call, so that its frame is not set up on the way to the tuned path.
    #[inline(never)]
    pub fn baseline<R>(query: impl FnOnce(Cpu) -> R) -> R {
        query(Cpu::PORTABLE)
    }

    #[inline]
    #[target_feature(enable = "ssse3")]
    pub fn decode(chars: &[u8; 16], skip: usize) -> u64 {
        /// Where the bytes lie once each group of four characters is one number.
        const PLACES: [u8; 11] = [2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13];
        // SAFETY: `chars` has the sixteen bytes, and the load asks for no alignment.
        let chars = unsafe { _mm_loadu_si128(chars.as_ptr().cast()) };
        // `+` becomes `-`. `/` comes out one too high below, and is then capped.
        let chars = _mm_max_epu8(chars, _mm_set1_epi8(b'-' as i8));
        // The high half of a character tells what to add to it. `_` shares its half with capitals.
        let halves = _mm_and_si128(_mm_srli_epi32::<4>(chars), _mm_set1_epi8(0x0F));
        let halves = _mm_andnot_si128(_mm_cmpeq_epi8(chars, _mm_set1_epi8(b'_' as i8)), halves);
        let addends = _mm_setr_epi8(-32, 0, 17, 4, -65, -65, -71, -71, 0, 0, 0, 0, 0, 0, 0, 0);
        let sextets = _mm_add_epi8(chars, _mm_shuffle_epi8(addends, halves));
        let sextets = _mm_min_epu8(sextets, _mm_set1_epi8(63));
        let pairs = _mm_maddubs_epi16(sextets, _mm_set1_epi16(1 << 8 | 1 << 6));
        let groups = _mm_madd_epi16(pairs, _mm_set1_epi32(1 << 16 | 1 << 12));
        let places = load(&PLACES, skip % 4).unwrap_or(0);
        _mm_cvtsi128_si64(_mm_shuffle_epi8(groups, _mm_cvtsi64_si128(places as i64))) as u64
    }

    #[cfg(test)]
    fn claiming_all(vendor: &[u8; 4], signature: u32) -> Claims {
        Claims { vendor: *vendor, signature, features: !0, extended: !0, long_mode: !0 }
    }

    #[test]
    fn pdep_is_avoided_on_amd_before_zen_3() {
        let (zen_2, zen_3) = (0x0083_0F10, 0x00A2_0F10);
        assert_eq!(tier_of(claiming_all(b"Auth", zen_2)), SLOW_PDEP);
        assert_eq!(tier_of(claiming_all(b"Auth", zen_3)), FAST_PDEP);
    }

    #[test]
    fn intel_is_believed_about_bmi_only_beside_avx() {
        let (skylake, zen_3) =
            (claiming_all(b"Genu", 0x0005_06E3), claiming_all(b"Auth", 0x00A2_0F10));
        assert_eq!(tier_of(skylake), FAST_PDEP);
        assert_eq!(tier_of(Claims { features: !AVX, ..skylake }), BASELINE);
        assert_eq!(tier_of(Claims { features: !AVX, ..zen_3 }), FAST_PDEP);
        assert_eq!(tier_of(Claims { extended: 0, ..zen_3 }), BASELINE);
    }
}
