//! What the writer and the reader of language models agree on.

/// The word that stands before a sentence.
pub const BEGIN: &[u8] = b"<s>";
/// The word that ends a sentence.
pub const END: &[u8] = b"</s>";
/// The word that stands for all those that a model lacks.
pub const UNKNOWN: &[u8] = b"<unk>";

/// The nodes of a level that share one peak, which is the greatest of their values.
pub const NODES_PER_PEAK: usize = 128;
/// The most nodes in a level, so that a state can hold one more than an index in 32 bits.
pub const MAX_NODES: usize = u32::MAX as usize - 1;

/// The words of a sentence. Any ASCII white space splits them, the vertical tab included.
#[inline]
pub fn words(sentence: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    sentence.split(|byte| matches!(byte, b' ' | b'\t'..=b'\r')).filter(|word| !word.is_empty())
}

/// The integer that stands for `weight`. A greater weight has a greater code.
#[inline]
pub const fn code_of(weight: f32) -> u32 {
    let bits = weight.to_bits();
    if bits >> 31 == 0 { bits | 1 << 31 } else { !bits }
}

/// The weight that `code` stands for.
#[inline]
pub const fn weight_of(code: u32) -> f32 {
    f32::from_bits(if code >> 31 == 0 { !code } else { code & !(1 << 31) })
}

/// What Kneser-Ney needs to know of the counts of a context's followers. Those that count 1 are
/// left to be inferred from the number of followers, so most contexts have a class of all zeros.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class {
    /// The followers that count 2.
    pub twos: u64,
    /// The followers that count 3 or more.
    pub larger: u64,
    /// By how much those pass 3, in all.
    pub surplus: u64,
    /// The sum of the counts of the followers that were pruned.
    pub pruned: u64,
}

impl Class {
    /// Takes in a follower that is kept.
    #[inline]
    pub const fn add(&mut self, count: u64) {
        self.twos += (count == 2) as u64;
        self.larger += (count > 2) as u64;
        self.surplus = self.surplus.wrapping_add(count.saturating_sub(3));
    }

    /// The four numbers, in the order that a blob has them.
    #[inline]
    pub const fn fields(self) -> [u64; 4] {
        [self.twos, self.larger, self.surplus, self.pruned]
    }
}
