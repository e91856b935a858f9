//! The plain trie of reversed words, how it is cut back, and how it becomes a [`Graph`].

use crate::container::Blob;
use crate::error::{Result, limit};
use crate::trie::census::Aim;
use crate::trie::graph::{Edge, Graph, LEAF, NO_KEY, PLAIN_KEY, unit_of};
use crate::trie::plan::Plan;
use crate::workers::Workers;
use frostrie::format::tag;
use frostrie::{Guess, Kind};
use hashbrown::HashMap;

const MAX_NODES: usize = 1 << 30;

/// The nodes of a suffix trie after each step of learning, the root included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NodeCounts {
    /// With every word spelt out.
    pub plain: usize,
    /// With each subtree whose words agree cut back to a leaf. A bold trie has also lost the
    /// subtrees that a default covers.
    pub subtrees_merged: usize,
    /// With sibling leaves of one value counted as one.
    pub leaves_merged: usize,
}

pub(super) struct Node {
    pub char: char,
    pub parent: usize,
    /// That of the word that ends here, until the tree is cut back; then the one to store.
    pub value: Option<u32>,
    pub is_kept: bool,
}

/// A kept node whose own node in the graph has been made.
struct Child {
    char: char,
    target: u32,
    value: Option<u32>,
}

/// Nodes lie in preorder, so a pass forwards goes down the tree and a pass backwards goes up.
pub(super) struct Tree {
    pub nodes: Vec<Node>,
    /// The nodes of the last word, below the root.
    path: Vec<usize>,
}

impl Tree {
    pub fn new() -> Self {
        Self {
            nodes: vec![Node { char: '\0', parent: 0, value: None, is_kept: true }],
            path: Vec::new(),
        }
    }

    /// Adds a key that is above the last one.
    pub fn push(&mut self, key: &str, value: u32) -> Result<()> {
        let same = self
            .path
            .iter()
            .zip(key.chars())
            .take_while(|&(&node, char)| self.nodes[node].char == char);
        self.path.truncate(same.count());
        for char in key.chars().skip(self.path.len()) {
            let parent = self.path.last().copied().unwrap_or(0);
            self.path.push(self.nodes.len());
            self.nodes.push(Node { char, parent, value: None, is_kept: true });
        }
        self.nodes[self.path.last().copied().unwrap_or(0)].value = Some(value);
        limit(self.nodes.len(), MAX_NODES, "characters in the words")
    }

    /// Cuts each subtree whose words all agree back to a leaf with their value.
    fn merge_subtrees(&mut self) {
        // For each node: a value from its subtree, and whether all there are the same.
        let mut seen: Vec<_> = self.nodes.iter().map(|node| (node.value, true)).collect();
        for index in (1..self.nodes.len()).rev() {
            let (value, agrees) = seen[index];
            let (other, all_agree) = &mut seen[self.nodes[index].parent];
            *all_agree &= agrees && other.is_none_or(|other| Some(other) == value);
            *other = value;
        }
        for (index, node) in self.nodes.iter_mut().enumerate() {
            node.is_kept = index == 0 || !seen[node.parent].1;
            if let (value, true) = seen[index] {
                node.value = value;
            }
        }
    }

    /// The graph of the kept nodes, and the values of each graph node's final edges.
    fn graph(&self) -> (Graph, Vec<Vec<u32>>) {
        let (mut graph, mut values) = (Graph::new(true), vec![Vec::new()]);
        let mut waiting = HashMap::<usize, Vec<Child>>::new();
        for (index, node) in self.nodes.iter().enumerate().rev().filter(|(_, node)| node.is_kept) {
            graph.root = LEAF;
            if let Some(mut children) = waiting.remove(&index) {
                // Leaves come first, side by side if they have one value; the last of those is final.
                children.sort_by_key(|child| {
                    let unit = unit_of(child.char.encode_utf8(&mut [0; 4]).as_bytes());
                    (child.target != LEAF, child.value, unit)
                });
                let (mut edges, mut finals) = (Vec::new(), Vec::new());
                for (at, &Child { char, target, value }) in children.iter().enumerate() {
                    let next_leaf = children.get(at + 1).filter(|next| next.target == LEAF);
                    let ends = value.filter(|_| next_leaf.is_none_or(|next| next.value != value));
                    finals.extend(ends);
                    let ending = if ends.is_some() { PLAIN_KEY } else { NO_KEY };
                    let step =
                        graph.segments.step(char.encode_utf8(&mut [0; 4]).as_bytes(), ending);
                    edges.push(Edge { step, target });
                }
                values.push(finals);
                graph.root = graph.nodes.push(&edges);
            }
            let child = Child { char: node.char, target: graph.root, value: node.value };
            waiting.entry(node.parent).or_default().push(child);
        }
        (graph, values)
    }

    /// For each of the `distinct` values, the bytes of the shortest path to a kept node with it.
    pub fn least_depths(&self, distinct: usize) -> Vec<usize> {
        let (mut least, mut depths) = (vec![usize::MAX; distinct], Vec::new());
        for node in &self.nodes {
            let depth = depths.get(node.parent).map_or(0, |above| above + node.char.len_utf8());
            depths.push(depth);
            if let Some(value) = node.value.filter(|_| node.is_kept) {
                least[value as usize] = depth.min(least[value as usize]);
            }
        }
        least
    }

    /// Cuts the tree back and adds it to `blob`. Gives the values in the order of their indices.
    pub fn write(
        &mut self,
        guess: Guess,
        value_kind: Kind,
        blob: &mut Blob,
        workers: &Workers,
    ) -> Result<(Vec<u64>, NodeCounts)> {
        match guess {
            Guess::Bold => self.keep_exceptions(),
            _ => self.merge_subtrees(),
        }
        let (mut graph, by_node) = self.graph();
        let (root_value, edges) = (self.nodes[0].value, graph.nodes.items());
        let nodes = NodeCounts {
            plain: self.nodes.len(),
            subtrees_merged: 1 + edges.len(),
            leaves_merged: 1 + edges
                .iter()
                .filter(|edge| edge.step.is_final() || edge.target != LEAF)
                .count(),
        };
        // The header's keys are the values here. Nothing lists them, so they count as empty.
        by_node.iter().flatten().chain(&root_value).for_each(|_| graph.totals.add(0));
        graph.totals.has_empty_key = root_value.is_some();

        let mut values = Vec::from_iter(root_value.map(u64::from));
        let plan = Plan::new(&graph, Aim::Size, false, &mut |node| {
            values.extend(by_node[node as usize].iter().map(|&value| u64::from(value)));
            workers.scratch.go_on()
        })?;
        plan.write(blob, workers)?;
        let finals = plan.finals();
        finals.write(blob.section(tag::SUFFIXES).sizes([guess as usize, value_kind as usize]));
        Ok((values, nodes))
    }
}
