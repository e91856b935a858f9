//! The methods that scan without folding.

use super::exact::ExactScanner;
use super::options::Scan;
use super::spaced::SpacedScanner;
use crate::kinds::dictionary::open::Dictionary;
use crate::kinds::key::{KeyType, Sealed};
use crate::kinds::value::ValueType;
use crate::queries::storage::Storage;
use crate::unicode::chars::squeezed_byte;
use crate::unicode::word_edges::LOOK_BACK;
use core::ops::Range;

impl<D: Storage, V: ValueType + ?Sized, K: KeyType + ?Sized> Dictionary<D, V, K> {
    /// The entries whose keys stand in `text`, each with the bytes that it covers. The keys are
    /// slices of `text`, and the empty key never matches. Allocates nothing, and the iterator takes
    /// 34 kB, or under 200 bytes on a microcontroller.
    ///
    /// ```
    /// # let blob = frostrie_encoder::SetBuilder::new().build(["New York", "York", "ark"])?;
    /// # let places = frostrie::Set::new(blob)?.text()?;
    /// let found = places.scan("New York parks", frostrie::Scan::new().words(true));
    /// assert!(found.eq([(0..8, "New York")]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// It starts a lookup at each place, so the worst case is the length of the text times that of
    /// the longest key. To scan a stream in pieces, see [`scan_reach`](Self::scan_reach).
    pub fn scan<'a, 't, T: AsRef<K> + ?Sized>(
        &'a self,
        text: &'t T,
        scan: Scan,
    ) -> impl Iterator<Item = (Range<usize>, V::Entry<'a, &'t K>)> + use<'a, 't, D, V, K, T> {
        let text = text.as_ref().as_ref();
        let mut exact = ExactScanner::new(self, text, scan);
        let mut spaced = scan.any_space.then(|| SpacedScanner::new(self, text, scan));
        core::iter::from_fn(move || {
            let (span, value) = match &mut spaced {
                Some(spaced) => spaced.next().map(|(span, id)| (span, self.value(id)))?,
                None => {
                    let span = exact.next()?;
                    let key = text.get(span.clone())?;
                    (span, if self.needs_ids() { self.get(key)? } else { self.value(0) })
                }
            };
            Some((span.clone(), V::entry(K::lend(text.get(span)?, Sealed), value)))
        })
    }

    /// The bytes of the key for `found`, which [`scan`](Self::scan) gave with [`Scan::any_space`].
    /// That is `found` itself if it is a key, and otherwise has one space for each run of white
    /// space. It costs a lookup, and allocates nothing.
    ///
    /// ```
    /// # let blob = frostrie_encoder::SetBuilder::new().build(["New York"])?;
    /// # let places = frostrie::Set::new(blob)?.text()?;
    /// let scan = frostrie::Scan::new().any_space(true);
    /// let (span, found) = places.scan("in New\r\nYork", scan).next().unwrap();
    /// assert_eq!((span, found), (3..12, "New\r\nYork"));
    /// assert!(places.scanned_key(found).eq("New York".bytes()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn scanned_key<'t>(&self, found: &'t K) -> impl Iterator<Item = u8> + use<'t, D, V, K> {
        let found = found.as_ref();
        let is_key = self.contains(found);
        let mut at = 0;
        core::iter::from_fn(move || {
            let (byte, end) =
                if is_key { (*found.get(at)?, at + 1) } else { squeezed_byte(found, at)? };
            at = end;
            Some(byte)
        })
    }

    /// How many bytes before and after its start can bear on a match, folded or not. A match that
    /// starts at least this far from the cuts of a piece is one of the whole text. With
    /// [`Scan::any_space`], count each run of white space after the start as one byte.
    pub const fn scan_reach(&self) -> usize {
        self.longest_span() + LOOK_BACK
    }

    /// The most bytes that a folded match covers. Accents could draw one out without end, and this
    /// leaves room for several on each letter.
    pub(super) const fn longest_span(&self) -> usize {
        16 * (self.max_key_len() + 4)
    }
}
