//! The public type of language models.

use super::layout::Model;
use super::scores::WordScore;
use super::state::ModelState;
use crate::format::error::{Error, attempt};
use crate::kinds::dictionary::open::Set;
use crate::kinds::key::KeyType;
use crate::tuning::Cpu;
use core::fmt;
use core::marker::PhantomData;

/// A back-off language model, which tells how probable a word is after others.
///
/// Scores are base-10 logarithms, as in KenLM and in ARPA files. A decoder scores word by word, and
/// keeps a [`ModelState`] for each hypothesis. Nothing allocates unless it says so.
///
/// ```
/// use frostrie::{LanguageModel, Marks};
///
/// let text = ["the cat sat", "the cat ran", "a dog ran"];
/// let model = LanguageModel::new(frostrie_encoder::ModelTrainer::new(3).build(text)?)?.text()?;
///
/// let likely = model.score_sentence("the cat ran", Marks::BOTH);
/// let unlikely = model.score_sentence("ran cat the", Marks::BOTH);
/// assert!(likely.perplexity() < unlikely.perplexity());
///
/// let (score, state) = model.score(&model.begin(), model.word_id("the"));
/// assert_eq!(score.matched, 2);
/// assert_eq!(model.next_words(&state, "", 1)[0].0, "cat");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct LanguageModel<D, K: ?Sized = [u8]> {
    pub(super) data: D,
    pub(super) model: Model,
    key_type: PhantomData<fn(&K)>,
}

impl<'a> LanguageModel<&'a [u8]> {
    /// [`new`](Self::new), for constants. See [`embed!`](crate::embed).
    #[inline]
    pub const fn from_slice(blob: &'a [u8]) -> Result<Self, Error> {
        Ok(Self { data: blob, model: attempt!(Model::parse(blob)), key_type: PhantomData })
    }
}

impl<D: AsRef<[u8]>> LanguageModel<D> {
    /// Opens a blob, in constant time. Fails as [`Dictionary::new`](crate::Dictionary::new) does.
    pub fn new(data: D) -> Result<Self, Error> {
        Ok(Self { model: Model::parse(data.as_ref())?, data, key_type: PhantomData })
    }

    /// The same model, with every query giving its words as text. It works as
    /// [`Dictionary::text`](crate::Dictionary::text) does.
    pub fn text(self) -> Result<LanguageModel<D, str>, Error> {
        self.vocabulary().text()?;
        Ok(LanguageModel { data: self.data, model: self.model, key_type: PhantomData })
    }
}

impl<D: AsRef<[u8]>, K: KeyType + ?Sized> LanguageModel<D, K> {
    /// The blob, to save it or to open it again.
    pub fn as_bytes(&self) -> &[u8] {
        self.data.as_ref()
    }

    /// The number of n-grams, of all lengths.
    #[allow(clippy::len_without_is_empty, reason = "a model has its sentence marks at least")]
    pub const fn len(&self) -> usize {
        self.model.words.grams
    }

    /// The most words in an n-gram.
    pub const fn order(&self) -> usize {
        self.model.words.order
    }

    /// Whether the model was trained from text, and not imported.
    pub const fn is_trained(&self) -> bool {
        self.model.is_trained
    }

    /// Every word, with `<s>`, `</s>` and `<unk>`. The ids of this set are not those of
    /// [`word_id`](Self::word_id). Constant time.
    pub fn vocabulary(&self) -> Set<&[u8], K> {
        Set::of_keys(self.data.as_ref(), self.model.words.spellings)
    }

    /// The id by which `word` is scored, or [`unknown_id`](Self::unknown_id) if the model lacks it.
    /// Ids run from 0 to below the size of the vocabulary.
    pub fn word_id(&self, word: impl AsRef<[u8]>) -> u32 {
        self.model.words.id(self.data.as_ref(), word.as_ref()).unwrap_or(self.model.unknown)
    }

    /// The id of `<unk>`, which stands for every word that the model lacks.
    pub const fn unknown_id(&self) -> u32 {
        self.model.unknown
    }

    /// The id of `</s>`. Its score is that of the sentence ending.
    pub const fn end_id(&self) -> u32 {
        self.model.end
    }

    /// The state at the start of a sentence.
    pub fn begin(&self) -> ModelState {
        let mut state = ModelState::default();
        state.push(0, self.model.begin as usize);
        self.model.shorten(self.data.as_ref(), Cpu::PORTABLE, &mut state, self.model.begin);
        state
    }

    /// The score of the word with `id` after `state`, and the state after that word. An id that no
    /// word has is scored as unknown. It costs a search for each word that the state remembers.
    #[inline]
    pub fn score(&self, state: &ModelState, id: u32) -> (WordScore, ModelState) {
        self.model.score(self.data.as_ref(), state, id)
    }

    /// [`score`](Self::score) for many hypotheses at once, which is quicker. Each of `states` moves
    /// past the word at its index in `ids`, whose score goes to `scores`. The shortest slice decides
    /// how many are scored.
    pub fn score_many(&self, states: &mut [ModelState], ids: &[u32], scores: &mut [WordScore]) {
        self.model.score_apart(self.data.as_ref(), states, ids, scores);
    }

    /// [`score`](Self::score) for words that follow one another, which is quicker. `state` moves past
    /// all of `ids`, whose scores go to `scores`. The shorter slice decides how many are scored.
    pub fn score_sequence(&self, state: &mut ModelState, ids: &[u32], scores: &mut [WordScore]) {
        self.model.score_in_turn(self.data.as_ref(), state, ids, &[], scores);
    }

    /// Checks the checksum and the structure, in time linear in the blob's size. It allocates only
    /// for the vocabulary, as [`Dictionary::verify`](crate::Dictionary::verify) does.
    pub fn verify(&self) -> Result<(), Error> {
        self.model.verify(self.data.as_ref())
    }

    /// Keeps every query to the portable path, so that tests and benchmarks can compare the two.
    #[doc(hidden)]
    #[must_use]
    pub fn portable(mut self) -> Self {
        self.model.words.spellings.portable = true;
        self
    }
}

impl<D: Clone, K: ?Sized> Clone for LanguageModel<D, K> {
    fn clone(&self) -> Self {
        Self { data: self.data.clone(), model: self.model, key_type: PhantomData }
    }
}

impl<D, K: ?Sized> fmt::Debug for LanguageModel<D, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = &self.model.words;
        let mut fields = f.debug_struct("LanguageModel");
        fields.field("len", &words.grams).field("order", &words.order).finish_non_exhaustive()
    }
}
