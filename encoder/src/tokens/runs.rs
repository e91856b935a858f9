//! Learns the tokens of a trie's runs. All codes have one width, so each use of a longer token saves
//! one code, and each list has room for as many tokens as there are codes.
//!
//! Two learners start out. One has short lists, picked by the byte before, which suits the letters of
//! a language. The other has one long list, which suits digests and large alphabets. Only the
//! better one runs to the end.

use super::speller::Speller;
use super::tally::Tally;
use super::token::{Piece, Token};
use frostrie::format::{MAX_LISTED, TOKEN_LEN_BITS, bit_width};
use hashbrown::HashSet;
use std::cmp::Reverse;
use std::collections::BTreeSet;

const MAX_TOKEN_LEN: usize = 1 << TOKEN_LEN_BITS;
/// Both learners run this many rounds before one is picked.
const TRIAL_ROUNDS: usize = 5;
/// This many rounds spell greedily, which is quicker. The rest spell in the fewest tokens.
const GREEDY_ROUNDS: usize = 8;
const ROUNDS: usize = 10;
/// The last round samples about this many bytes.
const SAMPLE_BYTES: usize = 1 << 20;
/// Fewer bytes of runs than this cannot pay for a list for each context.
const LEAST_FOR_CONTEXTS: usize = 1 << 13;
const MOST_BUSY_TOKENS: usize = 16;

/// About the bits that `token` takes in its list and in the pool.
fn price(token: &Token<'_>) -> usize {
    20 + 2 * token.text.len()
}

/// The tokens of one byte that `pieces` need, so that they can always be spelt.
fn single_bytes<'a>(pieces: &[Piece<'a>], context_bits: usize) -> Vec<Token<'a>> {
    let (mut is_seen, mut tokens) = (vec![false; 512 << context_bits], Vec::new());
    for piece in pieces {
        for (at, &byte) in piece.text.iter().enumerate() {
            let token = piece.token(at, at + 1, context_bits);
            let is_seen = &mut is_seen[usize::from(token.list) << 8 | usize::from(byte)];
            if !std::mem::replace(is_seen, true) {
                tokens.push(token);
            }
        }
    }
    tokens
}

/// The first few tokens that spell the `busy` pieces in the fewest steps.
fn busy_tokens<'a>(busy: &[Piece<'a>], context_bits: usize) -> BTreeSet<Token<'a>> {
    let longest = busy.iter().flat_map(|piece| {
        let len = piece.text.len();
        let starts = (0..len).step_by(MAX_TOKEN_LEN);
        starts.map(move |at| piece.token(at, len.min(at + MAX_TOKEN_LEN), context_bits))
    });
    longest.filter(|token| token.text.len() > 1).take(MOST_BUSY_TOKENS).collect()
}

struct Learner<'a, 'b> {
    pieces: &'b [Piece<'a>],
    total_bytes: usize,
    code_bits: usize,
    speller: Speller<'a>,
    /// This many of the speller's first tokens always stay: the single bytes and the busy tokens.
    fixed: usize,
    /// The bits that all runs and their tokens would take, as the last round estimated them.
    estimated_bits: usize,
}

impl<'a, 'b> Learner<'a, 'b> {
    /// Gives nothing if the fixed tokens alone would fill half the section.
    fn new(
        pieces: &'b [Piece<'a>],
        busy: &[Piece<'a>],
        total_bytes: usize,
        context_bits: usize,
        code_bits: usize,
    ) -> Option<Self> {
        let mut tokens = single_bytes(pieces, context_bits);
        tokens.extend(busy_tokens(busy, context_bits));
        let mut list_lens = vec![0; 2 << context_bits];
        tokens.iter().for_each(|token| list_lens[usize::from(token.list)] += 1);
        let code_bits = code_bits.max(bit_width(list_lens.into_iter().max()? - 1));
        let fixed = Some(tokens.len()).filter(|&len| len <= MAX_LISTED / 2)?;
        let speller = Speller::new(tokens, context_bits);
        Some(Self { pieces, total_bytes, code_bits, speller, fixed, estimated_bits: 0 })
    }

