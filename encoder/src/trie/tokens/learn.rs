//! Learns the tokens in rounds. Each spells a sample with the tokens so far, and then keeps those
//! tokens and pairs of neighbours that occur most, since each use saves a code.
//!
//! Two ways start out. One has short lists, picked by the byte before, which suits the letters of
//! a language. The other has one long list, which suits digests and large alphabets. Only the
//! better one is taken to the end.

use super::speller::{MAX_TOKEN_LEN, Piece, Speller, Token};
use frostrie::format::{MAX_LISTED, bit_width};
use hashbrown::{HashMap, HashSet};
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// The rounds that both ways get, those that spell greedily, and all.
const TRIAL_ROUNDS: usize = 5;
const GREEDY_ROUNDS: usize = 8;
const ROUNDS: usize = 10;
/// The last round samples about this many bytes.
const SAMPLE_BYTES: usize = 1 << 20;
/// Fewer bytes than this cannot pay for a list for each byte.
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
            if !std::mem::replace(
                &mut is_seen[usize::from(token.list) << 8 | usize::from(byte)],
                true,
            ) {
                tokens.push(token);
            }
        }
    }
    tokens
}

struct Learner<'a, 'b> {
    pieces: &'b [Piece<'a>],
    total: usize,
    code_bits: usize,
    /// Its first tokens always stay: the single bytes, and those of the busy pieces.
    speller: Speller<'a>,
    fixed: usize,
    /// What all the runs would have taken in the last round.
    bits: usize,
}

impl<'a, 'b> Learner<'a, 'b> {
    /// None if the single bytes alone would fill the section.
    fn new(
        pieces: &'b [Piece<'a>],
        busy: &[Piece<'a>],
        total: usize,
        context_bits: usize,
        code_bits: usize,
    ) -> Option<Self> {
        let (mut tokens, mut lens) =
            (single_bytes(pieces, context_bits), vec![0; 2 << context_bits]);
        let whole = busy.iter().flat_map(|piece| {
            let (len, starts) = (piece.text.len(), (0..piece.text.len()).step_by(MAX_TOKEN_LEN));
            starts.map(move |at| piece.token(at, len.min(at + MAX_TOKEN_LEN), context_bits))
        });
        tokens.extend(
            whole
                .filter(|token| token.text.len() > 1)
                .take(MOST_BUSY_TOKENS)
                .collect::<BTreeSet<_>>(),
        );
        tokens.iter().for_each(|token| lens[usize::from(token.list)] += 1);
        let code_bits = code_bits.max(bit_width(lens.into_iter().max()? - 1));
        let fixed = Some(tokens.len()).filter(|&len| len <= MAX_LISTED / 2)?;
        Some(Self {
            pieces,
            total,
            code_bits,
            speller: Speller::new(tokens, context_bits),
            fixed,
            bits: 0,
        })
    }

    /// How often each token, and each pair of neighbours, occurs in one piece in `every`.
    fn tally(&mut self, round: usize, every: usize) -> (Vec<usize>, Vec<(Token<'a>, usize)>) {
        let (speller, mut spelt) = (&mut self.speller, Vec::new());
        let (mut counts, mut pairs) = (vec![0; speller.tokens.len()], HashMap::new());
        for piece in self.pieces.iter().skip(round % every).step_by(every) {
            spelt.clear();
            match round {
                ..GREEDY_ROUNDS => speller.spell_greedily(piece, &mut spelt),
                _ => speller.spell_shortest(piece, &mut spelt),
            }
            let (mut before, mut start) = (0, 0);
            for (index, &number) in spelt.iter().enumerate() {
                let end = start + speller.tokens[number as usize].text.len();
                counts[number as usize] += 1;
                if index > 0 && end - before <= MAX_TOKEN_LEN {
                    let pair = (piece.token(before, end, speller.context_bits), 0);
                    pairs.entry((spelt[index - 1], number)).or_insert(pair).1 += 1;
                }
                (before, start) = (start, end);
            }
        }
        (counts, pairs.into_values().collect())
    }

    fn round(&mut self, round: usize) {
        // Later rounds have more to tell apart, so they see more, and each sees other pieces.
        let every = self.total.div_ceil(SAMPLE_BYTES * (round + 1) / ROUNDS);
        let (counts, pairs) = self.tally(round, every);
        let (Speller { tokens, context_bits, .. }, each) =
            (&self.speller, every * (self.code_bits + 1));
        let table = tokens.iter().map(price).sum::<usize>() + (32 << context_bits);
        self.bits = counts.iter().sum::<usize>() * each + table;

        // Pairs overlap, so not all their uses come true, and no round follows the last to tell.
        let quarters = if round + 1 == ROUNDS { 3 } else { 4 };
        let pairs = pairs.into_iter().map(|(token, count)| (token, count * quarters / 4));
        let found = tokens.iter().copied().zip(counts).skip(self.fixed).chain(pairs);
        let mut found = Vec::from_iter(found.filter_map(|(token, count)| {
            let saving = (count * each).checked_sub(price(&token)).filter(|_| count > 1)?;
            Some((Reverse(saving), token))
        }));
        found.sort_unstable();
        let (mut room, mut seen) = (vec![1 << self.code_bits; 2 << context_bits], HashSet::new());
        let all = tokens[..self.fixed].iter().copied().chain(found.into_iter().map(|own| own.1));
        let kept = all.filter(|token| {
            let room = &mut room[usize::from(token.list)];
            let fits = *room > 0 && seen.insert(*token);
            *room -= usize::from(fits);
            fits
        });
        self.speller = Speller::new(kept.take(MAX_LISTED).collect(), *context_bits);
    }
}

/// Tokens that spell all of `pieces`, of which there is one at least. Those that are `busy`,
/// like a prefix of all keys, get the longest tokens, though they are stored only once.
pub fn learn<'a>(pieces: &[Piece<'a>], busy: &[Piece<'a>]) -> Speller<'a> {
    let total: usize = pieces.iter().map(|piece| piece.text.len()).sum();
    let bytes =
        pieces.iter().map(|piece| piece.text.iter().fold(piece.before, |all, byte| all | byte));
    let context_bits = bit_width(bytes.fold(0, |all, bytes| all | bytes).into());
    // A longer code pays once there is enough text to use the tokens that it adds.
    let size = bit_width(total as u64);
    let long = (0, size.saturating_sub(9).clamp(5, 13));
    let short = (total >= LEAST_FOR_CONTEXTS).then(|| (context_bits, size.div_ceil(3).min(10)));
    let ways = [long].into_iter().chain(short);
    let ways = ways.filter_map(|(context, code)| Learner::new(pieces, busy, total, context, code));
    let tried = ways.map(|mut learner| {
        (0..TRIAL_ROUNDS).for_each(|round| learner.round(round));
        learner
    });
    let mut best = tried.min_by_key(|learner| learner.bits).expect("one list holds every byte");
    (TRIAL_ROUNDS..ROUNDS).for_each(|round| best.round(round));
    best.speller
}
