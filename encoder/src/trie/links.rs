//! Chooses how links are written.
//!
//! A tree edge finds its target by rank and select, but a link has to state the target's name. Each
//! link has a *tier* from 1 to 3, and a *field* whose width depends on the tier. There are two schemes,
//! and the smaller one is taken:
//!
//! - **By name.** The field is the name, and the tiers are three widths. Popular nodes have low names.
//! - **By label.** Each label has two lists of the targets that its links have most often. In tiers 1
//!   and 2 the field is an index into one of those, and in tier 3 it is the name. This pays where
//!   a letter foretells the ending after it.
//!
//! With ids, either scheme may keep tier 1 for *single* links, which only one key passes through.
//! Those then need no count, and the counts are called *sparse*.

use super::counts;
use super::order::{Placed, Role};
use crate::workers::Workers;
use frostrie::format::MAX_LISTED;
use hashbrown::HashMap;
use std::cmp::Reverse;

/// The tier whose field can hold any name.
const FULL_TIER: u8 = 3;
/// The widest index into a list of targets, in tier 1 and in tier 2.
const MAX_INDEX_WIDTHS: [usize; 2] = [6, 13];
/// About the bits that an edge saves if it needs no count.
const COUNT_BITS: u64 = 4;
/// What a section of targets costs beside its lists.
const SECTION_BITS: u64 = 64;
/// Lists of targets cost each lookup a load, so they must save one part in this many.
const LEAST_SAVING: u64 = 32;

/// The widths of the fields of tier 1 and tier 2.
type ShortWidths = [usize; 2];

pub(crate) struct Links {
    /// The tier of the edge at each position, which is 0 for a tree edge.
    pub tiers: Vec<u8>,
    /// The width of each tier's fields.
    pub widths: [usize; 4],
    /// Two lists of names for each label, or no lists if the scheme is by name.
    pub targets: Vec<Vec<u32>>,
    /// Whether the counts leave out tier 1.
    pub is_sparse: bool,
    /// The total size of the tier planes, the fields, the targets and the fields of any counts.
    bits: u64,
    /// In the scheme by label: the number of the candidate at each position, and the index of each
    /// candidate in its list.
    candidates: Vec<u32>,
    indices: Vec<u32>,
}

impl Links {
    pub fn tier_planes(&self) -> usize {
        if self.tiers.iter().any(|&tier| tier > 1) { 2 } else { 1 }
    }

    /// The field of the link at `position`, whose target has `name`.
    #[inline]
    pub fn field(&self, position: usize, name: u32) -> u32 {
        let is_listed = !self.targets.is_empty() && self.tiers[position] != FULL_TIER;
        if is_listed { self.indices[self.candidates[position] as usize] } else { name }
    }
}

/// The links that have one label and one target, and so could share a place in a list.
#[derive(Clone, Copy)]
struct Candidate {
    /// Candidates are numbered from 1.
    number: u32,
    name: u32,
    links: u64,
    is_single: bool,
}

struct Candidates {
    /// The number of the candidate that the edge at each position belongs to, or 0.
    of_position: Vec<u32>,
    /// For each label, the candidates that have several links, those with most first.
    of_label: Vec<Vec<Candidate>>,
}

/// What the choice depends on.
pub(super) struct Linker<'a> {
    pub edges: &'a [Placed],
    pub node_bits: usize,
    pub labels: usize,
    pub with_ids: bool,
}