    /// Spells one piece in `every`, and counts the tokens. Each round starts at another piece.
    fn tally(&mut self, round: usize, every: usize) -> Tally<'a> {
        let (mut tally, mut spelling) = (Tally::new(&self.speller), Vec::new());
        for piece in self.pieces.iter().skip(round % every).step_by(every) {
            spelling.clear();
            if round < GREEDY_ROUNDS {
                self.speller.spell_greedily(piece, &mut spelling);
            } else {
                self.speller.spell_cheaply(piece, |_| 1, &mut spelling);
            }
            tally.add(&self.speller, piece, &spelling, 1);
        }
        tally
    }

    fn round(&mut self, round: usize) {
        // Later rounds choose among rarer tokens, so they take a larger sample.
        let every = self.total_bytes.div_ceil(SAMPLE_BYTES * (round + 1) / ROUNDS);
        let tally = self.tally(round, every);
        let (pairs, uses) = (tally.pairs(&self.speller, MAX_TOKEN_LEN), tally.uses);
        let Speller { tokens, context_bits, .. } = &self.speller;
        // A use in the sample stands for `every` uses, each of a code and an end bit.
        let bits_per_use = every * (self.code_bits + 1);
        let table_bits = tokens.iter().map(price).sum::<usize>() + (32 << context_bits);
        self.estimated_bits = uses.iter().sum::<usize>() * bits_per_use + table_bits;

        // Pairs overlap, so not all of their uses will happen. The next round finds that out, but
        // the last round has to guess.
        let quarters = if round + 1 == ROUNDS { 3 } else { 4 };
        let pairs = pairs.into_iter().map(|pair| (pair.joined, pair.uses * quarters / 4));
        let candidates = tokens.iter().copied().zip(uses).skip(self.fixed).chain(pairs);
        let mut paying = Vec::from_iter(candidates.filter_map(|(token, uses)| {
            let saving = (uses * bits_per_use).checked_sub(price(&token)).filter(|_| uses > 1)?;
            Some((Reverse(saving), token))
        }));
        paying.sort_unstable();

        let mut free_codes = vec![1 << self.code_bits; 2 << context_bits];
        let mut seen = HashSet::new();
        let best_first = paying.into_iter().map(|(_, token)| token);
        let kept = tokens[..self.fixed].iter().copied().chain(best_first).filter(|token| {
            let free_codes = &mut free_codes[usize::from(token.list)];
            let fits = *free_codes > 0 && seen.insert(*token);
            *free_codes -= usize::from(fits);
            fits
        });
        self.speller = Speller::new(kept.take(MAX_LISTED).collect(), *context_bits);
    }
}

/// Tokens that spell all of `pieces`, of which there is one at least.
///
/// The `busy` pieces are those that many lookups pass, such as a prefix of all keys. They get the
/// longest tokens for the sake of speed, though each is stored only once.
pub fn learn<'a>(pieces: &[Piece<'a>], busy: &[Piece<'a>]) -> Speller<'a> {
    let total_bytes: usize = pieces.iter().map(|piece| piece.text.len()).sum();
    let bits_in = |piece: &Piece<'_>| piece.text.iter().fold(piece.before, |all, byte| all | byte);
    let context_bits = bit_width(pieces.iter().fold(0, |all, piece| all | bits_in(piece)).into());
    // A longer code pays once there is enough text to use the tokens that it adds.
    let magnitude = bit_width(total_bytes as u64);
    let one_list = (0, magnitude.saturating_sub(9).clamp(5, 13));
    let list_per_context =
        (total_bytes >= LEAST_FOR_CONTEXTS).then(|| (context_bits, magnitude.div_ceil(3).min(10)));
    let tried = [one_list].into_iter().chain(list_per_context).filter_map(|(context, code)| {
        let mut learner = Learner::new(pieces, busy, total_bytes, context, code)?;
        (0..TRIAL_ROUNDS).for_each(|round| learner.round(round));
        Some(learner)
    });
    let best = tried.min_by_key(|learner| learner.estimated_bits);
    let mut best = best.expect("one list holds every byte");
    (TRIAL_ROUNDS..ROUNDS).for_each(|round| best.round(round));
    best.speller
}
