//! Rows of n-grams, in any order and of any number → a trie of words.
//!
//! A first sort brings the rows of each gram together, which gives the words' frequencies. A second
//! puts the grams in the order of the ids that those decide, and a [`Writer`] takes them from there.

use super::keys::{follow, ids_of, key_of, push_id};
use super::levels::Levels;
use super::packed::Nodes;
use super::pairs::{Pairs, Sample};
use super::vocabulary::{Vocabulary, intern};
use super::writer::{Writer, write};
use crate::container::Blob;
use crate::error::{Error, Result, limit};
use crate::intern::Interner;
use crate::scratch::{Replay, Scratch, Varint};
use crate::sort::Sorter;
use frostrie::format::MAX_ORDER;
use frostrie::{Kind, NgramLayout};
use std::cmp::Reverse;
use std::{fmt, io};

/// Builds [`frostrie::Ngrams`] from rows in any order. Rows of one n-gram add up, and shorter
/// n-grams need not be there.
///
/// Memory stays near the [`Scratch`] budget however many rows there are, as long as the distinct
/// words fit in it.
///
/// ```
/// let mut builder = frostrie_encoder::NgramsBuilder::new();
/// builder.insert(["of", "the"], 20)?;
/// builder.insert(["of", "the"], 10)?;
/// assert_eq!(frostrie::Ngrams::new(builder.finish()?)?.count(["of", "the"]), Some(30));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
pub struct NgramsBuilder {
    layout: NgramLayout,
    min_count: u64,
    words: Interner<u8>,
    rows: Sorter,
    key: Vec<u8>,
}

/// What the first sort finds.
#[derive(Default)]
struct Census {
    /// For each word: 1 + the nodes below the first level that it labels; 0 if no gram has it.
    uses: Vec<u64>,
    order: usize,
    grams: u64,
    total: u64,
}

impl NgramsBuilder {
    /// A builder with no rows.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how the nodes lie. The default is [`NgramLayout::Louds`].
    #[must_use]
    pub fn layout(self, layout: NgramLayout) -> Self {
        Self { layout, ..self }
    }

    /// Leaves out the n-grams whose rows add up to less than `min_count`.
    #[must_use]
    pub fn min_count(self, min_count: u64) -> Self {
        Self { min_count, ..self }
    }

    /// Sets the memory budget, the folder for temporary files and the threads.
    #[must_use]
    pub fn scratch(mut self, scratch: Scratch) -> Self {
        self.rows.scratch = scratch;
        self
    }

    /// Adds a row. Fails if it has no words, over 16 or one over 16 MiB, or if a temporary file
    /// cannot be written.
    pub fn insert(
        &mut self,
        words: impl IntoIterator<Item: AsRef<[u8]>>,
        count: u64,
    ) -> Result<(), Error> {
        self.key.clear();
        for (len, word) in (1..).zip(words) {
            limit(len, MAX_ORDER, "words in an n-gram")?;
            push_id(&mut self.key, intern(&mut self.words, word.as_ref())?);
        }
        if self.key.is_empty() {
            return Err(Error::Empty);
        }
        self.rows.held = self.words.size();
        self.rows.push(&self.key, Varint::new(count).bytes())
    }

    /// The blob, in memory. It takes two sorts of the rows. Fails with [`Error::Overflow`] if the
    /// rows of one n-gram add up to over `u64::MAX`.
    pub fn finish(self) -> Result<Vec<u8>, Error> {
        self.blob()?.0.into_bytes()
    }

    /// The blob of `rows`, and of those that were added before.
    pub fn build(
        mut self,
        rows: impl IntoIterator<Item = (impl IntoIterator<Item: AsRef<[u8]>>, u64)>,
    ) -> Result<Vec<u8>, Error> {
        rows.into_iter().try_for_each(|(words, count)| self.insert(words, count))?;
        self.finish()
    }

    /// [`finish`](Self::finish), for a blob that need not fit in memory. Nothing is written until
    /// all else has succeeded. Gives the number of n-grams in the blob.
    pub fn finish_into(self, out: impl io::Write) -> Result<u64, Error> {
        let (blob, grams) = self.blob()?;
        blob.write(out).map(|()| grams)
    }

