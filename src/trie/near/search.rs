//! Running the automaton over the trie.
//!
//! The search goes breadth first, and keeps a *visit* for each edge that it takes. It handles 64
//! visits at a time, as a batch of lookups does, so that few branches depend on the data. Keys are
//! spelt only at the end, from the chains of visits that led to a match.

use super::masks::{MASK_BITS, MAX_EDITS, Near, State};
use super::tails::{Match, Tails};
use crate::bytes::source::Source;
use crate::format::constants::utf8_len;
use crate::trie::batch::{BATCH, Lanes};
use crate::trie::indices::{LEAF, Position, Symbol};
use crate::trie::labels::append;
use crate::trie::steps::edges::Edge;
use crate::trie::steps::view::Trie;
use crate::tuning::{Cpu, FAVOURS_SPEED};
use crate::unicode::chars::reverse_chars;
use alloc::vec::Vec;

/// Stands for the symbol of an edge whose label is more than one symbol.
const WITH_RUN: u32 = u32::MAX;

/// An edge that the search takes. The first visit stands for the root, and has the position 0.
#[derive(Clone, Copy, Default)]
struct Visit {
    position: u32,
    /// The index of the visit that led to this edge's node.
    parent: u32,
    /// The edge's symbol, once that is read.
    symbol: u32,
    /// This starts as the parent's state, and is moved on when the edge's label is read.
    state: State,
}

impl Visit {
    fn position(&self) -> Position {
        Position(self.position as usize)
    }
}

impl Near {
    /// Tails make a search quicker. They are left out where small code matters more, and from the
    /// copy for old processors.
    #[inline(always)]
    fn uses_tails(&self, cpu: Cpu) -> bool {
        FAVOURS_SPEED && cpu.is_tuned() && self.sticky_bit == 0
    }

    /// Adds the near keys and their distances to `keys`, in no order. If the word is a prefix, it
    /// adds in their place the shortest starts of keys that are near it.
    #[inline(always)]
    pub(crate) fn find<S: Source>(
        &self,
        trie: &Trie<'_, S>,
        keys: &mut Vec<(Vec<u8>, usize)>,
    ) -> Option<()> {
        let is_prefix = self.sticky_bit != 0;
        let is_root_near = self.start.masks[MAX_EDITS] & self.match_bit != 0;
        let is_root_a_match = is_root_near && (is_prefix || trie.layout.has_empty_key);
        let whole_match =
            |visit: usize| Match { visit: visit as u32, last_edit: 0, rest: self.len as u32 };
        let mut tails = Tails::default();
        tails.matches.extend(is_root_a_match.then(|| whole_match(0)));
        // A sound trie has no more paths than its keys have bytes. More edges mean a cycle.
        let mut edges_left = trie.layout.text_len.min(i32::MAX as u64);
        let mut visits = Vec::with_capacity(4 * BATCH);
        visits.push(Visit { state: self.start, ..Visit::default() });
        // The present batch is the `len` visits from index `first`. Each lane in `going` has come to
        // a node, whose edges are to be visited.
        let (mut first, mut len) = (0, 1);
        let mut nodes = [trie.root(); BATCH];
        let mut going = Lanes(u64::from(!(is_root_near && is_prefix)));
        // The lanes whose state has no edit left, and the symbol of each lane's edge.
        let mut spent = Lanes::default();
        let mut symbols = [Symbol(0); BATCH];
        while len > 0 {
            for lane in Lanes(going.0 & !spent.0) {
                let node = *nodes.get(lane)?;
                let taken = self.visit_edges(trie, node, first + lane, &mut visits, &mut tails)?;
                edges_left = edges_left.checked_sub(taken)?;
            }
            for lane in Lanes(going.0 & spent.0) {
                let mask = visits.get(first + lane)?.state.masks[MAX_EDITS];
                tails.start(self, *nodes.get(lane)?, mask, whole_match(first + lane));
            }
            first += len;
            len = BATCH.min(visits.len() - first);
            if self.uses_tails(trie.cpu) {
                tails.follow((self, trie), if len > 0 { BATCH } else { 1 })?;
            }

            // Read the label of each edge of the next batch, and see whether its state survives.
            let (mut on_tree, mut on_link) = (Lanes::default(), Lanes::default());
            spent = Lanes::default();
            for (lane, visit) in visits.get_mut(first..first + len)?.iter_mut().enumerate() {
                let edge = trie.any_edge(visit.position())?;
                let symbol = trie.symbol(edge);
                visit.symbol = if trie.has_run(edge) { WITH_RUN } else { symbol.0 as u32 };
                match self.places_by_symbol.get(visit.symbol as usize) {
                    Some(&places) => visit.state = self.step(visit.state, places),
                    None => {
                        let portable = trie.layout.trie(trie.source);
                        self.step_by_label(portable, edge.position, &mut visit.state);
                    }
                }
                let mask = visit.state.masks[MAX_EDITS];
                if (mask & self.match_bit != 0) & (is_prefix | trie.is_final(edge.position)) {
                    tails.matches.push(whole_match(first + lane));
                }
                let goes_on = visit.state.is_alive() & (mask & self.sticky_bit == 0);
                on_tree.add_if(goes_on & trie.is_tree(edge), lane);
                on_link.add_if(goes_on & !trie.is_tree(edge), lane);
                spent.add_if(self.uses_tails(trie.cpu) & visit.state.is_spent(), lane);
                *symbols.get_mut(lane)? = symbol;
            }

            // Follow the edges that survived.
            let edge_in = |lane: usize| trie.any_edge(visits.get(first + lane)?.position());
            for lane in on_tree {
                *nodes.get_mut(lane)? = trie.child(edge_in(lane)?);
            }
            going = on_tree;
            for lane in on_link {
                let node = trie.link_target(edge_in(lane)?, *symbols.get(lane)?);
                *nodes.get_mut(lane)? = node;
                going.add_if(node != LEAF, lane);
            }
        }
        self.spell_matches(trie.layout.trie(trie.source), &visits, &tails.matches, keys)
    }

