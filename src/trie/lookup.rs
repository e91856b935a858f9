//! Following a key down the trie.
//!
//! Each turn of the loop reads one unit of the key and takes the edge that has its symbol: from the
//! node's row if it has one, and otherwise from its edges. The edge's run must match the key's next
//! bytes. The key is there if it is used up on a final edge.
//!
//! There is one loop for all lookups. A [`Goal`] tells it at compile time what to work out.

use super::indices::{LEAF, Name, Position};
use super::layout::Layout;
use super::sections::counts::CountField;
use super::steps::view::Trie;
use crate::bytes::source::Source;

/// What a lookup is for.
pub(crate) trait Goal {
    /// What the lookup gives for a key that is there.
    type Found;
    /// Whether it adds up the counts on its way, which makes the key's id.
    const COUNTS_KEYS: bool = false;
    /// Whether it takes the last step by the edges, since a row does not tell an edge's position.
    const NEEDS_LAST_EDGE: bool = false;
    /// Whether it stops at each key on the way, and not only at the end of its text.
    const STOPS_AT_PREFIXES: bool = false;

    /// Picks the result. An argument has a meaning only if the constant that asks for it is true.
    fn found(id: usize, last_edge: Position) -> Self::Found;
}

/// Whether the key is there.
pub(crate) struct Presence;

impl Goal for Presence {
    type Found = ();

    fn found(_: usize, _: Position) {}
}

/// The key's id.
pub(crate) struct Id;

impl Goal for Id {
    type Found = usize;
    const COUNTS_KEYS: bool = true;

    fn found(id: usize, _: Position) -> usize {
        id
    }
}

/// The edge that the key ends with. For the empty key that is the placeholder.
pub(crate) struct LastEdge;

impl Goal for LastEdge {
    type Found = Position;
    const NEEDS_LAST_EDGE: bool = true;

    fn found(_: usize, last_edge: Position) -> Position {
        last_edge
    }
}

/// The id of the next longer key that the text starts with. The [`Progress`] then tells its length.
pub(crate) struct NextPrefix;

impl Goal for NextPrefix {
    type Found = usize;
    const COUNTS_KEYS: bool = true;
    const STOPS_AT_PREFIXES: bool = true;

    fn found(id: usize, _: Position) -> usize {
        id
    }
}

/// How far a text has been followed.
#[derive(Clone, Copy)]
pub struct Progress {
    /// The number of bytes matched.
    pub at: usize,
    node: Name,
    /// The number of keys that sort before the bytes matched or are equal to them.
    passed: usize,
}

impl Layout {
    pub fn start(&self) -> Progress {
        Progress { at: 0, node: self.root, passed: self.has_empty_key.into() }
    }
}

impl<S: Source> Trie<'_, S> {
    /// What the goal `G` asks about `key`, if that is there.
    #[inline(always)]
    pub fn lookup<G: Goal>(self, key: &[u8]) -> Option<G::Found> {
        if key.is_empty() {
            return self.layout.has_empty_key.then_some(G::found(0, LEAF));
        }
        self.advance::<G>(key, &mut self.layout.start())
    }

    /// Follows `key` from `progress` on. Only a goal that stops at prefixes updates `progress`.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn advance<G: Goal>(&self, key: &[u8], progress: &mut Progress) -> Option<G::Found> {
        let Progress { mut at, mut node, mut passed } = *progress;
        // Each count is read one step late, by when it has been loaded. Until then it is pending.
        let counts = self.layout.counts.as_ref().filter(|_| G::COUNTS_KEYS);
        let mut pending = CountField::default();
        let id_of = |passed: usize, pending| {
            passed.wrapping_add(counts.map_or(0, |counts| counts.read(self.source, pending)))
        };
        loop {
            let trie = self.without_hoisting();
            let (symbol, is_final);
            (symbol, at) = trie.layout.alphabet.read(trie.source, key, at)?;
            let entry = match trie.layout.rows.row(node) {
                Some(row) if !(G::NEEDS_LAST_EDGE && at == key.len()) => {
                    trie.row_entry(row, symbol)
                }
                _ => None,
            };
            if let Some(entry) = entry {
                passed = if G::COUNTS_KEYS { passed.wrapping_add(entry.keys_before) } else { 0 };
                if !G::STOPS_AT_PREFIXES && at == key.len() {
                    return entry.is_final.then_some(G::found(id_of(passed, pending), LEAF));
                }
                is_final = entry.is_final;
                node = entry.target;
            } else {
                let edge = trie.find(trie.position_of(node), symbol)?;
                if let Some(counts) = counts {
                    passed = passed.wrapping_add(counts.read(trie.source, pending));
                    pending = trie.count_field(counts, edge.position);
                }
                at = trie.layout.runs.pass(trie.source, trie.run(edge), key, at)?;
                if !G::STOPS_AT_PREFIXES && at == key.len() {
                    let found = G::found(id_of(passed, pending), edge.position);
                    return trie.is_final(edge.position).then_some(found);
                }
                is_final = G::COUNTS_KEYS && trie.is_final(edge.position);
                node = trie.follow(edge, symbol);
            }
            if G::STOPS_AT_PREFIXES && is_final {
                let id = id_of(passed, pending);
                *progress = Progress { at, node, passed: id.wrapping_add(1) };
                return Some(G::found(id, LEAF));
            }
            passed = passed.wrapping_add(is_final.into());
        }
    }
}
