//! Rank and select for users.

use crate::bits::directory::Directory;
use crate::bytes::container::{Fields, Raw};
use crate::format::constants::TRAILER_BYTES;
use crate::format::error::{Error, attempt};
use crate::tuning::Cpu;

/// A bit vector with rank and select, over borrowed bytes at any alignment.
///
/// `frostrie_encoder::bit_vector` writes the bytes. They carry no checksum: wrong bytes give wrong
/// answers, but never a panic.
///
/// ```
/// let bytes = frostrie_encoder::bit_vector([true, false, false, true, true]);
/// let bits = frostrie::BitVector::new(&bytes)?;
/// assert_eq!(bits.rank1(4), Some(2));
/// assert_eq!(bits.select1(1), Some(3));
/// assert_eq!(bits.select0(2), None);
/// # Ok::<(), frostrie::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct BitVector<'a> {
    bytes: &'a [u8],
    directory: Directory,
}

impl<'a> BitVector<'a> {
    /// Opens the bytes, in constant time. Fails with [`Error::Damaged`] if their length is not
    /// the one that they state.
    pub const fn new(bytes: &'a [u8]) -> Result<Self, Error> {
        let end = bytes.len().saturating_sub(TRAILER_BYTES);
        let mut fields = Fields::new(Raw::bytes(bytes), 0, end);
        let directory = Directory::parse_with_bits(&mut fields);
        attempt!(fields.finish("bit vector"));
        Ok(Self { bytes, directory })
    }

    /// The number of bits.
    pub const fn len(&self) -> usize {
        self.directory.len
    }

    /// Whether there are no bits.
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of ones. Constant time.
    pub const fn count_ones(&self) -> usize {
        self.directory.ones
    }

    /// The bit at `position`. Constant time.
    pub fn get(&self, position: usize) -> Option<bool> {
        (position < self.len()).then(|| self.directory.get(self.bytes, position))
    }

    /// The ones before `position`, which may be the length. Constant time.
    pub fn rank1(&self, position: usize) -> Option<usize> {
        (position <= self.len()).then(|| {
            Cpu::run(
                false,
                #[inline(always)]
                |_| self.directory.rank(self.bytes, position),
            )
        })
    }

    /// The zeros before `position`, which may be the length. Constant time.
    pub fn rank0(&self, position: usize) -> Option<usize> {
        Some(position.saturating_sub(self.rank1(position)?))
    }

    /// The position of the one that has `rank` ones before it. Logarithmic in the gap between
    /// 256 ones.
    pub fn select1(&self, rank: usize) -> Option<usize> {
        Cpu::run(
            false,
            #[inline(always)]
            |cpu| self.directory.select(self.bytes, cpu, true, rank),
        )
    }

    /// The position of the zero that has `rank` zeros before it. Logarithmic in the gap between
    /// 256 zeros.
    pub fn select0(&self, rank: usize) -> Option<usize> {
        Cpu::run(
            false,
            #[inline(always)]
            |cpu| self.directory.select(self.bytes, cpu, false, rank),
        )
    }
}
