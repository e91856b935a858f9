//! Lookups that start at many places of one text, for a scan.
//!
//! Most lookups of a scan end after a few steps, and a processor cannot predict when. So up to 64
//! of them advance in turn, each in a *lane*, and a bit mask tells which are still going. A lookup
//! that ends then clears a bit, and costs no mispredicted branch.
//!
//! A text takes the same few steps again and again, such as from `t` to `th`. A memo keeps the
//! latest steps, and so spares most of the work in the trie.
#![allow(clippy::indexing_slicing, reason = "each index is reduced to its range")]

use super::batch::Lanes;
use super::indices::{LEAF, Name, Symbol};
use super::steps::view::Trie;
use crate::bytes::source::Source;
use crate::tuning::IS_FIRMWARE;

pub(crate) const MAX_PLACES: usize = if IS_FIRMWARE { 1 } else { 64 };
const MEMO_LEN: usize = if IS_FIRMWARE { 1 } else { 4096 };

/// The top bit of a mask in [`Places::lengths`]. It tells that the lookup got this far or farther,
/// and stopped. The caller must then find the keys at that place by a lookup of its own.
pub(crate) const LONG_KEY: usize = u64::BITS as usize - 1;

/// A batch of places in a text, and the keys that start at them.
pub struct Places {
    /// How many of `starts` are in use.
    pub(crate) len: usize,
    /// The offset in the text of each place.
    pub(crate) starts: [usize; MAX_PLACES],
    /// A bit mask for each place, in which bit `n` is set if a key of `n` bytes starts there.
    pub(crate) lengths: [u64; MAX_PLACES],
    memo: [MemoSlot; MEMO_LEN],
}

/// Where one edge has led a lookup.
struct Arrival {
    /// The node after the edge. It is [`LEAF`] also if there was no such edge.
    target: Name,
    /// Whether a key ends with the edge.
    is_final: bool,
    /// The offset in the text after the edge's label.
    end: usize,
}

/// A remembered step from a node by one unit.
///
/// ```text
/// [target (31) | is final (1) | node (32)]
/// ```
///
/// The unit is not stored. A slot's index is a hash of the node plus the unit's number, so two
/// units of one node never share a slot, and the node alone tells whether a slot is the right one.
#[derive(Clone, Copy)]
struct MemoSlot(u64);

impl MemoSlot {
    #[inline(always)]
    fn index(node: u32, unit_number: usize) -> usize {
        /// 2³² divided by the golden ratio, which spreads neighbouring nodes far apart.
        const SPREAD: u32 = 0x9E37_79B1;
        ((node.wrapping_mul(SPREAD) >> 16) as usize + unit_number) % MEMO_LEN
    }

    #[inline(always)]
    fn new(node: u32, arrival: &Arrival) -> Self {
        Self(u64::from(node) | u64::from(arrival.is_final) << 32 | (arrival.target.0 as u64) << 33)
    }

    #[inline(always)]
    fn node(self) -> u32 {
        self.0 as u32
    }

    #[inline(always)]
    fn arrival(self, end: usize) -> Arrival {
        Arrival { target: Name((self.0 >> 33) as usize), is_final: self.0 >> 32 & 1 == 1, end }
    }
}

impl Arrival {
    #[inline(always)]
    fn nowhere(end: usize) -> Self {
        Self { target: LEAF.into(), is_final: false, end }
    }
}

impl<S: Source> Trie<'_, S> {
    /// Takes the edge of `node` that has `symbol`, whose unit the text has right before `at`. Gives
    /// `None` if the edge has a run, and the text goes on otherwise.
    #[inline(always)]
    fn arrive(&self, node: Name, symbol: Symbol, text: &[u8], at: usize) -> Option<Arrival> {
        if let Some(row) = self.layout.rows.row(node) {
            if let Some(entry) = self.row_entry(row, symbol) {
                return Some(Arrival { target: entry.target, is_final: entry.is_final, end: at });
            }
        }
        let Some(edge) = self.find(self.position_of(node), symbol) else {
            return Some(Arrival::nowhere(at));
        };
        let end = self.layout.runs.pass(self.source, self.run(edge), text, at)?;
        let target = self.follow(edge, symbol);
        Some(Arrival { target, is_final: self.is_final(edge.position), end })
    }
}

impl Places {
    pub(crate) const NONE: Self = Self {
        len: 0,
        starts: [0; MAX_PLACES],
        lengths: [0; MAX_PLACES],
        memo: [MemoSlot(0); MEMO_LEN],
    };

    /// Takes the edge of `node` for the unit at `text[at]`, from the memo if it is there.
    #[inline(always)]
    fn step<S: Source>(
        &mut self,
        trie: &Trie<'_, S>,
        node: u32,
        text: &[u8],
        at: usize,
    ) -> Option<Arrival> {
        let read_symbol = || trie.layout.alphabet.read(trie.source, text, at);
        // An ASCII byte is its own number, so a remembered step by one needs no alphabet.
        let (unit_number, unit_end) = match *text.get(at)? {
            byte @ ..0x80 => (usize::from(byte), at + 1),
            _ => read_symbol().map(|(symbol, end)| (0x80 + symbol.0, end))?,
        };
        let fits_memo = unit_number < MEMO_LEN;
        let slot = &mut self.memo[MemoSlot::index(node, unit_number)];
        if slot.node() == node && fits_memo {
            return Some(slot.arrival(unit_end));
        }
        let arrival = match read_symbol() {
            Some((symbol, _)) => trie.arrive(Name(node as usize), symbol, text, unit_end)?,
            None => Arrival::nowhere(unit_end),
        };
        // An edge with a run depends on more of the text than one unit, so it is not remembered.
        if arrival.end == unit_end && fits_memo {
            *slot = MemoSlot::new(node, &arrival);
        }
        Some(arrival)
    }

    /// Sets `lengths` for the places in `starts`.
    #[inline(always)]
    pub(crate) fn follow<S: Source>(&mut self, trie: &Trie<'_, S>, text: &[u8]) {
        // For each lane, the node that it has reached and its offset in the text.
        let mut nodes = [trie.layout.root.0 as u32; MAX_PLACES];
        let mut ends = self.starts;
        // The lowest `len` bits. The remainders here and below only spare the compiler a check.
        let mut going = Lanes(u64::MAX.checked_shr((64 - self.len % 65) as u32).unwrap_or(0));
        self.lengths = [0; MAX_PLACES];
        while going.0 != 0 {
            for lane in core::mem::take(&mut going).map(|lane| lane % MAX_PLACES) {
                let Some(arrival) = self.step(trie, nodes[lane], text, ends[lane]) else {
                    continue;
                };
                nodes[lane] = arrival.target.0 as u32;
                ends[lane] = arrival.end;
                match arrival.end - self.starts[lane] {
                    LONG_KEY.. => self.lengths[lane] |= 1 << LONG_KEY,
                    len => {
                        self.lengths[lane] |= u64::from(arrival.is_final) << len;
                        going.add_if(arrival.target != LEAF.into(), lane);
                    }
                }
            }
        }
    }
}
