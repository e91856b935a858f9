//! From an edge to the node that it leads to.
//!
//! An edge of tier 0 is a tree edge. The children of tree edges lie in the order of those edges, so
//! the `n`th child of a block starts `n` LOUDS ones after the block's child mark.
//!
//! An edge of tier 1 to 3 is a link, and has a field of its tier's width. The fields of a block lie
//! upwards from its link offset. A field is the name of the target, and the most linked nodes lie
//! first, so that their names are short. If the trie has lists of targets, a field of tier 1 or 2
//! is instead an index into a list for the edge's label.

use super::edges::Edge;
use super::view::Trie;
use crate::bytes::source::{Source, below};
use crate::trie::indices::{LEAF, Name, Position, Row, Symbol};
use crate::trie::layout::Layout;
use crate::trie::sections::rows::Entry;
use crate::tuning::FAVOURS_SPEED;

/// A link of this tier always has the name of its target.
const FAR_TIER: usize = 3;

/// Where a link's field lies among the links, and which list of targets it indexes if `is_listed`.
#[derive(Clone, Copy, Default)]
pub(crate) struct LinkField {
    pub bit: usize,
    pub width: u32,
    pub list: u32,
    pub is_listed: bool,
}

/// A method that takes an edge and a symbol needs the symbol of that edge.
impl<S: Source> Trie<'_, S> {
    #[inline(always)]
    pub fn is_tree(&self, edge: Edge<S>) -> bool {
        let tiers = self.tiers(edge);
        (tiers.low | tiers.high) >> edge.slot() & 1 == 0
    }

    /// A mask of the slots in `edge`'s block that have a tree edge.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn tree_slots(&self, edge: Edge<S>) -> u64 {
        let tiers = self.tiers(edge);
        !(tiers.low | tiers.high)
    }

    /// The node that the tree edge `edge` leads to.
    #[inline(always)]
    pub fn child(&self, edge: Edge<S>) -> Position {
        let mark = self.directory(edge).child_mark;
        let earlier_children = self.tiers(edge).zeros_of(below(edge.slot()));
        Position(self.layout.louds.start(self.source, self.cpu, mark, earlier_children))
    }

    /// Starts to load the links of `edge`'s block.
    #[inline(always)]
    pub fn prefetch_links(&self, edge: Edge<S>) {
        self.source.prefetch(self.layout.links_at.wrapping_add(self.directory(edge).link_offset));
    }

    #[inline(always)]
    #[allow(clippy::indexing_slicing, reason = "two planes give a tier below 4")]
    pub fn link_field(&self, edge: Edge<S>, symbol: Symbol) -> LinkField {
        let tiers = self.tiers(edge);
        let earlier_bits = tiers.bits_of(below(edge.slot()), &self.layout.link_widths);
        let bit = self.directory(edge).link_offset.wrapping_mul(8).wrapping_add(earlier_bits);
        let tier = tiers.of(edge.slot());
        let label = self.layout.alphabet.label(symbol);
        LinkField {
            bit,
            width: self.layout.link_widths[tier] as u32,
            list: (2 * label + tier / 2) as u32,
            is_listed: (self.layout.targets.len > 0) & (tier != FAR_TIER),
        }
    }

    /// Starts to load `field`.
    #[inline(always)]
    pub fn prefetch_link(&self, field: LinkField) {
        self.source.prefetch(self.layout.links_at.wrapping_add(field.bit / 8));
    }

    #[inline(always)]
    fn link_code(&self, field: LinkField) -> usize {
        self.source.field(self.layout.links_at, field.bit, field.width as usize)
    }

    /// The node that a link leads to.
    #[inline(always)]
    pub fn read_link(&self, field: LinkField) -> Name {
        let code = self.link_code(field);
        match field.is_listed {
            true => Name(self.layout.targets.get(self.source, field.list as usize, code)),
            false => Name(code),
        }
    }

    /// Whether a link indexes beyond the lists of targets.
    pub fn is_astray(&self, field: LinkField) -> bool {
        let targets = &self.layout.targets;
        field.is_listed
            && targets.index(self.source, field.list as usize, self.link_code(field)) >= targets.len
    }

    /// The name of the node that `edge` leads to. A lookup wants that, since it may be a row.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn follow(&self, edge: Edge<S>, symbol: Symbol) -> Name {
        match self.is_tree(edge) {
            true => self.child(edge).into(),
            false => self.read_link(self.link_field(edge, symbol)),
        }
    }

    /// The position of the node that `edge` leads to.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn target(&self, edge: Edge<S>, symbol: Symbol) -> Position {
        if FAVOURS_SPEED && !self.cpu.is_tuned() {
            return Self::portable_target(self.source, self.layout, edge.position, symbol);
        }
        self.position_of(self.follow(edge, symbol))
    }

    /// [`target`](Self::target) for an edge that is known to be a link.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn link_target(&self, edge: Edge<S>, symbol: Symbol) -> Position {
        if FAVOURS_SPEED && !self.cpu.is_tuned() {
            return self.target(edge, symbol);
        }
        self.position_of(self.read_link(self.link_field(edge, symbol)))
    }

    /// [`target`](Self::target), as the queries on the portable path share it.
    #[inline(never)]
    pub fn portable_target(
        source: S,
        layout: &Layout,
        position: Position,
        symbol: Symbol,
    ) -> Position {
        let trie = layout.trie(source);
        trie.any_edge(position).map_or(LEAF, |edge| trie.position_of(trie.follow(edge, symbol)))
    }

    #[cfg_attr(favour_speed, inline(always))]
    pub fn root(&self) -> Position {
        self.position_of(self.layout.root)
    }

    #[inline(always)]
    pub fn position_of(&self, node: Name) -> Position {
        match self.layout.rows.row(node) {
            Some(row) => self.layout.rows.position(self.source, row),
            None => Position(node.0),
        }
    }

    /// What `row` says about `symbol`. It gives nothing if the lookup must use the edges, because
    /// the symbol is too rare for the row or its edge has a run.
    #[inline(always)]
    pub fn row_entry(&self, row: Row, symbol: Symbol) -> Option<Entry> {
        let (rows, alphabet) = (&self.layout.rows, &self.layout.alphabet);
        if !alphabet.is_common(symbol) && symbol.0 >= rows.symbols(row, alphabet) {
            return None;
        }
        let entry = rows.entry(self.source, row, symbol);
        let has_run = self.shape.has_runs && entry.target == row.0;
        (!has_run).then_some(entry)
    }
}
