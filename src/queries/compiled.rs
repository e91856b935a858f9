//! The table of queries. For bytes they are compiled here, once, and the linker keeps those that
//! a program calls. For base64 text they are compiled only by a program that uses it.
//!
//! The first word of each says how many copies it is worth:
//!
//! | Word | Copies |
//! |---|---|
//! | `plain` | One |
//! | `tuned` | One for each path of [`Cpu::run`] |
//! | `worded` | Those, and one for the shape of most word lists |
//! | `shaped` | Those, and one for each other shape of [`Trie::shaped`] |

use crate::bytes::base64::Text;
use crate::bytes::source::Source;
use crate::format::error::{Error, ensure};
use crate::format::kind::Kind;
use crate::tables::edits::{Edit, Edits};
use crate::tables::peaks::Peaks;
use crate::tables::values::Values;
use crate::trie::batch::BATCH;
use crate::trie::layout::Layout;
use crate::trie::lookup::Progress;
use crate::trie::places::Places;
use crate::trie::spot::Spot;
use crate::trie::steps::Trie;
use crate::tuning::Cpu;
#[cfg(feature = "alloc")]
use {
    crate::automata::automaton::Everything,
    crate::automata::levenshtein::{self, Levenshtein},
    crate::tables::peaks::Ranking,
    crate::trie::near::Near,
    crate::trie::walk::Walk,
    alloc::vec::Vec,
    core::ops::Range,
};

#[inline(always)]
fn plain<'a, S: Source, R>(trie: Trie<'a, S>, query: impl FnOnce(Trie<'a, S>) -> R) -> R {
    query(trie)
}

#[inline(always)]
pub(crate) fn tuned<'a, S: Source, R>(
    trie: Trie<'a, S>,
    query: impl FnOnce(Trie<'a, S>) -> R,
) -> R {
    let (source, layout) = (trie.source, trie.layout);
    Cpu::run(
        layout.portable,
        #[inline(always)]
        move |cpu| query(layout.trie(source).on(cpu)),
    )
}

#[inline(always)]
fn shaped<'a, S: Source, R>(trie: Trie<'a, S>, query: impl FnOnce(Trie<'a, S>) -> R) -> R {
    tuned(
        trie,
        #[inline(always)]
        move |trie| trie.shaped::<true, _>(query),
    )
}

#[inline(always)]
fn worded<'a, S: Source, R>(trie: Trie<'a, S>, query: impl FnOnce(Trie<'a, S>) -> R) -> R {
    tuned(
        trie,
        #[inline(always)]
        move |trie| trie.shaped::<false, _>(query),
    )
}

