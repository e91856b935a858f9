//! Defines foods and drinks, from a dictionary that is frozen into this program and never unpacked.
//!
//! ```sh
//! cargo run --example define -- paella sauerkrout
//! ```
//!
//! The entries are WordNet's, under the terms in `foods.LICENSE`. `freeze` makes the blob again.

use frostrie::{CompressedMap, Suggest};

static FOODS: CompressedMap<&[u8]> = frostrie::embed!(CompressedMap, "foods.frost");

/// The entry of `word`, or else that of the nearest word within two edits.
fn define(word: &str) -> Option<String> {
    if let Some(definition) = FOODS.get(word) {
        return Some(format!("{word}: {definition}"));
    }
    let ((nearest, found), _) = FOODS.suggest(Suggest::new(word, 2).ok()?).next()?;
    let definition = FOODS.value_of(&nearest, found);
    Some(format!("{word}? {}: {definition}", String::from_utf8_lossy(&nearest)))
}

fn main() {
    for word in std::env::args().skip(1) {
        println!("{}", define(&word).unwrap_or_else(|| format!("{word}: not found")));
    }
}

#[test]
fn a_word_or_a_misspelling_gets_its_definition() {
    assert_eq!(FOODS.kind(), frostrie::Kind::CompressedTextMap);
    assert!(define("paella").unwrap().starts_with("paella: saffron-flavored dish made of rice"));
    assert!(define("sauerkrout").unwrap().starts_with("sauerkrout? sauerkraut: shredded cabbage"));
    assert_eq!(define("xylophonist"), None);
}
