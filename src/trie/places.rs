//! Lookups from many places of one text.
//!
//! They take turns, so that no branch depends on when one ends. A text takes the same few steps
//! again and again, so a memo keeps the latest.
#![allow(clippy::indexing_slicing, reason = "each index is reduced to its range")]

use super::batch::Lanes;
use super::indices::{LEAF, Name, Symbol};
use super::steps::view::Trie;
use crate::bytes::source::Source;
use crate::tuning::IS_FIRMWARE;

pub(crate) const PLACES: usize = if IS_FIRMWARE { 1 } else { 64 };
const MEMO_LEN: usize = if IS_FIRMWARE { 1 } else { 4096 };

/// In a word that has a bit for each length, the last stands for all from there up.
pub(crate) const LONG: usize = u64::BITS as usize - 1;

pub struct Places {
    pub(crate) len: usize,
    pub(crate) starts: [usize; PLACES],
    /// For each place, a bit for the length of each key that starts there.
    pub(crate) lengths: [u64; PLACES],
    /// `[node | final | target]`. For one node each unit has a slot of its own, so the node tells
    /// whether a slot is the right one.
    memo: [u64; MEMO_LEN],
}

impl<S: Source> Trie<'_, S> {
    /// From `node`, takes the edge with `symbol`, whose unit ends before `text[at]`. Gives its
    /// target, its final bit and where it ends, unless its run differs from the text.
    #[inline(always)]
    fn step(
        &self,
        node: Name,
        symbol: Symbol,
        text: &[u8],
        at: usize,
    ) -> Option<(Name, bool, usize)> {
        if let Some(row) = self.layout.rows.row(node)
            && let Some(entry) = self.row_entry(row, symbol)
        {
            return Some((entry.target, entry.is_final, at));
        }
        let Some(edge) = self.find(self.position_of(node), symbol) else {
            return Some((LEAF.into(), false, at));
        };
        let end = self.layout.runs.pass(self.source, self.run(edge), text, at)?;
        Some((self.follow(edge, symbol), self.is_final(edge.position), end))
    }
}

impl Places {
    pub(crate) const NONE: Self =
        Self { len: 0, starts: [0; PLACES], lengths: [0; PLACES], memo: [0; MEMO_LEN] };

    /// [`Trie::step`] by the unit at `text[at]`, from the memo if it is there.
    #[inline(always)]
    fn step<S: Source>(
        &mut self,
        trie: &Trie<'_, S>,
        node: u32,
        text: &[u8],
        at: usize,
    ) -> Option<(Name, bool, usize)> {
        let read = || trie.layout.alphabet.read(trie.source, text, at);
        let (unit, next) = match *text.get(at)? {
            byte @ ..0x80 => (usize::from(byte), at + 1),
            _ => read().map(|(symbol, next)| (0x80 + symbol.0, next))?,
        };
        let slot =
            &mut self.memo[((node.wrapping_mul(0x9E37_79B1) >> 16) as usize + unit) % MEMO_LEN];
        if *slot as u32 == node && unit < MEMO_LEN {
            return Some((Name((*slot >> 33) as usize), *slot >> 32 & 1 == 1, next));
        }
        let (target, is_final, end) = match read() {
            Some((symbol, _)) => trie.step(Name(node as usize), symbol, text, next)?,
            None => (LEAF.into(), false, next),
        };
        if end == next && unit < MEMO_LEN {
            *slot = u64::from(node) | u64::from(is_final) << 32 | (target.0 as u64) << 33;
        }
        Some((target, is_final, end))
    }

    /// Finds the lengths of the keys at the starts.
    #[inline(always)]
    pub(crate) fn follow<S: Source>(&mut self, trie: &Trie<'_, S>, text: &[u8]) {
        let (mut nodes, mut ends) = ([trie.layout.root.0 as u32; PLACES], self.starts);
        let mut going = Lanes(u64::MAX.unbounded_shr((64 - self.len % 65) as u32));
        self.lengths = [0; PLACES];
        while going.0 != 0 {
            for lane in core::mem::take(&mut going).map(|lane| lane % PLACES) {
                let Some((target, is_final, end)) = self.step(trie, nodes[lane], text, ends[lane])
                else {
                    continue;
                };
                (nodes[lane], ends[lane]) = (target.0 as u32, end);
                // What is this long is left to a lookup of its own.
                match end - self.starts[lane] {
                    LONG.. => self.lengths[lane] |= 1 << LONG,
                    len => {
                        self.lengths[lane] |= u64::from(is_final) << len;
                        going.add_if(target != LEAF.into(), lane);
                    }
                }
            }
        }
    }
}
