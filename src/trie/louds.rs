//! Navigation: from a node to an edge, and from an edge to the next node.
//!
//! A block holds what one step reads about 64 edges, one bit of each plane apiece:
//!
//! ```text
//! [label planes …][tier planes][run plane, run mark]?[child mark | link offset]
//! ```
//!
//! Tier 0 is a tree edge. Tree children lie in the order of their edges, so the `n`th of a block
//! starts `n` LOUDS ones after the block's child mark. Tiers 1 to 3 are links of three widths; the
//! most linked nodes lie first, so that their positions are short. A block's links lie upwards
//! from its link offset, and its rare symbols downwards from there.

use super::{Form, Trie, Unit};
use crate::bits::{Tiers, below, low_bits, ones};
use crate::format::BLOCK;
use crate::source::Source;
use core::hint::cold_path;

/// The node with no edges.
pub(crate) const LEAF: usize = 0;

const RUN_MARK_BYTES: usize = 4;

impl Form {
    #[inline(always)]
    const fn tiers_at(self) -> usize {
        8 * self.label_planes
    }

    #[inline(always)]
    const fn runs_at(self) -> usize {
        self.tiers_at() + 8 * self.tier_planes
    }

    #[inline(always)]
    pub(super) const fn directory_at(self) -> usize {
        self.runs_at() + if self.has_runs { 8 + RUN_MARK_BYTES } else { 0 }
    }
}

/// Five bits, each spread over a word. Loading a mask is cheaper than making one.
#[allow(clippy::indexing_slicing, reason = "evaluated by the compiler")]
static MASKS: [[u64; 8]; 32] = {
    let mut masks = [[0; 8]; 32];
    let mut index = 0;
    while index < 32 * 5 {
        let (bits, plane) = (index / 5, index % 5);
        masks[bits][plane] = (bits as u64 >> plane & 1).wrapping_neg();
        index += 1;
    }
    masks
};

/// An edge, with the block that it lies in.
#[derive(Clone, Copy)]
pub(crate) struct Edge<S> {
    pub position: usize,
    block: S,
}

impl<S> Edge<S> {
    #[inline(always)]
    pub(super) fn slot(&self) -> usize {
        self.position % BLOCK
    }
}

/// Where a link's target is spelt among the links.
#[derive(Clone, Copy, Default)]
pub(super) struct LinkField {
    bit: usize,
    width: usize,
}

