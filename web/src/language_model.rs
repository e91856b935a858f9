//! Language models. `js/model.js` gives them their public shape.

use crate::boundary::{Bytes, push_array, push_integer, push_number, push_size, push_text};
use crate::export_reader;
use alloc::vec::Vec;
use frostrie::Marks;
use frostrie::format::model::{END, words};

type Model = frostrie::LanguageModel<Vec<u8>>;

export_reader!(Model: model_open, model_verify, model_free);

/// Pushes the number of n-grams and the order.
#[unsafe(no_mangle)]
extern "C" fn model_facts(model: &Model) {
    push_size(model.len());
    push_size(model.order());
}

#[unsafe(no_mangle)]
extern "C" fn model_has(model: &Model, word: Bytes<'_>) {
    push_size(model.word_id(word.get()) != model.unknown_id());
}

/// Pushes the log probability, the words, the unknown words, and the perplexity with and without those.
#[unsafe(no_mangle)]
extern "C" fn model_score(model: &Model, sentence: Bytes<'_>, begin: bool, end: bool) {
    let score = model.score_sentence(sentence.get(), Marks { begin, end });
    push_number(score.log10);
    push_integer(score.words);
    push_integer(score.unknown_words);
    push_number(score.perplexity());
    push_number(score.known_perplexity());
}

/// For each word, pushes an array of itself, its log probability, the length that it matched, and whether
/// it is unknown.
#[unsafe(no_mangle)]
extern "C" fn model_word_scores(model: &Model, sentence: Bytes<'_>, begin: bool, end: bool) {
    let scores = model.word_scores(sentence.get(), Marks { begin, end });
    for (score, word) in scores.zip(words(sentence.get()).chain([END])) {
        push_array(|| {
            push_text(word);
            push_number(score.log10.into());
            push_size(score.matched);
            push_size(score.is_unknown);
        });
    }
}

#[unsafe(no_mangle)]
extern "C" fn model_next(
    model: &Model,
    context: Bytes<'_>,
    begin: bool,
    prefix: Bytes<'_>,
    limit: usize,
) {
    for (word, log10) in
        model.next_words(&model.state_after(context.get(), begin), prefix.get(), limit)
    {
        push_array(|| {
            push_text(&word);
            push_number(log10.into());
        });
    }
}
