//! Automata that see each character of a key as some others, or as none.

use super::automaton::Automaton;
use super::chars::Pending;
use alloc::string::String;

/// Gives what a character stands for to a closure.
pub(crate) type Recode = fn(char, &mut dyn FnMut(char));

/// Stands for each byte that is part of no character.
const STRAY: u8 = 0xFF;

pub(crate) fn recoded(text: &str, recode: Recode) -> String {
    let mut own = String::with_capacity(text.len());
    text.chars().for_each(|char| recode(char, &mut |char| own.push(char)));
    own
}

/// Accepts the keys that `inner` accepts once they are recoded.
#[derive(Clone, Debug)]
pub(crate) struct Recoded<A> {
    pub recode: Recode,
    pub inner: A,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct State<T> {
    inner: T,
    pending: Pending,
}

impl<A: Automaton> Recoded<A> {
    fn after_strays(&self, state: &A::State, strays: usize) -> Option<A::State> {
        (0..strays).try_fold(state.clone(), |state, _| self.inner.step(&state, STRAY))
    }
}

impl<A: Automaton> Automaton for Recoded<A> {
    type State = State<A::State>;

    fn start(&self) -> Self::State {
        State { inner: self.inner.start(), pending: Pending::default() }
    }

    fn step(&self, state: &Self::State, byte: u8) -> Option<Self::State> {
        let mut pending = state.pending;
        let (strays, char) = pending.push(byte);
        let mut inner = self.after_strays(&state.inner, strays);
        if let Some(char) = char {
            (self.recode)(char, &mut |char| {
                for byte in char.encode_utf8(&mut [0; 4]).bytes() {
                    inner = inner.as_ref().and_then(|state| self.inner.step(state, byte));
                }
            });
        }
        Some(State { inner: inner?, pending })
    }

    fn is_match(&self, state: &Self::State) -> bool {
        let last = self.after_strays(&state.inner, state.pending.len.into());
        last.is_some_and(|state| self.inner.is_match(&state))
    }
}

/// Accepts one word or, with `prefix`, all that start with it. Its state counts the bytes matched.
#[derive(Clone, Debug)]
pub(crate) struct Literal {
    word: String,
    pub prefix: bool,
}

impl Recoded<Literal> {
    pub fn word(word: &str, recode: Recode) -> Self {
        Self { recode, inner: Literal { word: recoded(word, recode), prefix: false } }
    }
}

impl Automaton for Literal {
    type State = usize;

    fn start(&self) -> usize {
        0
    }

    fn step(&self, &matched: &usize, byte: u8) -> Option<usize> {
        match self.word.as_bytes().get(matched) {
            Some(&wanted) => (wanted == byte).then_some(matched + 1),
            None => self.prefix.then_some(matched),
        }
    }

    fn is_match(&self, &matched: &usize) -> bool {
        matched == self.word.len()
    }
}

/// The methods of a public type that wraps a `Recoded<Literal>`.
macro_rules! recoded_word {
    ($name:ident, $recode:expr) => {
        impl $name {
            /// Linear in the length of `word`.
            pub fn new(word: &str) -> Self {
                Self(Recoded::word(word, $recode))
            }

            /// Whether to accept also the keys that only start with the word. Off by default.
            #[must_use]
            pub fn prefix(mut self, prefix: bool) -> Self {
                self.0.inner.prefix = prefix;
                self
            }
        }

        impl Automaton for $name {
            type State = super::recoded::State<usize>;

            fn start(&self) -> Self::State {
                self.0.start()
            }

            fn step(&self, state: &Self::State, byte: u8) -> Option<Self::State> {
                self.0.step(state, byte)
            }

            fn is_match(&self, state: &Self::State) -> bool {
                self.0.is_match(state)
            }
        }
    };
}
pub(super) use recoded_word;
