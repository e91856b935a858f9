//! Scoring up to 64 words at once. Each level is searched for all of them before the next, so that
//! none waits for the memory of another.
//!
//! The words need not be independent. The context of a word in level 3 is the node that the word
//! before it has just found in level 2, so the words of one text make a batch too.
#![allow(clippy::indexing_slicing, reason = "lanes are below `BATCH`")]

use super::layout::Model;
use super::scores::WordScore;
use super::state::ModelState;
use super::tally::{Context, Tally, with_tally};
use crate::grams::descent::Descent;
use crate::trie::batch::{BATCH, Lanes};
use crate::tuning::{Cpu, FAVOURS_SPEED};

/// Where the words of a batch get their contexts from.
enum Histories<'a> {
    /// Each word has a state of its own.
    Apart(&'a mut [ModelState]),
    /// The first word comes after `state`, and each other after the one before. A word in one of the
    /// lanes of `restarts` has no history.
    InTurn { state: &'a mut ModelState, restarts: Lanes },
}

impl Histories<'_> {
    /// Takes the `nodes` at `depth` that end with the words of the lanes in `found`, and keeps them
    /// for the new states. Puts each lane's context at that depth in their place, and gives the
    /// lanes that have one.
    #[inline(always)]
    fn exchange(
        &mut self,
        depth: usize,
        nodes: &mut [usize; BATCH],
        found: Lanes,
        len: usize,
    ) -> Lanes {
        let node_of = |nodes: &[usize; BATCH], lane: usize| found.has(lane).then_some(nodes[lane]);
        match self {
            Self::Apart(states) => {
                let mut with_context = Lanes::default();
                for (lane, state) in states.iter_mut().enumerate().take(BATCH) {
                    let context = state.replace(depth, node_of(nodes, lane));
                    nodes[lane] = context.unwrap_or(0);
                    with_context.add_if(context.is_some(), lane);
                }
                with_context
            }
            Self::InTurn { state, restarts } => {
                let first = state.replace(depth, node_of(nodes, len - 1));
                nodes.copy_within(..BATCH - 1, 1);
                nodes[0] = first.unwrap_or(0);
                let shifted = found.0 << 1 | u64::from(first.is_some());
                Lanes(shifted & !restarts.0 & Lanes::first(len).0)
            }
        }
    }

    #[inline(always)]
    fn states(&mut self) -> &mut [ModelState] {
        match self {
            Self::Apart(states) => states,
            Self::InTurn { state, .. } => core::slice::from_mut(state),
        }
    }
}

impl Model {
    /// Scores each of `words` after its own state, which it then replaces.
    #[inline]
    pub fn score_apart(
        &self,
        blob: &[u8],
        states: &mut [ModelState],
        words: &[u32],
        scores: &mut [WordScore],
    ) {
        let len = states.len().min(words.len()).min(scores.len());
        if !FAVOURS_SPEED {
            for at in 0..len {
                (scores[at], states[at]) = self.score(blob, &states[at], words[at]);
            }
            return;
        }
        for start in (0..len).step_by(BATCH) {
            let part = start..len.min(start + BATCH);
            let histories = Histories::Apart(&mut states[part.clone()]);
            self.score_batch(blob, histories, &words[part.clone()], &mut scores[part]);
        }
    }

    /// Scores `words` in turn. Those at the indices in `restarts`, which rise, have no history.
    #[inline]
    pub fn score_in_turn(
        &self,
        blob: &[u8],
        state: &mut ModelState,
        words: &[u32],
        mut restarts: &[usize],
        scores: &mut [WordScore],
    ) {
        let len = words.len().min(scores.len());
        for start in (0..len).step_by(BATCH) {
            let part = start..len.min(start + BATCH);
            let mut lanes = Lanes::default();
            while let Some((at, later)) = restarts.split_first().filter(|(at, _)| part.contains(at))
            {
                lanes.add_if(true, at - start);
                restarts = later;
            }
            if FAVOURS_SPEED {
                let histories = Histories::InTurn { state, restarts: lanes };
                self.score_batch(blob, histories, &words[part.clone()], &mut scores[part]);
                continue;
            }
            for at in part {
                let before = if lanes.has(at - start) { ModelState::default() } else { *state };
                (scores[at], *state) = self.score(blob, &before, words[at]);
            }
        }
    }

