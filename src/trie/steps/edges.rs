//! Reading an edge: its label, its bits and its run.
//!
//! A block holds what one step reads about 64 edges. Each edge has a *slot* in it, and a *plane* is
//! a `u64` with one bit for each slot:
//!
//! ```text
//! [label planes …][tier planes][run plane]?[child mark | link offset | run mark]
//! ```
//!
//! Plane `p` of the labels has bit `p` of each edge's label, so a few operations compare one label
//! with all 64. The edges with a rare symbol share one label. Their symbols lie among the links,
//! downwards from the block's link offset.

use super::view::Trie;
use crate::bits::ints::Tiers;
use crate::bits::words::ones;
use crate::bytes::source::{Source, low_bits};
use crate::format::constants::{BLOCK, MAX_PLANES};
use crate::trie::indices::{Position, Symbol};
use crate::trie::layout::Layout;
use crate::trie::sections::alphabet::Unit;
use crate::trie::sections::runs::Run;
use crate::tuning::hints::cold_path;
use crate::tuning::{Cpu, FAVOURS_SPEED};

/// Few alphabets need fewer label planes than this.
const UNROLLED_PLANES: usize = 5;

/// `PLANE_MASKS[label][plane]` is all ones if `label` has the bit of that plane, and otherwise zero.
#[allow(clippy::indexing_slicing, reason = "evaluated by the compiler")]
static PLANE_MASKS: [[u64; UNROLLED_PLANES]; 32] = {
    let mut masks = [[0; UNROLLED_PLANES]; 32];
    let mut index = 0;
    while index < 32 * UNROLLED_PLANES {
        let (label, plane) = (index / UNROLLED_PLANES, index % UNROLLED_PLANES);
        masks[label][plane] = (label as u64 >> plane & 1).wrapping_neg();
        index += 1;
    }
    masks
};

/// `closure` itself. An attribute may stand on a closure only where that is an argument.
#[inline(always)]
fn always_inlined<F>(closure: F) -> F {
    closure
}

/// An edge, with the bytes of the block that it lies in.
#[derive(Clone, Copy)]
pub(crate) struct Edge<S> {
    pub position: Position,
    label_planes: S,
    /// The tier planes, the run plane and the directory.
    rest: S,
}

impl<S> Edge<S> {
    pub fn slot(&self) -> usize {
        self.position.slot()
    }

    /// The edge that lies `slots` further in the same block.
    pub fn later(self, slots: usize) -> Self {
        Self { position: self.position.after(slots), ..self }
    }
}

/// Where the children and the links of a block start.
pub(super) struct Directory {
    /// The bit of the LOUDS string that ends the node before the block's first child.
    pub child_mark: usize,
    /// The byte of the links at which those of the block start.
    pub link_offset: usize,
}

