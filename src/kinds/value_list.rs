//! The string values of one key, from a multimap or a compressed map.

use super::multi_value::MultiValue;
use crate::queries::compiled::Queries;
use crate::tables::pairs::Pairs;
use crate::trie::layout::Layout;

/// The values of a key that are still to be given. Each call takes the key, which is not kept here
/// so that an iterator can own the key and its list side by side.
#[derive(Clone, Copy)]
pub(super) struct ValueList<'a> {
    blob: &'a [u8],
    layout: &'a Layout,
    pairs: &'a Pairs,
    /// The index of the next edit, or the first bit of the next coded value, until the list has ended.
    next: Option<usize>,
}

impl<'a> ValueList<'a> {
    /// Looks `key` up. The list is empty if the key is absent. If the key's `id` is known, coded
    /// values need no lookup.
    #[inline]
    pub fn new(
        blob: &'a [u8],
        layout: &'a Layout,
        pairs: &'a Pairs,
        key: &[u8],
        id: Option<usize>,
    ) -> Self {
        let next = match pairs {
            Pairs::Edits(edits) => blob.first_edit(layout, key, edits),
            Pairs::Coded(coded) => {
                id.or_else(|| blob.id(layout, key)).map(|id| coded.first_value(blob, layout, id))
            }
        };
        Self { blob, layout, pairs, next }
    }

    pub fn is_empty(&self) -> bool {
        self.next.is_none()
    }

    #[inline(always)]
    pub fn next<'k>(&mut self, key: &'k [u8]) -> Option<MultiValue<'k>>
    where
        'a: 'k,
    {
        let position = self.next.take()?;
        match self.pairs {
            Pairs::Edits(edits) if position < edits.len => {
                let edit = self.blob.edit(self.layout, edits, position);
                self.next = (!edit.is_last).then_some(position + 1);
                Some(MultiValue::edited(key, &edit, self.blob))
            }
            Pairs::Edits(_) => None,
            Pairs::Coded(coded) => {
                let (head, next) = coded.value_at(self.blob, self.layout, position)?;
                self.next = next;
                Some(MultiValue::coded(key, &head, self.blob, coded))
            }
        }
    }
}
