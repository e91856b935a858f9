//! Sentences → an interpolated modified Kneser-Ney model, stored as counts.
//!
//! The text is kept as word numbers until the words' ids are known. Its windows are then sorted once,
//! and [`Counter`] makes the trie of them.

use super::counting::{Census, Counter};
use super::discounts::FIXED;
use crate::container::Blob;
use crate::error::{Error, Result, limit};
use crate::intern::Interner;
use crate::ngrams::keys::key_of;
use crate::ngrams::vocabulary::{Vocabulary, intern};
use crate::scratch::{Scratch, Spool, Varint};
use crate::sort::Sorter;
use frostrie::Kind;
use frostrie::format::model::{BEGIN, END, UNKNOWN, words};
use frostrie::format::{MAX_ORDER, tag};
use std::cmp::Reverse;
use std::{fmt, io};

/// The first three words that are numbered, in this order.
const MARKS: [&[u8]; 3] = [UNKNOWN, BEGIN, END];
const BEGIN_NUMBER: u32 = 1;
const END_NUMBER: u32 = 2;

/// Trains a [`frostrie::LanguageModel`]: interpolated modified Kneser-Ney, as KenLM's `lmplz`
/// estimates it.
///
/// Memory stays near the [`Scratch`] budget however long the text is, as long as the distinct words
/// fit in it.
///
/// ```
/// let mut trainer = frostrie_encoder::ModelTrainer::new(3);
/// trainer.insert("the cat sat on the mat")?;
/// trainer.insert("the dog sat")?;
/// let model = frostrie::LanguageModel::new(trainer.finish()?)?;
/// assert_eq!(model.order(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct ModelTrainer {
    order: usize,
    thresholds: Vec<u64>,
    scratch: Scratch,
    words: Interner<u8>,
    /// For each word's number, how often it has come.
    counts: Vec<u64>,
    /// The numbers of all the words and marks so far. There is none before the first sentence.
    text: Option<Spool>,
    /// Set once a write has failed: words are lost, so the training must not seem to succeed.
    is_broken: bool,
    sentence: Vec<u32>,
    /// Of the n-grams so far, the last when they are sorted by their words' numbers from the end.
    ///
    /// When `lmplz` estimates the discounts, it takes the suffixes of this n-gram with their plain
    /// counts, where the paper has adjusted ones. On a small text that shows in the scores.
    last_gram: Vec<u32>,
    skipped_marks: u64,
}

/// What [`ModelTrainer::finish_into`] tells of its work.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Training {
    /// The n-grams in the model.
    pub grams: u64,
    /// The lengths of n-gram that got the fixed discounts 0.5, 1 and 1.5, because the text was too
    /// small or too regular to estimate any.
    pub fixed_discounts: Vec<usize>,
    /// How often `<s>` or `</s>` stood in the text, and was passed over.
    pub skipped_marks: u64,
}

impl Training {
    /// What the user should be told, in English.
    #[doc(hidden)]
    pub fn notes(&self) -> impl Iterator<Item = String> {
        let lens = Vec::from_iter(self.fixed_discounts.iter().map(|len| format!("{len}-grams")));
        let discounts = (!lens.is_empty()).then(|| {
            format!(
                "the text is too small or too regular to estimate discounts for {}, so they get the \
                 fixed ones 0.5, 1 and 1.5",
                lens.join(", ")
            )
        });
        let marks = (self.skipped_marks > 0).then(|| {
            format!(
                "each sentence is given its marks, so those in the text are passed over: {} of <s> \
                 and </s>",
                self.skipped_marks
            )
        });
        discounts.into_iter().chain(marks)
    }
}

impl ModelTrainer {
    /// A trainer of n-grams of up to `order` words, which must be from 1 to 16.
    pub fn new(order: usize) -> Self {
        let mut words = Interner::default();
        for mark in MARKS {
            words.intern(mark);
        }
        Self {
            order,
            thresholds: Vec::new(),
            scratch: Scratch::new(),
            words,
            counts: vec![0; MARKS.len()],
            text: None,
            is_broken: false,
            sentence: Vec::new(),
            last_gram: Vec::new(),
            skipped_marks: 0,
        }
    }

    /// Leaves out each n-gram that comes no more often than the threshold for its length. The first
    /// threshold is for single words, and the last also holds for all longer n-grams. They must not
    /// fall. So `[0, 0, 1]` drops the n-grams of three or more words that come once.
    #[must_use]
    pub fn prune(self, thresholds: impl IntoIterator<Item = u64>) -> Self {
        Self { thresholds: thresholds.into_iter().collect(), ..self }
    }

    /// Sets the memory budget, the folder for temporary files and the threads.
    #[must_use]
    pub fn scratch(self, scratch: Scratch) -> Self {
        Self { scratch, ..self }
    }

    /// Fails if the order or the thresholds cannot be used. Every other method checks this too.
    pub fn check(&self) -> Result<(), Error> {
        limit(self.order, MAX_ORDER, "words in an n-gram")?;
        Err(Error::Model(if self.order == 0 {
            "the order is 0; give 1 or more"
        } else if self.thresholds.len() > self.order {
            "there are more thresholds for pruning than the order; give one for each length at most"
        } else if !self.thresholds.is_sorted() {
            "a threshold for pruning is below the one before; let them stay level or rise"
        } else {
            return Ok(());
        }))
    }

