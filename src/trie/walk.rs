//! The depth-first walk behind every iterator and search, in either direction.
//!
//! It keeps a stack of what is left to do, so its depth costs heap and not call stack. Whatever
//! the links say, it does no more work than the header's totals allow.

use super::labels::Side;
use super::{Edge, LEAF, Trie};
use crate::search::Automaton;
use crate::source::Source;
use alloc::vec::Vec;

/// Adds the low `len` bytes of `word`. Copying all eight is faster than copying `len`.
#[cfg_attr(target_pointer_width = "64", inline(always))]
pub(crate) fn append(key: &mut Vec<u8>, word: u64, len: usize) {
    let end = key.len() + len;
    key.extend_from_slice(&word.to_le_bytes());
    key.truncate(end);
}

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
pub(crate) struct Walk<T, const REVERSE: bool> {
    bytes: Vec<u8>,
    key_len: usize,
    tasks: Vec<Task<T>>,
    planned: usize,
    /// Each way down ends at a key or where one is ruled out, and is charged its length. A sound
    /// trie needs no more than twice its text.
    budget: u64,
}

/// Makes `room` longer than `len`, unless that is over `max`.
#[cold]
fn grow<T: Clone>(room: &mut Vec<T>, len: usize, max: usize, filler: T) -> Option<()> {
    (len <= max).then(|| room.resize((2 * len).max(32).min(max) + 1, filler))
}

impl<T: Clone, const REVERSE: bool> Walk<T, REVERSE> {
    fn empty(trie: &Trie<'_, impl Source>) -> Self {
        let budget = trie.layout.text_len.saturating_add(1).saturating_mul(2);
        Self { bytes: Vec::new(), key_len: 0, tasks: Vec::new(), planned: 0, budget }
    }

    /// A walk over all keys.
    pub fn new(trie: &Trie<'_, impl Source>, state: &T) -> Self {
        let mut walk = Self::empty(trie);
        walk.plan_node(trie, trie.root(), trie.layout.has_empty_key, state);
        walk
    }

    /// The key last given.
    #[inline(always)]
    pub fn key(&self) -> &[u8] {
        self.bytes.get(..self.key_len).unwrap_or_default()
    }

    #[cfg_attr(target_pointer_width = "64", inline(always))]
    fn plan(
        &mut self,
        trie: &Trie<'_, impl Source>,
        wanted: bool,
        position: usize,
        state: &T,
    ) -> Option<()> {
        let task =
            Task { position: position as u32, key_len: self.key_len as u32, state: state.clone() };
        match self.tasks.get_mut(self.planned) {
            Some(slot) => *slot = task,
            // A path of a sound trie has each edge once at most, and leaves two tasks an edge.
            None => grow(&mut self.tasks, self.planned, 2 * trie.layout.edges(), task)?,
        }
        self.planned += usize::from(wanted);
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

    /// Plans the edge of the same node that the walk comes to after the one at `position`.
    #[inline(always)]
    fn plan_sibling(
        &mut self,
        trie: &Trie<'_, impl Source>,
        position: usize,
        state: &T,
    ) -> Option<()> {
        match REVERSE {
            true => self.plan(trie, !trie.is_last(position - 1), position - 1, state),
            false => self.plan(trie, !trie.is_last(position), position + 1, state),
        }
    }

    /// Adds the label of `edge` to the key, unless `automaton` refuses it.
    #[inline(always)]
    fn take<S: Source>(
        &mut self,
        trie: &Trie<'_, S>,
        edge: Edge<S>,
        automaton: &impl Automaton<State = T>,
        state: &mut T,
    ) -> Option<()> {
        trie.spell(
            edge,
            #[inline(always)]
            |word, len| {
                let (at, bytes) = (self.key_len, word.to_le_bytes());
                for &byte in bytes.iter().take(len) {
                    *state = automaton.step(state, byte)?;
                }
                if at + 8 > self.bytes.len() {
                    grow(&mut self.bytes, at + 7, trie.layout.max_key_len + 6, 0)?;
                }
                *self.bytes.get_mut(at..)?.first_chunk_mut()? = bytes;
                self.key_len = at + len;
                Some(())
            },
        )
    }

    /// Moves to the next key that `automaton` accepts, and gives its state there.
    #[inline(always)]
    pub fn next<S: Source>(
        &mut self,
        trie: &Trie<'_, S>,
        automaton: &impl Automaton<State = T>,
    ) -> Option<T> {
        loop {
            self.budget = self.budget.checked_sub(self.key_len as u64 + 1)?;
            self.planned = self.planned.checked_sub(1)?;
            let Task { position, key_len, mut state } = self.tasks.get(self.planned)?.clone();
            let mut position = position as usize;
            self.key_len = key_len as usize;
            if position == YIELD && automaton.is_match(&state) {
                return Some(state);
            }
            while let Some(edge) = trie.edge(position) {
                trie.prefetch_links(edge);
                self.plan_sibling(trie, position, &state)?;
                if self.take(trie, edge, automaton, &mut state).is_none() {
                    break;
                }
                let (is_key, node) = (trie.is_final(position), trie.target(edge));
                position = Self::first(trie, node);
                if REVERSE {
                    self.plan(trie, is_key, YIELD, &state)?;
                } else if is_key && automaton.is_match(&state) {
                    self.plan(trie, node != LEAF, node, &state)?;
                    return Some(state);
                }
            }
        }
    }
}

impl<const REVERSE: bool> Walk<(), REVERSE> {
    /// A walk over the keys from `bound` on or, in reverse, over those below it.
    pub fn from_bound(trie: &Trie<'_, impl Source>, bound: &[u8]) -> Self {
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
            match (&side, REVERSE) {
                (Side::Below, true) | (Side::NotBelow, false) => {
                    walk.plan(trie, true, edge.position, &())
                }
                _ => walk.plan_sibling(trie, edge.position, &()),
            };
            let Side::Around(end) = side else { break };
            (node, is_key, walk.key_len) = (trie.target(edge), trie.is_final(edge.position), end);
        }
        walk.bytes = bound.get(..walk.key_len).unwrap_or_default().to_vec();
        walk.budget = walk.budget.saturating_add(walk.key_len as u64);
        walk
    }
}
