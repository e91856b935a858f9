//! The steps that every query is made of. Each file adds one group of methods to [`view::Trie`].
//!
//! A step from a node takes three moves: [`find`] the edge that has a symbol, read that edge in its
//! block with [`edges`], and go on to its target with [`targets`]. A query that needs ids also adds
//! up the [`counts`] on its way.

pub mod counts;
pub mod edges;
pub mod find;
pub mod targets;
pub mod view;
