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

use super::layout::{Layout, Shape, UNROLLED_PLANES};
use super::sections::alphabet::Unit;
use super::sections::rows::Entry;
use super::sections::runs::Run;
use crate::bits::ints::Tiers;
use crate::bits::words::ones;
use crate::bytes::cpu::Cpu;
use crate::bytes::source::{Source, below, low_bits};
use crate::format::constants::BLOCK;
use core::hint::cold_path;

/// The node with no edges.
pub(crate) const LEAF: usize = 0;

/// A trie ready to be walked.
#[derive(Clone, Copy)]
pub(crate) struct Trie<'a, S> {
    pub source: S,
    pub layout: &'a Layout,
    pub cpu: Cpu,
    pub(super) shape: Shape,
}

impl Layout {
    /// The trie on the portable path, for work that is too rare or too short to dispatch.
    pub(crate) fn trie<S: Source>(&self, source: S) -> Trie<'_, S> {
        Trie { source, layout: self, cpu: Cpu::PORTABLE, shape: self.shape }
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
    labels: S,
    /// What the block has after its label planes.
    rest: S,
}

impl<S> Edge<S> {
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
    /// The same trie, read with what `cpu` offers.
    #[inline(always)]
    pub fn on(self, cpu: Cpu) -> Self {
        Self { source: self.source.on(cpu), cpu, ..self }
    }

    /// The same trie. On a microcontroller it also keeps the compiler from copying the layout to
    /// the stack ahead of a loop, where it would take more room than all else.
    #[inline(always)]
    pub(super) fn afresh(&self) -> Self {
        if !cfg!(target_os = "none") {
            return *self;
        }
        core::hint::black_box(self.layout).trie(self.source)
    }

    /// Runs `query` with the shape as a constant if it is a usual one, which unrolls the loop over
    /// the planes and fixes the offsets in a block. Small targets and debug builds keep to one copy.
    #[inline(always)]
    pub fn shaped<R>(self, query: impl FnOnce(Self) -> R) -> R {
        const WORDS: Shape = Shape { is_wide: true, tier_planes: 2, has_runs: false };
        const PATHS: Shape = Shape { has_runs: true, ..WORDS };
        match self.shape {
            _ if cfg!(debug_assertions) || usize::BITS < 64 => query(self),
            WORDS => query(Self { shape: WORDS, ..self }),
            PATHS => query(Self { shape: PATHS, ..self }),
            _ => query(self),
        }
    }

    /// The compiler learns from this that a wide trie has planes enough to unroll.
    #[inline(always)]
    fn label_planes(&self) -> usize {
        let planes = self.layout.label_planes % 16;
        if self.shape.is_wide { planes.max(UNROLLED_PLANES) } else { planes }
    }

    #[inline(always)]
    fn block_at(&self, position: usize) -> usize {
        self.layout.blocks_at.wrapping_add((position / BLOCK).wrapping_mul(self.layout.stride))
    }

    /// Starts to load what a step from `node` will read.
    #[inline(always)]
    pub(super) fn prefetch_node(&self, node: usize) {
        self.source.prefetch(self.block_at(node));
        self.source.prefetch(self.block_at(node + BLOCK).wrapping_sub(1));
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
        let (planes, rest) = (self.label_planes(), self.shape.directory_at() + 8);
        let block = self.source.narrow(self.block_at(position), 8 * planes + rest)?;
        Some(Edge { position, labels: block, rest: block.narrow(8 * planes, rest)? })
    }

    /// The slots of `edge`'s block that hold `label`.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    #[allow(clippy::indexing_slicing, reason = "the label is reduced to its range")]
    pub(super) fn labelled(&self, edge: Edge<S>, label: usize) -> u64 {
        let (mut different, mut plane) = (0, 0);
        if usize::BITS == 64 && self.shape.is_wide {
            for mask in MASKS[label % 32].iter().take(UNROLLED_PLANES) {
                different |= edge.labels.word(8 * plane) ^ mask;
                plane += 1;
            }
        }
        while plane < self.label_planes() {
            different |= edge.labels.word(8 * plane) ^ (label as u64 >> plane & 1).wrapping_neg();
            plane += 1;
        }
        !different
    }

