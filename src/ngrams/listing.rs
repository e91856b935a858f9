//! Queries that give words back, and so allocate them.

use super::Ngrams;
use crate::cpu::Cpu;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

impl<D: AsRef<[u8]>> Ngrams<D> {
    fn position(&self, id: usize) -> usize {
        self.model.positions.get(self.data.as_ref(), id) as usize
    }

    fn word(&self, position: usize) -> Vec<u8> {
        let word = self.model.vocabulary.query(
            self.data.as_ref(),
            #[inline(always)]
            |trie| trie.key(position),
        );
        word.unwrap_or_default()
    }

    /// Each word that follows `context`, with the count of the two together. Words that follow many
    /// contexts come first. Lazy; an empty context gives the single words.
    pub fn followers<'a, C: IntoIterator<Item: AsRef<[u8]>>>(
        &'a self,
        context: C,
    ) -> impl Iterator<Item = (Vec<u8>, u64)> + use<'a, C, D> {
        let children = self.node(context).into_iter().flat_map(|node| self.counted_children(node));
        children.map(|(id, count)| (self.word(self.position(id)), count))
    }

    /// The `k` [`followers`](Self::followers) of highest count, ties in the order of the words.
    /// It reads the count of every follower, but spells only `k`.
    pub fn top_followers(
        &self,
        context: impl IntoIterator<Item: AsRef<[u8]>>,
        k: usize,
    ) -> Vec<(Vec<u8>, u64)> {
        let mut best = BinaryHeap::new();
        for (id, count) in
            self.node(context).into_iter().flat_map(|node| self.counted_children(node))
        {
            if best.len() < k {
                best.push((Reverse(count), self.position(id)));
            } else if let Some(mut worst) =
                best.peek_mut().filter(|worst| Reverse(count) <= worst.0)
            {
                *worst = (*worst).min((Reverse(count), self.position(id)));
            }
        }
        let sorted = best.into_sorted_vec().into_iter();
        sorted.map(|(Reverse(count), position)| (self.word(position), count)).collect()
    }

    /// Every n-gram, as its words and its count. Lazy. Each comes before those that go on from it,
    /// and these come in the order of [`followers`](Self::followers).
    pub fn iter(&self) -> impl Iterator<Item = (Vec<Vec<u8>>, u64)> {
        let (blob, tree) = (self.data.as_ref(), &self.model.tree);
        let mut path = alloc::vec![tree.children(blob, Cpu::PORTABLE, tree.root())];
        let (mut words, mut budget) = (Vec::new(), tree.capacity());
        core::iter::from_fn(move || {
            loop {
                let Some((id, node)) = tree.next(blob, path.last_mut()?) else {
                    path.pop();
                    continue;
                };
                budget = budget.checked_sub(1)?;
                words.truncate(node.depth - 1);
                words.push(self.word(self.position(id)));
                path.push(tree.children(blob, Cpu::PORTABLE, node));
                if let Some(count) = tree.count(blob, node) {
                    return Some((words.clone(), count));
                }
            }
        })
    }
}
