//! The sections of a model: the levels of its trie, its contexts, and the peaks of its values.

use crate::container::Blob;
use crate::error::{Result, limit};
use crate::ints::Column;
use crate::ngrams::levels::Levels;
use crate::ngrams::writer::Writer;
use crate::scratch::Scratch;
use frostrie::format::model::{MAX_NODES, NODES_PER_PEAK};
use frostrie::format::tag;

/// The greatest of each [`NODES_PER_PEAK`] values of a level.
struct Peaks {
    column: Column,
    values: usize,
    greatest: u64,
}

pub(super) struct Tables {
    pub levels: Levels,
    peaks: Vec<Peaks>,
}

impl Tables {
    /// Tables whose values may get a palette of up to `max_colours`.
    pub fn new(scratch: &Scratch, order: usize, vocabulary: u32, max_colours: usize) -> Self {
        let peaks = |_| Peaks { column: Column::new(scratch), values: 0, greatest: 0 };
        let levels = Levels::new(scratch, order, vocabulary, order > 2);
        Self {
            levels: levels.colours(scratch, max_colours),
            peaks: (0..order).map(peaks).collect(),
        }
    }

    /// Gives the next node at `depth` its value.
    #[inline]
    pub fn push_value(&mut self, depth: usize, is_present: bool, value: u64) -> Result<()> {
        let peaks = &mut self.peaks[depth];
        peaks.values += 1;
        peaks.greatest = peaks.greatest.max(value);
        if peaks.values.is_multiple_of(NODES_PER_PEAK) {
            peaks.column.push(std::mem::take(&mut peaks.greatest))?;
        }
        self.levels.push_numbers(depth, is_present.into(), value)
    }

    /// Adds the sections `first-labels`, `grams` and `gram-peaks`.
    pub fn finish(mut self, blob: &mut Blob) -> Result<()> {
        for peaks in &self.peaks {
            limit(peaks.values, MAX_NODES, "n-grams of one length")?;
        }
        self.levels.rank_always()?;
        let section = blob.section(tag::FIRST_LABELS);
        for labels in self.levels.first_labels() {
            section.packed(labels);
        }
        self.levels.finish(blob)?;
        blob.version = 3;
        let section = blob.section(tag::GRAM_PEAKS);
        for Peaks { mut column, values, greatest } in self.peaks {
            if !values.is_multiple_of(NODES_PER_PEAK) {
                column.push(greatest)?;
            }
            column.write(section)?;
        }
        Ok(())
    }
}
