//! The quick scan, for keys that stand in the text byte for byte.
//!
//! It gathers a batch of places at which a match may start, has the trie find the lengths of the
//! keys at all of them at once, and then gives the matches place by place.

use super::options::Scan;
use crate::kinds::dictionary::open::Dictionary;
use crate::kinds::key::KeyType;
use crate::kinds::value::ValueType;
use crate::queries::compiled::Queries;
use crate::queries::storage::Storage;
use crate::trie::lookup::Progress;
use crate::trie::places::{LONG_KEY, MAX_PLACES, Places};
use crate::unicode::chars::is_continuation;
use crate::unicode::word_edges::{ascii_starts, may_start};
use core::ops::Range;

pub(super) struct ExactScanner<'a, 't, D, V: ?Sized, K: ?Sized> {
    dictionary: &'a Dictionary<D, V, K>,
    text: &'t [u8],
    scan: Scan,
    /// Where in the text the next batch starts.
    batch_end: usize,
    batch: Places,
    /// A bit mask of the batch's lanes that may still give a match.
    waiting: u64,
    /// How far the lookup at the present place has come, if that place has a long key.
    long_lookup: Option<Progress>,
}

impl<'a, 't, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> ExactScanner<'a, 't, D, V, K> {
    #[inline(always)]
    pub fn new(dictionary: &'a Dictionary<D, V, K>, text: &'t [u8], scan: Scan) -> Self {
        let batch = Places::NONE;
        Self { dictionary, text, scan, batch_end: 0, batch, waiting: 0, long_lookup: None }
    }

    /// Looks at one or more bytes from `at` on. Gives a bit mask of those at which a match may
    /// start, and how many it looked at.
    #[inline(always)]
    fn starts_from(&self, at: usize) -> (u64, usize) {
        if MAX_PLACES > 1 {
            if let Some(word_starts) = ascii_starts(self.text, at) {
                return (if self.scan.words { word_starts } else { u32::MAX }.into(), 32);
            }
        }
        let is_inside_char = self.dictionary.layout.alphabet.is_utf8
            && self.text.get(at).is_some_and(|&byte| is_continuation(byte));
        ((!is_inside_char && (!self.scan.words || may_start(self.text, at))).into(), 1)
    }

    /// Fills the batch, unless the text has ended.
    fn next_batch(&mut self) -> Option<()> {
        let mut at = self.batch_end.max(self.scan.from);
        self.text.get(at)?;
        let mut len = 0;
        while len < MAX_PLACES && at < self.text.len() {
            let (mut starts, seen) = self.starts_from(at);
            while let Some(start) = self.batch.starts.get_mut(len).filter(|_| starts != 0) {
                *start = at + starts.trailing_zeros() as usize;
                len += 1;
                starts &= starts - 1;
            }
            // A start for which there was no room begins the next batch.
            at += seen.min(starts.trailing_zeros() as usize);
        }
        self.batch_end = at;
        self.batch.len = len;
        let Dictionary { data, layout, .. } = self.dictionary;
        data.source().follow_places(layout, self.text, &mut self.batch);
        let has_keys = self.batch.lengths.iter().map(|&lengths| u64::from(lengths > 0));
        self.waiting = has_keys.rfold(0, |mask, bit| mask << 1 | bit);
        Some(())
    }

    /// Where the next shortest key at the place in `lane` ends.
    fn next_end(&mut self, lane: usize) -> Option<usize> {
        let start = *self.batch.starts.get(lane)?;
        let lengths = self.batch.lengths.get_mut(lane)?;
        if *lengths >> LONG_KEY == 1 {
            let Dictionary { data, layout, .. } = self.dictionary;
            let progress = self.long_lookup.get_or_insert(layout.start());
            data.source().next_prefix(layout, self.text.get(start..)?, progress)?;
            return Some(start + progress.at);
        }
        let len = core::num::NonZero::new(*lengths)?.trailing_zeros();
        *lengths ^= 1 << len;
        Some(start + len as usize)
    }

    pub fn next(&mut self) -> Option<Range<usize>> {
        loop {
            let lane = self.waiting.trailing_zeros() as usize;
            let Some(&start) = self.batch.starts.get(lane) else {
                self.next_batch()?;
                continue;
            };
            let mut longest = None;
            while start >= self.scan.from {
                let Some(end) = self.next_end(lane) else { break };
                if self.scan.may_end(self.text, end) {
                    if self.scan.overlapping {
                        return Some(start..end);
                    }
                    longest = Some(end);
                }
            }
            self.waiting &= self.waiting - 1;
            self.long_lookup = None;
            if let Some(end) = longest {
                self.scan.from = end;
                return Some(start..end);
            }
        }
    }
}
