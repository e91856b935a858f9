//! The search for near keys, made quick for the usual case: a short word, and two edits at most.
//!
//! The automaton is bit-parallel, after Wu and Manber. Its state has one mask for each number of
//! edits. Bit `i` of mask `e` is set if the key so far is within `e` edits of the first `i`
//! characters of the word. Here is the state for the word *cat* after the key's start *ca*:
//!
//! ```text
//! bit          0  1  2  3        the starts of the word: "", c, ca, cat
//! no edit      0  0  1  0
//! one edit     0  1  1  1        so ca is a match, one edit from cat
//! ```
//!
//! A character of the key moves all bits on at once, by shifts and by a mask of its places in the
//! word. Most nodes are reached with no edit to spare. There the search looks only for the few
//! characters that can still match, as a lookup would.
//!
//! The search goes breadth first, and keeps a *visit* for each edge that it takes. It handles 64
//! visits at a time, as a batch of lookups does, so that few branches depend on the data. Keys are
//! spelt only at the end, from the chains of visits that led to a match.

use super::batch::{BATCH, Lanes};
use super::indices::{LEAF, Position, Symbol};
use super::labels::append;
use super::sections::alphabet::Unit;
use super::steps::edges::Edge;
use super::steps::view::Trie;
use crate::automata::levenshtein::Levenshtein;
use crate::bytes::source::Source;
use crate::format::constants::utf8_len;
use alloc::vec::Vec;

const MAX_EDITS: usize = 2;
/// A word has fewer characters than a mask has bits.
const MASK_BITS: usize = u32::BITS as usize;
/// The symbols below this have their places in the word in a table.
const TABLED_SYMBOLS: usize = 128;

/// A [`Levenshtein`] automaton for one trie, whose keys are UTF-8.
pub struct Near {
    start: State,
    /// The bit that stands for the whole word. A key matches if its state has it.
    match_bit: u32,
    /// If the word is only a prefix, this is `match_bit`, which then stays set. Otherwise it is 0.
    sticky_bit: u32,
    /// This is all ones if a swap of two neighbours is one edit, and otherwise 0.
    swap_mask: u32,
    /// For each symbol, a mask with bit `i + 1` set if it is character `i` of the word.
    places_by_symbol: [u32; TABLED_SYMBOLS],
    /// The unit of each character of the word, and the label that an edge with it has.
    units: [u32; MASK_BITS],
    labels: [u16; MASK_BITS],
    /// Bit `i` is set if character `i` of the word is in the trie's alphabet.
    in_alphabet: u32,
}

#[derive(Clone, Copy, Default)]
struct State {
    /// The last mask is always for the most edits allowed. If those are fewer than [`MAX_EDITS`],
    /// the first masks are therefore empty.
    masks: [u32; MAX_EDITS + 1],
    /// `half_swaps[e]` has the bits that `masks[e + 1]` gets if the next character completes a swap.
    half_swaps: [u32; MAX_EDITS],
}

/// An edge that the search takes. The first visit stands for the root, and has the position 0.
#[derive(Clone, Copy, Default)]
struct Visit {
    position: u32,
    /// The index of the visit that led to this edge's node.
    parent: u32,
    /// This starts as the parent's state, and is moved on when the edge's label is read.
    state: State,
}

impl Visit {
    fn position(&self) -> Position {
        Position(self.position as usize)
    }
}

impl Near {
    /// Gives nothing if the word, its distance or the trie needs the general automaton.
    pub(crate) fn new(trie: &Trie<'_, impl Source>, word: &Levenshtein) -> Option<Self> {
        let alphabet = &trie.layout.alphabet;
        if word.max > MAX_EDITS
            || word.word.len() >= MASK_BITS
            || !alphabet.is_utf8
            || word.rewrite.is_some()
        {
            return None;
        }
        let match_bit = 1 << word.word.len();
        // The empty start of a key is within `e` edits of the word's starts of 0 to `e` characters.
        let first_mask =
            |index: usize| (2_u32 << (index + word.max) >> MAX_EDITS).saturating_sub(1);
        let masks = core::array::from_fn(|index| first_mask(index) & (match_bit | (match_bit - 1)));
        let mut near = Self {
            start: State { masks, ..State::default() },
            match_bit,
            sticky_bit: if word.prefix { match_bit } else { 0 },
            swap_mask: if word.swaps { u32::MAX } else { 0 },
            places_by_symbol: [0; TABLED_SYMBOLS],
            units: [u32::MAX; MASK_BITS],
            labels: [0; MASK_BITS],
            in_alphabet: 0,
        };
        for (index, char) in word.word.iter().enumerate() {
            let mut bytes = [0; 4];
            char.encode_utf8(&mut bytes);
            *near.units.get_mut(index)? = u32::from_le_bytes(bytes);
            if let Some((symbol, _)) = alphabet.read(trie.source, &bytes, 0) {
                if let Some(places) = near.places_by_symbol.get_mut(symbol.0) {
                    *places |= 2 << index;
                }
                *near.labels.get_mut(index)? = alphabet.label(symbol) as u16;
                near.in_alphabet |= 1 << index;
            }
        }
        Some(near)
    }

