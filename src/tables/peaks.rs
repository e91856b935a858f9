//! The greatest values of a range of ids, without reading the rest.
//!
//! Level 0 is the values. A *peak* of each level above covers 32 members of the level below, and
//! stores which of them leads to the greatest value, the first on a tie. The levels lie end to end
//! from level 1 up, until one has 32 members or fewer.

use crate::bits::ints::{Ints, Packed};
use crate::bytes::container::Container;
use crate::bytes::source::Source;
use crate::format::constants::{PEAK_FANOUT, tag};
use crate::format::error::{Error, attempt};
use core::cmp::Reverse;
#[cfg(feature = "alloc")]
use core::ops::Range;

/// Enough for `MAX_KEYS`.
const MAX_LEVELS: usize = 7;

#[derive(Clone, Copy, Debug)]
pub struct Peaks {
    levels: usize,
    /// Where each level ends in `choices`. Level 0 has none there.
    ends: [u32; MAX_LEVELS],
    choices: Packed,
}

impl Peaks {
    pub(crate) const NONE: Self = Self { levels: 1, ends: [0; MAX_LEVELS], choices: Packed::EMPTY };

    #[allow(clippy::indexing_slicing, reason = "`MAX_KEYS` bounds the levels")]
    pub(crate) const fn parse(container: &Container<'_>, mut len: usize) -> Result<Self, Error> {
        let (mut peaks, mut end) = (Self::NONE, 0);
        if !container.kind.is_ranked() {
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

    /// The greatest value under member `index` of `level` and its id, so that the best is greatest.
    fn summit(&self, source: impl Source, ints: &Ints, level: usize, index: usize) -> Summit {
        let id = self.ends.iter().take(level).rfold(index, |index, &start| {
            let choice = self.choices.get(source, index.wrapping_add(start as usize));
            index.wrapping_mul(PEAK_FANOUT) + choice as usize % PEAK_FANOUT
        });
        (ints.get(source, id), Reverse(id))
    }

    pub(crate) fn are_sound(&self, source: impl Source, ints: &Ints, mut len: usize) -> bool {
        (1..self.levels).all(|level| {
            let below = len;
            len = below.div_ceil(PEAK_FANOUT);
            (0..len).all(|peak| {
                let members = (peak * PEAK_FANOUT..below).take(PEAK_FANOUT);
                members.map(|index| self.summit(source, ints, level - 1, index)).max()
                    == Some(self.summit(source, ints, level, peak))
            })
        })
    }
}

type Summit = (u64, Reverse<usize>);

/// Ids that wait to be given by falling value, as members of any level.
#[cfg(feature = "alloc")]
#[derive(Default)]
pub struct Ranking(alloc::collections::BinaryHeap<(Summit, usize)>);

#[cfg(feature = "alloc")]
impl Ranking {
    fn extend(
        &mut self,
        source: impl Source,
        (peaks, ints): (&Peaks, &Ints),
        level: usize,
        members: Range<usize>,
    ) {
        let summits = members.map(|index| (peaks.summit(source, ints, level, index), level));
        match crate::tuning::FAVOURS_SPEED {
            true => self.0.extend(summits),
            // Pushing them one by one is a little slower, but takes less code.
            false => summits.for_each(|summit| self.0.push(summit)),
        }
    }

    /// Adds `ids`: their ragged ends at each level, and whole peaks of the next between those.
    pub(crate) fn add(&mut self, source: impl Source, tables: (&Peaks, &Ints), ids: Range<usize>) {
        let Range { mut start, mut end } = ids;
        for level in 0..tables.0.levels {
            let (up_start, up_end) = (start.div_ceil(PEAK_FANOUT), end / PEAK_FANOUT);
            if level + 1 == tables.0.levels || up_start >= up_end {
                return self.extend(source, tables, level, start..end);
            }
            self.extend(source, tables, level, start..up_start * PEAK_FANOUT);
            self.extend(source, tables, level, up_end * PEAK_FANOUT..end);
            (start, end) = (up_start, up_end);
        }
    }

    /// Takes the best id out of its peak. What lies beside the path to it goes on the heap.
    pub(crate) fn pop(&mut self, source: impl Source, tables: (&Peaks, &Ints)) -> Option<usize> {
        let ((_, Reverse(id)), top_level) = self.0.pop()?;
        let mut index = id;
        for level in 0..top_level {
            let first = index - index % PEAK_FANOUT;
            self.extend(source, tables, level, first..index);
            self.extend(source, tables, level, index + 1..first + PEAK_FANOUT);
            index /= PEAK_FANOUT;
        }
        Some(id)
    }
}
