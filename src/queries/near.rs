//! The keys near a word, by the quickest search that can find them.

use super::compiled::Queries;
use crate::automata::automaton::Automaton;
use crate::automata::levenshtein::{Levenshtein, State};
use crate::bytes::container::Raw;
use crate::bytes::source::Source;
use crate::format::error::{Error, ensure};
use crate::tables::peaks::Peaks;
use crate::tables::values::Values;
use crate::trie::near::masks::{Near, Share};
use crate::trie::reversed::Reversed;
use crate::trie::steps::view::Trie;
use crate::trie::walk::Walk;
use crate::unicode::chars::reverse_chars;
use alloc::borrow::ToOwned;
use alloc::collections::BinaryHeap;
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

/// Adds to `keys` what a quick search finds of its `share`.
#[inline(never)]
fn add_share(
    trie: &Trie<'_, impl Queries>,
    word: &Levenshtein,
    share: Share,
    keys: &mut Vec<(Vec<u8>, usize)>,
) {
    if let Some(near) = Near::new(trie, word, share) {
        trie.source.near_keys(trie.layout, &near, keys);
    }
}

/// All that the quick search finds, in order. It goes from both ends if `blob` has reversed keys.
fn find_quickly(
    trie: &Trie<'_, impl Queries>,
    blob: &[u8],
    word: &Levenshtein,
) -> Vec<(Vec<u8>, usize)> {
    let mut keys = Vec::new();
    let mut share = Share::All;
    if Share::can_divide(word) {
        if let Some(section) = Reversed::section(blob) {
            if let Ok(reversed) = &mut Reversed::open(section) {
                reversed.layout.portable = trie.layout.portable;
                add_share(&reversed.layout.trie(reversed.blob), word, Share::Back, &mut keys);
                share = Share::Front;
            }
        }
    }
    add_share(trie, word, share, &mut keys);
    // A heap sorts in a tenth of the code that `sort` takes.
    let mut keys = BinaryHeap::from(keys).into_sorted_vec();
    // Both searches may find a key. The lesser distance comes first, and is the right one.
    keys.dedup_by(|later, earlier| later.0 == earlier.0);
    keys
}

impl NearKeys {
    /// `of_starts` is for a word that is a prefix. Without it such a word may match most keys, so
    /// those are not gathered ahead. `blob` has the bytes of the trie, unless they exist only as text.
    pub fn new(
        trie: &Trie<'_, impl Queries>,
        blob: &[u8],
        word: Levenshtein,
        of_starts: bool,
    ) -> Self {
        if word.prefix == of_starts && Near::suits(trie.layout, &word) {
            return Self::Found(find_quickly(trie, blob, &word).into_iter());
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

/// Checks that the reversed keys in `blob`, if it has any, are sound and are those of `trie`.
pub(crate) fn verify_reversed(trie: &Trie<'_, impl Queries>, blob: &[u8]) -> Result<(), Error> {
    const PART: &str = "reversed keys";
    let Some(section) = Reversed::section(blob) else { return Ok(()) };
    let Ok(Reversed { blob, layout }) = Reversed::open(section) else { return ensure(false, PART) };
    let is_sound = Raw::bytes(blob).verify_checksum().is_ok()
        && blob.verify(&layout, blob, &Values::NONE, &Peaks::NONE).is_ok();
    let are_text = layout.alphabet.is_utf8 && trie.layout.alphabet.is_utf8;
    ensure(is_sound && are_text && layout.len == trie.layout.len, PART)?;
    let mut walk = blob.walk_from(&layout, &[]);
    let mut key = Vec::new();
    while blob.next_key(&layout, &mut walk) {
        walk.key().clone_into(&mut key);
        reverse_chars(&mut key);
        ensure(trie.source.contains(trie.layout, &key), PART)?;
    }
    Ok(())
}
