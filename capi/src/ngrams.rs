//! Counts of word sequences.

use crate::arguments::{Bytes, bytes, list, output};
use crate::room::{Room, open, opened};
use crate::status::{Status, found, guarded};
use core::ffi::c_void;

/// An open blob of n-gram counts. It is large, so firmware may want it `static`.
#[repr(C)]
pub struct Ngrams {
    seal: u64,
    room: [u64; 1535],
}

impl Room for Ngrams {
    type Holds = frostrie::Ngrams<&'static [u8]>;
    const SEAL: u64 = 0xF8F8_F8F8;
}

/// Opens n-gram counts, as frostrie_open does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_ngrams_open(
    ngrams: *mut Ngrams,
    blob: *const c_void,
    blob_len: usize,
) -> Status {
    guarded(|| open(ngrams, || Ok(frostrie::Ngrams::from_slice(bytes(blob, blob_len)?)?)))
}

/// The number of words in the longest n-gram. It is 0 on any failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_ngrams_order(ngrams: *const Ngrams) -> usize {
    opened(ngrams).map_or(0, |ngrams| ngrams.order())
}

/// Gives the count of a sequence of `word_count` words, or FROSTRIE_ABSENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_ngrams_count(
    ngrams: *const Ngrams,
    words: *const Bytes,
    word_count: usize,
    count: *mut u64,
) -> Status {
    guarded(|| {
        output(count)?.write(found(opened(ngrams)?.count(list(words, word_count)?))?);
        Ok(())
    })
}

/// Gives the stupid-backoff score of the last word: the count of all the words, divided by that of
/// the words before it. If the sequence is absent, it drops the first word, tries again and
/// multiplies by 0.4. The score is 0 if not even the last word alone has a count.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_ngrams_score(
    ngrams: *const Ngrams,
    words: *const Bytes,
    word_count: usize,
    score: *mut f64,
) -> Status {
    guarded(|| {
        output(score)?.write(opened(ngrams)?.score(list(words, word_count)?));
        Ok(())
    })
}
