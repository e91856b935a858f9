//! Turns the words of the levels from the third into ranks among the followers of the word before.
//!
//! Level 2 need not fit in memory. It is loaded a share at a time, and a pass over the later levels
//! ranks the words that follow those in the share.

use crate::error::Result;
use crate::ints::Column;
use crate::scratch::{Replay, Scratch, Spool};
use frostrie::format::bit_width;

/// A tiny budget is overdrawn, so that the time stays linear.
const MAX_PASSES: usize = 64;

pub(super) struct Ranks {
    scratch: Scratch,
    /// For each level from the second: the id before each node's word, and that word's id or rank.
    levels: Vec<Spool>,
    bigrams: usize,
    /// The bits in the ids of the later levels, less one for each: what ranks must beat.
    bits_to_beat: i64,
}

/// The followers of each word from `first`.
struct Share {
    first: u64,
    starts: Vec<usize>,
    followers: Vec<u32>,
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
    fn rank(&self, level: Spool, mut take: impl FnMut(u64, u64) -> Result<()>) -> Result<()> {
        let mut level = level.read()?;
        while let Some((before, mut word)) = pair(&mut level)? {
            let starts =
                before.checked_sub(self.first).and_then(|at| self.starts.get(at as usize..));
            if let Some(&[start, end, ..]) = starts {
                word =
                    self.followers[start..end].partition_point(|&id| u64::from(id) < word) as u64;
            }
            take(before, word)?;
        }
        Ok(())
    }
}

impl Ranks {
    pub fn new(scratch: &Scratch, order: usize) -> Self {
        let levels = (1..order).map(|_| scratch.spool()).collect();
        Self { scratch: scratch.clone(), levels, bigrams: 0, bits_to_beat: 0 }
    }

    /// Adds a node whose parent has `depth` words, the last of them `before`.
    pub fn push(&mut self, depth: usize, before: u32, word: u32) -> Result<()> {
        match depth {
            1 => self.bigrams += 1,
            _ => self.bits_to_beat += bit_width(word.into()) as i64 - 1,
        }
        self.levels[depth - 1].write_number(before.into())?;
        self.levels[depth - 1].write_number(word.into())
    }

    /// The ranks of each level from the third, if they are clearly smaller than the ids.
    pub fn finish(self) -> Result<Option<Vec<Column>>> {
        let Self { scratch, mut levels, bigrams, mut bits_to_beat } = self;
        let len = (scratch.memory / 2 / size_of::<u32>()).clamp(bigrams / MAX_PASSES + 1, bigrams);
        let mut bigrams = levels.remove(0).read()?;
        let mut next = pair(&mut bigrams)?;
        let share = loop {
            let share = Share::load(&mut bigrams, &mut next, len)?;
            if next.is_none() {
                break share;
            }
            for level in &mut levels {
                share.rank(std::mem::replace(level, scratch.spool()), |before, word| {
                    level.write_number(before)?;
                    level.write_number(word)
                })?;
            }
        };
        let mut columns = Vec::new();
        for level in levels {
            let column = columns.push_mut(Column::new(&scratch).colours(0));
            share.rank(level, |_, rank| {
                bits_to_beat -= bit_width(rank) as i64;
                column.push(rank)
            })?;
        }
        Ok((bits_to_beat > 0).then_some(columns))
    }
}
