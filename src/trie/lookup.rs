//! Following a key down the trie: one step for each unit of it that starts an edge.

use super::layout::Layout;
use super::sections::counts::CountField;
use super::steps::Trie;
use crate::bytes::source::Source;

/// How far a key has been followed.
#[derive(Clone, Copy)]
pub struct Progress {
    /// The bytes matched.
    pub at: usize,
    node: usize,
    /// The keys before the bytes matched, and those bytes too if they are a key.
    passed: usize,
}

impl Layout {
    pub fn start(&self) -> Progress {
        Progress { at: 0, node: self.root, passed: self.has_empty_key.into() }
    }
}

impl<S: Source> Trie<'_, S> {
    /// If `key` is there: its id if `IDS`, and otherwise a number without meaning.
    #[inline(always)]
    pub fn lookup<const IDS: bool>(self, key: &[u8]) -> Option<usize> {
        if key.is_empty() {
            return self.layout.has_empty_key.then_some(0);
        }
        self.advance::<IDS, false, false>(key, &mut self.layout.start())
    }

    /// If `key` is there: the position of the edge that it ends with, which is 0 if it is empty.
    #[inline(always)]
    pub fn last_edge_of(self, key: &[u8]) -> Option<usize> {
        if key.is_empty() {
            return self.layout.has_empty_key.then_some(0);
        }
        self.advance::<false, false, true>(key, &mut self.layout.start())
    }

    /// Follows `key` to its end, or with `PREFIXES` only to the next stored key on the way, and
    /// gives what [`lookup`](Self::lookup) does for the bytes matched; or with `EDGE`, their last edge.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn advance<const IDS: bool, const PREFIXES: bool, const EDGE: bool>(
        &self,
        key: &[u8],
        progress: &mut Progress,
    ) -> Option<usize> {
        let Progress { mut at, mut node, mut passed } = *progress;
        // A count is read one step late, by when it has been loaded.
        let (counts, mut pending) =
            (self.layout.counts.as_ref().filter(|_| IDS), CountField::default());
        let settled = |passed: usize, field| {
            passed.wrapping_add(counts.map_or(0, |own| own.read(self.source, field)))
        };
        loop {
            let trie = self.afresh();
            let (symbol, is_final);
            (symbol, at) = trie.layout.alphabet.read(trie.source, key, at)?;
            if trie.layout.rows.is_row(node)
                && !(EDGE && at == key.len())
                && let Some(entry) = trie.row_entry(node, symbol)
            {
                passed = if IDS { passed.wrapping_add(entry.keys_before) } else { 0 };
                if !PREFIXES && at == key.len() {
                    return entry.is_final.then_some(settled(passed, pending));
                }
                (node, is_final) = (entry.target, entry.is_final);
            } else {
                let edge = trie.find(trie.position_of(node), symbol)?;
                if let Some(counts) = counts {
                    passed = passed.wrapping_add(counts.read(trie.source, pending));
                    pending = trie.count_field(counts, edge.position);
                }
                at = trie.layout.runs.pass(trie.source, trie.run(edge), key, at)?;
                if !PREFIXES && at == key.len() {
                    let found = if EDGE { edge.position } else { settled(passed, pending) };
                    return trie.is_final(edge.position).then_some(found);
                }
                is_final = (IDS || PREFIXES) && trie.is_final(edge.position);
                node = trie.follow(edge, symbol);
            }
            if PREFIXES && is_final {
                let id = settled(passed, pending);
                *progress = Progress { at, node, passed: id.wrapping_add(1) };
                return Some(id);
            }
            passed = passed.wrapping_add(is_final.into());
        }
    }
}
