//! The trie of n-grams, on which counts and language models both stand. Its edges are words, whose
//! spellings lie in a trie of characters in the same blob.
//!
//! A word has two numbers: its *position* in the vocabulary, which is in byte order, and an *id* by
//! frequency, so that the words that label most nodes take the fewest bits. Two tables lead from
//! each to the other.

#[cfg(feature = "alloc")]
pub mod descent;
pub mod levels;
pub mod node;
mod packed;
pub mod tree;
pub mod trie;
