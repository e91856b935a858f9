//! The trie of n-grams, on which counts and language models both stand. Its edges are words, whose
//! spellings lie in a trie of characters in the same blob.
//!
//! A word has two numbers: its *position* in the vocabulary, which is in byte order, and an *id* by
//! frequency, so that the words that label most nodes take the fewest bits. Two tables lead from
//! each to the other.
//!
//! Every function here is generic or `#[inline]`, so only a program that uses n-grams compiles them.

pub mod descent;
pub mod levels;
pub mod node;
mod packed;
#[cfg(feature = "alloc")]
pub mod recent;
pub mod tree;
pub mod trie;
#[cfg(feature = "alloc")]
pub mod word_ids;
pub mod words;
