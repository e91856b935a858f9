//! Edit distance, as one row of the usual table for each character of the key. Only a band of
//! `2 × distance + 1` cells around the diagonal can matter, so a state's size does not depend on
//! the word, and there is no automaton to construct.
#![allow(clippy::indexing_slicing, reason = "`MAX_DISTANCE` bounds the band")]

use super::automaton::Automaton;
use super::chars::Pending;
use crate::format::constants::MAX_DISTANCE;
use crate::format::error::Error;
use alloc::vec::Vec;

/// The widest band, and one cell beyond it.
const CELLS: usize = 2 * MAX_DISTANCE + 2;
/// Beyond any distance, with room to add to.
const FAR: u8 = 100;
/// Stands before and after the word; and for a byte of a key that is not UTF-8.
const NO_CHAR: u32 = u32::MAX;
const STRAY: u32 = u32::MAX - 1;

/// Accepts the keys within an edit distance of a word. An edit inserts, removes or replaces one
/// character. See [`Dictionary::fuzzy`](crate::Dictionary::fuzzy).
#[derive(Clone, Debug)]
pub struct Levenshtein {
    pub(crate) word: Vec<char>,
    pub(crate) max: usize,
    pub(crate) swaps: bool,
    pub(crate) prefix: bool,
    /// What each character is compared as, if not as itself. The word is already rewritten so.
    pub(crate) rewrite: Option<Rewrite>,
}

/// Gives its second argument the characters that one is compared as. It may change an ASCII
/// character only in case.
pub(crate) type Rewrite = fn(char, &mut dyn FnMut(char));

/// After `depth` characters of a key, `row[cell]` is their distance from the first
/// `depth + cell − max` characters of the word.
#[derive(Clone, Copy, Debug)]
pub struct State {
    row: [u8; CELLS],
    row_before: [u8; CELLS],
    /// A [`bit`] for each character with which a key can go on and still match.
    wanted: u32,
    depth: u32,
    last: u32,
    /// The least distance from the whole word of any start of the key.
    best: u8,
    pending: Pending,
}

/// Stands for `char`, and for others, in a set of characters. Both cases of an ASCII letter share it.
#[inline(always)]
fn bit(char: u32) -> u32 {
    1 << (char % u32::BITS)
}

impl Levenshtein {
    /// Linear in the length of `word`. Fails if `distance` is over [`MAX_DISTANCE`].
    pub fn new(word: &str, distance: usize) -> Result<Self, Error> {
        if distance > MAX_DISTANCE {
            return Err(Error::DistanceTooLarge);
        }
        let word = word.chars().collect();
        Ok(Self { word, max: distance, swaps: false, prefix: false, rewrite: None })
    }

    /// Whether swapping two neighbours counts as one edit, and not two. Neither of the two can be
    /// edited again. Off by default.
    #[must_use]
    pub fn swaps(self, swaps: bool) -> Self {
        Self { swaps, ..self }
    }

    /// Whether to accept every key that *starts* near the word, for completion as one types. A
    /// key's distance is then that of its nearest start. Off by default.
    #[must_use]
    pub fn prefix(self, prefix: bool) -> Self {
        Self { prefix, ..self }
    }

    /// The same automaton, comparing the word and the keys as `rewrite` has them.
    #[inline]
    pub(crate) fn rewritten(self, rewrite: Rewrite) -> Self {
        let mut word = Vec::new();
        self.word.iter().for_each(|&char| rewrite(char, &mut |char| word.push(char)));
        Self { word, rewrite: Some(rewrite), ..self }
    }

    #[inline(always)]
    fn char(&self, index: usize) -> u32 {
        self.word.get(index).map_or(NO_CHAR, |&char| char.into())
    }

    /// The distance of the key so far from the whole word.
    #[inline(always)]
    fn whole(&self, state: &State) -> u8 {
        let cell = (self.word.len() + self.max).wrapping_sub(state.depth as usize);
        *state.row.get(cell).unwrap_or(&FAR)
    }

