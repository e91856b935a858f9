//! A place between two bytes of a key: at a node, inside a character, or inside a run.

use super::sections::alphabet::Unit;
use super::sections::runs::Spelling;
use super::steps::{Edge, Trie};
use crate::bytes::source::Source;

#[derive(Clone, Copy, Debug, Default)]
pub struct Spot {
    /// The edge last entered, or 0 at the root. Inside a character, the first edge that fits.
    position: usize,
    /// The bytes taken of that edge's unit, until it is whole; then zero.
    partial: usize,
    run: Spelling,
    /// The keys before all those that go on from the edge's node.
    base: usize,
}

impl<S: Source> Trie<'_, S> {
    /// The id of the key that ends at `spot`, if one does.
    pub fn id_at(&self, spot: &Spot) -> Option<usize> {
        let is_key = match spot.position {
            0 => self.layout.has_empty_key,
            position => spot.partial == 0 && spot.run.is_over() && self.is_final(position),
        };
        is_key.then(|| spot.base.wrapping_add(self.keys_before(spot.position.max(1))))
    }

    fn enter(&self, edge: Edge<S>, taken: usize, base: usize) -> Spot {
        let (unit, len) = self.unit(self.symbol(edge));
        let (partial, run) = match taken < len {
            true => (taken, Spelling::default()),
            false => (0, Spelling::new(self.run(edge), unit.byte(len - 1))),
        };
        Spot { position: edge.position, partial, run, base }
    }

    /// The least byte from `min` up that can follow `spot`, and where it leads.
    pub fn next_byte(&self, mut spot: Spot, min: u8) -> Option<(u8, Spot)> {
        if let Some((word, _)) = self.layout.runs.next(self.source, &mut spot.run, 1) {
            return (word as u8 >= min).then_some((word as u8, spot));
        }
        let (edge, taken) = (self.edge(spot.position), spot.partial);
        let (mut from, mut base, mut known) = (spot.position, spot.base, Unit(0));
        if taken > 0 {
            known = self.unit(self.symbol(edge?)).0.start(taken);
        } else {
            from = edge.map_or_else(|| self.root(), |edge| self.target(edge, self.symbol(edge)));
            base = base.wrapping_add(self.keys_before(spot.position.max(1)));
            base = base.wrapping_add(self.id_at(&spot).is_some().into());
        }
        let next = self.lower_bound(from, Unit(known.0 | u32::from(min) << (8 * taken)))?;
        let unit = self.unit(self.symbol(next)).0;
        let fits = unit.start(taken) == known && unit.byte(taken) >= min;
        fits.then(|| (unit.byte(taken), self.enter(next, taken + 1, base)))
    }

    /// Where `bytes` lead from `spot`.
    pub fn pass(&self, spot: Spot, bytes: &[u8]) -> Option<Spot> {
        bytes.iter().try_fold(spot, |spot, &byte| {
            self.next_byte(spot, byte).filter(|&(found, _)| found == byte).map(|(_, next)| next)
        })
    }
}
