//! Each query as one function, and how many [`copies`](super::copies) of it are compiled.
//!
//! The functions are generic over where the blob's bytes come from. For a slice they are compiled
//! once, in this crate, and the linker keeps those that a program calls. That takes two things: each
//! is never inlined, and `compile_for_slices` names it. For base64 text they are compiled only by
//! a program that uses it.

use super::copies::{per_cpu, per_cpu_and_shape, per_cpu_and_word_shape, per_shape};
use crate::bytes::source::{Exclusive, Source};
use crate::format::error::{Error, ensure};
use crate::format::kind::Kind;
use crate::tables::edits::{Edit, Edits};
use crate::tables::peaks::Peaks;
use crate::tables::values::Values;
use crate::trie::batch::BATCH;
use crate::trie::layout::Layout;
use crate::trie::lookup::{Goal, Id, LastEdge, NextPrefix, Presence, Progress};
use crate::trie::places::Places;
use crate::trie::spot::Spot;
use crate::trie::steps::view::Trie;
use crate::tuning::{Cpu, INLINES_ONLY_CONTAINS};
#[cfg(feature = "alloc")]
use {
    crate::automata::automaton::Everything,
    crate::automata::levenshtein::{self, Levenshtein},
    crate::tables::peaks::Ranking,
    crate::trie::near::masks::Near,
    crate::trie::walk::{Backward, Walk},
    alloc::vec::Vec,
    core::ops::Range,
};

/// The queries, as methods of a blob's bytes. `layout` is what opening found in those.
pub trait Queries: Source {
    /// Whether `key` is there.
    #[cfg_attr(favour_speed, inline(never))]
    fn contains(self, layout: &Layout, key: &[u8]) -> bool {
        if INLINES_ONLY_CONTAINS {
            return layout.trie(Exclusive(self)).lookup::<Presence>(key).is_some();
        }
        per_cpu_and_shape(
            self,
            layout,
            #[inline(always)]
            move |trie| trie.lookup::<Presence>(key).is_some(),
        )
    }

    /// The id of `key`.
    #[cfg_attr(favour_speed, inline(never))]
    fn id(self, layout: &Layout, key: &[u8]) -> Option<usize> {
        per_cpu_and_shape(
            self,
            layout,
            #[inline(always)]
            move |trie| trie.lookup::<Id>(key),
        )
    }

    /// A mask of those `keys` that are there.
    #[cfg_attr(favour_speed, inline(never))]
    fn contains_many(self, layout: &Layout, keys: &[&[u8]; BATCH]) -> u64 {
        per_cpu(
            self,
            layout,
            #[inline(always)]
            move |trie| batch::<_, Presence>(trie, keys, &mut [0; BATCH]),
        )
    }

    /// The same mask. `passed` gets one more than the id of each key that is there.
    #[cfg_attr(favour_speed, inline(never))]
    fn ids(self, layout: &Layout, keys: &[&[u8]; BATCH], passed: &mut [usize; BATCH]) -> u64 {
        per_cpu(
            self,
            layout,
            #[inline(always)]
            move |trie| batch::<_, Id>(trie, keys, passed),
        )
    }

    /// The integer at `index` in a table of values.
    #[cfg_attr(favour_speed, inline(never))]
    fn int(self, values: &Values, index: usize) -> u64 {
        Cpu::run(
            false,
            #[inline(always)]
            move |cpu| values.ints.get(self.on(cpu), index),
        )
    }

    /// The index of the first edit of `key` in a multimap.
    #[cfg_attr(favour_speed, inline(never))]
    fn first_edit(self, layout: &Layout, key: &[u8], edits: &Edits) -> Option<usize> {
        per_cpu_and_shape(
            self,
            layout,
            #[inline(always)]
            move |trie| Some(edits.first(trie.source, trie.lookup::<LastEdge>(key)?)),
        )
    }

    /// The edit at `index`.
    #[cfg_attr(favour_speed, inline(never))]
    fn edit(self, layout: &Layout, edits: &Edits, index: usize) -> Edit {
        per_cpu(
            self,
            layout,
            #[inline(always)]
            move |trie| edits.get(trie.source, index),
        )
    }

    /// Finds the keys that start at each of `places` in `text`.
    #[cfg_attr(favour_speed, inline(never))]
    fn follow_places(self, layout: &Layout, text: &[u8], places: &mut Places) {
        per_cpu_and_word_shape(
            self,
            layout,
            #[inline(always)]
            move |trie| places.follow(&trie, text),
        );
    }

