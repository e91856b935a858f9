//! The search for near keys, made quick for the usual case: a short word, and two edits at most.
//!
//! [`masks`] is the automaton, and [`search`] runs it over the trie for as long as an edit is left.
//! [`tails`] then looks up the rest of the word.

pub mod masks;
mod search;
mod tails;
