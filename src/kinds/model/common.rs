//! The numbers of the first level's commonest words, once more in whole bytes.
//!
//! A few thousand words make up most of any text, and they have the lowest ids. A row here takes one
//! load, where the packed tables take some hundred instructions.

use crate::bytes::container::Fields;
use crate::bytes::source::Source;
use core::ops::Range;

/// A row has four fields of 32 bits: the word's value, its number as a context, and the start and the
/// end of its children.
const ROW_BYTES: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct CommonWords {
    pub len: usize,
    rows_at: usize,
}

impl CommonWords {
    pub const NONE: Self = Self { len: 0, rows_at: 0 };

    #[inline]
    pub const fn parse(fields: &mut Fields<'_>, vocabulary: usize) -> Self {
        let len = fields.or_zero(vocabulary);
        Self { len, rows_at: fields.table(len, 8 * ROW_BYTES) }
    }

    /// Whether `node` of the level at `depth` has a row.
    #[inline(always)]
    pub fn has(&self, depth: usize, node: usize) -> bool {
        depth == 0 && node < self.len
    }

    #[inline(always)]
    pub fn value(&self, blob: &[u8], word: usize) -> u64 {
        (blob.word(self.rows_at + word * ROW_BYTES) as u32).into()
    }

    #[inline(always)]
    pub fn context(&self, blob: &[u8], word: usize) -> u64 {
        blob.word(self.rows_at + word * ROW_BYTES) >> 32
    }

    /// The children of `word`, in a second level of `pairs` nodes.
    #[inline(always)]
    pub fn children(&self, blob: &[u8], word: usize, pairs: usize) -> Range<usize> {
        let both = blob.word(self.rows_at + word * ROW_BYTES + 8);
        let end = pairs.min((both >> 32) as usize);
        end.min(both as u32 as usize)..end
    }
}
