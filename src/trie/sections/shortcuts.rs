//! Shortcuts from an id to its key.
//!
//! Neighbouring keys share their first steps, and those are the slowest, since the nodes near the
//! root are wide. So each span of ids has an entry that says where those steps lead:
//!
//! ```text
//! entry:  [the bytes spelt, then FFs][node | index of the span's first key among the node's]
//! ```
//!
//! Shortcuts repeat what the edges and counts say.

use crate::bytes::container::Fields;
use crate::bytes::source::{Source, below, low_bits};
use crate::format::constants::{MAX_SPAN_BITS, bit_width};

/// A place on the way to a key: a node, and the key's index among those that go on from it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Descent {
    pub node: usize,
    pub index: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shortcuts {
    pub span_bits: usize,
    pub spans: usize,
    prefix_bytes: usize,
    node_bits: usize,
    index_bits: usize,
    at: usize,
}

impl Shortcuts {
    pub const fn parse(fields: &mut Fields<'_>, keys: usize, node_bits: usize) -> Self {
        let index_bits = bit_width(keys as u64);
        let mut own =
            Self { span_bits: 0, spans: 0, prefix_bytes: 0, node_bits, index_bits, at: 0 };
        if !fields.is_empty() {
            (own.span_bits, own.prefix_bytes) = (fields.up_to(MAX_SPAN_BITS), fields.up_to(7));
            own.at = fields.table(keys >> own.span_bits, 8 * own.entry_bytes());
            own.spans = if own.prefix_bytes > 0 { keys >> own.span_bits } else { 0 };
        }
        own
    }

    const fn entry_bytes(&self) -> usize {
        self.prefix_bytes + (self.node_bits + self.index_bits).div_ceil(8)
    }

    /// The start of key `index` of the root, as a word and its length, and the way on from there.
    #[inline(always)]
    pub fn get(&self, source: impl Source, index: usize) -> Option<(u64, usize, Descent)> {
        let span = Some(index >> self.span_bits).filter(|&span| span < self.spans)?;
        let at = self.at + span * self.entry_bytes();
        let prefix = source.word(at) | !below(8 * self.prefix_bytes);
        let place = source.word(at + self.prefix_bytes);
        let first = low_bits(place >> self.node_bits, self.index_bits) as usize;
        let descent = Descent {
            node: low_bits(place, self.node_bits) as usize,
            index: first.wrapping_add(index - (span << self.span_bits)),
        };
        Some((prefix, bit_width(!prefix).div_ceil(8), descent))
    }
}
