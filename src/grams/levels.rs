//! N-grams in level order. Level `n` holds the sequences of `n` words, siblings by word id:
//!
//! ```text
//! words:    the id of each node's last word (level 1 has every word, so it needs none)
//! present:  1 if the node has a count, 0 if it only leads to longer n-grams
//! counts:   each node's count
//! children: which nodes of the next level belong to each node (the last level has none)
//! ```
//!
//! If the levels are *ranked*, each from the third stores, in place of a word's id, its rank among
//! the words that follow the word before it in level 2. That is a far smaller number, and rises as
//! ids do.

use super::node::{Children, Node};
use crate::bits::directory::Directory;
use crate::bits::groups::Groups;
use crate::bits::ints::Ints;
use crate::bytes::container::Container;
use crate::format::constants::{MAX_ORDER, tag};
use crate::format::error::{Error, attempt, ensure};
use crate::tuning::Cpu;
use core::ops::Range;

#[derive(Clone, Copy)]
pub(crate) struct Level {
    pub len: usize,
    pub words: Ints,
    present: Ints,
    pub counts: Ints,
    children: Parents,
}

#[derive(Clone, Copy)]
enum Parents {
    Groups(Groups),
    /// Format 1 has a one for each child of a node, and then a zero.
    Louds(Directory),
}

#[derive(Clone, Copy)]
pub(crate) struct Levels {
    pub nodes: usize,
    pub are_ranked: bool,
    pub levels: [Level; MAX_ORDER],
}

/// Those of `siblings` that can have `label`. Labels rise from 0, so it is among the first `label + 1`.
#[inline(always)]
pub(crate) fn within_reach(siblings: Range<usize>, label: usize) -> Range<usize> {
    siblings.start..siblings.end.min(siblings.start.saturating_add(label).saturating_add(1))
}

impl Level {
    /// The indices of the children of node `at` in the next level.
    #[cfg_attr(favour_speed, inline(always))]
    pub fn children(&self, blob: &[u8], cpu: Cpu, at: usize) -> Range<usize> {
        let (range, most) = match &self.children {
            _ if at >= self.len => return 0..0,
            Parents::Groups(groups) => (groups.get(blob, cpu, at), groups.members),
            Parents::Louds(louds) => {
                let ones = louds.ones_before_zero(blob, cpu, at).unwrap_or_default();
                (ones.start.wrapping_sub(at)..ones.end.wrapping_sub(at), louds.ones)
            }
        };
        let end = range.end.min(most);
        range.start.min(end)..end
    }

    /// Says that the children of node `at` will be wanted soon.
    #[inline(always)]
    pub fn prefetch_children(&self, blob: &[u8], at: usize) {
        if let Parents::Groups(groups) = &self.children {
            groups.prefetch(blob, at);
        }
    }

    /// The node among `siblings` whose word is stored as `label`.
    #[inline(always)]
    pub fn find(&self, blob: &[u8], siblings: Range<usize>, label: usize) -> Option<usize> {
        self.words.find(blob, within_reach(siblings, label), label as u64)
    }

    /// Whether node `at` is an n-gram, and does not only lead to longer ones.
    #[inline(always)]
    pub fn is_present(&self, blob: &[u8], at: usize) -> bool {
        self.present.get(blob, at) != 0
    }

    #[inline(always)]
    pub fn count(&self, blob: &[u8], at: usize) -> Option<u64> {
        if self.is_present(blob, at) { Some(self.counts.get(blob, at)) } else { None }
    }
}

impl Levels {
    #[allow(clippy::indexing_slicing, reason = "`order` is at most `MAX_ORDER`")]
    #[inline]
    pub const fn parse(
        container: &Container<'_>,
        order: usize,
        words: usize,
    ) -> Result<Self, Error> {
        const ZEROS: Ints = Ints::ZEROS;
        let children = Parents::Groups(Groups::NONE);
        let empty = Level { len: 0, words: ZEROS, present: ZEROS, counts: ZEROS, children };
        let is_old = container.section(tag::GRAMS).is_empty();
        let mut fields = container.section(if is_old { tag::LEVELS } else { tag::GRAMS });
        let are_ranked = !is_old && fields.up_to(1) == 1;
        let mut all = Self { nodes: 0, are_ranked, levels: [empty; MAX_ORDER] };
        let (mut index, mut len) = (0, words);
        while index < order {
            let level = &mut all.levels[index];
            (level.len, all.nodes) = (len, all.nodes.saturating_add(len));
            if index > 0 {
                level.words = Ints::parse(&mut fields, len);
            }
            level.present = Ints::parse(&mut fields, len);
            level.counts = Ints::parse(&mut fields, len);
            index += 1;
            if index < order && is_old {
                let louds = Directory::parse_with_bits(&mut fields);
                fields.require(louds.len - louds.ones == len);
                (level.children, len) = (Parents::Louds(louds), louds.ones);
            } else if index < order {
                let groups = Groups::parse(&mut fields, len);
                (level.children, len) = (Parents::Groups(groups), groups.members);
            }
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
        self.of(node)?.count(blob, node.at)
    }

    #[inline(always)]
    pub fn children(&self, blob: &[u8], cpu: Cpu, node: Node) -> Range<usize> {
        let Some(level) = self.of(node) else { return 0..self.levels[0].len };
        level.children(blob, cpu, node.at)
    }

    /// The part of level 2 in which the children of `parent` are ranked, if they are.
    #[inline(always)]
    pub fn followers(&self, blob: &[u8], cpu: Cpu, parent: Node) -> Option<Range<usize>> {
        (self.are_ranked && parent.depth > 1).then(
            #[inline(always)]
            || self.levels[0].children(blob, cpu, parent.word),
        )
    }

    #[inline(always)]
    pub fn find(&self, blob: &[u8], children: Children, mut id: usize) -> Option<usize> {
        let Children { parent, range, followers } = children;
        if parent.depth == 0 {
            return range.contains(&id).then_some(id);
        } else if let Some(followers) = followers {
            id = self.levels[1].find(blob, followers.clone(), id)? - followers.start;
        }
        self.levels.get(parent.depth)?.find(blob, range, id)
    }

    #[inline]
    pub fn next(&self, blob: &[u8], children: &mut Children) -> Option<(usize, usize)> {
        let (index, depth) = (children.range.next()?, children.parent.depth);
        let mut id = index;
        if depth > 0 {
            id = self.levels.get(depth)?.words.get(blob, index) as usize;
        }
        if let Some(followers) = &children.followers {
            id = self.levels[1].words.get(blob, followers.clone().nth(id)?) as usize;
        }
        Some((id, index))
    }

    #[inline]
    pub fn verify(&self, blob: &[u8]) -> Result<(), Error> {
        let is_sound = |(index, level): (usize, &Level)| {
            let tables = [&level.words, &level.present, &level.counts];
            let end = (0..level.len).try_fold(0, |end, at| {
                let range = level.children(blob, Cpu::PORTABLE, at);
                (range.start == end).then_some(range.end)
            });
            tables.iter().all(|ints| ints.is_sound(blob, level.len))
                && level.words.is_searchable(blob, level.len)
                && end == Some(self.levels.get(index + 1).map_or(0, |next| next.len))
                && !matches!(&level.children, Parents::Louds(louds) if !louds.is_sound(blob))
        };
        ensure(self.levels.iter().enumerate().all(is_sound), "levels")
    }
}
