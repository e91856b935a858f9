//! The public type of n-gram counts.

use crate::bytes::container::{Container, Raw};
use crate::format::constants::MAX_ORDER;
use crate::format::error::{Error, attempt, ensure};
use crate::format::kind::Kind;
use crate::grams::node::Node;
use crate::grams::tree::Tree;
use crate::grams::trie::GramTrie;
use crate::kinds::dictionary::open::Set;
use crate::kinds::key::KeyType;
use core::fmt;
use core::marker::PhantomData;

/// What each shortening of the context multiplies a score by.
const BACKOFF: f64 = 0.4;

/// How the nodes of [`Ngrams`] lie. Every query works on both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NgramLayout {
    /// In level order, bit-packed. About half the size of the other.
    #[default]
    Louds,
    /// Depth first, in whole bytes. What follows a context lies in one place, so a query of a
    /// mapped file that is not in memory reads fewer pages.
    Packed,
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
pub struct Ngrams<D, K: ?Sized = [u8]> {
    pub(super) data: D,
    pub(super) trie: GramTrie,
    key_type: PhantomData<fn(&K)>,
}

#[inline]
const fn parse(blob: &[u8]) -> Result<GramTrie, Error> {
    GramTrie::parse(&attempt!(Container::open_as(Raw::bytes(blob), Kind::Ngrams.bit())))
}

impl<'a> Ngrams<&'a [u8]> {
    /// [`new`](Self::new), for constants. See [`embed!`](crate::embed).
    #[inline]
    pub const fn from_slice(blob: &'a [u8]) -> Result<Self, Error> {
        Ok(Self { data: blob, trie: attempt!(parse(blob)), key_type: PhantomData })
    }
}

impl<D: AsRef<[u8]>> Ngrams<D> {
    /// Opens a blob, in constant time. Fails as [`Dictionary::new`](crate::Dictionary::new) does.
    pub fn new(data: D) -> Result<Self, Error> {
        Ok(Self { trie: parse(data.as_ref())?, data, key_type: PhantomData })
    }

    /// The same counts, with every query giving its words as text. It works as
    /// [`Dictionary::text`](crate::Dictionary::text) does.
    pub fn text(self) -> Result<Ngrams<D, str>, Error> {
        self.vocabulary().text()?;
        Ok(Ngrams { data: self.data, trie: self.trie, key_type: PhantomData })
    }
}

impl<D: AsRef<[u8]>, K: KeyType + ?Sized> Ngrams<D, K> {
    /// The blob, to save it or to open it again.
    pub fn as_bytes(&self) -> &[u8] {
        self.data.as_ref()
    }

    /// The number of n-grams that have a count. Constant time.
    pub const fn len(&self) -> usize {
        self.trie.words.grams
    }

    /// Whether there are no n-grams.
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of words in the longest n-gram.
    pub const fn order(&self) -> usize {
        self.trie.words.order
    }

    /// How the nodes lie.
    pub const fn layout(&self) -> NgramLayout {
        match self.trie.tree {
            Tree::Louds(_) => NgramLayout::Louds,
            Tree::Packed(_) => NgramLayout::Packed,
        }
    }

    /// Every word of every n-gram, as a set with ids. Constant time.
    pub fn vocabulary(&self) -> Set<&[u8], K> {
        Set::of_keys(self.data.as_ref(), self.trie.words.spellings)
    }

    /// The count of `words`. One that is absent differs from one whose count is 0. Each word costs
    /// a lookup and a bisection; allocates nothing.
    pub fn count(&self, words: impl IntoIterator<Item: AsRef<[u8]>>) -> Option<u64> {
        self.trie.count(self.data.as_ref(), self.node(words)?)
    }

    /// The stupid-backoff score of the last of `words` after the others: its share of the longest
    /// context that it has been seen to follow, times 0.4 for each word of context dropped. It is 0
    /// if the word has no count there or alone, and can pass 1 if a longer n-gram has the higher count.
    /// Words further back than the order allows are ignored.
    ///
    /// It costs two counts for each context tried, and allocates nothing. A context that has no
    /// count of its own is given the sum of its followers', which takes a pass over those.
    pub fn score(&self, words: &[impl AsRef<[u8]>]) -> f64 {
        let (blob, trie) = (self.data.as_ref(), &self.trie);
        let mut gram = words.get(words.len().saturating_sub(self.order())..).unwrap_or_default();
        let mut weight = 1.0;
        while let [context @ .., _] = gram {
            if let (Some(count @ 1..), Some(node)) = (self.count(gram), self.node(context)) {
                let stated = if context.is_empty() {
                    Some(self.trie.words.total)
                } else {
                    trie.count(blob, node)
                };
                let sum = || trie.counted_children(blob, node).map(|(_, count)| count as f64).sum();
                let total =
                    stated.filter(|&total| total > 0).map_or_else(sum, |total| total as f64);
                return weight * count as f64 / total;
            }
            (gram, weight) = (gram.get(1..).unwrap_or_default(), weight * BACKOFF);
        }
        0.0
    }

    /// Checks the checksum and the structure, in time linear in the blob's size. It allocates only
    /// for the vocabulary, as [`Dictionary::verify`](crate::Dictionary::verify) does.
    pub fn verify(&self) -> Result<(), Error> {
        let (blob, trie) = (self.data.as_ref(), &self.trie);
        trie.verify(blob)?;
        let counts = trie.counted_children(blob, trie.tree.root()).map(|(_, count)| count);
        ensure(counts.fold(0, u64::saturating_add) == trie.words.total, "total")
    }

    pub(super) fn node(&self, words: impl IntoIterator<Item: AsRef<[u8]>>) -> Option<Node> {
        // All ids come first: their lookups do not wait on one another.
        let (blob, mut ids, mut len) = (self.data.as_ref(), [0; MAX_ORDER], 0);
        for word in words {
            *ids.get_mut(len)? = self.trie.words.id(blob, word.as_ref())?;
            len += 1;
        }
        self.trie.node(blob, ids.get(..len)?)
    }

    /// Keeps every query to the portable path, so that tests and benchmarks can compare the two.
    #[doc(hidden)]
    #[must_use]
    pub fn portable(mut self) -> Self {
        self.trie.words.spellings.portable = true;
        self
    }
}

impl<D: Clone, K: ?Sized> Clone for Ngrams<D, K> {
    fn clone(&self) -> Self {
        Self { data: self.data.clone(), trie: self.trie, key_type: PhantomData }
    }
}

impl<D, K: ?Sized> fmt::Debug for Ngrams<D, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Ngrams");
        fields
            .field("len", &self.trie.words.grams)
            .field("order", &self.trie.words.order)
            .finish_non_exhaustive()
    }
}
