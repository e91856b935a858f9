//! Sorted keys → the minimal graph that spells them (Daciuk, Mihov, Watson and Watson, 2000).
//!
//! Only the nodes on the path of the last key are *open* to more edges. Where the next key leaves that
//! path, the nodes below are closed, and each is replaced by an equal node if there is one. Chains of
//! single children are joined into one edge, so the work goes with the number of keys and not with
//! their length.

use super::graph::{Edge, Graph, LEAF, MAX_EDGES, NO_KEY, PLAIN_KEY};
use crate::error::{Result, limit};
use crate::sort::Sorter;
use frostrie::format::MAX_KEYS;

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
    /// The edges so far of the open nodes, from the root down.
    edges: Vec<Edge>,
    /// If this is set, it gets each key with its characters in the opposite order.
    pub reversed: Option<Box<Sorter>>,
}

pub(crate) fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let words = a.chunks_exact(8).zip(b.chunks_exact(8));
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
        self.push_with(key, PLAIN_KEY)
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
        while key.get(shared).is_some_and(|&byte| !self.graph.segments.starts_unit(byte)) {
            shared -= 1;
        }
        self.close_to(shared);
        self.last_ending = ending;
        self.last.truncate(shared);
        self.last.extend_from_slice(&key[shared..]);
        self.graph.totals.add(key.len());
        limit(self.graph.totals.keys, MAX_KEYS, "keys")?;
        limit(self.graph.edge_count() + self.edges.len(), MAX_EDGES, "edges")
    }

    /// Freezes the last key's path below `depth`, and leaves an open node there.
    #[inline]
    fn close_to(&mut self, depth: usize) {
        let (mut end, mut ending, mut target) = (self.last.len(), self.last_ending, LEAF);
        while let Some(mut top) = self.path.pop() {
            // The keys part in the middle of an edge, which so gets a node there.
            if top.depth < depth {
                self.path.push(top);
                let ending = if end == depth { ending } else { NO_KEY };
                top = Open { depth, ending, first_edge: self.edges.len() };
            }
            if let text @ [_, ..] = &self.last[top.depth..end] {
                self.edges.push(Edge { step: self.graph.segments.step(text, ending), target });
            }
            if top.depth == depth {
                return self.path.push(top);
            }
            target = self.graph.nodes.intern(&self.edges[top.first_edge..]);
            self.edges.truncate(top.first_edge);
            (end, ending) = (top.depth, top.ending);
        }
    }

    /// The number of keys so far.
    pub fn len(&self) -> usize {
        self.graph.totals.keys
    }

    pub fn finish(mut self) -> Result<Graph> {
        self.close_to(0);
        self.graph.root = self.graph.nodes.intern(&self.edges);
        limit(self.graph.edge_count(), MAX_EDGES, "edges")?;
        Ok(self.graph.sealed())
    }
}
