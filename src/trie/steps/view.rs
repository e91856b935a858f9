//! A trie that is ready to be walked.

use crate::bytes::source::Source;
use crate::trie::layout::{Layout, Shape};
use crate::tuning::{Cpu, IS_FIRMWARE};

/// A blob's bytes, the layout of its trie, and the instructions to read them with.
#[derive(Clone, Copy)]
pub(crate) struct Trie<'a, S> {
    pub source: S,
    pub layout: &'a Layout,
    pub cpu: Cpu,
    /// This repeats the layout's shape, so that a copy of a query can have it as a constant.
    pub shape: Shape,
}

impl Layout {
    /// The trie on the portable path, for work that is too rare or too short to be tuned.
    pub(crate) fn trie<S: Source>(&self, source: S) -> Trie<'_, S> {
        Trie { source, layout: self, cpu: Cpu::PORTABLE, shape: self.shape }
    }
}

impl<S: Source> Trie<'_, S> {
    /// The same trie, read with what `cpu` offers.
    #[inline(always)]
    pub fn on(self, cpu: Cpu) -> Self {
        Self { source: self.source.on(cpu), cpu, ..self }
    }

    /// The same trie, for one turn of a loop. In firmware this keeps the compiler from copying the
    /// whole layout to the stack ahead of the loop, where it would take more room than all else.
    #[inline(always)]
    pub fn without_hoisting(&self) -> Self {
        if !IS_FIRMWARE {
            return Self { layout: Cpu::conceal(self.layout), ..*self };
        }
        core::hint::black_box(self.layout).trie(self.source)
    }
}
