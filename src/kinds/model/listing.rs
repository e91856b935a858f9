//! Words and n-grams, given back.

use super::layout::Model;
use super::reader::LanguageModel;
use super::state::ModelState;
use super::tally::{Context, Tally, with_tally};
use crate::grams::node::Node;
use crate::grams::tree::Tree;
use crate::kinds::key::KeyType;
use crate::queries::compiled::Queries;
use crate::tuning::Cpu;
use alloc::vec::Vec;

impl Model {
    /// The back-off weight of `node`, as a base-10 logarithm.
    #[inline]
    fn back_off_weight(&self, blob: &[u8], node: Node) -> f32 {
        let depth = node.depth - 1;
        let followers = self.level(depth).children(blob, Cpu::PORTABLE, node.at).len();
        let context = Context { depth, node: node.at, followers };
        with_tally!(self, T => T::of_context(self, blob, context).log10())
    }
}

impl<D: AsRef<[u8]>, K: KeyType + ?Sized> LanguageModel<D, K> {
    /// The word that has `id`. It allocates.
    pub fn word(&self, id: u32) -> Option<K::Owned> {
        let (blob, words) = (self.data.as_ref(), &self.model.words);
        let id = Some(id as usize).filter(|&id| id < words.spellings.len)?;
        blob.key(&words.spellings, words.positions.get(blob, id) as usize).map(K::own)
    }

    /// How many lines of `len` words [`each_line`](Self::each_line) gives.
    #[doc(hidden)]
    pub fn line_count(&self, len: usize) -> usize {
        self.model.trie.levels.get(len.wrapping_sub(1)).map_or(0, |level| level.len)
    }

    /// Gives `take` what an ARPA file says of each node of `len` words: their ids, its log probability
    /// and, below the last order, its back-off weight. A context that an imported file lacked is among
    /// them, with the probability that backing off gives it.
    #[doc(hidden)]
    pub fn each_line<E>(
        &self,
        len: usize,
        mut take: impl FnMut(&[u32], f32, Option<f32>) -> Result<(), E>,
    ) -> Result<(), E> {
        let (blob, model) = (self.data.as_ref(), &self.model);
        let tree = Tree::Louds(model.trie);
        let children = |node| tree.children(blob, Cpu::PORTABLE, node);
        // For each open node: its unread children, and the state after its words.
        let mut path = alloc::vec![(children(tree.root()), ModelState::default())];
        let mut ids = Vec::new();
        let mut budget = if (1..=self.order()).contains(&len) { model.trie.nodes } else { 0 };
        while let (Some((siblings, state)), 1..) = (path.last_mut(), budget) {
            let Some(node) = tree.next(blob, siblings) else {
                path.pop();
                continue;
            };
            budget -= 1;
            ids.truncate(node.depth - 1);
            ids.push(node.word as u32);
            if node.depth == len {
                let back_off = (len < self.order()).then(|| model.back_off_weight(blob, node));
                take(&ids, self.score(state, node.word as u32).0.log10, back_off)?;
            } else {
                let state = self.score(state, node.word as u32).1;
                path.push((children(node), state));
            }
        }
        Ok(())
    }
}
