//! Turns the words of the levels from the third into ranks among the followers of the word before.
//!
//! Level 2 need not fit in memory. It is loaded a share at a time, and a pass over the later levels
//! ranks the words that follow those in the share.

use super::labels::Labels;
use crate::error::Result;
use crate::scratch::{Replay, Scratch, Spool};
use frostrie::format::bit_width;
use frostrie::hints::select_unpredictable;

/// A tiny budget is overdrawn, so that the time stays linear.
const MAX_PASSES: usize = 64;
const TOGETHER: usize = 64;

pub(super) struct Ranks {
    scratch: Scratch,
    /// For each level from the second: the id before each node's word, and that word's id or rank.
    levels: Vec<Spool>,
    bigrams: usize,
    longer: u64,
    /// The bits in the ids of the later levels, less one for each: what ranks must beat.
    bits_to_beat: i64,
}

/// The followers of each word from `first`.
struct Share {
    first: u64,
    starts: Vec<usize>,
    followers: Vec<u32>,
}

/// The search for `word` among `len` followers from `low`. Those of `before` lie from `start`, if
/// the share has them.
struct Search {
    before: u64,
    word: u64,
    start: Option<usize>,
    low: usize,
    len: usize,
}

fn pair(level: &mut Replay) -> Result<Option<(u64, u64)>> {
    Ok(level.number()?.zip(level.number()?))
}

impl Share {
    /// Loads the followers of whole words until it has `len`. `next` is the first unread bigram.
    fn load(bigrams: &mut Replay, next: &mut Option<(u64, u64)>, len: usize) -> Result<Self> {
        let first = next.map_or(0, |(before, _)| before);
        let mut share = Self { first, starts: Vec::new(), followers: Vec::with_capacity(len) };
        while let Some((before, word)) = *next {
            let words = (before - first) as usize + 1;
            if words > share.starts.len() && share.followers.len() >= len {
                break;
            }
            share.starts.resize(words, share.followers.len());
            share.followers.push(word as u32);
            *next = pair(bigrams)?;
        }
        share.starts.push(share.followers.len());
        Ok(share)
    }

    /// Gives `take` each pair of `level`, with the word as a rank if the one before is in the share.
    /// Tells how many of those it found.
    fn rank(&self, level: Spool, mut take: impl FnMut(u64, u64) -> Result<()>) -> Result<u64> {
        let mut found = 0;
        let (mut level, mut searches) = (level.read()?, Vec::with_capacity(TOGETHER));
        loop {
            while searches.len() < TOGETHER {
                let Some((before, word)) = pair(&mut level)? else { break };
                searches.push(Search { before, word, start: None, low: 0, len: 0 });
            }
            if searches.is_empty() {
                return Ok(found);
            }
            self.search(&mut searches);
            for Search { before, word, start, low, len } in searches.drain(..) {
                found += u64::from(len == 1 && u64::from(self.followers[low]) == word);
                take(before, start.map_or(word, |start| (low - start) as u64))?;
            }
        }
    }

    /// Bisects for all in turn, so that they wait for memory at the same time.
    fn search(&self, searches: &mut [Search]) {
        let mut longest = 0;
        for search in &mut *searches {
            let at = search.before.checked_sub(self.first);
            if let Some(&[start, end, ..]) = at.and_then(|at| self.starts.get(at as usize..)) {
                // Ids rise from 0, so the one sought is among the first `word + 1`.
                (search.start, search.low) = (Some(start), start);
                search.len = (end - start).min(search.word as usize + 1);
                longest = longest.max(search.len);
            }
        }
        for _ in 0..bit_width(longest as u64) {
            for search in &mut *searches {
                let middle = search.low + search.len / 2;
                let is_later =
                    self.followers.get(middle).is_some_and(|&id| u64::from(id) <= search.word);
                search.low = select_unpredictable(is_later, middle, search.low);
                search.len -= search.len / 2;
            }
        }
    }
}

impl Ranks {
    pub fn new(scratch: &Scratch, order: usize) -> Self {
        let levels = (1..order).map(|_| scratch.spool()).collect();
        Self { scratch: scratch.clone(), levels, bigrams: 0, longer: 0, bits_to_beat: 0 }
    }

    /// Has [`finish`](Self::finish) give the ranks even if they save nothing.
    pub fn insist(&mut self) {
        self.bits_to_beat = i64::MAX;
    }

    /// Adds a node whose parent has `depth` words, the last of them `before`.
    pub fn push(&mut self, depth: usize, before: u32, word: u32) -> Result<()> {
        self.longer += u64::from(depth > 1);
        match depth {
            1 => self.bigrams += 1,
            _ => self.bits_to_beat += bit_width(word.into()) as i64 - 1,
        }
        self.levels[depth - 1].write_number(before.into())?;
        self.levels[depth - 1].write_number(word.into())
    }

    /// The ranks of each level from the third, or no columns unless those are clearly smaller than the
    /// ids. Gives `None` if a pair is missing from level 2.
    pub fn finish(self) -> Result<Option<Vec<Labels>>> {
        let Self { scratch, mut levels, bigrams, mut longer, mut bits_to_beat } = self;
        let len =
            (scratch.memory / 2 / size_of::<u32>()).max(bigrams / MAX_PASSES + 1).min(bigrams);
        let mut bigrams = levels.remove(0).read()?;
        let mut next = pair(&mut bigrams)?;
        let share = loop {
            let share = Share::load(&mut bigrams, &mut next, len)?;
            if next.is_none() {
                break share;
            }
            for level in &mut levels {
                longer -=
                    share.rank(std::mem::replace(level, scratch.spool()), |before, word| {
                        level.write_number(before)?;
                        level.write_number(word)
                    })?;
            }
        };
        let mut columns = Vec::new();
        for level in levels {
            let mut column = Labels::new(&scratch);
            longer -= share.rank(level, |_, rank| {
                bits_to_beat -= bit_width(rank) as i64;
                column.push(rank)
            })?;
            columns.push(column);
        }
        columns.retain(|_| bits_to_beat > 0);
        Ok((longer == 0).then_some(columns))
    }
}
