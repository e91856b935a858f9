//! Scoring text. Any ASCII white space splits its words.

use super::reader::LanguageModel;
use super::scores::{Marks, TextScore, WordScore};
use super::state::ModelState;
use crate::format::model::words;
use crate::kinds::key::KeyType;
#[cfg(feature = "alloc")]
use {crate::grams::word_ids::WordIds, alloc::vec::Vec};

impl<D: AsRef<[u8]>, K: KeyType + ?Sized> LanguageModel<D, K> {
    /// The state after the words of `text`, which starts a sentence if `begins` says so.
    pub fn state_after(&self, text: impl AsRef<[u8]>, begins: bool) -> ModelState {
        let start = if begins { self.begin() } else { ModelState::default() };
        words(text.as_ref()).fold(start, |state, word| self.score(&state, self.word_id(word)).1)
    }

    /// The score of each word of `sentence`, and then that of `</s>` if `marks` has the end. Lazy.
    pub fn word_scores<'a>(
        &'a self,
        sentence: &'a (impl AsRef<[u8]> + ?Sized),
        marks: Marks,
    ) -> impl Iterator<Item = WordScore> {
        let mut state = self.state_after("", marks.begin);
        let ids = words(sentence.as_ref()).map(|word| self.word_id(word));
        ids.chain(marks.end.then_some(self.end_id())).map(move |id| {
            let score;
            (score, state) = self.score(&state, id);
            score
        })
    }

    /// The sum of the [`word_scores`](Self::word_scores) of `sentence`.
    pub fn score_sentence(&self, sentence: impl AsRef<[u8]>, marks: Marks) -> TextScore {
        TextScore::of(self.word_scores(sentence.as_ref(), marks), marks)
    }

    /// [`score_sentence`](Self::score_sentence) for each of `sentences`, in their order, in about half
    /// the time. It reads a few hundred words ahead and remembers those that it has met, in about
    /// 1 MB of heap. So give it all that you have in one call.
    ///
    /// ```
    /// # let blob = frostrie_encoder::ModelTrainer::new(2).build(["a b", "b a"])?;
    /// # let model = frostrie::LanguageModel::new(blob)?;
    /// use frostrie::{Marks, TextScore};
    /// let total: TextScore = model.score_sentences("a b\nb c".lines(), Marks::BOTH).sum();
    /// assert_eq!((total.words, total.unknown_words), (4, 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg(feature = "alloc")]
    pub fn score_sentences<'s, S: AsRef<[u8]> + ?Sized + 's>(
        &self,
        sentences: impl IntoIterator<Item = &'s S>,
        marks: Marks,
    ) -> impl Iterator<Item = TextScore> {
        let mut sentences = sentences.into_iter().fuse().map(S::as_ref);
        let (mut batch, mut given) = (Batch::default(), 0);
        core::iter::from_fn(move || {
            if given == batch.starts.len() {
                batch.read(&mut sentences);
                batch.score(self, marks);
                given = 0;
            }
            let start = batch.starts.get(given)? + usize::from(marks.begin);
            given += 1;
            let end = batch.starts.get(given).copied().unwrap_or(batch.scores.len());
            Some(TextScore::of(batch.scores.get(start..end)?.iter().copied(), marks))
        })
    }
}

/// Whole sentences that are scored together.
#[cfg(feature = "alloc")]
#[derive(Default)]
struct Batch<'s> {
    /// The words of the sentences end to end, and how many each sentence has.
    words: Vec<&'s [u8]>,
    lens: Vec<usize>,
    word_ids: WordIds,
    /// The ids of the words with the marks between them, and where each sentence starts among those.
    tokens: Vec<u32>,
    starts: Vec<usize>,
    scores: Vec<WordScore>,
}

#[cfg(feature = "alloc")]
impl<'s> Batch<'s> {
    /// With this many words and sentences, nearly all the lanes of nearly all lookups are in use.
    const FULL: usize = 1024;

    fn read(&mut self, sentences: &mut impl Iterator<Item = &'s [u8]>) {
        self.words.clear();
        self.lens.clear();
        while self.words.len() + self.lens.len() < Self::FULL {
            let Some(sentence) = sentences.next() else { break };
            let before = self.words.len();
            self.words.extend(words(sentence));
            self.lens.push(self.words.len() - before);
        }
    }

    fn score<D: AsRef<[u8]>, K: ?Sized>(&mut self, reader: &LanguageModel<D, K>, marks: Marks) {
        let (blob, model) = (reader.data.as_ref(), &reader.model);
        self.word_ids.find(blob, &model.words, &self.words);
        let mut ids = self.word_ids.ids.iter().copied();
        self.tokens.clear();
        self.starts.clear();
        for &len in &self.lens {
            self.starts.push(self.tokens.len());
            self.tokens.extend(marks.begin.then_some(model.begin));
            self.tokens.extend(ids.by_ref().take(len));
            self.tokens.extend(marks.end.then_some(model.end));
        }
        self.scores.resize(self.tokens.len(), WordScore::default());
        let mut state = ModelState::default();
        model.score_in_turn(blob, &mut state, &self.tokens, &self.starts, &mut self.scores);
    }
}
