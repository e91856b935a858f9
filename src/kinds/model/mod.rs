//! Back-off language models, on the trie of n-grams.
//!
//! | File | Job |
//! |---|---|
//! | `layout`, `common` | What opening finds in the blob |
//! | `tally` | The two ways in which stored numbers make a probability |
//! | `step`, `batch` | Scoring one word, and 64 at once |
//! | `next` | The most probable next words |
//! | `reader`, `sentences`, `listing`, `state`, `scores` | The public types |
//!
//! Every function here is generic or `#[inline]`, so only a program that uses a model compiles them.

mod batch;
mod common;
mod layout;
#[cfg(feature = "alloc")]
mod listing;
mod math;
#[cfg(feature = "alloc")]
mod next;
pub mod reader;
pub mod scores;
mod sentences;
pub mod state;
mod step;
mod tally;
mod verify;
