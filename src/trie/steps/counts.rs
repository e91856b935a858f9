//! The *count* of an edge: how many keys pass through the earlier edges of its node.

use super::view::Trie;
use crate::bytes::source::Source;
use crate::trie::indices::Position;
use crate::trie::sections::counts::{CountField, Counts, Slots};

impl<S: Source> Trie<'_, S> {
    /// Which slots in the block of `position` end a node, and which have a field among the counts.
    #[inline(always)]
    pub fn counted_slots(&self, counts: &Counts, position: Position) -> Slots {
        let tiers_at = self.block_at(position).wrapping_add(8 * self.label_planes());
        let has_high_plane = self.shape.tier_planes == 2;
        let high = if has_high_plane { self.source.word(tiers_at.wrapping_add(8)) } else { 0 };
        counts.slots(self.node_ends(position), self.source.word(tiers_at) & !high)
    }

    /// Where to read the count of the edge at `position`. The edge before it holds that.
    #[inline(always)]
    pub fn count_field(&self, counts: &Counts, position: Position) -> CountField {
        let holder = position.previous();
        counts.locate(self.source, self.counted_slots(counts, holder), holder.0)
    }

    /// The count of the edge at `position`, or zero if the trie has no ids.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn keys_before(&self, position: Position) -> usize {
        let Some(counts) = &self.layout.counts else { return 0 };
        counts.read(self.source, self.count_field(counts, position))
    }
}
