//! Runs: the bytes of a chain of single children, hung on the edge that leads into the chain.
//!
//! ```text
//! ends:    one bit a code: the last of its run (code 0 is a placeholder)
//! codes:   token numbers, of one width, in the order of their edges
//! tokens:  a word each: one to eight bytes, then `FF`s
//! ```
//!
//! A block's `n`th run starts `n` ends after its run mark, just as its `n`th child does.

use super::{Edge, Trie};
use crate::bits::{Ends, low_bits, ones};
use crate::container::Fields;
use crate::error::{Error, ensure};
use crate::source::Source;

#[derive(Clone, Copy, Debug)]
pub(super) struct Runs {
    ends: Ends,
    code_bits: usize,
    codes_at: usize,
    tokens: usize,
    tokens_at: usize,
}

impl Runs {
    pub const fn parse(fields: &mut Fields<'_>) -> Self {
        let (mut len, mut code_bits, mut tokens) = (0, 0, 0);
        if !fields.is_empty() {
            (len, code_bits) = (fields.up_to(i32::MAX as usize), fields.up_to(16));
            tokens = fields.up_to(1 << code_bits);
        }
        Self {
            ends: Ends { at: fields.table(len, 1), len },
            code_bits,
            codes_at: fields.table(len, code_bits),
            tokens,
            tokens_at: fields.table(tokens, 64),
        }
    }
}

/// The indices of the unread codes of a run.
pub(crate) type Run = core::ops::Range<usize>;

/// Up to eight bytes from `key[at]`, with no branch on how near the end they are.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
fn key_word(key: &[u8], at: usize) -> u64 {
    match key.len().checked_sub(8) {
        Some(last) => {
            let start = core::hint::select_unpredictable(at < last, at, last);
            key.word(start) >> (8 * (at - start) % 64)
        }
        None => key.iter().skip(at).rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

impl<S: Source> Trie<'_, S> {
    #[inline(always)]
    pub(super) fn has_run(&self, edge: Edge<S>) -> bool {
        self.run_plane(edge).0 >> edge.slot() & 1 == 1
    }

    /// The run of `edge`, which is empty if it has none.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn run(&self, edge: Edge<S>) -> Run {
        if !self.has_run(edge) {
            return 0..0;
        }
        let ((plane, mark), ends) = (self.run_plane(edge), &self.layout.runs.ends);
        let start = ends.start(self.source, self.cpu, mark, ones(low_bits(plane, edge.slot())));
        start..ends.last(self.source, start) + 1
    }

    /// Starts to load the codes of `run`.
    #[inline(always)]
    pub(super) fn prefetch_run(&self, run: &Run) {
        let runs = &self.layout.runs;
        self.source
            .prefetch(runs.codes_at.wrapping_add(run.start.wrapping_mul(runs.code_bits) / 8));
    }

    #[inline(always)]
    fn code(&self, index: usize) -> usize {
        let runs = &self.layout.runs;
        self.source.field(runs.codes_at, index.wrapping_mul(runs.code_bits), runs.code_bits)
    }

    /// The token of the code at `index`: a word, and how many of its low bytes count.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    pub fn token(&self, index: usize) -> (u64, usize) {
        let word = self.source.word(self.layout.runs.tokens_at + 8 * self.code(index));
        (word, (!word | 1).ilog2() as usize / 8 + 1)
    }

    /// Where `run` ends in `key`, if `key` has it at `at`.
    #[inline(always)]
    pub fn pass_run(&self, run: Run, key: &[u8], mut at: usize) -> Option<usize> {
        for index in run {
            let (word, len) = self.token(index);
            if at + len > key.len() || (word ^ key_word(key, at)) << (64 - 8 * len) != 0 {
                return None;
            }
            at += len;
        }
        Some(at)
    }

    /// Checks that the run of `edge` starts at code `start` and is made of tokens. Gives its end.
    pub(super) fn verify_run(&self, edge: Edge<S>, start: usize) -> Result<usize, Error> {
        let run = self.run(edge);
        let is_token = |index| self.code(index) < self.layout.runs.tokens;
        ensure(run.start == start && !run.is_empty() && run.clone().all(is_token), "runs")?;
        Ok(run.end)
    }
}
