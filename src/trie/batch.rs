//! Up to 64 lookups at once.
//!
//! One lookup waits for its own loads, and for branches that no processor can predict: row or
//! edges, tree edge or link, run or none. A batch avoids both waits. Each lookup has a *lane*, and
//! all lanes take a step before any takes the next. Where a single lookup would branch, a batch
//! only sets the lane's bit in one of several masks. Each mask is then worked off by a loop that
//! does one thing, and that starts the loads which a later loop will need.
#![allow(clippy::indexing_slicing, reason = "a lane is the index of a bit in a `u64`")]

use super::indices::{Name, Position, Row, Symbol};
use super::lookup::Goal;
use super::sections::counts::CountField;
use super::sections::runs::Run;
use super::steps::edges::Edge;
use super::steps::targets::LinkField;
use super::steps::view::Trie;
use crate::bytes::source::Source;
use core::marker::PhantomData;
use core::mem::take;

/// The number of lanes: one for each bit of a `u64`.
pub(crate) const BATCH: usize = 64;

/// A set of lanes, as a mask. As an iterator it gives them from the lowest up.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lanes(pub u64);

impl Lanes {
    /// The first `count` lanes, of 1 to 64.
    #[inline(always)]
    pub fn first(count: usize) -> Self {
        Self(u64::MAX >> (BATCH - count))
    }

    #[inline(always)]
    pub fn has(self, lane: usize) -> bool {
        self.0 >> lane & 1 == 1
    }

    /// Adds `lane` if it is `wanted`, with no branch.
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

/// The state of each lane. The arrays are borrowed, so that the compiler can keep the other fields
/// in registers or treat them as constants.
struct Batch<'a, S, G> {
    trie: Trie<'a, S>,
    goal: PhantomData<G>,
    keys: &'a [&'a [u8]; BATCH],
    /// The symbol of each byte, as far as the alphabet's direct table has it.
    direct: &'a [u16; 256],
    /// How many bytes of each key are matched.
    matched: &'a mut [usize; BATCH],
    /// The node that each lane has come to, and then the edge that it has chosen there. For a lane
    /// in `at_row`, the number is the name of a row.
    position: &'a mut [Position; BATCH],
    /// The number of keys that sort before the bytes matched or are equal to them.
    passed: &'a mut [usize; BATCH],
    /// The symbol of the edge that each lane has chosen.
    symbol: &'a mut [u32; BATCH],
    /// The lanes whose node has a row.
    at_row: Lanes,
    /// The lanes whose edge has a run that is still to be matched.
    in_run: Lanes,
    /// The lanes whose edge is not the first of its node, and so has a count to add.
    to_count: Lanes,
    /// The lanes whose edge is a tree edge.
    on_tree: Lanes,
    /// The lanes whose key is used up, so that the final bit of their edge decides.
    at_end: Lanes,
    /// The lanes whose key is known to be there.
    found: Lanes,
}

