//! Trained models against a naive estimator.

use crate::common::backoff::{MARKS, Table, is_near};
use crate::common::{meter, sentences};
use fastrand::Rng;
use frostrie::{Error, Kind, LanguageModel, Marks, ModelState, Ngrams, TextScore, WordScore};
use frostrie_encoder::{ModelTrainer, Scratch, write_arpa};
use std::collections::HashSet;

fn train(text: &[String], order: usize, thresholds: &[u64]) -> Vec<u8> {
    ModelTrainer::new(order).prune(thresholds.iter().copied()).build(text).unwrap()
}

/// Sentences and words to draw them from, the order, and the thresholds for pruning.
const CASES: [(usize, usize, usize, &[u64]); 11] = [
    (1, 1, 1, &[]),
    (1, 3, 4, &[]),
    (200, 300, 1, &[]),
    (200, 300, 2, &[]),
    (1200, 3000, 3, &[]),
    (300, 40, 5, &[]),
    (40, 2, 16, &[]),
    (600, 200, 3, &[0, 0, 1]),
    (400, 100, 4, &[0, 1, 2]),
    (300, 500, 3, &[1]),
    (30, 30, 3, &[1000]),
];

#[test]
fn scores_and_next_words_are_those_of_a_naive_estimator() {
    let rng = &mut Rng::with_seed(1);
    for (len, words, order, thresholds) in CASES {
        let text = sentences(rng, len, words);
        let probes = [&text[..len.min(12)], &sentences(rng, 12, words + 2)].concat();
        let (blob, table) =
            (train(&text, order, thresholds), Table::estimate(&text, order, thresholds));
        table.check(&blob, &probes);
        let model = LanguageModel::new(&blob).unwrap();
        assert_eq!((model.len(), model.order()), (table.grams.len(), order));
    }
}

#[test]
fn tiny_texts_are_estimated_too() {
    let rng = &mut Rng::with_seed(2);
    for round in 0..120 {
        let (text, order) = (sentences(rng, 1 + round % 12, 1 + round % 17), 1 + round % 4);
        Table::estimate(&text, order, &[]).check(&train(&text, order, &[]), &text);
    }
}

#[test]
fn the_probabilities_of_each_context_sum_to_one() {
    let rng = &mut Rng::with_seed(3);
    for (len, words, order, thresholds) in CASES {
        let text = sentences(rng, len.min(60), words);
        let model = LanguageModel::new(train(&text, order, thresholds)).unwrap();
        let ids = 0..model.vocabulary().len() as u32;
        let ids = Vec::from_iter(ids.filter(|&id| id != model.word_id("<s>")));
        // Every state that any history leads to.
        let mut waiting = vec![ModelState::default(), model.begin()];
        let mut seen = HashSet::<ModelState>::from_iter(waiting.clone());
        while let Some(state) = waiting.pop() {
            let mut sum = 0.0;
            for (score, next) in ids.iter().map(|&id| model.score(&state, id)) {
                sum += 10_f64.powf(score.log10.into());
                waiting.extend(seen.insert(next).then_some(next));
            }
            assert!((sum - 1.0).abs() < 1e-5, "{sum} at order {order}");
        }
    }
}

#[test]
fn an_export_lists_what_the_naive_estimator_does() {
    let rng = &mut Rng::with_seed(4);
    for (order, thresholds) in [(3, &[][..]), (4, &[0, 1][..])] {
        let (text, mut arpa) = (sentences(rng, 200, 80), Vec::new());
        write_arpa(&LanguageModel::new(train(&text, order, thresholds)).unwrap(), &mut arpa)
            .unwrap();
        let written = Table::parse(str::from_utf8(&arpa).unwrap()).grams;
        let expected = Table::estimate(&text, order, thresholds).grams;
        assert!(written.keys().eq(expected.keys()));
        for (found, expected) in written.values().zip(expected.values()) {
            assert!(is_near(found.0 as f32, expected.0) && is_near(found.1 as f32, expected.1));
        }
    }
}

