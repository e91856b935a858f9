//! The depth-first walk behind every iterator and search, in either direction.
//!
//! A walk holds the present key and a stack of *tasks*, so its depth costs heap and not call stack.
//! To find the next key it pops a task, cuts the key back to the task's length, and goes down from
//! the task's edge until it comes to a final one. At each edge on the way, it pushes a task for the
//! next sibling. Going backward, a key comes after the longer keys that start with it, so that key
//! too becomes a task.
//!
//! Whatever the links of a damaged blob say, a walk does no more work than the header's totals allow.

use super::indices::{LEAF, Position, Symbol};
use super::labels::Side;
use super::steps::edges::Edge;
use super::steps::view::Trie;
use crate::automata::automaton::{Automaton, Everything};
use crate::bytes::source::Source;
use alloc::vec::Vec;
use core::marker::PhantomData;

/// The order in which a walk gives the keys.
pub trait Direction {
    const IS_BACKWARD: bool;
}

/// Byte order.
pub struct Forward;

impl Direction for Forward {
    const IS_BACKWARD: bool = false;
}

/// The reverse of byte order.
pub struct Backward;

impl Direction for Backward {
    const IS_BACKWARD: bool = true;
}

/// Something to do later, with the first `key_len` bytes of the key and the automaton's `state`
/// after those: take the edge at `position` or, if that is [`GIVE_KEY`], give those bytes as a key.
#[derive(Clone)]
struct Task<T> {
    position: u32,
    key_len: u32,
    state: T,
}

/// No edge lies at this position, so it can mark the other kind of task.
const GIVE_KEY: Position = LEAF;

/// A walk with an automaton whose states are of type `T`.
///
/// `key_buffer` and `tasks` are longer than what they hold: only their first `key_len` and
/// `task_count` items are valid. A step can so store an item first and then decide whether it
/// counts, which spares a branch that no processor could predict.
pub struct Walk<T, D = Forward> {
    key_buffer: Vec<u8>,
    key_len: usize,
    /// In a forward walk over all keys, the number of bytes that the key shares with the one before.
    pub(crate) shared_len: usize,
    /// Whether to give, in place of keys, the shortest starts of keys that the automaton accepts.
    stops_early: bool,
    tasks: Vec<Task<T>>,
    task_count: usize,
    /// The work that is still allowed. Each way down, whether it ends at a key or at an edge that
    /// the automaton refuses, costs its length. A sound trie needs at most twice the bytes of its keys.
    budget: u64,
    /// The edges that a listing of keys has lately decoded, by the low bits of their positions.
    memo: Vec<DecodedEdge>,
    direction: PhantomData<D>,
}

/// All that a listing needs to know about an edge that has no run.
#[derive(Clone, Copy, Default)]
struct DecodedEdge {
    position: u32,
    target: u32,
    unit: u32,
    unit_len: u8,
    is_final: bool,
    has_sibling: bool,
}

impl DecodedEdge {
    #[inline(always)]
    fn at<S: Source>(trie: &Trie<'_, S>, position: Position) -> Option<Self> {
        let edge = trie.edge(position)?;
        trie.prefetch_links(edge);
        let symbol = trie.symbol(edge);
        let (unit, unit_len) = trie.unit(symbol);
        Some(Self {
            position: position.0 as u32,
            target: trie.target(edge, symbol).0 as u32,
            unit: unit.0,
            unit_len: unit_len as u8,
            is_final: trie.is_final(position),
            has_sibling: !trie.is_last(position),
        })
    }
}

/// Most steps of a long listing take the same few edges, which spell the common endings. A listing
/// starts to remember edges once it has given this many bytes, so that a short one allocates little.
const MEMO_AFTER: u64 = 1 << 9;
const MEMO_LEN: usize = 1 << 12;

/// Makes `buffer` long enough to have `index`, unless that is over `max_index`.
#[cold]
fn grow<T: Clone>(buffer: &mut Vec<T>, index: usize, max_index: usize, filler: T) -> Option<()> {
    let len = (index <= max_index).then(|| (2 * index).max(32).min(max_index) + 1)?;
    // This takes half the code that `resize` does.
    buffer.reserve(len - buffer.len());
    while buffer.len() < len {
        buffer.push(filler.clone());
    }
    Some(())
}

impl<T: Clone, D: Direction> Walk<T, D> {
    fn empty(trie: &Trie<'_, impl Source>) -> Self {
        Self {
            key_buffer: Vec::new(),
            key_len: 0,
            shared_len: 0,
            stops_early: false,
            tasks: Vec::new(),
            task_count: 0,
            budget: trie.layout.text_len.saturating_add(1).saturating_mul(2),
            memo: Vec::new(),
            direction: PhantomData,
        }
    }

    /// A walk over all keys, with an automaton that starts in `state`.
    pub(crate) fn new(trie: &Trie<'_, impl Source>, state: &T) -> Self {
        let mut walk = Self::empty(trie);
        walk.push_node(trie, trie.root(), trie.layout.has_empty_key, state);
        walk
    }

