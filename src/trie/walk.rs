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
#[inline(always)]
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

#[derive(Clone)]
pub(crate) struct Walk<T, const REVERSE: bool> {
    /// The key last given.
    pub key: Vec<u8>,
    tasks: Vec<Task<T>>,
    /// Bytes left to spell or give. A sound trie needs no more than its text for each.
    budget: u64,
}

impl<T: Clone, const REVERSE: bool> Walk<T, REVERSE> {
    fn empty(trie: &Trie<'_, impl Source>) -> Self {
        Self { key: Vec::new(), tasks: Vec::new(), budget: trie.layout.text_len.saturating_mul(2) }
    }

    /// A walk over all keys.
    pub fn new(trie: &Trie<'_, impl Source>, state: T) -> Self {
        let mut walk = Self::empty(trie);
        walk.plan_node(trie, trie.root(), trie.layout.has_empty_key, state);
        walk
    }

    #[inline(always)]
    fn plan(&mut self, position: usize, state: T) {
        self.tasks.push(Task { position: position as u32, key_len: self.key.len() as u32, state });
    }

    /// Plans the edges of `node`, and the key that leads to it if `is_key`, in the walk's order.
    #[inline(always)]
    fn plan_node(&mut self, trie: &Trie<'_, impl Source>, node: usize, is_key: bool, state: T) {
        if REVERSE && is_key {
            self.plan(YIELD, state.clone());
        }
        if node != LEAF {
            self.plan(if REVERSE { trie.last_edge(node) } else { node }, state.clone());
        }
        if !REVERSE && is_key {
            self.plan(YIELD, state);
        }
    }

    /// Plans the edge of the same node that the walk comes to after the one at `position`.
    #[inline(always)]
    fn plan_sibling(&mut self, trie: &Trie<'_, impl Source>, position: usize, state: &T) {
        if !trie.is_last(if REVERSE { position - 1 } else { position }) {
            self.plan(if REVERSE { position - 1 } else { position + 1 }, state.clone());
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
                self.budget = self.budget.saturating_sub(len as u64);
                for &byte in word.to_le_bytes().iter().take(len) {
                    *state = automaton.step(state, byte)?;
                }
                append(&mut self.key, word, len);
                (self.key.len() <= trie.layout.max_key_len).then_some(())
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
        // A path of a sound trie has each edge once at most, and leaves two tasks an edge.
        while self.budget > 0 && self.tasks.len() / 2 <= trie.layout.edges() {
            let Task { position, key_len, mut state } = self.tasks.pop()?;
            let position = position as usize;
            self.key.truncate(key_len as usize);
            if position != YIELD {
                let edge = trie.edge(position)?;
                self.plan_sibling(trie, position, &state);
                if self.take(trie, edge, automaton, &mut state).is_none() {
                    continue;
                }
                let is_key = trie.is_final(position);
                self.plan_node(trie, trie.target(edge), REVERSE && is_key, state.clone());
                if REVERSE || !is_key {
                    continue;
                }
            }
            if automaton.is_match(&state) {
                self.budget = self.budget.saturating_sub(self.key.len() as u64 + 1);
                return Some(state);
            }
        }
        None
    }
}

impl<const REVERSE: bool> Walk<(), REVERSE> {
    /// A walk over the keys from `bound` on or, in reverse, over those below it.
    pub fn from_bound(trie: &Trie<'_, impl Source>, bound: &[u8]) -> Self {
        if bound.is_empty() {
            return if REVERSE { Self::empty(trie) } else { Self::new(trie, ()) };
        }
        let mut walk = Self::empty(trie);
        let (mut node, mut is_key) = (trie.root(), trie.layout.has_empty_key);
        loop {
            let placed = trie.place(node, bound, walk.key.len());
            if REVERSE {
                walk.plan_node(trie, if placed.is_some() { LEAF } else { node }, is_key, ());
            }
            let Some((edge, side)) = placed else { return walk };
            match (side, REVERSE) {
                (Side::Around(end), _) => {
                    walk.plan_sibling(trie, edge.position, &());
                    walk.key.extend_from_slice(bound.get(walk.key.len()..end).unwrap_or_default());
                    (node, is_key) = (trie.target(edge), trie.is_final(edge.position));
                    continue;
                }
                (Side::Below, true) | (Side::NotBelow, false) => walk.plan(edge.position, ()),
                _ => walk.plan_sibling(trie, edge.position, &()),
            }
            return walk;
        }
    }
}
