//! Where a blob's bytes come from. Every read of a query goes through [`Source::word`], which
//! gives zero beyond the end, so no offset taken from a blob needs checking anywhere else.

use crate::bits::low_bits;
use crate::container::Raw;
use crate::cpu::{self, Cpu};

/// Something that holds a blob: any `AsRef<[u8]>`, or [`Base64`](crate::Base64) text.
///
/// The trait is sealed.
pub trait Storage {
    #[doc(hidden)]
    type Source<'a>: Source
    where
        Self: 'a;
    #[doc(hidden)]
    fn source(&self) -> Self::Source<'_>;
    #[doc(hidden)]
    fn raw(&self) -> Raw<'_>;
}

impl<T: AsRef<[u8]>> Storage for T {
    type Source<'a>
        = &'a [u8]
    where
        T: 'a;

    #[inline(always)]
    fn source(&self) -> &[u8] {
        self.as_ref()
    }

    fn raw(&self) -> Raw<'_> {
        Raw::bytes(self.as_ref())
    }
}

/// Random access to a blob's bytes.
pub trait Source: Copy {
    /// The little-endian word at byte `at`; zero if it is not wholly inside.
    fn word(self, at: usize) -> u64;

    /// The `len` bytes from `at`, so that loads at fixed offsets in them share one bounds check.
    fn narrow(self, at: usize, len: usize) -> Option<Self>;

    /// The same bytes, read with what `cpu` offers.
    #[inline(always)]
    fn on(self, _cpu: Cpu) -> Self {
        self
    }

    /// Says that byte `at` will be wanted soon.
    fn prefetch(self, _at: usize) {}

    /// The bits from bit `bit` of the string at byte `at`. The low 57 are good.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn window(self, at: usize, bit: usize) -> u64 {
        self.word(at.wrapping_add(bit / 8)) >> (bit % 8)
    }

    /// A field of up to 32 bits in the bit string at byte `at`.
    #[inline(always)]
    fn field(self, at: usize, bit: usize, width: usize) -> usize {
        low_bits(self.window(at, bit), width) as usize
    }

    /// A field of up to 64 bits in the bit string at byte `at`.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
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
    #[cfg_attr(any(target_os = "none", debug_assertions), inline(never))]
    #[cfg_attr(not(any(target_os = "none", debug_assertions)), inline(always))]
    fn word(self, at: usize) -> u64 {
        cpu::load(self, at).unwrap_or_else(|| {
            core::hint::cold_path();
            0
        })
    }

    #[inline(always)]
    fn narrow(self, at: usize, len: usize) -> Option<Self> {
        cpu::slice(self, at, len)
    }

    #[inline(always)]
    fn prefetch(self, at: usize) {
        cpu::prefetch(self, at);
    }
}
