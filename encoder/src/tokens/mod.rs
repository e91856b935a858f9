//! Tokens are frequent strings, in which the runs of a trie and compressed values are spelt.
//!
//! Both learn their tokens in rounds. A round spells a sample with the tokens so far, and makes a
//! [`tally`] of each token and each pair of neighbours. The pairs that pay for their place become
//! tokens, and the tokens that do not are dropped. What pays depends on the code, so [`runs`] and
//! [`values`] each have their own rule. The bytes of the final tokens lie in a [`pool`].

mod index;
pub mod pool;
pub mod runs;
pub mod speller;
mod tally;
pub mod token;
pub mod values;
