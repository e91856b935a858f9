//! The depth-first walk behind every iterator and search, in either direction.
//!
//! It keeps a stack of what is left to do, so its depth costs heap and not call stack. Whatever
//! the links say, it does no more work than the header's totals allow.

use super::labels::Side;
use super::steps::{Edge, LEAF, Trie};
use crate::automata::automaton::{Automaton, Everything};
use crate::bytes::source::Source;
use alloc::vec::Vec;

/// An edge to take after the first `key_len` bytes of the key; or, for [`YIELD`], those bytes.
#[derive(Clone)]
struct Task<T> {
    position: u32,
    key_len: u32,
    state: T,
}

/// No edge lies at this position.
const YIELD: usize = 0;

/// Both vectors are room, of which only a start is in use. A step then stores without a branch on
/// whether it had to, which no processor could predict.
pub struct Walk<T, const REVERSE: bool> {
    bytes: Vec<u8>,
    key_len: usize,
    /// In a forward walk over all keys, the bytes that the key shares with the one before.
    pub(crate) kept: usize,
    /// Whether to give, in place of keys, the shortest paths that the automaton accepts.
    stops_early: bool,
    tasks: Vec<Task<T>>,
    planned: usize,
    /// Each way down ends at a key or where one is ruled out, and is charged its length. A sound
    /// trie needs no more than twice its text.
    budget: u64,
    /// The edges that a listing of keys has lately decoded, by the low bits of their positions.
    memo: Vec<Step>,
}

/// A decoded edge.
#[derive(Clone, Copy, Default)]
struct Step {
    position: u32,
    target: u32,
    unit: u32,
    unit_len: u8,
    is_final: bool,
    has_sibling: bool,
}

impl Step {
    #[inline(always)]
    fn of<S: Source>(trie: &Trie<'_, S>, position: usize) -> Option<Self> {
        let edge = trie.edge(position)?;
        trie.prefetch_links(edge);
        let symbol = trie.symbol(edge);
        let (unit, len) = trie.unit(symbol);
        Some(Self {
            position: position as u32,
            target: trie.target(edge, symbol) as u32,
            unit: unit.0,
            unit_len: len as u8,
            is_final: trie.is_final(position),
            has_sibling: !trie.is_last(position),
        })
    }
}

/// Most steps of a listing take the same few edges, which spell the common endings. It starts to
/// remember them once it has given this many bytes, in a memo of this length.
const MEMO_AFTER: u64 = 1 << 9;
const MEMO_LEN: usize = 1 << 12;

/// Makes `room` longer than `len`, unless that is over `max`.
#[cold]
fn grow<T: Clone>(room: &mut Vec<T>, len: usize, max: usize, filler: T) -> Option<()> {
    (len <= max).then(|| room.resize((2 * len).max(32).min(max) + 1, filler))
}

impl<T: Clone, const REVERSE: bool> Walk<T, REVERSE> {
    fn empty(trie: &Trie<'_, impl Source>) -> Self {
        let budget = trie.layout.text_len.saturating_add(1).saturating_mul(2);
        Self {
            bytes: Vec::new(),
            key_len: 0,
            kept: 0,
            stops_early: false,
            tasks: Vec::new(),
            planned: 0,
            budget,
            memo: Vec::new(),
        }
    }

    /// A walk over all keys.
    pub(crate) fn new(trie: &Trie<'_, impl Source>, state: &T) -> Self {
        let mut walk = Self::empty(trie);
        walk.plan_node(trie, trie.root(), trie.layout.has_empty_key, state);
        walk
    }

    /// A walk over the starts of keys. It gives each that ends with an edge and that `automaton`
    /// accepts, and then leaves out all that go on from there.
    pub(crate) fn of_starts(
        trie: &Trie<'_, impl Source>,
        automaton: &impl Automaton<State = T>,
    ) -> Self {
        let (mut walk, state) =
            (Self { stops_early: true, ..Self::empty(trie) }, automaton.start());
        let is_match = automaton.is_match(&state);
        walk.plan_node(trie, if is_match { LEAF } else { trie.root() }, is_match, &state);
        walk
    }

