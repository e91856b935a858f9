//! Writes n-grams in level order. Depth-first order reaches each level's nodes from left to right,
//! so every level is a stream of its own.

use super::writer::Writer;
use crate::bits::Bits;
use crate::container::Blob;
use crate::directory::Directory;
use crate::error::Result;
use crate::ints::Column;
use crate::scratch::{Scratch, Spool};
use frostrie::format::tag;

struct Level {
    words: Column,
    present: Column,
    counts: Column,
    louds: Bits,
    spilled: Spool,
    directory: Directory,
}

pub(super) struct Levels {
    levels: Vec<Level>,
    vocabulary: u32,
}

impl Levels {
    pub fn new(scratch: &Scratch, order: usize, vocabulary: u32) -> Self {
        let level = |_| Level {
            words: Column::new(scratch),
            present: Column::new(scratch),
            counts: Column::new(scratch),
            louds: Bits::default(),
            spilled: scratch.spool(),
            directory: Directory::default(),
        };
        Self { levels: (0..order).map(level).collect(), vocabulary }
    }

    fn push_bit(&mut self, index: usize, bit: bool) -> Result<()> {
        let [level, _, ..] = &mut self.levels[index..] else { return Ok(()) };
        level.louds.push_bit(bit);
        level.directory.push(bit);
        level.louds.spill(&mut level.spilled)
    }

    fn push_count(&mut self, index: usize, count: Option<u64>) -> Result<()> {
        self.levels[index].present.push(count.is_some().into())?;
        self.levels[index].counts.push(count.unwrap_or(0))
    }

    /// Adds a bare node for each word below `id` that starts no n-gram.
    fn fill_to(&mut self, id: u32) -> Result<()> {
        while self.levels.first().is_some_and(|level| level.counts.len < id as usize) {
            self.push_count(0, None)?;
            self.close(0)?;
        }
        Ok(())
    }
}

impl Writer for Levels {
    fn open(&mut self, depth: usize, id: u32, count: Option<u64>) -> Result<()> {
        if depth == 0 {
            self.fill_to(id)?;
        } else {
            self.push_bit(depth - 1, true)?;
            self.levels[depth].words.push(id.into())?;
        }
        self.push_count(depth, count)
    }

    fn close(&mut self, depth: usize) -> Result<()> {
        self.push_bit(depth, false)
    }

    fn finish(mut self, blob: &mut Blob) -> Result<()> {
        self.fill_to(self.vocabulary)?;
        let (section, order) = (blob.section(tag::LEVELS), self.levels.len());
        for (index, level) in self.levels.into_iter().enumerate() {
            if index > 0 {
                level.words.write(section)?;
            }
            level.present.write(section)?;
            level.counts.write(section)?;
            if index + 1 < order {
                section.sizes([level.louds.len()]).spool(level.spilled).bits(&level.louds);
                level.directory.write(section);
            }
        }
        Ok(())
    }
}
