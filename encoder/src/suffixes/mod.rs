//! Words with values → a trie of their endings. [`tree`] holds it, [`bold`] is the second way to
//! cut it back, and [`words`] feeds it. [`map`] stores the values as they are, and [`rules`] makes
//! them patterns of [`endings`].

mod bold;
mod endings;
pub mod map;
pub mod rules;
pub mod tree;
mod words;
