//! Small, fast, read-only string sets, maps, suffix rules and n-gram counts, queried in place.
//!
//! The `frostrie-encoder` crate or the `frostrie` command freezes entries into a *blob*. This
//! crate reads one where it lies: in a binary, in flash, in a mapped file or as base64 text.
//!
//! ```
//! let blob = frostrie_encoder::SetBuilder::new().build(["zebra", "zebu", "yak"])?;
//! let words = frostrie::Set::new(blob)?.text()?; // Without `text`, keys come as bytes.
//!
//! assert!(words.contains("zebra"));
//! assert_eq!(words.prefix("ze").collect::<Vec<String>>(), ["zebra", "zebu"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Test, list, complete or search keys | [`Set`]; its methods are those of [`Dictionary`] |
//! | Do the same with a value for each key | [`Map`], [`FloatMap`], [`TextMap`], [`BytesMap`] |
//! | Keep long strings, such as a dictionary's entries, in fewer bytes | [`CompressedMap`] |
//! | Keep several values for a key, such as lemmas | [`MultiMap`] |
//! | Open whichever of those a user gives | [`Lexicon`] |
//! | Inflect or classify unseen words by their endings | [`Rules`], [`SuffixMap`] |
//! | Count word sequences | [`Ngrams`] |
//! | Score sentences, or predict the next word | [`LanguageModel`] |
//! | Keep a blob in a `static` | [`embed!`] |
//!
//! # Promises
//!
//! - Opening takes constant time, and neither copies nor allocates.
//! - The bytes may have any alignment, and are the same for every host.
//! - No bytes make a query panic, hang or read out of bounds. A damaged blob may answer wrongly;
//!   `verify` tells.
//! - A key is any byte string, and keys are in byte order.
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | none | Lookups, ids, prefixes, the cursor, completions, scanning, rules, n-gram counts and a model's scores, with no heap |
//! | `alloc` | Iterators, searches, suggestions, top-k, next words, and the whole-graph part of `verify` |
//! | `std` (default) | `alloc`, and a faster checksum for 14 kB more of tables |
//! | `fold` | `alloc`, and matching without regard to case and accents: `Folded`, `Suggest::fold`, `scan_folded` |
//! | `regex` | `Regex` |
//! | `serde` | `Serialize` and `Deserialize` for every reader, as the bytes of its blob |
#![no_std]
#![cfg_attr(
    not(test),
    deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::expect_used, clippy::panic)
)]

#[cfg(feature = "alloc")]
extern crate alloc;

// The layers, each of which uses only those before it. A test holds them to that.
#[doc(hidden)]
pub mod format;

mod tuning;

mod unicode;

mod bytes;

mod bits;

#[cfg(feature = "alloc")]
mod automata;

mod trie;

mod tables;

mod queries;

mod grams;

mod kinds;

#[cfg(feature = "alloc")]
pub use automata::combined::{And, Not, Or, StartsWith};
#[cfg(feature = "fold")]
pub use automata::folded::Folded;
#[cfg(feature = "regex")]
pub use automata::regex::{Regex, RegexError};
#[cfg(feature = "alloc")]
pub use automata::{automaton::Automaton, ignore_case::IgnoreCase, levenshtein::Levenshtein};
pub use format::{constants::MAX_DISTANCE, error::Error, kind::Kind};
pub use kinds::bit_vector::BitVector;
pub use kinds::compressed_map::CompressedMap;
pub use kinds::dictionary::cursor::{Completions, Cursor};
pub use kinds::dictionary::open::{
    AnyDictionary, BytesMap, Dictionary, FloatMap, Map, Set, TextMap,
};
pub use kinds::dictionary::scan::options::Scan;
#[cfg(feature = "alloc")]
pub use kinds::dictionary::{edges::Edge, iter::Iter, search::Search, suggest::word::Suggest};
pub use kinds::info::Info;
pub use kinds::key::KeyType;
pub use kinds::lexicon::{AnyValue, Lexicon};
pub use kinds::model::scores::{Marks, TextScore, WordScore};
pub use kinds::model::{reader::LanguageModel, state::ModelState};
pub use kinds::ngrams::reader::{NgramLayout, Ngrams};
pub use kinds::rules::{Form, Forms, Rules};
pub use kinds::suffix_map::{Guess, SuffixMap};
pub use kinds::value::{Found, Value, ValueType};
pub use kinds::{multi_map::MultiMap, multi_value::MultiValue};
pub use queries::storage::{Base64, Storage};
#[doc(hidden)]
pub use tuning::hints;

/// Includes a blob in the program and has the compiler open it, so it costs nothing at start-up.
/// A file that is no blob of the right kind fails the build.
///
/// The first argument is the reader's type, and the second is a path as for [`include_bytes!`].
///
/// ```
/// use frostrie::Set;
/// static WORDS: Set<&[u8]> = frostrie::embed!(Set, "../tests/golden/v1/set-words.frost");
/// assert!(WORDS.contains("toast"));
/// ```
#[macro_export]
macro_rules! embed {
    ($($reader:ident)::+, $path:expr $(,)?) => {
        const {
            match $($reader)::+::from_slice(::core::include_bytes!($path)) {
                ::core::result::Result::Ok(reader) => reader,
                ::core::result::Result::Err(_) => ::core::panic!(
                    "the file is not a whole frostrie blob of this kind; see `frostrie info`"
                ),
            }
        }
    };
}
