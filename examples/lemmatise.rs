//! Prints the lemmas of each word of a text.
//!
//! ```sh
//! cargo run --example lemmatise -- She saw the leaves
//! ```
//!
//! A real dictionary would be frozen once, with `frostrie build forms.tsv --values multi`.

use frostrie::MultiMap;
use frostrie_encoder::MultiMapBuilder;

/// Each lemma, and then its other forms.
const PARADIGMS: [&str; 6] = [
    "see sees saw seen seeing",
    "saw saws sawed sawn sawing",
    "leave leaves left leaving",
    "leaf leaves",
    "she her",
    "the",
];

fn dictionary() -> Result<MultiMap<Vec<u8>>, Box<dyn std::error::Error>> {
    let mut builder = MultiMapBuilder::new();
    for paradigm in PARADIGMS {
        let lemma = paradigm.split(' ').next().unwrap_or_default();
        builder.extend(paradigm.split(' ').map(|form| (form, lemma)))?;
    }
    Ok(MultiMap::new(builder.finish()?)?)
}

/// A word that is not there as it stands may only have a capital because it starts a sentence.
fn lemmas(dictionary: &MultiMap<Vec<u8>>, word: &str) -> Vec<String> {
    let form = if dictionary.contains(word) { word.into() } else { word.to_lowercase() };
    dictionary.get(&form).map(|lemma| lemma.to_string()).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let dictionary = dictionary()?;
    for word in std::env::args().skip(1) {
        println!("{word}\t{}", lemmas(&dictionary, &word).join(", "));
    }
    Ok(())
}

#[test]
fn a_form_gets_each_of_its_lemmas() {
    assert_eq!(lemmas(&dictionary().unwrap(), "Leaves"), ["leaf", "leave"]);
}
