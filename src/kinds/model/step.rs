//! Scoring one word.
//!
//! A state has the node of each suffix of the history, and the word is sought among the children of
//! each. The first search is by the word's id, and gives its rank among the followers of the word
//! before. The others are by that rank, and do not wait for one another.

use super::layout::Model;
use super::scores::WordScore;
use super::state::{MAX_CONTEXT, ModelState};
use super::tally::{Context, Tally, with_tally};
use crate::format::model::code_of;
use crate::tuning::Cpu;

impl Model {
    /// The score of `word` after `state`, and the state after it.
    #[inline]
    pub fn score(&self, blob: &[u8], state: &ModelState, word: u32) -> (WordScore, ModelState) {
        with_tally!(self, T => Cpu::run(
            self.words.spellings.portable,
            #[inline(always)]
            |cpu| self.step::<T>(blob, cpu, state, self.known(word)),
        ))
    }

    #[inline(always)]
    fn step<T: Tally>(
        &self,
        blob: &[u8],
        cpu: Cpu,
        state: &ModelState,
        word: u32,
    ) -> (WordScore, ModelState) {
        // The searches are full of branches that no processor can guess, and nothing after those is
        // fetched ahead. So all that they will need is asked for first.
        if !self.common.has(0, word as usize) {
            self.level(0).counts.prefetch(blob, word as usize);
            // This is for the next word, whose context this one is.
            self.prefetch_context(blob, 0, word as usize);
        }
        let mut ranges = [(0, 0); MAX_CONTEXT];
        let ranges = ranges.get_mut(..state.len as usize).unwrap_or_default();
        for (depth, range) in ranges.iter_mut().enumerate() {
            let Some(node) = state.node(depth) else { continue };
            let children = self.children(blob, cpu, depth, node);
            self.level(depth + 1).words.prefetch(blob, children.start);
            *range = (children.start as u32, children.end as u32);
        }

        let mut tally = if T::INTERPOLATES { T::of_word(self, blob, word) } else { T::BLANK };
        // The length and the node of the longest n-gram so far that ends with the word.
        let (mut matched, mut longest) = (1, word as usize);
        let mut next = ModelState::default();
        next.push(0, word as usize);
        // What the word is stored as in the next level, if it can be there at all.
        let mut label = Some(word as usize);
        for (depth, &(start, end)) in ranges.iter().enumerate() {
            let Some(node) = state.node(depth) else { continue };
            let children = start as usize..end as usize;
            if T::INTERPOLATES {
                tally.back_off(self, blob, Context { depth, node, followers: children.len() });
            }
            let Some(sought) = label else { continue };
            let child = self.find(blob, depth + 1, children.clone(), sought);
            if depth == 0 || (T::INTERPOLATES && child.is_none()) {
                label = child.map(|child| child.wrapping_sub(children.start));
            }
            let Some(child) = child else { continue };
            if T::INTERPOLATES {
                tally.add(self, depth + 1, self.value(blob, depth + 1, child));
            }
            if T::INTERPOLATES || self.level(depth + 1).is_present(blob, child) {
                (matched, longest) = (depth + 2, child);
            }
            if depth + 2 < self.words.order {
                next.push(depth + 1, child);
            }
        }
        // Without interpolation, only the longest n-gram and the contexts beyond it are read.
        if !T::INTERPOLATES {
            tally.add(self, matched - 1, self.value(blob, matched - 1, longest));
            for (depth, &(start, end)) in ranges.iter().enumerate().skip(matched - 1) {
                let Some(node) = state.node(depth) else { continue };
                tally.back_off(self, blob, Context { depth, node, followers: (start..end).len() });
            }
        }
        self.shorten(blob, cpu, &mut next, word);
        (self.word_score(tally, matched, word), next)
    }

    #[inline(always)]
    pub fn word_score(&self, tally: impl Tally, matched: usize, word: u32) -> WordScore {
        WordScore { log10: tally.log10(), matched: matched as u8, is_unknown: word == self.unknown }
    }

    /// Has `state`, which `word` has just ended, forget the words that no longer affect any score.
    #[inline(always)]
    pub fn shorten(&self, blob: &[u8], cpu: Cpu, state: &mut ModelState, word: u32) {
        if !self.has_dead_ends && word != self.end && word != self.unknown {
            return;
        }
        while let Some(depth) = (state.len as usize).checked_sub(1) {
            if let Some(node) = state.node(depth) {
                if depth + 1 < self.words.order
                    && (!self.children(blob, cpu, depth, node).is_empty()
                        || !self.is_trained
                            && self.context(blob, depth, node) != code_of(0.0).into())
                {
                    return;
                }
            }
            state.pop();
        }
    }
}
