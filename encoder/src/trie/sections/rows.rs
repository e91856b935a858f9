//! Writes the direct tables.

use crate::container::Section;
use crate::trie::plan::Plan;
use frostrie::format::bit_width;

impl Plan<'_> {
    pub fn write_rows(&self, section: &mut Section) {
        let with_ids = self.with_ids;
        let len: usize = self.rows.iter().map(|row| row.len + 1).sum();
        if len == 0 {
            return;
        }
        let node_bits = self.order.node_bits;
        let count_bits = if with_ids { bit_width(self.graph.totals.keys as u64) } else { 0 };
        let entry_bytes = (1 + node_bits + count_bits).div_ceil(8);
        let entry = |is_final: bool, target: u32, before: u32| {
            let before = if with_ids { u64::from(before) } else { 0 };
            u64::from(is_final) | u64::from(target) << 1 | before << 1 << node_bits
        };
        let wide = self.rows.iter().filter(|row| row.len > self.alphabet.common);
        section.sizes([len, wide.map(|row| row.len + 1).sum(), count_bits]);
        for (row, &(position, name)) in self.rows.iter().zip(&self.order.row_nodes) {
            let (mut entries, mut before) = (vec![0; row.len + 1], 0);
            entries[0] = entry(false, position as u32, 0);
            for edge in &self.order.edges[position..][..self.graph.edges(row.node).len()] {
                if let Some(slot) = entries.get_mut(1 + self.alphabet.symbol(edge.step)) {
                    // An entry that leads back to its own row sends the lookup to the edges.
                    let target =
                        if self.graph.segments.has_run(edge.step) { name } else { edge.name };
                    *slot = entry(edge.step.is_final(), target, before);
                }
                before += edge.keys;
            }
            for entry in entries {
                section.table(&entry.to_le_bytes()[..entry_bytes]);
            }
        }
    }
}
