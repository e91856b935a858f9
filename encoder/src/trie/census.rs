//! What the graph says about each node: the statistics behind every choice of layout.

use super::graph::{Edge, Graph};

/// Whether to spend bytes on tables that only make lookups faster.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    Speed,
    /// Spend more: the trie is a small part of its blob, and one query makes several lookups in it.
    Haste,
    Size,
}

#[derive(Clone, Copy, Default)]
struct Counts {
    /// The edges that lead to the node.
    parents: u32,
    /// The keys that go on from the node, by one path to it.
    below: u32,
    /// The paths from the root to the node.
    paths: u32,
}

pub(super) struct Census(Vec<Counts>);

impl Census {
    pub fn new(graph: &Graph) -> Self {
        let mut census = Self(Vec::with_capacity(graph.nodes.len()));
        for node in 0..graph.nodes.len() as u32 {
            let below = graph.edges(node).iter().map(|edge| census.keys_through(edge)).sum();
            census.0.push(Counts { below, ..Counts::default() });
        }
        census.0[graph.root as usize].paths = 1;
        for node in (0..graph.nodes.len()).rev() {
            let paths = census.0[node].paths;
            for edge in graph.edges(node as u32) {
                let target = &mut census.0[edge.target as usize];
                target.parents += 1;
                target.paths += paths;
            }
        }
        census
    }

    #[inline]
    pub fn parents(&self, node: u32) -> u32 {
        self.0[node as usize].parents
    }

    #[inline]
    pub fn keys_below(&self, node: u32) -> u32 {
        self.0[node as usize].below
    }

    /// The keys that take `edge`, by one path to it.
    #[inline]
    pub fn keys_through(&self, edge: &Edge) -> u32 {
        u32::from(edge.step.is_final()) + self.keys_below(edge.target)
    }

    /// The steps from `node` if every key is looked up once.
    pub fn traffic(&self, node: u32) -> u64 {
        u64::from(self.0[node as usize].paths) * u64::from(self.keys_below(node))
    }

    /// The share of [`traffic`](Self::traffic) that takes `edge`.
    #[inline]
    pub fn edge_traffic(&self, node: u32, edge: &Edge) -> u64 {
        u64::from(self.0[node as usize].paths) * u64::from(self.keys_through(edge))
    }
}
