//! N-gram counts: a trie of words, whose spellings lie in a trie of characters in the same blob.
//!
//! A word has two numbers: its position in the vocabulary, and an *id* by frequency, so that the
//! words that label most nodes take the fewest bits. Two tables lead from each to the other.

#[cfg(feature = "alloc")]
mod batch;
mod levels;
#[cfg(feature = "alloc")]
mod listing;
mod model;
mod node;
mod packed;
pub mod reader;
#[cfg(feature = "alloc")]
mod recent;
mod tree;
