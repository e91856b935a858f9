//! Chooses the busiest nodes near the root, within a share of the trie's size, and writes a direct
//! table for each.

use super::Plan;
use super::alphabet::Alphabet;
use super::census::Census;
use super::graph::{Edge, Graph, LEAF, NO_RUN};
use crate::container::Section;
use frostrie::format::bit_width;
use hashbrown::HashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Rows get one entry for this many edges at most.
const EDGES_PER_ENTRY: usize = 32;
/// A node that has more parents than this is better served by short links than by a row.
const MAX_PARENTS: u32 = 8;
/// A row covers the rare symbols too if they make one in this many of all lookups' steps there.
const WIDE_SHARE: u64 = 32;

/// A node and the symbols that its row covers.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub node: u32,
    pub len: usize,
}

pub(super) fn choose(graph: &Graph, census: &Census, alphabet: &Alphabet) -> Vec<Row> {
    let mut room = graph.nodes.items().len() / EDGES_PER_ENTRY;
    let (mut rows, mut seen) = (Vec::new(), HashSet::new());
    let mut frontier = BinaryHeap::from([(0, graph.root)]);
    let mut visits = room;
    while let (Some((_, node)), 1..) = (frontier.pop(), visits) {
        visits -= 1;
        let edges = graph.edges(node);
        let traffic = |wanted: &dyn Fn(&Edge) -> bool| -> u64 {
            edges
                .iter()
                .filter(|edge| wanted(edge))
                .map(|edge| census.edge_traffic(node, edge))
                .sum()
        };
        if 2 * traffic(&|edge| edge.run == NO_RUN) > census.traffic(node) {
            let rare = traffic(&|edge| alphabet.symbol(edge.unit) >= alphabet.common);
            let is_wide = rare * WIDE_SHARE > graph.totals.keys as u64 && alphabet.len() < room;
            let len = if is_wide { alphabet.len() } else { alphabet.common };
            let Some(left) = room.checked_sub(len + 1) else { break };
            room = left;
            rows.push(Row { node, len });
        }
        for &Edge { target, .. } in edges {
            if target != LEAF
                && census.parents[target as usize] <= MAX_PARENTS
                && seen.insert(target)
            {
                frontier.push((census.traffic(target), target));
            }
        }
    }
    rows.sort_by_key(|row| Reverse(row.len));
    rows
}

impl Plan<'_> {
    pub(super) fn write_rows(&self, with_ids: bool, section: &mut Section) {
        let len: usize = self.rows.iter().map(|row| row.len + 1).sum();
        if len == 0 {
            return;
        }
        let count_bits = if with_ids { bit_width(self.graph.totals.keys as u64) } else { 0 };
        let entry_bytes = (1 + self.node_bits + count_bits).div_ceil(8);
        let entry = |is_final: bool, target: u32, before: u32| {
            let before = if with_ids { u64::from(before) } else { 0 };
            u64::from(is_final) | u64::from(target) << 1 | before << 1 << self.node_bits
        };
        let wide = self.rows.iter().filter(|row| row.len > self.alphabet.common);
        section.sizes([len, wide.map(|row| row.len + 1).sum(), count_bits]);
        for &Row { node, len } in &self.rows {
            let (mut entries, mut before) = (vec![0; len + 1], 0);
            entries[0] = entry(false, self.order.positions[node as usize], 0);
            for edge in self.graph.edges(node) {
                if let Some(slot) = entries.get_mut(1 + self.alphabet.symbol(edge.unit)) {
                    // An entry that leads back to its own row sends the lookup to the edges.
                    let target = if edge.run == NO_RUN { edge.target } else { node };
                    *slot = entry(edge.is_final, self.names[target as usize], before);
                }
                before += self.census.keys_through(edge);
            }
            for entry in entries {
                section.table(&entry.to_le_bytes()[..entry_bytes]);
            }
        }
    }
}
