//! Finishing the keys that have taken all their edits.
//!
//! Such a key can only go on with the rest of the word. That is a plain lookup from a node, called a
//! *tail*, which needs no automaton and leaves no visits. Most steps of a search are of this kind.

use super::masks::{MAX_EDITS, Near, State};
use crate::bits::words::ones;
use crate::bytes::source::{Source, low_bits};
use crate::trie::batch::{BATCH, Lanes};
use crate::trie::indices::{LEAF, Position, Symbol};
use crate::trie::layout::Layout;
use crate::trie::steps::edges::Edge;
use crate::trie::steps::view::Trie;
use alloc::vec::Vec;

/// A key: the path to a visit, perhaps one more edge, and then the end of the word.
#[derive(Clone, Copy, Default)]
pub(super) struct Match {
    pub visit: u32,
    /// The position of that edge, or 0 if there is none.
    pub last_edit: u32,
    /// The index in the word of the first character that follows.
    pub rest: u32,
}

/// A lookup that is under way.
#[derive(Clone, Copy, Default)]
struct Tail {
    /// Its node or the edge that it has chosen there, and the index in the word of that edge's character.
    position: u32,
    index: u32,
    /// The key that it finds if it comes to the word's end.
    goal: Match,
}

/// The lookups that are under way, and the keys that the search has found.
#[derive(Default)]
pub(super) struct Tails {
    /// These have come to a node, and have yet to choose an edge.
    at_nodes: Vec<Tail>,
    /// These have chosen one.
    waiting: Vec<Tail>,
    pub matches: Vec<Match>,
}

/// The position of the edge of `node` that has `symbol`, or the leaf's. All copies of the search
/// share this one, since they seldom need it.
#[inline(never)]
fn find_unusual(source: impl Source, layout: &Layout, node: Position, symbol: Symbol) -> Position {
    layout.trie(source).find(node, symbol).map_or(LEAF, |edge| edge.position)
}

impl Tails {
    /// Starts a tail from `node` for each start of the word in `mask`. `path` leads to that node.
    #[inline(always)]
    pub fn start(&mut self, near: &Near, node: Position, mask: u32, path: Match) {
        for index in Lanes((mask & near.in_alphabet).into()) {
            let (position, index) = (node.0 as u32, index as u32);
            self.at_nodes.push(Tail { position, index, goal: Match { rest: index, ..path } });
        }
    }

