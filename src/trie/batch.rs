//! Many lookups at once.
//!
//! One lookup waits on its own loads, and on branches that no processor can predict: row or
//! edges, tree edge or link, run or none. Here each such choice only sets the lookup's bit in one
//! of several words, and each word is worked off by a loop that does one thing.
#![allow(clippy::indexing_slicing, reason = "a lane is the position of a one in a word")]

use super::sections::counts::CountField;
use super::sections::runs::Run;
use super::steps::{Edge, LinkField, Trie};
use crate::bytes::source::Source;
use core::mem::take;

/// The lookups that advance together, one for each bit of a word.
pub(crate) const BATCH: usize = 64;

/// A set of lookups.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lanes(pub u64);

impl Lanes {
    #[inline(always)]
    pub fn add_if(&mut self, wanted: bool, lane: usize) {
        self.0 |= u64::from(wanted) << lane;
    }
}

impl Iterator for Lanes {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let lane = core::num::NonZero::new(self.0)?.trailing_zeros();
        self.0 &= self.0 - 1;
        Some(lane as usize)
    }
}

/// The arrays lie elsewhere, so that the compiler can keep the rest in registers or as constants.
struct Batch<'a, S, const IDS: bool> {
    trie: Trie<'a, S>,
    keys: &'a [&'a [u8]; BATCH],
    /// Symbols by byte, as far as the alphabet's direct table has them.
    direct: &'a [u16; 256],
    /// How many bytes of each key are matched.
    at: &'a mut [usize; BATCH],
    /// The node that each has come to, or the edge that it has chosen there.
    position: &'a mut [usize; BATCH],
    /// The keys before the bytes matched, and those bytes too if they are a key.
    passed: &'a mut [usize; BATCH],
    /// The symbol of the edge that each has chosen.
    symbol: &'a mut [u32; BATCH],
    // The lookups that need one of these steps next.
    at_row: Lanes,
    in_run: Lanes,
    /// The edge is not the first of its node, so keys come before it.
    to_count: Lanes,
    on_tree: Lanes,
    /// The key is used up, so the final bit of the last edge decides.
    at_end: Lanes,
    found: Lanes,
}