    /// Takes each edge of `node` that can follow the visit at index `parent`, and counts them.
    #[inline(always)]
    fn visit_edges<S: Source>(
        &self,
        trie: &Trie<'_, S>,
        node: Position,
        parent: usize,
        visits: &mut Vec<Visit>,
        tails: &mut Tails,
    ) -> Option<u64> {
        let state = visits.get(parent)?.state;
        let mut taken = 0;
        let mut from = node;
        while let Some(first) = trie.edge(from) {
            let mut slots = 0;
            for index in Lanes(self.wanted(&state).into()) {
                slots |=
                    trie.slots_with_label(first, trie.layout.alphabet.label(self.symbol(index)));
            }
            let all = trie.siblings(first, u64::MAX);
            let mut to_visit = trie.siblings(first, slots).mask;
            if self.has_edit_to_spare(&state) {
                let foreign = all.mask & !to_visit;
                let after_edit = Some(self.step(state, 0)).filter(State::is_spent);
                to_visit |= match after_edit.filter(|_| self.uses_tails(trie.cpu)) {
                    Some(after) => {
                        self.take_last_edit(trie, (first, foreign), parent, after, tails)?
                    }
                    None => foreign,
                };
                taken += u64::from((all.mask & !to_visit).count_ones());
            }
            for offset in Lanes(to_visit) {
                let position = from.after(offset).0 as u32;
                visits.push(Visit { position, parent: parent as u32, symbol: 0, state });
                taken += 1;
            }
            if !all.goes_on {
                break;
            }
            from = Position::of_block(from.block() + 1);
        }
        Some(taken)
    }

    /// Starts tails behind the edges from `first` on that are in the mask `foreign`. Their characters
    /// all cost the last edit and lead to `state`, so no label is read and no visit is kept. Gives
    /// the edges that need a visit after all, because they have a run.
    #[inline(always)]
    fn take_last_edit<S: Source>(
        &self,
        trie: &Trie<'_, S>,
        (first, foreign): (Edge<S>, u64),
        parent: usize,
        state: State,
        tails: &mut Tails,
    ) -> Option<u64> {
        let mask = state.masks[MAX_EDITS];
        let with_runs = foreign & trie.run_plane(first) >> first.slot();
        let foreign = foreign & !with_runs;
        let on_tree = foreign & trie.tree_slots(first) >> first.slot();
        let path = |offset: usize| Match {
            visit: parent as u32,
            last_edit: first.position.after(offset).0 as u32,
            rest: self.len as u32,
        };
        if mask & self.match_bit != 0 {
            let finals =
                Lanes(foreign).filter(|&offset| trie.is_final(first.position.after(offset)));
            tails.matches.extend(finals.map(path));
        }
        let together = if mask & self.rare == 0 { on_tree } else { 0 };
        tails.start_at_children((self, trie), (first, together), mask, path(0))?;
        for offset in Lanes(foreign & !together) {
            let edge = first.later(offset);
            let symbol = trie.symbol(edge);
            // Few tree edges come here, so they need no code of their own.
            let node = match trie.is_tree(edge) {
                true => Trie::portable_target(trie.source, trie.layout, edge.position, symbol),
                false => trie.link_target(edge, symbol),
            };
            tails.start(self, node, if node == LEAF { 0 } else { mask }, path(offset));
        }
        Some(with_runs)
    }

    /// Adds the key of each of `matches` to `keys`.
    #[inline(never)]
    fn spell_matches(
        &self,
        trie: Trie<'_, impl Source>,
        visits: &[Visit],
        matches: &[Match],
        keys: &mut Vec<(Vec<u8>, usize)>,
    ) -> Option<()> {
        keys.reserve(matches.len());
        let mut path = Vec::new();
        let mut bytes_left = trie.layout.text_len;
        for found in matches {
            let rest = self.units.get(found.rest as usize..self.len)?;
            let mut visit = visits.get(found.visit as usize)?;
            let is_visit = rest.is_empty() && found.last_edit == 0;
            let distance = if is_visit { self.distance(&visit.state) } else { self.max };
            while visit.position() != LEAF {
                path.push(visit);
                visit = visits.get(visit.parent as usize)?;
            }
            let mut key = Vec::with_capacity(MASK_BITS);
            let mut take = |bytes, len| {
                bytes_left = bytes_left.checked_sub(len as u64)?;
                append(&mut key, bytes, len);
                Some(())
            };
            while let Some(visit) = path.pop() {
                if visit.symbol == WITH_RUN {
                    trie.spell_at(visit.position(), &mut take)?;
                } else {
                    let (unit, len) = trie.unit(Symbol(visit.symbol as usize));
                    take(unit.0.into(), len)?;
                }
            }
            if FAVOURS_SPEED {
                if found.last_edit != 0 {
                    trie.spell_at(Position(found.last_edit as usize), &mut take)?;
                }
                rest.iter().try_for_each(|&unit| take(unit.into(), utf8_len(unit as u8)))?;
            }
            if self.is_reversed {
                reverse_chars(&mut key);
            }
            keys.push((key, distance));
        }
        Some(())
    }
}
