//! One step down the levels for many nodes at once. Each part of the step is taken for all the
//! lanes of a batch before the next, so that no lane waits for the memory of another.
#![allow(clippy::indexing_slicing, reason = "lanes are below `BATCH`")]

use super::levels::{Level, within_reach};
use crate::bits::search::Candidates;
use crate::trie::batch::{BATCH, Lanes};
#[cfg(feature = "alloc")]
use crate::tuning::Cpu;
use core::ops::Range;

/// A node for each lane, and the child that it is to move to.
pub(crate) struct Descent {
    pub nodes: [usize; BATCH],
    /// The label of the child: a word's id or, in a ranked level, its rank.
    pub sought: [usize; BATCH],
    /// After a step, the node's rank among its siblings.
    pub ranks: [usize; BATCH],
}

impl Descent {
    pub const NONE: Self = Self { nodes: [0; BATCH], sought: [0; BATCH], ranks: [0; BATCH] };

    /// Moves `lanes` from `level` to `next`, and gives those that found their child.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn step(
        &mut self,
        blob: &[u8],
        cpu: Cpu,
        [level, next]: [&Level; 2],
        lanes: Lanes,
    ) -> Lanes {
        let mut children = [const { 0..0 }; BATCH];
        for lane in lanes {
            children[lane] = level.children(blob, cpu, self.nodes[lane]);
            next.words.prefetch(blob, children[lane].start);
        }
        self.search(
            blob,
            next,
            &children,
            lanes,
            #[inline(always)]
            |range, label| next.words.halve(blob, range, label),
        )
    }

    /// The second half of a step: moves `lanes` to one of their `children` in `next`, whose words must
    /// have no palette. `halve` does what [`Ints::halve`](crate::bits::ints::Ints::halve) does.
    #[inline(always)]
    pub fn search(
        &mut self,
        blob: &[u8],
        next: &Level,
        children: &[Range<usize>; BATCH],
        lanes: Lanes,
        halve: impl Fn(Range<usize>, u64) -> Range<usize>,
    ) -> Lanes {
        let mut ranges = [const { 0..0 }; BATCH];
        let mut long = Lanes::default();
        for lane in lanes {
            ranges[lane] = within_reach(children[lane].clone(), self.sought[lane]);
            long.add_if(next.words.can_halve(&ranges[lane]), lane);
        }
        let halved = long;
        while long.0 != 0 {
            for lane in core::mem::take(&mut long) {
                ranges[lane] = halve(ranges[lane].clone(), self.sought[lane] as u64);
                long.add_if(next.words.can_halve(&ranges[lane]), lane);
            }
        }
        for lane in halved {
            next.words.prefetch(blob, ranges[lane].start);
        }
        let mut candidates = [Candidates::default(); BATCH];
        for lane in lanes {
            candidates[lane] =
                next.words.locate(blob, ranges[lane].clone(), self.sought[lane] as u64);
        }
        let mut found = Lanes::default();
        for lane in lanes {
            let child = candidates[lane].find(&next.words, blob);
            self.nodes[lane] = child.unwrap_or(0);
            self.ranks[lane] = self.nodes[lane].wrapping_sub(children[lane].start);
            found.add_if(child.is_some(), lane);
        }
        found
    }
}
