//! A model as opening found it. `docs/format.md` has the bytes.
//!
//! Each node of the trie has a *value*, which tells how probable its last word is after the others.
//! Each node below the last level also has a number for its part as a context.
//!
//! | Model | Value | As a context |
//! |---|---|---|
//! | Trained | The adjusted count | The index of its [`Class`] |
//! | Imported | The code of its log probability | The code of its back-off weight |
#![allow(clippy::indexing_slicing, reason = "a depth is below `MAX_ORDER`")]

use super::common::CommonWords;
use crate::bits::ints::{Ints, Packed};
use crate::bits::search::halve_by;
use crate::bytes::container::{Container, Fields, Raw};
use crate::bytes::source::{Source, low_bits};
use crate::format::constants::{BLOCK, MAX_ORDER, tag};
use crate::format::error::{Error, attempt, ensure};
use crate::format::kind::Kind;
use crate::format::model::{Class, MAX_NODES, NODES_PER_PEAK};
use crate::grams::levels::{Level, Levels, within_reach};
use crate::grams::words::Words;
use crate::tuning::Cpu;
use core::ops::Range;

/// The distinct classes of the contexts of one length, as rows of four fields.
#[derive(Clone, Copy)]
pub(super) struct Classes {
    pub len: usize,
    rows_at: usize,
    row_bits: usize,
    widths: [u8; 4],
}

impl Classes {
    const NONE: Self = Self { len: 0, rows_at: 0, row_bits: 0, widths: [0; 4] };

    #[inline]
    const fn parse(fields: &mut Fields<'_>) -> Self {
        let mut classes = Self { len: fields.up_to(usize::MAX), ..Self::NONE };
        let mut field = 0;
        while field < classes.widths.len() {
            classes.widths[field] = fields.up_to(56) as u8;
            classes.row_bits += classes.widths[field] as usize;
            field += 1;
        }
        classes.rows_at = fields.table(classes.len, classes.row_bits);
        classes
    }

    #[inline(always)]
    pub fn get(&self, blob: &[u8], index: usize) -> Class {
        let start = index.wrapping_mul(self.row_bits);
        let [twos, larger, surplus, pruned] = self.widths.map(usize::from);
        let ends = [twos, twos + larger, twos + larger + surplus];
        let row = blob.window(self.rows_at, start);
        // Only the rows of a very large text need more than one load.
        let field = |offset: usize, width| match self.row_bits {
            ..=56 => low_bits(row >> (offset % 64), width),
            _ => low_bits(blob.window(self.rows_at, start.wrapping_add(offset)), width),
        };
        Class {
            twos: field(0, twos),
            larger: field(ends[0], larger),
            surplus: field(ends[1], surplus),
            pruned: field(ends[2], pruned),
        }
    }
}

/// What a model keeps for one level, beside what the trie has.
#[derive(Clone, Copy)]
pub(super) struct Weights {
    /// What is taken off a count of 0, 1, 2, and 3 or more in this level.
    pub discounts: [f64; 4],
    /// What the first node of each block has as its word. A search bisects these first.
    pub first_labels: Packed,
    /// Each node's number as a context.
    pub contexts: Ints,
    pub classes: Classes,
}

/// A count as a float. Counts have 56 bits at most, and a signed integer is the quicker to convert.
#[inline(always)]
pub(super) const fn float(count: u64) -> f64 {
    count as i64 as f64
}

/// What the followers of a context count in all, and how much of that is left for backing off.
#[derive(Clone, Copy)]
pub(super) struct Masses {
    pub total: f64,
    pub spare: f64,
}

