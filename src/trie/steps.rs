//! Navigation: from a node to an edge, and from an edge to the next node.
//!
//! A block holds what one step reads about 64 edges, one bit of each plane apiece:
//!
//! ```text
//! [label planes …][tier planes][run plane]?[child mark | link offset | run mark]
//! ```
//!
//! Tier 0 is a tree edge. Tree children lie in the order of their edges, so the `n`th of a block
//! starts `n` LOUDS ones after the block's child mark. Tiers 1 to 3 are links of three widths; the
//! most linked nodes lie first, so that their positions are short. If the trie has lists of targets,
//! tiers 1 and 2 index those of the edge's label. A block's links lie upwards
//! from its link offset, and its rare symbols downwards from there.

use super::layout::{Layout, Shape};
use super::sections::alphabet::Unit;
use super::sections::counts::{CountField, Counts, Slots};
use super::sections::rows::Entry;
use super::sections::runs::Run;
use crate::bits::ints::Tiers;
use crate::bits::words::ones;
use crate::bytes::source::{Source, below, low_bits};
use crate::format::constants::{BLOCK, MAX_PLANES};
use crate::tuning::{COPIES_BY_SHAPE, Cpu, FAVOURS_SPEED, IS_FIRMWARE};
use core::hint::{cold_path, select_unpredictable};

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

/// Few alphabets need fewer label planes than this.
const UNROLLED_PLANES: usize = 5;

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

    /// The edge that lies `slots` further in the same block.
    pub(super) fn later(self, slots: usize) -> Self {
        Self { position: self.position + slots, ..self }
    }
}

/// Where a link's field lies among the links, and the list of targets that it indexes, if any.
#[derive(Clone, Copy, Default)]
pub(super) struct LinkField {
    pub bit: usize,
    pub width: u32,
    pub list: u32,
    pub is_listed: bool,
}

