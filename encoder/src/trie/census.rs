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

pub(super) struct Census {
    /// The edges that lead to each node.
    pub parents: Vec<u32>,
    /// The keys that go on from each node, by one path to it.
    below: Vec<u32>,
    /// The paths from the root to each node.
    paths: Vec<u32>,
}

impl Census {
    pub fn new(graph: &Graph) -> Self {
        let zeros = || vec![0; graph.nodes.len()];
        let mut census = Self { parents: zeros(), below: zeros(), paths: zeros() };
        for node in 0..graph.nodes.len() {
            let edges = graph.edges(node as u32);
            census.below[node] = edges.iter().map(|edge| census.keys_through(edge)).sum();
        }
        census.paths[graph.root as usize] = 1;
        for node in (0..graph.nodes.len()).rev() {
            for edge in graph.edges(node as u32) {
                census.parents[edge.target as usize] += 1;
                census.paths[edge.target as usize] += census.paths[node];
            }
        }
        census
    }

    pub fn keys_below(&self, node: u32) -> u32 {
        self.below[node as usize]
    }

    /// The keys that take `edge`, by one path to it.
    #[inline]
    pub fn keys_through(&self, edge: &Edge) -> u32 {
        u32::from(edge.is_final()) + self.below[edge.target as usize]
    }

    /// The steps from `node` if every key is looked up once.
    pub fn traffic(&self, node: u32) -> u64 {
        u64::from(self.paths[node as usize]) * u64::from(self.below[node as usize])
    }

    /// The share of [`traffic`](Self::traffic) that takes `edge`.
    #[inline]
    pub fn edge_traffic(&self, node: u32, edge: &Edge) -> u64 {
        u64::from(self.paths[node as usize]) * u64::from(self.keys_through(edge))
    }
}
