//! Graph → level order. Chooses the roots of the spanning forest, which only links lead to, and
//! lays the other nodes out breadth first below them.
//!
//! A node is a root if so many edges lead to it that a short position pays, or if it has so many
//! edges that select would be slow in passing over it.

use super::alphabet::Alphabet;
use super::census::{Aim, Census};
use super::graph::{Edge, Graph, LEAF};
use frostrie::format::bit_width;
use std::cmp::Reverse;

/// A node with this many edges is made a root.
const WIDE_DEGREE: usize = 8;

/// An edge in its place.
#[derive(Clone, Copy, Default)]
pub(super) struct Placed {
    pub unit: u32,
    pub run: u32,
    pub target: u32,
    /// The keys that take it, by one path to it.
    pub keys: u32,
    pub label: u16,
    pub is_final: bool,
    pub is_last: bool,
    pub is_tree: bool,
}

pub(super) struct Order {
    /// The nodes with edges, as they lie.
    pub nodes: Vec<u32>,
    /// The position of each node's first edge.
    pub positions: Vec<u32>,
    /// How many of `nodes` are roots. The others are children in the order of their tree edges.
    pub roots: usize,
    /// For each position, whether its edge is in the forest.
    pub is_tree: Vec<bool>,
    /// The widths of the two short tiers of links.
    pub short_widths: [usize; 2],
}

/// The shared nodes that are worth a short position, in order, and the two short widths.
fn most_linked(graph: &Graph, census: &Census) -> (Vec<u32>, [usize; 2]) {
    let full = bit_width(graph.nodes.items().len() as u64) as u64;
    let parents = |node: u32| u64::from(census.parents[node as usize]);
    let size = |node: u32| graph.edges(node).len() as u64;
    // With two parents, a tree edge and a long link are seldom worse than two short links.
    let mut shared: Vec<_> =
        (1..graph.nodes.len() as u32).filter(|&node| parents(node) > 2).collect();
    shared.sort_by_cached_key(|&node| Reverse((parents(node) << 16) / size(node)));

    // For each width: how many nodes start at a position that fits it, and the edges to them.
    let (mut within, mut position, mut taken, mut links) = (Vec::new(), 1, 0, parents(LEAF));
    for width in 0..=full {
        while let Some(&node) = shared.get(taken).filter(|_| position < 1 << width) {
            (position, taken, links) = (position + size(node), taken + 1, links + parents(node));
        }
        within.push((taken, links));
    }
    let pairs = (0..=full).flat_map(|long| (0..=long).map(move |short| (short, long)));
    let (short, long) = pairs
        .min_by_key(|&(short, long)| {
            let ((_, nearest), (taken, near)) = (within[short as usize], within[long as usize]);
            let far = links - near + taken as u64; // Each root loses its free tree edge.
            nearest * short + (near - nearest) * long + far * full
        })
        .unwrap_or_default();
    shared.truncate(within[long as usize].0);
    (shared, [short as usize, long as usize])
}

impl Order {
    /// `with_rows` are roots too, since only a link can name a row.
    pub fn new(graph: &Graph, census: &Census, with_rows: &[u32], aim: Aim) -> Self {
        let (linked, short_widths) = most_linked(graph, census);
        let mut order = Self {
            nodes: Vec::with_capacity(graph.nodes.len()),
            positions: vec![0; graph.nodes.len()],
            roots: 0,
            is_tree: Vec::with_capacity(graph.nodes.items().len() + 1),
            short_widths,
        };
        let mut end = 1;
        let mut place = |order: &mut Self, node: u32| {
            let is_new = node != LEAF && order.positions[node as usize] == 0;
            if is_new {
                order.positions[node as usize] = end;
                order.nodes.push(node);
                end += graph.edges(node).len() as u32;
            }
            is_new
        };
        let is_wide = |&node: &u32| aim != Aim::Size && graph.edges(node).len() >= WIDE_DEGREE;
        let mut wide = Vec::from_iter((1..graph.nodes.len() as u32).filter(is_wide));
        // Side by side, nodes with about as many keys share a width for their counts.
        wide.sort_by_cached_key(|&node| Reverse(bit_width(census.keys_below(node).into())));
        for node in
            linked.into_iter().chain([graph.root]).chain(with_rows.iter().copied()).chain(wide)
        {
            place(&mut order, node);
        }
        order.roots = order.nodes.len();
        order.is_tree.push(false);
        let mut next = 0;
        while let Some(&node) = order.nodes.get(next) {
            for edge in graph.edges(node) {
                let is_tree = place(&mut order, edge.target);
                order.is_tree.push(is_tree);
            }
            next += 1;
        }
        order
    }

    /// Every edge as it lies, from the placeholder on.
    pub fn edges(&self, graph: &Graph, census: &Census, alphabet: &Alphabet) -> Vec<Placed> {
        let mut edges = Vec::with_capacity(self.is_tree.len());
        edges.push(Placed { is_last: true, ..Placed::default() });
        for own in self.nodes.iter().map(|&node| graph.edges(node)) {
            for (index, edge @ &Edge { unit, run, target, .. }) in own.iter().enumerate() {
                let (label, keys) =
                    (alphabet.symbol(unit).min(alphabet.common) as u16, census.keys_through(edge));
                let (is_last, is_tree) = (index + 1 == own.len(), self.is_tree[edges.len()]);
                let is_final = edge.is_final();
                edges.push(Placed { unit, run, target, keys, label, is_final, is_last, is_tree });
            }
        }
        edges
    }
}
