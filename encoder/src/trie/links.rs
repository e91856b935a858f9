//! How links name their targets: a tier and a field for each.
//!
//! In one way the tiers are three widths of a name. In the other, tiers 1 and 2 index the commonest
//! targets of the edge's label, which pays where a letter foretells the ending after it.
//!
//! With ids, either way may keep tier 1 for edges that carry one key, so that those need no count.

use super::counts;
use super::order::Placed;
use frostrie::format::MAX_LISTED;
use hashbrown::HashMap;
use std::cmp::Reverse;

const FAR: u8 = 3;
/// The widest index into a list of targets, in tier 1 and in tier 2.
const MAX_WIDTHS: (usize, usize) = (6, 13);
/// About what an edge saves if it needs no count.
const COUNT_BITS: u64 = 4;
/// What a section of targets costs beside its lists, and what it must save to be worth a load.
const SECTION_BITS: u64 = 64;
const LEAST_SAVING: u64 = 32;

pub(super) struct Links {
    /// For each position: its tier, which is 0 for a tree edge, and its field.
    pub tiers: Vec<u8>,
    pub fields: Vec<u32>,
    pub widths: [usize; 4],
    /// For each label, the names that tier 1 and tier 2 index; or none.
    pub targets: Vec<Vec<u32>>,
    /// Whether the counts leave out tier 1.
    pub is_sparse: bool,
    /// What the tier planes, the fields, the targets and the fields of any counts take.
    pub bits: u64,
}

/// A target as the links of one label use it.
#[derive(Clone, Copy)]
struct Use {
    number: u32,
    name: u32,
    links: u64,
    is_single: bool,
}

/// What the choice depends on.
pub(super) struct Linker<'a> {
    pub edges: &'a [Placed],
    /// The name of each node, and the edges that lead to it.
    pub names: &'a [u32],
    pub parents: &'a [u32],
    pub node_bits: usize,
    pub labels: usize,
    pub with_ids: bool,
}

impl Links {
    pub fn tier_planes(&self) -> usize {
        if self.tiers.iter().any(|&tier| tier > 1) { 2 } else { 1 }
    }
}

