//! A trie's parameters, and where its tables lie.

use super::indices::Name;
use super::sections::alphabet::Alphabet;
use super::sections::counts::Counts;
use super::sections::rows::Rows;
use super::sections::runs::Runs;
use crate::bits::ends::Ends;
use crate::bits::lists::Lists;
use crate::bytes::container::Container;
use crate::bytes::source::below;
use crate::format::constants::{BLOCK, MAX_EXPANSION, MAX_KEY_LEN, MAX_KEYS, MAX_NODE_BITS};
use crate::format::constants::{MAX_KEY_EXPANSION, MAX_PLANES, tag};
use crate::format::error::{Error, attempt};
use crate::format::kind::Kind;

/// Format 1 has the run mark before the directory, in this many bytes.
const OLD_MARK_BYTES: usize = 4;

/// What a block holds. The busiest queries are compiled anew for the usual shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    pub label_planes: usize,
    pub tier_planes: usize,
    pub has_runs: bool,
    pub has_old_mark: bool,
}

/// Where things lie in a block, from the end of its label planes.
impl Shape {
    pub const fn runs_at(self) -> usize {
        8 * self.tier_planes
    }

    pub const fn directory_at(self) -> usize {
        self.runs_at() + 8 * self.has_runs as usize + OLD_MARK_BYTES * self.has_old_mark as usize
    }
}

/// A trie's parameters and the offsets of its tables, as opening found them.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// The number of keys.
    pub len: usize,
    /// The size of the keys written one a line. No walk needs to do more work than this.
    pub text_len: u64,
    pub max_key_len: usize,
    pub has_empty_key: bool,
    /// Whether queries keep to the copy that any processor can run.
    pub portable: bool,
    pub finals_at: usize,
    pub(crate) louds: Ends,
    pub(crate) alphabet: Alphabet,
    /// Whether the edges of a node are in the order of their units, as all but suffixes are.
    pub(super) is_sorted: bool,
    pub(super) root: Name,
    pub(crate) shape: Shape,
    pub(super) node_bits: usize,
    /// The masks for the two fields of a block's directory: its child mark and its link offset.
    pub(super) node_mask: usize,
    pub(super) link_mask: usize,
    /// Where the run mark lies in a block.
    pub(super) mark_bit: usize,
    pub(super) mark_bits: usize,
    /// The bytes in a block.
    pub(super) stride: usize,
    pub(super) blocks_at: usize,
    pub(super) link_widths: [usize; 4],
    pub(super) links_at: usize,
    pub(super) rows: Rows,
    pub(super) runs: Runs,
    pub(super) counts: Option<Counts>,
    pub(super) targets: Lists,
}

impl Layout {
    pub(crate) const fn parse(container: &Container<'_>) -> Result<Self, Error> {
        let mut blocks = container.section(tag::BLOCKS);
        let len = blocks.up_to(MAX_KEYS);
        let text_len = blocks.number();
        let max_key_len = blocks.up_to(MAX_KEY_LEN);
        let has_empty_key = blocks.up_to(1) == 1;
        let edges = blocks.up_to((1 << MAX_NODE_BITS) - 1);
        let root = Name(blocks.up_to((1 << MAX_NODE_BITS) - 1));
        let mut run_fields = container.section(tag::RUNS);
        let mut tokens = container.section(tag::TOKENS);
        let label_planes = blocks.up_to(MAX_PLANES);
        let shape = Shape {
            label_planes,
            tier_planes: blocks.up_to(2),
            has_runs: !run_fields.is_empty(),
            has_old_mark: !run_fields.is_empty() && tokens.is_empty(),
        };
        let node_bits = blocks.up_to(MAX_NODE_BITS);
        let directory_bits = blocks.up_to(node_bits + 32);
        let link_widths =
            [0, blocks.up_to(node_bits), blocks.up_to(node_bits), blocks.up_to(node_bits)];
        let runs = Runs::parse(&mut run_fields, &mut tokens);
        let directory_at = 8 * label_planes + shape.directory_at();
        let (mark_bit, mark_bits, end) = match (8 * directory_at + directory_bits, runs.mark_bits())
        {
            (end, _) if shape.has_old_mark => {
                (8 * (directory_at - OLD_MARK_BYTES), 8 * OLD_MARK_BYTES, end)
            }
            (bit, bits) => (bit, bits, bit + bits),
        };
        let stride = end.div_ceil(8);
        let blocks_at = blocks.table(edges.div_ceil(BLOCK), 8 * stride);
        let size = container.raw.len();
        blocks.require(edges > 0 && shape.tier_planes > 0 && len as u64 <= text_len);
        blocks.require(text_len / MAX_EXPANSION <= size as u64);
        blocks.require(max_key_len / MAX_KEY_EXPANSION <= size);

        let mut letters = container.section(tag::ALPHABET);
        let mut louds = container.section(tag::LOUDS);
        let mut finals = container.section(tag::FINALS);
        let mut links = container.section(tag::LINKS);
        let mut rows = container.section(tag::ROWS);
        let mut counts = container.section(tag::COUNTS);
        let mut targets = container.section(tag::TARGETS);
        let layout = Self {
            len,
            text_len,
            max_key_len,
            has_empty_key,
            portable: false,
            finals_at: finals.table(edges, 1),
            louds: Ends { at: louds.table(edges, 1), len: edges },
            alphabet: Alphabet::parse(&mut letters, label_planes),
            is_sorted: !matches!(container.kind, Kind::SuffixMap | Kind::Rules),
            root,
            shape,
            node_bits,
            node_mask: below(node_bits) as usize,
            link_mask: below(directory_bits.saturating_sub(node_bits)) as usize,
            mark_bit,
            mark_bits,
            stride,
            blocks_at,
            link_widths,
            links_at: links.table(links.remaining(), 8),
            rows: Rows::parse(&mut rows, edges, node_bits),
            runs,
            counts: Counts::parse(&mut counts, edges),
            targets: Lists::parse(&mut targets, 2 << label_planes),
        };
        let mut sections: &[_] =
            &[&blocks, &letters, &louds, &finals, &rows, &run_fields, &counts, &targets, &tokens];
        while let [section, rest @ ..] = sections {
            attempt!(section.finish("trie"));
            sections = rest;
        }
        Ok(layout)
    }

    pub const fn has_ids(&self) -> bool {
        self.counts.is_some()
    }

    /// The number of edges, the placeholder included.
    pub const fn edges(&self) -> usize {
        self.louds.len
    }
}
