//! Regular expressions, compiled to a table so that a state is one number.

use super::automaton::Automaton;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::{primitives::StateID, start, syntax};
use regex_automata::{Anchored, MatchKind};

/// The most bytes that each stage of compiling may take.
const SIZE_LIMIT: usize = 16 << 20;

/// Accepts the keys that a regular expression matches from their first byte to their last.
///
/// The syntax is that of the `regex` crate, except that `\b` must be written `(?-u:\b)`.
///
/// ```
/// # let blob = frostrie_encoder::SetBuilder::new().build(["to", "toad", "toast"])?;
/// # let words = frostrie::Set::new(blob)?;
/// assert!(words.search(frostrie::Regex::new("t.*[dx]")?).eq([b"toad"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Regex {
    table: dense::DFA<Vec<u32>>,
    start: StateID,
}

/// Why a pattern cannot be compiled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegexError(String);

impl Regex {
    /// Compiles `pattern`. Fails on bad syntax, or if its table would take over 16 MiB.
    pub fn new(pattern: &str) -> Result<Self, RegexError> {
        let too_large =
            || RegexError("its table would take over 16 MiB; use fewer or shorter repeats".into());
        let config = thompson::Config::new().utf8(false).nfa_size_limit(Some(SIZE_LIMIT));
        let nfa = thompson::Compiler::new()
            .syntax(syntax::Config::new().utf8(false))
            .configure(config.which_captures(thompson::WhichCaptures::None))
            .build(pattern)
            .map_err(|error| {
                core::error::Error::source(&error).map_or_else(too_large, RegexError::of)
            })?;
        let config =
            dense::Config::new().start_kind(StartKind::Anchored).match_kind(MatchKind::All);
        let config =
            config.dfa_size_limit(Some(SIZE_LIMIT)).determinize_size_limit(Some(SIZE_LIMIT));
        let table = dense::Builder::new().configure(config.accelerate(false)).build_from_nfa(&nfa);
        let table = table.map_err(|error| match error.is_size_limit_exceeded() {
            true => too_large(),
            false if nfa.look_set_any().contains_word_unicode() => {
                RegexError(r"write a word boundary as (?-u:\b)".into())
            }
            false => RegexError::of(error),
        })?;
        let start = table.start_state(&start::Config::new().anchored(Anchored::Yes));
        Ok(Self { start: start.map_err(RegexError::of)?, table })
    }
}

/// A row of the table.
#[derive(Clone, Copy, Debug)]
pub struct State(StateID);

impl Automaton for Regex {
    type State = State;

    fn start(&self) -> State {
        State(self.start)
    }

    #[inline]
    fn step(&self, state: &State, byte: u8) -> Option<State> {
        let next = self.table.next_state(state.0, byte);
        (!self.table.is_dead_state(next)).then_some(State(next))
    }

    #[inline]
    fn is_match(&self, state: &State) -> bool {
        self.table.is_match_state(self.table.next_eoi_state(state.0))
    }
}

impl RegexError {
    fn of(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}

impl fmt::Display for RegexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "bad regular expression: {}", self.0)
    }
}

impl core::error::Error for RegexError {}
