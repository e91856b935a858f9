//! Rank/select directories.

use crate::bits::Bits;
use crate::container::Section;
use frostrie::format::{RANK_SPAN, TRAILER_BYTES};

/// The rank/select directory of the bits pushed so far.
#[derive(Default)]
pub(crate) struct Directory {
    ranks: Vec<u64>,
    /// For zeros and for ones: how many there are, and the spans of the sampled ones.
    counts: [usize; 2],
    samples: [Vec<u64>; 2],
}

impl Directory {
    #[inline]
    pub fn push(&mut self, bit: bool) {
        let (position, bit) = (self.counts[0] + self.counts[1], usize::from(bit));
        if position % RANK_SPAN == 0 {
            self.ranks.push(self.counts[1] as u64);
        }
        if self.counts[bit] % RANK_SPAN == 0 {
            self.samples[bit].push((position / RANK_SPAN) as u64);
        }
        self.counts[bit] += 1;
    }

    pub fn write(&self, section: &mut Section) {
        section.sizes([self.counts[1]]).packed(&self.ranks);
        section.packed(&self.samples[0]).packed(&self.samples[1]);
    }
}

/// The bytes of a [`frostrie::BitVector`] that holds `bits`.
pub fn bit_vector(bits: impl IntoIterator<Item = bool>) -> Vec<u8> {
    let (mut string, mut directory) = (Bits::default(), Directory::default());
    for bit in bits {
        string.push_bit(bit);
        directory.push(bit);
    }
    let mut section = Section::default();
    directory.write(section.sizes([string.len()]).bits(&string));
    section.table(&[0; TRAILER_BYTES]);
    section.bytes
}
