//! A graph with runs → one with an edge for each unit. Words share more through nodes than through
//! runs, so this is the smaller form where runs are short.

use super::graph::{Edge, Graph, LEAF, NO_KEY, unit_of};
use crate::cost::{self, BIT};
use crate::error::Result;
use crate::scratch::Scratch;

/// An estimate looks at about this many units.
const SAMPLED_UNITS: usize = 1 << 15;
/// What every edge takes beside its label: two tier planes, its LOUDS bit and its final bit.
const FLAG_BITS: u64 = 4;
/// At most this much of a link's cost is saved because its label foretells its target.
const FORETOLD: u32 = 2 * BIT;

/// A hash of `value` after `state`. It is the same on every host.
fn mix(state: u64, value: u64) -> u64 {
    let product = (state ^ value).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    product ^ product >> 29
}

impl Graph {
    /// The units of the run of `edge`, from the last to the first.
    #[inline]
    fn units_backwards(&self, edge: &Edge) -> impl Iterator<Item = &[u8]> {
        let (_, mut run) = self.segments.parts(edge.step.segment());
        std::iter::from_fn(move || {
            let start = run.iter().rposition(|&byte| self.segments.starts_unit(byte))?;
            let unit;
            (run, unit) = run.split_at(start);
            Some(unit)
        })
    }

    /// The units in the runs of all edges.
    pub fn run_units(&self) -> usize {
        let units = |segment| {
            let (_, run) = self.segments.parts(segment);
            run.iter().filter(|&&byte| self.segments.starts_unit(byte)).count() as u32
        };
        let lens = Vec::from_iter((0..self.segments.len() as u32).map(units));
        self.nodes.items().iter().map(|edge| lens[edge.step.segment() as usize] as usize).sum()
    }

    /// The same keys with one edge for each unit.
    pub fn unrolled(&self, scratch: &Scratch) -> Result<Self> {
        let mut graph = Self { totals: self.totals, ..Self::new(self.segments.is_utf8) };
        let (mut renamed, mut edges) = (vec![LEAF], Vec::new());
        for node in 1..self.nodes.len() as u32 {
            scratch.go_on()?;
            edges.clear();
            for edge in self.edges(node) {
                let mut target = renamed[edge.target as usize];
                let mut ending = self.segments.ending(edge.step);
                for unit in self.units_backwards(edge) {
                    let step = graph.segments.step(unit, ending);
                    target = graph.nodes.intern(&[Edge { step, target }]);
                    ending = NO_KEY;
                }
                let (first, _) = self.segments.parts(edge.step.segment());
                edges.push(Edge { step: graph.segments.step(first, ending), target });
            }
            // Only a node of one edge can equal one that a run has made.
            renamed.push(match edges.len() {
                1 => graph.nodes.intern(&edges),
                _ => graph.nodes.push(&edges),
            });
        }
        Ok(Self { root: renamed[self.root as usize], ..graph }.sealed())
    }

    /// A low estimate of the bytes of the unrolled trie, in a small part of the time that making it
    /// takes. `run_units` is what that method gave, and a label is taken to have `label_bits`.
    ///
    /// Each node that unrolling would make is known by a hash of all that follows it. The nodes whose
    /// hash is low are the sample. Each costs an edge, and a link for each of its parents but one.
    pub fn least_unrolled_bytes(&self, run_units: usize, label_bits: usize) -> u64 {
        let every = run_units.div_ceil(SAMPLED_UNITS).max(1) as u64;
        let highest_sampled = u64::MAX / every;
        // The hashes of a sampled node and of one of its parents.
        let mut sample = Vec::new();
        for (index, edge) in (0..).zip(self.nodes.items()) {
            let ending = u64::from(self.segments.ending(edge.step));
            let mut hash = mix(0, u64::from(edge.target) << 32 | ending);
            let mut sampled_child = None;
            for unit in self.units_backwards(edge) {
                hash = mix(hash, unit_of(unit).into());
                sample.extend(sampled_child.map(|child| (child, hash)));
                sampled_child = Some(hash).filter(|&hash| hash <= highest_sampled);
            }
            sample.extend(sampled_child.map(|child| (child, index)));
        }
        sample.sort_unstable();
        sample.dedup();

        let edge_cost = (label_bits as u64 + FLAG_BITS) * u64::from(BIT);
        let node_costs = sample.chunk_by(|a, b| a.0 == b.0).map(|parents| {
            let link_cost =
                cost::of_share(parents.len(), self.edge_count()).saturating_sub(FORETOLD);
            // A node with very many parents is in the sample by luck, and must not be scaled up.
            let links = (parents.len() - 1).min(self.edge_count() / SAMPLED_UNITS * 8 + 64);
            edge_cost + links as u64 * u64::from(link_cost)
        });
        (node_costs.sum::<u64>() * every + self.edge_count() as u64 * edge_cost)
            / u64::from(8 * BIT)
    }
}
