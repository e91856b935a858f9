//! The search for near keys, made quick for the usual case: a short word, and two edits at most.
//!
//! A state is a word of bits for each number of edits. Bit `i` tells that the key so far is within
//! that many of the word's first `i` characters. Most nodes are reached with no edit to spare.
//! There the search looks only for the few characters that can still match, as a lookup would.
//!
//! It goes breadth first, and as in a batch each loop does one thing, so that few branches depend
//! on the data.

use super::batch::{BATCH, Lanes};
use super::labels::append;
use super::sections::alphabet::Unit;
use super::steps::{Edge, LEAF, Trie};
use crate::automata::levenshtein::Levenshtein;
use crate::bytes::source::Source;
use crate::format::constants::{BLOCK, utf8_len};
use alloc::vec::Vec;

const MAX_EDITS: usize = 2;
const PLACES: usize = u32::BITS as usize;
/// The symbols below this have their places in a table.
const TABLED: usize = 128;

/// A [`Levenshtein`] automaton for one trie, whose keys are UTF-8.
pub struct Near {
    start: State,
    /// The bit of the whole word; the same if it stays set; all bits if swaps count as one.
    whole: u32,
    kept: u32,
    swaps: u32,
    /// For each symbol, the bits after its places in the word.
    places: [u32; TABLED],
    /// Each character of the word, its label, and the places whose character is on any edge.
    units: [u32; PLACES],
    labels: [u16; PLACES],
    labelled: u32,
}

#[derive(Clone, Copy, Default)]
struct State {
    /// With fewer edits allowed, the first rows are empty.
    rows: [u32; MAX_EDITS + 1],
    /// What the later rows get if the next character completes a swap.
    swapped: [u32; MAX_EDITS],
}

/// An edge that the search takes. The first visit stands for the root.
#[derive(Clone, Copy, Default)]
struct Visit {
    position: u32,
    parent: u32,
    /// The parent's, until the edge has been read.
    state: State,
}

impl Near {
    pub(crate) fn new(trie: &Trie<'_, impl Source>, word: &Levenshtein) -> Option<Self> {
        let alphabet = &trie.layout.alphabet;
        if word.max > MAX_EDITS || word.word.len() >= PLACES || !alphabet.is_utf8 {
            return None;
        }
        let whole = 1 << word.word.len();
        let row = |index: usize| (2_u32 << (index + word.max) >> MAX_EDITS).saturating_sub(1);
        let rows = core::array::from_fn(|index| row(index) & (whole | (whole - 1)));
        let mut own = Self {
            start: State { rows, ..State::default() },
            whole,
            kept: if word.prefix { whole } else { 0 },
            swaps: if word.swaps { u32::MAX } else { 0 },
            places: [0; TABLED],
            units: [u32::MAX; PLACES],
            labels: [0; PLACES],
            labelled: 0,
        };
        for (place, char) in word.word.iter().enumerate() {
            let mut bytes = [0; 4];
            char.encode_utf8(&mut bytes);
            *own.units.get_mut(place)? = u32::from_le_bytes(bytes);
            if let Some((symbol, _)) = alphabet.read(trie.source, &bytes, 0) {
                own.places.get_mut(symbol).into_iter().for_each(|bits| *bits |= 2 << place);
                *own.labels.get_mut(place)? = symbol.min(alphabet.common) as u16;
                own.labelled |= 1 << place;
            }
        }
        Some(own)
    }

    #[inline(never)]
    fn places_of(&self, unit: Unit) -> u32 {
        self.units.iter().rfold(0, |places, &own| places << 1 | u32::from(own == unit.0)) << 1
    }

    /// The state after a character that has `places`.
    #[inline(always)]
    fn step(&self, State { rows: [none, one, two], swapped }: State, places: u32) -> State {
        let plain = |row: u32| row << 1 & places | row & self.kept;
        // A character is added, replaced or removed, or a swap ends.
        let edited = |before: u32, after: u32, swapped: u32| {
            (before | (before | after) << 1 | swapped & places << 1)
                & (self.whole | (self.whole - 1))
        };
        let first = plain(none);
        let second = plain(one) | edited(none, first, swapped[0]);
        let third = plain(two) | edited(one, second, swapped[1]);
        let swapped = [none << 2 & places & self.swaps, one << 2 & places & self.swaps];
        State { rows: [first, second, third], swapped }
    }

    /// Moves the state of `visit` on by the whole label of its edge.
    #[inline(never)]
    fn step_by_label(&self, trie: Trie<'_, impl Source>, visit: &mut Visit) {
        let (position, mut state) = (visit.position as usize, visit.state);
        let (mut unit, mut taken) = (Unit(0), 0);
        let spelt = trie.spell_at(position, &mut |word, len| {
            for &byte in word.to_le_bytes().iter().take(len) {
                (unit.0, taken) = (unit.0 | u32::from(byte) << (8 * taken), taken + 1);
                if taken == utf8_len(unit.byte(0)) {
                    (state, unit, taken) = (self.step(state, self.places_of(unit)), Unit(0), 0);
                }
            }
            (state.rows[MAX_EDITS] != 0).then_some(())
        });
        visit.state = spelt.map_or(State::default(), |()| state);
    }

