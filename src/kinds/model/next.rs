//! The most probable next words, by the threshold algorithm (Fagin, Lotem and Naor, 2003).
//!
//! Each suffix of the history, down to the empty one, offers its followers by falling value. A word
//! that is offered is scored in full. No word that is still to come can beat the score that the next
//! value of every list would make, so the search ends once it has enough words that reach that.

use super::layout::Model;
use super::reader::LanguageModel;
use super::state::ModelState;
use super::tally::{Context, Tally, with_tally};
use crate::bytes::container::{Container, Raw};
use crate::format::model::{NODES_PER_PEAK, code_of, weight_of};
use crate::kinds::key::KeyType;
use crate::queries::compiled::Queries;
use crate::tuning::Cpu;
use alloc::collections::{BTreeSet, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::ops::Range;

/// If no more words than this have the prefix, they are listed outright. More are sifted from the
/// peaks, which is quicker when many pass.
const FEW_WORDS: usize = 2048;

/// A node, or the nodes under a peak, that a list has yet to offer.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    value: u64,
    is_node: bool,
    /// The index of the node or of the peak. Lower ones have the commoner words.
    index: Reverse<usize>,
}

/// The followers of one context.
struct List {
    /// None for the empty context.
    context: Option<Context>,
    /// The index of the followers' level, and their nodes there.
    depth: usize,
    nodes: Range<usize>,
    waiting: BinaryHeap<Waiting>,
}

struct Search<'a> {
    model: &'a Model,
    blob: &'a [u8],
    /// The positions, in byte order, of the words that have the prefix.
    positions: Range<usize>,
    /// The node in the second level of the first follower of the last word.
    first_pair: usize,
}

