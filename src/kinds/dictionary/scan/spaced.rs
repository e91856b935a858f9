//! The scan for [`Scan::any_space`], which needs no heap.
//!
//! From each place a cursor follows the text, and takes one space for each run of white space. At
//! the first run that is anything else, a second cursor branches off and follows the text as it
//! stands. So a key that holds a tab or two spaces is still found.

use super::options::Scan;
use crate::format::constants::utf8_len;
use crate::kinds::dictionary::cursor::Cursor;
use crate::kinds::dictionary::open::Dictionary;
use crate::kinds::key::KeyType;
use crate::kinds::value::ValueType;
use crate::queries::storage::Storage;
use crate::unicode::chars::after_white_space;
use core::ops::Range;

pub(super) struct SpacedScanner<'a, 't, D, V: ?Sized, K: ?Sized> {
    dictionary: &'a Dictionary<D, V, K>,
    text: &'t [u8],
    scan: Scan,
    /// The bytes that the cursors have followed.
    span: Range<usize>,
    /// Each cursor is `None` once no key goes on its way.
    squeezed: Option<Cursor<'a, D, V, K>>,
    verbatim: Option<Cursor<'a, D, V, K>>,
    has_branched: bool,
}

impl<'a, 't, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized>
    SpacedScanner<'a, 't, D, V, K>
{
    pub fn new(dictionary: &'a Dictionary<D, V, K>, text: &'t [u8], scan: Scan) -> Self {
        let span = 0..0;
        Self { dictionary, text, scan, span, squeezed: None, verbatim: None, has_branched: false }
    }

    /// Moves the cursors over one character or one run of white space, unless they have ended.
    fn step(&mut self) -> Option<()> {
        self.squeezed.or(self.verbatim)?;
        let at = self.span.end;
        let lead = *self.text.get(at)?;
        let space_end = after_white_space(self.text, at);
        let is_space = space_end > at;
        let char_len = if self.dictionary.layout.alphabet.is_utf8 { utf8_len(lead) } else { 1 };
        self.span.end = if is_space { space_end } else { at + char_len };
        let piece = self.text.get(at..self.span.end)?;
        if is_space && piece != b" " && !self.has_branched {
            self.verbatim = self.squeezed;
            self.has_branched = true;
        }
        let squeezed_piece = if is_space { b" " } else { piece };
        self.squeezed = self.squeezed.and_then(|cursor| cursor.step_bytes(squeezed_piece));
        self.verbatim = self.verbatim.and_then(|cursor| cursor.step_bytes(piece));
        Some(())
    }

    #[inline(never)]
    pub fn next(&mut self) -> Option<(Range<usize>, V::Ref<'a>)> {
        loop {
            let mut longest = None;
            while self.step().is_some() {
                let cursors = [self.verbatim, self.squeezed];
                if let Some(value) = cursors.into_iter().find_map(|cursor| cursor?.value())
                    && self.scan.may_end(self.text, self.span.end)
                {
                    longest = Some((self.span.clone(), value));
                    if self.scan.overlapping {
                        return longest;
                    }
                }
            }
            self.squeezed = None;
            self.verbatim = None;
            if let Some((span, _)) = &longest {
                self.scan.from = span.end;
                return longest;
            }
            let mut places = self.scan.from..self.text.len();
            let start = places.find(|&at| self.scan.may_start(self.text, at))?;
            self.scan.from = start + 1;
            self.span = start..start;
            self.squeezed = Some(self.dictionary.cursor());
            self.has_branched = false;
        }
    }
}
