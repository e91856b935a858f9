//! One step down the levels for many nodes at once. Each part of the step is taken for all the
//! lanes of a batch before the next, so that no lane waits for the memory of another.
#![allow(clippy::indexing_slicing, reason = "lanes are below `BATCH`")]

use super::levels::Level;
use crate::bits::search::Candidates;
use crate::trie::batch::{BATCH, Lanes};
use crate::tuning::Cpu;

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

    /// Moves `lanes` from `level` to `next`, and gives those that found their child. The words of
    /// `next` must be ones that [`finds_by_tier`](crate::bits::ints::Ints::finds_by_tier).
    #[inline(always)]
    pub fn step(
        &mut self,
        blob: &[u8],
        cpu: Cpu,
        [level, next]: [&Level; 2],
        lanes: Lanes,
    ) -> Lanes {
        let mut ranges = [const { 0..0 }; BATCH];
        let mut long = Lanes::default();
        for lane in lanes {
            ranges[lane] = level.children(blob, cpu, self.nodes[lane]);
            self.ranks[lane] = ranges[lane].start;
            long.add_if(next.words.can_halve(&ranges[lane]), lane);
            next.words.prefetch(blob, ranges[lane].start);
        }
        while long.0 != 0 {
            for lane in core::mem::take(&mut long) {
                ranges[lane] =
                    next.words.halve(blob, ranges[lane].clone(), self.sought[lane] as u64);
                long.add_if(next.words.can_halve(&ranges[lane]), lane);
            }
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
            self.ranks[lane] = self.nodes[lane].wrapping_sub(self.ranks[lane]);
            found.add_if(child.is_some(), lane);
        }
        found
    }
}
