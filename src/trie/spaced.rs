//! A lookup that reads each run of white space in its text as one space.

use super::indices::Position;
use super::sections::alphabet::Unit;
use super::steps::edges::Edge;
use super::steps::view::Trie;
use crate::bytes::source::Source;
use crate::tuning::FAVOURS_SPEED;
use crate::unicode::chars::squeezed_byte;

/// How far such a lookup has come.
#[derive(Clone, Copy)]
pub(crate) struct SpacedLookup {
    /// The number of the text's bytes that are matched.
    pub at: usize,
    /// Whether it has met white space other than one plain space.
    pub has_squeezed: bool,
    node: Position,
    /// The number of keys that sort before the bytes matched or are equal to them.
    passed: usize,
}

impl SpacedLookup {
    pub fn new(trie: Trie<'_, impl Source>) -> Self {
        let passed = trie.layout.has_empty_key.into();
        Self { at: 0, has_squeezed: false, node: trie.root(), passed }
    }

    /// Takes the next byte of the text, or the next run of white space.
    #[cfg_attr(favour_speed, inline)]
    #[cfg_attr(not(favour_speed), inline(never))]
    fn read(&mut self, text: &[u8]) -> Option<u8> {
        let (byte, end) = squeezed_byte(text, self.at)?;
        self.has_squeezed |= text.get(self.at..end) != Some(&[byte]);
        self.at = end;
        Some(byte)
    }

    /// Moves to the next longer key that `text` starts with, and gives its id.
    pub fn next_key(&mut self, trie: Trie<'_, impl Source>, text: &[u8]) -> Option<usize> {
        loop {
            let rest = text.get(self.at..)?;
            let mut after_unit = *self;
            let first_byte = after_unit.read(text)?;
            self.has_squeezed = after_unit.has_squeezed;
            let edge = edge_for(&trie, self.node, if first_byte == b' ' { b" " } else { rest })?;
            trie.spell_at(edge.position, &mut |bytes, len| {
                let mut label = bytes.to_le_bytes().into_iter().take(len);
                label.all(|byte| self.read(text) == Some(byte)).then_some(())
            })?;
            let id = self.passed.wrapping_add(trie.keys_before_by_call(edge.position));
            let is_final = trie.is_final(edge.position);
            self.node = trie.target(edge, trie.symbol(edge));
            self.passed = id.wrapping_add(is_final.into());
            if is_final {
                return Some(id);
            }
        }
    }
}

/// The only edge of `node` whose label can start `text`. The caller must still compare the two.
fn edge_for<S: Source>(trie: &Trie<'_, S>, node: Position, text: &[u8]) -> Option<Edge<S>> {
    let alphabet = &trie.layout.alphabet;
    if FAVOURS_SPEED {
        return trie.find(node, alphabet.read(trie.source, text, 0)?.0);
    }
    // This is slower, but shares its code with other queries.
    trie.lower_bound(node, Unit::of(text.iter().take(alphabet.unit_len(*text.first()?))))
}
