//! A table of frequent strings, in which runs are spelt.
//!
//! It is learnt in rounds. Each spells a sample greedily with the table so far, then keeps the
//! tokens and the pairs of neighbouring tokens that occur most, since each use saves a code.

use frostrie::format::{MAX_TOKEN_LEN, TOKEN_PAD, bit_width};
use hashbrown::HashMap;
use std::cmp::Reverse;

const CODE_BITS: (usize, usize) = (8, 13);
/// The table has about one token for this many bytes of runs.
const BYTES_PER_TOKEN: usize = 256;
/// The last round samples this many bytes for each token.
const SAMPLE_PER_TOKEN: usize = 128;
const ROUNDS: usize = 10;

pub(super) struct Tokens<'a> {
    pub list: Vec<&'a [u8]>,
    /// The tokens as a trie: (state, byte) → state. States below 256 are the first bytes.
    steps: HashMap<u32, u32>,
    /// The code of the token that ends at each state.
    codes: Vec<Option<u16>>,
}

impl<'a> Tokens<'a> {
    fn new(list: Vec<&'a [u8]>) -> Self {
        let (mut steps, mut codes) = (HashMap::with_capacity(4 * list.len()), vec![None; 256]);
        for (code, token) in list.iter().enumerate() {
            let state = token[1..].iter().fold(u32::from(token[0]), |state, &byte| {
                *steps.entry(state << 8 | u32::from(byte)).or_insert_with(|| {
                    codes.push(None);
                    codes.len() as u32 - 1
                })
            });
            codes[state as usize] = Some(code as u16);
        }
        Self { list, steps, codes }
    }

    /// The code and length of each token that `text` starts with, shortest first.
    #[inline]
    fn matches(&self, text: &[u8]) -> impl Iterator<Item = (u16, usize)> {
        let mut bytes = text.iter().map(|&byte| u32::from(byte));
        let first = bytes.next();
        let states = std::iter::successors(first, move |state| {
            self.steps.get(&(state << 8 | bytes.next()?)).copied()
        });
        states.zip(1..).filter_map(|(state, len)| Some((self.codes[state as usize]?, len)))
    }

    /// The codes of `text`, longest token first. Every byte of it must be a token.
    #[inline]
    fn spell(&self, mut text: &[u8]) -> impl Iterator<Item = u16> {
        std::iter::from_fn(move || {
            let (code, len) = self.matches(text).last()?;
            text = &text[len..];
            Some(code)
        })
    }

    /// The fewest codes that spell `text`. `table` is room to work in: for each place in the text,
    /// how many codes the rest takes, and the first of them.
    pub fn spell_shortest(
        &self,
        text: &[u8],
        table: &mut Vec<(u32, u16)>,
    ) -> impl Iterator<Item = u16> {
        table.clear();
        table.resize(text.len() + 1, (0, 0));
        for at in (0..text.len()).rev() {
            let ways = self.matches(&text[at..]).map(|(code, len)| (table[at + len].0 + 1, code));
            table[at] = ways.min().expect("every byte is a token");
        }
        (0..table[0].0).scan(0, |at, _| {
            let code = table[*at].1;
            *at += self.list[usize::from(code)].len();
            Some(code)
        })
    }

    pub fn learn(runs: &[&'a [u8]]) -> Self {
        let total: usize = runs.iter().map(|run| run.len()).sum();
        let code_bits = bit_width((total / BYTES_PER_TOKEN) as u64).clamp(CODE_BITS.0, CODE_BITS.1);
        let mut bytes = [None; 256];
        for byte in runs.iter().flat_map(|run| run.chunks(1)) {
            bytes[usize::from(byte[0])] = Some(byte);
        }
        let bytes: Vec<_> = bytes.into_iter().flatten().collect();
        let mut tokens = Self::new(bytes.clone());
        for round in 0..ROUNDS {
            // Later rounds have more to tell apart, so they see more, and each sees other pieces.
            let wanted = (SAMPLE_PER_TOKEN << code_bits) * (round + 1) / ROUNDS;
            let every = total.div_ceil(wanted).max(1);
            let pieces = runs.iter().flat_map(|run| run.chunks(1 << 10));
            let sample = pieces.skip(round % every).step_by(every);
            let mut found = tokens.tally(sample, round + 1 < ROUNDS);
            // A token must save more in codes than it takes in the table.
            found.retain(|(_, count)| *count > 1 && count * every * code_bits > 64);
            let room = (1 << code_bits) - bytes.len();
            let gain = |&(token, count): &(&'a [u8], usize)| (Reverse(count), token);
            if found.len() > room {
                found.select_nth_unstable_by_key(room, gain);
                found.truncate(room);
            }
            found.sort_unstable_by_key(gain);
            tokens =
                Self::new(bytes.iter().copied().chain(found.into_iter().map(|f| f.0)).collect());
        }
        tokens
    }

    /// How often each token of several bytes, and each pair if wanted, occurs in `sample`.
    fn tally(&self, sample: impl Iterator<Item = &'a [u8]>, pairs: bool) -> Vec<(&'a [u8], usize)> {
        let mut counts = vec![0; self.list.len()];
        let mut joined = HashMap::<&[u8], usize>::new();
        for piece in sample {
            let (mut before, mut start) = (0, 0);
            for code in self.spell(piece).map(usize::from) {
                let end = start + self.list[code].len();
                counts[code] += 1;
                if pairs
                    && start > 0
                    && end - before <= MAX_TOKEN_LEN
                    && piece[end - 1] != TOKEN_PAD
                {
                    *joined.entry(&piece[before..end]).or_default() += 1;
                }
                (before, start) = (start, end);
            }
        }
        // Spelling is greedy, so no pair is already a token.
        let kept = self.list.iter().copied().zip(counts).filter(|(token, _)| token.len() > 1);
        kept.chain(joined).collect()
    }
}
