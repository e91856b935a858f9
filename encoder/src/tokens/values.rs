//! Learns the tokens of compressed values. Here a frequent token has a shorter code, so a token pays
//! if its code is shorter than those of its parts by enough, over all its uses, to cover its place.

use super::speller::{Speller, Spelling};
use super::tally::Tally;
use super::token::{Piece, Sample, Token, bytes_in};
use crate::cost::{self, BIT};
use crate::error::Result;
use crate::workers::Workers;
use frostrie::format::coded::MAX_TOKEN_LEN;
use hashbrown::HashMap;
use std::cmp::Reverse;

/// Each round spells one piece in this many. Early rounds find the frequent tokens, for which a
/// small sample is enough.
const SAMPLING: [usize; 10] = [128, 128, 64, 64, 32, 32, 16, 8, 4, 2];
/// No round samples fewer bytes than this, if there are so many.
const LEAST_SAMPLE_BYTES: usize = 1 << 17;
/// Of more bytes than this, all rounds sample less in proportion.
const MOST_BYTES: usize = 1 << 25;
const MOST_TOKENS: usize = 1 << 17;
/// Spelling one token in the others takes about as long as this many bytes of a sample do.
const STEPS_PER_TOKEN: usize = 8;
/// A string that occurs again is spelt again if that costs less than this, and else pointed at.
const REPEAT_COST: u32 = 22 * BIT;

/// About what `token` costs in its entry and in the pool, where tokens overlap.
fn price(token: &Token<'_>) -> u64 {
    (28 + 5 * token.text.len() as u64) * u64::from(BIT)
}

/// Tokens, and about what the code of each costs.
pub struct Vocabulary<'a> {
    speller: Speller<'a>,
    costs: Vec<u16>,
    /// This many of the first tokens always stay. They are the single characters and bytes.
    fixed: usize,
    /// A cost for one byte that is well below the average. A higher one spells quicker and worse.
    bargain: u32,
}