impl Linker<'_> {
    /// The smallest way. `short` are the best widths for names.
    pub fn choose(&self, short: [usize; 2]) -> Links {
        let mut best = self.by_name(short);
        let mut offer = |links: Links, margin: u64| {
            if links.bits + margin < best.bits {
                best = links;
            }
        };
        if self.with_ids && short[0] > 0 {
            offer(self.by_name([0, short[1]]), 0);
        }
        let (numbers, uses) = self.uses();
        for singles in [false, true].into_iter().filter(|&singles| self.with_ids || !singles) {
            if let Some(links) = self.by_label(&numbers, &uses, singles) {
                let margin = links.bits / LEAST_SAVING + SECTION_BITS;
                offer(links, margin);
            }
        }
        best
    }

    fn name(&self, edge: &Placed) -> u32 {
        self.names[edge.target as usize]
    }

    /// `code` gives the tier and field of the link at a position.
    fn links(
        &self,
        short: [usize; 2],
        targets: Vec<Vec<u32>>,
        code: impl Fn(usize, u32) -> (u8, u32),
    ) -> Links {
        let widths = [0, short[0], short[1], self.node_bits];
        let codes = self.edges.iter().enumerate().map(|(position, edge)| {
            if edge.is_tree { (0, 0) } else { code(position, self.name(edge)) }
        });
        let (tiers, fields): (Vec<_>, _) = codes.unzip();
        let listed = targets.iter().map(Vec::len).sum::<usize>();
        let bits = tiers.iter().map(|&tier| widths[usize::from(tier)] as u64).sum::<u64>()
            + (listed * self.node_bits + 16 * targets.len()) as u64;
        let mut links = Links { tiers, fields, widths, targets, is_sparse: false, bits };
        links.bits += (links.tier_planes() * self.edges.len()) as u64;
        if self.with_ids {
            let mut counted = counts::bits(self.edges, |_| false);
            let mut all = self.edges.iter().zip(&links.tiers).skip(1);
            if all.all(|(edge, &tier)| tier != 1 || edge.keys == 1) {
                // The flag takes a byte.
                let sparse = counts::bits(self.edges, |position| links.tiers[position] == 1) + 8;
                (links.is_sparse, counted) = (sparse < counted, sparse.min(counted));
            }
            links.bits += counted;
        }
        links
    }

    fn by_name(&self, short: [usize; 2]) -> Links {
        self.links(short, Vec::new(), |_, name| {
            (1 + u8::from(name >> short[0] > 0) + u8::from(name >> short[1] > 0), name)
        })
    }

    /// For each position the number of its use, or 0; and for each label those that repeat, the
    /// commonest first.
    fn uses(&self) -> (Vec<u32>, Vec<Vec<Use>>) {
        let (mut found, mut numbers) = (HashMap::<u64, Use>::new(), vec![0; self.edges.len()]);
        for (edge, number) in self.edges.iter().zip(&mut numbers).skip(1) {
            if !edge.is_tree && self.parents[edge.target as usize] > 2 {
                let (name, is_single) = (self.name(edge), self.with_ids && edge.keys == 1);
                let key = u64::from(edge.label) << 33 | u64::from(name) << 1 | u64::from(is_single);
                let new = Use { number: found.len() as u32 + 1, name, links: 0, is_single };
                let own = found.entry(key).or_insert(new);
                (own.links, *number) = (own.links + 1, own.number);
            }
        }
        let mut uses = vec![Vec::new(); self.labels];
        for (key, own) in found.into_iter().filter(|(_, own)| own.links > 1) {
            uses[(key >> 33) as usize].push(own);
        }
        uses.iter_mut()
            .for_each(|uses| uses.sort_unstable_by_key(|own| (Reverse(own.links), own.number)));
        (numbers, uses)
    }

    /// Gives `take` each of one label's `uses` that is worth a place in a list, with its tier and
    /// the bits that it saves there.
    fn share(
        &self,
        uses: &[Use],
        short: [usize; 2],
        singles: bool,
        mut take: impl FnMut(&Use, usize, u64),
    ) {
        let mut room = short.map(|width| 1 << width);
        for own in uses {
            let list = usize::from(room[0] == 0 || singles && !own.is_single);
            let each = (self.node_bits - short[list]) as u64
                + COUNT_BITS * u64::from(singles && list == 0);
            match (own.links * each).checked_sub(self.node_bits as u64) {
                Some(saving) if room[list] > 0 => {
                    room[list] -= 1;
                    take(own, list, saving);
                }
                _ if room[0] == 0 => break,
                _ => {}
            }
        }
    }

    fn by_label(&self, numbers: &[u32], uses: &[Vec<Use>], singles: bool) -> Option<Links> {
        let most = (MAX_WIDTHS.0.min(self.node_bits), MAX_WIDTHS.1.min(self.node_bits));
        let pairs =
            (0..=most.0).flat_map(|first| (first..=most.1).map(move |second| [first, second]));
        let short = pairs.max_by_key(|&short| {
            let (mut sum, mut listed) = (0, 0);
            for uses in uses {
                self.share(uses, short, singles, |_, _, saving| {
                    (sum, listed) = (sum + saving, listed + 1)
                });
            }
            if listed <= MAX_LISTED { sum } else { 0 }
        });
        let short = short.unwrap_or_default();
        let mut codes = vec![None; numbers.iter().max().map_or(0, |&last| last as usize + 1)];
        let mut targets = vec![Vec::new(); 2 * self.labels];
        for (uses, lists) in uses.iter().zip(targets.chunks_mut(2)) {
            self.share(uses, short, singles, |own, list, _| {
                codes[own.number as usize] = Some((1 + list as u8, lists[list].len() as u32));
                lists[list].push(own.name);
            });
        }
        let code = |position: usize, name| codes[numbers[position] as usize].unwrap_or((FAR, name));
        let listed = targets.iter().map(Vec::len).sum::<usize>();
        (1..=MAX_LISTED).contains(&listed).then(|| self.links(short, targets, code))
    }
}
