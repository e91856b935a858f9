//! What every automaton does.

/// A test of keys that reads them a byte at a time. See [`Dictionary::search`](crate::Dictionary::search).
///
/// ```
/// /// Keys of at most this many bytes.
/// struct Short(usize);
///
/// impl frostrie::Automaton for Short {
///     type State = usize;
///     fn start(&self) -> usize { 0 }
///     fn step(&self, len: &usize, _byte: u8) -> Option<usize> { (*len < self.0).then_some(len + 1) }
///     fn is_match(&self, _len: &usize) -> bool { true }
/// }
///
/// # let blob = frostrie_encoder::SetBuilder::new().build(["to", "toad", "toast"])?;
/// # let words = frostrie::Set::new(blob)?;
/// assert_eq!(words.search(Short(4)).count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Automaton {
    /// What it remembers of the bytes so far. It is cloned at every branch, so keep it small.
    type State: Clone;

    /// The state before any byte.
    fn start(&self) -> Self::State;

    /// The state after `byte`, or `None` if no key that goes on this way can match.
    fn step(&self, state: &Self::State, byte: u8) -> Option<Self::State>;

    /// Whether a key that ends in `state` matches.
    fn is_match(&self, state: &Self::State) -> bool;
}

impl<A: Automaton + ?Sized> Automaton for &A {
    type State = A::State;

    fn start(&self) -> A::State {
        (**self).start()
    }

    #[inline(always)]
    fn step(&self, state: &A::State, byte: u8) -> Option<A::State> {
        (**self).step(state, byte)
    }

    #[inline(always)]
    fn is_match(&self, state: &A::State) -> bool {
        (**self).is_match(state)
    }
}

/// Plain iteration, as a search.
pub(crate) struct Everything;

impl Automaton for Everything {
    type State = ();

    fn start(&self) {}

    #[inline(always)]
    fn step(&self, (): &(), _: u8) -> Option<()> {
        Some(())
    }

    #[inline(always)]
    fn is_match(&self, (): &()) -> bool {
        true
    }
}
