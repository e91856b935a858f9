//! Language models.

use crate::arguments::{array, bytes, output, outputs, require};
use crate::room::{Room, open, opened};
use crate::status::{Result, Status, guarded};
use core::ffi::c_void;
use frostrie::{LanguageModel, Marks, WordScore};

/// For frostrie_model_score_sentence: no `<s>` comes before the words.
pub const FROSTRIE_NO_BEGIN: u32 = 1;
/// For frostrie_model_score_sentence: no `</s>` is scored after the words.
pub const FROSTRIE_NO_END: u32 = 2;

/// How many hypotheses are copied out of the caller's arrays at a time.
const CHUNK: usize = 64;

/// An open language model. It is large, so firmware may want it `static`.
#[repr(C)]
pub struct Model {
    seal: u64,
    room: [u64; 2047],
}

impl Room for Model {
    type Holds = LanguageModel<&'static [u8]>;
    const SEAL: u64 = 0xF9F9_F9F9;
}

/// What a model remembers of the words so far. All zeros is the state with no history.
///
/// Copy it as you like, and hash or compare its bytes: after two histories with equal states every
/// continuation scores the same. It means nothing to another model, but no bytes in it do harm.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct ModelState {
    opaque: [u32; 16],
}

impl From<ModelState> for frostrie::ModelState {
    fn from(state: ModelState) -> Self {
        Self::from_numbers(state.opaque)
    }
}

impl From<frostrie::ModelState> for ModelState {
    fn from(state: frostrie::ModelState) -> Self {
        Self { opaque: state.to_numbers() }
    }
}

/// The score of one word.
#[repr(C)]
pub struct Score {
    /// The base-10 logarithm of its probability.
    pub log10_probability: f32,
    /// The length of the longest n-gram of the model that ends with the word here.
    pub matched: u8,
    /// Whether it was scored as the unknown word.
    pub is_unknown: bool,
}

impl From<WordScore> for Score {
    fn from(WordScore { log10, matched, is_unknown, .. }: WordScore) -> Self {
        Self { log10_probability: log10, matched, is_unknown }
    }
}

/// The score of a sentence.
#[repr(C)]
pub struct SentenceScore {
    /// The base-10 logarithm of its probability.
    pub log10_probability: f64,
    pub perplexity: f64,
    /// Its words, without the marks, and how many of them were scored as the unknown word.
    pub words: u64,
    pub unknown_words: u64,
}

/// The state that `state` points to. It is copied, so that a result may be written over it.
unsafe fn copy_of(state: *const ModelState) -> Result<frostrie::ModelState> {
    Ok((*state.as_ref().ok_or(Status::FrostrieBadArgument)?).into())
}

/// Opens a language model, as frostrie_open does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_model_open(
    model: *mut Model,
    blob: *const c_void,
    blob_len: usize,
) -> Status {
    guarded(|| open(model, || Ok(LanguageModel::from_slice(bytes(blob, blob_len)?)?)))
}

/// Checks the checksum and the whole structure of a model, as frostrie_verify does for other blobs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_model_verify(model: *const Model) -> Status {
    guarded(|| Ok(opened(model)?.verify()?))
}

/// The most words in an n-gram. It is 0 on any failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_model_order(model: *const Model) -> usize {
    opened(model).map_or(0, |model| model.order())
}

/// Gives the id by which `word` is scored. A word that the model lacks gets that of `<unk>`. The end
/// of a sentence is the word `</s>`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_model_word_id(
    model: *const Model,
    word: *const c_void,
    word_len: usize,
    id: *mut u32,
) -> Status {
    guarded(|| {
        output(id)?.write(opened(model)?.word_id(bytes(word, word_len)?));
        Ok(())
    })
}

/// Gives the state at the start of a sentence.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_model_begin(
    model: *const Model,
    state: *mut ModelState,
) -> Status {
    guarded(|| {
        output(state)?.write(opened(model)?.begin().into());
        Ok(())
    })
}

/// Scores the word with `id` after `state`, and writes the state after it to `next`, which may be
/// `state` itself. An id that no word has is scored as unknown.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_model_score(
    model: *const Model,
    state: *const ModelState,
    id: u32,
    next: *mut ModelState,
    score: *mut Score,
) -> Status {
    guarded(|| {
        let (word_score, after) = opened(model)?.score(&copy_of(state)?, id);
        let (next, score) = (output(next)?, output(score)?);
        next.write(after.into());
        score.write(word_score.into());
        Ok(())
    })
}

/// Scores `count` hypotheses at once, which is quicker than one by one. Each of `states` moves past
/// the word at its index in `ids`, whose score goes to `scores`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_model_score_many(
    model: *const Model,
    states: *mut ModelState,
    ids: *const u32,
    count: usize,
    scores: *mut Score,
) -> Status {
    guarded(|| {
        let (model, ids) = (opened(model)?, array(ids, count)?);
        let (states, scores) = (outputs(states, count)?, outputs(scores, count)?);
        let chunks = states.chunks_mut(CHUNK).zip(scores.chunks_mut(CHUNK));
        for ((states, scores), ids) in chunks.zip(ids.chunks(CHUNK)) {
            let mut copies = [frostrie::ModelState::default(); CHUNK];
            let mut found = [WordScore::default(); CHUNK];
            for (copy, state) in copies.iter_mut().zip(&*states) {
                *copy = state.assume_init().into();
            }
            model.score_many(&mut copies, ids, &mut found);
            states.iter_mut().zip(copies).for_each(|(state, next)| _ = state.write(next.into()));
            scores.iter_mut().zip(found).for_each(|(score, word)| _ = score.write(word.into()));
        }
        Ok(())
    })
}

/// Scores a sentence, whose words any ASCII white space splits. `flags` is 0 for a whole sentence, or
/// has FROSTRIE_NO_BEGIN, FROSTRIE_NO_END or both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn frostrie_model_score_sentence(
    model: *const Model,
    text: *const c_void,
    text_len: usize,
    flags: u32,
    score: *mut SentenceScore,
) -> Status {
    guarded(|| {
        require(flags <= FROSTRIE_NO_BEGIN | FROSTRIE_NO_END)?;
        let marks =
            Marks { begin: flags & FROSTRIE_NO_BEGIN == 0, end: flags & FROSTRIE_NO_END == 0 };
        let sum = opened(model)?.score_sentence(bytes(text, text_len)?, marks);
        output(score)?.write(SentenceScore {
            log10_probability: sum.log10,
            perplexity: sum.perplexity(),
            words: sum.words,
            unknown_words: sum.unknown_words,
        });
        Ok(())
    })
}
