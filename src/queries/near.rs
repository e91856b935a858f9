//! The keys near a word, by the quickest search that can find them.

use super::compiled::Queries;
use crate::automata::automaton::Automaton;
use crate::automata::levenshtein::{Levenshtein, State};
use crate::bytes::source::Source;
use crate::trie::near::Near;
use crate::trie::steps::view::Trie;
use crate::trie::walk::Walk;
use alloc::vec::{IntoIter, Vec};

pub(crate) enum NearKeys {
    Found(IntoIter<(Vec<u8>, usize)>),
    Walking(Levenshtein, Walk<State>),
}

/// A walk over the keys that `automaton` accepts or, with `of_starts`, as [`Walk::of_starts`] has it.
fn walk<A: Automaton>(
    trie: &Trie<'_, impl Source>,
    automaton: &A,
    of_starts: bool,
) -> Walk<A::State> {
    if of_starts { Walk::of_starts(trie, automaton) } else { Walk::new(trie, &automaton.start()) }
}

/// The keys of that walk.
#[cfg(feature = "fold")]
pub(crate) fn keys<'a, S: Source, A: Automaton>(
    trie: Trie<'a, S>,
    automaton: A,
    of_starts: bool,
) -> impl Iterator<Item = Vec<u8>> + use<'a, S, A> {
    let mut walk = walk(&trie, &automaton, of_starts);
    core::iter::from_fn(move || walk.next(&trie, &automaton).map(|_| walk.key().to_vec()))
}

impl NearKeys {
    /// `of_starts` is for a word that is a prefix. Without it such a word may match most keys, so
    /// those are not gathered ahead.
    pub fn new(trie: &Trie<'_, impl Queries>, word: Levenshtein, of_starts: bool) -> Self {
        if word.prefix == of_starts
            && let Some(near) = Near::new(trie, &word)
        {
            return Self::Found(trie.source.near_keys(trie.layout, &near).into_iter());
        }
        let walk = walk(trie, &word, of_starts);
        Self::Walking(word, walk)
    }

    /// All that [`next`](Self::next) would give.
    pub fn all(mut self, trie: &Trie<'_, impl Queries>) -> Vec<(Vec<u8>, usize)> {
        let mut keys = Vec::new();
        while let Some(key) = self.next(trie) {
            keys.push(key);
        }
        keys
    }

    /// The next key in order, and its distance.
    pub fn next(&mut self, trie: &Trie<'_, impl Queries>) -> Option<(Vec<u8>, usize)> {
        match self {
            Self::Found(keys) => keys.next(),
            Self::Walking(word, walk) => {
                let distance = trie.source.next_near(trie.layout, walk, word)?;
                Some((walk.key().to_vec(), distance))
            }
        }
    }
}
