//! A bit-parallel automaton for edit distance, after Wu and Manber.
//!
//! Its state has one mask for each number of edits. Bit `i` of mask `e` is set if the key so far is
//! within `e` edits of the first `i` characters of the word. Here is the state for the word *cat*
//! after the key's start *ca*:
//!
//! ```text
//! bit          0  1  2  3        the starts of the word: "", c, ca, cat
//! no edit      0  0  1  0
//! one edit     0  1  1  1        so ca is a match, one edit from cat
//! ```
//!
//! A character of the key moves all bits on at once, by shifts and by a mask of its places in the
//! word.
//!
//! # From both ends
//!
//! Most of a search is spent near the root, where an edit opens every edge. With a second trie of
//! the reversed keys, two searches can share the work so that neither does that (Mihov and Schulz,
//! 2004). The word is split in two. If a key's last edit starts at the split or after it, the search
//! from the front finds it. Otherwise the key ends as the word does, and the search from the back
//! finds it, which allows no edit until it has come to the split.

use crate::automata::levenshtein::Levenshtein;
use crate::bytes::source::Source;
use crate::format::constants::utf8_len;
use crate::trie::indices::{Position, Symbol};
use crate::trie::layout::Layout;
use crate::trie::sections::alphabet::Unit;
use crate::trie::steps::view::Trie;

pub(crate) const MAX_EDITS: usize = 2;
/// A word has fewer characters than a mask has bits.
pub(super) const MASK_BITS: usize = u32::BITS as usize;
/// The symbols below this have their places in the word in a table.
const TABLED_SYMBOLS: usize = 128;

/// Which of the near keys a search is to find.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Share {
    All,
    /// Those whose last edit is late in the word, and all with fewer edits than are allowed.
    Front,
    /// The others, in the trie of the reversed keys.
    Back,
}

/// A [`Levenshtein`] automaton for one trie, whose keys are UTF-8.
pub struct Near {
    pub(super) start: State,
    /// The number of characters in the word, and the most edits allowed.
    pub(super) len: usize,
    pub(super) max: usize,
    pub(super) is_reversed: bool,
    /// The bit that stands for the whole word. A key matches if its state has it.
    pub(super) match_bit: u32,
    /// If the word is only a prefix, this is `match_bit`, which then stays set. Otherwise it is 0.
    pub(super) sticky_bit: u32,
    /// The bits of `masks[e]` from which one more edit may start, and those from which a swap may.
    pub(super) may_edit: [u32; MAX_EDITS],
    pub(super) may_swap: [u32; MAX_EDITS],
    /// For each symbol, a mask with bit `i + 1` set if it is character `i` of the word.
    pub(super) places_by_symbol: [u32; TABLED_SYMBOLS],
    /// The unit and the symbol of each character of the word.
    pub(super) units: [u32; MASK_BITS],
    pub(super) symbols: [u32; MASK_BITS],
    /// Bit `i` is set if character `i` of the word is in the trie's alphabet.
    pub(super) in_alphabet: u32,
    /// Likewise for the characters whose symbols are rare, and so share one label.
    pub(super) rare: u32,
}

#[derive(Clone, Copy, Default)]
pub(super) struct State {
    /// The last mask is always for the most edits allowed. If those are fewer than [`MAX_EDITS`],
    /// the first masks are therefore empty.
    pub masks: [u32; MAX_EDITS + 1],
    /// `half_swaps[e]` has the bits that `masks[e + 1]` gets if the next character completes a swap.
    pub half_swaps: [u32; MAX_EDITS],
}

impl State {
    /// The state of a key that has taken all its edits, and has come to the bits of `mask`.
    #[inline(always)]
    pub fn spent(mask: u32) -> Self {
        Self { masks: [0, 0, mask], ..Self::default() }
    }

    /// Whether all edits are taken, so that only the rest of the word can follow.
    #[inline(always)]
    pub fn is_spent(&self) -> bool {
        self.masks[MAX_EDITS - 1] | self.half_swaps[MAX_EDITS - 1] == 0
    }

    /// Whether any key that starts this way can match.
    #[inline(always)]
    pub fn is_alive(&self) -> bool {
        self.masks[MAX_EDITS] | self.half_swaps[MAX_EDITS - 1] != 0
    }
}

/// How many characters of the word lie before the split. The search from the front gets more of
/// them if it allows an edit there.
fn split(word: &Levenshtein) -> usize {
    let len = word.word.len();
    if word.max == MAX_EDITS { len * 3 / 5 } else { len / 2 }
}

impl Share {
    /// Whether searches from both ends can divide the work for `word`.
    #[inline]
    pub fn can_divide(word: &Levenshtein) -> bool {
        word.max > 0 && !word.prefix && split(word) > 0
    }
}

impl Near {
    /// Whether this automaton can stand in for `word` on a trie.
    #[inline]
    pub(crate) fn suits(layout: &Layout, word: &Levenshtein) -> bool {
        let is_usual = word.max <= MAX_EDITS && word.word.len() < MASK_BITS;
        is_usual && word.rewrite.is_none() && layout.alphabet.is_utf8
    }

