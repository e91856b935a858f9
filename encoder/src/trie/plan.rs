//! Every choice about how a graph will lie.

use super::alphabet::Alphabet;
use super::census::{Aim, Census};
use super::graph::Graph;
use super::order::Order;
use super::rows::{self, Row};
use frostrie::format::bit_width;

pub(crate) struct Plan<'a> {
    pub(super) graph: &'a Graph,
    pub(super) aim: Aim,
    pub(super) census: Census,
    pub(super) alphabet: Alphabet,
    pub(super) rows: Vec<Row>,
    pub(super) order: Order,
    /// The number by which a link names each node: its position, or its row.
    pub(super) names: Vec<u32>,
    pub(super) node_bits: usize,
}

impl<'a> Plan<'a> {
    pub fn new(graph: &'a Graph, aim: Aim) -> Self {
        let census = Census::new(graph);
        let alphabet = Alphabet::new(graph, &census, aim);
        let rows =
            if aim == Aim::Speed { rows::choose(graph, &census, &alphabet) } else { Vec::new() };
        let with_rows: Vec<_> = rows.iter().map(|row| row.node).collect();
        let order = Order::new(graph, &census, &with_rows, aim);
        let (mut names, mut next) = (order.positions.clone(), order.is_tree.len());
        for row in &rows {
            names[row.node as usize] = next as u32;
            next += row.len + 1;
        }
        let node_bits = bit_width(next as u64 - 1);
        Self { graph, aim, census, alphabet, rows, order, names, node_bits }
    }

    /// The nodes that have edges, in the order of their positions.
    pub fn nodes(&self) -> &[u32] {
        &self.order.nodes
    }
}
