//! How many times a query is compiled. More copies make it quicker, and a program larger.
//!
//! | A query that runs in | Has a copy for |
//! |---|---|
//! | None of these functions | Any processor |
//! | [`per_cpu`] | Each set of instructions that `Cpu::run` knows |
//! | [`per_cpu_and_word_shape`] | Those, and the best set with the shape of most word lists |
//! | [`per_cpu_and_shape`] | Those, and the best set with each other usual shape |
//!
//! A copy for a shape has that shape as a constant, which unrolls the loop over the label planes
//! and fixes the offsets in a block. The query is a closure, and needs `#[inline(always)]` to become
//! part of each copy.

use crate::bytes::source::Source;
use crate::format::constants::MAX_PLANES;
use crate::trie::layout::{Layout, Shape};
use crate::trie::steps::view::Trie;
use crate::tuning::{COPIES_BY_SHAPE, Cpu};

/// The shapes of block that lists of words, of names and of paths usually get.
const WORDS: Shape =
    Shape { label_planes: 5, tier_planes: 2, has_runs: false, has_old_mark: false };
const NAMES: Shape = Shape { has_runs: true, ..WORDS };
const PATHS: Shape = Shape { label_planes: 6, ..NAMES };

#[inline(always)]
pub(crate) fn per_cpu<'a, S: Source, R>(
    source: S,
    layout: &'a Layout,
    query: impl FnOnce(Trie<'a, S>) -> R,
) -> R {
    Cpu::run(
        layout.portable,
        #[inline(always)]
        move |cpu| query(layout.trie(source).on(cpu)),
    )
}

#[inline(always)]
pub(super) fn per_cpu_and_word_shape<'a, S: Source, R>(
    source: S,
    layout: &'a Layout,
    query: impl FnOnce(Trie<'a, S>) -> R,
) -> R {
    per_cpu(
        source,
        layout,
        #[inline(always)]
        move |trie| match (trie.cpu.if_best(), trie.shape) {
            (Some(cpu), WORDS) if COPIES_BY_SHAPE => query(Trie { cpu, shape: WORDS, ..trie }),
            _ => query(trie),
        },
    )
}

#[inline(always)]
pub(super) fn per_cpu_and_shape<'a, S: Source, R>(
    source: S,
    layout: &'a Layout,
    query: impl FnOnce(Trie<'a, S>) -> R,
) -> R {
    per_cpu(
        source,
        layout,
        #[inline(always)]
        move |trie| per_shape(trie, query),
    )
}

/// The second half of [`per_cpu_and_shape`], for a query that has work to do between the two.
#[inline(always)]
pub(super) fn per_shape<'a, S: Source, R>(
    trie: Trie<'a, S>,
    query: impl FnOnce(Trie<'a, S>) -> R,
) -> R {
    let Some(cpu) = trie.cpu.if_best().filter(|_| COPIES_BY_SHAPE) else {
        return query(trie);
    };
    match trie.shape {
        WORDS => query(Trie { cpu, shape: WORDS, ..trie }),
        NAMES => query(Trie { cpu, shape: NAMES, ..trie }),
        PATHS => query(Trie { cpu, shape: PATHS, ..trie }),
        // This copy is for words in a larger alphabet. All but the number of label planes is constant.
        Shape {
            label_planes: label_planes @ 6..=MAX_PLANES,
            tier_planes: 2,
            has_runs: false,
            ..
        } if Cpu::TUNES_LARGE_ALPHABETS => {
            query(Trie { cpu, shape: Shape { label_planes, ..WORDS }, ..trie })
        }
        _ => query(trie),
    }
}