    /// [`start`](Self::start) for the targets of the tree edges from `first` on that are in the mask
    /// `parents`. The characters of `mask` must have common symbols.
    ///
    /// The targets lie side by side, so one comparison of a block's labels serves many of them. The
    /// number of nodes that end before an edge then tells which of them it belongs to.
    #[inline(always)]
    pub fn start_at_children<S: Source>(
        &mut self,
        (near, trie): (&Near, &Trie<'_, S>),
        (first, parents): (Edge<S>, u64),
        mask: u32,
        path: Match,
    ) -> Option<()> {
        let Some(last_parent) = parents.checked_ilog2() else { return Some(()) };
        let tree_edges = trie.tree_slots(first) >> first.slot() & u64::MAX >> (63 - last_parent);
        let mut offsets = [0; BATCH];
        for (offset, slot) in Lanes(tree_edges).zip(&mut offsets) {
            *slot = offset as u8;
        }
        // A node has one edge for each character at most, unless the blob is damaged.
        let most_waiting = self.waiting.len() + BATCH * mask.count_ones() as usize;
        let mut from = trie.child(first.later(tree_edges.trailing_zeros() as usize));
        let mut nodes_passed = 0;
        while nodes_passed < ones(tree_edges) {
            let edge = trie.edge(from).filter(|_| self.waiting.len() <= most_waiting)?;
            let ends = trie.node_ends(from) >> from.slot();
            // Where the processor can tell the last target's end at once, later edges are not tried.
            let in_range = match trie.cpu.select(ends, ones(tree_edges) - nodes_passed - 1) {
                Some(last @ ..64) => u64::MAX >> (63 - last),
                _ => u64::MAX,
            };
            for index in Lanes((mask & near.in_alphabet).into()) {
                let labelled = trie.slots_with_label(edge, near.symbol(index).0) >> from.slot();
                for hit in Lanes(labelled & in_range) {
                    let node = nodes_passed + ones(low_bits(ends, hit));
                    let offset = usize::from(*offsets.get(node % BATCH)?);
                    let last_edit = first.position.after(offset).0 as u32;
                    let goal = Match { last_edit, rest: index as u32, ..path };
                    let is_wanted =
                        (node < ones(tree_edges)) & (parents >> (offset % BATCH) & 1 == 1);
                    self.add_if(is_wanted, from.after(hit), index, goal);
                }
            }
            nodes_passed += ones(ends);
            from = Position::of_block(from.block() + 1);
        }
        Some(())
    }

    /// Adding the tail and perhaps taking it back spares a branch that nothing can predict.
    #[inline(always)]
    fn add_if(&mut self, is_wanted: bool, position: Position, index: usize, goal: Match) {
        let len = self.waiting.len();
        self.waiting.push(Tail { position: position.0 as u32, index: index as u32, goal });
        self.waiting.truncate(len + usize::from(is_wanted));
    }

    /// Adds a tail if the node that starts with `first` has an edge for character `index`.
    #[inline(always)]
    fn choose_edge<S: Source>(
        &mut self,
        (near, trie): (&Near, &Trie<'_, S>),
        first: Edge<S>,
        index: usize,
        goal: Match,
    ) {
        let symbol = near.symbol(index);
        let found = trie.siblings(first, trie.slots_with_label(first, symbol.0));
        let mut position = first.position.after(found.mask.trailing_zeros() as usize);
        let mut is_found = found.mask != 0;
        // A rare symbol, or a node that goes on in the next block, takes the general search.
        if !is_found & found.goes_on | !trie.layout.alphabet.is_common(symbol) {
            position = find_unusual(trie.source, trie.layout, first.position, symbol);
            is_found = position != LEAF;
        }
        self.add_if(is_found, position, index, goal);
    }

    /// Moves the tails on, a batch and a step at a time, until fewer than `least` wait.
    #[inline(always)]
    pub fn follow<S: Source>(
        &mut self,
        (near, trie): (&Near, &Trie<'_, S>),
        least: usize,
    ) -> Option<()> {
        loop {
            while let Some(Tail { position, index, goal }) = self.at_nodes.pop() {
                let first = trie.any_edge(Position(position as usize))?;
                self.choose_edge((near, trie), first, index as usize, goal);
            }
            if self.waiting.len() < least {
                return Some(());
            }
            let first = self.waiting.len().saturating_sub(BATCH);
            let batch = self.waiting.get_mut(first..)?;
            let (mut on_tree, mut on_link) = (Lanes::default(), Lanes::default());
            let mut next_indices = [0; BATCH];
            for (lane, (tail, next_index)) in batch.iter().zip(&mut next_indices).enumerate() {
                let edge = trie.any_edge(Position(tail.position as usize))?;
                let mut mask = 2 << (tail.index % u32::BITS);
                if trie.has_run(edge) {
                    let mut state = State::spent(mask >> 1);
                    near.step_by_label(trie.layout.trie(trie.source), edge.position, &mut state);
                    mask = state.masks[MAX_EDITS];
                }
                *next_index = mask.trailing_zeros() as u8;
                if (mask == near.match_bit) & trie.is_final(edge.position) {
                    self.matches.push(tail.goal);
                }
                let goes_on = mask & near.in_alphabet != 0;
                on_tree.add_if(goes_on & trie.is_tree(edge), lane);
                on_link.add_if(goes_on & !trie.is_tree(edge), lane);
            }

            // Each position becomes that of the edge's target.
            for lane in on_tree {
                let tail = batch.get_mut(lane)?;
                tail.position =
                    trie.child(trie.any_edge(Position(tail.position as usize))?).0 as u32;
            }
            let mut going = on_tree;
            for lane in on_link {
                let tail = batch.get_mut(lane)?;
                let edge = trie.any_edge(Position(tail.position as usize))?;
                let node = trie.link_target(edge, near.symbol(tail.index as usize));
                tail.position = node.0 as u32;
                going.add_if(node != LEAF, lane);
            }

            for lane in going {
                let index = (*next_indices.get(lane)?).into();
                self.at_nodes.push(Tail { index, ..*batch.get(lane)? });
            }
            self.waiting.truncate(first);
        }
    }
}
