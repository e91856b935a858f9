//! Tests of keys that read them a byte at a time. They know nothing of tries.

pub mod automaton;
mod chars;
pub mod combined;
#[cfg(feature = "fold")]
pub mod folded;
pub mod ignore_case;
pub mod levenshtein;
pub mod recoded;
#[cfg(feature = "regex")]
pub mod regex;
