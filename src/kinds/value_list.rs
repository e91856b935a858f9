//! The values of one key of a multimap.

use super::multi_value::MultiValue;
use crate::queries::compiled::Queries;
use crate::tables::edits::Edits;
use crate::trie::layout::Layout;

/// The values of a key that are still to be given. Each call takes the key, which is not kept here
/// so that an iterator can own the key and its list side by side.
#[derive(Clone, Copy)]
pub(super) struct ValueList<'a> {
    blob: &'a [u8],
    layout: &'a Layout,
    edits: &'a Edits,
    /// The index of the next edit, until the list has ended.
    next: Option<usize>,
}

impl<'a> ValueList<'a> {
    /// Looks `key` up. The list is empty if the key is absent.
    #[inline]
    pub fn of_key(blob: &'a [u8], layout: &'a Layout, edits: &'a Edits, key: &[u8]) -> Self {
        Self { blob, layout, edits, next: blob.first_edit(layout, key, edits) }
    }

    pub fn is_empty(&self) -> bool {
        self.next.is_none()
    }

    #[inline]
    pub fn next<'k>(&mut self, key: &'k [u8]) -> Option<MultiValue<'k>>
    where
        'a: 'k,
    {
        let index = self.next.filter(|&index| index < self.edits.len)?;
        let edit = self.blob.edit(self.layout, self.edits, index);
        self.next = (!edit.is_last).then_some(index + 1);
        Some(MultiValue::edited(key, &edit, self.blob))
    }
}
