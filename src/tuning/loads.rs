//! Reads from a slice whose bounds check takes one comparison, where safe indexing takes two, and
//! a copy that suits the target.

/// The little-endian `u64` at byte `at`, if all eight bytes are there.
#[inline(always)]
pub(crate) fn load(bytes: &[u8], at: usize) -> Option<u64> {
    (at < bytes.len().saturating_sub(7)).then(|| {
        // SAFETY: `at + 7 < bytes.len()`, and the read asks for no alignment.
        u64::from_le(unsafe { bytes.as_ptr().add(at).cast::<u64>().read_unaligned() })
    })
}

/// The `len` bytes at `at`, if all are there and `len` is not zero.
#[inline(always)]
pub(crate) fn slice(bytes: &[u8], at: usize, len: usize) -> Option<&[u8]> {
    // SAFETY: `at + len - 1 < bytes.len()`. A `len` of zero wraps, and no `at` passes.
    (at < bytes.len().saturating_sub(len.wrapping_sub(1)))
        .then(|| unsafe { bytes.get_unchecked(at..at + len) })
}

/// `bytes` in groups of eight, without any that are left over.
#[inline(always)]
pub(crate) fn eights(bytes: &[u8]) -> &[[u8; 8]] {
    // SAFETY: the groups lie within `bytes`, and need no alignment.
    unsafe { core::slice::from_raw_parts(bytes.as_ptr().cast(), bytes.len() / 8) }
}

/// Fills `target` from the start of `source`, as far as both reach.
#[inline(always)]
pub(crate) fn copy(target: &mut [u8], source: &[u8]) {
    for (slot, &byte) in target.iter_mut().zip(source) {
        // In firmware, hiding the byte keeps the loop from becoming a call to `memcpy`, which is large.
        *slot = if cfg!(target_os = "none") { core::hint::black_box(byte) } else { byte };
    }
}
