//! Sorted keys → the minimal acyclic graph that spells them.
//!
//! The graph is built with chains of single children already joined into one edge, so the work
//! goes with the number of keys and not with their length. Short chains are then unrolled again,
//! since words share more through nodes than through runs.

use crate::error::{Result, limit};
use crate::intern::Interner;
use crate::sort::Sorter;
use frostrie::format::{MAX_KEYS, MAX_NODE_BITS, utf8_len};
use std::hash::{Hash, Hasher};

/// The node with no edges.
pub(crate) const LEAF: u32 = 0;
/// The run of an edge that has none.
pub(crate) const NO_RUN: u32 = 0;
/// The ending of an edge that is not final.
pub(crate) const NO_KEY: u32 = 0;
/// Leaves a quarter of the node numbers to rows.
const MAX_EDGES: usize = 3 << (MAX_NODE_BITS - 2);
/// Between these averages of run units an edge, only writing both graphs tells which is smaller.
const LEAST_UNITS_FOR_RUNS: usize = 2;
const MOST_UNITS_TO_UNROLL: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Edge {
    /// The bytes of the first character (or the first byte), first byte lowest.
    pub unit: u32,
    pub run: u32,
    pub target: u32,
    /// [`NO_KEY`], or the number that the keys which end here were given.
    pub ending: u32,
}

impl Edge {
    pub fn is_final(&self) -> bool {
        self.ending != NO_KEY
    }
}

impl Hash for Edge {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        let label = u64::from(self.unit) << 32 | u64::from(self.run);
        let end = u64::from(self.target) << 32 | u64::from(self.ending);
        state.write_u128(u128::from(label) << 64 | u128::from(end));
    }
}

/// What the reader is told about the keys as a whole.
#[derive(Clone, Copy, Default)]
pub(crate) struct Totals {
    pub keys: usize,
    pub text_len: u64,
    pub max_key_len: usize,
    pub has_empty_key: bool,
}

impl Totals {
    pub fn add(&mut self, key_len: usize) {
        self.keys += 1;
        self.text_len += key_len as u64 + 1;
        self.max_key_len = self.max_key_len.max(key_len);
        self.has_empty_key |= key_len == 0;
    }
}

/// Nodes are numbered children first.
pub(crate) struct Graph {
    pub nodes: Interner<Edge>,
    pub runs: Interner<u8>,
    pub root: u32,
    pub is_utf8: bool,
    pub totals: Totals,
}

pub(crate) fn unit_of(bytes: &[u8]) -> u32 {
    bytes.iter().rfold(0, |unit, &byte| unit << 8 | u32::from(byte))
}

impl Graph {
    pub fn new(is_utf8: bool) -> Self {
        let (mut nodes, mut runs) = (Interner::default(), Interner::default());
        nodes.intern(&[]);
        runs.intern(&[]);
        Self { nodes, runs, root: LEAF, is_utf8, totals: Totals::default() }
    }

    pub fn edges(&self, node: u32) -> &[Edge] {
        self.nodes.get(node)
    }

    fn starts_unit(&self, byte: u8) -> bool {
        !self.is_utf8 || byte & 0xC0 != 0x80
    }

    fn unit_len(&self, lead: u8) -> usize {
        if self.is_utf8 { utf8_len(lead) } else { 1 }
    }

    /// The units in the runs of all edges.
    fn run_units(&self) -> usize {
        let units = |run| self.runs.get(run).iter().filter(|&&byte| self.starts_unit(byte)).count();
        let lens: Vec<_> = (0..self.runs.len() as u32).map(units).collect();
        self.nodes.items().iter().map(|edge| lens[edge.run as usize]).sum()
    }

    /// The same keys with one edge for each unit.
    fn unrolled(&self) -> Self {
        let mut graph = Self { totals: self.totals, ..Self::new(self.is_utf8) };
        let (mut renamed, mut edges) = (vec![LEAF], Vec::new());
        for node in 1..self.nodes.len() as u32 {
            edges.clear();
            for edge in self.edges(node) {
                let mut next = Edge { run: NO_RUN, target: renamed[edge.target as usize], ..*edge };
                let mut run = self.runs.get(edge.run);
                while let Some(start) = run.iter().rposition(|&byte| self.starts_unit(byte)) {
                    next.target =
                        graph.nodes.intern(&[Edge { unit: unit_of(&run[start..]), ..next }]);
                    (next.ending, run) = (NO_KEY, &run[..start]);
                }
                edges.push(next);
            }
            // Only a node of one edge can equal one that a run has made.
            renamed.push(match edges.len() {
                1 => graph.nodes.intern(&edges),
                _ => graph.nodes.push(&edges),
            });
        }
        Self { root: renamed[self.root as usize], ..graph }
    }
}

