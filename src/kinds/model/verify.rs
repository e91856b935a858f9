//! Checks that a model's tables agree with its trie.

use super::common::CommonWords;
use super::layout::Model;
use crate::bytes::container::{Container, Raw};
use crate::format::constants::BLOCK;
use crate::format::error::{Error, ensure};
use crate::format::model::{Class, NODES_PER_PEAK, weight_of};
use crate::grams::tree::Tree;
use crate::grams::trie::GramTrie;
use crate::tuning::Cpu;

/// Whether `code` stands for a weight that an ARPA file may have.
#[inline]
fn is_weight(code: u64) -> bool {
    u32::try_from(code).is_ok_and(|code| weight_of(code) < f32::INFINITY)
}

impl Model {
    #[inline]
    pub fn verify(&self, blob: &[u8]) -> Result<(), Error> {
        GramTrie { words: self.words, tree: Tree::Louds(self.trie) }.verify(blob)?;
        let packed = Self { common: CommonWords::NONE, ..*self };
        let row = |model: &Self, word| {
            let children = model.children(blob, Cpu::PORTABLE, 0, word);
            (model.value(blob, 0, word), model.context(blob, 0, word), children)
        };
        let agrees = |word| row(self, word) == row(&packed, word);
        ensure((0..self.common.len).all(agrees), "common words")?;
        let container = Container::open(Raw::bytes(blob))?;
        for depth in 0..self.words.order {
            let level = self.level(depth);
            ensure((0..level.len).all(|node| self.has_sound_value(blob, depth, node)), "model")?;
            if depth + 1 < self.words.order {
                let is_sound = self.weights(depth).contexts.is_sound(blob, level.len)
                    && (0..level.len).all(|node| self.is_sound_context(blob, depth, node));
                ensure(is_sound, "model")?;
            }
            let first_labels = &self.weights(depth).first_labels;
            let agrees = |node| first_labels.get(blob, node / BLOCK) == level.words.get(blob, node);
            ensure((0..level.len).step_by(BLOCK).all(agrees), "first labels")?;
            let peaks = self.peaks(&container, depth)?;
            let is_covered =
                |node| self.value(blob, depth, node) <= peaks.get(blob, node / NODES_PER_PEAK);
            let is_sound = peaks.is_sound(blob, level.len.div_ceil(NODES_PER_PEAK));
            ensure(is_sound && (0..level.len).all(is_covered), "peaks")?;
        }
        Ok(())
    }

    #[inline]
    fn has_sound_value(&self, blob: &[u8], depth: usize, node: usize) -> bool {
        let level = self.level(depth);
        let (is_present, value) = (level.is_present(blob, node), self.value(blob, depth, node));
        match self.is_trained {
            true => is_present && (value > 0 || depth == 0),
            false => is_weight(value) && (is_present || depth > 0),
        }
    }

    #[inline]
    fn is_sound_context(&self, blob: &[u8], depth: usize, node: usize) -> bool {
        let number = self.context(blob, depth, node);
        if !self.is_trained {
            return is_weight(number);
        }
        let classes = &self.weights(depth).classes;
        let stated = classes.get(blob, number as usize);
        let mut class = Class { pruned: stated.pruned, ..Class::default() };
        for child in self.level(depth).children(blob, Cpu::PORTABLE, node) {
            class.add(self.value(blob, depth + 1, child));
        }
        number < classes.len as u64 && class == stated
    }
}