    /// Moves on by `char`, and tells whether any key that goes on from there can match.
    fn push(&self, state: &mut State, char: u32) -> bool {
        let (mut left, mut least, mut wanted) = (FAR, FAR, 0);
        for cell in 0..(2 * self.max + 1).min(CELLS - 1) {
            // The index of the word's last character in this cell. It wraps before the first.
            let index = (state.depth as usize + cell).wrapping_sub(self.max);
            let replaced = state.row[cell] + u8::from(self.char(index) != char);
            left = replaced.min(left + 1).min(state.row[cell + 1] + 1).min(FAR);
            if self.swaps
                && self.char(index) == state.last
                && self.char(index.wrapping_sub(1)) == char
            {
                left = left.min(state.row_before[cell] + 1);
            }
            (state.row_before[cell], state.row[cell]) = (state.row[cell], left);
            least = least.min(left);
            let is_near = usize::from(left) <= self.max;
            wanted |= u32::from(is_near) * bit(self.char(index.wrapping_add(1)));
        }
        (state.depth, state.last) = (state.depth.saturating_add(1), char);
        state.best = state.best.min(self.whole(state));
        // With no edit to spare, only the word's own next characters can follow.
        let is_matched = self.prefix && usize::from(state.best) <= self.max;
        state.wanted = if is_matched || usize::from(least) < self.max { u32::MAX } else { wanted };
        state.wanted != 0
    }

    #[inline(never)]
    fn after(&self, state: &State, byte: u8) -> Option<State> {
        let mut pending = state.pending;
        let (stray, char) = pending.push(byte);
        let is_unwanted = |char: char| state.wanted & bit(char.into()) == 0;
        if stray == 0 && self.rewrite.is_none() && char.is_some_and(is_unwanted) {
            return None;
        }
        let mut next = State { pending, ..*state };
        let mut is_alive = (0..stray).all(|_| self.push(&mut next, STRAY));
        let mut push = |char: char| is_alive = is_alive && self.push(&mut next, char.into());
        match (char, self.rewrite) {
            (Some(char), Some(rewrite)) => rewrite(char, &mut push),
            (Some(char), None) => push(char),
            (None, _) => {}
        }
        is_alive.then_some(next)
    }

    /// The distance of `key`, or one more than the greatest allowed if it is farther.
    #[inline]
    pub(crate) fn distance_of(&self, key: &[u8]) -> usize {
        let end = key.iter().try_fold(self.start(), |state, &byte| self.after(&state, byte));
        end.map_or(usize::MAX, |state| self.distance(&state)).min(self.max + 1)
    }

    /// The distance of a key that ends in `state`, if it matches. See
    /// [`Search::with_states`](crate::Search::with_states).
    #[inline(never)]
    pub fn distance(&self, state: &State) -> usize {
        let mut state = *state;
        for _ in 0..state.pending.len {
            self.push(&mut state, STRAY);
        }
        if self.prefix { state.best } else { self.whole(&state) }.into()
    }
}

impl Automaton for Levenshtein {
    type State = State;

    fn start(&self) -> State {
        let mut row = [FAR; CELLS];
        (0..=self.max).for_each(|len| row[self.max + len] = len as u8);
        let (row_before, pending) = ([FAR; CELLS], Pending::default());
        let state =
            State { row, row_before, wanted: u32::MAX, depth: 0, last: STRAY, best: FAR, pending };
        State { best: self.whole(&state), ..state }
    }

    #[inline(always)]
    fn step(&self, state: &State, byte: u8) -> Option<State> {
        let is_refused =
            byte.is_ascii() && state.pending.len == 0 && state.wanted & bit(byte.into()) == 0;
        if is_refused { None } else { self.after(state, byte) }
    }

    fn is_match(&self, state: &State) -> bool {
        self.distance(state) <= self.max
    }
}