    /// Gives nothing if the word, its distance or the trie needs the general automaton.
    pub(crate) fn new(
        trie: &Trie<'_, impl Source>,
        word: &Levenshtein,
        share: Share,
    ) -> Option<Self> {
        let alphabet = &trie.layout.alphabet;
        let len = word.word.len();
        if !Self::suits(trie.layout, word) {
            return None;
        }
        let (may_edit, may_swap) = match share {
            Share::All => ([u32::MAX; 2], [u32::MAX; 2]),
            Share::Front => {
                let late = [u32::MAX, u32::MAX << split(word)];
                (late, late)
            }
            // A swap that the search from the front leaves may reach one character past the split.
            Share::Back => {
                let late = u32::MAX << (len - split(word));
                ([late; 2], [late | late >> 1; 2])
            }
        };
        let mut near = Self {
            start: State::default(),
            len,
            max: word.max,
            is_reversed: share == Share::Back,
            match_bit: 1 << len,
            sticky_bit: u32::from(word.prefix) << len,
            may_edit,
            may_swap: if word.swaps { may_swap } else { [0; 2] },
            places_by_symbol: [0; TABLED_SYMBOLS],
            units: [u32::MAX; MASK_BITS],
            symbols: [0; MASK_BITS],
            in_alphabet: 0,
            rare: 0,
        };
        // The empty start of a key is one edit farther from each longer start of the word.
        let exact = u32::from(word.max == 2);
        let one_edit = u32::from(word.max >= 1) | (exact & may_edit[0]) << 1;
        let two_edits = 1 | one_edit | (one_edit & may_edit[1]) << 1;
        near.start.masks = [exact, one_edit, two_edits].map(|mask| mask & near.all_bits());
        for (index, char) in word.word.iter().enumerate() {
            let index = if near.is_reversed { len - 1 - index } else { index };
            let mut bytes = [0; 4];
            char.encode_utf8(&mut bytes);
            *near.units.get_mut(index)? = u32::from_le_bytes(bytes);
            if let Some((symbol, _)) = alphabet.read(trie.source, &bytes, 0) {
                if let Some(places) = near.places_by_symbol.get_mut(symbol.0) {
                    *places |= 2 << index;
                }
                *near.symbols.get_mut(index)? = symbol.0 as u32;
                near.in_alphabet |= 1 << index;
                near.rare |= u32::from(!alphabet.is_common(symbol)) << index;
            }
        }
        Some(near)
    }

    #[inline(always)]
    fn all_bits(&self) -> u32 {
        self.match_bit | (self.match_bit - 1)
    }

    /// The symbol of character `index` of the word.
    #[inline(always)]
    pub(super) fn symbol(&self, index: usize) -> Symbol {
        Symbol(self.symbols.get(index % MASK_BITS).map_or(0, |&symbol| symbol as usize))
    }

    /// What `places_by_symbol` has for a symbol, worked out for any unit.
    #[inline(never)]
    fn places_of(&self, wanted: Unit) -> u32 {
        self.units.iter().rfold(0, |places, &unit| places << 1 | u32::from(unit == wanted.0)) << 1
    }

    /// The state after a character of the key that has `places` in the word.
    #[inline(always)]
    pub(super) fn step(&self, state: State, places: u32) -> State {
        let State { masks: [exact, one_edit, two_edits], half_swaps } = state;
        // With no further edit, a start of the word grows if its next character is this one.
        let matched = |mask: u32| mask << 1 & places | mask & self.sticky_bit;
        // The first arguments are the mask with one edit less, before and after this character. The
        // character is extra in the key, replaces one of the word, is followed by one that the key
        // lacks, or completes a swap.
        let edited = |before: u32, after: u32, may_edit: u32, half_swap: u32| {
            let starts = before & may_edit | ((before | after) & may_edit) << 1;
            (after | starts | half_swap & places << 1) & self.all_bits()
        };
        let new_exact = matched(exact);
        let new_one_edit =
            matched(one_edit) | edited(exact, new_exact, self.may_edit[0], half_swaps[0]);
        let new_two_edits =
            matched(two_edits) | edited(one_edit, new_one_edit, self.may_edit[1], half_swaps[1]);
        // A swap begins if this character is the next but one of the word.
        let half_swaps =
            [(exact & self.may_swap[0]) << 2 & places, (one_edit & self.may_swap[1]) << 2 & places];
        State { masks: [new_exact, new_one_edit, new_two_edits], half_swaps }
    }

    /// The state after the whole label of the edge at `position`. This is the slow way, for an edge
    /// that has a run or a symbol beyond the table.
    #[inline(never)]
    pub(super) fn step_by_label(
        &self,
        trie: Trie<'_, impl Source>,
        position: Position,
        state: &mut State,
    ) {
        let mut unit = Unit(0);
        let mut unit_len = 0;
        let spelt = trie.spell_at(position, &mut |bytes, len| {
            for &byte in bytes.to_le_bytes().iter().take(len) {
                unit.0 |= u32::from(byte) << (8 * unit_len);
                unit_len += 1;
                if unit_len == utf8_len(unit.byte(0)) {
                    *state = self.step(*state, self.places_of(unit));
                    (unit, unit_len) = (Unit(0), 0);
                }
            }
            state.is_alive().then_some(())
        });
        if spelt.is_none() {
            *state = State::default();
        }
    }

    /// Whether any character at all can follow `state`.
    #[inline(always)]
    pub(super) fn has_edit_to_spare(&self, state: &State) -> bool {
        state.masks[0] & self.may_edit[0] | state.masks[1] & self.may_edit[1] != 0
    }

    /// Bit `i` is set if character `i` of the word does more for `state` than a foreign one would.
    #[inline(always)]
    pub(super) fn wanted(&self, state: &State) -> u32 {
        let State { masks: [exact, one_edit, two_edits], half_swaps } = *state;
        let begins_swap = (exact & self.may_swap[0] | one_edit & self.may_swap[1]) << 1;
        let completes_swap = (half_swaps[0] | half_swaps[1]) >> 2;
        (two_edits | begins_swap | completes_swap) & self.in_alphabet
    }

    /// The distance of a key that ends in `state`, which is a match.
    pub(super) fn distance(&self, state: &State) -> usize {
        let matching_masks = state.masks.iter().filter(|&mask| mask & self.match_bit != 0).count();
        (self.max + 1).saturating_sub(matching_masks)
    }
}
