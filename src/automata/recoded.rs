//! Automata that see each character of a key as some others, or as none.

use super::automaton::Automaton;
use super::chars::Pending;
use alloc::string::String;

/// Rewrites a text a character at a time. It is part of an automaton's state, so it must be small.
pub trait Recoder: Copy {
    /// Reads `char`, and gives `take` the characters that it settles.
    fn push(&mut self, char: char, take: &mut dyn FnMut(char));

    /// A quicker way to read an ASCII character that settles just one other. If it gives `None`,
    /// nothing was read.
    fn push_ascii(&mut self, byte: u8) -> Option<u8>;

    /// Gives `take` what is still held back, at the end of the text.
    fn flush(&mut self, _take: &mut dyn FnMut(char)) {}

    /// Gives `take` all that `chars` are rewritten to.
    fn recode(mut self, chars: impl Iterator<Item = char>, take: &mut dyn FnMut(char)) {
        chars.for_each(|char| self.push(char, take));
        self.flush(take);
    }
}

/// Stands for each byte that is part of no character.
const STRAY: u8 = 0xFF;

/// Accepts the keys that `inner` accepts once they are recoded.
#[derive(Clone, Debug)]
pub(crate) struct Recoded<R, A> {
    pub recoder: R,
    pub inner: A,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct State<R, T> {
    inner: T,
    recoder: R,
    pending: Pending,
}

impl<R: Recoder, A: Automaton> Recoded<R, A> {
    /// Moves the inner automaton on by `char`. Its state is `None` once it has given up.
    fn feed(&self, inner: &mut Option<A::State>, char: char) {
        for byte in char.encode_utf8(&mut [0; 4]).bytes() {
            *inner = inner.as_ref().and_then(|state| self.inner.step(state, byte));
        }
    }

    /// The inner state after what `recoder` holds back, and then `strays` stray bytes.
    fn settle(&self, inner: &A::State, mut recoder: R, strays: usize) -> Option<A::State> {
        let mut inner = Some(inner.clone());
        recoder.flush(&mut |char| self.feed(&mut inner, char));
        (0..strays).try_fold(inner?, |state, _| self.inner.step(&state, STRAY))
    }

    #[inline(never)]
    fn step_slowly(&self, state: &State<R, A::State>, byte: u8) -> Option<State<R, A::State>> {
        let State { mut recoder, mut pending, .. } = *state;
        let (strays, char) = pending.push(byte);
        let mut inner = match strays {
            0 => Some(state.inner.clone()),
            _ => self.settle(&state.inner, core::mem::replace(&mut recoder, self.recoder), strays),
        };
        if let Some(char) = char {
            recoder.push(char, &mut |char| self.feed(&mut inner, char));
        }
        Some(State { inner: inner?, recoder, pending })
    }
}

impl<R: Recoder, A: Automaton> Automaton for Recoded<R, A> {
    type State = State<R, A::State>;

    fn start(&self) -> Self::State {
        State { inner: self.inner.start(), recoder: self.recoder, pending: Pending::default() }
    }

    #[inline]
    fn step(&self, state: &Self::State, byte: u8) -> Option<Self::State> {
        let State { mut recoder, pending, .. } = *state;
        if byte.is_ascii() && pending.len == 0 {
            if let Some(recoded) = recoder.push_ascii(byte) {
                return Some(State {
                    inner: self.inner.step(&state.inner, recoded)?,
                    recoder,
                    pending,
                });
            }
        }
        self.step_slowly(state, byte)
    }

    fn is_match(&self, state: &Self::State) -> bool {
        let last = self.settle(&state.inner, state.recoder, state.pending.len.into());
        last.is_some_and(|state| self.inner.is_match(&state))
    }
}

/// Accepts one word or, with `prefix`, all that start with it. Its state counts the bytes matched.
#[derive(Clone, Debug)]
pub(crate) struct Literal {
    word: String,
    pub prefix: bool,
}

impl<R: Recoder + Default> Recoded<R, Literal> {
    /// Accepts the keys that are recoded to the same text as `word`.
    pub fn word(word: &str) -> Self {
        let recoder = R::default();
        let mut recoded = String::with_capacity(word.len());
        recoder.recode(word.chars(), &mut |char| recoded.push(char));
        Self { recoder, inner: Literal { word: recoded, prefix: false } }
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

/// The methods of a public type that wraps a `Recoded<$recoder, Literal>`.
macro_rules! recoded_word {
    ($name:ident, $recoder:ty) => {
        impl $name {
            /// Linear in the length of `word`.
            pub fn new(word: &str) -> Self {
                Self(Recoded::word(word))
            }

            /// Whether to accept also the keys that only start with the word. Off by default.
            #[must_use]
            pub fn prefix(mut self, prefix: bool) -> Self {
                self.0.inner.prefix = prefix;
                self
            }
        }

        impl Automaton for $name {
            type State = super::recoded::State<$recoder, usize>;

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
