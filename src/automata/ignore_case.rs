//! Matching without regard to case.

use super::automaton::Automaton;
use super::chars::Pending;
use alloc::vec::Vec;

/// Accepts the keys that equal a word but for case, in any script: `straße` finds `STRASSE`.
///
/// ```
/// # let blob = frostrie_encoder::SetBuilder::new().build(["Þór", "þór", "Þóra"])?;
/// # let words = frostrie::Set::new(blob)?;
/// use frostrie::IgnoreCase;
/// assert_eq!(words.search(IgnoreCase::new("ÞÓR")).count(), 2);
/// assert_eq!(words.search(IgnoreCase::new("ÞÓR").prefix(true)).count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct IgnoreCase {
    folded: Vec<char>,
    prefix: bool,
}

/// Going through both cases joins forms such as `ς`, `σ` and `Σ`, or `ß`, `ẞ` and `ss`.
fn fold(char: char) -> impl Iterator<Item = char> {
    char.to_lowercase().flat_map(char::to_uppercase).flat_map(char::to_lowercase)
}

impl IgnoreCase {
    /// Linear in the length of `word`.
    pub fn new(word: &str) -> Self {
        Self { folded: word.chars().flat_map(fold).collect(), prefix: false }
    }

    /// Whether to accept also the keys that only start with the word. Off by default.
    #[must_use]
    pub fn prefix(self, prefix: bool) -> Self {
        Self { prefix, ..self }
    }
}

/// How much of the folded word has been matched.
#[derive(Clone, Copy, Debug, Default)]
pub struct State {
    matched: usize,
    pending: Pending,
}

impl Automaton for IgnoreCase {
    type State = State;

    fn start(&self) -> State {
        State::default()
    }

    fn step(&self, state: &State, byte: u8) -> Option<State> {
        let mut next = *state;
        if next.matched == self.folded.len() {
            return self.prefix.then_some(next);
        }
        let (0, char) = next.pending.push(byte) else { return None };
        for folded in char.into_iter().flat_map(fold) {
            match self.folded.get(next.matched) {
                Some(&wanted) if wanted == folded => next.matched += 1,
                None if self.prefix => {}
                _ => return None,
            }
        }
        Some(next)
    }

    fn is_match(&self, state: &State) -> bool {
        state.matched == self.folded.len()
    }
}
