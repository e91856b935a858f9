//! Runs: the bytes of a chain of single children, hung on the edge that leads into the chain.
//!
//! ```text
//! ends:    one bit a code: the last of its run (code 0 is a placeholder)
//! codes:   token numbers, of one width, in the order of their edges
//! tokens:  a word each: one to eight bytes, then `FF`s
//! ```
//!
//! A block's `n`th run starts `n` ends after its run mark, just as its `n`th child does.

use crate::bits::ends::Ends;
use crate::bytes::container::Fields;
use crate::bytes::cpu::Cpu;
use crate::bytes::source::Source;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Runs {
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
#[cfg_attr(target_pointer_width = "64", inline(always))]
fn key_word(key: &[u8], at: usize) -> u64 {
    match key.len().checked_sub(8) {
        Some(last) => {
            let start = core::hint::select_unpredictable(at < last, at, last);
            key.word(start) >> (8 * (at - start) % 64)
        }
        None => key.iter().skip(at).rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

impl Runs {
    /// The run that comes `skip` runs after the one that `mark` ends.
    #[inline(always)]
    pub fn find(&self, source: impl Source, cpu: Cpu, mark: usize, skip: usize) -> Run {
        let start = self.ends.start(source, cpu, mark, skip);
        start..self.ends.last(source, start) + 1
    }

    /// Starts to load the codes of `run`.
    #[inline(always)]
    pub fn prefetch(&self, source: impl Source, run: &Run) {
        source.prefetch(self.codes_at.wrapping_add(run.start.wrapping_mul(self.code_bits) / 8));
    }

    #[inline(always)]
    fn code(&self, source: impl Source, index: usize) -> usize {
        source.field(self.codes_at, index.wrapping_mul(self.code_bits), self.code_bits)
    }

    /// The token of the code at `index`: a word, and how many of its low bytes count.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    pub fn token(&self, source: impl Source, index: usize) -> (u64, usize) {
        let word = source.word(self.tokens_at + 8 * self.code(source, index));
        (word, (!word | 1).ilog2() as usize / 8 + 1)
    }

    /// Where `run` ends in `key`, if `key` has it at `at`.
    #[inline(always)]
    pub fn pass(&self, source: impl Source, run: Run, key: &[u8], mut at: usize) -> Option<usize> {
        for index in run {
            let (word, len) = self.token(source, index);
            if at + len > key.len() || (word ^ key_word(key, at)) << (64 - 8 * len) != 0 {
                return None;
            }
            at += len;
        }
        Some(at)
    }

    /// Whether `run` is made of tokens.
    pub fn is_sound(&self, source: impl Source, mut run: Run) -> bool {
        !run.is_empty() && run.all(|index| self.code(source, index) < self.tokens)
    }
}
