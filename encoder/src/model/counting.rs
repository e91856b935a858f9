//! Sorted windows of a text → the trie of its n-grams, with their adjusted counts.
//!
//! A *window* is the words from one place in a sentence on, as many as the order allows. Every n-gram
//! starts some window, and sorting brings those that it starts together. So one pass gives all orders.
//!
//! An n-gram's *adjusted count* is the number of distinct words that come before it (Heafield and
//! others, 2013). One of the highest order, or one that starts with `<s>`, keeps its plain count.

use super::classes::Classes;
use super::discounts::CountsOfCounts;
use super::tables::Tables;
use crate::error::Result;
use crate::ngrams::keys::ids_of;
use crate::ngrams::writer::Writer;
use crate::scratch::Scratch;
use frostrie::format::MAX_ORDER;
use frostrie::format::model::Class;

/// An n-gram that the latest window starts with, or the empty one.
#[derive(Clone, Copy, Default)]
pub(super) struct Open {
    /// The number of windows before the first that starts with it.
    first_window: u64,
    /// The distinct words that have come before it.
    predecessors: u64,
    /// The n-grams that are one word longer and are kept, and their class.
    pub followers: u64,
    pub class: Class,
}

/// What is known of a text before its windows are counted.
pub(super) struct Census {
    /// For each length, the plain count up to which an n-gram is pruned.
    pub thresholds: Vec<u64>,
    /// The ids below this are those of the words that are kept.
    pub vocabulary: u32,
    /// The number of ids, with those of pruned words.
    pub words: usize,
    pub begin: u32,
    /// The n-gram whose suffixes enter the discounts with their plain counts. See `train.rs`.
    pub last_gram: Vec<u32>,
}

pub(super) struct Counter {
    census: Census,
    /// The ids of the latest window, and at each length from 0 the n-gram that starts it.
    path: Vec<u32>,
    pub open: [Open; MAX_ORDER + 1],
    windows: u64,
    /// For each word, the number of windows up to the latest that it came before.
    last_seen: Vec<u64>,
    /// The id that the first level needs a node for next.
    next_word: u32,
    pub tables: Tables,
    pub classes: Vec<Classes>,
    pub statistics: Vec<CountsOfCounts>,
    pub grams: u64,
}

impl Counter {
    pub fn new(scratch: &Scratch, census: Census) -> Self {
        let order = census.thresholds.len();
        Self {
            path: Vec::new(),
            open: Default::default(),
            windows: 0,
            last_seen: vec![0; census.words],
            next_word: 0,
            tables: Tables::new(scratch, order, census.vocabulary, 0),
            classes: (1..order).map(|_| Classes::new(scratch)).collect(),
            statistics: vec![CountsOfCounts::default(); order],
            grams: 0,
            census,
        }
    }

    /// Takes the next window, as a key of the sorter, and the word before it.
    #[inline]
    pub fn add(&mut self, key: &[u8], before: u32) -> Result<()> {
        let mut len = 0;
        for id in ids_of(key) {
            if self.path.get(len) != Some(&id) {
                self.close_down_to(len)?;
                if len == 0 {
                    self.add_unseen_words(id)?;
                }
                self.path.push(id);
                self.open[len + 1] = Open { first_window: self.windows, ..Open::default() };
            }
            len += 1;
        }
        self.windows += 1;
        let last_seen = std::mem::replace(&mut self.last_seen[before as usize], self.windows);
        for gram in &mut self.open[1..=len] {
            gram.predecessors += u64::from(last_seen <= gram.first_window);
        }
        Ok(())
    }

    /// Ends the count, after the last window.
    pub fn finish(&mut self) -> Result<()> {
        self.close_down_to(0)?;
        self.add_unseen_words(self.census.vocabulary)
    }

    /// Gives a node to each kept word below `id` that starts no window, as `<unk>` may not.
    fn add_unseen_words(&mut self, id: u32) -> Result<()> {
        for unseen in self.next_word..id.min(self.census.vocabulary) {
            self.path.push(unseen);
            self.write_node(0, Class::default())?;
            self.path.pop();
        }
        self.next_word = id.saturating_add(1);
        Ok(())
    }

    /// Ends the open n-grams of more than `len` words, whose counts are then whole.
    #[inline]
    fn close_down_to(&mut self, len: usize) -> Result<()> {
        while self.path.len() > len {
            self.close()?;
            self.path.pop();
        }
        Ok(())
    }

    #[inline]
    fn close(&mut self) -> Result<()> {
        let Census { thresholds, vocabulary, begin, last_gram, .. } = &self.census;
        let (len, first) = (self.path.len(), self.path[0]);
        let gram = self.open[len];
        let plain = self.windows - gram.first_window;
        let adjusted = match first == *begin {
            true if len == 1 => 0,
            false if len < thresholds.len() => gram.predecessors,
            _ => plain,
        };
        let is_last = self.path.last() == last_gram.last() && last_gram.ends_with(&self.path);
        self.statistics[len - 1].add(if is_last && adjusted > 0 { plain } else { adjusted });

        let is_kept = if len == 1 { first < *vocabulary } else { plain > thresholds[len - 1] };
        let context = &mut self.open[len - 1];
        if !is_kept {
            context.class.pruned += adjusted;
            return Ok(());
        }
        context.followers += u64::from(adjusted > 0);
        context.class.add(adjusted);
        // A context with no followers left passes all on to the shorter one, whatever was pruned.
        self.write_node(adjusted, if gram.followers > 0 { gram.class } else { Class::default() })
    }

    /// Writes the node of `path`, after all its children.
    #[inline]
    fn write_node(&mut self, count: u64, class: Class) -> Result<()> {
        let depth = self.path.len() - 1;
        self.grams += 1;
        self.tables.add_node(&self.path)?;
        self.tables.push_value(depth, true, count)?;
        self.tables.levels.close(depth)?;
        self.classes.get_mut(depth).map_or(Ok(()), |classes| classes.push(class))
    }
}
