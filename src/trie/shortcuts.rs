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

use super::Trie;
use super::ids::Descent;
use crate::bits::{below, low_bits};
use crate::container::Fields;
use crate::error::{Error, ensure};
use crate::format::{MAX_SPAN_BITS, bit_width};
use crate::source::Source;

#[derive(Clone, Copy, Debug)]
pub(super) struct Shortcuts {
    span_bits: usize,
    /// Zero if there are no shortcuts.
    prefix_bytes: usize,
    at: usize,
}

impl Shortcuts {
    pub const fn parse(fields: &mut Fields<'_>, keys: usize, node_bits: usize) -> Self {
        if fields.is_empty() {
            return Self { span_bits: 0, prefix_bytes: 0, at: 0 };
        }
        let mut own =
            Self { span_bits: fields.up_to(MAX_SPAN_BITS), prefix_bytes: fields.up_to(7), at: 0 };
        own.at = fields.table(keys >> own.span_bits, 8 * own.entry_bytes(keys, node_bits));
        own
    }

    #[inline(always)]
    const fn entry_bytes(&self, keys: usize, node_bits: usize) -> usize {
        self.prefix_bytes + (node_bits + bit_width(keys as u64)).div_ceil(8)
    }
}

impl<S: Source> Trie<'_, S> {
    /// The start of key `index` of the root, as a word and its length, and the way on from there.
    #[inline(always)]
    pub(super) fn shortcut(&self, index: usize) -> (u64, usize, Descent) {
        let (own, keys, node_bits) =
            (&self.layout.shortcuts, self.layout.len, self.layout.node_bits);
        let span = index >> own.span_bits;
        if own.prefix_bytes == 0 || span >= keys >> own.span_bits {
            return (0, 0, Descent { node: self.root(), index });
        }
        let at = own.at + span * own.entry_bytes(keys, node_bits);
        let prefix = self.source.word(at) | !below(8 * own.prefix_bytes);
        let place = self.source.word(at + own.prefix_bytes);
        let first = low_bits(place >> node_bits, bit_width(keys as u64)) as usize;
        let descent = Descent {
            node: low_bits(place, node_bits) as usize,
            index: first.wrapping_add(index - (span << own.span_bits)),
        };
        (prefix, bit_width(!prefix).div_ceil(8), descent)
    }

    /// Whether the steps from the root towards key `index` come to its shortcut.
    fn shortcut_holds(&self, index: usize) -> bool {
        let (prefix, len, end) = self.shortcut(index);
        let (mut descent, mut at) = (Some(Descent { node: self.root(), index }), 0);
        while let Some(from) = descent.filter(|_| at < len) {
            let step = self.descend(from, |word, more| {
                let is_same =
                    at + more <= len && low_bits(word ^ prefix >> (8 * at), 8 * more) == 0;
                at += more;
                is_same.then_some(())
            });
            descent = step.flatten();
        }
        descent == Some(end)
    }

    /// Checks each shortcut for the first and the last key of its span, and so for those between.
    pub(super) fn verify_shortcuts(&self) -> Result<(), Error> {
        let (own, keys) = (&self.layout.shortcuts, self.layout.len);
        let spans = if own.prefix_bytes == 0 { 0 } else { keys >> own.span_bits };
        let last_key = keys.saturating_sub(1 + usize::from(self.layout.has_empty_key));
        let holds = |span: usize| {
            let (first, last) = (span << own.span_bits, ((span + 1) << own.span_bits) - 1);
            self.shortcut_holds(first) && self.shortcut_holds(last.min(last_key))
        };
        ensure((0..spans).all(holds), "shortcuts")
    }
}
