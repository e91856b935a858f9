//! Ids by counting. Each edge stores how many keys pass through the earlier edges of its node, so
//! a key's position in sorted order is a sum along its path.

use super::Trie;
use super::labels::Side;
use crate::source::Source;

impl<S: Source> Trie<'_, S> {
    /// The keys through the earlier edges of the same node; zero if the trie has no ids.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    pub fn keys_before(&self, position: usize) -> usize {
        match &self.layout.counts {
            Some(counts) => counts.get(self.source, position) as usize,
            None => 0,
        }
    }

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
        let Some(mut skip) = id.checked_sub(self.layout.has_empty_key.into()) else {
            return Some(());
        };
        let counts = self.layout.counts.as_ref()?;
        let (mut position, mut room) = (self.root(), self.layout.max_key_len);
        loop {
            self.prefetch_links(self.edge(position)?);
            counts.prefetch(self.source, position);
            let mut before = 0;
            if !self.is_last(position) {
                (before, position) =
                    counts.search(self.source, position, self.last_edge(position), skip as u64);
            }
            let edge = self.edge(position)?;
            self.spell(
                edge,
                #[inline(always)]
                |word, len| {
                    room = room.checked_sub(len)?;
                    take(word, len)
                },
            )?;
            let Some(left) =
                skip.checked_sub(before as usize)?.checked_sub(self.is_final(position).into())
            else {
                return Some(());
            };
            (position, skip) = (self.target(edge), left);
        }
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
