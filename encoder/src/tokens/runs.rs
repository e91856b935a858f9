//! Learns the tokens of a trie's runs. All codes have one width, so each use of a longer token saves
//! one code, and each list has room for as many tokens as there are codes.
//!
//! Up to three learners start out. One has one long list, which suits digests and large alphabets. The
//! others have short lists, picked by the byte before or by its low bits, which suits the letters of a
//! language. Only the best one runs to the end.

use super::speller::{Speller, Spelling};
use super::tally::Tally;
use super::token::{Piece, Sample, Token, bytes_in};
use crate::error::Result;
use crate::workers::Workers;
use frostrie::format::{MAX_LISTED, TOKEN_LEN_BITS, bit_width};
use hashbrown::HashSet;
use std::cmp::Reverse;
use std::collections::BTreeSet;

const MAX_TOKEN_LEN: usize = 1 << TOKEN_LEN_BITS;
const MOST_BUSY_TOKENS: usize = 16;
/// Fewer bytes of runs than this cannot pay for a list for each byte.
const LEAST_FOR_CONTEXTS: usize = 1 << 13;
/// Five low bits tell letters apart, and need few lists. That is tried on runs of these sizes.
const FEW_CONTEXT_BITS: usize = 5;
const BYTES_FOR_FEW_CONTEXTS: std::ops::Range<usize> = 1 << 13..1 << 16;
/// What a token costs in a spelling. A rare one costs a little more, so that of equally short spellings
/// the one with common tokens is taken. A token that is never needed then shows as unused.
const TOKEN_COST: u16 = 1024;
/// That extra is the first of these divided by the token's uses, and at most the second.
const RARITY_COST: (usize, usize) = (512, 60);

#[derive(Clone, Copy)]
struct Round {
    /// About how many bytes it spells. Later rounds choose among rarer tokens, and so need more.
    sample_bytes: usize,
    /// Whether it takes the longest token each time, which is quicker than finding the fewest.
    is_greedy: bool,
    /// How many eighths of a new pair's uses it counts. Pairs overlap, so not all will happen. The next
    /// round finds that out, but the last has to guess.
    eighths: usize,
}

const fn greedy(kilobytes: usize) -> Round {
    Round { sample_bytes: kilobytes << 10, is_greedy: true, eighths: 8 }
}

const fn thorough(kilobytes: usize, eighths: usize) -> Round {
    Round { sample_bytes: kilobytes << 10, is_greedy: false, eighths }
}

/// Every learner runs the first rounds, and only the best one the others.
const TRIAL_ROUNDS: [Round; 4] = [greedy(50), greedy(50), greedy(100), greedy(100)];
const LATER_ROUNDS: [Round; 5] =
    [greedy(200), thorough(200, 8), thorough(300, 8), thorough(1024, 8), thorough(2048, 7)];

/// About the bits that `token` takes in its list and in the pool.
fn price(token: &Token<'_>) -> u64 {
    18 + 7 * token.text.len() as u64 / 4
}

/// The tokens of one byte that `samples` need, so that they can always be spelt.
fn single_bytes<'a>(samples: &[Sample<'a>], context_bits: usize) -> Vec<Token<'a>> {
    let (mut is_seen, mut tokens) = (vec![false; 512 << context_bits], Vec::new());
    for Sample { piece, .. } in samples {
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

/// The samples that a round spells, each with the times that it counts.
struct Picked<'a> {
    samples: Vec<Sample<'a>>,
    /// One use in this many is picked.
    every: usize,
}

impl<'a> Picked<'a> {
    /// Picks from `samples`, which have `distinct_bytes`. Each `phase` starts at another use.
    fn new(samples: &[Sample<'a>], distinct_bytes: usize, round: Round, phase: usize) -> Self {
        let every = distinct_bytes.div_ceil(round.sample_bytes);
        let mut passed = phase % every;
        let picked = samples.iter().filter_map(|&Sample { piece, uses }| {
            passed += uses as usize;
            (passed >= every).then(|| {
                let uses = (passed / every) as u32;
                passed %= every;
                Sample { piece, uses }
            })
        });
        Self { samples: picked.collect(), every }
    }
}

struct Learner<'a> {
    code_bits: usize,
    speller: Speller<'a>,
    costs: Vec<u16>,
    /// This many of the speller's first tokens always stay: the single bytes and the busy tokens.
    fixed: usize,
    /// The bits that all runs and their tokens would take, as the last round estimated them.
    estimated_bits: u64,
}

