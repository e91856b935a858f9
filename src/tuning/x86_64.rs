//! x86-64. Each busy query has two copies: one for any processor, and a tuned one that uses POPCNT,
//! LZCNT, SSSE3 and BMI2. `generic.rs` documents the methods of [`Cpu`].

use super::loads::load;
use core::arch::x86_64::*;
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// A field is true only where the processor has been seen to have the instructions.
#[derive(Clone, Copy, Debug)]
pub struct Cpu {
    is_tuned: bool,
    has_pdep: bool,
}

impl Cpu {
    pub const PORTABLE: Self = Self { is_tuned: false, has_pdep: false };
    pub const LOADS_MASKS: bool = true;
    pub const TRIES_USUAL_FIRST: bool = false;
    pub const TUNES_LARGE_ALPHABETS: bool = false;
    pub const PREFETCHES_LINKS: bool = true;

    #[inline(always)]
    pub fn run<R>(portable: bool, query: impl FnOnce(Self) -> R) -> R {
        match !portable && tier() >= SLOW_PDEP {
            // SAFETY: `tier` has seen the features that this function enables.
            true => unsafe { tuned(query) },
            false => baseline::run(query),
        }
    }

    #[inline(always)]
    pub fn is_tuned(self) -> bool {
        self.is_tuned
    }

    #[inline(always)]
    pub fn if_best(self) -> Option<Self> {
        self.has_pdep.then_some(Self { is_tuned: true, has_pdep: true })
    }

    #[inline(always)]
    pub fn has_select(self) -> bool {
        self.has_pdep
    }

    #[inline(always)]
    pub fn select(self, word: u64, rank: usize) -> Option<usize> {
        if !self.has_pdep {
            return None;
        }
        // SAFETY: only `tuned` sets `has_pdep`, and it needs BMI2 to be called.
        let bit = unsafe { _pdep_u64(1 << (rank % 64), word) };
        Some(bit.trailing_zeros() as usize)
    }

    #[inline(always)]
    pub fn decode_base64(self, chars: &[u8; 16], skip: usize) -> Option<u64> {
        // SAFETY: only `tuned` sets `is_tuned`, and it needs SSSE3 to be called.
        if self.is_tuned { Some(unsafe { decode_base64(chars, skip) }) } else { None }
    }

    #[inline(always)]
    pub fn conceal<T>(value: &T) -> &T {
        value
    }

    #[inline(always)]
    pub fn prefetch(bytes: &[u8], at: usize) {
        // SAFETY: SSE is part of x86-64, and a prefetch never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().wrapping_add(at).cast()) }
    }
}

// What a processor can do, as one of four tiers.
const UNKNOWN: u8 = 0;
const BASELINE: u8 = 1;
/// AMD's processors before Zen 3 have `pdep`, but take hundreds of cycles over it.
const SLOW_PDEP: u8 = 2;
const FAST_PDEP: u8 = 3;

/// The tier of this processor, once a query has asked for it.
static TIER: AtomicU8 = AtomicU8::new(UNKNOWN);

fn known_tier() -> u8 {
    TIER.load(Relaxed)
}

#[inline(always)]
fn tier() -> u8 {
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
        // SAFETY: every x86-64 processor has `cpuid`. Newer compilers know that themselves.
        #[allow(unused_unsafe)]
        let leaf = |number| unsafe { __cpuid_count(number, 0) };
        let (vendor, model) = (leaf(0), leaf(1));
        tier = tier_of(Claims {
            vendor: vendor.ebx.to_le_bytes(),
            signature: model.eax,
            features: model.ecx,
            extended: if vendor.eax >= 7 { leaf(7).ebx } else { 0 },
            long_mode: leaf(0x8000_0001).ecx,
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

/// # Safety
///
/// The processor must have these features.
#[target_feature(enable = "ssse3,popcnt,lzcnt,bmi1,bmi2")]
unsafe fn tuned<R>(query: impl FnOnce(Cpu) -> R) -> R {
    query(Cpu { is_tuned: true, has_pdep: known_tier() == FAST_PDEP })
}

/// The compiler works on modules side by side, so the two copies of the queries lie in two.
mod baseline {
    use super::Cpu;

    /// This is a call, so that its frame is not set up on the way to the tuned copy.
    #[inline(never)]
    pub fn run<R>(query: impl FnOnce(Cpu) -> R) -> R {
        query(Cpu::PORTABLE)
    }
}

/// # Safety
///
/// The processor must have SSSE3.
#[inline]
#[target_feature(enable = "ssse3")]
#[allow(unsafe_op_in_unsafe_fn, reason = "older compilers take every intrinsic to be unsafe")]
unsafe fn decode_base64(chars: &[u8; 16], skip: usize) -> u64 {
    /// Where the decoded bytes lie once each group of four characters is one number.
    const BYTE_ORDER: [u8; 11] = [2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13];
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
    let order = load(&BYTE_ORDER, skip % 4).unwrap_or(0);
    _mm_cvtsi128_si64(_mm_shuffle_epi8(groups, _mm_cvtsi64_si128(order as i64))) as u64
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
    let (skylake, zen_3) = (claiming_all(b"Genu", 0x0005_06E3), claiming_all(b"Auth", 0x00A2_0F10));
    assert_eq!(tier_of(skylake), FAST_PDEP);
    assert_eq!(tier_of(Claims { features: !AVX, ..skylake }), BASELINE);
    assert_eq!(tier_of(Claims { features: !AVX, ..zen_3 }), FAST_PDEP);
    assert_eq!(tier_of(Claims { extended: 0, ..zen_3 }), BASELINE);
}