    /// Scores from 1 to [`BATCH`] words.
    #[inline]
    fn score_batch(
        &self,
        blob: &[u8],
        histories: Histories<'_>,
        words: &[u32],
        scores: &mut [WordScore],
    ) {
        with_tally!(self, T => Cpu::run(
            self.words.spellings.portable,
            #[inline(always)]
            |cpu| self.descend::<T>(blob, cpu, histories, words, scores),
        ));
    }

    #[inline(always)]
    fn descend<T: Tally>(
        &self,
        blob: &[u8],
        cpu: Cpu,
        mut histories: Histories<'_>,
        words: &[u32],
        scores: &mut [WordScore],
    ) {
        let mut descent = Descent::NONE;
        let mut tallies = [T::BLANK; BATCH];
        let mut children = [const { 0..0 }; BATCH];
        let mut matched = [1; BATCH];
        // The lanes that have found a node in the present level, and those that may in the next.
        let mut found = Lanes::first(words.len());
        let mut hopeful = found;
        for lane in found {
            let word = self.known(words[lane]);
            (descent.nodes[lane], descent.sought[lane]) = (word as usize, word as usize);
            tallies[lane] = T::of_word(self, blob, word);
        }
        for depth in 0..self.words.order - 1 {
            let longer = self.level(depth + 1);
            let with_context = histories.exchange(depth, &mut descent.nodes, found, words.len());
            let contexts = descent.nodes;
            let searching = Lanes(with_context.0 & hopeful.0);
            let mut packed = Lanes::default();
            for lane in with_context {
                packed.add_if(!self.common.has(depth, contexts[lane]), lane);
            }
            for lane in packed {
                self.prefetch_context(blob, depth, contexts[lane]);
            }
            for lane in if T::INTERPOLATES { with_context } else { searching } {
                children[lane] = self.children(blob, cpu, depth, contexts[lane]);
                longer.words.prefetch(blob, children[lane].start);
            }
            found = descent.search(
                blob,
                longer,
                &children,
                searching,
                #[inline(always)]
                |nodes, label| self.halve(blob, depth + 1, nodes, label),
            );
            for lane in found {
                longer.counts.prefetch(blob, descent.nodes[lane]);
            }
            if depth == 0 {
                descent.sought = descent.ranks;
            }
            if depth == 0 || T::INTERPOLATES {
                hopeful = found;
            }
            let mut listed = found;
            let mut backing_off = with_context;
            if !T::INTERPOLATES {
                listed = Lanes::default();
                for lane in found {
                    listed.add_if(longer.is_present(blob, descent.nodes[lane]), lane);
                }
                backing_off.0 &= !listed.0;
            }
            for lane in backing_off {
                let context =
                    Context { depth, node: contexts[lane], followers: children[lane].len() };
                tallies[lane].back_off(self, blob, context);
            }
            for lane in listed {
                tallies[lane].add(
                    self,
                    depth + 1,
                    self.value(blob, depth + 1, descent.nodes[lane]),
                );
                matched[lane] = depth + 2;
            }
        }
        for (lane, (score, &word)) in scores.iter_mut().zip(words).enumerate().take(BATCH) {
            *score = self.word_score(tallies[lane], matched[lane], self.known(word));
        }
        // The states that remain are those after the last words.
        for (state, &word) in histories.states().iter_mut().rev().zip(words.iter().rev()) {
            self.shorten(blob, cpu, state, self.known(word));
        }
    }
}
