//! Chooses how many label planes to spend, which units get a label of their own, and the tables
//! that lead from a unit to its symbol.

use super::census::{Aim, Census};
use super::graph::{Graph, Step, unit_of};
use crate::bits::Bits;
use crate::container::Section;
use frostrie::format::{MAX_PLANES, NO_SYMBOL, bit_width, cache_slot};
use hashbrown::HashMap;
use std::cmp::Reverse;

/// A step through an escaped label is priced as this many bits on an edge.
const ESCAPE_PENALTY: u128 = 24;
/// A trie gets one entry of a lookup table for this many edges at most.
const EDGES_PER_ENTRY: usize = 16;
/// Caches are tried with odd multiples of this, 2³² over the golden ratio.
const MULTIPLIER: u32 = 0x9E37_79B1;
const MULTIPLIERS_TRIED: u32 = 32;

#[derive(Clone, Copy, Default)]
struct Usage {
    edges: u64,
    traffic: u64,
}

pub(super) struct Alphabet {
    pub planes: usize,
    /// The symbols below this are common, and it is the label of the others.
    pub common: usize,
    pub rare_bits: usize,
    /// Each symbol's unit and traffic.
    units: Vec<(u32, u64)>,
    /// The symbol of the unit of each segment.
    symbols: Vec<u32>,
}

/// How many of `len` symbols are common with `planes`, and the bits that name a rare one.
fn split(len: usize, planes: usize) -> (usize, usize) {
    let common = if len > 1 << planes { (1 << planes) - 1 } else { len };
    (common, bit_width((len - common).saturating_sub(1) as u64))
}

impl Alphabet {
    pub fn new(graph: &Graph, census: &Census, aim: Aim) -> Self {
        let mut by_segment = vec![Usage::default(); graph.segments.len()];
        for node in 0..graph.nodes.len() as u32 {
            for edge in graph.edges(node) {
                let usage = &mut by_segment[edge.step.segment() as usize];
                usage.edges += 1;
                usage.traffic += census.edge_traffic(node, edge);
            }
        }
        let unit_in = |segment| unit_of(graph.segments.parts(segment).0);
        let mut by_unit = HashMap::<u32, Usage>::new();
        for (segment, usage) in (0..).zip(by_segment).filter(|(_, usage)| usage.edges > 0) {
            let sum = by_unit.entry(unit_in(segment)).or_default();
            sum.edges += usage.edges;
            sum.traffic += usage.traffic;
        }
        let mut used = Vec::from_iter(by_unit);

        // Prices are in bits times all traffic. Whole numbers give the same choice on every host.
        let edges = graph.edge_count() as u128;
        let traffic = used.iter().map(|(_, usage)| u128::from(usage.traffic)).sum::<u128>().max(1);
        let penalty = if aim != Aim::Size { ESCAPE_PENALTY } else { 0 };
        let price = |usage: &Usage, rare_bits: usize| {
            u128::from(usage.edges) * rare_bits as u128 * traffic
                + u128::from(usage.traffic) * penalty * edges
        };
        let all_bits = bit_width(used.len() as u64);
        used.sort_by_cached_key(|(unit, usage)| (Reverse(price(usage, all_bits)), *unit));
        let planes = (1..=MAX_PLANES).min_by_key(|&planes| {
            let (common, rare_bits) = split(used.len(), planes);
            let escapes: u128 =
                used[common..].iter().map(|(_, usage)| price(usage, rare_bits)).sum();
            planes as u128 * edges * traffic + escapes
        });
        let planes = planes.unwrap_or(1);

        let (common, rare_bits) = split(used.len(), planes);
        used[..common].sort_unstable_by_key(|(unit, _)| unit.swap_bytes());
        used[common..].sort_unstable_by_key(|(unit, _)| unit.swap_bytes());
        let of_unit: HashMap<_, _> = used.iter().map(|&(unit, _)| unit).zip(0..).collect();
        let symbol_in = |segment| of_unit.get(&unit_in(segment)).copied().unwrap_or(0);
        let symbols = (0..graph.segments.len() as u32).map(symbol_in).collect();
        let units = used.into_iter().map(|(unit, usage)| (unit, usage.traffic)).collect();
        Self { planes, common, rare_bits, units, symbols }
    }

    pub fn len(&self) -> usize {
        self.units.len()
    }

    #[inline]
    pub fn symbol(&self, step: Step) -> usize {
        self.symbols[step.segment() as usize] as usize
    }

    /// A table of `len` entries in which the busiest of the units with one `slot` has it, and
    /// the traffic that it serves.
    fn table(&self, len: usize, slot: impl Fn(u32) -> Option<usize>) -> (u64, Vec<u16>) {
        let mut table = vec![(0, NO_SYMBOL); len];
        for (symbol, &(unit, traffic)) in (0..NO_SYMBOL).zip(&self.units) {
            if let Some(slot) = slot(unit).filter(|&slot| table[slot].0 <= traffic) {
                table[slot] = (traffic, symbol);
            }
        }
        (table.iter().map(|entry| entry.0).sum(), table.iter().map(|entry| entry.1).collect())
    }

    pub fn write(&self, graph: &Graph, aim: Aim, section: &mut Section) {
        let room = if aim != Aim::Size { graph.edge_count() / EDGES_PER_ENTRY } else { 0 };
        let bytes = if graph.segments.is_utf8 { 128 } else { 256 };
        let direct_len = if room >= bytes { bytes } else { 0 };
        let is_direct = |unit: u32| (unit as usize) < direct_len;
        let (_, direct) = self.table(direct_len, |unit| is_direct(unit).then_some(unit as usize));

        let others = self.units.iter().filter(|&&(unit, _)| !is_direct(unit)).count();
        let entries = (8 * others).min(room).min(1 << 16);
        let cache_bits = if entries >= 16 { entries.ilog2() as usize } else { 0 };
        let caches = (0..MULTIPLIERS_TRIED).filter(|_| cache_bits > 0).map(|attempt| {
            let multiplier = MULTIPLIER.wrapping_mul(2 * attempt + 1);
            let slot = |unit| (!is_direct(unit)).then(|| cache_slot(unit, multiplier, cache_bits));
            (self.table(1 << cache_bits, slot), multiplier)
        });
        let ((_, cache), multiplier) =
            caches.max_by_key(|((served, _), _)| *served).unwrap_or_default();

        let units = self.units.iter().map(|&(unit, _)| u64::from(unit));
        let unit_bytes = bit_width(units.clone().max().unwrap_or(0)).div_ceil(8).max(1);
        section.sizes([
            graph.segments.is_utf8.into(),
            self.len(),
            unit_bytes,
            direct_len,
            cache_bits,
        ]);
        section.number(multiplier.into()).bits(&Bits::of(units, 8 * unit_bytes));
        section.bits(&Bits::of(direct.into_iter().chain(cache).map(u64::from), 16));
    }
}
