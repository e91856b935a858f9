//! N-grams in level order. Level `n` holds the sequences of `n` words, siblings by word id:
//!
//! ```text
//! words:    the id of each node's last word (level 1 has every word, so it needs none)
//! present:  1 if the node has a count, 0 if it only leads to longer n-grams
//! counts:   each node's count
//! louds:    for each node, a one a child and then a zero (the last level has none)
//! ```

use super::node::{Children, Node};
use crate::bits::directory::Directory;
use crate::bits::ints::Ints;
use crate::bytes::container::Container;
use crate::bytes::cpu::Cpu;
use crate::format::constants::{MAX_ORDER, tag};
use crate::format::error::{Error, attempt, ensure};
use core::hint::select_unpredictable;
use core::ops::Range;

#[derive(Clone, Copy)]
struct Level {
    len: usize,
    words: Ints,
    present: Ints,
    counts: Ints,
    louds: Directory,
}

#[derive(Clone, Copy)]
pub(super) struct Levels {
    pub nodes: usize,
    levels: [Level; MAX_ORDER],
}

impl Levels {
    #[allow(clippy::indexing_slicing, reason = "`order` is at most `MAX_ORDER`")]
    pub const fn parse(
        container: &Container<'_>,
        order: usize,
        words: usize,
    ) -> Result<Self, Error> {
        const ZEROS: Ints = Ints::ZEROS;
        let empty =
            Level { len: 0, words: ZEROS, present: ZEROS, counts: ZEROS, louds: Directory::EMPTY };
        let mut all = Self { nodes: 0, levels: [empty; MAX_ORDER] };
        let mut fields = container.section(tag::LEVELS);
        let (mut index, mut len) = (0, words);
        while index < order {
            let level = &mut all.levels[index];
            level.len = len;
            if index > 0 {
                level.words = Ints::parse(&mut fields, len);
            }
            level.present = Ints::parse(&mut fields, len);
            level.counts = Ints::parse(&mut fields, len);
            if index + 1 < order {
                level.louds = Directory::parse_with_bits(&mut fields);
                fields.require(level.louds.len - level.louds.ones == len);
            }
            all.nodes = all.nodes.saturating_add(len);
            (index, len) = (index + 1, level.louds.ones);
        }
        attempt!(fields.finish("levels"));
        Ok(all)
    }

    #[inline(always)]
    fn of(&self, node: Node) -> Option<&Level> {
        self.levels.get(node.depth.checked_sub(1)?)
    }

    #[inline(always)]
    pub fn count(&self, blob: &[u8], node: Node) -> Option<u64> {
        let level = self.of(node)?;
        (level.present.get(blob, node.at) != 0).then(|| level.counts.get(blob, node.at))
    }

    /// The indices of the children of `node` in the next level.
    #[inline(always)]
    pub fn children(&self, blob: &[u8], cpu: Cpu, node: Node) -> Option<Range<usize>> {
        let Some(level) = self.of(node) else { return Some(0..self.levels[0].len) };
        let ones = level.louds.ones_before_zero(blob, cpu, node.at)?;
        Some(ones.start.checked_sub(node.at)?..ones.end.checked_sub(node.at)?.min(level.louds.ones))
    }

    #[inline(always)]
    pub fn find(
        &self,
        blob: &[u8],
        Children { parent, range }: Children,
        id: usize,
    ) -> Option<usize> {
        if parent.depth == 0 {
            return range.contains(&id).then_some(id);
        }
        let words = &self.levels.get(parent.depth)?.words;
        // Ids rise from 0, so the one sought is among the first `id + 1`.
        let (mut low, mut len) = (range.start, range.len().min(id.saturating_add(1)));
        while len > 1 {
            let middle = low + len / 2;
            low = select_unpredictable(words.get(blob, middle) <= id as u64, middle, low);
            len -= len / 2;
        }
        (len == 1 && words.get(blob, low) == id as u64).then_some(low)
    }

    pub fn next(&self, blob: &[u8], children: &mut Children) -> Option<(usize, usize)> {
        let (index, depth) = (children.range.next()?, children.parent.depth);
        let id = if depth == 0 {
            index
        } else {
            self.levels.get(depth)?.words.get(blob, index) as usize
        };
        Some((id, index))
    }

    pub fn verify(&self, blob: &[u8]) -> Result<(), Error> {
        let is_sound = |level: &Level| {
            let tables = [&level.words, &level.present, &level.counts];
            tables.iter().all(|ints| ints.is_sound(blob, level.len)) && level.louds.is_sound(blob)
        };
        ensure(self.levels.iter().all(is_sound), "levels")
    }
}
