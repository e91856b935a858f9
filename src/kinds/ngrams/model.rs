//! A vocabulary and a trie of words, as opening found them.

use super::levels::Levels;
use super::node::Node;
use super::packed::Nodes;
use super::tree::Tree;
use crate::bits::ints::Packed;
use crate::bytes::container::{Container, Raw};
use crate::format::constants::{MAX_ORDER, tag};
use crate::format::error::{Error, attempt, ensure};
use crate::format::kind::Kind;
use crate::queries::compiled::Queries;
use crate::tables::peaks::Peaks;
use crate::tables::values::Values;
use crate::trie::layout::Layout;
use crate::tuning::Cpu;

#[derive(Clone, Copy)]
pub(super) struct Model {
    pub vocabulary: Layout,
    pub order: usize,
    pub len: usize,
    /// The sum of the counts of single words, or `u64::MAX` if that is less.
    pub total: u64,
    pub ids: Packed,
    pub positions: Packed,
    pub tree: Tree,
}

impl Model {
    pub const fn parse(blob: &[u8]) -> Result<Self, Error> {
        let container = attempt!(Container::open_as(Raw::bytes(blob), Kind::Ngrams.bit()));
        let vocabulary = attempt!(Layout::parse(&container));
        let mut fields = container.section(tag::VOCABULARY);
        let order = fields.up_to(MAX_ORDER);
        let tree = match container.section(tag::NODES).is_empty() {
            true => Tree::Louds(attempt!(Levels::parse(&container, order, vocabulary.len))),
            false => Tree::Packed(attempt!(Nodes::parse(&container))),
        };
        let model = Model {
            vocabulary,
            order,
            len: fields.up_to(tree.capacity()),
            total: fields.number(),
            ids: Packed::parse(&mut fields, vocabulary.len),
            positions: Packed::parse(&mut fields, vocabulary.len),
            tree,
        };
        // The two tables take at least a bit for each word but the first.
        fields.require(vocabulary.has_ids() && vocabulary.len / 8 <= blob.len());
        attempt!(fields.finish("vocabulary"));
        Ok(model)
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
        ensure(self.recount(blob, self.tree.root(), &mut budget) == Some(self.len), "n-grams")?;
        let total = self.counted_children(blob, self.tree.root()).map(|(_, count)| count);
        ensure(total.fold(0, u64::saturating_add) == self.total, "total")
    }

    /// The n-grams that go on from `node`, if its subtree is sound.
    fn recount(&self, blob: &[u8], node: Node, budget: &mut usize) -> Option<usize> {
        let all = self.tree.children(blob, Cpu::PORTABLE, node);
        let (mut children, mut grams, mut least_id) = (all.clone(), 0, 0);
        while !children.range.is_empty() {
            let child = self.tree.next(blob, &mut children)?;
            let is_sound = (least_id..self.vocabulary.len).contains(&child.word)
                && child.depth <= self.order
                && self.tree.find(blob, all.clone(), child.word)?.at == child.at;
            (*budget, least_id) = (budget.checked_sub(1).filter(|_| is_sound)?, child.word + 1);
            grams += usize::from(self.tree.count(blob, child).is_some())
                + self.recount(blob, child, budget)?;
        }
        Some(grams)
    }
}
