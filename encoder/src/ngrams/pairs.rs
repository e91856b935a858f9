//! To be ranked, the last two words of every longer node must be a node of level 2. In counts from
//! a text they all are. Where only a few such pairs are missing, they are added with no count.

use super::keys::key_of;
use crate::error::Result;
use crate::scratch::Scratch;
use crate::sort::Sorter;
use hashbrown::HashMap;

/// The most pairs in a sample.
const SAMPLED: usize = 1 << 12;
/// A rank saves about four bits, and a pair that is added costs about twenty.
const NODES_FOR_A_PAIR: u64 = 8;

/// The last two words of each node that `gram` adds to the `shared` ones, and whether it is longer.
fn new_pairs(gram: &[u32], shared: usize) -> impl Iterator<Item = ([u32; 2], bool)> {
    (shared.max(1)..gram.len()).map(|depth| ([gram[depth - 1], gram[depth]], depth > 1))
}

/// A different number for each pair, with well-mixed bits. It is not 0 for ids in use.
fn hash([before, word]: [u32; 2]) -> u64 {
    let mix = |bits: u64| (bits ^ bits >> 32).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    mix(mix(!(u64::from(before) << 32 | u64::from(word))))
}

/// The pairs whose hash starts with `zeros` zeros. The order of the grams does not change it.
#[derive(Default)]
pub(crate) struct Sample {
    is_missing: HashMap<u64, bool>,
    zeros: u32,
    longer_nodes: u64,
}

impl Sample {
    pub fn add(&mut self, gram: &[u32], shared: usize) {
        for (pair, is_longer) in new_pairs(gram, shared) {
            self.longer_nodes += u64::from(is_longer);
            if hash(pair).leading_zeros() >= self.zeros {
                *self.is_missing.entry(hash(pair)).or_insert(true) &= is_longer;
            }
            while self.is_missing.len() > SAMPLED {
                self.zeros += 1;
                self.is_missing.retain(|hash, _| hash.leading_zeros() >= self.zeros);
            }
        }
    }

    pub fn lacks_any(&self) -> bool {
        self.is_missing.values().any(|&is_missing| is_missing)
    }

    /// Whether ranks are likely to save more than the missing pairs cost.
    pub fn lacks_few(&self) -> bool {
        let missing = self.is_missing.values().filter(|&&is_missing| is_missing).count() as u64;
        (missing << self.zeros) * NODES_FOR_A_PAIR < self.longer_nodes
    }
}

/// Adds the pairs of grams to a sorter, as records with no value. It passes over most of those that
/// it has met, only to save time.
pub(crate) struct Pairs {
    /// The hash of the latest pair that fell in each slot.
    met: Vec<u64>,
    key: Vec<u8>,
}

impl Pairs {
    /// `expected` is about how many distinct pairs there can be.
    pub fn new(scratch: &Scratch, expected: u64) -> Self {
        let slots = (scratch.memory as u64 / 64).min(expected).clamp(1, 1 << 24);
        Self { met: vec![0; slots as usize], key: Vec::new() }
    }

    /// Adds the pairs that end after the first `shared` words of `gram`.
    pub fn add(&mut self, sorter: &mut Sorter, gram: &[u32], shared: usize) -> Result<()> {
        for (pair, is_longer) in new_pairs(gram, shared) {
            let slot = (((hash(pair) >> 32) * self.met.len() as u64) >> 32) as usize;
            if std::mem::replace(&mut self.met[slot], hash(pair)) != hash(pair) && is_longer {
                sorter.push(key_of(&mut self.key, &pair), &[])?;
            }
        }
        Ok(())
    }
}