impl Masses {
    /// The masses of a context that has `class`, and `followers` whose level has `discounts`.
    #[inline(always)]
    pub const fn of(class: Class, followers: usize, discounts: &[f64; 4]) -> Self {
        let Class { twos, larger, surplus, pruned } = class;
        let ones = (followers as u64).wrapping_sub(twos).wrapping_sub(larger);
        let total = (followers as u64).wrapping_add(twos).wrapping_add(larger.wrapping_mul(2));
        Self {
            total: float(total.wrapping_add(surplus).wrapping_add(pruned)),
            spare: (discounts[1] * float(ones) + discounts[2] * float(twos))
                + (discounts[3] * float(larger) + float(pruned)),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Model {
    pub words: Words,
    pub trie: Levels,
    pub weights: [Weights; MAX_ORDER],
    pub common: CommonWords,
    pub is_trained: bool,
    /// Whether a node below the last level may lack children, though it ends with an ordinary word.
    pub has_dead_ends: bool,
    /// The ids of `<unk>`, `<s>` and `</s>`.
    pub unknown: u32,
    pub begin: u32,
    pub end: u32,
    /// For a trained model: the masses of the empty context, with the spare one shared out by word.
    pub root: Masses,
}

impl Model {
    #[inline]
    pub const fn parse(blob: &[u8]) -> Result<Self, Error> {
        let container = attempt!(Container::open_as(Raw::bytes(blob), Kind::LanguageModel.bit()));
        let words = attempt!(Words::parse(&container));
        let trie = attempt!(Levels::parse(&container, words.order, words.spellings.len));
        let (order, vocabulary) = (words.order, words.spellings.len);
        attempt!(ensure(order > 0 && vocabulary > 0 && words.grams <= trie.nodes, "vocabulary"));

        let mut fields = container.section(tag::COMMON_WORDS);
        let common = CommonWords::parse(&mut fields, vocabulary);
        attempt!(fields.finish("common words"));

        let mut fields = container.section(tag::MODEL);
        fields.require(trie.are_ranked || order < 3);
        let empty = Weights {
            discounts: [0.0; 4],
            first_labels: Packed::EMPTY,
            contexts: Ints::ZEROS,
            classes: Classes::NONE,
        };
        let mut model = Self {
            words,
            trie,
            weights: [empty; MAX_ORDER],
            common,
            is_trained: fields.up_to(1) == 1,
            has_dead_ends: fields.up_to(1) == 1 || order == 1,
            unknown: fields.up_to(vocabulary - 1) as u32,
            begin: fields.up_to(vocabulary - 1) as u32,
            end: fields.up_to(vocabulary - 1) as u32,
            root: Masses { total: 1.0, spare: 0.0 },
        };
        if model.is_trained {
            model.parse_discounts(&mut fields);
        }
        let mut labels = container.section(tag::FIRST_LABELS);
        let mut depth = 0;
        while depth < order {
            let level = &model.trie.levels[depth];
            fields.require(level.len <= MAX_NODES && !level.words.has_palette());
            if depth > 0 {
                let blocks = level.len.div_ceil(BLOCK);
                model.weights[depth].first_labels = Packed::parse(&mut labels, blocks);
            }
            if depth + 1 < order {
                model.weights[depth].contexts = Ints::parse(&mut fields, level.len);
                if model.is_trained {
                    model.weights[depth].classes = Classes::parse(&mut fields);
                }
            }
            depth += 1;
        }
        attempt!(fields.finish("model"));
        attempt!(labels.finish("first labels"));
        attempt!(model.peaks(&container, 0));
        Ok(model)
    }

    /// Reads the discounts of each level, and the class of the empty context.
    #[inline]
    const fn parse_discounts(&mut self, fields: &mut Fields<'_>) {
        let mut index = 0;
        while index < 3 * self.words.order {
            let count = index % 3 + 1;
            let discount = f32::from_bits(fields.up_to(u32::MAX as usize) as u32) as f64;
            fields.require(discount >= 0.0 && discount <= count as f64);
            self.weights[index / 3].discounts[count] = discount;
            index += 1;
        }
        let vocabulary = self.words.spellings.len;
        let followers = fields.up_to(vocabulary);
        let class = Class {
            twos: fields.number(),
            larger: fields.number(),
            surplus: fields.number(),
            pruned: fields.number(),
        };
        self.root = Masses::of(class, followers, &self.weights[0].discounts);
        // Every word but `<s>` has an equal share.
        self.root.spare /= (vocabulary - 1) as f64;
    }

    /// The peaks of the level at `depth`. Scoring needs none, so a model does not keep their places.
    #[inline]
    pub const fn peaks(&self, container: &Container<'_>, depth: usize) -> Result<Ints, Error> {
        let mut fields = container.section(tag::GRAM_PEAKS);
        let (mut wanted, mut index) = (Ints::ZEROS, 0);
        while index < self.words.order {
            let len = self.trie.levels[index].len.div_ceil(NODES_PER_PEAK);
            let peaks = Ints::parse(&mut fields, len);
            if index == depth {
                wanted = peaks;
            }
            index += 1;
        }
        attempt!(fields.finish("peaks"));
        Ok(wanted)
    }

    /// The level whose nodes have `depth + 1` words.
    #[inline(always)]
    pub fn level(&self, depth: usize) -> &Level {
        &self.trie.levels[depth % MAX_ORDER]
    }

    #[inline(always)]
    pub fn weights(&self, depth: usize) -> &Weights {
        &self.weights[depth % MAX_ORDER]
    }

    /// The number that `node` of the level at `depth` has as a context.
    #[inline(always)]
    pub fn context(&self, blob: &[u8], depth: usize, node: usize) -> u64 {
        if self.common.has(depth, node) {
            return self.common.context(blob, node);
        }
        self.weights(depth).contexts.get_short(blob, node)
    }

    /// The value of `node` in the level at `depth`.
    #[inline(always)]
    pub fn value(&self, blob: &[u8], depth: usize, node: usize) -> u64 {
        if self.common.has(depth, node) {
            return self.common.value(blob, node);
        }
        self.level(depth).counts.get_short(blob, node)
    }

    /// The children of `node` of the level at `depth`.
    #[inline(always)]
    pub fn children(&self, blob: &[u8], cpu: Cpu, depth: usize, node: usize) -> Range<usize> {
        if self.common.has(depth, node) {
            return self.common.children(blob, node, self.level(1).len);
        }
        self.level(depth).children(blob, cpu, node)
    }

    /// Says that `node` of the level at `depth` will soon be wanted as a context.
    #[inline(always)]
    pub fn prefetch_context(&self, blob: &[u8], depth: usize, node: usize) {
        self.weights(depth).contexts.prefetch(blob, node);
        self.level(depth).prefetch_children(blob, node);
    }

    /// The half of the blocks of `nodes`, at `depth`, that can hold the one with `label`.
    #[inline(always)]
    pub fn halve(
        &self,
        blob: &[u8],
        depth: usize,
        nodes: Range<usize>,
        label: u64,
    ) -> Range<usize> {
        let first_labels = &self.weights(depth).first_labels;
        halve_by(nodes, label, |block| first_labels.get_short(blob, block) as u64)
    }

    /// The node among `siblings`, at `depth`, whose word is stored as `label`.
    #[inline(always)]
    pub fn find(
        &self,
        blob: &[u8],
        depth: usize,
        siblings: Range<usize>,
        label: usize,
    ) -> Option<usize> {
        let Level { words, counts, .. } = self.level(depth);
        let mut nodes = within_reach(siblings, label);
        while words.can_halve(&nodes) {
            nodes = self.halve(blob, depth, nodes, label as u64);
        }
        // The node's other tables are fetched while its own is searched.
        counts.prefetch(blob, nodes.start);
        if depth + 1 < self.words.order {
            self.prefetch_context(blob, depth, nodes.start);
        }
        words.locate(blob, nodes, label as u64).find(words, blob)
    }

    /// `id` if a word has it, and else that of the unknown word.
    #[inline(always)]
    pub fn known(&self, id: u32) -> u32 {
        if (id as usize) < self.words.spellings.len { id } else { self.unknown }
    }
}
