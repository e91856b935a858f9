//! Words with values → a trie of their endings: [`tree`] holds it, [`bold`] is the second way to
//! cut it back, and [`rules`] makes the values patterns of [`endings`].

mod bold;
mod endings;
mod rules;
mod tree;

pub use rules::RulesBuilder;
pub use tree::NodeCounts;

use crate::container::Blob;
use crate::entries::Entries;
use crate::error::Result;
use crate::intern::Interner;
use crate::values::{AsValue, Values};
use crate::{Duplicates, Encode, Error};
use frostrie::{Guess, Kind};
use std::fmt;
use std::marker::PhantomData;
use tree::Tree;

fn reversed(word: &str) -> String {
    word.chars().rev().collect()
}

/// What the two builders share.
struct Words {
    entries: Entries,
    guess: Guess,
}

/// A blob with its trie written, and the values that are still to be.
struct Learnt {
    blob: Blob,
    /// The number in `distinct` of the value at each index.
    values: Vec<u64>,
    distinct: Interner<u8>,
    /// For each of `distinct`, the bytes of the shortest path to a node that has it.
    least_depths: Vec<usize>,
    nodes: NodeCounts,
}

impl Words {
    fn new(guess: Guess, value_kind: Kind) -> Self {
        let mut entries = Entries::new(value_kind);
        entries.allows_agreement = true;
        Self { entries, guess }
    }

    fn insert(&mut self, word: &str, write: impl FnOnce(&mut Vec<u8>)) -> Result<()> {
        self.entries.insert(reversed(word).as_bytes(), write)
    }

    fn learn(self, kind: Kind, value_kind: Kind) -> Result<Learnt> {
        let (mut tree, mut distinct) = (Tree::new(), Interner::default());
        let filled = self
            .entries
            .drain(|key, value| tree.push(&String::from_utf8_lossy(key), distinct.intern(value)));
        filled.map_err(|mut error| {
            if let Error::Duplicate { key, .. } | Error::Overflow { key } = &mut error {
                *key = reversed(&String::from_utf8_lossy(key)).into_bytes();
            }
            error
        })?;
        let mut blob = Blob::new(kind);
        let (values, nodes) = tree.write(self.guess, value_kind, &mut blob)?;
        Ok(Learnt {
            blob,
            values,
            least_depths: tree.least_depths(distinct.len()),
            distinct,
            nodes,
        })
    }
}

/// Builds a [`frostrie::SuffixMap`] with values of type `V`, from words in any order. Finishing
/// holds about 100 bytes for each character that no other word shares.
pub struct SuffixMapBuilder<V: ?Sized> {
    words: Words,
    value_type: PhantomData<fn(&V)>,
}

impl<V: Encode + ?Sized> SuffixMapBuilder<V> {
    /// A builder with no words.
    pub fn new(guess: Guess) -> Self {
        Self { words: Words::new(guess, V::KIND), value_type: PhantomData }
    }

    /// Sets what to do with a word that is given two different values. By default `finish` fails.
    #[must_use]
    pub fn duplicates(mut self, policy: Duplicates) -> Self {
        self.words.entries.set_policy(policy);
        self
    }

    /// Adds a word. The value is a `u64`, or has an `AsRef` to `[u8]` or `str`. Fails if the word
    /// is over 16 MiB.
    pub fn insert(&mut self, word: &str, value: impl AsValue<V>) -> Result<(), Error> {
        self.words.insert(word, |bytes| value.as_value().write(bytes))
    }

    /// The blob. About linear in the words' size.
    pub fn finish(self) -> Result<Vec<u8>, Error> {
        let Learnt { mut blob, values, distinct, .. } =
            self.words.learn(Kind::SuffixMap, V::KIND)?;
        let mut table = Values::new(V::KIND);
        values.into_iter().for_each(|number| table.push(distinct.get(number as u32)));
        table.write(&mut blob)?;
        blob.into_bytes()
    }
}

impl<V: ?Sized> fmt::Debug for SuffixMapBuilder<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SuffixMapBuilder").field("guess", &self.words.guess).finish_non_exhaustive()
    }
}