    /// Moves `progress` to the next longer key that `text` starts with, and gives its id.
    #[cfg_attr(favour_speed, inline(never))]
    fn next_prefix(self, layout: &Layout, text: &[u8], progress: &mut Progress) -> Option<usize> {
        per_cpu(
            self,
            layout,
            #[inline(always)]
            move |trie| trie.advance::<NextPrefix>(text, progress),
        )
    }

    /// The number of keys below `bound`.
    #[cfg_attr(favour_speed, inline(never))]
    fn rank(self, layout: &Layout, bound: &[u8]) -> usize {
        layout.trie(self).rank(bound)
    }

    /// Writes the key of `id` into `buffer`, and gives its length.
    #[cfg_attr(favour_speed, inline(never))]
    fn key_into(self, layout: &Layout, id: usize, buffer: &mut [u8]) -> Option<usize> {
        per_cpu(
            self,
            layout,
            #[inline(always)]
            move |trie| trie.key_into(id, buffer),
        )
    }

    /// The least byte from `min` up that can follow `spot`, and where it leads.
    #[cfg_attr(favour_speed, inline(never))]
    fn next_byte(self, layout: &Layout, spot: Spot, min: u8, with_ids: bool) -> Option<(u8, Spot)> {
        layout.trie(self).next_byte(spot, min, with_ids)
    }

    /// Where `bytes` lead from `spot`.
    #[cfg_attr(favour_speed, inline(never))]
    fn pass(self, layout: &Layout, spot: Spot, bytes: &[u8], with_ids: bool) -> Option<Spot> {
        per_cpu_and_word_shape(
            self,
            layout,
            #[inline(always)]
            move |trie| trie.pass(spot, bytes, with_ids),
        )
    }

    /// Checks a set or a map, all but its checksum. `blob` is the same bytes as `self`, unless they
    /// exist only as text.
    #[cfg_attr(favour_speed, inline(never))]
    fn verify(
        self,
        layout: &Layout,
        blob: &[u8],
        values: &Values,
        peaks: &Peaks,
    ) -> Result<(), Error> {
        layout.trie(self).verify_keys()?;
        if values.kind != Kind::Set {
            values.verify(self, blob, layout.len)?;
        }
        ensure(peaks.are_sound(self, &values.ints, layout.len), "peaks")
    }

    /// Checks a multimap's edits.
    #[cfg_attr(favour_speed, inline(never))]
    fn verify_edits(self, layout: &Layout, edits: &Edits) -> Result<(), Error> {
        edits.verify(&layout.trie(self))
    }

    /// The key of `id`.
    #[cfg(feature = "alloc")]
    #[cfg_attr(favour_speed, inline(never))]
    fn key(self, layout: &Layout, id: usize) -> Option<Vec<u8>> {
        per_cpu_and_word_shape(
            self,
            layout,
            #[inline(always)]
            move |trie| trie.key(id),
        )
    }

    /// A walk over the keys from `low` on.
    #[cfg(feature = "alloc")]
    #[cfg_attr(favour_speed, inline(never))]
    fn walk_from(self, layout: &Layout, low: &[u8]) -> Walk<()> {
        Walk::from_bound(&layout.trie(self), low)
    }

    /// A backward walk over the keys below `high`, or over all.
    #[cfg(feature = "alloc")]
    #[cfg_attr(favour_speed, inline(never))]
    fn walk_below(self, layout: &Layout, high: Option<&[u8]>) -> Walk<(), Backward> {
        let trie = layout.trie(self);
        high.map_or_else(|| Walk::new(&trie, &()), |high| Walk::from_bound(&trie, high))
    }

    /// Moves `walk` to the next key, and tells whether there is one.
    #[cfg(feature = "alloc")]
    #[cfg_attr(favour_speed, inline(never))]
    fn next_key(self, layout: &Layout, walk: &mut Walk<()>) -> bool {
        per_cpu_and_shape(
            self,
            layout,
            #[inline(always)]
            move |trie| walk.next_key(&trie).is_some(),
        )
    }

    /// The same, going backward.
    #[cfg(feature = "alloc")]
    #[cfg_attr(favour_speed, inline(never))]
    fn previous_key(self, layout: &Layout, walk: &mut Walk<(), Backward>) -> bool {
        per_cpu(
            self,
            layout,
            #[inline(always)]
            move |trie| walk.next(&trie, &Everything).is_some(),
        )
    }

