//! Queries that give words back, and so allocate them.

use super::reader::Ngrams;
use crate::kinds::key::KeyType;
use crate::queries::compiled::Queries;
use crate::tuning::Cpu;
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

impl<D: AsRef<[u8]>, K: KeyType + ?Sized> Ngrams<D, K> {
    fn position(&self, id: usize) -> usize {
        self.trie.words.positions.get(self.data.as_ref(), id) as usize
    }

    fn word(&self, position: usize) -> Vec<u8> {
        self.data.as_ref().key(&self.trie.words.spellings, position).unwrap_or_default()
    }

    fn counted_followers<C: IntoIterator<Item: AsRef<[u8]>>>(
        &self,
        context: C,
    ) -> impl Iterator<Item = (usize, u64)> + use<'_, C, D, K> {
        let (blob, trie) = (self.data.as_ref(), &self.trie);
        self.node(context).into_iter().flat_map(move |node| trie.counted_children(blob, node))
    }

    /// Each word that follows `context`, with the count of the two together. Words that follow many
    /// contexts come first. Lazy; an empty context gives the single words.
    pub fn followers<'a, C: IntoIterator<Item: AsRef<[u8]>>>(
        &'a self,
        context: C,
    ) -> impl Iterator<Item = (K::Owned, u64)> + use<'a, C, D, K> {
        let children = self.counted_followers(context);
        children.map(|(id, count)| (K::own(self.word(self.position(id))), count))
    }

    /// The `k` [`followers`](Self::followers) of highest count, ties in the order of the words.
    /// It reads the count of every follower, but spells only `k`.
    pub fn top_followers(
        &self,
        context: impl IntoIterator<Item: AsRef<[u8]>>,
        k: usize,
    ) -> Vec<(K::Owned, u64)> {
        let mut best = BinaryHeap::new();
        for (id, count) in self.counted_followers(context) {
            if best.len() < k {
                best.push((Reverse(count), self.position(id)));
            } else if let Some(mut worst) =
                best.peek_mut().filter(|worst| Reverse(count) <= worst.0)
            {
                *worst = (*worst).min((Reverse(count), self.position(id)));
            }
        }
        let sorted = best.into_sorted_vec().into_iter();
        sorted.map(|(Reverse(count), position)| (K::own(self.word(position)), count)).collect()
    }

    /// Every n-gram, as its words and its count. Lazy. Each comes before those that go on from it,
    /// and these come in the order of [`followers`](Self::followers).
    pub fn iter(&self) -> impl Iterator<Item = (Vec<K::Owned>, u64)> {
        self.grams().map(|(words, count)| (words.into_iter().map(K::own).collect(), count))
    }

    fn grams(&self) -> impl Iterator<Item = (Vec<Vec<u8>>, u64)> {
        let (blob, tree) = (self.data.as_ref(), &self.trie.tree);
        let mut path = alloc::vec![tree.children(blob, Cpu::PORTABLE, tree.root())];
        let (mut words, mut budget) = (Vec::new(), tree.capacity());
        core::iter::from_fn(move || {
            loop {
                let Some(node) = tree.next(blob, path.last_mut()?) else {
                    path.pop();
                    continue;
                };
                budget = budget.checked_sub(1)?;
                words.truncate(node.depth - 1);
                words.push(self.word(self.position(node.word)));
                path.push(tree.children(blob, Cpu::PORTABLE, node));
                if let Some(count) = tree.count(blob, node) {
                    return Some((words.clone(), count));
                }
            }
        })
    }
}

/// Two are equal if they hold the same counts, in whichever layout.
impl<D: AsRef<[u8]>, E: AsRef<[u8]>, K: KeyType + ?Sized> PartialEq<Ngrams<E, K>> for Ngrams<D, K> {
    fn eq(&self, other: &Ngrams<E, K>) -> bool {
        self.len() == other.len()
            && self.grams().all(|(words, count)| other.count(words) == Some(count))
    }
}

impl<D: AsRef<[u8]>, K: KeyType + ?Sized> Eq for Ngrams<D, K> {}