impl<'a> Vocabulary<'a> {
    /// Tokens that spell all of `samples`.
    pub fn learn(samples: &[Sample<'a>], workers: &Workers) -> Result<Self> {
        let total_bytes = bytes_in(samples);
        let singles = singles(samples);
        let mut vocabulary = Self::new(singles.len(), singles);
        for (round, every) in SAMPLING.into_iter().enumerate() {
            workers.scratch.go_on()?;
            let every = every * total_bytes.div_ceil(MOST_BYTES);
            let every = every.min(total_bytes / LEAST_SAMPLE_BYTES).max(1);
            let tally = vocabulary.tally(samples, round, every, workers);
            vocabulary = vocabulary.improved(tally, every, workers);
        }
        Ok(vocabulary)
    }

    fn new(fixed: usize, tokens_and_uses: Vec<(Token<'a>, usize)>) -> Self {
        let (tokens, uses): (Vec<_>, Vec<_>) = tokens_and_uses.into_iter().unzip();
        let total = uses.iter().sum();
        let costs = Vec::from_iter(uses.iter().map(|&uses| cost::of_share(uses, total) as u16));
        let (mut all_costs, mut all_bytes) = (0, 1);
        for ((token, uses), &cost) in tokens.iter().zip(uses).zip(&costs) {
            all_costs += uses as u64 * u64::from(cost);
            all_bytes += uses as u64 * token.text.len() as u64;
        }
        let bargain = (all_costs / all_bytes) as u32 * 3 / 8;
        Self { speller: Speller::new(tokens, 0), costs, fixed, bargain }
    }

    pub fn tokens(&self) -> &[Token<'a>] {
        &self.speller.tokens
    }

    /// Adds the numbers of the tokens of `piece` to `spelling`, and gives their cost.
    pub fn spell(&self, piece: &Piece<'_>, spelling: &mut Spelling) -> u32 {
        self.speller.spell_quickly(piece, &self.costs, self.bargain, spelling)
    }

    /// Counts the tokens of one of `samples` in `every`. Each round starts at another.
    fn tally(
        &self,
        samples: &[Sample<'a>],
        round: usize,
        every: usize,
        workers: &Workers,
    ) -> Tally<'a> {
        let picked = Vec::from_iter(samples.iter().skip(round % every).step_by(every).copied());
        Tally::new(&self.speller, &picked, MAX_TOKEN_LEN, workers, &|sample, spelling| {
            if self.spell(&sample.piece, spelling) < REPEAT_COST { sample.uses } else { 1 }
        })
    }

    /// What the token with `number` would cost if it were spelt in other tokens.
    fn cost_without(&self, number: u32, spelling: &mut Spelling) -> u32 {
        let token = self.speller.tokens[number as usize];
        let piece = Piece {
            text: token.text,
            before: 0,
            is_last: token.is_last(),
            keeps_characters: false,
        };
        let cost_of =
            |other| if other == number { 1 << 24 } else { self.costs[other as usize].into() };
        spelling.tokens.clear();
        self.speller.spell_cheaply(&piece, cost_of, spelling)
    }

    /// The tokens and the pairs that pay, by a `tally` of one piece in `every`.
    fn improved(mut self, tally: Tally<'a>, every: usize, workers: &Workers) -> Self {
        let total = tally.uses.iter().sum();
        let cost_of = |uses| cost::of_share(uses, total);
        self.costs = tally.uses.iter().map(|&uses| cost_of(uses) as u16).collect();
        let saving = |token: Token<'_>, uses: usize, cost_of_parts: u32| {
            // A sample overrates what it happened to meet, so one use is not scaled up.
            let all_uses = (uses.checked_sub(1)? * every + 1) as u64;
            let saved = all_uses * u64::from(cost_of_parts.checked_sub(cost_of(uses))?);
            saved.checked_sub(price(&token))
        };

        let numbers = self.fixed as u32..self.speller.tokens.len() as u32;
        let used = Vec::from_iter(numbers.filter(|&number| tally.uses[number as usize] > 1));
        let steps = used.len() * STEPS_PER_TOKEN;
        let paying =
            workers.map(steps, used.chunks(workers.share_of(used.len(), steps)), |share| {
                let mut spelling = Spelling::default();
                Vec::from_iter(share.iter().filter_map(|&number| {
                    let (token, uses) =
                        (self.speller.tokens[number as usize], tally.uses[number as usize]);
                    let saving = saving(token, uses, self.cost_without(number, &mut spelling))?;
                    Some((Reverse(saving), token, uses))
                }))
            });
        let mut paying = paying.concat();
        for pair in &tally.pairs {
            let cost_of_parts =
                pair.parts.iter().map(|&part| u32::from(self.costs[part as usize])).sum();
            let saving = saving(pair.joined, pair.uses, cost_of_parts);
            paying.extend(saving.map(|saving| (Reverse(saving), pair.joined, pair.uses)));
        }
        paying.sort_unstable();
        paying.truncate(MOST_TOKENS);

        // Several pairs may join into the same token, which then has the uses of all.
        let mut kept =
            Vec::from_iter(self.tokens().iter().copied().zip(tally.uses).take(self.fixed));
        let mut indices: HashMap<_, _> = kept.iter().map(|&(token, _)| token).zip(0..).collect();
        for (_, token, uses) in paying {
            let index = *indices.entry(token).or_insert_with(|| {
                kept.push((token, 0));
                kept.len() - 1
            });
            kept[index].1 += uses;
        }
        Self::new(self.fixed, kept)
    }
}

/// Each character of the pieces that are text and each byte of the others, so that all can be spelt.
fn singles<'a>(samples: &[Sample<'a>]) -> Vec<(Token<'a>, usize)> {
    let mut has_byte = [[false; 256]; 2];
    let mut singles = hashbrown::HashSet::new();
    for Sample { piece, .. } in samples {
        let mut start = 0;
        for end in (1..=piece.text.len()).filter(|&end| piece.can_cut_at(end)) {
            let token = piece.token(std::mem::replace(&mut start, end), end, 0);
            // Most are single bytes, which this table knows more quickly than the set does.
            if let &[byte] = token.text {
                if std::mem::replace(
                    &mut has_byte[usize::from(token.list)][usize::from(byte)],
                    true,
                ) {
                    continue;
                }
            }
            singles.insert(token);
        }
    }
    let mut singles = Vec::from_iter(singles.into_iter().map(|token| (token, 1)));
    singles.sort_unstable();
    singles
}