/// Makes each query a generic method, and for bytes the same again as one that is not generic.
macro_rules! queries {
    ($($queries:tt)*) => {
        pub trait Queries: Source {
            methods! { $($queries)* }
            fn int(self, values: &Values, index: usize) -> u64 {
                values.ints.get(self, index)
            }
        }

        impl Queries for Text<'_> {}

        impl Queries for &[u8] {
            methods! { $($queries)* }
            fn int(self, values: &Values, index: usize) -> u64 {
                Cpu::run(false, #[inline(always)] move |_| values.ints.get(self, index))
            }
        }
    };
}

macro_rules! methods {
    ($($(#[$attribute:meta])*
       $copies:ident fn $name:ident($trie:ident $(, $argument:ident: $type:ty)*) -> $result:ty $body:block
    )*) => {$(
        $(#[$attribute])*
        fn $name(self, layout: &Layout $(, $argument: $type)*) -> $result {
            $copies(layout.trie(self), #[inline(always)] move |$trie| $body)
        }
    )*};
}

queries! {
    shaped fn contains(trie, key: &[u8]) -> bool {
        trie.lookup::<false>(key).is_some()
    }
    shaped fn id(trie, key: &[u8]) -> Option<usize> {
        trie.lookup::<true>(key)
    }
    /// The first edit of `key` in a multimap.
    shaped fn first_edit(trie, key: &[u8], edits: &Edits) -> Option<usize> {
        Some(edits.first(trie.source, trie.last_edge_of(key)?))
    }
    tuned fn edit(trie, edits: &Edits, index: usize) -> Edit {
        edits.get(trie.source, index)
    }
    plain fn verify_edits(trie, edits: &Edits) -> Result<(), Error> {
        edits.verify(&trie)
    }
    tuned fn contains_many(trie, keys: &[&[u8]; BATCH]) -> u64 {
        trie.lookup_many::<false>(keys, &mut [0; BATCH]).0
    }
    tuned fn ids(trie, keys: &[&[u8]; BATCH], passed: &mut [usize; BATCH]) -> u64 {
        trie.lookup_many::<true>(keys, passed).0
    }
    worded fn follow_places(trie, text: &[u8], places: &mut Places) -> () {
        places.follow(&trie, text);
    }
    tuned fn next_prefix(trie, text: &[u8], progress: &mut Progress) -> Option<usize> {
        trie.advance::<true, true, false>(text, progress)
    }
    plain fn rank(trie, bound: &[u8]) -> usize {
        trie.rank(bound)
    }
    tuned fn key_into(trie, id: usize, buffer: &mut [u8]) -> Option<usize> {
        trie.key_into(id, buffer)
    }
    plain fn next_byte(trie, spot: Spot, min: u8, with_ids: bool) -> Option<(u8, Spot)> {
        trie.next_byte(spot, min, with_ids)
    }
    worded fn pass(trie, spot: Spot, bytes: &[u8], with_ids: bool) -> Option<Spot> {
        trie.pass(spot, bytes, with_ids)
    }
    /// All but the checksum. `blob` is the same bytes, unless they exist only as text.
    plain fn verify(trie, blob: &[u8], values: &Values, peaks: &Peaks) -> Result<(), Error> {
        let (source, len) = (trie.source, trie.layout.len);
        trie.verify_keys()?;
        if values.kind != Kind::Set {
            values.verify(source, blob, len)?;
        }
        ensure(peaks.are_sound(source, &values.ints, len), "peaks")
    }

    #[cfg(feature = "alloc")]
    worded fn key(trie, id: usize) -> Option<Vec<u8>> {
        trie.key(id)
    }
    #[cfg(feature = "alloc")]
    plain fn walk_from(trie, low: &[u8]) -> Walk<(), false> {
        Walk::from_bound(&trie, low)
    }
    #[cfg(feature = "alloc")]
    plain fn walk_below(trie, high: Option<&[u8]>) -> Walk<(), true> {
        high.map_or_else(|| Walk::new(&trie, &()), |high| Walk::from_bound(&trie, high))
    }
    #[cfg(feature = "alloc")]
    shaped fn next_key(trie, walk: &mut Walk<(), false>) -> bool {
        walk.next_key(&trie).is_some()
    }
    #[cfg(feature = "alloc")]
    tuned fn previous_key(trie, walk: &mut Walk<(), true>) -> bool {
        walk.next(&trie, &Everything).is_some()
    }
    #[cfg(feature = "alloc")]
    worded fn near_keys(trie, word: &Near) -> Vec<(Vec<u8>, usize)> {
        word.find(&trie).unwrap_or_default()
    }
    /// Moves to the next key near `word`, and gives its distance.
    #[cfg(feature = "alloc")]
    plain fn next_near(trie, walk: &mut Walk<levenshtein::State, false>, word: &Levenshtein) -> Option<usize> {
        Some(word.distance(&walk.next(&trie, word)?))
    }
    #[cfg(feature = "alloc")]
    tuned fn ids_under(trie, path: &[u8]) -> Option<Range<usize>> {
        trie.ids_under(path)
    }
    #[cfg(feature = "alloc")]
    plain fn add_to_ranking(trie, values: &Values, peaks: &Peaks, ranking: &mut Ranking, ids: Range<usize>) -> () {
        ranking.add(trie.source, (peaks, &values.ints), ids);
    }
    #[cfg(feature = "alloc")]
    plain fn next_best(trie, values: &Values, peaks: &Peaks, ranking: &mut Ranking) -> Option<usize> {
        ranking.pop(trie.source, (peaks, &values.ints))
    }
}
