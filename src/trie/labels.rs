//! An edge's whole label, unit and run together: spelling it, and placing a bound beside it.

use super::indices::{Position, Symbol};
use super::sections::alphabet::Unit;
use super::sections::runs::Spelling;
use super::steps::edges::Edge;
use super::steps::view::Trie;
use crate::bytes::source::Source;
use crate::tuning::FAVOURS_SPEED;
use core::cmp::Ordering;

/// Where the keys through an edge lie from a bound.
pub(super) enum Side {
    Below,
    /// The label is a proper prefix of the bound's rest, and ends at this byte of the bound.
    Around(usize),
    NotBelow,
}

impl<S: Source> Trie<'_, S> {
    /// Gives the label of `edge` to `take` in pieces, until that refuses. A piece is a `u64` and the
    /// number of its low bytes that count.
    #[inline(always)]
    pub fn spell(
        &self,
        edge: Edge<S>,
        symbol: Symbol,
        mut take: impl FnMut(u64, usize) -> Option<()>,
    ) -> Option<()> {
        let (unit, len) = self.unit(symbol);
        take(unit.0.into(), len)?;
        if self.has_run(edge) {
            let mut run = Spelling::new(self.run(edge), unit.byte(len - 1));
            while let Some((bytes, len)) = self.layout.runs.next(self.source, &mut run) {
                take(bytes, len)?;
            }
        }
        Some(())
    }

    /// [`spell`](Self::spell) for the edge at `position`, compiled once for all callers that are in no hurry.
    #[inline(never)]
    pub fn spell_at(
        &self,
        position: Position,
        take: &mut dyn FnMut(u64, usize) -> Option<()>,
    ) -> Option<()> {
        let trie = if FAVOURS_SPEED { &self.layout.trie(self.source) } else { self };
        let edge = trie.edge(position)?;
        trie.spell(edge, trie.symbol(edge), take)
    }

    /// The first edge of `node` whose unit is not below the one at `bound[at]`, and its side.
    /// The bound may be any bytes: units that share a first byte share a length.
    pub(super) fn place(
        &self,
        node: Position,
        bound: &[u8],
        mut at: usize,
    ) -> Option<(Edge<S>, Side)> {
        let rest = bound.get(at..)?;
        let unit = Unit::of(rest.iter().take(self.layout.alphabet.unit_len(*rest.first()?)));
        let edge = self.lower_bound(node, unit)?;
        let mut order = Ordering::Equal;
        self.spell_at(edge.position, &mut |bytes, len| {
            bytes.to_le_bytes().iter().take(len).try_for_each(|byte| {
                order = Some(byte).cmp(&bound.get(at));
                at += 1;
                order.is_eq().then_some(())
            })
        });
        let side = match order {
            Ordering::Less => Side::Below,
            Ordering::Equal if at < bound.len() => Side::Around(at),
            _ => Side::NotBelow,
        };
        Some((edge, side))
    }
}

/// Adds the low `len` of `bytes` to `key`. Copying all eight is faster than copying `len`.
#[cfg(feature = "alloc")]
#[cfg_attr(favour_speed, inline(always))]
pub(crate) fn append(key: &mut alloc::vec::Vec<u8>, bytes: u64, len: usize) {
    let end = key.len() + len;
    key.extend_from_slice(&bytes.to_le_bytes());
    key.truncate(end);
}
