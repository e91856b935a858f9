//! The scan for [`Scan::any_space`], which needs no heap.
//!
//! From each place a lookup follows the text, and takes one space for each run of white space. Once
//! it has met a run that is anything else, a second lookup also follows the text as it stands. So a
//! key that holds a tab or two spaces is still found.

use super::options::Scan;
use crate::kinds::dictionary::open::Dictionary;
use crate::kinds::key::KeyType;
use crate::kinds::value::ValueType;
use crate::queries::compiled::Queries;
use crate::queries::storage::Storage;
use crate::trie::lookup::Progress;
use crate::trie::spaced::SpacedLookup;
use core::ops::Range;

/// A key that a lookup has come to.
#[derive(Clone, Copy)]
struct Candidate {
    /// The bytes of text that it covers, or [`ENDED`] if the lookup has no further key.
    len: usize,
    id: usize,
}

const ENDED: usize = usize::MAX;

/// The two lookups from one place, each with the key that it last came to.
struct Lookups {
    start: usize,
    /// The length of the last match at this place.
    given_len: usize,
    squeezed: (SpacedLookup, Candidate),
    verbatim: (Progress, Candidate),
}

pub(super) struct SpacedScanner<'a, 't, D, V: ?Sized, K: ?Sized> {
    dictionary: &'a Dictionary<D, V, K>,
    text: &'t [u8],
    scan: Scan,
    lookups: Option<Lookups>,
}

impl<'a, 't, D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized>
    SpacedScanner<'a, 't, D, V, K>
{
    pub fn new(dictionary: &'a Dictionary<D, V, K>, text: &'t [u8], scan: Scan) -> Self {
        Self { dictionary, text, scan, lookups: None }
    }

    /// The span and the id of the next longer key at the present place.
    fn next_longer(&mut self) -> Option<(Range<usize>, usize)> {
        let Lookups { start, given_len, squeezed, verbatim } = self.lookups.as_mut()?;
        let Dictionary { data, layout, .. } = self.dictionary;
        let text = self.text.get(*start..)?;
        let candidate = |id: Option<usize>, len| match id {
            Some(id) => Candidate { len, id },
            None => Candidate { len: ENDED, id: 0 },
        };
        if squeezed.1.len <= *given_len {
            let id = squeezed.0.next_key(layout.trie(data.source()), text);
            squeezed.1 = candidate(id, squeezed.0.at);
        }
        while squeezed.0.has_squeezed && verbatim.1.len <= *given_len {
            let id = data.source().next_prefix(layout, text, &mut verbatim.0);
            verbatim.1 = candidate(id, verbatim.0.at);
        }
        let is_verbatim = squeezed.0.has_squeezed && verbatim.1.len <= squeezed.1.len;
        let Candidate { len, id } = if is_verbatim { verbatim.1 } else { squeezed.1 };
        *given_len = len;
        (len != ENDED).then(|| (*start..*start + len, id))
    }

    /// The span and the id of the next match.
    #[inline(never)]
    pub fn next(&mut self) -> Option<(Range<usize>, usize)> {
        loop {
            let mut longest = None;
            while let Some((span, id)) = self.next_longer() {
                if self.scan.may_end(self.text, span.end) && self.scan.may_cut(self.text, span.end)
                {
                    longest = Some((span, id));
                    if self.scan.overlapping {
                        return longest;
                    }
                }
            }
            self.lookups = None;
            if let Some((span, _)) = &longest {
                self.scan.from = span.end;
                return longest;
            }
            let mut places = self.scan.from..self.text.len();
            let start = places.find(|&at| self.scan.may_start(self.text, at))?;
            self.scan.from = start + 1;
            let Dictionary { data, layout, .. } = self.dictionary;
            let none = Candidate { len: 0, id: 0 };
            let squeezed = (SpacedLookup::new(layout.trie(data.source())), none);
            let verbatim = (layout.start(), none);
            self.lookups = Some(Lookups { start, given_len: 0, squeezed, verbatim });
        }
    }
}
