//! N-gram counts: a trie of words, whose spellings lie in a trie of characters in the same blob.
//!
//! A word has two numbers: its position in the vocabulary, and an *id* by frequency, so that the
//! words that label most nodes take the fewest bits. Two tables lead from each to the other.

mod levels;
#[cfg(feature = "alloc")]
mod listing;
mod packed;

use crate::bits::Packed;
use crate::container::{Container, Raw, verify_checksum};
use crate::cpu::Cpu;
use crate::error::{Error, attempt, ensure};
use crate::format::{MAX_ORDER, tag};
use crate::trie::Layout;
use crate::{Kind, Set};
use core::fmt;
use core::ops::Range;
use levels::Levels;
use packed::Nodes;

/// What each shortening of the context multiplies a score by.
const BACKOFF: f64 = 0.4;

/// How the nodes of [`Ngrams`] lie. Every query works on both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NgramLayout {
    /// In level order, bit-packed. Less than half the size of the other.
    #[default]
    Louds,
    /// Depth first, in whole bytes. What follows a context lies in one place, so a query of a
    /// mapped file that is not in memory reads fewer pages.
    Packed,
}

/// A word sequence in the trie: its number of words, and its place in the layout.
#[derive(Clone, Copy)]
struct Node {
    depth: usize,
    at: usize,
}

/// The unread children of a node, in the layout's own terms.
#[derive(Clone)]
struct Children {
    parent: Node,
    range: Range<usize>,
}

#[derive(Clone, Copy)]
#[allow(clippy::large_enum_variant, reason = "opening must not allocate")]
enum Tree {
    Louds(Levels),
    Packed(Nodes),
}

impl Tree {
    /// How many nodes the blob has room for. No walk needs to visit more.
    const fn capacity(&self) -> usize {
        match self {
            Self::Louds(levels) => levels.nodes,
            Self::Packed(nodes) => nodes.len,
        }
    }

    #[inline(always)]
    fn root(&self) -> Node {
        Node { depth: 0, at: if let Self::Packed(nodes) = self { nodes.root } else { 0 } }
    }

    #[cfg_attr(target_pointer_width = "64", inline(always))]
    fn count(&self, blob: &[u8], node: Node) -> Option<u64> {
        match self {
            Self::Louds(levels) => levels.count(blob, node),
            Self::Packed(nodes) => nodes.read(blob, node)?.0,
        }
    }

    #[cfg_attr(target_pointer_width = "64", inline(always))]
    fn children(&self, blob: &[u8], cpu: Cpu, parent: Node) -> Children {
        let range = match self {
            Self::Louds(levels) => levels.children(blob, cpu, parent),
            Self::Packed(nodes) => nodes.read(blob, parent).map(|(_, index)| index),
        };
        Children { parent, range: range.filter(|_| parent.depth < MAX_ORDER).unwrap_or_default() }
    }

    /// The child whose word has `id`.
    #[inline(always)]
    fn find(&self, blob: &[u8], children: Children, id: usize) -> Option<Node> {
        let depth = children.parent.depth + 1;
        let at = match self {
            Self::Louds(levels) => levels.find(blob, children, id),
            Self::Packed(nodes) => nodes.find(blob, children, id),
        };
        Some(Node { depth, at: at? })
    }

    /// Takes the next child, and gives the id of its word too.
    fn next(&self, blob: &[u8], children: &mut Children) -> Option<(usize, Node)> {
        let (id, at) = match self {
            Self::Louds(levels) => levels.next(blob, children),
            Self::Packed(nodes) => nodes.next(blob, children),
        }?;
        Some((id, Node { depth: children.parent.depth + 1, at }))
    }
}

#[derive(Clone, Copy)]
struct Model {
    vocabulary: Layout,
    order: usize,
    len: usize,
    /// The sum of the counts of single words, or `u64::MAX` if that is less.
    total: u64,
    ids: Packed,
    positions: Packed,
    tree: Tree,
}

/// Counts of word sequences.
///
/// Queries take the words one by one, so that a word may hold any bytes. To ask for a phrase,
/// split it first.
///
/// ```
/// let mut builder = frostrie_encoder::NgramsBuilder::new();
/// for (gram, count) in [("of", 50), ("of the", 30), ("of a", 10)] {
///     builder.insert(gram.split(' '), count)?;
/// }
/// let ngrams = frostrie::Ngrams::new(builder.finish()?)?;
///
/// assert_eq!(ngrams.count(["of", "the"]), Some(30));
/// assert_eq!(ngrams.count(["the"]), None);
/// assert_eq!(ngrams.top_followers(["of"], 1), [(b"the".to_vec(), 30)]);
/// assert_eq!(ngrams.score(&["of", "a"]), 0.2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Ngrams<D> {
    data: D,
    model: Model,
}

impl<'a> Ngrams<&'a [u8]> {
    /// [`new`](Self::new), for constants. See [`embed!`](crate::embed).
    pub const fn from_slice(blob: &'a [u8]) -> Result<Self, Error> {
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
        Ok(Self { data: blob, model })
    }
}

impl<D: AsRef<[u8]>> Ngrams<D> {
    /// Opens a blob, in constant time. Fails as [`Dictionary::new`](crate::Dictionary::new) does.
    pub fn new(data: D) -> Result<Self, Error> {
        Ok(Self { model: Ngrams::from_slice(data.as_ref())?.model, data })
    }

    /// The number of n-grams that have a count. Constant time.
    pub const fn len(&self) -> usize {
        self.model.len
    }

    /// Whether there are no n-grams.
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of words in the longest n-gram.
    pub const fn order(&self) -> usize {
        self.model.order
    }

