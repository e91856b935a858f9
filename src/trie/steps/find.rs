//! From a node to one of its edges.
//!
//! The label planes give a mask of the slots in a block that have the wanted label, and the LOUDS
//! bits tell which slots belong to the node. A node may go on in later blocks.

use super::edges::Edge;
use super::view::Trie;
use crate::bits::words::ones;
use crate::bytes::source::{Source, low_bits};
use crate::trie::indices::{LEAF, Position, Symbol};
use crate::trie::sections::alphabet::Unit;
use crate::tuning::hints::{cold_path, select_unpredictable};
use crate::tuning::{Cpu, IS_FIRMWARE};

const SMALL_ALPHABET_PLANES: usize = 6;

/// Some of a node's edges in one block.
pub(crate) struct Siblings {
    /// Bit `i` stands for the edge that lies `i` slots after the one that the search started at.
    pub mask: u64,
    /// Whether the node has further edges in the next block.
    pub goes_on: bool,
}

impl<S: Source> Trie<'_, S> {
    /// Of the mask `slots` of `from`'s block, those that are `from` or later edges of its node.
    #[inline(always)]
    pub fn siblings(&self, from: Edge<S>, slots: u64) -> Siblings {
        let ends = self.node_ends(from.position) >> from.slot();
        let up_to_first_end = ends ^ ends.wrapping_sub(1);
        Siblings { mask: slots >> from.slot() & up_to_first_end, goes_on: ends == 0 }
    }

    /// [`find`](Self::find) with no loop. It may miss a rare symbol, or an edge in a later block.
    #[inline(always)]
    pub fn find_usual(&self, node: Position, symbol: Symbol) -> Option<Edge<S>> {
        let is_usual = node != LEAF && self.layout.alphabet.is_common(symbol);
        let first = self.any_edge(node).filter(|_| is_usual)?;
        let found = self.siblings(first, self.slots_with_label(first, symbol.0)).mask;
        (found != 0).then(|| first.later(found.trailing_zeros() as usize))
    }

    /// The edge of `node` that has `symbol`.
    #[inline(always)]
    pub fn find(&self, node: Position, symbol: Symbol) -> Option<Edge<S>> {
        // A small alphabet has few rare symbols and few nodes that span blocks.
        if Cpu::TRIES_USUAL_FIRST && self.shape.label_planes <= SMALL_ALPHABET_PLANES {
            match self.find_usual(node, symbol) {
                None => cold_path(),
                edge => return edge,
            }
        }
        let common = self.layout.alphabet.common;
        let mut from = Some(node).filter(|&node| node != LEAF)?;
        let mut is_last_chance = false;
        loop {
            let first = self.any_edge(from)?;
            if Cpu::PREFETCHES_LINKS {
                self.prefetch_links(first);
            }
            let labelled = self.slots_with_label(first, symbol.0.min(common));
            let Siblings { mask: mut found, goes_on } = self.siblings(first, labelled);
            if symbol.0 >= common {
                // All rare symbols have one label, so each edge with that label is read in turn.
                cold_path();
                let mut rank = ones(low_bits(labelled, first.slot()));
                while found != 0 && self.nth_rare_symbol(first, rank) != symbol {
                    found &= found - 1;
                    rank += 1;
                }
            }
            if found != 0 {
                return Some(first.later(found.trailing_zeros() as usize));
            }
            cold_path();
            from = Position::of_block(from.block() + 1);
            if !goes_on || is_last_chance || from.0 >= self.layout.edges() {
                return None;
            }
            // A node that fills a whole block may fill many, so its blocks are bisected.
            is_last_chance = !IS_FIRMWARE && self.layout.is_sorted && self.node_ends(from) == 0;
            if is_last_chance {
                from = self.layout.trie(self.source).bisect_blocks(from.block(), symbol)?;
            }
        }
    }

    /// In the node that goes on in `first_block`, the start of the block that would have `symbol`.
    /// A large alphabet makes nodes of thousands of edges.
    #[inline(never)]
    fn bisect_blocks(self, first_block: usize, symbol: Symbol) -> Option<Position> {
        let wanted = self.unit(symbol).0.order();
        let last_block = Position(self.layout.edges() - 1).block();
        let mut len = 1;
        while first_block + len <= last_block
            && self.node_ends(Position::of_block(first_block + len - 1)) == 0
        {
            len += 1;
        }
        let mut low = first_block;
        while len > 1 {
            let middle = low + len / 2;
            let first = self.any_edge(Position::of_block(middle))?;
            let is_passed =
                self.layout.alphabet.unit(self.source, self.symbol(first)).order() <= wanted;
            low = select_unpredictable(is_passed, middle, low);
            len -= len / 2;
        }
        Some(Position::of_block(low))
    }

    /// A number that sorts as the units of edges do.
    #[inline(never)]
    fn order_of(&self, edge: Edge<S>) -> u32 {
        self.unit(self.symbol(edge)).0.order()
    }

    /// The first edge, from position `from` to the end of its node, whose unit is not below `bound`.
    pub fn lower_bound(&self, from: Position, bound: Unit) -> Option<Edge<S>> {
        let (mut low, mut high) = (from, self.last_edge(from).next());
        let mut found = None;
        while low < high {
            let edge = self.edge(low.after((high.0 - low.0) / 2))?;
            if self.order_of(edge) < bound.order() {
                low = edge.position.next();
            } else {
                high = edge.position;
                found = Some(edge);
            }
        }
        found
    }
}