    #[inline(always)]
    pub(super) fn tiers(&self, edge: Edge<S>) -> Tiers {
        let high = if self.shape.tier_planes == 2 { edge.rest.word(8) } else { 0 };
        Tiers { low: edge.rest.word(0), high }
    }

    /// The child mark of `edge`'s block, and the offset of its links among the links.
    #[inline(always)]
    pub(super) fn directory(&self, edge: Edge<S>) -> (usize, usize) {
        let word = edge.rest.word(self.shape.directory_at());
        let links = low_bits(word, self.layout.directory_bits) >> self.layout.node_bits;
        (low_bits(word, self.layout.node_bits) as usize, links as usize)
    }

    /// The slots of `edge`'s block that have a run, and the block's run mark.
    #[inline(always)]
    pub(super) fn run_plane(&self, edge: Edge<S>) -> (u64, usize) {
        if !self.shape.has_runs {
            return (0, 0);
        }
        let at = self.shape.runs_at();
        (edge.rest.word(at), edge.rest.word(at + 8) as u32 as usize)
    }

    /// The symbol of the escaped edge in `slot`, given all the `escaped` slots of its block.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    fn rare_symbol(&self, edge: Edge<S>, escaped: u64, slot: usize) -> usize {
        let alphabet = &self.layout.alphabet;
        let back = (ones(low_bits(escaped, slot)) + 1) * alphabet.rare_bits;
        let bit = self.directory(edge).1.wrapping_mul(8).wrapping_sub(back);
        alphabet.common + self.source.field(self.layout.links_at, bit, alphabet.rare_bits)
    }

    /// The LOUDS bits from `edge` to the end of its block.
    #[inline(always)]
    fn ends(&self, edge: Edge<S>) -> u64 {
        self.layout.louds.block(self.source, edge.position) >> edge.slot()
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
    #[cfg_attr(target_pointer_width = "64", inline(always))]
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
        for plane in (0..self.label_planes()).rev() {
            label = 2 * label + (edge.labels.word(8 * plane) >> edge.slot() & 1) as usize;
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

    /// The position of `node`'s first edge, whether it is named by that or by a row.
    #[inline(always)]
    pub(super) fn position_of(&self, node: usize) -> usize {
        let rows = &self.layout.rows;
        if rows.is_row(node) { rows.slot(self.source, node, 0).target } else { node }
    }

    /// The entry for `symbol`, unless the row leaves it to the edges: it is too rare, or its edge
    /// has a run.
    #[inline(always)]
    pub(super) fn row_entry(&self, row: usize, symbol: usize) -> Option<Entry> {
        let (rows, alphabet) = (&self.layout.rows, &self.layout.alphabet);
        if symbol >= alphabet.common && symbol >= rows.symbols(row, alphabet) {
            return None;
        }
        let entry = rows.slot(self.source, row, 1 + symbol);
        let has_run = self.shape.has_runs && entry.target == row;
        (!has_run).then_some(entry)
    }

    #[inline(always)]
    pub(super) fn has_run(&self, edge: Edge<S>) -> bool {
        self.run_plane(edge).0 >> edge.slot() & 1 == 1
    }

    /// The run of `edge`, which is empty if it has none.
    #[cfg_attr(target_pointer_width = "64", inline(always))]
    pub(super) fn run(&self, edge: Edge<S>) -> Run {
        if !self.has_run(edge) {
            return 0..0;
        }
        let (plane, mark) = self.run_plane(edge);
        self.layout.runs.find(self.source, self.cpu, mark, ones(low_bits(plane, edge.slot())))
    }

    /// The keys through the earlier edges of the same node; zero if the trie has no ids.
    #[inline(always)]
    pub(super) fn keys_before(&self, position: usize) -> usize {
        let Some(counts) = &self.layout.counts else { return 0 };
        counts.keys_before(self.source, &self.layout.louds, position)
    }
}
