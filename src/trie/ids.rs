//! Ids by counting. The counts tell how many keys pass through the earlier edges of a node, so a
//! key's position in sorted order is a sum along its path.

use super::Trie;
use super::labels::Side;
use crate::source::Source;

/// A place on the way to a key: a node, and the key's index among those that go on from it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Descent {
    pub node: usize,
    pub index: usize,
}

impl<S: Source> Trie<'_, S> {
    /// How many keys are below `bound`, which need not be one.
    pub fn rank(&self, bound: &[u8]) -> usize {
        let len = self.layout.len;
        // The keys that go on from `node` have the ids `start..end`.
        let (mut start, mut end) = (usize::from(self.layout.has_empty_key), len);
        let (mut node, mut at) = (self.root(), 0);
        while let Some((edge, side)) = self.place(node, bound, at) {
            if !self.is_last(edge.position) {
                end = start.wrapping_add(self.keys_before(edge.position + 1));
            }
            start = start.wrapping_add(self.keys_before(edge.position));
            match side {
                Side::Below => break,
                Side::Around(next) => (node, at) = (self.target(edge), next),
                Side::NotBelow => return start.min(len),
            }
            start = start.wrapping_add(self.is_final(edge.position).into());
        }
        if bound.is_empty() { 0 } else { end.min(len) }
    }

    /// Takes one edge towards a key, and gives its label to `take`. Tells the way on, if the key
    /// does not end there.
    #[inline(always)]
    pub(super) fn descend(
        &self,
        Descent { node, index }: Descent,
        take: impl FnMut(u64, usize) -> Option<()>,
    ) -> Option<Option<Descent>> {
        self.prefetch_links(self.edge(node)?);
        let (position, before) = self.edge_of_key(node, index)?;
        let edge = self.edge(position)?;
        self.spell(edge, take)?;
        let Some(index) = index.checked_sub(before)?.checked_sub(self.is_final(position).into())
        else {
            return Some(None);
        };
        Some(Some(Descent { node: self.target(edge), index }))
    }

    /// Gives the key of `id` to `take`, as [`spell`](Self::spell) does a label.
    #[inline(always)]
    pub fn spell_key(
        &self,
        id: usize,
        mut take: impl FnMut(u64, usize) -> Option<()>,
    ) -> Option<()> {
        if id >= self.layout.len {
            return None;
        }
        let Some(index) = id.checked_sub(self.layout.has_empty_key.into()) else {
            return Some(());
        };
        let (prefix, len, mut descent) = self.shortcut(index);
        let mut room = self.layout.max_key_len.checked_sub(len)?;
        take(prefix, len)?;
        while let Some(next) = self.descend(
            descent,
            #[inline(always)]
            |word, len| {
                room = room.checked_sub(len)?;
                take(word, len)
            },
        )? {
            descent = next;
        }
        Some(())
    }

    /// The key of `id`.
    #[cfg(feature = "alloc")]
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    pub fn key(&self, id: usize) -> Option<alloc::vec::Vec<u8>> {
        let mut key = alloc::vec::Vec::with_capacity(32);
        self.spell_key(
            id,
            #[inline(always)]
            |word, len| {
                super::walk::append(&mut key, word, len);
                Some(())
            },
        )?;
        Some(key)
    }
}