    /// The key last given.
    #[inline(always)]
    pub(crate) fn key(&self) -> &[u8] {
        self.bytes.get(..self.key_len).unwrap_or_default()
    }

    #[cfg_attr(favour_speed, inline(always))]
    fn plan(
        &mut self,
        trie: &Trie<'_, impl Source>,
        wanted: bool,
        position: usize,
        state: &T,
    ) -> Option<()> {
        let task =
            Task { position: position as u32, key_len: self.key_len as u32, state: state.clone() };
        let planned = self.planned;
        match self.tasks.get_mut(planned) {
            Some(slot) => *slot = task,
            // A path of a sound trie has each edge once at most, and leaves two tasks an edge.
            None => grow(&mut self.tasks, planned, 2 * trie.layout.edges(), task)?,
        }
        self.planned = planned + usize::from(wanted);
        Some(())
    }

    /// The edge of `node` that the walk comes to first.
    #[inline(always)]
    fn first(trie: &Trie<'_, impl Source>, node: usize) -> usize {
        if REVERSE { trie.last_edge(node) } else { node }
    }

    /// Plans the edges of `node`, and the key that leads to it if `is_key`, in the walk's order.
    fn plan_node(&mut self, trie: &Trie<'_, impl Source>, node: usize, is_key: bool, state: &T) {
        self.plan(trie, REVERSE && is_key, YIELD, state);
        self.plan(trie, node != LEAF, Self::first(trie, node), state);
        self.plan(trie, !REVERSE && is_key, YIELD, state);
    }

    /// Whether the walk comes to another edge of the same node after `position`, and to which.
    #[inline(always)]
    fn sibling(trie: &Trie<'_, impl Source>, position: usize) -> (bool, usize) {
        match REVERSE {
            true => (!trie.is_last(position - 1), position - 1),
            false => (!trie.is_last(position), position + 1),
        }
    }

    /// Writes `word` into the key from byte `at`.
    #[inline(always)]
    fn write(&mut self, trie: &Trie<'_, impl Source>, at: usize, word: u64) -> Option<()> {
        if let Some(room) = self.bytes.get_mut(at..at + 8) {
            room.copy_from_slice(&word.to_le_bytes());
        } else {
            grow(&mut self.bytes, at + 7, trie.layout.max_key_len + 6, 0)?;
            *self.bytes.get_mut(at..)?.first_chunk_mut()? = word.to_le_bytes();
        }
        Some(())
    }

    /// Writes the label of `edge` from byte `start`. Gives the state after it and where it ends,
    /// unless `automaton` refuses it.
    #[inline(always)]
    fn take<S: Source>(
        &mut self,
        trie: &Trie<'_, S>,
        (edge, symbol): (Edge<S>, usize),
        automaton: &impl Automaton<State = T>,
        (state, start): (&T, usize),
    ) -> Option<(T, usize)> {
        // Most edges are refused at their first byte, so that comes before any copying.
        let mut state = automaton.step(state, trie.unit(symbol).0.byte(0))?;
        let mut at = start;
        trie.spell(
            edge,
            symbol,
            #[inline(always)]
            |word, len| {
                let bytes = word.to_le_bytes();
                for &byte in bytes.iter().take(len).skip((at == start).into()) {
                    state = automaton.step(&state, byte)?;
                }
                self.write(trie, at, word)?;
                at += len;
                Some(())
            },
        )?;
        Some((state, at))
    }

