//! Completes a word from the words of a text, commonest first, and forgives one slip if it must.
//!
//! `cargo run --example autocomplete -- PREFIX [TEXT_FILE]`; the default text is the Apache licence.

use frostrie::{Levenshtein, Map};
use frostrie_encoder::{Duplicates, MapBuilder};
use std::cmp::Reverse;
use std::error::Error;

const SHOWN: usize = 5;

/// A map that owns its blob, and gives its keys as text.
type Counts = Map<Vec<u8>, str>;

fn count_words(text: &str) -> Result<Counts, Box<dyn Error>> {
    let builder = MapBuilder::new().duplicates(Duplicates::Sum);
    let words = text.split(|char: char| !char.is_alphabetic()).filter(|word| !word.is_empty());
    Ok(Map::new(builder.build(words.map(|word| (word.to_lowercase(), 1)))?)?.text()?)
}

fn complete(counts: &Counts, typed: &str) -> Result<Vec<(String, u64)>, frostrie::Error> {
    let mut best = Vec::from_iter(counts.top(typed).take(SHOWN));
    if best.is_empty() {
        best.extend(counts.search(Levenshtein::new(typed, 1)?.swaps(true).prefix(true)));
        best.sort_by_key(|&(_, count)| Reverse(count));
        best.truncate(SHOWN);
    }
    Ok(best)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let typed = arguments.next().ok_or("usage: autocomplete PREFIX [TEXT_FILE]")?;
    let text = arguments
        .next()
        .map_or(Ok(include_str!("../LICENSE-APACHE").into()), std::fs::read_to_string)?;
    for (word, count) in complete(&count_words(&text)?, &typed.to_lowercase())? {
        println!("{word}\t{count}");
    }
    Ok(())
}

#[test]
fn the_commonest_comes_first_even_after_a_slip() {
    let counts = count_words("Then they, they, the; other").unwrap();
    for typed in ["the", "hte"] {
        assert_eq!(complete(&counts, typed).unwrap()[0], ("they".into(), 2));
    }
}