impl<S: Source> Trie<'_, S> {
    #[inline(always)]
    fn block_at(&self, position: usize) -> usize {
        self.layout.blocks_at.wrapping_add((position / BLOCK).wrapping_mul(self.layout.stride))
    }

    /// Starts to load what a step from `node` will read.
    #[inline(always)]
    pub(super) fn prefetch_node(&self, node: usize) {
        self.source.prefetch(self.block_at(node));
        self.source.prefetch(self.block_at(node).wrapping_add(self.form.directory_at()));
    }

    /// The edge at `position`, if there is one.
    #[inline(always)]
    pub fn edge(&self, position: usize) -> Option<Edge<S>> {
        if position.wrapping_sub(1) >= self.layout.edges() - 1 {
            return None;
        }
        self.any_edge(position)
    }

    /// [`edge`](Self::edge), for a position that only a damaged blob can put out of range.
    #[inline(always)]
    pub(super) fn any_edge(&self, position: usize) -> Option<Edge<S>> {
        let block = self.source.narrow(self.block_at(position), self.form.directory_at() + 8)?;
        Some(Edge { position, block })
    }

    /// The slots of `edge`'s block that hold `label`.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline(always))]
    #[allow(clippy::indexing_slicing, reason = "both indices are reduced to their ranges")]
    #[allow(clippy::needless_range_loop, reason = "there may be more planes than masks")]
    pub(super) fn labelled(&self, edge: Edge<S>, label: usize) -> u64 {
        let mut different = 0;
        for plane in 0..self.form.label_planes {
            let mask = match usize::BITS == 64 && plane < 5 {
                true => MASKS[label % 32][plane],
                false => (label as u64 >> plane & 1).wrapping_neg(),
            };
            different |= edge.block.word(8 * plane) ^ mask;
        }
        !different
    }

    #[inline(always)]
    pub(super) fn tiers(&self, edge: Edge<S>) -> Tiers {
        let at = self.form.tiers_at();
        let high = if self.form.tier_planes == 2 { edge.block.word(at + 8) } else { 0 };
        Tiers { low: edge.block.word(at), high }
    }

    /// The child mark of `edge`'s block, and the offset of its links among the links.
    #[inline(always)]
    pub(super) fn directory(&self, edge: Edge<S>) -> (usize, usize) {
        let word = edge.block.word(self.form.directory_at());
        let links = low_bits(word, self.layout.directory_bits) >> self.layout.node_bits;
        (low_bits(word, self.layout.node_bits) as usize, links as usize)
    }

    /// The slots of `edge`'s block that have a run, and the block's run mark.
    #[inline(always)]
    pub(super) fn run_plane(&self, edge: Edge<S>) -> (u64, usize) {
        if !self.form.has_runs {
            return (0, 0);
        }
        let at = self.form.runs_at();
        (edge.block.word(at), edge.block.word(at + 8) as u32 as usize)
    }

    /// The symbol of the escaped edge in `slot`, given all the `escaped` slots of its block.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    fn rare_symbol(&self, edge: Edge<S>, escaped: u64, slot: usize) -> usize {
        let alphabet = &self.layout.alphabet;
        let back = (ones(low_bits(escaped, slot)) + 1) * alphabet.rare_bits;
        let bit = self.directory(edge).1.wrapping_mul(8).wrapping_sub(back);
        alphabet.common + self.source.field(self.layout.links_at, bit, alphabet.rare_bits)
    }

    /// The LOUDS bits of the block that `position` lies in.
    #[inline(always)]
    pub(super) fn louds_word(&self, position: usize) -> u64 {
        self.source.word(self.layout.louds.at + position / BLOCK * 8)
    }

    /// The LOUDS bits from `edge` to the end of its block.
    #[inline(always)]
    fn ends(&self, edge: Edge<S>) -> u64 {
        self.louds_word(edge.position) >> edge.slot()
    }

    /// [`find`](Self::find) with no loop. It may miss a rare symbol, or an edge in a later block.
    #[inline(always)]
    pub(super) fn find_usual(&self, node: usize, symbol: usize) -> Option<Edge<S>> {
        let is_usual = node != LEAF && symbol < self.layout.alphabet.common;
        let edge = self.any_edge(node).filter(|_| is_usual)?;
        let ends = self.ends(edge);
        let found = self.labelled(edge, symbol) >> edge.slot() & (ends ^ ends.wrapping_sub(1));
        (found != 0).then(|| Edge { position: node + found.trailing_zeros() as usize, ..edge })
    }

    /// The edge of `node` that has `symbol`.
    #[inline(always)]
    pub fn find(&self, node: usize, symbol: usize) -> Option<Edge<S>> {
        let (common, mut from) = (self.layout.alphabet.common, node);
        loop {
            let edge = self.edge(from)?;
            self.prefetch_links(edge);
            let ends = self.ends(edge);
            let labelled = self.labelled(edge, symbol.min(common));
            let mut found = labelled >> edge.slot() & (ends ^ ends.wrapping_sub(1));
            if symbol >= common {
                cold_path();
                while found != 0 {
                    let slot = edge.slot() + found.trailing_zeros() as usize;
                    if self.rare_symbol(edge, labelled, slot) == symbol {
                        break;
                    }
                    found &= found - 1;
                }
            }
            if found != 0 {
                return Some(Edge { position: from + found.trailing_zeros() as usize, ..edge });
            }
            cold_path();
            if ends != 0 {
                return None;
            }
            from = (from / BLOCK + 1) * BLOCK; // The node goes on in the next block.
        }
    }

    #[inline(always)]
    pub fn is_tree(&self, edge: Edge<S>) -> bool {
        let tiers = self.tiers(edge);
        (tiers.low | tiers.high) >> edge.slot() & 1 == 0
    }

    /// Starts to load what following `edge` will read.
    #[inline(always)]
    pub(super) fn prefetch_links(&self, edge: Edge<S>) {
        self.source.prefetch(self.layout.links_at.wrapping_add(self.directory(edge).1));
    }

    /// The position that the tree edge `edge` leads to.
    #[inline(always)]
    pub(super) fn child(&self, edge: Edge<S>) -> usize {
        let (mark, skip) = (self.directory(edge).0, self.tiers(edge).zeros_of(below(edge.slot())));
        self.layout.louds.start(self.source, self.cpu, mark, skip)
    }

    #[inline(always)]
    #[allow(clippy::indexing_slicing, reason = "two planes give a tier below 4")]
    pub(super) fn link_field(&self, edge: Edge<S>) -> LinkField {
        let (tiers, widths) = (self.tiers(edge), &self.layout.link_widths);
        let before = tiers.bits_of(below(edge.slot()), widths);
        let bit = self.directory(edge).1.wrapping_mul(8).wrapping_add(before);
        LinkField { bit, width: widths[tiers.of(edge.slot())] }
    }

    /// Starts to load `field`.
    #[inline(always)]
    pub(super) fn prefetch_link(&self, field: LinkField) {
        self.source.prefetch(self.layout.links_at.wrapping_add(field.bit / 8));
    }

    #[inline(always)]
    pub(super) fn read_link(&self, field: LinkField) -> usize {
        self.source.field(self.layout.links_at, field.bit, field.width)
    }

    /// The position or row that the link `edge` names.
    #[inline(always)]
    pub(super) fn link(&self, edge: Edge<S>) -> usize {
        self.read_link(self.link_field(edge))
    }

    /// Where `edge` leads: a position, or a row.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub(super) fn follow(&self, edge: Edge<S>) -> usize {
        if self.is_tree(edge) { self.child(edge) } else { self.link(edge) }
    }

    /// The position of the node that `edge` leads to.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    pub fn target(&self, edge: Edge<S>) -> usize {
        self.position_of(self.follow(edge))
    }

    /// The position of the root.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    pub fn root(&self) -> usize {
        self.position_of(self.layout.root)
    }

    #[inline(always)]
    pub fn is_final(&self, position: usize) -> bool {
        self.source.bit(self.layout.finals_at, position)
    }

    /// Whether the edge at `position` is the last of its node.
    #[inline(always)]
    pub fn is_last(&self, position: usize) -> bool {
        self.layout.louds.is_last(self.source, position)
    }

    /// The position of the last edge of `node`.
    #[inline(always)]
    pub fn last_edge(&self, node: usize) -> usize {
        self.layout.louds.last(self.source, node)
    }

    #[cfg_attr(target_pointer_width = "64", inline(always))]
    pub(super) fn symbol(&self, edge: Edge<S>) -> usize {
        let mut label = 0;
        for plane in (0..self.form.label_planes).rev() {
            label = 2 * label + (edge.block.word(8 * plane) >> edge.slot() & 1) as usize;
        }
        if label < self.layout.alphabet.common {
            return label;
        }
        cold_path();
        self.rare_symbol(edge, self.labelled(edge, label), edge.slot())
    }

    /// The unit that labels `edge`, and its length in bytes.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    pub fn unit(&self, edge: Edge<S>) -> (Unit, usize) {
        let unit = self.layout.alphabet.unit(self.source, self.symbol(edge));
        (unit, self.layout.alphabet.unit_len(unit.byte(0)))
    }

    /// The first edge, from position `from` to the end of its node, whose unit is not below `bound`.
    pub fn lower_bound(&self, from: usize, bound: Unit) -> Option<Edge<S>> {
        let (mut low, mut high, mut found) = (from, self.last_edge(from) + 1, None);
        while low < high {
            let edge = self.edge(low + (high - low) / 2)?;
            if self.unit(edge).0.order() < bound.order() {
                low = edge.position + 1;
            } else {
                (high, found) = (edge.position, Some(edge));
            }
        }
        found
    }
}