impl Linker<'_> {
    /// The smallest scheme. `name_widths` are the best widths for the scheme by name.
    pub fn choose(&self, name_widths: ShortWidths, workers: &Workers) -> Links {
        let dense_count_bits = if self.with_ids { counts::bits(self.edges, |_| false) } else { 0 };
        let measured = |links| self.measured(links, dense_count_bits);
        let by_name = || {
            // With no bits, tier 1 names only the leaf, and so all its links are single.
            let for_singles = (self.with_ids && name_widths[0] > 0).then_some([0, name_widths[1]]);
            let schemes = [name_widths].into_iter().chain(for_singles);
            schemes.map(|widths| measured(self.by_name(widths))).min_by_key(|links| links.bits)
        };
        let by_label = || {
            let candidates = self.candidates();
            let singles_only = [false, true].into_iter().filter(|&only| self.with_ids || !only);
            let scheme = |singles_only| self.by_label(&candidates, singles_only).map(measured);
            (workers.map(self.edges.len(), singles_only, scheme), candidates.of_position)
        };
        let (by_name, (by_label, candidates)) = workers.join(self.edges.len(), by_name, by_label);
        let mut best = by_name.expect("there is a scheme by name");
        for links in by_label.into_iter().flatten() {
            let margin =
                if best.targets.is_empty() { links.bits / LEAST_SAVING + SECTION_BITS } else { 0 };
            if links.bits + margin < best.bits {
                best = links;
            }
        }
        if !best.targets.is_empty() {
            best.candidates = candidates;
        }
        best
    }

    /// A scheme that is still to be measured. `tier_of` takes a link's position and its target's name.
    fn links(&self, short_widths: ShortWidths, tier_of: impl Fn(usize, u32) -> u8) -> Links {
        let tiers = self.edges.iter().enumerate().map(|(position, edge)| {
            tier_of(position, edge.name) * u8::from(edge.role != Role::Tree)
        });
        let widths = [0, short_widths[0], short_widths[1], self.node_bits];
        let (targets, candidates, indices) = Default::default();
        Links {
            tiers: tiers.collect(),
            widths,
            targets,
            is_sparse: false,
            bits: 0,
            candidates,
            indices,
        }
    }

    /// Works out the size of a scheme, and whether its counts are to be sparse.
    fn measured(&self, mut links: Links, dense_count_bits: u64) -> Links {
        let mut count_bits = dense_count_bits;
        let mut all = self.edges.iter().zip(&links.tiers).skip(1);
        if self.with_ids && all.all(|(edge, &tier)| (tier != 1) | (edge.keys == 1)) {
            // The flag for sparse counts takes a byte.
            let sparse = counts::bits(self.edges, |position| links.tiers[position] == 1) + 8;
            links.is_sparse = sparse < count_bits;
            count_bits = count_bits.min(sparse);
        }
        let listed = links.targets.iter().map(Vec::len).sum::<usize>();
        let fields = links.tiers.iter().map(|&tier| links.widths[usize::from(tier) % 4] as u64);
        links.bits = fields.sum::<u64>()
            + (listed * self.node_bits + 16 * links.targets.len()) as u64
            + links.tier_planes() as u64 * self.edges.len() as u64
            + count_bits;
        links
    }

    fn by_name(&self, widths: ShortWidths) -> Links {
        self.links(widths, |_, name| {
            1 + u8::from(name >> widths[0] > 0) + u8::from(name >> widths[1] > 0)
        })
    }

    fn candidates(&self) -> Candidates {
        // A key of this table packs a label, a name, and whether the link is single.
        const LABEL_SHIFT: u32 = 33;
        let mut found = HashMap::<u64, Candidate>::new();
        let mut of_position = vec![0; self.edges.len()];
        for (edge, number) in self.edges.iter().zip(&mut of_position).skip(1) {
            if edge.role == Role::SharedLink {
                let (name, is_single) = (edge.name, self.with_ids && edge.keys == 1);
                let label = u64::from(edge.label) << LABEL_SHIFT;
                let new = Candidate { number: found.len() as u32 + 1, name, links: 0, is_single };
                let key = label | u64::from(name) << 1 | u64::from(is_single);
                let candidate = found.entry(key).or_insert(new);
                candidate.links += 1;
                *number = candidate.number;
            }
        }
        let mut of_label = vec![Vec::new(); self.labels];
        for (key, candidate) in found.into_iter().filter(|(_, candidate)| candidate.links > 1) {
            of_label[(key >> LABEL_SHIFT) as usize].push(candidate);
        }
        for candidates in &mut of_label {
            candidates
                .sort_unstable_by_key(|candidate| (Reverse(candidate.links), candidate.number));
        }
        Candidates { of_position, of_label }
    }

    /// Fills the two lists of one label. `take` gets each of its `candidates` that is worth a place,
    /// the index of its list, and the bits that it saves there. With `singles_only`, the first list
    /// takes only single links.
    fn fill_lists(
        &self,
        candidates: &[Candidate],
        widths: ShortWidths,
        singles_only: bool,
        mut take: impl FnMut(&Candidate, usize, u64),
    ) {
        let mut free_places = widths.map(|width| 1 << width);
        for candidate in candidates {
            let list = usize::from(free_places[0] == 0 || singles_only && !candidate.is_single);
            let saving_per_link = (self.node_bits - widths[list]) as u64
                + COUNT_BITS * u64::from(singles_only && list == 0);
            match (candidate.links * saving_per_link).checked_sub(self.node_bits as u64) {
                Some(saving) if free_places[list] > 0 => {
                    free_places[list] -= 1;
                    take(candidate, list, saving);
                }
                // Later candidates have no more links, so they would not pay in the second list either.
                _ if free_places[0] == 0 => break,
                _ => {}
            }
        }
    }

    /// The widths of index that save most, found by trying each pair.
    fn best_index_widths(&self, candidates: &Candidates, singles_only: bool) -> ShortWidths {
        let most = MAX_INDEX_WIDTHS.map(|width| width.min(self.node_bits));
        let pairs =
            (0..=most[0]).flat_map(|first| (first..=most[1]).map(move |second| [first, second]));
        let best = pairs.max_by_key(|&widths| {
            let (mut total_saving, mut listed) = (0, 0);
            for candidates in &candidates.of_label {
                self.fill_lists(candidates, widths, singles_only, |_, _, saving| {
                    total_saving += saving;
                    listed += 1;
                });
            }
            if listed <= MAX_LISTED { total_saving } else { 0 }
        });
        best.unwrap_or_default()
    }

    /// The scheme by label, unless no target is worth listing.
    fn by_label(&self, candidates: &Candidates, singles_only: bool) -> Option<Links> {
        let widths = self.best_index_widths(candidates, singles_only);
        let last_number = candidates.of_position.iter().max().copied().unwrap_or(0);
        // The tier of each candidate and its index in its list, by its number.
        let mut tiers = vec![FULL_TIER; last_number as usize + 1];
        let mut indices = vec![0; tiers.len()];
        let mut targets = vec![Vec::new(); 2 * self.labels];
        for (candidates, lists) in candidates.of_label.iter().zip(targets.chunks_mut(2)) {
            self.fill_lists(candidates, widths, singles_only, |candidate, list, _| {
                tiers[candidate.number as usize] = 1 + list as u8;
                indices[candidate.number as usize] = lists[list].len() as u32;
                lists[list].push(candidate.name);
            });
        }
        let tier_of = |position: usize, _| tiers[candidates.of_position[position] as usize];
        let listed = targets.iter().map(Vec::len).sum::<usize>();
        (1..=MAX_LISTED).contains(&listed).then(|| Links {
            targets,
            indices,
            ..self.links(widths, tier_of)
        })
    }
}
