//! Writes the counts behind ids, each block in the width of its greatest.

use crate::bits::Bits;
use crate::container::Section;
use crate::trie::graph::Edge;
use crate::trie::plan::Plan;
use frostrie::format::{BLOCK, COUNT_WIDTH_BITS, bit_width};

impl Plan<'_> {
    pub fn write_counts(&self, edges: &[(Edge, bool)], section: &mut Section) {
        let (mut heads, mut fields) = (Vec::new(), Bits::default());
        let (mut counts, mut sum) = (Vec::new(), 0);
        for block in edges.chunks(BLOCK) {
            for (edge, is_last) in block {
                sum = if *is_last { 0 } else { sum + self.census.keys_through(edge) };
                counts.extend((!is_last).then_some(u64::from(sum)));
            }
            let width = bit_width(counts.iter().copied().max().unwrap_or(1));
            heads.push((fields.len() as u64) << COUNT_WIDTH_BITS | (width as u64 - 1));
            counts.drain(..).for_each(|count| fields.push(count, width));
        }
        section.packed(&heads).sizes([fields.len()]).bits(&fields);
    }
}
