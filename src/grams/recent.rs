//! What a batch has looked up lately. A few words and pairs of words make up most of any text, and
//! finding one here is much quicker than a lookup.

use crate::tuning::hints::select_unpredictable;
use alloc::vec::Vec;

const SLOTS: core::ops::Range<usize> = 1 << 8..1 << 15;

/// A word or a pair as `N` numbers, which are not all zero.
#[derive(Clone, Copy)]
pub(crate) struct Key<const N: usize>([u32; N]);

impl Key<2> {
    /// For two ids, which are below `u32::MAX`.
    #[inline(always)]
    pub fn pair(before: u32, word: u32) -> Self {
        Self([!before, word])
    }
}

impl Key<5> {
    /// For a word of 1 to 16 bytes: its length with three of its bytes, and four pieces of four.
    #[inline(always)]
    pub fn word(word: &[u8]) -> Option<Self> {
        let len = Some(word.len()).filter(|&len| len <= 16)?;
        let head = [len as u8, *word.first()?, *word.get(len / 2)?, *word.last()?];
        // No processor can guess a word's length, so a shorter one reads its pieces from zeros.
        let word = select_unpredictable(len < 4, &[0; 4][..], word);
        let (last, inset) = (word.len() - 4, len / 8 * 4);
        let four = |at: usize| Some(u32::from_le_bytes(*word.get(at..)?.first_chunk()?));
        Some(Self([
            u32::from_le_bytes(head),
            four(0)?,
            four(inset)?,
            four(last - inset)?,
            four(last)?,
        ]))
    }
}

/// One key a slot. A newer key takes the place of an older one.
#[derive(Default)]
pub(crate) struct Recent<const N: usize, V> {
    slots: Vec<(Key<N>, V)>,
    met: usize,
}

impl<const N: usize, V: Copy + Default> Recent<N, V> {
    /// Makes room for `keys` more. It grows with their number, so that a short batch clears little.
    pub fn expect(&mut self, keys: usize) {
        self.met = (self.met + keys).min(SLOTS.end);
        if self.slots.len() < self.met {
            let len = (2 * self.met).next_power_of_two().clamp(SLOTS.start, SLOTS.end);
            let empty = alloc::vec![(Key([0; N]), V::default()); len];
            let old = core::mem::replace(&mut self.slots, empty);
            old.into_iter().for_each(|(key, value)| self.insert(key, value));
        }
    }

    #[inline(always)]
    fn slot(&self, key: Key<N>) -> usize {
        let mix = |hash: u64, piece| (hash ^ u64::from(piece)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (key.0.into_iter().fold(0, mix) >> 48) as usize & self.slots.len().wrapping_sub(1)
    }

    /// The value in the slot of `key`, and whether it is that key's.
    #[inline(always)]
    pub fn get(&self, key: Key<N>) -> (V, bool) {
        let Some((known, value)) = self.slots.get(self.slot(key)) else {
            return Default::default();
        };
        (*value, known.0.iter().zip(key.0).fold(0, |differs, (a, b)| differs | (a ^ b)) == 0)
    }

    #[inline(always)]
    pub fn insert(&mut self, key: Key<N>, value: V) {
        let slot = self.slot(key);
        self.slots.get_mut(slot).into_iter().for_each(|slot| *slot = (key, value));
    }
}