impl<S: Source, const IDS: bool> Batch<'_, S, IDS> {
    #[inline(always)]
    fn read(&self, lane: usize) -> Option<(usize, usize)> {
        let (alphabet, key, at) = (&self.trie.layout.alphabet, self.keys[lane], self.at[lane]);
        match usize::from(self.direct[usize::from(*key.get(at)?)]) {
            symbol if symbol < alphabet.common => Some((symbol, at + 1)),
            _ => alphabet.read(self.trie.source, key, at),
        }
    }

    #[inline(always)]
    fn edge(&self, lane: usize) -> Option<Edge<S>> {
        self.trie.any_edge(self.position[lane])
    }

    #[inline(always)]
    fn count(&mut self, lane: usize, before: usize, is_final: bool) {
        if IDS {
            self.passed[lane] =
                self.passed[lane].wrapping_add(before).wrapping_add(is_final.into());
        }
    }

    #[inline(always)]
    fn arrive(&mut self, lane: usize, node: usize) {
        self.position[lane] = node;
        self.trie.prefetch_node(node);
    }

    /// A link or a row may lead to a row, as a tree edge cannot.
    #[inline(always)]
    fn arrive_by_name(&mut self, lane: usize, name: usize) {
        self.arrive(lane, name);
        self.at_row.add_if(self.trie.layout.rows.is_row(name), lane);
    }

    /// Gives nothing if the lookup is over.
    #[inline(always)]
    fn step_by_row(&mut self, lane: usize) -> Option<()> {
        let (row, (symbol, at)) = (self.position[lane], self.read(lane)?);
        let Some(entry) = self.trie.row_entry(row, symbol) else {
            self.position[lane] = self.trie.position_of(row);
            return Some(());
        };
        self.at[lane] = at;
        self.count(lane, entry.keys_before, entry.is_final);
        if at == self.keys[lane].len() {
            self.found.add_if(entry.is_final, lane);
            return None;
        }
        self.arrive_by_name(lane, entry.target);
        Some(())
    }

    /// Gives nothing if there is no edge to take or, with `IS_USUAL`, none that is quick to find.
    #[inline(always)]
    fn choose_edge<const IS_USUAL: bool>(&mut self, lane: usize) -> Option<()> {
        let (node, (symbol, at)) = (self.position[lane], self.read(lane)?);
        let edge = if IS_USUAL {
            self.trie.find_usual(node, symbol)
        } else {
            self.trie.find(node, symbol)
        }?;
        (self.at[lane], self.position[lane], self.symbol[lane]) =
            (at, edge.position, symbol as u32);
        if IDS {
            self.to_count.add_if(edge.position != node, lane);
            self.count(lane, 0, self.trie.is_final(edge.position));
        }
        self.in_run.add_if(self.trie.has_run(edge), lane);
        self.on_tree.add_if(self.trie.is_tree(edge), lane);
        self.at_end.add_if(at == self.keys[lane].len(), lane);
        Some(())
    }

    /// Matches the runs, and gives the lookups that failed.
    #[inline(always)]
    fn pass_runs(&mut self, runs: &mut [Run; BATCH]) -> u64 {
        for lane in self.in_run {
            if let Some(edge) = self.edge(lane) {
                runs[lane] = self.trie.run(edge);
                self.trie.layout.runs.prefetch(self.trie.source, runs[lane]);
            }
        }
        self.at_end.0 &= !self.in_run.0;
        let mut failed = Lanes::default();
        for lane in take(&mut self.in_run) {
            let key = self.keys[lane];
            let end = self.trie.layout.runs.pass(self.trie.source, runs[lane], key, self.at[lane]);
            self.at[lane] = end.unwrap_or(0);
            self.at_end.add_if(end == Some(key.len()), lane);
            failed.add_if(end.is_none(), lane);
        }
        failed.0
    }

    #[inline(always)]
    fn run(mut self, mut going: u64) -> Lanes {
        let mut runs = [Run::default(); BATCH];
        let mut links = [LinkField::default(); BATCH];
        let mut fields = [CountField::default(); BATCH];
        while going != 0 {
            while self.at_row.0 != 0 {
                for lane in take(&mut self.at_row) {
                    if self.step_by_row(lane).is_none() {
                        going &= !(1 << lane);
                    }
                }
            }
            let mut unusual = Lanes::default();
            for lane in Lanes(going) {
                if self.choose_edge::<true>(lane).is_none() {
                    unusual.add_if(true, lane);
                }
            }
            for lane in unusual {
                if self.choose_edge::<false>(lane).is_none() {
                    going &= !(1 << lane);
                }
            }
            // The counts load while the rest of the step is taken.
            let (counts, counting) =
                (self.trie.layout.counts.filter(|_| IDS), take(&mut self.to_count));
            if let Some(counts) = &counts {
                for lane in counting {
                    fields[lane] = self.trie.count_field(counts, self.position[lane]);
                }
            }
            let failed = if self.in_run.0 != 0 { self.pass_runs(&mut runs) } else { 0 };
            going &= !(failed | self.at_end.0);
            let on_tree = take(&mut self.on_tree).0;
            let mut listed = Lanes::default();
            // The links load while the tree edges are followed.
            for lane in Lanes(going & !on_tree) {
                if let Some(edge) = self.edge(lane) {
                    links[lane] = self.trie.link_field(edge, self.symbol[lane] as usize);
                    self.trie.prefetch_link(links[lane]);
                    listed.add_if(links[lane].is_listed, lane);
                }
            }
            for lane in Lanes(going & on_tree) {
                if let Some(edge) = self.edge(lane) {
                    self.arrive(lane, self.trie.child(edge));
                }
            }
            for lane in Lanes(going & !on_tree & !listed.0) {
                let name = self.trie.read_link(LinkField { is_listed: false, ..links[lane] });
                self.arrive_by_name(lane, name);
            }
            // A listed target is a common one, and so in the cache.
            for lane in listed {
                let name = self.trie.read_link(LinkField { is_listed: true, ..links[lane] });
                self.position[lane] = name;
                self.at_row.add_if(self.trie.layout.rows.is_row(name), lane);
            }
            if let Some(counts) = &counts {
                for lane in counting {
                    self.count(lane, counts.read(self.trie.source, fields[lane]), false);
                }
            }
        }
        for lane in self.at_end {
            self.found.add_if(self.trie.is_final(self.position[lane]), lane);
        }
        self.found
    }
}

impl<S: Source> Trie<'_, S> {
    /// Which of `keys` are there. If `IDS`, `passed` gets one more than the id of each that is.
    #[inline(always)]
    pub fn lookup_many<const IDS: bool>(
        self,
        keys: &[&[u8]; BATCH],
        passed: &mut [usize; BATCH],
    ) -> Lanes {
        let (root, has_empty_key) = (self.layout.root, self.layout.has_empty_key);
        let (mut started, none) = (Lanes::default(), Lanes::default());
        for (lane, key) in keys.iter().enumerate() {
            started.add_if(!key.is_empty(), lane);
            key.prefetch(0);
        }
        *passed = [has_empty_key.into(); BATCH];
        let found = if has_empty_key { Lanes(!started.0) } else { none };
        // The compiler knows that no store changes a copy, and so takes work out of the loops.
        let (layout, direct) = (*self.layout, self.layout.alphabet.direct_table(self.source));
        Trie { layout: &layout, ..self }.shaped::<true, _>(
            #[inline(always)]
            |trie| {
                Batch::<S, IDS> {
                    trie,
                    keys,
                    direct: &direct,
                    at: &mut [0; BATCH],
                    position: &mut [root; BATCH],
                    passed,
                    symbol: &mut [0; BATCH],
                    at_row: if trie.layout.rows.is_row(root) { started } else { none },
                    in_run: none,
                    to_count: none,
                    on_tree: none,
                    at_end: none,
                    found,
                }
                .run(started.0)
            },
        )
    }
}
