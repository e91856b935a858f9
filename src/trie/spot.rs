//! A place between two bytes of a key, where a cursor stands: at a node, inside a character, or
//! inside a run.

use super::indices::{LEAF, Name, Symbol};
use super::layout::Layout;
use super::sections::alphabet::Unit;
use super::steps::view::Trie;
use crate::bytes::source::Source;
use core::num::NonZero;

/// A spot is packed into two `u64`s, so that it goes in and out of a step in registers.
///
/// ```text
/// place:  [node | keys before]     the last edge's target, and the keys before that edge
/// state:  [1 | final | taken (6) | bytes (24) | code (32)]
/// ```
///
/// At a node, `taken`, `bytes` and `code` are 0. Inside a character, its first `taken` bytes are in
/// `bytes`. Inside a run, `code` is the index of the present token's code, `taken` counts the bytes
/// of that token so far, and `bytes` is the byte before the token.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    place: u64,
    state: NonZero<u64>,
}

impl Layout {
    pub fn first_spot(&self) -> Spot {
        Spot::new(self.root, 0, self.has_empty_key)
    }
}

impl Spot {
    fn new(node: Name, keys_before: usize, is_final: bool) -> Self {
        let state = NonZero::<u64>::MIN | u64::from(is_final) << 1;
        Self { place: u64::from(node.0 as u32) | (keys_before as u64) << 32, state }
    }

    fn inside(self, taken: usize, bytes: u32, code: usize) -> Self {
        let state = self.state.get() & 2
            | (taken as u64) << 2
            | u64::from(bytes) << 8
            | (code as u64) << 32;
        Self { state: NonZero::<u64>::MIN | state, ..self }
    }

    fn node(self) -> Name {
        Name(self.place as u32 as usize)
    }

    fn keys_before(self) -> usize {
        (self.place >> 32) as usize
    }

    fn is_final(self) -> bool {
        self.state.get() & 2 != 0
    }

    pub fn is_at_node(self) -> bool {
        self.state.get() < 4
    }

    /// The id of the key that ends here, if one does. It has a meaning only if ids were counted.
    pub fn id(self) -> Option<usize> {
        (self.is_final() && self.is_at_node()).then_some(self.keys_before())
    }
}

impl<S: Source> Trie<'_, S> {
    /// Takes the edge that has `symbol`, whose unit ends in `last_byte`.
    #[inline(always)]
    fn enter(&self, spot: Spot, symbol: Symbol, last_byte: u8, with_ids: bool) -> Option<Spot> {
        let passed = spot.keys_before().wrapping_add(spot.is_final().into());
        if let Some(row) = self.layout.rows.row(spot.node()) {
            if let Some(entry) = self.row_entry(row, symbol) {
                let next =
                    Spot::new(entry.target, passed.wrapping_add(entry.keys_before), entry.is_final);
                return (entry.is_final | (entry.target != LEAF.into())).then_some(next);
            }
        }
        let edge = self.find(self.position_of(spot.node()), symbol)?;
        let keys_before =
            if with_ids { passed.wrapping_add(self.keys_before(edge.position)) } else { 0 };
        let next = Spot::new(self.follow(edge, symbol), keys_before, self.is_final(edge.position));
        Some(if self.has_run(edge) {
            next.inside(0, last_byte.into(), self.run(edge).start.max(1))
        } else {
            next
        })
    }

    /// The least byte from `min` up that can follow `spot`, and where it leads.
    #[inline(never)]
    pub fn next_byte(self, spot: Spot, min: u8, with_ids: bool) -> Option<(u8, Spot)> {
        let state = spot.state.get();
        let taken = usize::from(state as u8 >> 2);
        let bytes = state as u32 >> 8;
        let code = (state >> 32) as usize;
        if code > 0 {
            let (byte, ends_token, ends_run) =
                self.layout.runs.byte(self.source, code, taken, bytes as u8);
            let next = match (ends_token, ends_run) {
                (false, _) => spot.inside(taken + 1, bytes, code),
                (_, false) => spot.inside(0, byte.into(), code + 1),
                _ => spot.inside(0, 0, 0),
            };
            return (byte >= min).then_some((byte, next));
        }
        let bound = Unit(bytes | u32::from(min) << (8 * taken % 32));
        let symbol = self.symbol(self.lower_bound(self.position_of(spot.node()), bound)?);
        let (unit, len) = self.unit(symbol);
        let byte =
            Some(unit.byte(taken)).filter(|&byte| unit.start(taken).0 == bytes && byte >= min)?;
        match taken + 1 < len {
            true => Some((byte, spot.inside(taken + 1, unit.start(taken + 1).0, 0))),
            false => Some((byte, self.enter(spot, symbol, byte, with_ids)?)),
        }
    }

    /// Where `bytes` lead from `spot`. A whole unit at a node takes one step, as in a lookup, and
    /// anything else goes byte by byte.
    #[inline(always)]
    pub fn pass(&self, mut spot: Spot, bytes: &[u8], with_ids: bool) -> Option<Spot> {
        let alphabet = &self.layout.alphabet;
        let mut at = 0;
        while let Some(&byte) = bytes.get(at) {
            if spot.is_at_node() && at + alphabet.unit_len(byte) <= bytes.len() {
                let symbol;
                (symbol, at) = alphabet.read(self.source, bytes, at)?;
                spot = self.enter(spot, symbol, *bytes.get(at - 1)?, with_ids)?;
            } else {
                let next = self.layout.trie(self.source).next_byte(spot, byte, with_ids);
                (_, spot) = next.filter(|&(least, _)| least == byte)?;
                at += 1;
            }
        }
        Some(spot)
    }
}
