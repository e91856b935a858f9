//! Runs: the bytes of a chain of single children, hung on the edge that leads into the chain.
//!
//! ```text
//! ends:    one bit a code: the last of its run (code 0 is a placeholder)
//! codes:   of one width, in the order of their edges
//! tokens:  [length − 1 | offset in the pool], in a list for each byte before and each end bit
//! pool:    the bytes of the tokens, which may overlap
//! ```
//!
//! A block's `n`th run starts `n` ends after its run mark, just as its `n`th child does.
//!
//! Format 1 has no lists. There a code names eight bytes of the pool: a token, and then `FF`s.

use crate::bits::ends::Ends;
use crate::bits::lists::Lists;
use crate::bytes::container::Fields;
use crate::bytes::source::Source;
use crate::format::constants::{MAX_CODE_BITS, TOKEN_LEN_BITS, bit_width};
use crate::tuning::{Cpu, IS_FIRMWARE};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Runs {
    ends: Ends,
    code_bits: usize,
    codes_at: usize,
    /// The bits of the byte before a token that pick its list.
    context_mask: u8,
    tokens: Lists,
    pool_at: usize,
    pool_len: usize,
}

/// The unread part of a run.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Run {
    /// The indices of the unread codes.
    pub start: usize,
    pub end: usize,
}

/// A run that is being spelt.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spelling {
    run: Run,
    /// The unread bytes of a token, in the pool.
    at: usize,
    left: usize,
    before: u8,
}

impl Spelling {
    /// `before` is the byte before the run.
    pub fn new(run: Run, before: u8) -> Self {
        Self { run, before, ..Self::default() }
    }

    fn is_over(&self) -> bool {
        self.left == 0 && self.run.start >= self.run.end
    }
}

/// Up to eight bytes from `key[at]`, with no branch on how near the end they are.
#[cfg_attr(favour_speed, inline(always))]
fn key_word(key: &[u8], at: usize) -> u64 {
    match key.len().checked_sub(8) {
        Some(last) => {
            let start = crate::tuning::hints::select_unpredictable(at < last, at, last);
            key.word(start) >> (8 * (at - start) % 64)
        }
        None => key.iter().skip(at).rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

impl Runs {
    pub const fn parse<'a>(runs: &mut Fields<'a>, tokens: &mut Fields<'a>) -> Self {
        let (len, code_bits) = (runs.or_zero(i32::MAX as usize), runs.or_zero(MAX_CODE_BITS));
        let words = runs.or_zero(1 << code_bits);
        let (ends, codes_at) = (Ends { at: runs.table(len, 1), len }, runs.table(len, code_bits));
        let context_bits = tokens.or_zero(8);
        let lists = Lists::parse(tokens, 2 << context_bits);
        let (pool_len, pool) =
            if lists.len > 0 { (tokens.remaining(), tokens) } else { (8 * words, runs) };
        let (context_mask, pool_at) = (((1 << context_bits) - 1) as u8, pool.table(pool_len, 8));
        Self { ends, code_bits, codes_at, context_mask, tokens: lists, pool_at, pool_len }
    }

    pub const fn mark_bits(&self) -> usize {
        bit_width(self.ends.len as u64)
    }

    /// The run that comes `skip` runs after the one that `mark` ends.
    #[inline(always)]
    pub fn find(&self, source: impl Source, cpu: Cpu, mark: usize, skip: usize) -> Run {
        let start = self.ends.start(source, cpu, mark, skip);
        Run { start, end: self.ends.last(source, start) + 1 }
    }

    /// Starts to load the codes of `run`.
    #[inline(always)]
    pub fn prefetch(&self, source: impl Source, run: Run) {
        source.prefetch(self.codes_at.wrapping_add(run.start.wrapping_mul(self.code_bits) / 8));
    }

    /// The list of the first code of `run`, and that code.
    #[inline(always)]
    fn code(&self, source: impl Source, run: Run, before: u8) -> (usize, usize) {
        let list =
            2 * usize::from(before & self.context_mask) + usize::from(run.start + 1 == run.end);
        (list, source.field(self.codes_at, run.start.wrapping_mul(self.code_bits), self.code_bits))
    }

    /// Takes the first token of `run`, and gives its offset in the pool and its length.
    #[inline(always)]
    fn token(&self, source: impl Source, run: &mut Run, before: u8) -> (usize, usize) {
        let (list, code) = self.code(source, *run, before);
        run.start += 1;
        if self.tokens.len == 0 {
            let word = source.word(self.pool_at + 8 * code);
            return (8 * code, (!word | 1).ilog2() as usize / 8 + 1);
        }
        let token = self.tokens.get(source, list, code);
        (token >> TOKEN_LEN_BITS, token % (1 << TOKEN_LEN_BITS) + 1)
    }

    /// Byte `index` of the token of `code`, and whether it is the last of the token and of the run.
    pub fn byte(
        &self,
        source: impl Source,
        code: usize,
        index: usize,
        before: u8,
    ) -> (u8, bool, bool) {
        let is_last = self.ends.last(source, code) <= code;
        let (at, len) = self.token(
            source,
            &mut Run { start: code, end: code + 2 - usize::from(is_last) },
            before,
        );
        (source.word(self.pool_at + at + index) as u8, index + 1 >= len, is_last)
    }

    /// The next bytes of a run, up to eight: a `u64`, and how many of its low bytes count.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn next(&self, source: impl Source, spelling: &mut Spelling) -> Option<(u64, usize)> {
        if spelling.is_over() {
            return None;
        } else if spelling.left == 0 {
            (spelling.at, spelling.left) = self.token(source, &mut spelling.run, spelling.before);
        }
        let bytes = source.word(self.pool_at + spelling.at);
        let len = spelling.left.min(8);
        spelling.at += len;
        spelling.left -= len;
        spelling.before = (bytes >> (8 * len - 8)) as u8;
        Some((bytes, len))
    }

    /// Where `run` ends in `key`, if `key` has it at `at`.
    #[inline(always)]
    pub fn pass(
        &self,
        source: impl Source,
        mut run: Run,
        key: &[u8],
        mut at: usize,
    ) -> Option<usize> {
        while run.start < run.end {
            let (mut offset, mut len) = self.token(source, &mut run, *key.get(at.wrapping_sub(1))?);
            let end = Some(at + len).filter(|&end| end <= key.len())?;
            if IS_FIRMWARE {
                // Comparing byte by byte is slower, but takes a third of the code.
                for &byte in key.get(at..end)? {
                    if source.word(self.pool_at + offset) as u8 != byte {
                        return None;
                    }
                    offset += 1;
                }
                at = end;
                continue;
            } else if len > 8 {
                if source.word(self.pool_at + offset) != key.word(at) {
                    return None;
                }
                (offset, at, len) = (offset + 8, at + 8, len - 8);
            }
            if (source.word(self.pool_at + offset) ^ key_word(key, at)) << (64 - 8 * len) != 0 {
                return None;
            }
            at = end;
        }
        Some(at)
    }

    /// Whether `run` is made of tokens that lie in the pool.
    pub fn is_sound(&self, source: impl Source, mut run: Run, mut before: u8) -> bool {
        let mut is_sound = run.start < run.end;
        while is_sound && run.start < run.end {
            let (list, code) = self.code(source, run, before);
            let (offset, len) = self.token(source, &mut run, before);
            is_sound = offset + len <= self.pool_len
                && (self.tokens.len == 0
                    || self.tokens.index(source, list, code) < self.tokens.len);
            before = source.word(self.pool_at + offset + len - 1) as u8;
        }
        is_sound
    }
}
