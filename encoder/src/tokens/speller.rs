//! Spells text in a given set of tokens, in three ways that trade time for size.

use super::index::{Index, NO_TOKEN};
use super::token::{Piece, Sample, Token, bytes_in};
use crate::error::Result;
use crate::intern::Interner;
use crate::workers::Workers;
use frostrie::hints::select_unpredictable;

/// The cost of what cannot be spelt. Twice this does not overflow.
const IMPOSSIBLE: u32 = u32::MAX / 4;

/// The cheapest known way to spell the text between some byte and one end of its piece.
#[derive(Clone, Copy)]
struct Way {
    cost: u32,
    /// The token next to that byte.
    token: u32,
}

const NO_WAY: Way = Way { cost: IMPOSSIBLE, token: NO_TOKEN };

pub struct Speller<'a> {
    /// A token's number is its index here.
    pub tokens: Vec<Token<'a>>,
    pub context_bits: usize,
    index: Index,
    /// The length of each token, which is quicker to read here.
    lens: Vec<u8>,
}

/// Where a speller puts the numbers of tokens.
#[derive(Default)]
pub struct Spelling {
    pub tokens: Vec<u32>,
    /// A buffer with a way for each byte of the piece that is being spelt.
    ways: Vec<Way>,
}

impl Spelling {
    /// The tokens so far, and no way yet for any byte of a piece of `len` bytes or for its end.
    fn start(&mut self, len: usize) -> (&mut Vec<u32>, &mut [Way]) {
        self.ways.clear();
        self.ways.resize(len + 1, NO_WAY);
        (&mut self.tokens, &mut self.ways)
    }
}

impl<'a> Speller<'a> {
    /// Each byte, or each character, of the pieces to be spelt must be among `tokens` in its context.
    pub fn new(tokens: Vec<Token<'a>>, context_bits: usize) -> Self {
        let index = Index::new(&tokens, context_bits);
        let lens = tokens.iter().map(|token| token.text.len() as u8).collect();
        Self { tokens, context_bits, index, lens }
    }

    /// The bytes in the token with `number`.
    #[inline]
    pub fn len_of(&self, number: u32) -> usize {
        self.lens[number as usize].into()
    }

    /// Adds the numbers of the tokens of `piece` to `spelling`, taking the longest token each time.
    pub fn spell_greedily(&self, piece: &Piece<'_>, spelling: &mut Spelling) {
        let mut at = 0;
        while at < piece.text.len() {
            let mut longest = (NO_TOKEN, at);
            self.index.matches(piece, at, |token, end| {
                let fits = token != NO_TOKEN && piece.can_cut_at(end);
                longest = select_unpredictable(fits, (token, end), longest);
            });
            spelling.tokens.push(longest.0);
            at = longest.1;
        }
    }

    /// Adds to `spelling` the numbers of the tokens that spell `piece` at the least total of
    /// `cost_of`, and gives that total. It works back from the end, since the cheapest way from a
    /// byte is some token and then the cheapest way from that token's end.
    pub fn spell_cheaply(
        &self,
        piece: &Piece<'_>,
        cost_of: impl Fn(u32) -> u32,
        spelling: &mut Spelling,
    ) -> u32 {
        let len = piece.text.len();
        let (spelling, ways) = spelling.start(len);
        ways[len].cost = 0;
        for at in (0..len).rev().filter(|&at| piece.can_cut_at(at)) {
            let mut best = NO_WAY;
            self.index.matches(piece, at, |token, end| {
                let cost = if token == NO_TOKEN { IMPOSSIBLE } else { cost_of(token) };
                let way = Way { cost: ways[end].cost + cost, token };
                best = select_unpredictable(way.cost <= best.cost, way, best);
            });
            ways[at] = best;
        }
        let mut at = 0;
        while at < len {
            spelling.push(ways[at].token);
            at += self.len_of(ways[at].token);
        }
        ways[0].cost
    }

    /// Like [`spell_cheaply`](Self::spell_cheaply), but several times as quick and a little dearer.
    ///
    /// It works forward, and tries tokens only from promising bytes. Of the bytes that have been
    /// reached, it goes on from the one that is cheapest if each byte still to come costs `bargain`.
    pub fn spell_quickly(
        &self,
        piece: &Piece<'_>,
        costs: &[u16],
        bargain: u32,
        spelling: &mut Spelling,
    ) -> u32 {
        let len = piece.text.len();
        let (spelling, ways) = spelling.start(len);
        ways[0].cost = 0;
        let (mut at, mut farthest) = (0, 0);
        while at < len {
            let cost_so_far = ways[at].cost;
            // The best byte to go on from, after its score. Of two equal scores the later byte wins.
            let mut best = u64::MAX;
            let mut offer = |end: usize, way: Way| {
                let score = way.cost + bargain * (len - end) as u32;
                best = best.min(u64::from(score) << 32 | (len - end) as u64);
            };
            let mut matched = at;
            self.index.matches(piece, at, |token, end| {
                let fits = (token != NO_TOKEN) & piece.can_cut_at(end);
                let cost = costs[select_unpredictable(fits, token as usize, 0)];
                let cost = select_unpredictable(fits, cost_so_far + u32::from(cost), IMPOSSIBLE);
                ways[end] =
                    select_unpredictable(cost < ways[end].cost, Way { cost, token }, ways[end]);
                offer(end, ways[end]);
                matched = end;
            });
            (matched + 1..farthest + 1).for_each(|end| offer(end, ways[end]));
            farthest = farthest.max(matched);
            at = len - best as u32 as usize;
        }
        let first = spelling.len();
        while at > 0 {
            spelling.push(ways[at].token);
            at -= self.len_of(ways[at].token);
        }
        spelling[first..].reverse();
        ways[len].cost
    }
}

/// The tokens of each string in `samples`, and their cost, as `spell` gives those for a piece. The strings
/// are numbered from 1, and number 0 is the empty one.
pub fn spell_all(
    samples: &[Sample<'_>],
    workers: &Workers,
    spell: impl Fn(&Piece<'_>, &mut Spelling) -> u32 + Sync,
) -> Result<(Interner<u32>, Vec<u32>)> {
    /// So many samples are spelt at a time, which bounds the memory for results that are not yet joined.
    const BATCH: usize = 1 << 17;
    let (mut spellings, mut costs) = (Interner::default(), vec![0]);
    spellings.push(&[]);
    // These are of the string whose pieces are being joined.
    let (mut tokens, mut cost) = (Vec::new(), 0_u32);
    for batch in samples.chunks(BATCH) {
        let steps = bytes_in(batch);
        let shares = batch.chunks(workers.share_of(batch.len(), steps));
        let spelt = workers.map(steps, shares.clone(), |share| -> Result<_> {
            let mut spelling = Spelling::default();
            let costs_and_ends = share.iter().map(|sample| {
                workers.scratch.go_on()?;
                Ok((spell(&sample.piece, &mut spelling), spelling.tokens.len()))
            });
            Ok((costs_and_ends.collect::<Result<Vec<_>>>()?, spelling.tokens))
        });
        for (share, spelt) in shares.zip(spelt) {
            let (costs_and_ends, of_share) = spelt?;
            let mut start = 0;
            for (sample, (piece_cost, end)) in share.iter().zip(costs_and_ends) {
                tokens.extend_from_slice(&of_share[std::mem::replace(&mut start, end)..end]);
                cost = cost.saturating_add(piece_cost);
                if sample.piece.is_last {
                    spellings.push(&tokens);
                    costs.push(std::mem::take(&mut cost));
                    tokens.clear();
                }
            }
        }
    }
    Ok((spellings, costs))
}