    /// What `places_by_symbol` has for a symbol, worked out for any unit.
    #[inline(never)]
    fn places_of(&self, wanted: Unit) -> u32 {
        self.units.iter().rfold(0, |places, &unit| places << 1 | u32::from(unit == wanted.0)) << 1
    }

    /// The state after a character of the key that has `places` in the word.
    #[inline(always)]
    fn step(&self, state: State, places: u32) -> State {
        let State { masks: [exact, one_edit, two_edits], half_swaps } = state;
        // With no further edit, a start of the word grows if its next character is this one.
        let matched = |mask: u32| mask << 1 & places | mask & self.sticky_bit;
        // These arguments are the mask with one edit less, before and after this character. The
        // character is extra in the key, replaces one of the word, is followed by one that the key
        // lacks, or completes a swap.
        let edited = |before: u32, after: u32, half_swap: u32| {
            (before | (before | after) << 1 | half_swap & places << 1)
                & (self.match_bit | (self.match_bit - 1))
        };
        let new_exact = matched(exact);
        let new_one_edit = matched(one_edit) | edited(exact, new_exact, half_swaps[0]);
        let new_two_edits = matched(two_edits) | edited(one_edit, new_one_edit, half_swaps[1]);
        // A swap begins if this character is the next but one of the word.
        let half_swaps =
            [exact << 2 & places & self.swap_mask, one_edit << 2 & places & self.swap_mask];
        State { masks: [new_exact, new_one_edit, new_two_edits], half_swaps }
    }

    /// Moves the state of `visit` on by the whole label of its edge. This is the slow way, for an
    /// edge that has a run or a symbol beyond the table.
    #[inline(never)]
    fn step_by_label(&self, trie: Trie<'_, impl Source>, visit: &mut Visit) {
        let mut state = visit.state;
        let mut unit = Unit(0);
        let mut unit_len = 0;
        let spelt = trie.spell_at(visit.position(), &mut |bytes, len| {
            for &byte in bytes.to_le_bytes().iter().take(len) {
                unit.0 |= u32::from(byte) << (8 * unit_len);
                unit_len += 1;
                if unit_len == utf8_len(unit.byte(0)) {
                    state = self.step(state, self.places_of(unit));
                    (unit, unit_len) = (Unit(0), 0);
                }
            }
            (state.masks[MAX_EDITS] != 0).then_some(())
        });
        visit.state = spelt.map_or(State::default(), |()| state);
    }

    /// A mask of the slots in `edge`'s block whose label can follow `state`.
    #[inline(always)]
    fn viable_slots<S: Source>(&self, trie: &Trie<'_, S>, state: &State, edge: Edge<S>) -> u64 {
        let has_edit_to_spare = state.masks[MAX_EDITS - 1] != 0;
        if has_edit_to_spare {
            return u64::MAX;
        }
        // Bit `i` is set if character `i` of the word would extend a start or complete a swap.
        let mut wanted =
            (state.masks[MAX_EDITS] | state.half_swaps[MAX_EDITS - 1] >> 2) & self.in_alphabet;
        let mut slots = 0;
        while let Some(&label) = self.labels.get(wanted.trailing_zeros() as usize) {
            slots |= trie.slots_with_label(edge, label.into());
            wanted &= wanted - 1;
        }
        slots
    }