    /// Adds a sentence, whose words any ASCII white space splits. It may be empty. The trainer adds
    /// the sentence marks, and passes over any `<s>` and `</s>`. The word `<unk>` counts as the
    /// unknown word. Fails if a word is over 16 MiB, or if a temporary file cannot be written.
    pub fn insert(&mut self, sentence: impl AsRef<[u8]>) -> Result<(), Error> {
        self.check()?;
        self.scratch.go_on()?;
        self.sentence.clear();
        self.sentence.push(BEGIN_NUMBER);
        for word in words(sentence.as_ref()) {
            match intern(&mut self.words, word)? {
                BEGIN_NUMBER | END_NUMBER => self.skipped_marks += 1,
                number => self.sentence.push(number),
            }
        }
        self.sentence.push(END_NUMBER);
        self.counts.resize(self.words.len(), 0);
        let text = self.text.get_or_insert_with(|| self.scratch.spool());
        for (at, &number) in self.sentence.iter().enumerate() {
            self.counts[number as usize] += 1;
            text.write_number(number.into()).inspect_err(|_| self.is_broken = true)?;
            if Some(&number) >= self.last_gram.last() {
                let gram = &self.sentence[(at + 1).saturating_sub(self.order)..=at];
                if gram.iter().rev().gt(self.last_gram.iter().rev()) {
                    gram.clone_into(&mut self.last_gram);
                }
            }
        }
        Ok(())
    }

    /// The blob, in memory. It takes one sort of the text. Fails if there are no sentences.
    pub fn finish(self) -> Result<Vec<u8>, Error> {
        self.blob()?.0.into_bytes()
    }

    /// The blob of `sentences`, and of those that were added before.
    pub fn build(
        mut self,
        sentences: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Result<Vec<u8>, Error> {
        sentences.into_iter().try_for_each(|sentence| self.insert(sentence))?;
        self.finish()
    }

    /// [`finish`](Self::finish), for a blob that need not fit in memory. Nothing is written until all
    /// else has succeeded.
    pub fn finish_into(self, out: impl io::Write) -> Result<Training, Error> {
        let (blob, training) = self.blob()?;
        blob.write(out).map(|()| training)
    }

    fn blob(self) -> Result<(Blob, Training)> {
        self.check()?;
        if self.is_broken {
            return Err(self.scratch.earlier_failure());
        }
        let has_dead_ends = self.thresholds.iter().any(|&threshold| threshold > 0);
        let Self { order, mut thresholds, scratch, words, mut counts, text, .. } = self;
        let text =
            text.ok_or(Error::Model("there is no text to train on; give a line at least"))?;
        thresholds.resize(order, thresholds.last().copied().unwrap_or(0));

        // `<s>` follows no word, so a low id would be wasted on it.
        counts[BEGIN_NUMBER as usize] = 0;
        let is_kept = |number: usize| number < MARKS.len() || counts[number] > thresholds[0];
        let priority = |number| is_kept(number).then(|| Reverse(counts[number]));
        let vocabulary = Vocabulary::new(words, Kind::LanguageModel, &scratch, priority)?;
        // A pruned word still counts as a neighbour of others, so it needs an id too.
        let mut spare_ids = vocabulary.len()..;
        let mut ids = vocabulary.ids.clone();
        for (_, id) in ids.iter_mut().enumerate().filter(|&(number, _)| !is_kept(number)) {
            *id = spare_ids.next().expect("there are enough ids for all words");
        }
        drop(counts);

        let windows = sort_windows(text, &ids, order, &scratch)?;
        let census = Census {
            thresholds,
            vocabulary: vocabulary.len(),
            words: ids.len(),
            begin: ids[BEGIN_NUMBER as usize],
            last_gram: self.last_gram.iter().map(|&number| ids[number as usize]).collect(),
        };
        let mut counter = Counter::new(&scratch, census);
        windows.drain(|key, mut before| counter.add(key, Varint::take(&mut before) as u32))?;
        counter.finish()?;

        let Counter { open: [root, ..], mut tables, classes, statistics, grams, .. } = counter;
        let (mut blob, _) = vocabulary.finish(order, grams, 0);
        let section = blob.section(tag::MODEL).number(1).number(has_dead_ends.into());
        for &id in &ids[..MARKS.len()] {
            section.number(id.into());
        }
        let mut fixed_discounts = Vec::new();
        for (len, counts) in (1..).zip(statistics) {
            let discounts = counts.discounts();
            fixed_discounts.extend(discounts.is_none().then_some(len));
            for discount in discounts.unwrap_or(FIXED) {
                section.number(discount.to_bits().into());
            }
        }
        for number in [root.followers].into_iter().chain(root.class.fields()) {
            section.number(number);
        }
        for (depth, classes) in classes.into_iter().enumerate() {
            classes
                .write(&scratch, section, |node, index| tables.note_context(depth, node, index))?;
        }
        tables.finish(&mut blob)?;
        Ok((blob, Training { grams, fixed_discounts, skipped_marks: self.skipped_marks }))
    }
}

/// A sorter with a record for each place in `text`: the ids of its window, and of the word before.
fn sort_windows(text: Spool, ids: &[u32], order: usize, scratch: &Scratch) -> Result<Sorter> {
    let mut windows = Sorter::new(scratch);
    // The ids, the vocabulary and the counter's table all grow with the distinct words.
    windows.held = 8 * size_of_val(ids);
    let (mut text, mut sentence, mut key) = (text.read()?, Vec::new(), Vec::new());
    while let Some(number) = text.number()? {
        sentence.push(ids[number as usize]);
        if number != END_NUMBER.into() {
            continue;
        }
        for start in 0..sentence.len() {
            let window = &sentence[start..sentence.len().min(start + order)];
            let before = Varint::new(sentence[start.saturating_sub(1)].into());
            windows.push(key_of(&mut key, window), before.bytes())?;
        }
        sentence.clear();
    }
    Ok(windows)
}

impl fmt::Debug for ModelTrainer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ModelTrainer").field("order", &self.order).finish_non_exhaustive()
    }
}
