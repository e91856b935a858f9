//! A vocabulary and a trie of words, as opening found them.

use super::levels::Levels;
use super::node::Node;
use super::packed::Nodes;
use super::tree::Tree;
use crate::bits::ints::Packed;
use crate::bytes::container::{Container, Raw};
use crate::format::constants::{MAX_ORDER, tag};
use crate::format::error::{Error, attempt, ensure};
use crate::queries::compiled::Queries;
use crate::tables::peaks::Peaks;
use crate::tables::values::Values;
use crate::trie::layout::Layout;
use crate::tuning::Cpu;

#[derive(Clone, Copy)]
pub(crate) struct GramTrie {
    pub vocabulary: Layout,
    pub order: usize,
    /// The number of n-grams. A node that only leads to longer ones is not among them.
    pub len: usize,
    /// The sum of the counts of single words, or `u64::MAX` if that is less.
    pub total: u64,
    /// For each position, the id of its word.
    pub ids: Packed,
    /// For each id, the position of its word.
    pub positions: Packed,
    pub tree: Tree,
}

impl GramTrie {
    pub const fn parse(container: &Container<'_>) -> Result<Self, Error> {
        let vocabulary = attempt!(Layout::parse(container));
        let mut fields = container.section(tag::VOCABULARY);
        let order = fields.up_to(MAX_ORDER);
        let tree = match container.section(tag::NODES).is_empty() {
            true => Tree::Louds(attempt!(Levels::parse(container, order, vocabulary.len))),
            false => Tree::Packed(attempt!(Nodes::parse(container))),
        };
        let trie = Self {
            vocabulary,
            order,
            len: fields.up_to(tree.capacity()),
            total: fields.number(),
            ids: Packed::parse(&mut fields, vocabulary.len),
            positions: Packed::parse(&mut fields, vocabulary.len),
            tree,
        };
        // The two tables take at least a bit for each word but the first.
        fields.require(vocabulary.has_ids() && vocabulary.len / 8 <= container.raw.len());
        attempt!(fields.finish("vocabulary"));
        Ok(trie)
    }

    pub fn id(&self, blob: &[u8], word: &[u8]) -> Option<u32> {
        Some(self.ids.get(blob, blob.id(&self.vocabulary, word)?) as u32)
    }

    /// The node of the words that have `ids`.
    pub fn node(&self, blob: &[u8], ids: &[u32]) -> Option<Node> {
        Cpu::run(
            self.vocabulary.portable,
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

    pub fn count(&self, blob: &[u8], node: Node) -> Option<u64> {
        Cpu::run(
            self.vocabulary.portable,
            #[inline(always)]
            |_| self.tree.count(blob, node),
        )
    }

    /// The word id and count of each child of `node` that has a count.
    pub fn counted_children(&self, blob: &[u8], node: Node) -> impl Iterator<Item = (usize, u64)> {
        let mut children = self.tree.children(blob, Cpu::PORTABLE, node);
        let all = core::iter::from_fn(move || self.tree.next(blob, &mut children));
        all.filter_map(move |child| Some((child.word, self.tree.count(blob, child)?)))
    }

    /// Checks the checksum, the vocabulary and the nodes, in linear time.
    pub fn verify(&self, blob: &[u8]) -> Result<(), Error> {
        Raw::bytes(blob).verify_checksum()?;
        blob.verify(&self.vocabulary, blob, &Values::NONE, &Peaks::NONE)?;
        let words = self.vocabulary.len;
        let returns = |position| {
            let id = self.ids.get(blob, position);
            id < words as u64 && self.positions.get(blob, id as usize) == position as u64
        };
        ensure((0..words).all(returns), "vocabulary")?;
        if let Tree::Louds(levels) = &self.tree {
            levels.verify(blob)?;
        }
        let mut budget = self.tree.capacity();
        ensure(self.recount(blob, self.tree.root(), &mut budget) == Some(self.len), "n-grams")
    }

    /// The number of n-grams that go on from `node`, if its subtree is sound. Each node is read
    /// once and takes one from `budget`. Siblings must rise by id, which is what a search needs.
    fn recount(&self, blob: &[u8], node: Node, budget: &mut usize) -> Option<usize> {
        let mut children = self.tree.children(blob, Cpu::PORTABLE, node);
        let mut grams = 0;
        let mut least_id = 0;
        while !children.range.is_empty() {
            let child = self.tree.next(blob, &mut children)?;
            if !(least_id..self.vocabulary.len).contains(&child.word) || child.depth > self.order {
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
