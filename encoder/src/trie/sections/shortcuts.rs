//! Writes the shortcuts from ids to keys: for each span of ids, the deepest node that all its keys
//! go on from.

use crate::container::Section;
use crate::trie::plan::Plan;
use frostrie::format::{MAX_SPAN_BITS, TOKEN_PAD, bit_width};

/// Shortcuts get about one entry for this many edges, or fewer.
const EDGES_PER_ENTRY: usize = 16;
/// Few spans share more than this, and it is whole characters of one, two or three bytes.
const PREFIX_BYTES: usize = 6;

/// A node, the bytes that lead to it, and the index among the root's keys of its first.
#[derive(Clone)]
struct Place {
    node: u32,
    prefix: Vec<u8>,
    first: usize,
}

impl Plan<'_> {
    pub(crate) fn write_shortcuts(&self, section: &mut Section) {
        let (graph, keys) = (self.graph, self.graph.totals.keys);
        let room = self.order.is_tree.len().div_ceil(EDGES_PER_ENTRY);
        let span = keys.div_ceil(room).min(1 << MAX_SPAN_BITS).next_power_of_two();
        let root = Place { node: graph.root, prefix: Vec::new(), first: 0 };
        let (mut places, mut open) = (vec![root.clone(); keys / span], vec![root]);
        while let Some(Place { node, prefix, mut first }) = open.pop() {
            for edge in graph.edges(node) {
                let start = first + usize::from(edge.is_final);
                first += self.census.keys_through(edge) as usize;
                let spans = start.div_ceil(span)..first / span;
                if spans.is_empty() {
                    continue;
                }
                let prefix = prefix.iter().copied().chain(graph.label(edge)).take(PREFIX_BYTES + 1);
                let place = Place { node: edge.target, prefix: prefix.collect(), first: start };
                if place.prefix.len() <= PREFIX_BYTES && place.prefix.last() != Some(&TOKEN_PAD) {
                    places[spans].fill(place.clone());
                    open.push(place);
                }
            }
        }
        // Where most spans get no further than the root, the table would only cost bytes.
        if 2 * places.iter().filter(|place| place.node != graph.root).count() <= places.len() {
            return;
        }

        section.sizes([span.ilog2() as usize, PREFIX_BYTES]);
        let place_bytes = (self.node_bits + bit_width(keys as u64)).div_ceil(8);
        for (index, Place { node, mut prefix, first }) in places.into_iter().enumerate() {
            prefix.resize(PREFIX_BYTES, TOKEN_PAD);
            let place = u64::from(self.order.positions[node as usize])
                | ((index * span - first) as u64) << self.node_bits;
            section.table(&prefix).table(&place.to_le_bytes()[..place_bytes]);
        }
    }
}
