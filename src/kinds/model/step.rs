//! Scoring one word.
//!
//! A state has the node of each suffix of the history, and the word is sought among the children of
//! each. The first search is by the word's id, and gives its rank among the followers of the word
//! before. The others are by that rank, and do not wait for one another.

use super::layout::Model;
use super::scores::WordScore;
use super::state::ModelState;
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
        let mut tally = T::of_word(self, blob, word);
        let mut matched = 1;
        let mut next = ModelState::default();
        next.push(0, word as usize);
        // What the word is stored as in the next level, if it can be there at all.
        let mut label = Some(word as usize);
        for depth in 0..state.len as usize {
            let Some(node) = state.node(depth) else { continue };
            let (level, longer) = (self.level(depth), self.level(depth + 1));
            let mut children = 0..0;
            if T::INTERPOLATES || label.is_some() {
                children = level.children(blob, cpu, node);
            }
            let context = Context { depth, node, followers: children.len() };
            if T::INTERPOLATES {
                tally.back_off(self, blob, context);
            }
            let child = match label {
                Some(label) => longer.find(blob, children.clone(), label),
                None => None,
            };
            if depth == 0 || (T::INTERPOLATES && child.is_none()) {
                label = child.map(|child| child.wrapping_sub(children.start));
            }
            match child {
                Some(child) if T::INTERPOLATES || longer.is_present(blob, child) => {
                    tally.add(self, depth + 1, longer.counts.get(blob, child));
                    matched = depth + 2;
                }
                _ if T::INTERPOLATES => {}
                _ => tally.back_off(self, blob, context),
            }
            if let Some(child) = child {
                next.push(depth + 1, child);
            }
        }
        self.shorten(blob, cpu, &mut next);
        (self.word_score(tally, matched, word), next)
    }

    #[inline(always)]
    pub fn word_score(&self, tally: impl Tally, matched: usize, word: u32) -> WordScore {
        WordScore { log10: tally.log10(), matched: matched as u8, is_unknown: word == self.unknown }
    }

    /// Has `state` forget the words that no longer affect any score.
    #[inline(always)]
    pub fn shorten(&self, blob: &[u8], cpu: Cpu, state: &mut ModelState) {
        while state.len as usize >= self.words.order {
            state.pop();
        }
        while let Some(depth) = (state.len as usize).checked_sub(1) {
            if let Some(node) = state.node(depth)
                && (!self.level(depth).children(blob, cpu, node).is_empty()
                    || !self.is_trained && self.context(blob, depth, node) != code_of(0.0).into())
            {
                return;
            }
            state.pop();
        }
    }
}
