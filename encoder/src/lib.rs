//! Writes the blobs that the [`frostrie`] crate reads. It is light enough for a build script.
//!
//! ```
//! let blob: Vec<u8> = frostrie_encoder::SetBuilder::new().build(["zebra", "aardvark"])?;
//! assert!(frostrie::Set::new(blob)?.contains("zebra"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | For | Use |
//! |---|---|
//! | [`frostrie::Set`] | [`SetBuilder`] |
//! | [`frostrie::Map`], [`frostrie::TextMap`], [`frostrie::BytesMap`] | [`MapBuilder`], [`TextMapBuilder`], [`BytesMapBuilder`] |
//! | [`frostrie::CompressedMap`] | [`TextMapBuilder`] or [`BytesMapBuilder`], with [`compress`](DictionaryBuilder::compress) |
//! | [`frostrie::FloatMap`] | [`FloatMapBuilder`] |
//! | [`frostrie::MultiMap`] | [`MultiMapBuilder`] |
//! | [`frostrie::Rules`], [`frostrie::SuffixMap`] | [`RulesBuilder`], [`SuffixMapBuilder`] |
//! | [`frostrie::Ngrams`] | [`NgramsBuilder`] |
//! | [`frostrie::LanguageModel`] | [`ModelTrainer`], [`ArpaImporter`]; [`write_arpa`] goes the other way |
//! | A union, intersection or difference of blobs | [`SetBuilder::merge`], [`DictionaryBuilder::merge`], [`MultiMapBuilder::merge`] |
//!
//! `build` takes all entries at once, in any order. To add them one by one, call `insert` and then
//! `finish`. The same entries give the same bytes, whatever their order, the memory budget, the threads
//! or the machine.

mod bits;
mod coded;
mod container;
mod cost;
mod directory;
mod edit;
mod entries;
mod error;
mod exact_sum;
mod floats;
mod groups;
mod intern;
mod ints;
mod keys;
mod map;
mod merge;
mod model;
mod multi;
mod ngrams;
mod pairs;
mod scratch;
mod set;
mod sort;
mod suffixes;
mod tokens;
mod trie;
mod values;
mod workers;

pub use directory::bit_vector;
pub use entries::Duplicates;
pub use error::Error;
pub use map::{BytesMapBuilder, DictionaryBuilder, FloatMapBuilder, MapBuilder, TextMapBuilder};
pub use merge::Operation;
pub use model::train::{ModelTrainer, Training};
pub use model::{arpa::write::write_arpa, import::ArpaImporter};
pub use multi::builder::MultiMapBuilder;
pub use ngrams::builder::NgramsBuilder;
pub use scratch::Scratch;
pub use set::SetBuilder;
pub use suffixes::{map::SuffixMapBuilder, rules::RulesBuilder, tree::NodeCounts};
pub use values::{AsValue, Encode, IntoValue};
