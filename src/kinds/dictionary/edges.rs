//! The graph as it lies in the blob, for drawing it.

use super::open::Dictionary;
use crate::kinds::key::KeyType;
use crate::kinds::value::ValueType;
use crate::queries::storage::Storage;
use crate::trie::indices::Position;
use crate::trie::labels::append;
use alloc::vec::Vec;

/// An edge of a dictionary's graph. Nodes have numbers, and 0 is the one with no edges.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The node that it leaves.
    pub from: usize,
    /// The node that it leads to.
    pub to: usize,
    /// The bytes that it adds to a key.
    pub label: Vec<u8>,
    /// Whether a key ends with it.
    pub is_final: bool,
    /// Whether its target is written out, and not found by rank and select.
    pub is_link: bool,
}

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// The node of [`edges`](Self::edges) at which every key starts.
    pub fn root(&self) -> usize {
        self.trie().root().0
    }

    /// The edges of the graph in level order, for drawing it. Keys that end alike share nodes.
    /// Which graph stands for given keys may differ between releases. Linear in the blob's size.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = Edge> {
        let (trie, mut from, mut budget) = (self.trie(), 0, self.layout.text_len);
        (1..self.layout.edges()).map(Position).map(move |position| {
            from = if trie.is_last(position.previous()) { position.0 } else { from };
            let (edge, mut label) = (trie.edge(position), Vec::new());
            edge.and_then(|edge| {
                trie.spell(edge, trie.symbol(edge), |bytes, len| {
                    budget = budget.checked_sub(len as u64)?;
                    append(&mut label, bytes, len);
                    Some(())
                })
            });
            let (to, is_link) = edge
                .map(|edge| (trie.target(edge, trie.symbol(edge)).0, !trie.is_tree(edge)))
                .unwrap_or_default();
            Edge { from, to, label, is_final: trie.is_final(position), is_link }
        })
    }
}
