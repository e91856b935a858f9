//! Building suffix maps.

use super::words::{Learnt, Words};
use crate::entries::Duplicates;
use crate::error::Error;
use crate::scratch::Scratch;
use crate::values::{AsValue, Encode, IntoValue, Payload, Values};
use frostrie::{Guess, Kind};
use std::fmt;
use std::marker::PhantomData;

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

    /// Sets the memory budget, the folder for temporary files and the threads.
    #[must_use]
    pub fn scratch(mut self, scratch: Scratch) -> Self {
        self.words.entries.keys.sorter.scratch = scratch;
        self
    }

    /// Adds a word. The value is a `u64`, or has an `AsRef` to `[u8]` or `str`. Fails if the word
    /// is over 16 MiB.
    pub fn insert(&mut self, word: &str, value: impl AsValue<V>) -> Result<(), Error> {
        self.words.insert(word, |bytes| value.as_value().write(bytes))
    }

    /// The blob of `words`, and of those that were added before.
    pub fn build(
        mut self,
        words: impl IntoIterator<Item = (impl AsRef<str>, impl IntoValue<V>)>,
    ) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        for (word, value) in words {
            value.write_to(Payload { key: word.as_ref().as_bytes(), bytes: &mut bytes })?;
            self.words.insert(word.as_ref(), |payload| payload.append(&mut bytes))?;
        }
        self.finish()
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
