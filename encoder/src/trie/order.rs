//! Graph → level order. Chooses the roots of the spanning forest, which only links lead to, and
//! lays the other nodes out breadth first below them.
//!
//! A node is a root if so many edges lead to it that a short position pays, or if it has so many
//! edges that select would be slow in passing over it.

use super::alphabet::Alphabet;
use super::census::{Aim, Census};
use super::graph::{Edge, Graph, LEAF, Step};
use super::rows::Row;
use crate::error::Result;
use frostrie::format::bit_width;
use std::cmp::Reverse;
use std::collections::VecDeque;

/// A node with this many edges is made a root.
const WIDE_DEGREE: usize = 8;

/// How an edge finds its target.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Role {
    Tree,
    /// The only link to its target.
    #[default]
    LoneLink,
    /// One of several links to its target.
    SharedLink,
}

/// An edge in its place.
#[derive(Clone, Copy, Default)]
pub(super) struct Placed {
    pub step: Step,
    /// The name of its target: the position of that node's first edge, or the number of its row.
    pub name: u32,
    /// The keys that take it, by one path to it.
    pub keys: u32,
    pub label: u16,
    pub is_last: bool,
    pub role: Role,
}

pub(super) struct Order {
    /// Every edge as it lies, from the placeholder on.
    pub edges: Vec<Placed>,
    /// The position after the roots. From there on the nodes lie in the order of their tree edges.
    pub first_child: usize,
    /// The position and the name of the node of each row.
    pub row_nodes: Vec<(usize, u32)>,
    pub root_name: u32,
    /// The width of a name.
    pub node_bits: usize,
    /// The widths of the two short tiers of links.
    pub short_widths: [usize; 2],
}

/// The shared nodes that are worth a short position, in order, and the two short widths.
fn most_linked(graph: &Graph, census: &Census) -> (Vec<u32>, [usize; 2]) {
    let full = bit_width(graph.edge_count() as u64) as u64;
    let parents = |node: u32| u64::from(census.parents(node));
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

/// The nodes that have been given a position.
struct Queue<'a> {
    graph: &'a Graph,
    /// Those whose edges are still to be laid out, in the order of their positions.
    waiting: VecDeque<u32>,
    /// The name of each node. It is 0 for the leaf, and for a node that has no position yet.
    names: Vec<u32>,
    next_position: u32,
}

impl Queue<'_> {
    /// Gives `node` the next position, unless it has one. Tells whether it was new.
    #[inline]
    fn place(&mut self, node: u32) -> bool {
        let is_new = node != LEAF && self.names[node as usize] == 0;
        if is_new {
            self.names[node as usize] = self.next_position;
            self.waiting.push_back(node);
            self.next_position += self.graph.edges(node).len() as u32;
        }
        is_new
    }
}

/// The nodes that are not to be children, in order. Some may come more than once.
fn roots(graph: &Graph, census: &Census, linked: Vec<u32>, rows: &[Row], aim: Aim) -> Vec<u32> {
    let is_wide = |&node: &u32| aim != Aim::Size && graph.edges(node).len() >= WIDE_DEGREE;
    let mut wide = Vec::from_iter((1..graph.nodes.len() as u32).filter(is_wide));
    // Side by side, nodes with about as many keys share a width for their counts.
    wide.sort_by_cached_key(|&node| Reverse(bit_width(census.keys_below(node).into())));
    // Only a link can name a row, so a node that has one is a root.
    let with_rows = rows.iter().map(|row| row.node);
    linked.into_iter().chain([graph.root]).chain(with_rows).chain(wide).collect()
}

impl Order {
    /// `visit` is told each node that has edges, in the order of their positions. It may stop the work.
    pub fn new(
        graph: &Graph,
        census: &Census,
        alphabet: &Alphabet,
        rows: &[Row],
        aim: Aim,
        mut visit: impl FnMut(u32) -> Result<()>,
    ) -> Result<Self> {
        let (linked, short_widths) = most_linked(graph, census);
        let names = vec![0; graph.nodes.len()];
        let mut queue = Queue { graph, waiting: VecDeque::new(), names, next_position: 1 };
        for node in roots(graph, census, linked, rows, aim) {
            queue.place(node);
        }
        let first_child = queue.next_position as usize;

        let positions = 1 + graph.edge_count();

        // The names of rows follow the positions.
        let mut next_name = positions as u32;
        let row_nodes = Vec::from_iter(rows.iter().map(|row| {
            let name = next_name;
            next_name += row.len as u32 + 1;
            (std::mem::replace(&mut queue.names[row.node as usize], name) as usize, name)
        }));

        let node_bits = bit_width(u64::from(next_name) - 1);

        let mut edges = Vec::with_capacity(positions);
        edges.push(Placed { is_last: true, ..Placed::default() });
        while let Some(node) = queue.waiting.pop_front() {
            visit(node)?;
            let siblings = graph.edges(node);
            for (index, edge @ &Edge { step, target }) in siblings.iter().enumerate() {
                // One parent is the tree edge, so a target needs three to have several links.
                let role = match queue.place(target) {
                    true => Role::Tree,
                    false if census.parents(target) > 2 => Role::SharedLink,
                    false => Role::LoneLink,
                };
                let name = queue.names[target as usize];
                let label = alphabet.symbol(step).min(alphabet.common) as u16;
                let (keys, is_last) = (census.keys_through(edge), index + 1 == siblings.len());
                edges.push(Placed { step, name, keys, label, is_last, role });
            }
        }
        let root_name = queue.names[graph.root as usize];
        Ok(Self { edges, first_child, row_nodes, root_name, node_bits, short_widths })
    }
}
