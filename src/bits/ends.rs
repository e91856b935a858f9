//! Sequences cut into groups by a bit string.

use super::words::{ones, select};
use crate::bytes::source::Source;
use crate::tuning::Cpu;
use crate::tuning::hints::{cold_path, select_unpredictable};

/// A bit string that cuts a sequence into groups: a one marks the last member of each. Edges are
/// grouped into nodes by one (the LOUDS string), and tokens into runs by another.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ends {
    pub at: usize,
    pub len: usize,
}

impl Ends {
    /// The start of the group that comes `skip` groups after the one that `mark` ends.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn start(&self, source: impl Source, cpu: Cpu, mark: usize, mut skip: usize) -> usize {
        let mut byte = mark / 8;
        let mut word = source.word(self.at + byte) & (u64::MAX << (mark % 8));
        if cpu.has_select() {
            if let Some(next) = source.narrow(self.at + byte + 8, 8) {
                // Whether the first word is enough is a coin toss, so choose without a branch.
                let is_enough = skip < ones(word);
                let rank = select_unpredictable(is_enough, skip, skip.wrapping_sub(ones(word)));
                let offset = cpu.select(select_unpredictable(is_enough, word, next.word(0)), rank);
                if let Some(offset @ ..64) = offset {
                    return 8 * select_unpredictable(is_enough, byte, byte + 8) + offset + 1;
                }
                cold_path();
            }
        }
        // A select that counts the ones as it goes also tells whether the first word is enough.
        if !cpu.has_select() {
            if let Some(offset @ ..64) = cpu.select(word, skip) {
                return 8 * byte + offset + 1;
            }
        }
        while let Some(left) = skip.checked_sub(ones(word)) {
            (skip, byte) = (left, byte + 8);
            if byte > self.len / 8 {
                return 0;
            }
            word = source.word(self.at + byte);
        }
        8 * byte + select(cpu, word, skip) + 1
    }

    /// The last member of the group that holds `member`.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn last(&self, source: impl Source, mut member: usize) -> usize {
        while member < self.len {
            match source.window(self.at, member) {
                0 => member += 56,
                word => return (member + word.trailing_zeros() as usize).min(self.len - 1),
            }
        }
        self.len.saturating_sub(1)
    }

    /// The 64 bits that `member` lies among.
    #[inline(always)]
    pub fn block(&self, source: impl Source, member: usize) -> u64 {
        source.word(self.at + member / 64 * 8)
    }

    #[inline(always)]
    pub fn is_last(&self, source: impl Source, member: usize) -> bool {
        source.bit(self.at, member)
    }
}