/// A node on the path of the last key, which may get more edges.
struct Open {
    depth: usize,
    ending: u32,
    first_edge: usize,
}

pub(crate) struct GraphBuilder {
    graph: Graph,
    last: Vec<u8>,
    last_ending: u32,
    path: Vec<Open>,
    edges: Vec<Edge>,
    /// If this is set, it gets each key with its characters in the opposite order.
    pub reversed: Option<Box<Sorter>>,
}

pub(crate) fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let words = a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0);
    let whole = 8 * words.take_while(|(a, b)| a == b).count();
    whole + a[whole..].iter().zip(&b[whole..]).take_while(|(a, b)| a == b).count()
}

impl GraphBuilder {
    /// `is_utf8` must be true only if every key will be.
    pub fn new(is_utf8: bool) -> Self {
        let root = Open { depth: 0, ending: NO_KEY, first_edge: 0 };
        Self {
            graph: Graph::new(is_utf8),
            last: Vec::new(),
            last_ending: NO_KEY,
            path: vec![root],
            edges: Vec::new(),
            reversed: None,
        }
    }

    /// Adds a key that is not below the last one, unless it is that one.
    #[inline]
    pub fn push(&mut self, key: &[u8]) -> Result<()> {
        self.push_with(key, 1)
    }

    /// The same. Keys share their last edge only if they have the same `ending`.
    #[inline]
    pub fn push_with(&mut self, key: &[u8], ending: u32) -> Result<()> {
        let mut shared = common_prefix(&self.last, key);
        if shared == key.len() && self.graph.totals.keys > 0 {
            return Ok(());
        }
        if let Some(reversed) = &mut self.reversed {
            let key = String::from_iter(String::from_utf8_lossy(key).chars().rev());
            reversed.push(key.as_bytes(), &[])?;
        }
        while key.get(shared).is_some_and(|&byte| !self.graph.starts_unit(byte)) {
            shared -= 1;
        }
        self.close_to(shared);
        self.last_ending = ending;
        self.last.truncate(shared);
        self.last.extend_from_slice(&key[shared..]);
        self.graph.totals.add(key.len());
        limit(self.graph.totals.keys, MAX_KEYS, "keys")?;
        limit(self.graph.nodes.items().len() + self.edges.len(), MAX_EDGES, "edges")
    }

    /// Freezes the last key's path below `depth`, and leaves an open node there.
    #[inline]
    fn close_to(&mut self, depth: usize) {
        let (mut end, mut ending, mut target) = (self.last.len(), self.last_ending, LEAF);
        while let Some(mut top) = self.path.pop() {
            if top.depth < depth {
                self.path.push(top);
                let ending = if end == depth { ending } else { NO_KEY };
                top = Open { depth, ending, first_edge: self.edges.len() };
            }
            if let label @ [lead, ..] = &self.last[top.depth..end] {
                let (unit, run) = label.split_at(self.graph.unit_len(*lead));
                let run = if run.is_empty() { NO_RUN } else { self.graph.runs.intern(run) };
                self.edges.push(Edge { unit: unit_of(unit), run, target, ending });
            }
            if top.depth == depth {
                return self.path.push(top);
            }
            target = self.graph.nodes.intern(&self.edges[top.first_edge..]);
            self.edges.truncate(top.first_edge);
            (end, ending) = (top.depth, top.ending);
        }
    }

    /// The graphs that may give the smallest blob: one with runs, one without, or both.
    pub fn finish(mut self) -> Result<Vec<Graph>> {
        self.close_to(0);
        self.graph.root = self.graph.nodes.intern(&self.edges);
        limit(self.graph.nodes.items().len(), MAX_EDGES, "edges")?;
        let (edges, units) = (self.graph.nodes.items().len(), self.graph.run_units());
        let is_unrollable = units <= MOST_UNITS_TO_UNROLL * edges && edges + units <= MAX_EDGES;
        let unrolled = is_unrollable.then(|| self.graph.unrolled());
        let has_long_runs = !is_unrollable || units > LEAST_UNITS_FOR_RUNS * edges;
        Ok(unrolled.into_iter().chain(has_long_runs.then_some(self.graph)).collect())
    }
}
