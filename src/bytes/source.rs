//! Where a blob's bytes come from. Every read of a query goes through [`Source::word`], which
//! gives zero beyond the end, so no offset taken from a blob needs checking anywhere else.

use crate::tuning::{Cpu, FAVOURS_SPEED, loads};

/// The bits below bit `index % 64`.
#[cfg_attr(favour_speed, inline(always))]
pub(crate) const fn below(index: usize) -> u64 {
    !(u64::MAX << (index % 64))
}

/// The low `count` bits of `word`, for `count` below 64.
#[cfg_attr(favour_speed, inline(always))]
pub(crate) const fn low_bits(word: u64, count: usize) -> u64 {
    word & below(count)
}

/// Random access to a blob's bytes.
pub trait Source: Copy {
    /// Whether the loops of a query on this source are worth unrolling.
    const UNROLLS: bool = FAVOURS_SPEED;

    /// The little-endian word at byte `at`; zero if it is not wholly inside.
    fn word(self, at: usize) -> u64;

    /// The `len` bytes from `at`, so that loads at fixed offsets in them share one bounds check.
    fn narrow(self, at: usize, len: usize) -> Option<Self>;

    /// Word number `index` of the first `count` words, or nothing beyond those.
    #[inline(always)]
    fn nth_word(self, index: usize, count: usize) -> Option<u64> {
        (index < count).then(|| self.word(8 * index))
    }

    /// The same bytes, read with what `cpu` offers.
    fn on(self, _cpu: Cpu) -> Self {
        self
    }

    /// Says that byte `at` will be wanted soon.
    fn prefetch(self, _at: usize) {}

    /// The bits from bit `bit` of the string at byte `at`. The low 57 are good.
    #[cfg_attr(favour_speed, inline(always))]
    fn window(self, at: usize, bit: usize) -> u64 {
        self.word(at.wrapping_add(bit / 8)) >> (bit % 8)
    }

    /// A field of up to 56 bits, or as many as a `usize` has, in the bit string at byte `at`.
    #[inline(always)]
    fn field(self, at: usize, bit: usize, width: usize) -> usize {
        low_bits(self.window(at, bit), width) as usize
    }

    /// A field of up to 64 bits in the bit string at byte `at`.
    #[cfg_attr(favour_speed, inline(always))]
    fn wide_field(self, at: usize, bit: usize, width: usize) -> u64 {
        if width <= 56 {
            return low_bits(self.window(at, bit), width);
        }
        let high = low_bits(self.window(at.wrapping_add(4), bit), width - 32);
        low_bits(self.window(at, bit), 32) | high << 32
    }

    /// One bit of the bit string at byte `at`.
    #[inline(always)]
    fn bit(self, at: usize, bit: usize) -> bool {
        self.window(at, bit) & 1 == 1
    }
}

impl Source for &[u8] {
    #[cfg_attr(favour_speed, inline(always))]
    fn word(self, at: usize) -> u64 {
        loads::load(self, at).unwrap_or_else(|| {
            crate::tuning::hints::cold_path();
            0
        })
    }

    #[inline(always)]
    fn narrow(self, at: usize, len: usize) -> Option<Self> {
        loads::slice(self, at, len)
    }

    /// One comparison serves both as the end of the caller's loop and as the bounds check.
    #[inline(always)]
    fn nth_word(self, index: usize, count: usize) -> Option<u64> {
        Some(u64::from_le_bytes(*loads::eights(self).get(..count)?.get(index)?))
    }

    #[inline(always)]
    fn prefetch(self, at: usize) {
        Cpu::prefetch(self, at);
    }
}

/// The same bytes as a type that only one query uses. Each step of that query then has one caller, and
/// so is inlined even where the compiler aims for small code.
#[derive(Clone, Copy)]
pub(crate) struct Exclusive<S>(pub S);

impl<S: Source> Source for Exclusive<S> {
    const UNROLLS: bool = true;

    #[inline(always)]
    fn word(self, at: usize) -> u64 {
        self.0.word(at)
    }

    #[inline(always)]
    fn narrow(self, at: usize, len: usize) -> Option<Self> {
        self.0.narrow(at, len).map(Self)
    }
}
