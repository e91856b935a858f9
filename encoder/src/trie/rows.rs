//! Chooses the busiest nodes near the root for direct tables, within a share of the trie's size.

use super::alphabet::Alphabet;
use super::census::{Aim, Census};
use super::graph::{Edge, Graph, LEAF};
use hashbrown::HashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Rows get one entry for this many edges at most, and for this many keys, or twice as many if an
/// entry also holds a count. So they take most where the keys are cheapest to store.
const EDGES_PER_ENTRY: usize = 32;
const KEYS_PER_ENTRY: usize = 64;
/// In haste they get this many, or three times their share of the edges if that is less.
const HASTY_ENTRIES: usize = 4096;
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

pub(super) fn choose(
    graph: &Graph,
    census: &Census,
    alphabet: &Alphabet,
    aim: Aim,
    with_ids: bool,
) -> Vec<Row> {
    let keys_per_entry = if with_ids { 2 * KEYS_PER_ENTRY } else { KEYS_PER_ENTRY };
    let edges = graph.edge_count();
    let least = if aim == Aim::Haste { HASTY_ENTRIES.min(3 * edges / EDGES_PER_ENTRY) } else { 0 };
    let most = if aim == Aim::Size { 0 } else { least.max(edges / EDGES_PER_ENTRY) };
    // However large the alphabet, there is room for the root's row.
    let mut room =
        (graph.totals.keys / keys_per_entry).max(alphabet.common + 1).max(least).min(most);
    let (mut rows, mut seen) = (Vec::new(), HashSet::new());
    let mut frontier = BinaryHeap::from([(0, graph.root)]);
    let mut visits = most;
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
        if 2 * traffic(&|edge| !graph.segments.has_run(edge.step)) > census.traffic(node) {
            let rare = traffic(&|edge| alphabet.symbol(edge.step) >= alphabet.common);
            let is_wide = rare * WIDE_SHARE > graph.totals.keys as u64 && alphabet.len() < room;
            let len = if is_wide { alphabet.len() } else { alphabet.common };
            let Some(left) = room.checked_sub(len + 1) else { break };
            room = left;
            rows.push(Row { node, len });
        }
        for &Edge { target, .. } in edges {
            if target != LEAF && census.parents(target) <= MAX_PARENTS && seen.insert(target) {
                frontier.push((census.traffic(target), target));
            }
        }
    }
    rows.sort_by_key(|row| Reverse(row.len));
    rows
}
