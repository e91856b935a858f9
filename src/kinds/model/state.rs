//! What a model remembers of the words so far.

use crate::format::constants::MAX_ORDER;
use core::fmt;
use core::hash::{Hash, Hasher};

/// The most words that a state remembers.
pub(super) const MAX_CONTEXT: usize = MAX_ORDER - 1;

/// What a [`LanguageModel`](crate::LanguageModel) remembers of the words so far, in 64 bytes.
///
/// It forgets each word as soon as no n-gram can use it. After two histories with equal states every
/// continuation scores the same, so a decoder may merge them. A state means nothing to another model.
/// The default is the state with no history, not even the start of a sentence.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ModelState {
    pub(super) len: u32,
    /// For the last word, the last two words and so on: one more than the index of their node, or 0
    /// if they have none. All from `len` on are 0.
    slots: [u32; MAX_CONTEXT],
}

impl ModelState {
    /// The node of the last `depth + 1` words.
    #[inline(always)]
    pub(super) fn node(&self, depth: usize) -> Option<usize> {
        Some(self.slots.get(depth)?.checked_sub(1)? as usize)
    }

    /// Sets the node of the last `depth + 1` words, which are then the most that it remembers.
    #[inline(always)]
    pub(super) fn push(&mut self, depth: usize, node: usize) {
        if let Some(slot) = self.slots.get_mut(depth) {
            *slot = (node as u32).wrapping_add(1);
            self.len = depth as u32 + 1;
        }
    }

    /// Swaps the node of the last `depth + 1` words for `node`. Once that is done for each depth from
    /// 0 up, this is the state after one more word.
    #[inline(always)]
    pub(super) fn replace(&mut self, depth: usize, node: Option<usize>) -> Option<usize> {
        let old = self.node(depth);
        *self.slots.get_mut(depth)? = node.map_or(0, |node| (node as u32).wrapping_add(1));
        self.len = if node.is_some() { depth as u32 + 1 } else { self.len };
        old
    }

    /// Forgets the earliest word.
    #[inline(always)]
    pub(super) fn pop(&mut self) {
        self.len = self.len.saturating_sub(1);
        self.slots.get_mut(self.len as usize).into_iter().for_each(|slot| *slot = 0);
    }

    /// The state as plain numbers, for a binding that lets its caller hold them.
    #[doc(hidden)]
    #[inline]
    pub fn to_numbers(self) -> [u32; MAX_ORDER] {
        let mut numbers = [self.len; MAX_ORDER];
        let [_, slots @ ..] = &mut numbers;
        *slots = self.slots;
        numbers
    }

    /// The reverse of `to_numbers`. Any numbers give a state that is safe to use.
    #[doc(hidden)]
    #[inline]
    pub fn from_numbers([len, slots @ ..]: [u32; MAX_ORDER]) -> Self {
        Self { len: len.min(MAX_CONTEXT as u32), slots }
    }
}

impl Hash for ModelState {
    /// The longest node decides all the others, so it is enough.
    #[inline]
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let longest = self.node((self.len as usize).wrapping_sub(1)).unwrap_or(0);
        hasher.write_u64(u64::from(self.len) << 32 | longest as u64);
    }
}

impl fmt::Debug for ModelState {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ModelState").field(&self.slots.get(..self.len as usize)).finish()
    }
}
