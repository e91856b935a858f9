//! The ids of many words at once. Those that were met lately are remembered, and the others are
//! looked up in batches.
#![allow(clippy::indexing_slicing, reason = "lanes are below `BATCH`, and places among the words")]

use super::recent::{Key, Recent};
use super::words::Words;
use crate::queries::compiled::Queries;
use crate::trie::batch::{BATCH, Lanes};
use alloc::vec::Vec;

/// No word has this id, and no node has it as a child.
pub(crate) const ABSENT: u32 = u32::MAX;

#[derive(Default)]
pub(crate) struct WordIds {
    /// The id of each word of the latest call, or [`ABSENT`].
    pub ids: Vec<u32>,
    recent: Recent<5, u32>,
}

impl WordIds {
    #[inline]
    pub fn find(&mut self, blob: &[u8], vocabulary: &Words, words: &[&[u8]]) {
        self.recent.expect(words.len());
        self.ids.resize(words.len(), ABSENT);
        // The places among `words` of those that wait to be looked up.
        let (mut places, mut len) = ([0; BATCH], 0);
        for start in (0..words.len()).step_by(BATCH) {
            let mut unmet = Lanes::default();
            let pairs = words[start..].iter().zip(&mut self.ids[start..]);
            for (lane, (word, id)) in (0..BATCH).zip(pairs) {
                let known = Key::word(word).map(|word| self.recent.get(word));
                *id = known.unwrap_or_default().0;
                unmet.add_if(!known.unwrap_or_default().1, lane);
            }
            for lane in unmet {
                places[len] = start + lane;
                len += 1;
                if len == BATCH {
                    self.look_up(blob, vocabulary, words, &places[..core::mem::take(&mut len)]);
                }
            }
        }
        if len > 0 {
            self.look_up(blob, vocabulary, words, &places[..len]);
        }
    }

    #[inline]
    fn look_up(&mut self, blob: &[u8], vocabulary: &Words, words: &[&[u8]], places: &[usize]) {
        let keys = core::array::from_fn(|lane| places.get(lane).map_or(&[][..], |&at| words[at]));
        let mut passed = [0; BATCH];
        let found = Lanes(blob.ids(&vocabulary.spellings, &keys, &mut passed));
        for (lane, &place) in places.iter().enumerate() {
            let id = vocabulary.ids.get(blob, passed[lane].wrapping_sub(1)) as u32;
            self.ids[place] = if found.has(lane) { id } else { ABSENT };
            if let Some(key) = Key::word(keys[lane]) {
                self.recent.insert(key, self.ids[place]);
            }
        }
    }
}