impl<S: Source> Trie<'_, S> {
    /// The remainder tells the compiler that the number is small.
    #[inline(always)]
    pub(super) fn label_planes(&self) -> usize {
        self.shape.label_planes % (MAX_PLANES + 1)
    }

    /// The byte of the blob at which the block of `position` starts.
    #[inline(always)]
    pub(super) fn block_at(&self, position: Position) -> usize {
        self.layout.blocks_at.wrapping_add(position.block().wrapping_mul(self.layout.stride))
    }

    /// Starts to load the block that a step from `node` will read.
    #[inline(always)]
    pub fn prefetch_node(&self, node: Position) {
        self.source.prefetch(self.block_at(node));
        self.source.prefetch(self.block_at(node.after(BLOCK)).wrapping_sub(1));
    }

    /// The edge at `position`, unless that is the placeholder or lies beyond the last edge.
    #[inline(always)]
    pub fn edge(&self, position: Position) -> Option<Edge<S>> {
        if position.previous().0 >= self.layout.edges() - 1 {
            return None;
        }
        self.any_edge(position)
    }

    /// [`edge`](Self::edge), for a position that only a damaged blob can put out of range.
    #[inline(always)]
    pub fn any_edge(&self, position: Position) -> Option<Edge<S>> {
        let labels_len = 8 * self.label_planes();
        let rest_len = self.shape.directory_at() + 8;
        let block = self.source.narrow(self.block_at(position), labels_len + rest_len)?;
        Some(Edge { position, label_planes: block, rest: block.narrow(labels_len, rest_len)? })
    }

    /// A mask of the slots in `edge`'s block that have `label`.
    #[cfg_attr(favour_speed, inline(always))]
    #[allow(clippy::indexing_slicing, reason = "the label is reduced to its range")]
    pub fn slots_with_label(&self, edge: Edge<S>, label: usize) -> u64 {
        let mask_of = |plane: usize| (label as u64 >> plane & 1).wrapping_neg();
        let mut different = 0;
        let mut plane = 0;
        if S::UNROLLS && self.label_planes() >= UNROLLED_PLANES {
            let differing = always_inlined(
                #[inline(always)]
                |plane: usize| {
                    let mask = if Cpu::LOADS_MASKS {
                        PLANE_MASKS[label % 32][plane]
                    } else {
                        mask_of(plane)
                    };
                    edge.label_planes.word(8 * plane) ^ mask
                },
            );
            different = differing(0) | differing(1) | differing(2) | differing(3) | differing(4);
            plane = UNROLLED_PLANES;
        }
        // The compiler does not vectorise a loop that shifts one number further in each turn.
        let mut unread = label as u64 >> plane;
        while let Some(bits) = edge.label_planes.nth_word(plane, self.label_planes()) {
            let shifted_mask = (unread & 1).wrapping_neg();
            different |=
                bits ^ if Cpu::TUNES_LARGE_ALPHABETS { shifted_mask } else { mask_of(plane) };
            unread >>= 1;
            plane += 1;
        }
        !different
    }

    /// The tier of each edge in `edge`'s block.
    #[inline(always)]
    pub(super) fn tiers(&self, edge: Edge<S>) -> Tiers {
        let high = if self.shape.tier_planes == 2 { edge.rest.word(8) } else { 0 };
        Tiers { low: edge.rest.word(0), high }
    }

    #[inline(always)]
    pub(super) fn directory(&self, edge: Edge<S>) -> Directory {
        let fields = edge.rest.word(self.shape.directory_at());
        let link_offset = (fields >> (self.layout.node_bits % 64)) as usize & self.layout.link_mask;
        Directory { child_mark: fields as usize & self.layout.node_mask, link_offset }
    }

    #[inline(always)]
    pub fn is_final(&self, position: Position) -> bool {
        self.source.bit(self.layout.finals_at, position.0)
    }

    /// Whether the edge at `position` is the last of its node.
    #[inline(always)]
    pub fn is_last(&self, position: Position) -> bool {
        self.layout.louds.is_last(self.source, position.0)
    }

    /// The position of the last edge of `node`.
    #[inline(always)]
    pub fn last_edge(&self, node: Position) -> Position {
        Position(self.layout.louds.last(self.source, node.0))
    }

    /// A mask of the slots in the block of `position` that hold the last edge of a node.
    #[inline(always)]
    pub fn node_ends(&self, position: Position) -> u64 {
        self.layout.louds.block(self.source, position.0)
    }

    #[cfg_attr(favour_speed, inline(always))]
    pub fn symbol(&self, edge: Edge<S>) -> Symbol {
        let (mut label, mut plane) = (0, 0);
        while let Some(bits) = edge.label_planes.nth_word(plane, self.label_planes()) {
            label |= ((bits >> edge.slot() & 1) as usize) << plane;
            plane += 1;
        }
        if label < self.layout.alphabet.common {
            return Symbol(label);
        }
        cold_path();
        if FAVOURS_SPEED {
            return Self::escaped_symbol(self.source, self.layout, edge.position);
        }
        self.rare_symbol(edge, self.slots_with_label(edge, label), edge.slot())
    }

    /// The rare symbol at `position`. All copies of a query share this one, since they seldom need it.
    #[inline(never)]
    fn escaped_symbol(source: S, layout: &Layout, position: Position) -> Symbol {
        let trie = layout.trie(source);
        let Some(edge) = trie.any_edge(position) else { return Symbol(0) };
        // The label of a rare symbol has a one in every plane.
        let planes = (0..trie.label_planes()).map(|plane| edge.label_planes.word(8 * plane));
        trie.rare_symbol(edge, planes.fold(u64::MAX, |rare, bits| rare & bits), edge.slot())
    }

    /// The rare symbol in `slot` of `edge`'s block. `rare_slots` is a mask of all that have one.
    #[cfg_attr(favour_speed, inline(always))]
    pub(super) fn rare_symbol(&self, edge: Edge<S>, rare_slots: u64, slot: usize) -> Symbol {
        self.nth_rare_symbol(edge, ones(low_bits(rare_slots, slot)))
    }

    /// The rare symbol that has `rank` others before it in `edge`'s block.
    #[cfg_attr(favour_speed, inline(always))]
    pub(super) fn nth_rare_symbol(&self, edge: Edge<S>, rank: usize) -> Symbol {
        let alphabet = &self.layout.alphabet;
        let bits_back = (rank + 1) * alphabet.rare_bits;
        let bit = self.directory(edge).link_offset.wrapping_mul(8).wrapping_sub(bits_back);
        Symbol(alphabet.common + self.source.field(self.layout.links_at, bit, alphabet.rare_bits))
    }

    /// The unit of `symbol`, and its length in bytes.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn unit(&self, symbol: Symbol) -> (Unit, usize) {
        let unit = self.layout.alphabet.unit(self.source, symbol);
        (unit, self.layout.alphabet.unit_len(unit.byte(0)))
    }

    /// A mask of the slots in `edge`'s block that have a run.
    #[inline(always)]
    pub fn run_plane(&self, edge: Edge<S>) -> u64 {
        if self.shape.has_runs { edge.rest.word(self.shape.runs_at()) } else { 0 }
    }

    #[inline(always)]
    pub fn has_run(&self, edge: Edge<S>) -> bool {
        self.run_plane(edge) >> edge.slot() & 1 == 1
    }

    /// The run of `edge`, which is empty if it has none.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn run(&self, edge: Edge<S>) -> Run {
        if !self.has_run(edge) {
            return Run::default();
        }
        let (layout, plane) = (self.layout, self.run_plane(edge));
        let mark =
            self.source.field(self.block_at(edge.position), layout.mark_bit, layout.mark_bits);
        layout.runs.find(self.source, self.cpu, mark, ones(low_bits(plane, edge.slot())))
    }
}
