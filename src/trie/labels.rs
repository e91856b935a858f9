//! An edge's whole label, unit and run together: spelling it, and placing a bound beside it.

use super::sections::alphabet::Unit;
use super::sections::runs::Spelling;
use super::steps::{Edge, Trie};
use crate::bytes::source::Source;
use core::cmp::Ordering;

/// Where the keys through an edge lie from a bound.
pub(super) enum Side {
    Below,
    /// The label is a proper prefix of the bound's rest, and ends at this byte of the bound.
    Around(usize),
    NotBelow,
}

impl<S: Source> Trie<'_, S> {
    /// Gives the label of `edge` to `take`, as words of one to eight bytes, until that refuses.
    #[inline(always)]
    pub fn spell(
        &self,
        edge: Edge<S>,
        symbol: usize,
        mut take: impl FnMut(u64, usize) -> Option<()>,
    ) -> Option<()> {
        let (unit, len) = self.unit(symbol);
        take(unit.0.into(), len)?;
        if self.has_run(edge) {
            let mut run = Spelling::new(self.run(edge), unit.byte(len - 1));
            while let Some((word, len)) = self.layout.runs.next(self.source, &mut run) {
                take(word, len)?;
            }
        }
        Some(())
    }

    /// [`spell`](Self::spell) for the edge at `position`, in one copy for all that can wait.
    #[inline(never)]
    pub fn spell_at(
        &self,
        position: usize,
        take: &mut dyn FnMut(u64, usize) -> Option<()>,
    ) -> Option<()> {
        let edge = self.edge(position)?;
        self.spell(edge, self.symbol(edge), take)
    }

    /// The first edge of `node` whose unit is not below the one at `bound[at]`, and its side.
    /// The bound may be any bytes: units that share a first byte share a length.
    pub(super) fn place(
        &self,
        node: usize,
        bound: &[u8],
        mut at: usize,
    ) -> Option<(Edge<S>, Side)> {
        let rest = bound.get(at..)?;
        let unit = Unit::of(rest.iter().take(self.layout.alphabet.unit_len(*rest.first()?)));
        let edge = self.lower_bound(node, unit)?;
        let mut order = Ordering::Equal;
        self.spell_at(edge.position, &mut |word, len| {
            word.to_le_bytes().iter().take(len).try_for_each(|byte| {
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

/// Adds the low `len` bytes of `word`. Copying all eight is faster than copying `len`.
#[cfg(feature = "alloc")]
#[cfg_attr(favour_speed, inline(always))]
pub(crate) fn append(key: &mut alloc::vec::Vec<u8>, word: u64, len: usize) {
    let end = key.len() + len;
    key.extend_from_slice(&word.to_le_bytes());
    key.truncate(end);
}