#[test]
fn the_blob_does_not_depend_on_the_memory_budget() {
    let text = sentences(&mut Rng::with_seed(5), 500, 300);
    let cramped = ModelTrainer::new(4).scratch(Scratch::new().memory(1 << 12));
    assert!(cramped.build(&text).unwrap() == train(&text, 4, &[]));
}

#[test]
fn states_are_equal_once_the_histories_differ_in_nothing_that_matters() {
    let text = ["a b c d", "x b c e", "a b", "a b"].map(String::from);
    let model = LanguageModel::new(train(&text, 3, &[])).unwrap();
    let after = |text| model.state_after(text, true);
    assert_eq!(after("a b c"), after("x b c"));
    assert_ne!(after("a b"), after("x b"));
    assert_eq!(after("a unheard"), ModelState::default());
    assert_eq!(size_of::<ModelState>(), 64);

    let pruned = LanguageModel::new(train(&text, 3, &[0, 0, 2])).unwrap();
    assert_eq!(pruned.state_after("x b", true), pruned.state_after("b", false));
}

#[test]
fn marks_in_the_text_are_passed_over_and_any_white_space_splits_words() {
    let mut trainer = ModelTrainer::new(2);
    trainer.insert("<s> a\tb\x0B<unk>\x0Cc\r </s>").unwrap();
    let mut blob = Vec::new();
    let training = trainer.finish_into(&mut blob).unwrap();
    assert_eq!((training.skipped_marks, training.fixed_discounts), (2, vec![1, 2]));
    let text = ["a b <unk> c"];
    Table::estimate(&text, 2, &[]).check(&blob, &["a b unheard c"]);
    let model = LanguageModel::new(blob).unwrap().text().unwrap();
    assert!(MARKS.iter().all(|mark| model.word(model.word_id(mark)).unwrap() == *mark));
    assert_eq!(model.word(6), None);
    assert!(model.score(&model.begin(), u32::MAX).0.is_unknown);
}

#[test]
fn perplexity_is_given_with_and_without_unknown_words() {
    let model = LanguageModel::new(train(&["a b a".into()], 2, &[])).unwrap();
    let scores = Vec::from_iter(model.word_scores("a z b", Marks::BOTH).map(|word| word.log10));
    let total: TextScore = model.score_sentences(["a z b"; 3], Marks::BOTH).sum();
    assert_eq!((total.words, total.unknown_words, total.tokens), (9, 3, 12));
    let sum = scores.iter().sum::<f32>();
    assert!(is_near(10_f32.powf(-sum / 4.0), total.perplexity()));
    assert!(is_near(10_f32.powf((scores[1] - sum) / 3.0), total.known_perplexity()));
}

#[test]
fn settings_that_make_no_model_are_refused() {
    let message = |trainer: ModelTrainer| trainer.build(["a"]).unwrap_err().to_string();
    assert!(message(ModelTrainer::new(0)).contains("order is 0"));
    assert!(message(ModelTrainer::new(17)).contains("limit is 16"));
    assert!(message(ModelTrainer::new(2).prune([0, 0, 1])).contains("more thresholds"));
    assert!(message(ModelTrainer::new(3).prune([0, 2, 1])).contains("below the one before"));
    assert!(ModelTrainer::new(3).finish().unwrap_err().to_string().contains("no text"));
    let blob = ModelTrainer::new(1).build([""]).unwrap();
    assert_eq!(Ngrams::new(blob).unwrap_err(), Error::WrongKind(Kind::LanguageModel));
}

#[test]
fn opening_and_scoring_allocate_nothing() {
    let text = sentences(&mut Rng::with_seed(6), 100, 50);
    let blob = train(&text, 3, &[]);
    let queries = || {
        let model = LanguageModel::new(&blob).unwrap();
        assert!(text.iter().all(|line| model.score_sentence(line, Marks::BOTH).log10 < 0.0));
        let (mut states, mut scores) = ([model.begin(); 70], [WordScore::default(); 70]);
        model.score_many(&mut states, &[3; 70], &mut scores);
        model.score_sequence(&mut states[0], &[4; 70], &mut scores);
    };
    assert_eq!(meter::largest_allocation(queries), 0);
}
