//! The kinds of index into a trie. Each has a type of its own, so that none passes for another.

use crate::format::constants::BLOCK;

/// The place of an edge in level order. The position of a node is that of its first edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position(pub usize);

/// The node with no edges. The edge at this position is a placeholder.
pub(crate) const LEAF: Position = Position(0);

impl Position {
    /// The index of the edge in its block, which is also its bit in each plane there.
    #[inline(always)]
    pub fn slot(self) -> usize {
        self.0 % BLOCK
    }

    /// The index of the block that holds the edge.
    #[inline(always)]
    pub fn block(self) -> usize {
        self.0 / BLOCK
    }

    /// The first position of block number `block`.
    #[inline(always)]
    pub fn of_block(block: usize) -> Self {
        Self(block * BLOCK)
    }

    /// The position that lies `edges` further on.
    #[inline(always)]
    pub fn after(self, edges: usize) -> Self {
        Self(self.0 + edges)
    }

    #[inline(always)]
    pub fn next(self) -> Self {
        self.after(1)
    }

    #[inline(always)]
    pub fn previous(self) -> Self {
        Self(self.0.wrapping_sub(1))
    }
}

/// How a link, a row or the header refers to a node. A name below the number of edges is the
/// node's position, and any other is its [`Row`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Name(pub usize);

impl From<Position> for Name {
    #[inline(always)]
    fn from(node: Position) -> Self {
        Self(node.0)
    }
}

/// The name of a node that is known to have a direct table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Row(pub Name);

/// The index of a unit in the trie's alphabet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Symbol(pub usize);
