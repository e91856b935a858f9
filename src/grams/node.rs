//! Places in the trie of words, in either layout.

use core::ops::Range;

/// A word sequence in the trie: its number of words, the id of the last, and its place in the layout.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    pub depth: usize,
    pub word: usize,
    pub at: usize,
}

/// The unread children of a node, in the layout's own terms.
#[derive(Clone)]
pub(crate) struct Children {
    pub parent: Node,
    pub range: Range<usize>,
    /// In ranked levels: the bigrams that start with the parent's last word.
    pub followers: Option<Range<usize>>,
}