    /// The near keys in order, with their distances. If the word is a prefix, it gives in their
    /// place the shortest starts of keys that are near it.
    #[inline(always)]
    pub(crate) fn find<S: Source>(&self, trie: &Trie<'_, S>) -> Option<Vec<(Vec<u8>, usize)>> {
        let is_prefix = self.sticky_bit != 0;
        let is_root_near = self.start.masks[MAX_EDITS] & self.match_bit != 0;
        let is_root_a_match = is_root_near && (is_prefix || trie.layout.has_empty_key);
        // The indices of the visits that end a match.
        let mut matches = Vec::from_iter(is_root_a_match.then_some(0));
        let mut visits = Vec::with_capacity(4 * BATCH);
        visits.push(Visit { state: self.start, ..Visit::default() });
        // The present batch is the `len` visits from index `first`. Each lane in `going` has come to
        // a node, whose edges are to be visited.
        let (mut first, mut len) = (0, 1);
        let mut nodes = [trie.root(); BATCH];
        let mut going = Lanes(u64::from(!(is_root_near && is_prefix)));
        while len > 0 {
            for lane in going {
                self.visit_edges(trie, *nodes.get(lane)?, first + lane, &mut visits)?;
            }
            first += len;
            len = BATCH.min(visits.len() - first);

            // Read the label of each edge of the next batch, and see whether its state survives.
            let (mut on_tree, mut on_link) = (Lanes::default(), Lanes::default());
            let mut symbols = [Symbol(0); BATCH];
            for (lane, symbol) in symbols.iter_mut().enumerate().take(len) {
                let visit = visits.get_mut(first + lane)?;
                let edge = trie.any_edge(visit.position())?;
                *symbol = trie.symbol(edge);
                match self.places_by_symbol.get(symbol.0).filter(|_| !trie.has_run(edge)) {
                    Some(&places) => visit.state = self.step(visit.state, places),
                    None => self.step_by_label(trie.layout.trie(trie.source), visit),
                }
                let mask = visit.state.masks[MAX_EDITS];
                if (mask & self.match_bit != 0) & (is_prefix | trie.is_final(edge.position)) {
                    matches.push(first + lane);
                }
                let goes_on = (mask != 0) & (mask & self.sticky_bit == 0);
                on_tree.add_if(goes_on & trie.is_tree(edge), lane);
                on_link.add_if(goes_on & !trie.is_tree(edge), lane);
            }

            // Follow the edges that survived.
            let edge_in = |lane: usize| trie.any_edge(visits.get(first + lane)?.position());
            for lane in on_tree {
                *nodes.get_mut(lane)? = trie.child(edge_in(lane)?);
            }
            going = on_tree;
            for lane in on_link {
                let field = trie.link_field(edge_in(lane)?, *symbols.get(lane)?);
                let node = trie.position_of(trie.read_link(field));
                *nodes.get_mut(lane)? = node;
                going.add_if(node != LEAF, lane);
            }
        }
        self.spell_matches(trie.layout.trie(trie.source), &visits, &matches)
    }

    /// Adds a visit for each edge of `node` that can follow the visit at index `parent`.
    #[inline(always)]
    fn visit_edges<S: Source>(
        &self,
        trie: &Trie<'_, S>,
        node: Position,
        parent: usize,
        visits: &mut Vec<Visit>,
    ) -> Option<()> {
        let state = visits.get(parent)?.state;
        let mut from = node;
        while let Some(edge) = trie.edge(from) {
            let viable = trie.siblings(edge, self.viable_slots(trie, &state, edge));
            for offset in Lanes(viable.mask) {
                let position = from.after(offset).0 as u32;
                visits.push(Visit { position, parent: parent as u32, state });
            }
            if !viable.goes_on {
                break;
            }
            from = Position::of_block(from.block() + 1);
        }
        // A sound trie has no more paths than its keys have bytes. More visits mean a cycle.
        (visits.len() as u64 - 1 <= trie.layout.text_len.min(i32::MAX as u64)).then_some(())
    }

    /// Spells the path from the root to each visit in `matches`, and sorts those keys.
    #[inline(never)]
    fn spell_matches(
        &self,
        trie: Trie<'_, impl Source>,
        visits: &[Visit],
        matches: &[usize],
    ) -> Option<Vec<(Vec<u8>, usize)>> {
        let mut keys = Vec::with_capacity(matches.len());
        let mut path = Vec::new();
        let mut bytes_left = trie.layout.text_len;
        // A distance is the number of masks that lack the match bit, less those that are not in use.
        let unused_masks = self.start.masks.iter().filter(|&&mask| mask == 0).count();
        for &index in matches {
            let mut visit = visits.get(index)?;
            let unmatched = visit.state.masks.iter().filter(|&mask| mask & self.match_bit == 0);
            let distance = unmatched.count() - unused_masks;
            while visit.position() != LEAF {
                path.push(visit.position().0);
                visit = visits.get(visit.parent as usize)?;
            }
            let mut key = Vec::with_capacity(MASK_BITS);
            while let Some(position) = path.pop() {
                trie.spell_at(Position(position), &mut |bytes, len| {
                    bytes_left = bytes_left.checked_sub(len as u64)?;
                    append(&mut key, bytes, len);
                    Some(())
                })?;
            }
            keys.push((key, distance));
        }
        // A heap sorts in a tenth of the code that `sort` takes.
        Some(alloc::collections::BinaryHeap::from(keys).into_sorted_vec())
    }
}
