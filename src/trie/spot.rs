//! A place between two bytes of a key: at a node, inside a character, or inside a run.

use super::layout::Layout;
use super::sections::alphabet::Unit;
use super::steps::{LEAF, Trie};
use crate::bytes::source::Source;
use core::num::NonZero;

/// It is two words, so that it goes in and out of a step in registers.
///
/// ```text
/// place:  [node | keys before]     the last edge's target, and the keys before that edge
/// state:  [1 | final | taken (6) | bytes (24) | code (32)]
/// ```
///
/// Inside a character, `taken` of its `bytes` are known. Inside a run, `code` is that of its
/// present token, `taken` counts the bytes of that token, and `bytes` is the byte before it.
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
    fn new(node: usize, before: usize, is_final: bool) -> Self {
        let state = NonZero::<u64>::MIN | u64::from(is_final) << 1;
        Self { place: u64::from(node as u32) | (before as u64) << 32, state }
    }

    fn inside(self, taken: usize, bytes: u32, code: usize) -> Self {
        let state = self.state.get() & 2
            | (taken as u64) << 2
            | u64::from(bytes) << 8
            | (code as u64) << 32;
        Self { state: NonZero::<u64>::MIN | state, ..self }
    }

    fn node(self) -> usize {
        self.place as u32 as usize
    }

    fn before(self) -> usize {
        (self.place >> 32) as usize
    }

    fn is_final(self) -> bool {
        self.state.get() & 2 != 0
    }

    pub fn is_at_node(self) -> bool {
        self.state.get() < 4
    }

    /// The id of the key that ends here, if one does and ids were counted.
    pub fn id(self) -> Option<usize> {
        (self.is_final() && self.is_at_node()).then_some(self.before())
    }
}

impl<S: Source> Trie<'_, S> {
    /// Takes the edge that has `symbol`, whose unit ends in `last_byte`.
    #[inline(always)]
    fn enter(&self, spot: Spot, symbol: usize, last_byte: u8, with_ids: bool) -> Option<Spot> {
        let passed = spot.before().wrapping_add(spot.is_final().into());
        if self.layout.rows.is_row(spot.node())
            && let Some(entry) = self.row_entry(spot.node(), symbol)
        {
            let next =
                Spot::new(entry.target, passed.wrapping_add(entry.keys_before), entry.is_final);
            return (entry.is_final | (entry.target != LEAF)).then_some(next);
        }
        let edge = self.find(self.position_of(spot.node()), symbol)?;
        let before =
            if with_ids { passed.wrapping_add(self.keys_before(edge.position)) } else { 0 };
        let next = Spot::new(self.follow(edge, symbol), before, self.is_final(edge.position));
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
        let (taken, bytes, code) =
            (usize::from(state as u8 >> 2), state as u32 >> 8, (state >> 32) as usize);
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

    /// Where `bytes` lead from `spot`.
    #[inline(always)]
    pub fn pass(&self, mut spot: Spot, bytes: &[u8], with_ids: bool) -> Option<Spot> {
        let (alphabet, mut at) = (&self.layout.alphabet, 0);
        while let Some(&byte) = bytes.get(at) {
            if spot.is_at_node() && at + alphabet.unit_len(byte) <= bytes.len() {
                let symbol;
                (symbol, at) = alphabet.read(self.source, bytes, at)?;
                spot = self.enter(spot, symbol, *bytes.get(at - 1)?, with_ids)?;
            } else {
                let next = self.layout.trie(self.source).next_byte(spot, byte, with_ids);
                (spot, at) = (next.filter(|own| own.0 == byte)?.1, at + 1);
            }
        }
        Some(spot)
    }
}
