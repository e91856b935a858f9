//! Automata made of others.

use super::automaton::Automaton;

/// Accepts the keys that both automata do. Its state is the pair of theirs.
///
/// ```
/// # let blob = frostrie_encoder::SetBuilder::new().build(["toad", "toast", "road"])?;
/// # let words = frostrie::Set::new(blob)?.text()?;
/// use frostrie::{And, IgnoreCase, Levenshtein, Not, StartsWith};
/// let near = Levenshtein::new("load", 1)?;
/// assert!(words.search(And(near, Not(StartsWith(IgnoreCase::new("r"))))).eq(["toad"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct And<A, B>(pub A, pub B);

/// Accepts the keys that either automaton does. In its state, one that has given up is `None`.
#[derive(Clone, Debug)]
pub struct Or<A, B>(pub A, pub B);

/// Accepts the keys that the automaton does not. It rules nothing out, so alone it visits every key.
#[derive(Clone, Debug)]
pub struct Not<A>(pub A);

/// Accepts the keys that start with something that the automaton accepts. Its state is `None`
/// from there on.
#[derive(Clone, Debug)]
pub struct StartsWith<A>(pub A);

fn step_if_alive<A: Automaton>(
    automaton: &A,
    state: &Option<A::State>,
    byte: u8,
) -> Option<A::State> {
    automaton.step(state.as_ref()?, byte)
}

fn is_alive_and_match<A: Automaton>(automaton: &A, state: &Option<A::State>) -> bool {
    state.as_ref().is_some_and(|state| automaton.is_match(state))
}

impl<A: Automaton, B: Automaton> Automaton for And<A, B> {
    type State = (A::State, B::State);

    fn start(&self) -> Self::State {
        (self.0.start(), self.1.start())
    }

    fn step(&self, (first, second): &Self::State, byte: u8) -> Option<Self::State> {
        Some((self.0.step(first, byte)?, self.1.step(second, byte)?))
    }

    fn is_match(&self, (first, second): &Self::State) -> bool {
        self.0.is_match(first) && self.1.is_match(second)
    }
}

impl<A: Automaton, B: Automaton> Automaton for Or<A, B> {
    type State = (Option<A::State>, Option<B::State>);

    fn start(&self) -> Self::State {
        (Some(self.0.start()), Some(self.1.start()))
    }

    fn step(&self, (first, second): &Self::State, byte: u8) -> Option<Self::State> {
        let next = (step_if_alive(&self.0, first, byte), step_if_alive(&self.1, second, byte));
        (next.0.is_some() || next.1.is_some()).then_some(next)
    }

    fn is_match(&self, (first, second): &Self::State) -> bool {
        is_alive_and_match(&self.0, first) || is_alive_and_match(&self.1, second)
    }
}

impl<A: Automaton> Automaton for Not<A> {
    type State = Option<A::State>;

    fn start(&self) -> Self::State {
        Some(self.0.start())
    }

    fn step(&self, state: &Self::State, byte: u8) -> Option<Self::State> {
        Some(step_if_alive(&self.0, state, byte))
    }

    fn is_match(&self, state: &Self::State) -> bool {
        !is_alive_and_match(&self.0, state)
    }
}

impl<A: Automaton> Automaton for StartsWith<A> {
    type State = Option<A::State>;

    fn start(&self) -> Self::State {
        Some(self.0.start()).filter(|state| !self.0.is_match(state))
    }

    fn step(&self, state: &Self::State, byte: u8) -> Option<Self::State> {
        let Some(state) = state else { return Some(None) };
        Some(Some(self.0.step(state, byte)?).filter(|state| !self.0.is_match(state)))
    }

    fn is_match(&self, state: &Self::State) -> bool {
        state.is_none()
    }
}
