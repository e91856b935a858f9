//! Predicts the next word from the n-grams of a text, backing off to shorter contexts.
//!
//! `cargo run --example next-word -- "copy of" [TEXT_FILE]`; the default text is the Apache licence.

use frostrie::Ngrams;
use frostrie_encoder::NgramsBuilder;
use std::collections::BTreeSet;
use std::error::Error;

const ORDER: usize = 3;
const SHOWN: usize = 5;

fn words(text: &str) -> Vec<String> {
    let words = text.split(|char: char| !char.is_alphabetic()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

fn count_grams(text: &str) -> Result<Ngrams<Vec<u8>, str>, Box<dyn Error>> {
    let words = words(text);
    let rows = (1..=ORDER).flat_map(|len| words.windows(len)).map(|gram| (gram, 1));
    Ok(Ngrams::new(NgramsBuilder::new().build(rows)?)?.text()?)
}

/// The best followers of each ending of `context`, ranked by their scores after all of it.
fn predict(ngrams: &Ngrams<Vec<u8>, str>, context: &[String]) -> Vec<(String, f64)> {
    let followers =
        (0..=context.len()).flat_map(|start| ngrams.top_followers(&context[start..], SHOWN));
    let candidates = BTreeSet::from_iter(followers.map(|(word, _)| word));
    let score = |word: String| (word.clone(), ngrams.score(&[context, &[word]].concat()));
    let mut scored = Vec::from_iter(candidates.into_iter().map(score));
    scored.sort_by(|a, b| b.1.total_cmp(&a.1));
    scored.truncate(SHOWN);
    scored
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let context = arguments.next().ok_or("usage: next-word CONTEXT [TEXT_FILE]")?;
    let text = arguments
        .next()
        .map_or(Ok(include_str!("../LICENSE-APACHE").into()), std::fs::read_to_string)?;
    for (word, score) in predict(&count_grams(&text)?, &words(&context)) {
        println!("{word}\t{score:.3}");
    }
    Ok(())
}

#[test]
fn a_longer_context_outweighs_a_commoner_word() {
    let ngrams = count_grams("a cup of tea; out of it, out of it").unwrap();
    assert_eq!(predict(&ngrams, &words("cup of"))[0].0, "tea");
    assert_eq!(predict(&ngrams, &words("most of"))[0].0, "it");
}
