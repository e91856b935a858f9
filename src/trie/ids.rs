//! Ids by counting. The counts tell how many keys pass through the earlier edges of a node, so a
//! key's position in sorted order is a sum along its path.

use super::labels::Side;
use super::sections::shortcuts::Descent;
use super::steps::Trie;
use crate::bytes::source::Source;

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
        let (position, before) = self.layout.counts.as_ref()?.edge_of_key(
            self.source,
            &self.layout.louds,
            node,
            index,
        )?;
        let edge = self.edge(position)?;
        self.spell(edge, take)?;
        let Some(index) = index.checked_sub(before)?.checked_sub(self.is_final(position).into())
        else {
            return Some(None);
        };
        Some(Some(Descent { node: self.target(edge), index }))
    }

    /// The start of key `index` of the root, as a word and its length, and the way on from there.
    #[inline(always)]
    pub(super) fn shortcut(&self, index: usize) -> (u64, usize, Descent) {
        match self.layout.shortcuts.get(self.source, index) {
            Some(shortcut) => shortcut,
            None => (0, 0, Descent { node: self.root(), index }),
        }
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

    /// Writes the key of `id` into `buffer`. Gives its length, which is over the buffer's if it
    /// does not fit.
    #[inline(always)]
    pub fn key_into(&self, id: usize, buffer: &mut [u8]) -> Option<usize> {
        let mut end = 0;
        let spelt = self.spell_key(id, |word, len| {
            end += len;
            let room = buffer.get_mut(end - len..end)?;
            room.iter_mut().zip(word.to_le_bytes()).for_each(|(to, byte)| *to = byte);
            Some(())
        });
        (spelt.is_some() || end > buffer.len()).then_some(end)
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
                super::labels::append(&mut key, word, len);
                Some(())
            },
        )?;
        Some(key)
    }
}
