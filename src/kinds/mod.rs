//! The public types: each kind of blob is a thin layer on the trie.

pub mod bit_vector;
pub mod compressed_map;
pub mod dictionary;
pub mod info;
pub mod key;
pub mod lexicon;
pub mod model;
pub mod multi_map;
pub mod multi_value;
pub mod ngrams;
pub mod rules;
#[cfg(feature = "serde")]
mod serde;
pub mod suffix_map;
pub mod value;
mod value_list;