    /// A walk over the starts of keys. It gives each start that ends with an edge and that
    /// `automaton` accepts, and leaves out all that go on from there.
    pub(crate) fn of_starts(
        trie: &Trie<'_, impl Source>,
        automaton: &impl Automaton<State = T>,
    ) -> Self {
        let mut walk = Self { stops_early: true, ..Self::empty(trie) };
        let state = automaton.start();
        let is_match = automaton.is_match(&state);
        walk.push_node(trie, if is_match { LEAF } else { trie.root() }, is_match, &state);
        walk
    }

    /// The key last given.
    #[inline(always)]
    pub(crate) fn key(&self) -> &[u8] {
        self.key_buffer.get(..self.key_len).unwrap_or_default()
    }

    /// Pushes a task for the present key if it is `wanted`. Gives nothing if the stack is deeper
    /// than a sound trie can make it.
    #[cfg_attr(favour_speed, inline(always))]
    fn push_task(
        &mut self,
        trie: &Trie<'_, impl Source>,
        wanted: bool,
        position: Position,
        state: &T,
    ) -> Option<()> {
        let key_len = self.key_len as u32;
        let task = Task { position: position.0 as u32, key_len, state: state.clone() };
        let top = self.task_count;
        match self.tasks.get_mut(top) {
            Some(slot) => *slot = task,
            // A path has each edge once at most, and leaves two tasks for each.
            None => grow(&mut self.tasks, top, 2 * trie.layout.edges(), task)?,
        }
        self.task_count = top + usize::from(wanted);
        Some(())
    }

    /// Pops a task and cuts the key back to its length. Gives nothing if the walk is over.
    #[inline(always)]
    fn pop_task(&mut self) -> Option<(Position, T)> {
        self.task_count = self.task_count.checked_sub(1)?;
        let Task { position, key_len, state } = self.tasks.get(self.task_count)?.clone();
        self.key_len = key_len as usize;
        self.shared_len = self.key_len;
        Some((Position(position as usize), state))
    }

    /// Charges the budget for one way down. Gives nothing if it is spent.
    #[inline(always)]
    fn charge(&mut self) -> Option<()> {
        self.budget = self.budget.checked_sub(self.key_len as u64 + 1)?;
        Some(())
    }

    /// The edge of `node` that the walk comes to first.
    #[inline(always)]
    fn first_edge(trie: &Trie<'_, impl Source>, node: Position) -> Position {
        if D::IS_BACKWARD { trie.last_edge(node) } else { node }
    }

    /// Pushes the tasks for the edges of `node` and, if `is_key`, for the key that leads to it.
    fn push_node(&mut self, trie: &Trie<'_, impl Source>, node: Position, is_key: bool, state: &T) {
        self.push_task(trie, D::IS_BACKWARD && is_key, GIVE_KEY, state);
        self.push_task(trie, node != LEAF, Self::first_edge(trie, node), state);
        self.push_task(trie, !D::IS_BACKWARD && is_key, GIVE_KEY, state);
    }

    /// Whether the walk comes to another edge of the same node after `position`, and to which.
    #[inline(always)]
    fn sibling(trie: &Trie<'_, impl Source>, position: Position) -> (bool, Position) {
        match D::IS_BACKWARD {
            true => (!trie.is_last(position.previous()), position.previous()),
            false => (!trie.is_last(position), position.next()),
        }
    }

    /// Writes all eight of `bytes` into the key from byte `at`. Gives nothing if the key would be
    /// longer than the header allows.
    #[inline(always)]
    fn write(&mut self, trie: &Trie<'_, impl Source>, at: usize, bytes: u64) -> Option<()> {
        if let Some(room) = self.key_buffer.get_mut(at..at + 8) {
            room.copy_from_slice(&bytes.to_le_bytes());
        } else {
            grow(&mut self.key_buffer, at + 7, trie.layout.max_key_len + 6, 0)?;
            *self.key_buffer.get_mut(at..)?.first_chunk_mut()? = bytes.to_le_bytes();
        }
        Some(())
    }

    /// Writes the label of `edge` into the key from byte `start`, and moves `state` on by it. Gives
    /// the new state and where the label ends, unless `automaton` refuses the label.
    #[inline(always)]
    fn take_edge<S: Source>(
        &mut self,
        trie: &Trie<'_, S>,
        (edge, symbol): (Edge<S>, Symbol),
        automaton: &impl Automaton<State = T>,
        state: &T,
        start: usize,
    ) -> Option<(T, usize)> {
        // Most edges are refused at their first byte, so that comes before any copying.
        let mut state = automaton.step(state, trie.unit(symbol).0.byte(0))?;
        let mut end = start;
        trie.spell(
            edge,
            symbol,
            #[inline(always)]
            |bytes, len| {
                let already_seen = usize::from(end == start);
                for &byte in bytes.to_le_bytes().iter().take(len).skip(already_seen) {
                    state = automaton.step(&state, byte)?;
                }
                self.write(trie, end, bytes)?;
                end += len;
                Some(())
            },
        )?;
        Some((state, end))
    }