    /// How the nodes lie.
    pub const fn layout(&self) -> NgramLayout {
        match self.model.tree {
            Tree::Louds(_) => NgramLayout::Louds,
            Tree::Packed(_) => NgramLayout::Packed,
        }
    }

    /// Every word of every n-gram, as a set with ids. Constant time.
    pub fn vocabulary(&self) -> Set<&[u8]> {
        Set::of_keys(self.data.as_ref(), self.model.vocabulary)
    }

    /// The count of `words`. One that is absent differs from one whose count is 0. Each word costs
    /// a lookup and a bisection; allocates nothing.
    pub fn count(&self, words: impl IntoIterator<Item: AsRef<[u8]>>) -> Option<u64> {
        self.model.tree.count(self.data.as_ref(), self.node(words)?)
    }

    /// The stupid-backoff score of the last of `words` after the others: its share of the longest
    /// context that it has been seen to follow, times 0.4 for each word of context dropped. It is 0
    /// for an unknown word. Words further back than the order allows are ignored.
    ///
    /// It costs two counts for each context tried, and allocates nothing. A context that has no
    /// count of its own is given the sum of its followers', which takes a pass over those.
    pub fn score(&self, words: &[impl AsRef<[u8]>]) -> f64 {
        let (blob, tree) = (self.data.as_ref(), &self.model.tree);
        let mut gram = words.get(words.len().saturating_sub(self.order())..).unwrap_or_default();
        let mut weight = 1.0;
        while let [context @ .., _] = gram {
            if let (Some(count @ 1..), Some(node)) = (self.count(gram), self.node(context)) {
                let own = if context.is_empty() {
                    Some(self.model.total)
                } else {
                    tree.count(blob, node)
                };
                let sum = || self.counted_children(node).map(|(_, count)| count as f64).sum();
                let total = own.filter(|&own| own > 0).map_or_else(sum, |own| own as f64);
                return weight * count as f64 / total;
            }
            (gram, weight) = (gram.get(1..).unwrap_or_default(), weight * BACKOFF);
        }
        0.0
    }

    /// Checks the checksum and the structure, in time linear in the blob's size. It allocates only
    /// for the vocabulary, as [`Dictionary::verify`](crate::Dictionary::verify) does.
    pub fn verify(&self) -> Result<(), Error> {
        let (blob, model) = (self.data.as_ref(), &self.model);
        verify_checksum(&blob)?;
        model.vocabulary.trie(blob).verify_keys()?;
        let words = model.vocabulary.len;
        let returns = |position| {
            let id = model.ids.get(blob, position);
            id < words as u64 && model.positions.get(blob, id as usize) == position as u64
        };
        ensure((0..words).all(returns), "vocabulary")?;
        if let Tree::Louds(levels) = &model.tree {
            levels.verify(blob)?;
        }
        let mut budget = model.tree.capacity();
        ensure(self.recount(model.tree.root(), &mut budget) == Some(model.len), "n-grams")?;
        let total = self.counted_children(model.tree.root()).map(|(_, count)| count);
        ensure(total.fold(0, u64::saturating_add) == model.total, "total")
    }

    /// The n-grams that go on from `node`, if its subtree is sound.
    fn recount(&self, node: Node, budget: &mut usize) -> Option<usize> {
        let (blob, model) = (self.data.as_ref(), &self.model);
        let mut children = model.tree.children(blob, Cpu::PORTABLE, node);
        let (mut grams, mut least_id) = (0, 0);
        while !children.range.is_empty() {
            let (id, child) = model.tree.next(blob, &mut children)?;
            let is_sound =
                (least_id..model.vocabulary.len).contains(&id) && child.depth <= model.order;
            (*budget, least_id) = (budget.checked_sub(1).filter(|_| is_sound)?, id + 1);
            grams += usize::from(model.tree.count(blob, child).is_some())
                + self.recount(child, budget)?;
        }
        Some(grams)
    }

    fn node(&self, words: impl IntoIterator<Item: AsRef<[u8]>>) -> Option<Node> {
        let (blob, model) = (self.data.as_ref(), &self.model);
        // All ids come first: their lookups do not wait on one another.
        let (mut ids, mut len) = ([0; MAX_ORDER], 0);
        for word in words {
            *ids.get_mut(len)? = self.id(word.as_ref())?;
            len += 1;
        }
        Cpu::run(
            model.vocabulary.portable,
            #[inline(always)]
            |cpu| {
                let mut node = model.tree.root();
                for &id in ids.iter().take(len) {
                    node = model.tree.find(blob, model.tree.children(blob, cpu, node), id)?;
                }
                Some(node)
            },
        )
    }

    fn id(&self, word: &[u8]) -> Option<usize> {
        let blob = self.data.as_ref();
        let position = self.model.vocabulary.lookup::<true>(blob, word)?;
        Some(self.model.ids.get(blob, position) as usize)
    }

    /// The word id and count of each child of `node` that has a count.
    fn counted_children(&self, node: Node) -> impl Iterator<Item = (usize, u64)> {
        let (blob, tree) = (self.data.as_ref(), &self.model.tree);
        let mut children = tree.children(blob, Cpu::PORTABLE, node);
        let all = core::iter::from_fn(move || tree.next(blob, &mut children));
        all.filter_map(move |(id, child)| Some((id, tree.count(blob, child)?)))
    }

    /// Keeps every query to the portable path, so that tests and benchmarks can compare the two.
    #[doc(hidden)]
    #[must_use]
    pub fn portable(mut self) -> Self {
        self.model.vocabulary.portable = true;
        self
    }
}

impl<D> fmt::Debug for Ngrams<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Ngrams");
        fields
            .field("len", &self.model.len)
            .field("order", &self.model.order)
            .finish_non_exhaustive()
    }
}
