//! A vocabulary and a trie of words, as opening found them.

use super::levels::Levels;
use super::node::Node;
use super::packed::Nodes;
use super::tree::Tree;
use super::words::Words;
use crate::bytes::container::{Container, Raw};
use crate::format::constants::tag;
use crate::format::error::{Error, attempt, ensure};
use crate::tuning::Cpu;

#[derive(Clone, Copy)]
pub(crate) struct GramTrie {
    pub words: Words,
    pub tree: Tree,
}

impl GramTrie {
    #[inline]
    pub const fn parse(container: &Container<'_>) -> Result<Self, Error> {
        let words = attempt!(Words::parse(container));
        let vocabulary = words.spellings.len;
        let tree = match container.section(tag::NODES).is_empty() {
            true => Tree::Louds(attempt!(Levels::parse(container, words.order, vocabulary))),
            false => Tree::Packed(attempt!(Nodes::parse(container))),
        };
        attempt!(ensure(words.grams <= tree.capacity(), "vocabulary"));
        Ok(Self { words, tree })
    }

    /// The node of the words that have `ids`.
    #[inline]
    pub fn node(&self, blob: &[u8], ids: &[u32]) -> Option<Node> {
        Cpu::run(
            self.words.spellings.portable,
            #[inline(always)]
            |cpu| {
                let mut node = self.tree.root();
                for &id in ids {
                    node =
                        self.tree.find(blob, self.tree.children(blob, cpu, node), id as usize)?;
                }
                Some(node)
            },
        )
    }

    #[inline]
    pub fn count(&self, blob: &[u8], node: Node) -> Option<u64> {
        Cpu::run(
            self.words.spellings.portable,
            #[inline(always)]
            |_| self.tree.count(blob, node),
        )
    }

    /// The word id and count of each child of `node` that has a count.
    #[inline]
    pub fn counted_children(&self, blob: &[u8], node: Node) -> impl Iterator<Item = (usize, u64)> {
        let mut children = self.tree.children(blob, Cpu::PORTABLE, node);
        let all = core::iter::from_fn(move || self.tree.next(blob, &mut children));
        all.filter_map(move |child| Some((child.word, self.tree.count(blob, child)?)))
    }

    /// Checks the checksum, the vocabulary and the nodes, in linear time.
    #[inline]
    pub fn verify(&self, blob: &[u8]) -> Result<(), Error> {
        Raw::bytes(blob).verify_checksum()?;
        self.words.verify(blob)?;
        if let Tree::Louds(levels) = &self.tree {
            levels.verify(blob)?;
        }
        let mut budget = self.tree.capacity();
        ensure(
            self.recount(blob, self.tree.root(), &mut budget) == Some(self.words.grams),
            "n-grams",
        )
    }

    /// The number of n-grams that go on from `node`, if its subtree is sound. Each node is read
    /// once and takes one from `budget`. Siblings must rise by id, which is what a search needs.
    #[inline]
    fn recount(&self, blob: &[u8], node: Node, budget: &mut usize) -> Option<usize> {
        let mut children = self.tree.children(blob, Cpu::PORTABLE, node);
        let mut grams = 0;
        let mut least_id = 0;
        while !children.range.is_empty() {
            let child = self.tree.next(blob, &mut children)?;
            if !(least_id..self.words.spellings.len).contains(&child.word)
                || child.depth > self.words.order
            {
                return None;
            }
            *budget = budget.checked_sub(1)?;
            least_id = child.word + 1;
            grams += usize::from(self.tree.count(blob, child).is_some());
            grams += self.recount(blob, child, budget)?;
        }
        Some(grams)
    }
}