impl<S: Source, G: Goal> Batch<'_, S, G> {
    /// The symbol of the next unit of a lane's key, and where that unit ends.
    #[inline(always)]
    fn next_symbol(&self, lane: usize) -> Option<(Symbol, usize)> {
        let (alphabet, key, at) = (&self.trie.layout.alphabet, self.keys[lane], self.matched[lane]);
        match Symbol(self.direct[usize::from(*key.get(at)?)].into()) {
            symbol if alphabet.is_common(symbol) => Some((symbol, at + 1)),
            _ => alphabet.read(self.trie.source, key, at),
        }
    }

    #[inline(always)]
    fn chosen_edge(&self, lane: usize) -> Option<Edge<S>> {
        self.trie.any_edge(self.position[lane])
    }

    #[inline(always)]
    fn pass_keys(&mut self, lane: usize, keys_before: usize, is_final: bool) {
        if G::COUNTS_KEYS {
            self.passed[lane] =
                self.passed[lane].wrapping_add(keys_before).wrapping_add(is_final.into());
        }
    }

    /// Moves a lane to the target of a link or of a row's entry, which may have a row itself.
    #[inline(always)]
    fn move_to(&mut self, lane: usize, node: Name) {
        self.position[lane] = Position(node.0);
        self.at_row.add_if(self.trie.layout.rows.row(node).is_some(), lane);
    }

    /// Takes a whole step by the lane's row or, if that has no entry, moves the lane to the edges of
    /// the same node. Gives nothing if the lookup is over.
    #[inline(always)]
    fn step_by_row(&mut self, lane: usize) -> Option<()> {
        let row = Row(Name::from(self.position[lane]));
        let (symbol, end) = self.next_symbol(lane)?;
        let Some(entry) = self.trie.row_entry(row, symbol) else {
            self.position[lane] = self.trie.position_of(row.0);
            return Some(());
        };
        self.matched[lane] = end;
        self.pass_keys(lane, entry.keys_before, entry.is_final);
        if end == self.keys[lane].len() {
            self.found.add_if(entry.is_final, lane);
            return None;
        }
        self.move_to(lane, entry.target);
        self.trie.prefetch_node(self.position[lane]);
        Some(())
    }

    /// Chooses the edge that `find` gives for the lane's next unit, and notes in the masks what is
    /// left to do about it. Gives nothing if there is no such edge.
    #[inline(always)]
    fn choose_edge(
        &mut self,
        lane: usize,
        find: impl FnOnce(&Trie<'_, S>, Position, Symbol) -> Option<Edge<S>>,
    ) -> Option<()> {
        let node = self.position[lane];
        let (symbol, end) = self.next_symbol(lane)?;
        let edge = find(&self.trie, node, symbol)?;
        self.matched[lane] = end;
        self.position[lane] = edge.position;
        self.symbol[lane] = symbol.0 as u32;
        if G::COUNTS_KEYS {
            self.to_count.add_if(edge.position != node, lane);
            self.pass_keys(lane, 0, self.trie.is_final(edge.position));
        }
        self.in_run.add_if(self.trie.has_run(edge), lane);
        self.on_tree.add_if(self.trie.is_tree(edge), lane);
        self.at_end.add_if(end == self.keys[lane].len(), lane);
        Some(())
    }

    /// Moves each of the lanes in `going` past any rows and onto an edge. Gives those that got one.
    #[inline(always)]
    fn choose_edges(&mut self, mut going: u64) -> u64 {
        while self.at_row.0 != 0 {
            for lane in take(&mut self.at_row) {
                if self.step_by_row(lane).is_none() {
                    going &= !(1 << lane);
                }
            }
        }
        let mut unusual = Lanes::default();
        for lane in Lanes(going) {
            let chosen = self.choose_edge(
                lane,
                #[inline(always)]
                |trie, node, symbol| trie.find_usual(node, symbol),
            );
            if chosen.is_none() {
                unusual.add_if(true, lane);
            }
        }
        for lane in unusual {
            let chosen = self.choose_edge(
                lane,
                #[inline(always)]
                |trie, node, symbol| trie.find(node, symbol),
            );
            if chosen.is_none() {
                going &= !(1 << lane);
            }
        }
        going
    }

    /// Matches the runs of the chosen edges, and gives the lanes whose key differs from its run.
    #[inline(always)]
    fn pass_runs(&mut self, runs: &mut [Run; BATCH]) -> u64 {
        let (source, table) = (self.trie.source, &self.trie.layout.runs);
        for lane in self.in_run {
            if let Some(edge) = self.chosen_edge(lane) {
                runs[lane] = self.trie.run(edge);
                table.prefetch(source, runs[lane]);
            }
        }
        self.at_end.0 &= !self.in_run.0;
        let mut failed = Lanes::default();
        for lane in take(&mut self.in_run) {
            let key = self.keys[lane];
            let end = table.pass(source, runs[lane], key, self.matched[lane]);
            self.matched[lane] = end.unwrap_or(0);
            self.at_end.add_if(end == Some(key.len()), lane);
            failed.add_if(end.is_none(), lane);
        }
        failed.0
    }

    /// Moves each of the lanes in `going` from its chosen edge to the target of that.
    #[inline(always)]
    fn follow_edges(&mut self, going: u64, links: &mut [LinkField; BATCH]) {
        let on_tree = take(&mut self.on_tree).0;
        let mut listed = Lanes::default();
        // The fields of the links load while the tree edges are followed.
        for lane in Lanes(going & !on_tree) {
            if let Some(edge) = self.chosen_edge(lane) {
                links[lane] = self.trie.link_field(edge, Symbol(self.symbol[lane] as usize));
                self.trie.prefetch_link(links[lane]);
                listed.add_if(links[lane].is_listed, lane);
            }
        }
        for lane in Lanes(going & on_tree) {
            if let Some(edge) = self.chosen_edge(lane) {
                self.position[lane] = self.trie.child(edge);
                self.trie.prefetch_node(self.position[lane]);
            }
        }
        // Each loop restates `is_listed` as a constant, so that it has no branch on it.
        for lane in Lanes(going & !on_tree & !listed.0) {
            self.move_to(lane, self.trie.read_link(LinkField { is_listed: false, ..links[lane] }));
            self.trie.prefetch_node(self.position[lane]);
        }
        // A listed target is a common one, and so is in the cache already.
        for lane in listed {
            self.move_to(lane, self.trie.read_link(LinkField { is_listed: true, ..links[lane] }));
        }
    }

    /// Takes steps until none of the lanes in `going` is left, and gives those that found their key.
    #[inline(always)]
    fn run(mut self, mut going: u64) -> Lanes {
        let mut runs = [Run::default(); BATCH];
        let mut links = [LinkField::default(); BATCH];
        let mut count_fields = [CountField::default(); BATCH];
        while going != 0 {
            going = self.choose_edges(going);
            // The counts load while the rest of the step is taken.
            let counts = self.trie.layout.counts.filter(|_| G::COUNTS_KEYS);
            let counting = take(&mut self.to_count);
            if let Some(counts) = &counts {
                for lane in counting {
                    count_fields[lane] = self.trie.count_field(counts, self.position[lane]);
                }
            }
            let failed = if self.in_run.0 != 0 { self.pass_runs(&mut runs) } else { 0 };
            going &= !(failed | self.at_end.0);
            self.follow_edges(going, &mut links);
            if let Some(counts) = &counts {
                for lane in counting {
                    self.pass_keys(lane, counts.read(self.trie.source, count_fields[lane]), false);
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
    /// The lanes of those `keys` that are there. If the goal counts keys, `passed` gets one more
    /// than the id of each of them. `direct` is the alphabet's direct table.
    #[inline(always)]
    pub fn lookup_many<G: Goal>(
        self,
        keys: &[&[u8]; BATCH],
        direct: &[u16; 256],
        passed: &mut [usize; BATCH],
    ) -> Lanes {
        let (root, has_empty_key) = (self.layout.root, self.layout.has_empty_key);
        let none = Lanes::default();
        let mut not_empty = none;
        for (lane, key) in keys.iter().enumerate() {
            not_empty.add_if(!key.is_empty(), lane);
            key.prefetch(0);
        }
        *passed = [has_empty_key.into(); BATCH];
        let batch = Batch::<S, G> {
            trie: self,
            goal: PhantomData,
            keys,
            direct,
            matched: &mut [0; BATCH],
            position: &mut [Position(root.0); BATCH],
            passed,
            symbol: &mut [0; BATCH],
            at_row: if self.layout.rows.row(root).is_some() { not_empty } else { none },
            in_run: none,
            to_count: none,
            on_tree: none,
            at_end: none,
            found: if has_empty_key { Lanes(!not_empty.0) } else { none },
        };
        batch.run(not_empty.0)
    }
}
