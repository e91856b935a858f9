//! Looks words up in an English list that is frozen into this program, and suggests near ones.
//!
//! The list is Debian's `wamerican`, under the terms in `words.LICENSE`. To freeze it again:
//! `frostrie build examples/lookup/words.txt -o examples/lookup/words.frost`.

use frostrie::{Set, Suggest};
use std::process::ExitCode;

static WORDS: Set<&[u8]> = frostrie::embed!(Set, "words.frost");

/// Up to five words within two edits, nearest first.
fn suggestions(word: &str) -> Vec<String> {
    let word = Suggest::new(word, 2).expect("2 is within the limit");
    let words = WORDS.clone().text().expect("the list is UTF-8");
    words.suggest(word).take(5).map(|(key, _)| key).collect()
}

fn main() -> ExitCode {
    let words = Vec::from_iter(std::env::args_os().skip(1));
    if words.is_empty() {
        eprintln!("usage: lookup WORD...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for word in words.iter().map(|word| word.to_string_lossy()) {
        if WORDS.contains(word.as_bytes()) {
            println!("{word}: found");
            continue;
        }
        status = ExitCode::FAILURE;
        match suggestions(&word).join(", ").as_str() {
            "" => println!("{word}: not found"),
            near => println!("{word}: not found; did you mean {near}?"),
        }
    }
    status
}

#[test]
fn the_nearest_word_is_suggested_first() {
    assert_eq!(suggestions("zerba")[0], "zebra");
}