    /// Moves to the next key that `automaton` accepts, and gives its state there.
    #[inline(always)]
    pub(crate) fn next<S: Source>(
        &mut self,
        trie: &Trie<'_, S>,
        automaton: &impl Automaton<State = T>,
    ) -> Option<T> {
        loop {
            self.charge()?;
            let (mut position, mut state) = self.pop_task()?;
            if position == GIVE_KEY && automaton.is_match(&state) {
                return Some(state);
            }
            // A local copy of the key's length can stay in a register.
            let mut key_len = self.key_len;
            while let Some(edge) = trie.edge(position) {
                trie.prefetch_links(edge);
                let (has_sibling, sibling) = Self::sibling(trie, position);
                let symbol = trie.symbol(edge);
                let taken = self.take_edge(trie, (edge, symbol), automaton, &state, key_len);
                let Some((next_state, end)) = taken else {
                    if !has_sibling {
                        break;
                    }
                    self.charge()?;
                    position = sibling;
                    continue;
                };
                self.push_task(trie, has_sibling, sibling, &state)?;
                state = next_state;
                key_len = end;
                self.key_len = end;
                let is_key = trie.is_final(position);
                let node = trie.target(edge, symbol);
                position = Self::first_edge(trie, node);
                if D::IS_BACKWARD {
                    self.push_task(trie, is_key, GIVE_KEY, &state)?;
                } else if (is_key || self.stops_early) && automaton.is_match(&state) {
                    self.push_task(trie, node != LEAF && !self.stops_early, node, &state)?;
                    return Some(state);
                }
            }
        }
    }
}

impl Walk<()> {
    /// [`next`](Self::next) with no automaton, which lets it decode each edge whole and remember it.
    #[inline(always)]
    pub(crate) fn next_key<S: Source>(&mut self, trie: &Trie<'_, S>) -> Option<()> {
        if trie.shape.has_runs {
            return self.next(trie, &Everything);
        }
        self.charge()?;
        let bytes_given = trie.layout.text_len.saturating_mul(2).saturating_sub(self.budget);
        if self.memo.is_empty() && bytes_given > MEMO_AFTER {
            self.memo = alloc::vec![DecodedEdge::default(); MEMO_LEN.min(trie.layout.edges())];
        }
        let (mut position, ()) = self.pop_task()?;
        // If the links form a cycle, this ends when `write` finds the key too long.
        while position != GIVE_KEY {
            let edge = match self.memo.get_mut(position.0 % MEMO_LEN) {
                Some(known) if known.position as usize == position.0 => *known,
                Some(slot) => {
                    *slot = DecodedEdge::at(trie, position)?;
                    *slot
                }
                None => DecodedEdge::at(trie, position)?,
            };
            self.write(trie, self.key_len, edge.unit.into())?;
            self.push_task(trie, edge.has_sibling, position.next(), &())?;
            self.key_len += usize::from(edge.unit_len);
            position = Position(edge.target as usize);
            if edge.is_final {
                return self.push_task(trie, position != LEAF, position, &());
            }
        }
        Some(())
    }
}

impl<D: Direction> Walk<(), D> {
    /// A walk over the keys from `bound` on or, going backward, over those below it. It follows the
    /// bound down the trie, and at each node pushes a task for the edges on the wanted side.
    pub(crate) fn from_bound(trie: &Trie<'_, impl Source>, bound: &[u8]) -> Self {
        if bound.is_empty() {
            return if D::IS_BACKWARD { Self::empty(trie) } else { Self::new(trie, &()) };
        }
        let mut walk = Self::empty(trie);
        let mut node = trie.root();
        let mut is_key = trie.layout.has_empty_key;
        loop {
            let placed = trie.place(node, bound, walk.key_len);
            if D::IS_BACKWARD {
                // The key so far is below the bound. If no edge reaches the bound, all of them are.
                walk.push_node(trie, if placed.is_some() { LEAF } else { node }, is_key, &());
            }
            let Some((edge, side)) = placed else { break };
            let (wanted, position) = match (&side, D::IS_BACKWARD) {
                (Side::Below, true) | (Side::NotBelow, false) => (true, edge.position),
                _ => Self::sibling(trie, edge.position),
            };
            walk.push_task(trie, wanted, position, &());
            let Side::Around(end) = side else { break };
            node = trie.target(edge, trie.symbol(edge));
            is_key = trie.is_final(edge.position);
            walk.key_len = end;
        }
        walk.key_buffer = bound.get(..walk.key_len).unwrap_or_default().to_vec();
        walk.budget = walk.budget.saturating_add(walk.key_len as u64);
        walk
    }
}
