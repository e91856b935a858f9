//! The vocabulary of a trie of n-grams, and the totals that are stored with it.

use crate::bits::ints::Packed;
use crate::bytes::container::Container;
use crate::format::constants::{MAX_ORDER, tag};
use crate::format::error::{Error, attempt, ensure};
use crate::queries::compiled::Queries;
use crate::tables::peaks::Peaks;
use crate::tables::values::Values;
use crate::trie::layout::Layout;

#[derive(Clone, Copy)]
pub(crate) struct Words {
    /// The trie of characters that holds the words.
    pub spellings: Layout,
    /// For each position, the id of its word.
    pub ids: Packed,
    /// For each id, the position of its word.
    pub positions: Packed,
    pub order: usize,
    /// The number of n-grams. A node that only leads to longer ones is not among them.
    pub grams: usize,
    /// The sum of the counts of single words, or `u64::MAX` if that is less. A model has 0.
    pub total: u64,
}

impl Words {
    #[inline]
    pub const fn parse(container: &Container<'_>) -> Result<Self, Error> {
        let spellings = attempt!(Layout::parse(container));
        let mut fields = container.section(tag::VOCABULARY);
        let words = Self {
            spellings,
            order: fields.up_to(MAX_ORDER),
            grams: fields.up_to(usize::MAX),
            total: fields.number(),
            ids: Packed::parse(&mut fields, spellings.len),
            positions: Packed::parse(&mut fields, spellings.len),
        };
        // The two tables take at least a bit for each word but the first.
        fields.require(spellings.has_ids() && spellings.len / 8 <= container.raw.len());
        attempt!(fields.finish("vocabulary"));
        Ok(words)
    }

    #[inline]
    pub fn id(&self, blob: &[u8], word: &[u8]) -> Option<u32> {
        Some(self.ids.get(blob, blob.id(&self.spellings, word)?) as u32)
    }

    /// Checks the spellings, and that the two tables are each other's inverse.
    #[inline]
    pub fn verify(&self, blob: &[u8]) -> Result<(), Error> {
        blob.verify(&self.spellings, blob, &Values::NONE, &Peaks::NONE)?;
        let len = self.spellings.len;
        let returns = |position| {
            let id = self.ids.get(blob, position);
            id < len as u64 && self.positions.get(blob, id as usize) == position as u64
        };
        ensure((0..len).all(returns), "vocabulary")
    }
}
