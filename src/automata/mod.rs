//! Tests of keys that read them a byte at a time. They know nothing of tries.

pub mod automaton;
mod chars;
pub mod ignore_case;
pub mod levenshtein;
#[cfg(feature = "regex")]
pub mod regex;
