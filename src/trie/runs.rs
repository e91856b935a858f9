//! Runs: the bytes of a chain of single children, hung on the edge that leads into the chain.
//!
//! ```text
//! ends:     one bit a code: the last of its run (code 0 is a placeholder)
//! codes:    token numbers, of one width, in the order of their edges
//! offsets:  where each token starts among the token bytes, and where the last one ends
//! ```
//!
//! A block's `n`th run starts `n` ends after its run mark, just as its `n`th child does.

use super::{Edge, Trie};
use crate::bits::{Ends, low_bits, ones};
use crate::container::Fields;
use crate::error::{Error, ensure};
use crate::format::MAX_TOKEN_LEN;
use crate::source::Source;

/// Two offsets must fit in one window.
const MAX_OFFSET_BITS: usize = 24;

#[derive(Clone, Copy, Debug)]
pub(super) struct Runs {
    pub ends: Ends,
    code_bits: usize,
    tokens: usize,
    codes_at: usize,
    offset_bits: usize,
    offsets_at: usize,
    bytes_at: usize,
}

impl Runs {
    pub const fn parse(fields: &mut Fields<'_>) -> Self {
        let (mut len, mut code_bits, mut offsets, mut offset_bits) = (0, 0, 0_usize, 0);
        if !fields.is_empty() {
            (len, code_bits) = (fields.up_to(i32::MAX as usize), fields.up_to(16));
            (offsets, offset_bits) =
                (fields.up_to(1 << code_bits) + 1, fields.up_to(MAX_OFFSET_BITS));
        }
        Self {
            ends: Ends { at: fields.table(len, 1), len },
            code_bits,
            tokens: offsets.saturating_sub(1),
            codes_at: fields.table(len, code_bits),
            offset_bits,
            offsets_at: fields.table(offsets, offset_bits),
            bytes_at: fields.table(fields.remaining(), 8),
        }
    }
}

/// The unread part of a run.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Run {
    /// The index of the next code; zero if there is none.
    next: usize,
    /// The unread bytes of the current token.
    at: usize,
    len: usize,
}

impl Run {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.next == 0 && self.len == 0
    }
}

/// Up to eight bytes from `key[at]`, with no branch on how near the end they are.
#[inline(always)]
fn key_word(key: &[u8], at: usize) -> u64 {
    match key.len().checked_sub(8) {
        Some(last) => key.word(at.min(last)) >> (8 * at.saturating_sub(last) % 64),
        None => key.iter().skip(at).rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

impl<S: Source> Trie<'_, S> {
    #[inline(always)]
    pub(super) fn has_run(&self, edge: Edge<S>) -> bool {
        self.run_plane(edge).0 >> edge.slot() & 1 == 1
    }

    /// The run of `edge`, which is empty if it has none.
    #[inline(always)]
    pub fn run(&self, edge: Edge<S>) -> Run {
        if !self.has_run(edge) {
            return Run::default();
        }
        let (plane, mark) = self.run_plane(edge);
        let skip = ones(low_bits(plane, edge.slot()));
        let next = self.layout.runs.ends.start(self.source, self.cpu, mark, skip);
        Run { next, ..Run::default() }
    }

    #[inline(always)]
    fn code(&self, index: usize) -> usize {
        let runs = &self.layout.runs;
        self.source.field(runs.codes_at, index.wrapping_mul(runs.code_bits), runs.code_bits)
    }

    /// Takes the next one to eight bytes of `run`, at most `max`: a word, and how many it holds.
    #[inline(always)]
    pub fn take(&self, run: &mut Run, max: usize) -> Option<(u64, usize)> {
        let runs = &self.layout.runs;
        if run.len == 0 {
            if run.next == 0 {
                return None;
            }
            let offsets =
                self.source.window(runs.offsets_at, self.code(run.next) * runs.offset_bits);
            let start = low_bits(offsets, runs.offset_bits) as usize;
            let end = low_bits(offsets >> runs.offset_bits, runs.offset_bits) as usize;
            let is_last = runs.ends.is_last(self.source, run.next) | (run.next >= runs.ends.len);
            *run = Run {
                next: if is_last { 0 } else { run.next + 1 },
                at: runs.bytes_at + start,
                len: end.wrapping_sub(start).wrapping_sub(1) % MAX_TOKEN_LEN + 1,
            };
        }
        let (word, len) = (self.source.word(run.at), run.len.min(max));
        (run.at, run.len) = (run.at + len, run.len - len);
        Some((word, len))
    }

    /// Takes the next bytes of `run`, and tells where they end in `key` if it has them at `at`.
    #[inline(always)]
    pub(super) fn pass_token(&self, run: &mut Run, key: &[u8], at: usize) -> Option<usize> {
        let (word, len) = self.take(run, 8)?;
        let is_same = (word ^ key_word(key, at)) << (64 - 8 * len) == 0;
        (is_same && at + len <= key.len()).then_some(at + len)
    }

    /// Where the run of `edge` ends in `key`, if `key` has it at `at`.
    #[inline(always)]
    pub fn pass_run(&self, edge: Edge<S>, key: &[u8], mut at: usize) -> Option<usize> {
        let mut run = self.run(edge);
        while !run.is_empty() {
            at = self.pass_token(&mut run, key, at)?;
        }
        Some(at)
    }

    /// Checks that the run of `edge` starts at code `start` and is made of tokens. Gives its end.
    pub(super) fn verify_run(&self, edge: Edge<S>, start: usize) -> Result<usize, Error> {
        let runs = &self.layout.runs;
        ensure(self.run(edge).next == start && start < runs.ends.len, "runs")?;
        let end = runs.ends.last(self.source, start) + 1;
        ensure((start..end).all(|index| self.code(index) < runs.tokens), "runs")?;
        Ok(end)
    }
}
