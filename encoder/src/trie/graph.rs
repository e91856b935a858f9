//! An acyclic graph that spells keys.
//!
//! What an edge adds to a key is its *segment*: one unit, and then perhaps a run. Each distinct segment
//! is stored once, so an edge takes eight bytes however long it is.

use crate::intern::Interner;
use frostrie::format::{MAX_NODE_BITS, utf8_len};
use std::hash::{Hash, Hasher};

/// The node with no edges.
pub(crate) const LEAF: u32 = 0;
/// The ending of an edge that is not final.
pub(crate) const NO_KEY: u32 = 0;
/// The ending of every final edge, unless the keys are given numbers.
pub(crate) const PLAIN_KEY: u32 = 1;
/// Leaves a quarter of the node numbers to rows.
pub(super) const MAX_EDGES: usize = 3 << (MAX_NODE_BITS - 2);

/// Twice the number of a segment, and one more if a key ends with it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Step(u32);

impl Step {
    pub fn segment(self) -> u32 {
        self.0 / 2
    }

    pub fn is_final(self) -> bool {
        self.0 % 2 == 1
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Edge {
    pub step: Step,
    pub target: u32,
}

impl Hash for Edge {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(u64::from(self.step.0) << 32 | u64::from(self.target));
    }
}

/// The distinct segments. Keys with different endings do not share their last segment.
pub(crate) struct Segments {
    pub is_utf8: bool,
    /// The first 256 are the single bytes, which are so found without hashing.
    texts: Interner<u8>,
    /// The ending of the keys that end with each segment. Those beyond its end have [`PLAIN_KEY`].
    endings: Vec<u32>,
}

impl Segments {
    fn new(is_utf8: bool) -> Self {
        let mut texts = Interner::default();
        (0..=u8::MAX).for_each(|byte| _ = texts.push(&[byte]));
        Self { is_utf8, texts, endings: Vec::new() }
    }

    /// The step that adds `text` to a key. Its `ending` is [`NO_KEY`], or the number of the keys that end there.
    #[inline]
    pub fn step(&mut self, text: &[u8], ending: u32) -> Step {
        let segment = match (text, ending) {
            (&[byte], ..=PLAIN_KEY) => byte.into(),
            _ => self.texts.intern_tagged(text, ending.max(PLAIN_KEY)),
        };
        if ending > PLAIN_KEY && segment as usize >= self.endings.len() {
            self.endings.resize(segment as usize, PLAIN_KEY);
            self.endings.push(ending);
        }
        Step(2 * segment + u32::from(ending != NO_KEY))
    }

    pub fn len(&self) -> usize {
        self.texts.len()
    }

    #[inline]
    pub fn starts_unit(&self, byte: u8) -> bool {
        !self.is_utf8 || byte & 0xC0 != 0x80
    }

    /// The unit and the run of `segment`.
    #[inline]
    pub fn parts(&self, segment: u32) -> (&[u8], &[u8]) {
        let text = self.texts.get(segment);
        text.split_at(if self.is_utf8 { utf8_len(text[0]).min(text.len()) } else { 1 })
    }

    #[inline]
    pub fn has_run(&self, step: Step) -> bool {
        step.segment() > u8::MAX.into() && !self.parts(step.segment()).1.is_empty()
    }

    #[inline]
    pub fn ending(&self, step: Step) -> u32 {
        let ending = self.endings.get(step.segment() as usize).unwrap_or(&PLAIN_KEY);
        if step.is_final() { *ending } else { NO_KEY }
    }
}

/// What the reader is told about the keys as a whole.
#[derive(Clone, Copy, Default)]
pub(crate) struct Totals {
    pub keys: usize,
    pub text_len: u64,
    pub max_key_len: usize,
    pub has_empty_key: bool,
}

impl Totals {
    pub fn add(&mut self, key_len: usize) {
        self.keys += 1;
        self.text_len += key_len as u64 + 1;
        self.max_key_len = self.max_key_len.max(key_len);
        self.has_empty_key |= key_len == 0;
    }
}

/// Nodes are numbered children first.
pub(crate) struct Graph {
    pub nodes: Interner<Edge, u32>,
    pub segments: Segments,
    pub root: u32,
    pub totals: Totals,
}

/// The bytes of a unit as one number, first byte lowest.
pub(crate) fn unit_of(bytes: &[u8]) -> u32 {
    bytes.iter().rfold(0, |unit, &byte| unit << 8 | u32::from(byte))
}

impl Graph {
    pub fn new(is_utf8: bool) -> Self {
        let mut nodes = Interner::default();
        nodes.intern(&[]);
        Self { nodes, segments: Segments::new(is_utf8), root: LEAF, totals: Totals::default() }
    }

    #[inline]
    pub fn edges(&self, node: u32) -> &[Edge] {
        self.nodes.get(node)
    }

    pub fn edge_count(&self) -> usize {
        self.nodes.items().len()
    }

    /// Frees what only adding to the graph needs.
    pub fn sealed(mut self) -> Self {
        self.nodes.seal();
        self.segments.texts.seal();
        self
    }
}