    /// The slots of `edge`'s block that can follow `state`.
    #[inline(always)]
    fn slots<S: Source>(&self, trie: &Trie<'_, S>, state: &State, edge: Edge<S>) -> u64 {
        if state.rows[MAX_EDITS - 1] != 0 {
            return u64::MAX;
        }
        let mut places =
            (state.rows[MAX_EDITS] | state.swapped[MAX_EDITS - 1] >> 2) & self.labelled;
        let mut slots = 0;
        while let Some(&label) = self.labels.get(places.trailing_zeros() as usize) {
            slots |= trie.labelled(edge, label.into());
            places &= places - 1;
        }
        slots
    }

    /// The near keys in order, with their distances. For a prefix, the shortest near paths.
    #[inline(always)]
    pub(crate) fn find<S: Source>(&self, trie: &Trie<'_, S>) -> Option<Vec<(Vec<u8>, usize)>> {
        let (is_prefix, is_near) = (self.kept != 0, self.start.rows[MAX_EDITS] & self.whole != 0);
        let mut found =
            Vec::from_iter((is_near && (is_prefix || trie.layout.has_empty_key)).then_some(0));
        let mut visits = Vec::with_capacity(4 * BATCH);
        visits.push(Visit { state: self.start, ..Visit::default() });
        let (mut first, mut nodes) = (0, [trie.root(); BATCH]);
        let (mut going, mut len) = (Lanes(u64::from(!(is_near && is_prefix))), 1);
        while len > 0 {
            for lane in going {
                self.visit_edges(trie, *nodes.get(lane)?, first + lane, &mut visits)?;
            }
            (first, going) = (first + len, Lanes::default());
            len = BATCH.min(visits.len() - first);
            let (mut trees, mut links, mut symbols) = (going, going, [0; BATCH]);
            for (lane, symbol) in symbols.iter_mut().enumerate().take(len) {
                let visit = visits.get_mut(first + lane)?;
                let edge = trie.any_edge(visit.position as usize)?;
                *symbol = trie.symbol(edge);
                match self.places.get(*symbol).filter(|_| !trie.has_run(edge)) {
                    Some(&places) => visit.state = self.step(visit.state, places),
                    None => self.step_by_label(trie.layout.trie(trie.source), visit),
                }
                let last = visit.state.rows[MAX_EDITS];
                if (last & self.whole != 0) & (is_prefix | trie.is_final(edge.position)) {
                    found.push(first + lane);
                }
                let goes_on = (last != 0) & (last & self.kept == 0);
                trees.add_if(goes_on & trie.is_tree(edge), lane);
                links.add_if(goes_on & !trie.is_tree(edge), lane);
            }
            let edge = |lane: usize| trie.any_edge(visits.get(first + lane)?.position as usize);
            for lane in trees {
                *nodes.get_mut(lane)? = trie.child(edge(lane)?);
            }
            going = trees;
            for lane in links {
                let node = trie
                    .position_of(trie.read_link(trie.link_field(edge(lane)?, *symbols.get(lane)?)));
                *nodes.get_mut(lane)? = node;
                going.add_if(node != LEAF, lane);
            }
        }
        self.keys(trie.layout.trie(trie.source), &visits, &found)
    }

    /// Adds a visit for each edge of `node` that can follow visit number `parent`.
    #[inline(always)]
    fn visit_edges<S: Source>(
        &self,
        trie: &Trie<'_, S>,
        node: usize,
        parent: usize,
        visits: &mut Vec<Visit>,
    ) -> Option<()> {
        let (mut from, state) = (node, visits.get(parent)?.state);
        while let Some(edge) = trie.edge(from) {
            let (slots, goes_on) = trie.among(edge, self.slots(trie, &state, edge));
            for slot in Lanes(slots) {
                visits.push(Visit { position: (from + slot) as u32, parent: parent as u32, state });
            }
            from = if goes_on { from - edge.slot() + BLOCK } else { break };
        }
        // No path is taken twice, unless the links form a cycle.
        (visits.len() as u64 - 1 <= trie.layout.text_len.min(i32::MAX as u64)).then_some(())
    }

    /// Spells the paths that end with the visits in `found`.
    #[inline(never)]
    fn keys(
        &self,
        trie: Trie<'_, impl Source>,
        visits: &[Visit],
        found: &[usize],
    ) -> Option<Vec<(Vec<u8>, usize)>> {
        let (mut keys, mut path, mut budget) =
            (Vec::with_capacity(found.len()), Vec::new(), trie.layout.text_len);
        let edits = |state: State| state.rows.iter().filter(|&row| row & self.whole == 0).count();
        let unused = self.start.rows.iter().filter(|&&row| row == 0).count();
        for &last in found {
            let (mut visit, mut key) = (visits.get(last)?, Vec::with_capacity(PLACES));
            let distance = edits(visit.state) - unused;
            while visit.position != 0 {
                path.push(visit.position as usize);
                visit = visits.get(visit.parent as usize)?;
            }
            while let Some(position) = path.pop() {
                trie.spell_at(position, &mut |word, len| {
                    budget = budget.checked_sub(len as u64)?;
                    append(&mut key, word, len);
                    Some(())
                })?;
            }
            keys.push((key, distance));
        }
        // A heap sorts in a tenth of the code.
        Some(alloc::collections::BinaryHeap::from(keys).into_sorted_vec())
    }
}
