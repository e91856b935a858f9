//! Writes the runs, as codes of tokens in the order of their edges. Each distinct run is spelt once.

use crate::bits::Bits;
use crate::container::Blob;
use crate::error::{Result, limit};
use crate::tokens::pool::pack;
use crate::tokens::runs::learn;
use crate::tokens::speller::spell_all;
use crate::tokens::token::{Piece, Sample};
use crate::trie::plan::Plan;
use crate::workers::Workers;
use frostrie::format::{BLOCK, TOKEN_LEN_BITS, bit_width, tag};
use std::cmp::Reverse;

/// A run is busy if one key in this many takes it, and this many keys at least.
const BUSY_SHARE: usize = 16;
const LEAST_BUSY_KEYS: usize = 256;

/// What a block says about the runs of its edges.
pub(crate) struct BlockRuns {
    /// A mask of the slots that have a run.
    pub plane: u64,
    /// The index of the last code before those of the block.
    pub mark: u32,
}

/// It has no blocks if no edge has a run.
#[derive(Default)]
pub(crate) struct RunMarks {
    pub blocks: Vec<BlockRuns>,
    pub mark_bits: usize,
}

impl<'a> Plan<'a> {
    fn pieces_of(&self, segment: u32) -> impl Iterator<Item = Piece<'a>> + use<'a> {
        let (unit, run) = self.graph.segments.parts(segment);
        Piece::all(unit[unit.len() - 1], run, false)
    }

    /// The pieces of each distinct run. The second result numbers the runs from 1, and has the number of
    /// each segment's run, or 0.
    fn samples(&self) -> (Vec<Sample<'a>>, Vec<u32>) {
        let mut uses = vec![0; self.graph.segments.len()];
        self.order.edges[1..].iter().for_each(|edge| uses[edge.step.segment() as usize] += 1);
        let (mut samples, mut runs) = (Vec::new(), 0);
        let numbers = (0..).zip(uses).map(|(segment, uses)| {
            let before = samples.len();
            samples.extend(self.pieces_of(segment).map(|piece| Sample { piece, uses }));
            let has_run = u32::from(samples.len() > before);
            runs += has_run;
            runs * has_run
        });
        let numbers = numbers.collect();
        (samples, numbers)
    }

    /// The pieces of the runs that many lookups pass, the busiest first.
    fn busy_pieces(&self) -> Vec<Piece<'a>> {
        let least = (self.graph.totals.keys / BUSY_SHARE).max(LEAST_BUSY_KEYS);
        let mut busy =
            Vec::from_iter(self.order.edges.iter().filter(|edge| edge.keys as usize >= least));
        busy.sort_by_key(|edge| Reverse(edge.keys));
        busy.into_iter().flat_map(|edge| self.pieces_of(edge.step.segment())).collect()
    }

    /// Writes the runs and their tokens.
    pub fn write_runs(&self, blob: &mut Blob, workers: &Workers) -> Result<RunMarks> {
        let (samples, run_numbers) = self.samples();
        if samples.is_empty() {
            return Ok(RunMarks::default());
        }
        let (speller, costs) = learn(&samples, &self.busy_pieces(), workers)?;
        let (spellings, _) = spell_all(&samples, workers, |piece, spelling| {
            speller.spell_cheaply(piece, |token| costs[token as usize].into(), spelling)
        })?;
        drop(samples);

        // Only the tokens that are used get a code.
        let mut is_used = vec![false; speller.tokens.len()];
        spellings.items().iter().for_each(|&number| is_used[number as usize] = true);
        let mut lists = vec![Vec::new(); 2 << speller.context_bits];
        let codes = Vec::from_iter(speller.tokens.iter().zip(is_used).map(|(token, is_used)| {
            let list = &mut lists[usize::from(token.list)];
            list.extend(is_used.then_some(token.text));
            list.len().saturating_sub(1) as u16
        }));
        // With one bit at least, no key is too long for the blob's size.
        let code_bits = bit_width(codes.iter().fold(1, |all, &code| all | u64::from(code)));

        let (mut ends, mut fields) = (Bits::of([1], 1), Bits::of([0], code_bits));
        let mut blocks = Vec::new();
        for block in self.order.edges.chunks(BLOCK) {
            let (mut plane, mark) = (0, ends.len() as u32 - 1);
            for (slot, edge) in block.iter().enumerate() {
                let spelling = spellings.get(run_numbers[edge.step.segment() as usize]);
                if !spelling.is_empty() {
                    plane |= 1 << slot;
                    ends.skip(spelling.len() - 1);
                    ends.push_bit(true);
                    spelling
                        .iter()
                        .for_each(|&token| fields.push(codes[token as usize].into(), code_bits));
                }
            }
            blocks.push(BlockRuns { plane, mark });
            limit(ends.len(), i32::MAX as usize, "tokens in the keys' unshared parts")?;
        }
        blob.section(tag::RUNS).sizes([ends.len(), code_bits, 0]).bits(&ends).bits(&fields);

        let (pool, offsets) = pack(lists.iter().flatten().copied());
        let member = |text: &&[u8]| offsets[text] << TOKEN_LEN_BITS | (text.len() as u32 - 1);
        let lists = Vec::from_iter(lists.iter().map(|list| list.iter().map(member).collect()));
        blob.section(tag::TOKENS).sizes([speller.context_bits]).lists(&lists).table(&pool);
        blob.version = 2;
        Ok(RunMarks { blocks, mark_bits: bit_width(ends.len() as u64) })
    }
}
