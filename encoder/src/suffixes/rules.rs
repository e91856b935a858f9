//! Rows of forms → patterns of endings.

use super::endings;
use super::tree::NodeCounts;
use super::words::{Learnt, Words};
use crate::entries::Duplicates;
use crate::error::{Error, limit};
use crate::ints::Column;
use crate::scratch::Scratch;
use crate::values::renumber;
use frostrie::format::{MAX_COLUMNS, MAX_KEY_LEN, tag};
use frostrie::{Guess, Kind};
use std::fmt;

/// Ends each ending of a pattern. It occurs in no UTF-8 text.
const END: u8 = 0xFF;

/// Learns [`frostrie::Rules`] from rows of a word and its other forms, in any order. Finishing
/// holds about 100 bytes for each character that no other word shares.
pub struct RulesBuilder {
    words: Words,
    columns: usize,
}

impl RulesBuilder {
    /// A builder with no rows.
    pub fn new(guess: Guess) -> Self {
        Self { words: Words::new(guess, Kind::BytesMap), columns: 0 }
    }

    /// Sets what to do with a word that is given two different rows: [`Duplicates::First`] or
    /// [`Duplicates::Last`]. By default `finish` fails.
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

    /// Adds a row: the word as it will be asked for, then its other forms. Fails if the row is
    /// empty, has over 4,096 columns or not as many as the first, or has a form over 16 MiB.
    pub fn insert(&mut self, row: impl IntoIterator<Item: AsRef<str>>) -> Result<(), Error> {
        let row: Vec<_> = row.into_iter().collect();
        let word = row.first().ok_or(Error::Empty)?.as_ref();
        limit(row.len(), MAX_COLUMNS, "columns")?;
        if self.columns > 0 && row.len() != self.columns {
            return Err(Error::Columns { expected: self.columns, found: row.len() });
        }
        let mut stem = word.len();
        for form in row.iter().map(AsRef::as_ref) {
            limit(form.len(), MAX_KEY_LEN, "bytes in a form")?;
            stem = word.bytes().zip(form.bytes()).take(stem).take_while(|(a, b)| a == b).count();
        }
        let stem = (0..=stem).rfind(|&at| word.is_char_boundary(at)).unwrap_or(0);
        self.columns = row.len();
        self.words.insert(word, |pattern| {
            pattern
                .extend(row.iter().flat_map(|form| form.as_ref().bytes().skip(stem).chain([END])));
        })
    }

    /// The blob of `rows`, and of those that were added before.
    pub fn build(
        mut self,
        rows: impl IntoIterator<Item: IntoIterator<Item: AsRef<str>>>,
    ) -> Result<Vec<u8>, Error> {
        rows.into_iter().try_for_each(|row| self.insert(row))?;
        self.finish()
    }

    /// The blob. About linear in the rows' size.
    pub fn finish(self) -> Result<Vec<u8>, Error> {
        Ok(self.finish_with_counts()?.0)
    }

    /// The blob, and how many nodes each step of learning left.
    pub fn finish_with_counts(self) -> Result<(Vec<u8>, NodeCounts), Error> {
        let Learnt { mut blob, mut values, distinct, least_depths, nodes } =
            self.words.learn(Kind::Rules, Kind::Map)?;
        let order = renumber(&mut values, distinct.len());
        Column::of(values)?.write(blob.section(tag::VALUES))?;
        let patterns = order.into_iter().map(|number| {
            let endings = distinct.get(number).utf8_chunks().map(|chunk| chunk.valid()).collect();
            endings::Pattern { endings, matched: least_depths[number as usize] }
        });
        endings::write(
            &Vec::from_iter(patterns),
            blob.section(tag::ENDINGS).sizes([self.columns]),
        )?;
        Ok((blob.into_bytes()?, nodes))
    }
}

impl fmt::Debug for RulesBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RulesBuilder").field("guess", &self.words.guess).finish_non_exhaustive()
    }
}
