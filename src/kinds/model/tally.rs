//! A word's probability, built up from the empty context to the longest one.
//!
//! Scoring finds the nodes, and a [`Tally`] does the arithmetic. There is one for each sort of model.

use super::layout::{Masses, Model, float};
use super::math::log10;
use crate::format::model::weight_of;

/// Runs `$body` with `$tally` as the name of the [`Tally`] that suits `$model`.
macro_rules! with_tally {
    ($model:expr, $tally:ident => $body:expr) => {
        if $model.is_trained {
            type $tally = super::tally::KneserNey;
            $body
        } else {
            type $tally = super::tally::Listed;
            $body
        }
    };
}
pub(super) use with_tally;

/// A node whose words are the context of the word being scored.
#[derive(Clone, Copy)]
pub(super) struct Context {
    /// The index of its level.
    pub depth: usize,
    pub node: usize,
    /// The number of its children.
    pub followers: usize,
}

pub(super) trait Tally: Copy {
    /// Whether shorter contexts count even if the word follows a longer one. In such a model every
    /// node is an n-gram, and so is each of its suffixes.
    const INTERPOLATES: bool;
    /// A tally that nothing has been added to.
    const BLANK: Self;

    /// The tally of a word by itself, if its node in the first level has `value`.
    fn of_value(model: &Model, value: u64) -> Self;

    /// The tally of `word` by itself.
    #[inline(always)]
    fn of_word(model: &Model, blob: &[u8], word: u32) -> Self {
        Self::of_value(model, model.value(blob, 0, word as usize))
    }

    /// The tally of backing off from `context` to a word whose probability is 1.
    fn of_context(model: &Model, blob: &[u8], context: Context) -> Self;

    /// Goes on to a longer context, as if the word did not follow it. `weight` is that context's tally.
    fn back_off_by(&mut self, weight: Self);

    /// Goes on to `context`, as if the word did not follow it.
    #[inline(always)]
    fn back_off(&mut self, model: &Model, blob: &[u8], context: Context) {
        self.back_off_by(Self::of_context(model, blob, context));
    }

    /// Takes in the `value` of the node at `depth` that has the longer context and the word.
    fn add(&mut self, model: &Model, depth: usize, value: u64);

    /// A tally at least as high as this one, and as [`add`](Self::add) makes for any value up to `most`.
    #[cfg(feature = "alloc")]
    fn ceiling(self, model: &Model, depth: usize, most: u64) -> Self;

    /// The same for [`of_value`](Self::of_value).
    #[cfg(feature = "alloc")]
    fn first_ceiling(model: &Model, most: u64) -> Self;

    fn log10(self) -> f32;
}

/// Interpolated modified Kneser-Ney, from counts:
///
/// ```text
/// p(word | context) = (count − discount + spare × p(word | shorter context)) / total
/// ```
///
/// The probability is kept as a fraction, so that it takes one division in all.
#[derive(Clone, Copy)]
pub(super) struct KneserNey {
    numerator: f64,
    denominator: f64,
    /// The denominator before the latest context, by which a count there is scaled.
    scale: f64,
}

#[inline(always)]
#[allow(clippy::indexing_slicing, reason = "there are four discounts")]
fn discounted(model: &Model, depth: usize, count: u64) -> f64 {
    float(count) - model.weights(depth).discounts[count.min(3) as usize]
}

/// The count up to `most` that keeps the most. On an odd text a count of 2 may keep less than a 1.
#[cfg(feature = "alloc")]
#[inline]
fn best_count(model: &Model, depth: usize, most: u64) -> u64 {
    let keeps = |count| discounted(model, depth, count);
    let better = |best, count| if keeps(count) > keeps(best) { count } else { best };
    [most.min(1), most.min(2)].into_iter().fold(most, better)
}

impl Tally for KneserNey {
    const INTERPOLATES: bool = true;
    const BLANK: Self = Self { numerator: 1.0, denominator: 1.0, scale: 1.0 };

    #[inline(always)]
    fn of_value(model: &Model, value: u64) -> Self {
        let numerator = discounted(model, 0, value) + model.root.spare;
        Self { numerator, denominator: model.root.total, scale: 1.0 }
    }

    #[inline(always)]
    fn of_word(model: &Model, blob: &[u8], word: u32) -> Self {
        // No model predicts `<s>`. KenLM lists it with the probability 1, and so scores it.
        if word == model.begin {
            return Self::BLANK;
        }
        Self::of_value(model, model.value(blob, 0, word as usize))
    }

    #[inline(always)]
    fn of_context(model: &Model, blob: &[u8], context: Context) -> Self {
        let Context { depth, node, followers } = context;
        if followers == 0 {
            return Self::BLANK;
        }
        let class =
            model.weights(depth).classes.get(blob, model.context(blob, depth, node) as usize);
        let masses = Masses::of(class, followers, &model.weights(depth + 1).discounts);
        Self { numerator: masses.spare, denominator: masses.total, scale: 1.0 }
    }

    #[inline(always)]
    fn back_off_by(&mut self, weight: Self) {
        self.scale = self.denominator;
        self.numerator *= weight.numerator;
        self.denominator *= weight.denominator;
    }

    #[inline(always)]
    fn add(&mut self, model: &Model, depth: usize, value: u64) {
        self.numerator += discounted(model, depth, value) * self.scale;
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn ceiling(mut self, model: &Model, depth: usize, most: u64) -> Self {
        self.add(model, depth, best_count(model, depth, most));
        self
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn first_ceiling(model: &Model, most: u64) -> Self {
        Self::of_value(model, best_count(model, 0, most))
    }

    #[inline(always)]
    fn log10(self) -> f32 {
        log10(self.numerator / self.denominator) as f32
    }
}

/// The log probability of the longest listed n-gram, plus the back-off weights of the longer contexts.
#[derive(Clone, Copy)]
pub(super) struct Listed(f32);

impl Tally for Listed {
    const INTERPOLATES: bool = false;
    const BLANK: Self = Self(0.0);

    #[inline(always)]
    fn of_value(_: &Model, value: u64) -> Self {
        Self(weight_of(value as u32))
    }

    #[inline(always)]
    fn of_context(model: &Model, blob: &[u8], context: Context) -> Self {
        Self(weight_of(model.context(blob, context.depth, context.node) as u32))
    }

    #[inline(always)]
    fn back_off_by(&mut self, weight: Self) {
        self.0 += weight.0;
    }

    #[inline(always)]
    fn add(&mut self, model: &Model, _: usize, value: u64) {
        *self = Self::of_value(model, value);
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn ceiling(self, model: &Model, _: usize, most: u64) -> Self {
        Self(self.0.max(Self::of_value(model, most).0))
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn first_ceiling(model: &Model, most: u64) -> Self {
        Self::of_value(model, most)
    }

    #[inline(always)]
    fn log10(self) -> f32 {
        self.0
    }
}
