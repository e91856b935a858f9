//! Writes n-grams in level order. Depth-first order reaches each level's nodes from left to right,
//! so every level is a stream of its own.

use super::labels::Labels;
use super::ranks::Ranks;
use super::writer::{Writer, count_of};
use crate::container::Blob;
use crate::error::Result;
use crate::groups::Groups;
use crate::ints::Column;
use crate::scratch::Scratch;
use frostrie::format::{MAX_ORDER, tag};

struct Level {
    words: Labels,
    present: Column,
    counts: Column,
    children: Groups,
}

pub(crate) struct Levels {
    levels: Vec<Level>,
    vocabulary: u32,
    /// The words of the open nodes.
    path: [u32; MAX_ORDER],
    ranks: Option<Ranks>,
    are_ranked: bool,
}

impl Levels {
    pub fn new(scratch: &Scratch, order: usize, vocabulary: u32, may_rank: bool) -> Self {
        let level = |_| Level {
            words: Labels::new(scratch),
            present: Column::new(scratch),
            counts: Column::new(scratch),
            children: Groups::new(scratch),
        };
        let ranks = may_rank.then(|| Ranks::new(scratch, order));
        Self {
            levels: (0..order).map(level).collect(),
            vocabulary,
            path: [0; MAX_ORDER],
            ranks,
            are_ranked: false,
        }
    }

    /// Considers a palette of up to `max_colours` for the counts of each level.
    pub fn colours(mut self, scratch: &Scratch, max_colours: usize) -> Self {
        for level in &mut self.levels {
            level.counts = Column::new(scratch).colours(max_colours);
        }
        self
    }

    /// Turns ids into ranks, if that was allowed and pays. Gives false if it met a missing pair.
    pub fn rank(&mut self) -> Result<bool> {
        let Some(ranks) = self.ranks.take() else { return Ok(true) };
        let Some(columns) = ranks.finish()? else { return Ok(false) };
        for (level, column) in self.levels.iter_mut().skip(2).zip(columns) {
            (level.words, self.are_ranked) = (column, true);
        }
        Ok(true)
    }

    /// Turns ids into ranks, whether that pays or not. No pair may be missing.
    pub fn rank_always(&mut self) -> Result<()> {
        self.ranks.iter_mut().for_each(Ranks::insist);
        assert!(self.rank()?, "every pair has a node");
        Ok(())
    }

    /// For each level from the second, what the first node of each block has as its word.
    pub fn first_labels(&self) -> impl Iterator<Item = &[u64]> {
        self.levels.iter().skip(1).map(|level| &level.words.firsts[..])
    }

    /// Gives the next node at `depth` its two numbers. The first is 0 unless it is an n-gram.
    #[inline]
    pub fn push_numbers(&mut self, depth: usize, present: u64, count: u64) -> Result<()> {
        self.levels[depth].present.push(present)?;
        self.levels[depth].counts.push(count)
    }

    /// Adds the node of the words with the ids of `path`, as a child of the first node of the level
    /// above that is not closed. It then needs its numbers, and to be closed.
    #[inline]
    pub fn add_node(&mut self, path: &[u32]) -> Result<()> {
        let (depth, &[.., before, id]) = (path.len() - 1, path) else { return Ok(()) };
        self.levels[depth - 1].children.add_member();
        self.levels[depth].words.push(id.into())?;
        self.ranks.as_mut().map_or(Ok(()), |ranks| ranks.push(depth, before, id))
    }

    /// Adds a bare node for each word below `id` that starts no n-gram.
    fn fill_to(&mut self, id: u32) -> Result<()> {
        while self.levels.first().is_some_and(|level| level.counts.len < id as usize) {
            self.push_numbers(0, 0, 0)?;
            self.close(0)?;
        }
        Ok(())
    }
}

impl Writer for Levels {
    fn open(&mut self, depth: usize, id: u32, value: &[u8]) -> Result<()> {
        let count = count_of(value);
        if depth == 0 {
            self.fill_to(id)?;
        }
        self.path[depth] = id;
        let path = self.path;
        self.add_node(&path[..=depth])?;
        self.push_numbers(depth, count.is_some().into(), count.unwrap_or(0))
    }

    fn close(&mut self, depth: usize) -> Result<()> {
        let [level, _, ..] = &mut self.levels[depth..] else { return Ok(()) };
        level.children.close_group()
    }

    fn finish(mut self, blob: &mut Blob) -> Result<()> {
        self.fill_to(self.vocabulary)?;
        blob.version = blob.version.max(2);
        let (section, order) = (blob.section(tag::GRAMS), self.levels.len());
        section.number(self.are_ranked.into());
        for (index, level) in self.levels.into_iter().enumerate() {
            if index > 0 {
                level.words.column.write(section)?;
            }
            level.present.write(section)?;
            level.counts.write(section)?;
            if index + 1 < order {
                level.children.write(section)?;
            }
        }
        Ok(())
    }
}
