//! What a scan is asked to find.

use crate::unicode::chars::is_inside_white_space;
use crate::unicode::word_edges;

/// Which matches [`Dictionary::scan`](crate::Dictionary::scan) gives. By default it takes the
/// longest key at the leftmost place that has one, and goes on from its end.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scan {
    pub(super) overlapping: bool,
    pub(super) words: bool,
    pub(super) any_space: bool,
    /// No match starts before this byte. A running scan moves it on.
    pub(super) from: usize,
}

impl Scan {
    /// The default.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to give every key at every place, by its start and then its end.
    #[must_use]
    pub fn overlapping(self, overlapping: bool) -> Self {
        Self { overlapping, ..self }
    }

    /// Whether a match must be whole words. It then has no letter, digit or `_` right before or
    /// after it, and parts no character from its marks.
    ///
    /// Scripts such as Chinese, Japanese and Thai put no spaces between words. There a word may
    /// start and end between any two graphemes, and so it may where such a script or an emoji
    /// meets a letter.
    #[must_use]
    pub fn words(self, words: bool) -> Self {
        Self { words, ..self }
    }

    /// Whether any run of white space in the text counts as one space, so that `New York` is found
    /// across a line break or a no-break space. A match holds each run whole, or none of it.
    ///
    /// The text of a match may then differ from its key, which
    /// [`scanned_key`](crate::Dictionary::scanned_key) gives.
    #[must_use]
    pub fn any_space(self, any_space: bool) -> Self {
        Self { any_space, ..self }
    }

    /// Starts at this byte. The text before still tells whether a word starts there.
    #[must_use]
    pub fn starting_at(self, from: usize) -> Self {
        Self { from, ..self }
    }

    #[inline(always)]
    pub(super) fn may_start(self, text: &[u8], at: usize) -> bool {
        (!self.words || word_edges::may_start(text, at)) && self.may_cut(text, at)
    }

    /// Whether a cut before `text[at]` leaves whole each run that counts as one space.
    #[inline(always)]
    pub(super) fn may_cut(self, text: &[u8], at: usize) -> bool {
        !self.any_space
            || text.get(at).is_some_and(u8::is_ascii_graphic)
            || !is_inside_white_space(text, at)
    }

    #[inline(always)]
    pub(super) fn may_end(self, text: &[u8], at: usize) -> bool {
        !self.words || word_edges::may_end(text, at)
    }
}