    fn blob(self) -> Result<(Blob, u64)> {
        let Self { layout, min_count, words, rows, .. } = self;
        let scratch = rows.scratch.clone();
        let mut census = Census { uses: vec![0; words.len()], ..Census::default() };
        let (mut summed, mut last) = (scratch.spool(), Vec::new());
        sum_rows(rows, &words, |key, count| {
            if count < min_count {
                return Ok(());
            }
            census.add(&mut last, key, count);
            summed.write_record(key, Varint::new(count).bytes())
        })?;

        let (mut blob, ids, vocabulary) = census.write_vocabulary(words, &scratch)?;
        let mut summed = summed.read()?;
        if layout == NgramLayout::Packed {
            let grams = sort_by_ids(&mut summed, &ids, &scratch, |_, _| {})?;
            drop(summed);
            write(grams, Nodes::new(&scratch))?.finish(&mut blob)?;
            return Ok((blob, census.grams));
        }
        // Adding pairs is slow, and counts from a text lack none. So unless the sample finds one
        // missing, the first try adds none. The blob is the same either way.
        for must_add in [false, true] {
            let mut sample = Sample::default();
            let mut grams =
                sort_by_ids(&mut summed, &ids, &scratch, |gram, shared| sample.add(gram, shared))?;
            let may_rank = sample.lacks_few();
            if may_rank && (must_add || sample.lacks_any()) {
                let mut pairs = Pairs::new(&scratch, census.grams);
                each_gram(&mut summed, &ids, |gram, shared, _| {
                    pairs.add(&mut grams, gram, shared)
                })?;
            }
            let mut levels =
                write(grams, Levels::new(&scratch, census.order, vocabulary, may_rank))?;
            if levels.rank()? {
                drop(summed);
                levels.finish(&mut blob)?;
                return Ok((blob, census.grams));
            }
        }
        unreachable!("the second try adds every pair")
    }
}

/// A sorter that holds each gram in its final ids. `watch` sees them as [`each_gram`] gives them.
fn sort_by_ids(
    summed: &mut Replay,
    ids: &[u32],
    scratch: &Scratch,
    mut watch: impl FnMut(&[u32], usize),
) -> Result<Sorter> {
    let mut grams = Sorter::new(scratch);
    grams.held = size_of_val(ids);
    let mut key = Vec::new();
    each_gram(summed, ids, |gram, shared, count| {
        watch(gram, shared);
        grams.push(key_of(&mut key, gram), count)
    })?;
    Ok(grams)
}

/// Gives `take` each gram in its final ids, how many of them the last gram had too, and its count.
fn each_gram(
    summed: &mut Replay,
    ids: &[u32],
    mut take: impl FnMut(&[u32], usize, &[u8]) -> Result<()>,
) -> Result<()> {
    let (mut record, mut path, mut gram) = (Vec::new(), Vec::new(), Vec::new());
    summed.rewind()?;
    while let Some(key_len) = summed.record(&mut record)? {
        let shared = follow(&mut path, &record[..key_len]);
        gram.truncate(shared);
        gram.extend(path[shared..].iter().map(|&id| ids[id as usize]));
        take(&gram, shared, &record[key_len..])?;
    }
    Ok(())
}

/// Gives each gram of `rows` to `take` once, with the sum of its counts.
fn sum_rows(
    rows: Sorter,
    words: &Interner<u8>,
    mut take: impl FnMut(&[u8], u64) -> Result<()>,
) -> Result<()> {
    let (mut gram, mut sum) = (Vec::new(), 0_u64);
    rows.drain(|key, mut count| {
        if key != gram {
            if !gram.is_empty() {
                take(&gram, sum)?;
            }
            key.clone_into(&mut gram);
            sum = 0;
        }
        let spelt = || ids_of(key).map(|id| words.get(id)).collect::<Vec<_>>().join(&b' ');
        sum = sum
            .checked_add(Varint::take(&mut count))
            .ok_or_else(|| Error::Overflow { key: spelt() })?;
        Ok(())
    })?;
    if gram.is_empty() { Ok(()) } else { take(&gram, sum) }
}

impl Census {
    fn add(&mut self, path: &mut Vec<u32>, key: &[u8], count: u64) {
        let shared = follow(path, key);
        for (depth, &id) in path.iter().enumerate().skip(shared) {
            let uses = &mut self.uses[id as usize];
            *uses = (*uses).max(1) + u64::from(depth > 0);
        }
        (self.order, self.grams) = (self.order.max(path.len()), self.grams + 1);
        self.total = self.total.saturating_add(if path.len() == 1 { count } else { 0 });
    }

    /// Starts a blob with the words that are in use. Also gives each word's final id, and how many
    /// there are.
    fn write_vocabulary(
        &self,
        words: Interner<u8>,
        scratch: &Scratch,
    ) -> Result<(Blob, Vec<u32>, u32)> {
        let uses = |word: usize| Some(Reverse(self.uses[word])).filter(|uses| uses.0 > 0);
        let vocabulary = Vocabulary::new(words, Kind::Ngrams, scratch, uses)?;
        let len = vocabulary.len();
        let (blob, ids) = vocabulary.finish(self.order, self.grams, self.total);
        Ok((blob, ids, len))
    }
}

impl fmt::Debug for NgramsBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("NgramsBuilder").field("layout", &self.layout).finish_non_exhaustive()
    }
}
