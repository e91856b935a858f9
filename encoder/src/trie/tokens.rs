//! A table of frequent strings, in which runs are spelt.
//!
//! It is learnt in rounds. Each spells a sample greedily with the table so far, then keeps the
//! tokens and the pairs of neighbouring tokens that occur most, since each use saves a code.

use frostrie::format::bit_width;
use hashbrown::HashMap;
use std::cmp::Reverse;

const CODE_BITS: (usize, usize) = (8, 13);
/// The table has about one token for this many bytes of runs.
const BYTES_PER_TOKEN: usize = 128;
/// The last round samples this many bytes for each token.
const SAMPLE_PER_TOKEN: usize = 128;
const ROUNDS: usize = 6;
const MAX_LEN: usize = 16;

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

    /// The codes of `text`, longest token first. Every byte of it must be a token.
    #[inline]
    pub fn spell(&self, mut text: &[u8]) -> impl Iterator<Item = u16> {
        std::iter::from_fn(move || {
            let mut state = u32::from(*text.first()?);
            let mut best = (self.codes[state as usize]?, 1);
            for (len, &byte) in (2..).zip(&text[1..]) {
                let Some(&next) = self.steps.get(&(state << 8 | u32::from(byte))) else { break };
                state = next;
                best = self.codes[state as usize].map_or(best, |code| (code, len));
            }
            text = &text[best.1..];
            Some(best.0)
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
            found.retain(|(token, count)| {
                *count > 1 && count * every * code_bits > 8 * token.len() + 16
            });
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
                if pairs && start > 0 && end - before <= MAX_LEN {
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