/// A link of this tier spells out its target. The others may index a list of targets.
const FAR_TIER: usize = 3;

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
        if !IS_FIRMWARE {
            return *self;
        }
        core::hint::black_box(self.layout).trie(self.source)
    }

    /// Runs `query` with the shape as a constant if it is a usual one, which unrolls the loop over
    /// the planes and fixes the offsets in a block. Small targets and debug builds keep to one copy.
    #[inline(always)]
    pub fn shaped<const WITH_RUNS: bool, R>(self, query: impl FnOnce(Self) -> R) -> R {
        const WORDS: Shape =
            Shape { label_planes: 5, tier_planes: 2, has_runs: false, has_old_mark: false };
        const NAMES: Shape = Shape { has_runs: true, ..WORDS };
        const PATHS: Shape = Shape { label_planes: 6, ..NAMES };
        let Some(cpu) = self.cpu.if_best().filter(|_| COPIES_BY_SHAPE) else {
            return query(self);
        };
        match self.shape {
            WORDS => query(Self { shape: WORDS, cpu, ..self }),
            NAMES if WITH_RUNS => query(Self { shape: NAMES, cpu, ..self }),
            PATHS if WITH_RUNS => query(Self { shape: PATHS, cpu, ..self }),
            _ => query(self),
        }
    }

    #[inline(always)]
    fn label_planes(&self) -> usize {
        self.shape.label_planes % (MAX_PLANES + 1)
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
    #[cfg_attr(favour_speed, inline(always))]
    #[allow(clippy::indexing_slicing, reason = "the label is reduced to its range")]
    pub(super) fn labelled(&self, edge: Edge<S>, label: usize) -> u64 {
        let (mut different, mut plane) = (0, 0);
        if FAVOURS_SPEED && self.label_planes() >= UNROLLED_PLANES {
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
        let links = (word >> (self.layout.node_bits % 64)) as usize & self.layout.link_mask;
        (word as usize & self.layout.node_mask, links)
    }

    /// The slots of `edge`'s block that have a run.
    #[inline(always)]
    fn run_plane(&self, edge: Edge<S>) -> u64 {
        if self.shape.has_runs { edge.rest.word(self.shape.runs_at()) } else { 0 }
    }

    /// The symbol of the escaped edge in `slot`, given all the `escaped` slots of its block.
    #[cfg_attr(favour_speed, inline(always))]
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

    /// Those of `slots` that are edges of the same node from `from` on, with `from` as bit 0; and
    /// whether the node goes on in the next block.
    #[inline(always)]
    pub(super) fn among(&self, from: Edge<S>, slots: u64) -> (u64, bool) {
        let ends = self.ends(from);
        (slots >> from.slot() & (ends ^ ends.wrapping_sub(1)), ends == 0)
    }

    /// [`find`](Self::find) with no loop. It may miss a rare symbol, or an edge in a later block.
    #[inline(always)]
    pub(super) fn find_usual(&self, node: usize, symbol: usize) -> Option<Edge<S>> {
        let is_usual = node != LEAF && symbol < self.layout.alphabet.common;
        let edge = self.any_edge(node).filter(|_| is_usual)?;
        let (found, _) = self.among(edge, self.labelled(edge, symbol));
        (found != 0).then(|| edge.later(found.trailing_zeros() as usize))
    }

    /// The edge of `node` that has `symbol`.
    #[inline(always)]
    pub fn find(&self, node: usize, symbol: usize) -> Option<Edge<S>> {
        let (common, mut from, mut is_bisected) = (self.layout.alphabet.common, node, false);
        loop {
            let edge = self.edge(from)?;
            self.prefetch_links(edge);
            let labelled = self.labelled(edge, symbol.min(common));
            let (mut found, goes_on) = self.among(edge, labelled);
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
                return Some(edge.later(found.trailing_zeros() as usize));
            }
            cold_path();
            if !goes_on || is_bisected {
                return None;
            }
            from = (from / BLOCK + 1) * BLOCK; // The node goes on in the next block.
            is_bisected = !IS_FIRMWARE
                && self.layout.is_sorted
                && self.layout.louds.block(self.source, from) == 0;
            if is_bisected {
                from = self.layout.trie(self.source).block_of(from, symbol)?;
            }
        }
    }

    /// In the node that goes on at the block `from`, the start of the block that would have
    /// `symbol`. A large alphabet makes nodes of thousands of edges.
    #[inline(never)]
    fn block_of(self, from: usize, symbol: usize) -> Option<usize> {
        let (mut low, mut len, wanted) = (from, 1, self.unit(symbol).0.order());
        let last = (self.layout.edges() - 1) / BLOCK * BLOCK;
        while from + len * BLOCK <= last
            && self.layout.louds.block(self.source, from + (len - 1) * BLOCK) == 0
        {
            len += 1;
        }
        while len > 1 {
            let middle = low + len / 2 * BLOCK;
            let is_passed = self.order_of(self.any_edge(middle)?) <= wanted;
            (low, len) = (select_unpredictable(is_passed, middle, low), len - len / 2);
        }
        Some(low)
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

    /// `symbol` is that of `edge`, here and below.
    #[inline(always)]
    #[allow(clippy::indexing_slicing, reason = "two planes give a tier below 4")]
    pub(super) fn link_field(&self, edge: Edge<S>, symbol: usize) -> LinkField {
        let tiers = self.tiers(edge);
        let before = tiers.bits_of(below(edge.slot()), &self.layout.link_widths);
        let bit = self.directory(edge).1.wrapping_mul(8).wrapping_add(before);
        let (tier, label) = (tiers.of(edge.slot()), symbol.min(self.layout.alphabet.common));
        let (width, list) = (self.layout.link_widths[tier] as u32, (2 * label + tier / 2) as u32);
        LinkField {
            bit,
            width,
            list,
            is_listed: (self.layout.targets.len > 0) & (tier != FAR_TIER),
        }
    }

    /// Starts to load `field`.
    #[inline(always)]
    pub(super) fn prefetch_link(&self, field: LinkField) {
        self.source.prefetch(self.layout.links_at.wrapping_add(field.bit / 8));
    }

    #[inline(always)]
    fn link_code(&self, field: LinkField) -> usize {
        self.source.field(self.layout.links_at, field.bit, field.width as usize)
    }

    /// The position or row that a link names.
    #[inline(always)]
    pub(super) fn read_link(&self, field: LinkField) -> usize {
        let code = self.link_code(field);
        if field.is_listed {
            self.layout.targets.get(self.source, field.list as usize, code)
        } else {
            code
        }
    }

    /// Whether a link indexes beyond the lists of targets.
    pub(super) fn is_astray(&self, field: LinkField) -> bool {
        let targets = &self.layout.targets;
        field.is_listed
            && targets.index(self.source, field.list as usize, self.link_code(field)) >= targets.len
    }

    /// Where `edge` leads: a position, or a row.
    #[cfg_attr(favour_speed, inline(always))]
    pub(super) fn follow(&self, edge: Edge<S>, symbol: usize) -> usize {
        if self.is_tree(edge) {
            self.child(edge)
        } else {
            self.read_link(self.link_field(edge, symbol))
        }
    }

    /// The position of the node that `edge` leads to.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn target(&self, edge: Edge<S>, symbol: usize) -> usize {
        self.position_of(self.follow(edge, symbol))
    }

    /// The position of the root.
    #[cfg_attr(favour_speed, inline(always))]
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

    #[cfg_attr(favour_speed, inline(always))]
    pub fn symbol(&self, edge: Edge<S>) -> usize {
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

    /// The unit of `symbol`, and its length in bytes.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn unit(&self, symbol: usize) -> (Unit, usize) {
        let unit = self.layout.alphabet.unit(self.source, symbol);
        (unit, self.layout.alphabet.unit_len(unit.byte(0)))
    }

    /// A number that sorts as the units of edges do.
    #[inline(never)]
    fn order_of(&self, edge: Edge<S>) -> u32 {
        self.unit(self.symbol(edge)).0.order()
    }

    /// The first edge, from position `from` to the end of its node, whose unit is not below `bound`.
    pub fn lower_bound(&self, from: usize, bound: Unit) -> Option<Edge<S>> {
        let (mut low, mut high, mut found) = (from, self.last_edge(from) + 1, None);
        while low < high {
            let edge = self.edge(low + (high - low) / 2)?;
            if self.order_of(edge) < bound.order() {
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
        self.run_plane(edge) >> edge.slot() & 1 == 1
    }

    /// The run of `edge`, which is empty if it has none.
    #[cfg_attr(favour_speed, inline(always))]
    pub(super) fn run(&self, edge: Edge<S>) -> Run {
        if !self.has_run(edge) {
            return Run::default();
        }
        let (plane, Layout { mark_bit, mark_bits, .. }) = (self.run_plane(edge), self.layout);
        let mark = self.source.field(self.block_at(edge.position), *mark_bit, *mark_bits);
        self.layout.runs.find(self.source, self.cpu, mark, ones(low_bits(plane, edge.slot())))
    }

    /// The LOUDS bits of the block that holds `position`, and its slots that have a count.
    #[inline(always)]
    pub(super) fn counted(&self, counts: &Counts, position: usize) -> Slots {
        let at = self.block_at(position).wrapping_add(8 * self.label_planes());
        let high =
            if self.shape.tier_planes == 2 { self.source.word(at.wrapping_add(8)) } else { 0 };
        counts.slots(self.layout.louds.block(self.source, position), self.source.word(at) & !high)
    }

    /// Where to read the keys through the earlier edges of the same node.
    #[inline(always)]
    pub(super) fn count_field(&self, counts: &Counts, position: usize) -> CountField {
        let before = position.wrapping_sub(1);
        counts.locate(self.source, self.counted(counts, before), before)
    }

    /// The keys through the earlier edges of the same node; zero if the trie has no ids.
    #[cfg_attr(favour_speed, inline(always))]
    pub(super) fn keys_before(&self, position: usize) -> usize {
        let Some(counts) = &self.layout.counts else { return 0 };
        counts.read(self.source, self.count_field(counts, position))
    }
}
