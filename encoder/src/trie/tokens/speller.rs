//! Spells text in a given set of tokens.

use frostrie::format::TOKEN_LEN_BITS;
use hashbrown::HashMap;

pub const MAX_TOKEN_LEN: usize = 1 << TOKEN_LEN_BITS;
/// A longer run is sampled and spelt in parts.
const MAX_PIECE_LEN: usize = 1 << 10;
const NO_TOKEN: u32 = u32::MAX;

/// A run, or a part of one.
#[derive(Clone, Copy)]
pub struct Piece<'a> {
    pub text: &'a [u8],
    pub before: u8,
    /// Whether the run ends with it.
    pub is_last: bool,
}

impl<'a> Piece<'a> {
    pub fn all(before: u8, run: &'a [u8]) -> impl Iterator<Item = Self> {
        run.chunks(MAX_PIECE_LEN).enumerate().map(move |(index, text)| {
            let at = index * MAX_PIECE_LEN;
            let before = run[..at].last().copied().unwrap_or(before);
            Self { text, before, is_last: at + text.len() == run.len() }
        })
    }

    /// The part of the byte before `at` that picks a list.
    #[inline]
    fn context(&self, at: usize, context_bits: usize) -> usize {
        usize::from(if at == 0 { self.before } else { self.text[at - 1] }) % (1 << context_bits)
    }

    /// The token that bytes `at..end` would be.
    #[inline]
    pub fn token(&self, at: usize, end: usize, context_bits: usize) -> Token<'a> {
        let list = 2 * self.context(at, context_bits)
            + usize::from(self.is_last && end == self.text.len());
        Token { list: list as u16, text: &self.text[at..end] }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Token<'a> {
    /// Twice its context, and one more if it ends a run.
    pub list: u16,
    pub text: &'a [u8],
}

pub struct Speller<'a> {
    pub tokens: Vec<Token<'a>>,
    pub context_bits: usize,
    /// The tokens as a trie: (state, byte) → state. The first states are each a context and a byte.
    steps: HashMap<u32, u32>,
    /// For each state, the token that ends there inside a run, and the one at a run's end.
    numbers: Vec<[u32; 2]>,
    /// For each place in a piece: how many tokens the rest takes, the first, and its length.
    best: Vec<(u32, u32, u32)>,
}

impl<'a> Speller<'a> {
    /// Each byte of the pieces to be spelt must be among `tokens`, in its context.
    pub fn new(tokens: Vec<Token<'a>>, context_bits: usize) -> Self {
        let mut steps = HashMap::with_capacity(2 * tokens.len());
        let mut numbers = vec![[NO_TOKEN; 2]; 256 << context_bits];
        for (number, Token { list, text }) in (0..).zip(&tokens) {
            let first = u32::from(list / 2) << 8 | u32::from(text[0]);
            let state = text[1..].iter().fold(first, |state, &byte| {
                *steps.entry(state << 8 | u32::from(byte)).or_insert_with(|| {
                    numbers.push([NO_TOKEN; 2]);
                    numbers.len() as u32 - 1
                })
            });
            numbers[state as usize][usize::from(list % 2)] = number;
        }
        Self { tokens, context_bits, steps, numbers, best: Vec::new() }
    }

    /// Gives each token that `piece` has at `at` to `take`, with its end, shortest first.
    #[inline]
    fn matches(&self, piece: &Piece<'_>, mut at: usize, mut take: impl FnMut(u32, usize)) {
        let mut state =
            (piece.context(at, self.context_bits) as u32) << 8 | u32::from(piece.text[at]);
        loop {
            at += 1;
            let next = piece.text.get(at);
            match self.numbers[state as usize][usize::from(piece.is_last && next.is_none())] {
                NO_TOKEN => {}
                number => take(number, at),
            }
            match next.and_then(|&byte| self.steps.get(&(state << 8 | u32::from(byte)))) {
                Some(&next) => state = next,
                None => return,
            }
        }
    }

    /// Adds the numbers of the tokens of `piece` to `spelt`, taking the longest each time.
    pub fn spell_greedily(&self, piece: &Piece<'_>, spelt: &mut Vec<u32>) {
        let mut longest = (NO_TOKEN, 0);
        while longest.1 < piece.text.len() {
            self.matches(piece, longest.1, |number, end| longest = (number, end));
            spelt.push(longest.0);
        }
    }

    /// Adds the numbers of the fewest tokens that spell `piece` to `spelt`.
    pub fn spell_shortest(&mut self, piece: &Piece<'_>, spelt: &mut Vec<u32>) {
        let mut best = std::mem::take(&mut self.best);
        best.clear();
        best.resize(piece.text.len() + 1, (0, 0, 0));
        for at in (0..piece.text.len()).rev() {
            let mut own = (u32::MAX, 0, 0);
            self.matches(piece, at, |number, end| {
                if best[end].0 < own.0 {
                    own = (best[end].0 + 1, number, end as u32);
                }
            });
            best[at] = own;
        }
        let mut at = 0;
        while let (1.., number, end) = best[at] {
            spelt.push(number);
            at = end as usize;
        }
        self.best = best;
    }
}
