//! Finding keys inside a text.

use super::open::Dictionary;
use crate::kinds::key::{KeyType, Sealed};
use crate::kinds::text::{ascii_in_words, is_continuation, is_in_word};
use crate::kinds::value::ValueType;
use crate::queries::compiled::Queries;
use crate::queries::storage::Storage;
use crate::trie::lookup::Progress;
use crate::trie::places::{LONG, PLACES, Places};
use core::ops::Range;

/// Which matches [`Dictionary::scan`] gives. By default it takes the longest key at the leftmost
/// place that has one, and goes on from its end.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scan {
    pub(super) overlapping: bool,
    words: bool,
    pub(super) from: usize,
}

impl Scan {
    /// The default.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to give every key at every place, by its start and then its end.
    #[must_use]
    pub fn overlapping(self, overlapping: bool) -> Self {
        Self { overlapping, ..self }
    }

    /// Whether a match must have no letter, digit, accent or `_` right before or after it.
    #[must_use]
    pub fn words(self, words: bool) -> Self {
        Self { words, ..self }
    }

    /// Starts at this byte. The text before still tells whether a word starts there.
    #[must_use]
    pub fn starting_at(self, from: usize) -> Self {
        Self { from, ..self }
    }

    #[inline(always)]
    pub(super) fn may_start(self, text: &[u8], at: usize) -> bool {
        !(self.words && is_in_word(text, at.wrapping_sub(1)))
    }

    #[inline(always)]
    pub(super) fn may_end(self, text: &[u8], at: usize) -> bool {
        !(self.words && is_in_word(text, at))
    }
}

struct Scanner<'a, 't, D, V: ?Sized, K: ?Sized> {
    dictionary: &'a Dictionary<D, V, K>,
    text: &'t [u8],
    /// No further match starts before `scan.from`.
    scan: Scan,
    /// Where the next batch starts.
    ahead: usize,
    /// The present places, and those of them that have any key.
    places: Places,
    waiting: u64,
    /// How far the present place has been followed, if it has a long key.
    progress: Option<Progress>,
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Scanner<'_, '_, D, V, K> {
    /// Of the next few bytes from `at`: those at which a match may start, and how many they are.
    #[inline(always)]
    fn starts_from(&self, at: usize) -> (u64, usize) {
        let (text, is_utf8) = (self.text, self.dictionary.layout.alphabet.is_utf8);
        let chunk = text
            .get(at.wrapping_sub(1)..)
            .and_then(<[u8]>::first_chunk)
            .filter(|_| at + 32 <= text.len());
        match chunk.filter(|_| PLACES > 1).and_then(ascii_in_words) {
            Some(before) => (if self.scan.words { !before } else { u32::MAX }.into(), 32),
            None => {
                let is_inside = is_utf8 && text.get(at).is_some_and(|&byte| is_continuation(byte));
                ((!is_inside && self.scan.may_start(text, at)).into(), 1)
            }
        }
    }

    fn next_batch(&mut self) -> Option<()> {
        let (Dictionary { data, layout, .. }, text) = (self.dictionary, self.text);
        let (mut len, mut at) = (0, self.ahead.max(self.scan.from));
        text.get(at)?;
        while len < PLACES && at < text.len() {
            let (mut places, chunk) = self.starts_from(at);
            while let Some(start) = self.places.starts.get_mut(len).filter(|_| places != 0) {
                (*start, len) = (at + places.trailing_zeros() as usize, len + 1);
                places &= places - 1;
            }
            at += chunk.min(places.trailing_zeros() as usize);
        }
        self.ahead = at;
        self.places.len = len;
        data.source().follow_places(layout, text, &mut self.places);
        self.waiting =
            self.places.lengths.iter().rfold(0, |all, &lengths| all << 1 | u64::from(lengths > 0));
        Some(())
    }

    /// Where the next shortest key at the place in `lane` ends.
    fn next_end(&mut self, lane: usize) -> Option<usize> {
        let (start, lengths) = (*self.places.starts.get(lane)?, self.places.lengths.get_mut(lane)?);
        if *lengths >> LONG == 1 {
            let Dictionary { data, layout, .. } = self.dictionary;
            let progress = self.progress.get_or_insert(layout.start());
            data.source().next_prefix(layout, self.text.get(start..)?, progress)?;
            return Some(start + progress.at);
        }
        let len = core::num::NonZero::new(*lengths)?.trailing_zeros();
        *lengths ^= 1 << len;
        Some(start + len as usize)
    }

    fn next(&mut self) -> Option<Range<usize>> {
        loop {
            let lane = self.waiting.trailing_zeros() as usize;
            let Some(&start) = self.places.starts.get(lane) else {
                self.next_batch()?;
                continue;
            };
            let mut longest = None;
            while start >= self.scan.from
                && let Some(end) = self.next_end(lane)
            {
                if self.scan.may_end(self.text, end) {
                    if self.scan.overlapping {
                        return Some(start..end);
                    }
                    longest = Some(end);
                }
            }
            (self.waiting, self.progress) = (self.waiting & (self.waiting - 1), None);
            if let Some(end) = longest {
                self.scan.from = end;
                return Some(start..end);
            }
        }
    }
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// The entries whose keys stand in `text`, each with the bytes that it covers. The keys are
    /// slices of `text`, and the empty key never matches. Allocates nothing, and the iterator takes
    /// 34 kB, or a few words on a target with no operating system.
    ///
    /// ```
    /// # let blob = frostrie_encoder::SetBuilder::new().build(["New York", "York", "ark"])?;
    /// # let places = frostrie::Set::new(blob)?.text()?;
    /// let found = places.scan("New York parks", frostrie::Scan::new().words(true));
    /// assert!(found.eq([(0..8, "New York")]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// It starts a lookup at each place, so the worst case is the length of the text times that of
    /// the longest key. To scan a stream in pieces, see [`scan_reach`](Self::scan_reach).
    pub fn scan<'a, 't, T: AsRef<K> + ?Sized>(
        &'a self,
        text: &'t T,
        scan: Scan,
    ) -> impl Iterator<Item = (Range<usize>, V::Entry<'a, &'t K>)> + use<'a, 't, D, V, K, T> {
        let (text, places) = (text.as_ref().as_ref(), Places::NONE);
        let mut scanner =
            Scanner { dictionary: self, text, scan, ahead: 0, places, waiting: 0, progress: None };
        core::iter::from_fn(move || {
            let span = scanner.next()?;
            let key = text.get(span.clone())?;
            let value = if self.needs_ids() { self.get(key)? } else { self.value(0) };
            Some((span, V::entry(K::lend(key, Sealed), value)))
        })
    }

    /// How many bytes before and after its start can bear on a match, folded or not. A match that
    /// starts at least this far from the cuts of a piece is one of the whole text.
    pub const fn scan_reach(&self) -> usize {
        self.longest_span() + 2 * char::MAX_LEN_UTF8
    }

    /// Accents can draw a folded match out without end. This leaves room for several on each letter.
    pub(super) const fn longest_span(&self) -> usize {
        16 * (self.max_key_len() + 4)
    }
}
