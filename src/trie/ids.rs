//! Ids by counting. The counts tell how many keys pass through the earlier edges of a node, so a
//! key's index in sorted order is a sum along its path.

use super::indices::Position;
use super::labels::Side;
use super::layout::Layout;
use super::steps::view::Trie;
use crate::bytes::source::Source;
use crate::format::constants::BLOCK;

impl<S: Source> Trie<'_, S> {
    /// [`keys_before`](Self::keys_before), compiled once for all callers that are in no hurry.
    #[inline(always)]
    pub(super) fn keys_before_by_call(&self, position: Position) -> usize {
        #[inline(never)]
        fn call(layout: &Layout, source: impl Source, position: Position) -> usize {
            layout.trie(source).keys_before(position)
        }
        call(self.layout, self.source, position)
    }

    /// How many keys are below `bound`, which need not be one.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn rank(&self, bound: &[u8]) -> usize {
        let len = self.layout.len;
        // The keys that go on from `node` have the ids `start..end`.
        let (mut start, mut end) = (usize::from(self.layout.has_empty_key), len);
        let (mut node, mut at) = (self.root(), 0);
        while let Some((edge, side)) = self.place(node, bound, at) {
            if !self.is_last(edge.position) {
                end = start.wrapping_add(self.keys_before_by_call(edge.position.next()));
            }
            start = start.wrapping_add(self.keys_before_by_call(edge.position));
            match side {
                Side::Below => break,
                Side::Around(next) => (node, at) = (self.target(edge, self.symbol(edge)), next),
                Side::NotBelow => return start.min(len),
            }
            start = start.wrapping_add(self.is_final(edge.position).into());
        }
        if bound.is_empty() { 0 } else { end.min(len) }
    }

    /// The ids of the keys that start with `path`, which ends with an edge.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn ids_under(&self, path: &[u8]) -> Option<core::ops::Range<usize>> {
        let (mut start, mut end, mut is_key) =
            (0_usize, self.layout.len, self.layout.has_empty_key);
        let (mut node, mut at) = (self.root(), 0);
        while let Some((symbol, next)) = self.layout.alphabet.read(self.source, path, at) {
            let edge = self.find(node, symbol)?;
            start = start.wrapping_add(is_key.into());
            if !self.is_last(edge.position) {
                end = start.wrapping_add(self.keys_before_by_call(edge.position.next()));
            }
            start = start.wrapping_add(self.keys_before_by_call(edge.position));
            at = self.layout.runs.pass(self.source, self.run(edge), path, next)?;
            (node, is_key) = (self.target(edge, symbol), self.is_final(edge.position));
        }
        Some(start..end.min(self.layout.len))
    }

    /// The edge that key number `index` of `node` takes, and the keys before that edge.
    #[inline(always)]
    fn edge_of_key(&self, node: Position, index: usize) -> Option<(Position, usize)> {
        let counts = self.layout.counts.as_ref()?;
        // The edge is `first` or one of the `later_edges` after it in the same block.
        let mut first = node;
        let mut keys_before = 0;
        let mut slots = self.counted_slots(counts, node);
        let mut later_edges = (slots.ends >> node.slot()).trailing_zeros() as usize;
        if later_edges == 0 {
            return Some((node, 0));
        } else if later_edges == BLOCK {
            crate::tuning::hints::cold_path(); // The node goes on in later blocks, so those are bisected first.
            let mut last = self.last_edge(node);
            while first.block() < last.block() {
                let middle = Position::of_block((first.block() + last.block()).div_ceil(2));
                match self.keys_before_by_call(middle) {
                    count if count <= index => (first, keys_before) = (middle, count),
                    _ => last = middle.previous(),
                }
            }
            slots = self.counted_slots(counts, first);
            later_edges = last.0.checked_sub(first.0)?;
        }
        let edges = (first.0, later_edges, keys_before);
        let (edge, keys_before) = counts.edge_of_key((self.source, self.cpu, slots), edges, index);
        Some((Position(edge), keys_before))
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
        // The key's index among those that go on from `node`; none once it has ended.
        let mut left = id.checked_sub(self.layout.has_empty_key.into());
        let (mut node, mut bytes_left) = (self.root(), self.layout.max_key_len);
        while let Some(index) = left {
            self.layout.counts.as_ref()?.prefetch(self.source, node.0);
            self.prefetch_links(self.any_edge(node)?);
            let (position, before) = self.edge_of_key(node, index)?;
            let edge = self.edge(position)?;
            let symbol = self.symbol(edge);
            node = self.target(edge, symbol);
            self.spell(
                edge,
                symbol,
                #[inline(always)]
                |bytes, len| {
                    bytes_left = bytes_left.checked_sub(len)?;
                    take(bytes, len)
                },
            )?;
            left = index.checked_sub(before)?.checked_sub(self.is_final(position).into());
        }
        Some(())
    }

    /// Writes the key of `id` into `buffer`. Gives its length, which is over the buffer's if it
    /// does not fit.
    #[inline(always)]
    pub fn key_into(&self, id: usize, buffer: &mut [u8]) -> Option<usize> {
        let mut end = 0;
        let spelt = self.spell_key(id, |bytes, len| {
            end += len;
            let room = buffer.get_mut(end - len..end)?;
            room.iter_mut().zip(bytes.to_le_bytes()).for_each(|(to, byte)| *to = byte);
            Some(())
        });
        (spelt.is_some() || end > buffer.len()).then_some(end)
    }

    /// The key of `id`.
    #[cfg(feature = "alloc")]
    #[cfg_attr(favour_speed, inline(always))]
    pub fn key(&self, id: usize) -> Option<alloc::vec::Vec<u8>> {
        let mut key = alloc::vec::Vec::with_capacity(32);
        self.spell_key(
            id,
            #[inline(always)]
            |bytes, len| {
                super::labels::append(&mut key, bytes, len);
                Some(())
            },
        )?;
        Some(key)
    }
}