impl Search<'_> {
    /// The id of the last word of `node`.
    #[inline]
    fn word(&self, depth: usize, node: usize) -> u32 {
        let label = |depth, node| self.model.level(depth).words.get(self.blob, node) as usize;
        (match depth {
            0 => node,
            1 => label(1, node),
            _ => label(1, self.first_pair.wrapping_add(label(depth, node))),
        }) as u32
    }

    #[inline]
    fn position(&self, word: u32) -> usize {
        self.model.words.positions.get(self.blob, word as usize) as usize
    }

    /// Adds those of `nodes` to `list` whose words have the prefix.
    fn add_nodes(&self, list: &mut List, nodes: impl Iterator<Item = usize>) {
        let takes_all = self.positions.len() == self.model.words.spellings.len;
        let depth = list.depth;
        let has_prefix = |&node: &usize| {
            takes_all || self.positions.contains(&self.position(self.word(depth, node)))
        };
        list.waiting.extend(nodes.filter(has_prefix).map(|node| Waiting {
            value: self.model.value(self.blob, depth, node),
            is_node: true,
            index: Reverse(node),
        }));
    }

    #[inline]
    fn list(&self, context: Option<Context>, nodes: Range<usize>) -> List {
        let depth = context.map_or(0, |context| context.depth + 1);
        let mut list = List { context, depth, nodes: nodes.clone(), waiting: BinaryHeap::new() };
        if depth == 0 && self.positions.len() <= FEW_WORDS {
            let id = |position| self.model.words.ids.get(self.blob, position) as usize;
            self.add_nodes(&mut list, self.positions.clone().map(id));
        } else if nodes.len() <= NODES_PER_PEAK {
            self.add_nodes(&mut list, nodes);
        } else if let Ok(container) = Container::open(Raw::bytes(self.blob)) {
            if let Ok(peaks) = self.model.peaks(&container, depth) {
                let indices = nodes.start / NODES_PER_PEAK..nodes.end.div_ceil(NODES_PER_PEAK);
                list.waiting = BinaryHeap::from_iter(indices.map(|index| Waiting {
                    value: peaks.get(self.blob, index),
                    is_node: false,
                    index: Reverse(index),
                }));
            }
        }
        list
    }

    /// Takes the next word of `list`, unless it has to look under a peak first.
    #[inline]
    fn advance(&self, list: &mut List) -> Option<u32> {
        let Waiting { is_node, index: Reverse(index), .. } = list.waiting.pop()?;
        if is_node {
            return Some(self.word(list.depth, index));
        }
        let first = index * NODES_PER_PEAK;
        let nodes = first.max(list.nodes.start)..(first + NODES_PER_PEAK).min(list.nodes.end);
        self.add_nodes(list, nodes);
        None
    }

    /// The highest score that a word can have if no list has offered it yet. Once the list of the
    /// empty context has run out, there is no such word.
    fn threshold<T: Tally>(&self, lists: &[List]) -> Option<f32> {
        let mut tally = T::first_ceiling(self.model, lists.first()?.waiting.peek()?.value);
        for list in lists {
            let Some(context) = list.context else { continue };
            tally.back_off(self.model, self.blob, context);
            if let Some(next) = list.waiting.peek() {
                tally = tally.ceiling(self.model, list.depth, next.value);
            }
        }
        Some(tally.log10())
    }

    /// The `k` best words after `state`, best first: the code of each one's score, and its position.
    #[inline]
    fn run(mut self, state: &ModelState, k: usize) -> Vec<(Reverse<u32>, usize)> {
        let Self { model, blob, .. } = self;
        let mut lists = alloc::vec![self.list(None, 0..model.level(0).len)];
        for depth in 0..state.len as usize {
            let Some(node) = state.node(depth) else { continue };
            let children = model.level(depth).children(blob, Cpu::PORTABLE, node);
            if depth == 0 {
                self.first_pair = children.start;
            }
            let context = Context { depth, node, followers: children.len() };
            lists.push(self.list(Some(context), children));
        }
        let mut seen = BTreeSet::from([model.unknown, model.begin, model.end]);
        // The worst of the best words is on top.
        let mut best = BinaryHeap::<(Reverse<u32>, usize)>::new();
        while let Some(threshold) = with_tally!(model, T => self.threshold::<T>(&lists)) {
            let reaches = |(Reverse(code), _): &(Reverse<u32>, _)| weight_of(*code) >= threshold;
            if best.len() == k && best.peek().is_none_or(reaches) {
                break;
            }
            for list in &mut lists {
                let Some(word) = self.advance(list).filter(|&word| seen.insert(word)) else {
                    continue;
                };
                let score = model.score(blob, state, word).0.log10;
                best.push((Reverse(code_of(score)), self.position(word)));
                if best.len() > k {
                    best.pop();
                }
            }
        }
        best.into_sorted_vec()
    }
}

impl<D: AsRef<[u8]>, K: KeyType + ?Sized> LanguageModel<D, K> {
    /// The `k` most probable words after `state` that start with `prefix`, each with its
    /// [`score`](Self::score), best first. The sentence marks and the unknown word are left out.
    ///
    /// Back-off counts in full, so no word that is passed over has a higher score. Yet only a few
    /// times `k` words are scored, as a rule. Words of equal score come in byte order. It allocates.
    pub fn next_words(
        &self,
        state: &ModelState,
        prefix: impl AsRef<[u8]>,
        k: usize,
    ) -> Vec<(K::Owned, f32)> {
        let (blob, model) = (self.data.as_ref(), &self.model);
        let spellings = &model.words.spellings;
        // The least string that sorts after all those with the prefix. There may be none.
        let mut after = prefix.as_ref().to_vec();
        while after.last() == Some(&u8::MAX) {
            after.pop();
        }
        after.last_mut().into_iter().for_each(|byte| *byte += 1);
        let end = if after.is_empty() { spellings.len } else { blob.rank(spellings, &after) };
        let positions = blob.rank(spellings, prefix.as_ref())..end.min(spellings.len);

        let best = Search { model, blob, positions, first_pair: 0 }.run(state, k).into_iter();
        let spell = |position| K::own(blob.key(spellings, position).unwrap_or_default());
        best.map(|(Reverse(code), position)| (spell(position), weight_of(code))).collect()
    }
}
