//! Keys → [`graph`] → level [`order`] → sections.

mod alphabet;
mod blocks;
mod census;
mod counts;
mod graph;
mod order;
mod rows;
mod runs;
mod shortcuts;
mod tokens;

pub(crate) use graph::{Edge, Graph, GraphBuilder, LEAF, NO_RUN, unit_of};

use crate::container::Blob;
use crate::error::Result;
use alphabet::Alphabet;
use census::Census;
use frostrie::format::{bit_width, tag};
use order::Order;
use rows::Row;

/// Whether to spend bytes on tables that only make lookups faster.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    Speed,
    Size,
}

/// Every choice about how a graph will lie.
pub(crate) struct Plan<'a> {
    graph: &'a Graph,
    aim: Aim,
    census: Census,
    alphabet: Alphabet,
    rows: Vec<Row>,
    order: Order,
    /// The number by which a link names each node: its position, or its row.
    names: Vec<u32>,
    node_bits: usize,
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

    /// Adds the trie's sections to `blob`, all but the shortcuts.
    pub fn write(&self, with_ids: bool, blob: &mut Blob) -> Result<()> {
        let edges = self.order.edges(self.graph);
        blob.text_len = self.graph.totals.text_len;
        self.alphabet.write(self.graph, self.aim, blob.section(tag::ALPHABET));
        self.write_rows(with_ids, blob.section(tag::ROWS));
        let run_marks = runs::write(self.graph, &edges, blob.section(tag::RUNS))?;
        self.write_blocks(&edges, &run_marks, blob)?;
        if with_ids {
            self.write_counts(&edges, blob.section(tag::COUNTS));
        }
        Ok(())
    }
}
