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

/// One word in this many, up to [`MAX_COMMON`], gets a row in the section `common-words`.
const WORDS_PER_COMMON: usize = 32;
const MAX_COMMON: usize = 4096;

/// What the first level has for one of the commonest words.
#[derive(Clone, Copy, Default)]
struct Row {
    value: u64,
    context: u64,
    followers: u64,
}

pub(super) struct Tables {
    pub levels: Levels,
    peaks: Vec<Peaks>,
    common: Vec<Row>,
}

impl Tables {
    /// Tables whose values may get a palette of up to `max_colours`.
    pub fn new(scratch: &Scratch, order: usize, vocabulary: u32, max_colours: usize) -> Self {
        let peaks = |_| Peaks { column: Column::new(scratch), values: 0, greatest: 0 };
        let levels = Levels::new(scratch, order, vocabulary, order > 2);
        Self {
            levels: levels.colours(scratch, max_colours),
            peaks: (0..order).map(peaks).collect(),
            common: vec![Row::default(); (vocabulary as usize / WORDS_PER_COMMON).min(MAX_COMMON)],
        }
    }

    /// Adds the node of `path`, as [`Levels::add_node`] does.
    #[inline]
    pub fn add_node(&mut self, path: &[u32]) -> Result<()> {
        if let &[first, _] = path {
            if let Some(row) = self.common.get_mut(first as usize) {
                row.followers += 1;
            }
        }
        self.levels.add_node(path)
    }

    /// Is told the `number` that is written for `node` at `depth` as a context.
    #[inline]
    pub fn note_context(&mut self, depth: usize, node: usize, number: u64) {
        if let (0, Some(row)) = (depth, self.common.get_mut(node)) {
            row.context = number;
        }
    }

    /// Gives the next node at `depth` its value.
    #[inline]
    pub fn push_value(&mut self, depth: usize, is_present: bool, value: u64) -> Result<()> {
        let peaks = &mut self.peaks[depth];
        if let (0, Some(row)) = (depth, self.common.get_mut(peaks.values)) {
            row.value = value;
        }
        peaks.values += 1;
        peaks.greatest = peaks.greatest.max(value);
        if peaks.values % NODES_PER_PEAK == 0 {
            peaks.column.push(std::mem::take(&mut peaks.greatest))?;
        }
        self.levels.push_numbers(depth, is_present.into(), value)
    }

    /// Adds the sections `common-words`, `first-labels`, `grams` and `gram-peaks`.
    pub fn finish(mut self, blob: &mut Blob) -> Result<()> {
        for peaks in &self.peaks {
            limit(peaks.values, MAX_NODES, "n-grams of one length")?;
        }
        // A count of over 32 bits does not fit a row, and the section may be left out.
        if !self.common.is_empty() && self.common.iter().all(|row| row.value <= u32::MAX.into()) {
            let (section, mut start) =
                (blob.section(tag::COMMON_WORDS).sizes([self.common.len()]), 0);
            for &Row { value, context, followers } in &self.common {
                let fields = [value, context, start, start + followers];
                section.table(fields.map(|field| (field as u32).to_le_bytes()).as_flattened());
                start += followers;
            }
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
            if values % NODES_PER_PEAK != 0 {
                column.push(greatest)?;
            }
            column.write(section)?;
        }
        Ok(())
    }
}
