//! Many counts at once. Each step is taken for all the n-grams of a batch before the next, so that
//! none waits for the memory of another.
#![allow(
    clippy::indexing_slicing,
    reason = "lanes are below `BATCH`, and depths below `MAX_ORDER`"
)]

use super::reader::Ngrams;
use crate::format::constants::MAX_ORDER;
use crate::grams::descent::Descent;
use crate::grams::levels::Levels;
use crate::grams::recent::{Key, Recent};
use crate::grams::tree::Tree;
use crate::grams::trie::GramTrie;
use crate::grams::word_ids::{ABSENT, WordIds};
use crate::kinds::key::KeyType;
use crate::trie::batch::{BATCH, Lanes};
use crate::tuning::Cpu;
use alloc::vec::Vec;
use core::ops::Range;

/// Up to [`BATCH`] n-grams: their words end to end, and where those of each lie.
#[derive(Default)]
struct Batch<'w> {
    words: Vec<&'w [u8]>,
    grams: Vec<Range<usize>>,
    word_ids: WordIds,
    /// The node of a pair in level 2, and its rank among its siblings.
    recent_pairs: Recent<2, (u32, u32)>,
}

impl Batch<'_> {
    /// Moves each of `lanes` in `pairs` to the node of level 2 that has the word at `depth` and the
    /// one before. Gives those that have one.
    #[inline(always)]
    fn find_pairs(
        &mut self,
        (blob, cpu, all): (&[u8], Cpu, &Levels),
        depth: usize,
        lanes: Lanes,
        pairs: &mut Descent,
    ) -> Lanes {
        let ids = |lane: usize| {
            let at = self.grams[lane].start + depth;
            (self.word_ids.ids[at - 1], self.word_ids.ids[at])
        };
        let mut unknown = Lanes::default();
        for lane in lanes {
            let (before, word) = ids(lane);
            let ((node, rank), is_known) = self.recent_pairs.get(Key::pair(before, word));
            (pairs.nodes[lane], pairs.ranks[lane]) = (node as usize, rank as usize);
            unknown.add_if(!is_known, lane);
        }
        for lane in unknown {
            (pairs.nodes[lane], pairs.sought[lane]) = (ids(lane).0 as usize, ids(lane).1 as usize);
        }
        let found = pairs.step(blob, cpu, [&all.levels[0], &all.levels[1]], unknown);
        for lane in found {
            if let Ok(node) = pairs.nodes[lane].try_into() {
                let (before, word) = ids(lane);
                self.recent_pairs.insert(Key::pair(before, word), (node, pairs.ranks[lane] as u32));
            }
        }
        Lanes(lanes.0 & !unknown.0 | found.0)
    }

    #[inline(always)]
    fn count_in_levels(
        &mut self,
        blob: &[u8],
        cpu: Cpu,
        all: &Levels,
        counts: &mut [Option<u64>; BATCH],
    ) {
        // Each n-gram as far as it has been followed, and the last two words of that.
        let mut prefixes = Descent::NONE;
        let mut pairs = Descent::NONE;
        // The lanes whose words are all known, by their number of words.
        let (mut by_len, mut lanes) = ([Lanes::default(); MAX_ORDER + 2], Lanes::default());
        let has_unknown = self.word_ids.ids.contains(&ABSENT);
        for (lane, gram) in self.grams.iter().enumerate().filter(|(_, gram)| !gram.is_empty()) {
            prefixes.nodes[lane] = self.word_ids.ids[gram.start] as usize;
            by_len[gram.len()].add_if(true, lane);
            lanes.add_if(!(has_unknown && self.word_ids.ids[gram.clone()].contains(&ABSENT)), lane);
        }
        self.recent_pairs.expect(self.words.len());
        for (depth, level) in (1..).zip(&all.levels) {
            for lane in Lanes(lanes.0 & by_len[depth].0) {
                counts[lane] = level.count(blob, prefixes.nodes[lane]);
            }
            lanes.0 &= !by_len[depth].0;
            let Some(next) = all.levels.get(depth).filter(|_| lanes.0 != 0) else { return };
            if depth == 1 || all.are_ranked {
                lanes = self.find_pairs((blob, cpu, all), depth, lanes, &mut pairs);
                prefixes.sought = pairs.ranks;
            } else {
                let id = |lane: usize| self.word_ids.ids[self.grams[lane].start + depth] as usize;
                lanes.for_each(|lane| prefixes.sought[lane] = id(lane));
            }
            match depth {
                1 => prefixes.nodes = pairs.nodes,
                _ => lanes = prefixes.step(blob, cpu, [level, next], lanes),
            }
        }
    }

    #[inline]
    fn counts(&mut self, blob: &[u8], trie: &GramTrie) -> [Option<u64>; BATCH] {
        self.word_ids.find(blob, &trie.words, &self.words);
        let mut counts = [None; BATCH];
        let levels = if let Tree::Louds(levels) = &trie.tree { Some(levels) } else { None };
        if let Some(levels) =
            levels.filter(|all| all.levels.iter().all(|level| level.words.finds_by_tier()))
        {
            Cpu::run(
                trie.words.spellings.portable,
                #[inline(always)]
                |cpu| self.count_in_levels(blob, cpu, levels, &mut counts),
            );
        } else {
            for (count, gram) in counts.iter_mut().zip(&self.grams) {
                let node = trie.node(blob, &self.word_ids.ids[gram.clone()]);
                *count = node.and_then(|node| trie.count(blob, node));
            }
        }
        counts
    }
}

impl<D: AsRef<[u8]>, K: KeyType + ?Sized> Ngrams<D, K> {
    /// [`count`](Self::count) for each of `grams`, in their order, in about half the time. It takes
    /// 64 at a time and remembers the words that it has met, in up to 1.4 MB of heap. So give it
    /// all that you have in one call.
    ///
    /// ```
    /// # let blob = frostrie_encoder::NgramsBuilder::new().build([(["of", "the"], 30)])?;
    /// # let ngrams = frostrie::Ngrams::new(blob)?;
    /// let grams = "of the\nthe of".lines().map(|gram| gram.split(' '));
    /// assert!(ngrams.count_many(grams).eq([Some(30), None]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn count_many<'w, W: AsRef<[u8]> + ?Sized + 'w>(
        &self,
        grams: impl IntoIterator<Item: IntoIterator<Item = &'w W>>,
    ) -> impl Iterator<Item = Option<u64>> {
        let (mut grams, mut batch) = (grams.into_iter().fuse(), Batch::default());
        let batches = core::iter::from_fn(move || {
            batch.words.clear();
            batch.grams.clear();
            for gram in grams.by_ref().take(BATCH) {
                let start = batch.words.len();
                // One word over the limit is enough to make it absent.
                batch.words.extend(gram.into_iter().take(MAX_ORDER + 1).map(W::as_ref));
                batch.grams.push(start..batch.words.len());
            }
            let len = Some(batch.grams.len()).filter(|&len| len > 0)?;
            Some(batch.counts(self.data.as_ref(), &self.trie).into_iter().take(len))
        });
        batches.flatten()
    }
}
