//! Where each edge of a graph will lie.

use super::alphabet::Alphabet;
use super::census::{Aim, Census};
use super::graph::Graph;
use super::order::Order;
use super::rows::{self, Row};
use crate::directory::Directory;
use crate::error::Result;

pub(crate) struct Plan<'a> {
    pub(super) graph: &'a Graph,
    pub(super) aim: Aim,
    pub(super) with_ids: bool,
    pub(super) alphabet: Alphabet,
    pub(super) rows: Vec<Row>,
    pub(super) order: Order,
}

impl<'a> Plan<'a> {
    /// `visit` is told each node that has edges, in the order of their positions. It may stop the work.
    pub fn new(
        graph: &'a Graph,
        aim: Aim,
        with_ids: bool,
        visit: &mut dyn FnMut(u32) -> Result<()>,
    ) -> Result<Self> {
        let census = Census::new(graph);
        let alphabet = Alphabet::new(graph, &census, aim);
        let rows = rows::choose(graph, &census, &alphabet, aim, with_ids);
        let order = Order::new(graph, &census, &alphabet, &rows, aim, visit)?;
        Ok(Self { graph, aim, with_ids, alphabet, rows, order })
    }

    /// The rank directory of the final bits.
    pub fn finals(&self) -> Directory {
        let mut finals = Directory::default();
        self.order.edges.iter().for_each(|edge| finals.push(edge.step.is_final()));
        finals
    }

    /// The ending of each final edge, in the order of their positions.
    pub fn endings(&self) -> impl Iterator<Item = u32> {
        let finals = self.order.edges.iter().filter(|edge| edge.step.is_final());
        finals.map(|edge| self.graph.segments.ending(edge.step))
    }
}