impl<'a> Learner<'a> {
    /// Gives nothing if the fixed tokens alone would fill half the section.
    fn new(
        samples: &[Sample<'a>],
        busy: &[Piece<'a>],
        context_bits: usize,
        code_bits: usize,
    ) -> Option<Self> {
        let mut tokens = single_bytes(samples, context_bits);
        tokens.extend(busy_tokens(busy, context_bits));
        let mut list_lens = vec![0; 2 << context_bits];
        tokens.iter().for_each(|token| list_lens[usize::from(token.list)] += 1);
        let code_bits = code_bits.max(bit_width(list_lens.into_iter().max()? - 1));
        let fixed = Some(tokens.len()).filter(|&len| len <= MAX_LISTED / 2)?;
        let (speller, costs) = (Speller::new(tokens, context_bits), vec![TOKEN_COST; fixed]);
        Some(Self { code_bits, speller, costs, fixed, estimated_bits: 0 })
    }

    fn spell(&self, piece: &Piece<'_>, round: Round, spelling: &mut Spelling) {
        if round.is_greedy {
            self.speller.spell_greedily(piece, spelling);
        } else {
            self.speller.spell_cheaply(piece, |token| self.costs[token as usize].into(), spelling);
        }
    }

    fn improve(&mut self, picked: &Picked<'a>, round: Round, workers: &Workers) {
        let spell = |sample: &Sample<'a>, spelling: &mut Spelling| {
            self.spell(&sample.piece, round, spelling);
            sample.uses
        };
        let Tally { uses, pairs } =
            Tally::new(&self.speller, &picked.samples, MAX_TOKEN_LEN, workers, &spell);
        let Speller { tokens, context_bits, .. } = &self.speller;
        // A use in the sample stands for `every` uses, each of a code and an end bit.
        let bits_per_use = (picked.every * (self.code_bits + 1)) as u64;
        let table_bits = tokens.iter().map(price).sum::<u64>() + (32 << context_bits);
        self.estimated_bits = uses.iter().sum::<usize>() as u64 * bits_per_use + table_bits;

        let known = tokens.iter().zip(uses).skip(self.fixed).map(|(&token, uses)| (token, uses, 8));
        let new = pairs.into_iter().map(|pair| (pair.joined, pair.uses, round.eighths as u64));
        let mut paying = Vec::from_iter(known.chain(new).filter_map(|(token, uses, eighths)| {
            let saved = uses as u64 * bits_per_use * eighths / 8;
            Some((Reverse(saved.checked_sub(price(&token)).filter(|_| uses > 1)?), token, uses))
        }));
        // The candidates come in an order that depends on the text alone, and ties keep it.
        paying.sort_by_key(|&(saving, ..)| saving);

        let mut free_codes = vec![1 << self.code_bits; 2 << context_bits];
        let mut seen = HashSet::with_capacity(2 * tokens.len());
        let fixed = tokens[..self.fixed].iter().map(|&token| (token, TOKEN_COST));
        let best_first = paying.into_iter().map(|(_, token, uses)| {
            let extra = (RARITY_COST.0 / uses.saturating_mul(picked.every)).min(RARITY_COST.1);
            (token, TOKEN_COST + extra as u16)
        });
        let kept = fixed.chain(best_first).filter(|(token, _)| {
            let free_codes = &mut free_codes[usize::from(token.list)];
            let fits = *free_codes > 0 && seen.insert(*token);
            *free_codes -= usize::from(fits);
            fits
        });
        let (tokens, costs) = kept.take(MAX_LISTED).unzip();
        self.speller = Speller::new(tokens, *context_bits);
        self.costs = costs;
    }
}

/// The bits of a context and of a code for each learner that is worth trying on `samples`.
fn shapes(samples: &[Sample<'_>]) -> Vec<(usize, usize)> {
    let all_uses =
        samples.iter().map(|sample| sample.piece.text.len() as u64 * u64::from(sample.uses));
    let total_bytes: u64 = all_uses.sum();
    let bits_in = |piece: &Piece<'_>| piece.text.iter().fold(piece.before, |all, byte| all | byte);
    let context_bits =
        bit_width(samples.iter().fold(0, |all, sample| all | bits_in(&sample.piece)).into());
    // A longer code pays once there is enough text to use the tokens that it adds.
    let magnitude = bit_width(total_bytes);
    let short_code_bits = magnitude.div_ceil(3).min(10);
    let total_bytes = total_bytes.try_into().unwrap_or(usize::MAX);
    let mut shapes = vec![(0, magnitude.saturating_sub(9).clamp(5, 13))];
    if total_bytes >= LEAST_FOR_CONTEXTS {
        shapes.push((context_bits, short_code_bits));
    }
    if BYTES_FOR_FEW_CONTEXTS.contains(&total_bytes) && context_bits > FEW_CONTEXT_BITS {
        shapes.push((FEW_CONTEXT_BITS, short_code_bits));
    }
    shapes
}

/// Tokens that spell all of `samples`, of which there is one at least, and what each is to cost.
///
/// The `busy` pieces are those that many lookups pass, such as a prefix of all keys. They get the
/// longest tokens for the sake of speed, though each is stored only once.
pub fn learn<'a>(
    samples: &[Sample<'a>],
    busy: &[Piece<'a>],
    workers: &Workers,
) -> Result<(Speller<'a>, Vec<u16>)> {
    let distinct_bytes = bytes_in(samples);
    let pick = |(phase, round)| Picked::new(samples, distinct_bytes, round, phase);
    let for_trials = workers.map(samples.len(), (0..).zip(TRIAL_ROUNDS), pick);
    let tried = workers.map(distinct_bytes, shapes(samples), |(context_bits, code_bits)| {
        let mut learner = Learner::new(samples, busy, context_bits, code_bits)?;
        for (picked, round) in for_trials.iter().zip(TRIAL_ROUNDS) {
            learner.improve(picked, round, workers);
        }
        Some(learner)
    });
    let best = tried.into_iter().flatten().min_by_key(|learner| learner.estimated_bits);
    let mut best = best.expect("one list holds every byte");
    for (phase, round) in (TRIAL_ROUNDS.len()..).zip(LATER_ROUNDS) {
        workers.scratch.go_on()?;
        best.improve(&pick((phase, round)), round, workers);
    }
    // In the final spelling, rarity must not outweigh one token however long the run is.
    let costs = best.costs.iter().map(|cost| TOKEN_COST + (cost - TOKEN_COST) / 16).collect();
    Ok((best.speller, costs))
}
