//! N-gram counts: the trie of n-grams, with a count at each node that has one.

#[cfg(feature = "alloc")]
mod batch;
#[cfg(feature = "alloc")]
mod listing;
pub mod reader;