    /// Moves to the next key that `automaton` accepts, and gives its state there.
    #[inline(always)]
    pub(crate) fn next<S: Source>(
        &mut self,
        trie: &Trie<'_, S>,
        automaton: &impl Automaton<State = T>,
    ) -> Option<T> {
        loop {
            self.budget = self.budget.checked_sub(self.key_len as u64 + 1)?;
            self.planned = self.planned.checked_sub(1)?;
            let Task { position, key_len, mut state } = self.tasks.get(self.planned)?.clone();
            let (mut position, mut key_len) = (position as usize, key_len as usize);
            (self.key_len, self.kept) = (key_len, key_len);
            if position == YIELD && automaton.is_match(&state) {
                return Some(state);
            }
            while let Some(edge) = trie.edge(position) {
                trie.prefetch_links(edge);
                let (has_sibling, sibling) = Self::sibling(trie, position);
                let symbol = trie.symbol(edge);
                let Some((next, end)) =
                    self.take(trie, (edge, symbol), automaton, (&state, key_len))
                else {
                    if !has_sibling {
                        break;
                    }
                    self.budget = self.budget.checked_sub(self.key_len as u64 + 1)?;
                    position = sibling;
                    continue;
                };
                self.plan(trie, has_sibling, sibling, &state)?;
                (state, key_len, self.key_len) = (next, end, end);
                let (is_key, node) = (trie.is_final(position), trie.target(edge, symbol));
                position = Self::first(trie, node);
                if REVERSE {
                    self.plan(trie, is_key, YIELD, &state)?;
                } else if (is_key || self.stops_early) && automaton.is_match(&state) {
                    self.plan(trie, node != LEAF && !self.stops_early, node, &state)?;
                    return Some(state);
                }
            }
        }
    }
}

impl Walk<(), false> {
    /// [`next`](Self::next) with no automaton, which lets it decode each edge whole and remember it.
    #[inline(always)]
    pub(crate) fn next_key<S: Source>(&mut self, trie: &Trie<'_, S>) -> Option<()> {
        if trie.shape.has_runs {
            return self.next(trie, &Everything);
        }
        self.budget = self.budget.checked_sub(self.key_len as u64 + 1)?;
        let given = trie.layout.text_len.saturating_mul(2).saturating_sub(self.budget);
        if self.memo.is_empty() && given > MEMO_AFTER {
            self.memo = alloc::vec![Step::default(); MEMO_LEN.min(trie.layout.edges())];
        }
        self.planned = self.planned.checked_sub(1)?;
        let Task { position, key_len, .. } = self.tasks.get(self.planned)?.clone();
        let mut position = position as usize;
        (self.key_len, self.kept) = (key_len as usize, key_len as usize);
        // A cycle ends when `write` finds the key too long.
        while position != YIELD {
            let step = match self.memo.get_mut(position % MEMO_LEN) {
                Some(step) if step.position as usize == position => *step,
                Some(slot) => {
                    *slot = Step::of(trie, position)?;
                    *slot
                }
                None => Step::of(trie, position)?,
            };
            self.write(trie, self.key_len, step.unit.into())?;
            self.plan(trie, step.has_sibling, position + 1, &())?;
            (self.key_len, position) =
                (self.key_len + usize::from(step.unit_len), step.target as usize);
            if step.is_final {
                return self.plan(trie, position != LEAF, position, &());
            }
        }
        Some(())
    }
}

impl<const REVERSE: bool> Walk<(), REVERSE> {
    /// A walk over the keys from `bound` on or, in reverse, over those below it.
    pub(crate) fn from_bound(trie: &Trie<'_, impl Source>, bound: &[u8]) -> Self {
        if bound.is_empty() {
            return if REVERSE { Self::empty(trie) } else { Self::new(trie, &()) };
        }
        let mut walk = Self::empty(trie);
        let (mut node, mut is_key) = (trie.root(), trie.layout.has_empty_key);
        loop {
            let placed = trie.place(node, bound, walk.key_len);
            if REVERSE {
                walk.plan_node(trie, if placed.is_some() { LEAF } else { node }, is_key, &());
            }
            let Some((edge, side)) = placed else { break };
            let (wanted, position) = match (&side, REVERSE) {
                (Side::Below, true) | (Side::NotBelow, false) => (true, edge.position),
                _ => Self::sibling(trie, edge.position),
            };
            walk.plan(trie, wanted, position, &());
            let Side::Around(end) = side else { break };
            node = trie.target(edge, trie.symbol(edge));
            (is_key, walk.key_len) = (trie.is_final(edge.position), end);
        }
        walk.bytes = bound.get(..walk.key_len).unwrap_or_default().to_vec();
        walk.budget = walk.budget.saturating_add(walk.key_len as u64);
        walk
    }
}
