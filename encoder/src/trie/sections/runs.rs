//! Writes the runs, as codes of tokens in the order of their edges.

use crate::bits::Bits;
use crate::container::Blob;
use crate::error::{Result, limit};
use crate::tokens::pool::pack;
use crate::tokens::runs::learn;
use crate::tokens::token::Piece;
use crate::trie::graph::NO_RUN;
use crate::trie::order::Placed;
use crate::trie::plan::Plan;
use frostrie::format::{BLOCK, TOKEN_LEN_BITS, bit_width, tag};
use std::cmp::Reverse;

/// A run is busy if one key in this many takes it, and this many keys at least.
const BUSY_SHARE: usize = 16;
const LEAST_BUSY_KEYS: usize = 256;

impl Plan<'_> {
    /// Writes the runs and their tokens, and gives each block's run mark and their width; none if no
    /// edge has a run.
    pub fn write_runs(&self, blob: &mut Blob) -> Result<(Vec<u32>, usize)> {
        let pieces_of = |edge: &Placed| {
            let run = if edge.run == NO_RUN { &[] } else { self.graph.runs.get(edge.run) };
            Piece::all(edge.unit.to_le_bytes()[(edge.unit | 1).ilog2() as usize / 8], run, false)
        };
        let pieces = Vec::from_iter(self.edges.iter().flat_map(pieces_of));
        if pieces.is_empty() {
            return Ok((Vec::new(), 0));
        }
        let least = (self.graph.totals.keys / BUSY_SHARE).max(LEAST_BUSY_KEYS);
        let mut busy = Vec::from_iter(self.edges.iter().filter(|edge| edge.keys as usize >= least));
        busy.sort_by_key(|edge| Reverse(edge.keys));
        let mut speller = learn(&pieces, &Vec::from_iter(busy.into_iter().flat_map(pieces_of)));
        let (mut ends, mut spelt, mut marks) = (Bits::of([1], 1), Vec::new(), Vec::new());
        for block in self.edges.chunks(BLOCK) {
            marks.push(ends.len() as u32 - 1);
            for piece in block.iter().flat_map(pieces_of) {
                speller.spell_cheaply(&piece, |_| 1, &mut spelt);
                ends.skip(spelt.len() - ends.len());
                ends.push_bit(piece.is_last);
            }
            limit(ends.len(), i32::MAX as usize, "tokens in the keys' unshared parts")?;
        }

        // Only the tokens that are used get a code.
        let mut codes = vec![None; speller.tokens.len()];
        let mut lists = vec![Vec::new(); 2 << speller.context_bits];
        for &number in &spelt {
            let token = &speller.tokens[number as usize];
            let list = &mut lists[usize::from(token.list)];
            codes[number as usize].get_or_insert_with(|| {
                list.push(token.text);
                list.len() as u64 - 1
            });
        }
        // With one bit at least, no key is too long for the blob's size.
        let code_bits = bit_width(codes.iter().flatten().fold(1, |all, code| all | code));
        let all = spelt.iter().filter_map(|&number| codes[number as usize]);
        let section = blob.section(tag::RUNS).sizes([ends.len(), code_bits, 0]).bits(&ends);
        section.bits(&Bits::of([0].into_iter().chain(all), code_bits));

        let (pool, offsets) = pack(lists.iter().flatten().copied());
        let member = |text: &&[u8]| offsets[text] << TOKEN_LEN_BITS | (text.len() as u32 - 1);
        let lists = Vec::from_iter(lists.iter().map(|list| list.iter().map(member).collect()));
        blob.section(tag::TOKENS).sizes([speller.context_bits]).lists(&lists).table(&pool);
        blob.version = 2;
        Ok((marks, bit_width(ends.len() as u64)))
    }
}
