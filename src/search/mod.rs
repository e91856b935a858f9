//! Search by automaton: the walk leaves a subtree as soon as no key in it can match.

mod chars;
mod ignore_case;
mod levenshtein;
#[cfg(feature = "regex")]
mod regex;

pub use ignore_case::IgnoreCase;
pub use levenshtein::Levenshtein;
#[cfg(feature = "regex")]
pub use regex::{Regex, RegexError};

use crate::trie::Walk;
use crate::values::is_stored;
use crate::{Dictionary, Storage, ValueType};
use alloc::vec::Vec;
use core::fmt;

/// A test of keys that reads them a byte at a time. See [`Dictionary::search`].
///
/// ```
/// /// Keys of at most this many bytes.
/// struct Short(usize);
///
/// impl frostrie::Automaton for Short {
///     type State = usize;
///     fn start(&self) -> usize { 0 }
///     fn step(&self, len: &usize, _byte: u8) -> Option<usize> { (*len < self.0).then_some(len + 1) }
///     fn is_match(&self, _len: &usize) -> bool { true }
/// }
///
/// # let mut builder = frostrie_encoder::SetBuilder::new();
/// # builder.extend(["to", "toad", "toast"])?;
/// # let words = frostrie::Set::new(builder.finish()?)?;
/// assert_eq!(words.search(Short(4)).count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Automaton {
    /// What it remembers of the bytes so far. It is cloned at every branch, so keep it small.
    type State: Clone;

    /// The state before any byte.
    fn start(&self) -> Self::State;

    /// The state after `byte`, or `None` if no key that goes on this way can match.
    fn step(&self, state: &Self::State, byte: u8) -> Option<Self::State>;

    /// Whether a key that ends in `state` matches.
    fn is_match(&self, state: &Self::State) -> bool;
}

impl<A: Automaton + ?Sized> Automaton for &A {
    type State = A::State;

    fn start(&self) -> A::State {
        (**self).start()
    }

    #[inline(always)]
    fn step(&self, state: &A::State, byte: u8) -> Option<A::State> {
        (**self).step(state, byte)
    }

    #[inline(always)]
    fn is_match(&self, state: &A::State) -> bool {
        (**self).is_match(state)
    }
}

/// Plain iteration, as a search.
pub(crate) struct Everything;

impl Automaton for Everything {
    type State = ();

    fn start(&self) {}

    #[inline(always)]
    fn step(&self, (): &(), _: u8) -> Option<()> {
        Some(())
    }

    #[inline(always)]
    fn is_match(&self, (): &()) -> bool {
        true
    }
}

impl<D: Storage, V: ValueType + ?Sized> Dictionary<D, V> {
    /// The entries whose keys `automaton` accepts, lazily and in key order. Linear in the part of
    /// the trie that the automaton does not rule out.
    pub fn search<A: Automaton>(&self, automaton: A) -> Search<'_, D, V, A> {
        Search { walk: Walk::new(&self.trie(), &automaton.start()), dictionary: self, automaton }
    }

    /// [`search`](Self::search) for near keys, giving each entry with its distance.
    ///
    /// ```
    /// # let mut builder = frostrie_encoder::SetBuilder::new();
    /// # builder.extend(["ねこ", "ねつ", "いぬ"])?;
    /// # let words = frostrie::Set::new(builder.finish()?)?;
    /// let near = words.fuzzy(frostrie::Levenshtein::new("ねこ", 1)?);
    /// assert!(near.eq([("ねこ".into(), 0), ("ねつ".into(), 1)]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn fuzzy(&self, word: Levenshtein) -> impl Iterator<Item = (V::Entry<'_, Vec<u8>>, usize)> {
        let mut search = self.search(word);
        core::iter::from_fn(move || {
            let (state, value) = search.step()?;
            Some((V::entry(search.walk.key().to_vec(), value), search.automaton.distance(&state)))
        })
    }
}

/// What [`Dictionary::search`] gives. As an [`Iterator`] it allocates each key;
/// [`next_ref`](Self::next_ref) lends it.
pub struct Search<'a, D, V: ?Sized, A: Automaton> {
    dictionary: &'a Dictionary<D, V>,
    automaton: A,
    walk: Walk<A::State, false>,
}

impl<'a, D: Storage, V: ValueType + ?Sized, A: Automaton> Search<'a, D, V, A> {
    /// The next entry, with its key borrowed until the next call.
    pub fn next_ref(&mut self) -> Option<V::Entry<'a, &[u8]>> {
        let (_, value) = self.step()?;
        Some(V::entry(self.walk.key(), value))
    }

    fn step(&mut self) -> Option<(A::State, V::Ref<'a>)> {
        let state = self.dictionary.query(
            #[inline(always)]
            |trie| self.walk.next(&trie, &self.automaton),
        )?;
        // Few keys match, so one more lookup for each costs less than counting ids on the way.
        let value = match is_stored::<V>() {
            true => self.dictionary.get(self.walk.key())?,
            false => self.dictionary.value(0),
        };
        Some((state, value))
    }
}

impl<'a, D: Storage, V: ValueType + ?Sized, A: Automaton> Iterator for Search<'a, D, V, A> {
    type Item = V::Entry<'a, Vec<u8>>;

    fn next(&mut self) -> Option<Self::Item> {
        let (_, value) = self.step()?;
        Some(V::entry(self.walk.key().to_vec(), value))
    }
}

impl<D, V: ?Sized, A: Automaton> fmt::Debug for Search<'_, D, V, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search").finish_non_exhaustive()
    }
}