    /// Adds the keys near a short word to `keys`, with their distances and in no order.
    #[cfg(feature = "alloc")]
    #[cfg_attr(favour_speed, inline(never))]
    fn near_keys(self, layout: &Layout, word: &Near, keys: &mut Vec<(Vec<u8>, usize)>) {
        per_cpu_and_word_shape(
            self,
            layout,
            #[inline(always)]
            move |trie| word.find(&trie, keys),
        );
    }

    /// Moves `walk` to the next key near any word, and gives its distance.
    #[cfg(feature = "alloc")]
    #[cfg_attr(favour_speed, inline(never))]
    fn next_near(
        self,
        layout: &Layout,
        walk: &mut Walk<levenshtein::State>,
        word: &Levenshtein,
    ) -> Option<usize> {
        Some(word.distance(&walk.next(&layout.trie(self), word)?))
    }

    /// The ids of the keys that start with `path`, which ends with an edge.
    #[cfg(feature = "alloc")]
    #[cfg_attr(favour_speed, inline(never))]
    fn ids_under(self, layout: &Layout, path: &[u8]) -> Option<Range<usize>> {
        per_cpu(
            self,
            layout,
            #[inline(always)]
            move |trie| trie.ids_under(path),
        )
    }

    /// Adds `ids` to those that `ranking` gives by falling value.
    #[cfg(feature = "alloc")]
    #[cfg_attr(favour_speed, inline(never))]
    fn add_to_ranking(
        self,
        values: &Values,
        peaks: &Peaks,
        ranking: &mut Ranking,
        ids: Range<usize>,
    ) {
        ranking.add(self, (peaks, &values.ints), ids);
    }

    /// Takes the id of the greatest value out of `ranking`.
    #[cfg(feature = "alloc")]
    #[cfg_attr(favour_speed, inline(never))]
    fn next_best(self, values: &Values, peaks: &Peaks, ranking: &mut Ranking) -> Option<usize> {
        ranking.pop(self, (peaks, &values.ints))
    }
}

impl<S: Source> Queries for S {}

/// Looks up a batch in the copy for the trie's shape.
#[inline(always)]
fn batch<S: Source, G: Goal>(
    trie: Trie<'_, S>,
    keys: &[&[u8]; BATCH],
    passed: &mut [usize; BATCH],
) -> u64 {
    // The compiler knows that no store changes a local copy, and so takes work out of the loops.
    let layout = *trie.layout;
    let direct = trie.layout.alphabet.direct_table(trie.source);
    per_shape(
        Trie { layout: &layout, ..trie },
        #[inline(always)]
        |trie| trie.lookup_many::<G>(keys, &direct, passed).0,
    )
}

#[cfg(favour_speed)]
impl Layout {
    /// Nothing calls this. Naming a query here makes the compiler generate its code for slices in this
    /// crate, so that a program does not compile it again at each rebuild. A test sees that none is missing.
    #[inline(never)]
    #[allow(dead_code)]
    pub fn compile_for_slices() -> impl Sized {
        type Slice = &'static [u8];
        let queries = [
            <Slice as Queries>::contains as *const (),
            <Slice as Queries>::id as *const (),
            <Slice as Queries>::contains_many as *const (),
            <Slice as Queries>::ids as *const (),
            <Slice as Queries>::int as *const (),
            <Slice as Queries>::first_edit as *const (),
            <Slice as Queries>::edit as *const (),
            <Slice as Queries>::follow_places as *const (),
            <Slice as Queries>::next_prefix as *const (),
            <Slice as Queries>::rank as *const (),
            <Slice as Queries>::key_into as *const (),
            <Slice as Queries>::next_byte as *const (),
            <Slice as Queries>::pass as *const (),
            <Slice as Queries>::verify as *const (),
            <Slice as Queries>::verify_edits as *const (),
        ];
        #[cfg(feature = "alloc")]
        let queries = (
            queries,
            [
                <Slice as Queries>::key as *const (),
                <Slice as Queries>::walk_from as *const (),
                <Slice as Queries>::walk_below as *const (),
                <Slice as Queries>::next_key as *const (),
                <Slice as Queries>::previous_key as *const (),
                <Slice as Queries>::near_keys as *const (),
                <Slice as Queries>::next_near as *const (),
                <Slice as Queries>::ids_under as *const (),
                <Slice as Queries>::add_to_ranking as *const (),
                <Slice as Queries>::next_best as *const (),
            ],
        );
        queries
    }
}
