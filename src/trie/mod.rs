//! The one trie under every kind of blob.
//!
//! It is a minimal acyclic graph. Its edges lie in level order along a spanning forest, and a node
//! is named by the position of its first edge. Position 0 is a placeholder that stands for the
//! node with no edges. An edge has a label, perhaps a run of further bytes, a final bit (a key
//! ends with it) and a target: a tree edge finds that by rank and select, a link spells it out.
//!
//! A lookup goes from [`lookup`] through [`alphabet`] and [`rows`] to [`louds`].

mod alphabet;
mod batch;
mod counts;
mod ids;
mod labels;
mod lookup;
mod louds;
mod rows;
mod runs;
mod shortcuts;
mod spot;
mod verify;
#[cfg(feature = "alloc")]
mod walk;

pub(crate) use alphabet::Unit;
pub(crate) use batch::BATCH;
pub(crate) use louds::{Edge, LEAF};
pub(crate) use runs::Run;
pub(crate) use spot::Spot;
#[cfg(feature = "alloc")]
pub(crate) use walk::{Walk, append};

use crate::bits::Ends;
use crate::container::Container;
use crate::cpu::Cpu;
use crate::error::{Error, attempt};
use crate::format::{BLOCK, MAX_EXPANSION, MAX_KEY_LEN, MAX_KEYS, MAX_NODE_BITS, MAX_PLANES};
use crate::format::{MAX_TOKEN_LEN, tag};
use crate::source::Source;
use alphabet::Alphabet;
use counts::Counts;
use rows::Rows;
use runs::Runs;
use shortcuts::Shortcuts;

/// What decides where things lie in a block. The lookup is compiled anew for the usual values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Form {
    label_planes: usize,
    tier_planes: usize,
    has_runs: bool,
}

/// A trie's parameters and the offsets of its tables, as opening found them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub len: usize,
    /// The size of the keys written one a line. No walk needs to do more work than this.
    pub text_len: u64,
    pub max_key_len: usize,
    pub has_empty_key: bool,
    pub portable: bool,
    pub finals_at: usize,
    pub louds: Ends,
    pub alphabet: Alphabet,
    root: usize,
    form: Form,
    node_bits: usize,
    directory_bits: usize,
    stride: usize,
    blocks_at: usize,
    link_widths: [usize; 4],
    links_at: usize,
    rows: Rows,
    runs: Runs,
    counts: Option<Counts>,
    shortcuts: Shortcuts,
}

impl Layout {
    pub const fn parse(container: &Container<'_>) -> Result<Self, Error> {
        let mut blocks = container.section(tag::BLOCKS);
        let len = blocks.up_to(MAX_KEYS);
        let text_len = blocks.number();
        let max_key_len = blocks.up_to(MAX_KEY_LEN);
        let has_empty_key = blocks.up_to(1) == 1;
        let edges = blocks.up_to((1 << MAX_NODE_BITS) - 1);
        let root = blocks.up_to((1 << MAX_NODE_BITS) - 1);
        let mut run_fields = container.section(tag::RUNS);
        let form = Form {
            label_planes: blocks.up_to(MAX_PLANES),
            tier_planes: blocks.up_to(2),
            has_runs: !run_fields.is_empty(),
        };
        let node_bits = blocks.up_to(MAX_NODE_BITS);
        let directory_bits = blocks.up_to(node_bits + 32);
        let link_widths =
            [0, blocks.up_to(node_bits), blocks.up_to(node_bits), blocks.up_to(node_bits)];
        let stride = form.directory_at() + directory_bits.div_ceil(8);
        let blocks_at = blocks.table(edges.div_ceil(BLOCK), 8 * stride);
        let size = container.raw.len();
        blocks.require(edges > 0 && form.tier_planes > 0 && len as u64 <= text_len);
        blocks.require(text_len / MAX_EXPANSION <= size as u64);
        blocks.require(max_key_len / (8 * MAX_TOKEN_LEN) <= size);

        let mut letters = container.section(tag::ALPHABET);
        let mut louds = container.section(tag::LOUDS);
        let mut finals = container.section(tag::FINALS);
        let mut links = container.section(tag::LINKS);
        let mut rows = container.section(tag::ROWS);
        let mut counts = container.section(tag::COUNTS);
        let mut shortcuts = container.section(tag::SHORTCUTS);
        let layout = Self {
            len,
            text_len,
            max_key_len,
            has_empty_key,
            portable: false,
            finals_at: finals.table(edges, 1),
            louds: Ends { at: louds.table(edges, 1), len: edges },
            alphabet: Alphabet::parse(&mut letters, form.label_planes),
            root,
            form,
            node_bits,
            directory_bits,
            stride,
            blocks_at,
            link_widths,
            links_at: links.table(links.remaining(), 8),
            rows: Rows::parse(&mut rows, node_bits),
            runs: Runs::parse(&mut run_fields),
            counts: Counts::parse(&mut counts, edges),
            shortcuts: Shortcuts::parse(&mut shortcuts, len, node_bits),
        };
        let mut sections: &[_] =
            &[&blocks, &letters, &louds, &finals, &rows, &run_fields, &counts, &shortcuts];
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
    #[inline(always)]
    pub const fn edges(&self) -> usize {
        self.louds.len
    }

    /// Runs `query`, which must be `#[inline(always)]`, on this processor's best path.
    #[inline(always)]
    pub fn query<'a, S: Source, R>(&'a self, source: S, query: impl FnOnce(Trie<'a, S>) -> R) -> R {
        Cpu::run(
            self.portable,
            #[inline(always)]
            move |cpu| query(Trie { cpu, ..self.trie(source.on(cpu)) }),
        )
    }

    /// The trie on the portable path, for work that is too rare or too short to dispatch.
    #[inline(always)]
    pub fn trie<S: Source>(&self, source: S) -> Trie<'_, S> {
        Trie { source, layout: self, cpu: Cpu::PORTABLE, form: self.form }
    }
}

/// A trie ready to be walked.
#[derive(Clone, Copy)]
pub(crate) struct Trie<'a, S> {
    pub source: S,
    pub layout: &'a Layout,
    pub cpu: Cpu,
    form: Form,
}

impl<S: Source> Trie<'_, S> {
    /// The same trie. On a microcontroller it also keeps the compiler from copying the layout to
    /// the stack ahead of a loop, where it would take more room than all else.
    #[inline(always)]
    fn afresh(&self) -> Self {
        if !cfg!(target_os = "none") {
            return *self;
        }
        core::hint::black_box(self.layout).trie(self.source)
    }

    /// Runs `query` with the form as a constant if it is a usual one, which unrolls the loop over
    /// the planes and fixes every offset in a block. Small targets keep to one copy.
    #[inline(always)]
    pub fn specialised<R>(self, query: impl FnOnce(Self) -> R) -> R {
        let with = |label_planes, has_runs| Self {
            form: Form { label_planes, tier_planes: 2, has_runs },
            ..self
        };
        if cfg!(debug_assertions) || usize::BITS < 64 || self.form.tier_planes != 2 {
            return query(self);
        }
        match (self.form.label_planes, self.form.has_runs) {
            (5, false) => query(with(5, false)),
            (6, false) => query(with(6, false)),
            (5, true) => query(with(5, true)),
            (6, true) => query(with(6, true)),
            _ => query(self),
        }
    }
}
