//! The words of a trie of n-grams: their spellings, and their ids.
//!
//! While the input is read, a word goes by its *number*, which counts the words that came before it.

use crate::container::Blob;
use crate::error::{Result, limit};
use crate::intern::Interner;
use crate::scratch::Scratch;
use crate::trie::minimize::GraphBuilder;
use crate::trie::write::write_keys;
use crate::workers::Workers;
use frostrie::Kind;
use frostrie::format::{MAX_KEY_LEN, MAX_KEYS, tag};
use std::borrow::Borrow;

/// The number of `word`, if it is within the limits.
#[inline]
pub(crate) fn intern(words: &mut Interner<u8>, word: &[u8]) -> Result<u32> {
    limit(word.len(), MAX_KEY_LEN, "bytes in a word")?;
    limit(words.len(), MAX_KEYS - 1, "distinct words")?;
    Ok(words.intern(word))
}

pub(crate) struct Vocabulary {
    /// A blob that holds the trie of the spellings.
    blob: Blob,
    /// For each word's number, its id; 0 for a word that is left out.
    pub ids: Vec<u32>,
    /// For each id, the position of its word in byte order.
    positions: Vec<u64>,
}

impl Vocabulary {
    /// Keeps the words for whose number `priority` gives a key. Ids rise with those keys, and then
    /// in byte order.
    pub fn new<P: Ord>(
        interner: impl Borrow<Interner<u8>>,
        kind: Kind,
        scratch: &Scratch,
        priority: impl Fn(usize) -> Option<P>,
    ) -> Result<Self> {
        let words = interner.borrow();
        let is_kept = |&number: &u32| priority(number as usize).is_some();
        let mut sorted = Vec::from_iter((0..words.len() as u32).filter(is_kept));
        sorted.sort_unstable_by_key(|&number| words.get(number));
        let is_text = sorted.iter().all(|&number| std::str::from_utf8(words.get(number)).is_ok());
        let mut graph = GraphBuilder::new(is_text);
        sorted.iter().try_for_each(|&number| graph.push(words.get(number)))?;
        let mut ids = vec![0; words.len()];
        drop(interner);
        let blob = write_keys(graph, true, kind, &Workers::new(scratch))?;

        let mut positions = Vec::from_iter(0..sorted.len() as u64);
        positions.sort_by_cached_key(|&position| priority(sorted[position as usize] as usize));
        for (id, &position) in (0..).zip(&positions) {
            ids[sorted[position as usize] as usize] = id;
        }
        Ok(Self { blob, ids, positions })
    }

    /// How many words are kept.
    pub fn len(&self) -> u32 {
        self.positions.len() as u32
    }

    /// Adds the section `vocabulary`. Gives the blob, and the id for each word's number.
    pub fn finish(mut self, order: usize, grams: u64, total: u64) -> (Blob, Vec<u32>) {
        let mut by_position = vec![0; self.positions.len()];
        for (id, &position) in (0..).zip(&self.positions) {
            by_position[position as usize] = id;
        }
        let section = self.blob.section(tag::VOCABULARY).sizes([order]);
        section.number(grams).number(total).packed(&by_position).packed(&self.positions);
        (self.blob, self.ids)
    }
}
