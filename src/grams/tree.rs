//! The two layouts behind one set of steps.

use super::levels::Levels;
use super::node::{Children, Node};
use super::packed::Nodes;
use crate::format::constants::MAX_ORDER;
use crate::tuning::Cpu;

#[derive(Clone, Copy)]
#[allow(clippy::large_enum_variant, reason = "opening must not allocate")]
pub(crate) enum Tree {
    Louds(Levels),
    Packed(Nodes),
}

impl Tree {
    /// How many nodes the blob has room for. No walk needs to visit more.
    #[inline]
    pub const fn capacity(&self) -> usize {
        match self {
            Self::Louds(levels) => levels.nodes,
            Self::Packed(nodes) => nodes.len,
        }
    }

    #[inline(always)]
    pub fn root(&self) -> Node {
        Node { depth: 0, word: 0, at: if let Self::Packed(nodes) = self { nodes.root } else { 0 } }
    }

    #[cfg_attr(favour_speed, inline(always))]
    pub fn count(&self, blob: &[u8], node: Node) -> Option<u64> {
        match self {
            Self::Louds(levels) => levels.count(blob, node),
            Self::Packed(nodes) => nodes.read(blob, node)?.0,
        }
    }

    #[cfg_attr(favour_speed, inline(always))]
    pub fn children(&self, blob: &[u8], cpu: Cpu, parent: Node) -> Children {
        let (range, followers) = match self {
            _ if parent.depth >= MAX_ORDER => (0..0, None),
            Self::Louds(levels) => {
                (levels.children(blob, cpu, parent), levels.followers(blob, cpu, parent))
            }
            Self::Packed(nodes) => (nodes.read(blob, parent).unwrap_or_default().1, None),
        };
        Children { parent, range, followers }
    }

    /// The child whose word has `id`.
    #[inline(always)]
    pub fn find(&self, blob: &[u8], children: Children, id: usize) -> Option<Node> {
        let depth = children.parent.depth + 1;
        let at = match self {
            Self::Louds(levels) => levels.find(blob, children, id),
            Self::Packed(nodes) => nodes.find(blob, children, id),
        };
        Some(Node { depth, word: id, at: at? })
    }

    /// Takes the next child.
    #[inline]
    pub fn next(&self, blob: &[u8], children: &mut Children) -> Option<Node> {
        let (word, at) = match self {
            Self::Louds(levels) => levels.next(blob, children),
            Self::Packed(nodes) => nodes.next(blob, children),
        }?;
        Some(Node { depth: children.parent.depth + 1, word, at })
    }
}
