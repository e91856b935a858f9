//! Finds the tokens that a text starts with. It is a trie in one array: the child of a node by a
//! byte lies at the node's base plus that byte, so a step takes one load.

use super::token::{Piece, Token};

pub const NO_TOKEN: u32 = u32::MAX;
const NO_NODE: u32 = u32::MAX;
/// Placing a node tries this many free slots, and then goes to the end of the array.
const MOST_TRIES: usize = 32;

#[derive(Clone, Copy)]
struct Node {
    /// Tells a child from another node's that lies in the same slot. A root is its own parent.
    parent: u32,
    base: u32,
    /// The numbers of the tokens that end here: inside a string, and at its end.
    tokens: [u32; 2],
}

const FREE: Node = Node { parent: NO_NODE, base: 0, tokens: [NO_TOKEN; 2] };

pub struct Index {
    /// The first nodes are the roots, one for each context.
    nodes: Vec<Node>,
    context_bits: usize,
    /// No slot before this one is free.
    first_free: usize,
}

impl Index {
    /// A token's number is its index in `tokens`.
    pub fn new(tokens: &[Token<'_>], context_bits: usize) -> Self {
        let roots = Vec::from_iter((0..1 << context_bits).map(|parent| Node { parent, ..FREE }));
        let mut index = Self { first_free: roots.len(), nodes: roots, context_bits };
        let mut sorted = Vec::from_iter(tokens.iter().copied().zip(0..));
        sorted.sort_unstable_by_key(|(token, _)| (token.context(), token.text));
        for of_context in sorted.chunk_by(|a, b| a.0.context() == b.0.context()) {
            index.fill(of_context[0].0.context(), of_context, 0);
        }
        index
    }

    /// Adds the subtree of `node`. It has the `sorted` tokens, whose first `depth` bytes lead to it.
    fn fill(&mut self, node: usize, sorted: &[(Token<'_>, u32)], depth: usize) {
        let ending = sorted.iter().take_while(|(token, _)| token.text.len() == depth).count();
        for (token, number) in &sorted[..ending] {
            self.nodes[node].tokens[usize::from(token.is_last())] = *number;
        }
        let longer = &sorted[ending..];
        let byte_of = |index: usize| u32::from(longer[index].0.text[depth]);
        let starts = (0..longer.len()).filter(|&at| at == 0 || byte_of(at - 1) != byte_of(at));
        let bytes = starts.map(byte_of);
        let children = longer.chunk_by(|a, b| a.0.text[depth] == b.0.text[depth]);
        let Some(base) = self.place(node, bytes.clone()) else { return };
        for (child, byte) in children.zip(bytes) {
            self.fill(base.wrapping_add(byte) as usize, child, depth + 1);
        }
    }

    /// Takes a free slot for each of the children of `node`, and gives its base if it has any.
    fn place(&mut self, node: usize, bytes: impl Iterator<Item = u32> + Clone) -> Option<u32> {
        let least = bytes.clone().next()?;
        let is_free = |slot: usize| self.nodes.get(slot).is_none_or(|node| node.parent == NO_NODE);
        self.first_free = (self.first_free..).find(|&slot| is_free(slot))?;
        let fits =
            |&slot: &usize| bytes.clone().all(|byte| is_free(slot + (byte - least) as usize));
        let mut slots = (self.first_free..).take(MOST_TRIES);
        let base = (slots.find(fits).unwrap_or(self.nodes.len()) as u32).wrapping_sub(least);
        for slot in bytes.map(|byte| base.wrapping_add(byte) as usize) {
            self.nodes.resize(self.nodes.len().max(slot + 1), FREE);
            self.nodes[slot].parent = node as u32;
        }
        self.nodes[node].base = base;
        Some(base)
    }

    /// Gives `take` the end of each string of the trie that `piece` has at `at`, shortest first.
    /// With it comes the number of that token, or [`NO_TOKEN`] if the string only starts one.
    #[inline]
    pub fn matches(&self, piece: &Piece<'_>, at: usize, mut take: impl FnMut(u32, usize)) {
        let mut parent = piece.context(at, self.context_bits) as u32;
        let mut base = self.nodes[parent as usize].base;
        let last_end = if piece.is_last { piece.text.len() } else { 0 };
        for (&byte, end) in piece.text[at..].iter().zip(at + 1..) {
            let slot = base.wrapping_add(byte.into());
            match self.nodes.get(slot as usize) {
                Some(node) if node.parent == parent => {
                    take(node.tokens[usize::from(end == last_end)], end);
                    (parent, base) = (slot, node.base);
                }
                _ => return,
            }
        }
    }
}
