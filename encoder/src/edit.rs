//! Finds the edit that makes a value of its key.

use crate::trie::minimize::common_prefix;

/// With these limits, and a tail of 16 MiB, an edit's shape fits 64 bits.
const MAX_CUT: usize = 4000;
const MAX_SKIP: usize = 15;
const MAX_SHIFT: u32 = 1 << 16;
/// What a skip or a shift must save over an edit without.
const SKIP_MARGIN: usize = 2;
const SHIFT_MARGIN: usize = 1;

/// An edit but for its tail. The default takes nothing from the key.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Head {
    /// One more than the bytes to cut from the key's end.
    pub cut: u16,
    pub skip: u8,
    /// What is added to the first character, with its sign in the lowest bit.
    pub shift: u32,
}

/// The edit that keeps most of `key`, and its tail.
pub fn find<'a>(key: &[u8], value: &'a [u8]) -> (Head, &'a [u8]) {
    let (mut best, mut best_worth) = ((Head::default(), value), 0);
    let (key_text, value_text) = (std::str::from_utf8(key).ok(), std::str::from_utf8(value).ok());
    // Each part of a value that is text must be text too.
    let is_edge = |at: usize| value_text.is_none_or(|text| text.is_char_boundary(at));
    let mut offer = |skip: usize, firsts: Option<(char, char)>| {
        let (from, to) = firsts.map_or((0, 0), |(from, to)| (from.len_utf8(), to.len_utf8()));
        let mut same = common_prefix(&key[skip + from..], &value[to..]);
        while !is_edge(to + same) {
            same -= 1;
        }
        let shift = firsts.map_or(0, |(from, to)| to as i32 - from as i32);
        let margin =
            if skip > 0 { SKIP_MARGIN } else { 0 } + if shift != 0 { SHIFT_MARGIN } else { 0 };
        let (cut, worth) = (key.len() - skip - from - same, (to + same).saturating_sub(margin));
        if worth > best_worth && cut <= MAX_CUT && shift.unsigned_abs() < MAX_SHIFT {
            let shift = (shift << 1 ^ shift >> 31) as u32;
            best = (Head { cut: cut as u16 + 1, skip: skip as u8, shift }, &value[to + same..]);
            best_worth = worth;
        }
    };
    for skip in 0..=key.len().min(MAX_SKIP) {
        if key.get(skip) == value.first() {
            offer(skip, None);
        }
    }
    let first = |text: Option<&str>| text?.chars().next();
    if let Some(firsts) = first(key_text).zip(first(value_text)).filter(|(from, to)| from != to) {
        offer(0, Some(firsts));
    }
    best
}
