//! The greatest values of a range of ids, without reading the rest.
//!
//! Level 0 is the values. A *peak* of each level above covers 32 members of the level below, and
//! stores which of them leads to the greatest value, the first on a tie. The levels lie end to end
//! from level 1 up, until one has 32 members or fewer.

use super::Dictionary;
use crate::bits::Packed;
use crate::container::Container;
use crate::error::{Error, attempt};
use crate::format::{PEAK_FANOUT, tag};
use crate::{Kind, Storage, ValueType};
use core::cmp::Reverse;

/// Enough for `MAX_KEYS`.
const MAX_LEVELS: usize = 7;

#[derive(Clone, Copy, Debug)]
pub(super) struct Peaks {
    levels: usize,
    /// Where each level ends in `choices`. Level 0 has none there.
    ends: [u32; MAX_LEVELS],
    choices: Packed,
}

impl Peaks {
    const NONE: Self = Self { levels: 1, ends: [0; MAX_LEVELS], choices: Packed::EMPTY };

    #[allow(clippy::indexing_slicing, reason = "`MAX_KEYS` bounds the levels")]
    pub const fn parse(container: &Container<'_>, mut len: usize) -> Result<Self, Error> {
        let (mut peaks, mut end) = (Self::NONE, 0);
        if !matches!(container.kind, Kind::Map) {
            return Ok(peaks);
        }
        while len > PEAK_FANOUT {
            len = len.div_ceil(PEAK_FANOUT);
            end += len;
            peaks.ends[peaks.levels] = end as u32;
            peaks.levels += 1;
        }
        let mut fields = container.section(tag::PEAKS);
        peaks.choices = Packed::parse(&mut fields, end);
        attempt!(fields.finish("peaks"));
        Ok(peaks)
    }
}

impl<D: Storage, V: ValueType + ?Sized> Dictionary<D, V> {
    fn peaks(&self) -> &Peaks {
        self.tables.as_ref().map_or(&Peaks::NONE, |(_, peaks)| peaks)
    }

    /// The greatest value under member `index` of `level` and its id, so that the best is greatest.
    fn summit(&self, level: usize, index: usize) -> (u64, Reverse<usize>) {
        let source = self.data.source();
        let id = self.peaks().ends.iter().take(level).rfold(index, |index, &start| {
            let choice = self.peaks().choices.get(source, index.wrapping_add(start as usize));
            index.wrapping_mul(PEAK_FANOUT) + choice as usize % PEAK_FANOUT
        });
        (self.values().ints.get(source, id), Reverse(id))
    }

    pub(super) fn peaks_are_sound(&self) -> bool {
        let mut len = self.len();
        (1..self.peaks().levels).all(|level| {
            let below = len;
            len = below.div_ceil(PEAK_FANOUT);
            (0..len).all(|peak| {
                let members = (peak * PEAK_FANOUT..below).take(PEAK_FANOUT);
                members.map(|index| self.summit(level - 1, index)).max()
                    == Some(self.summit(level, peak))
            })
        })
    }

    /// The entries whose keys start with `prefix`, lazily, by falling value and then in key order.
    /// Where the values are not integers, as in a set, that is key order alone.
    ///
    /// Each entry costs time logarithmic in the number of keys, however many have the prefix. For
    /// the best `k`, use `top(prefix).take(k)`.
    #[cfg(feature = "alloc")]
    pub fn top<'a, P: AsRef<[u8]>>(
        &'a self,
        prefix: P,
    ) -> impl Iterator<Item = V::Entry<'a, alloc::vec::Vec<u8>>> + use<'a, D, V, P> {
        let mut in_order = self.prefix(prefix);
        let mut heap = alloc::collections::BinaryHeap::new();
        let member = move |level, index| (self.summit(level, index), level);
        if self.kind() == Kind::Map {
            // Cover the range: ragged ends at each level, and whole peaks of the next between them.
            let core::ops::Range { mut start, mut end } = in_order.ids();
            for level in 0..self.peaks().levels {
                let (up_start, up_end) = (start.div_ceil(PEAK_FANOUT), end / PEAK_FANOUT);
                if level + 1 == self.peaks().levels || up_start >= up_end {
                    heap.extend((start..end).map(|index| member(level, index)));
                    break;
                }
                let ragged = (start..up_start * PEAK_FANOUT).chain(up_end * PEAK_FANOUT..end);
                heap.extend(ragged.map(|index| member(level, index)));
                (start, end) = (up_start, up_end);
            }
        }
        let mut budget = self.layout.text_len;
        core::iter::from_fn(move || {
            if self.kind() != Kind::Map {
                return in_order.next();
            }
            // Take the summit out of its peak: what lies beside the path to it goes on the heap.
            let ((_, Reverse(id)), top_level) = heap.pop()?;
            let mut own = id;
            for level in 0..top_level {
                let first = own - own % PEAK_FANOUT;
                let others = (first..first + PEAK_FANOUT).filter(|&index| index != own);
                heap.extend(others.map(|index| member(level, index)));
                own /= PEAK_FANOUT;
            }
            let key = self.key(id).ok()??;
            budget = budget.checked_sub(key.len() as u64 + 1)?;
            Some(self.entry(key, id))
        })
    }
}
