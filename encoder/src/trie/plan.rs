//! Every choice about how a graph will lie.

use super::alphabet::Alphabet;
use super::census::{Aim, Census};
use super::graph::Graph;
use super::links::{Linker, Links};
use super::order::{Order, Placed};
use super::rows::{self, Row};
use crate::directory::Directory;
use frostrie::format::bit_width;

pub(crate) struct Plan<'a> {
    pub(super) graph: &'a Graph,
    pub(super) aim: Aim,
    pub(super) with_ids: bool,
    pub(super) census: Census,
    pub(super) alphabet: Alphabet,
    pub(super) rows: Vec<Row>,
    pub(super) order: Order,
    pub(super) edges: Vec<Placed>,
    pub(super) links: Links,
    /// The number by which a link names each node: its position, or its row.
    pub(super) names: Vec<u32>,
    pub(super) node_bits: usize,
}

impl<'a> Plan<'a> {
    pub fn new(graph: &'a Graph, aim: Aim, with_ids: bool) -> Self {
        let census = Census::new(graph);
        let alphabet = Alphabet::new(graph, &census, aim);
        let rows = rows::choose(graph, &census, &alphabet, aim, with_ids);
        let with_rows: Vec<_> = rows.iter().map(|row| row.node).collect();
        let order = Order::new(graph, &census, &with_rows, aim);
        let (mut names, mut next) = (order.positions.clone(), order.is_tree.len());
        for row in &rows {
            names[row.node as usize] = next as u32;
            next += row.len + 1;
        }
        let node_bits = bit_width(next as u64 - 1);
        let edges = order.edges(graph, &census, &alphabet);
        let (parents, labels) = (&census.parents, 1 << alphabet.planes);
        let linker = Linker { edges: &edges, names: &names, parents, node_bits, labels, with_ids };
        let links = linker.choose(order.short_widths);
        Self { graph, aim, with_ids, census, alphabet, rows, order, edges, links, names, node_bits }
    }

    /// The rank directory of the final bits.
    pub fn finals(&self) -> Directory {
        let mut finals = Directory::default();
        self.edges.iter().for_each(|edge| finals.push(edge.is_final));
        finals
    }

    /// The ending of each final edge, in the order of their positions.
    pub fn endings(&self) -> impl Iterator<Item = u32> {
        let edges = self.nodes().iter().flat_map(|&node| self.graph.edges(node));
        edges.filter(|edge| edge.is_final()).map(|edge| edge.ending)
    }

    /// The nodes that have edges, in the order of their positions.
    pub fn nodes(&self) -> &[u32] {
        &self.order.nodes
    }
}
