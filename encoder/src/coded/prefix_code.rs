//! Makes the prefix codes that the reader's `bits/prefix_code.rs` describes.
//!
//! In each context the symbols are cut into *buckets*. A bucket of several symbols has one cell, and
//! further bits tell its symbols apart. A bucket of one symbol may have many cells, and so a code
//! that is shorter than the bits that pick a cell. Each class of symbols starts as one bucket. Then
//! the bucket with the most uses for each cell gets a code that is one bit shorter, by being halved or
//! by getting twice the cells, until no cell is free.

use crate::bits::Bits;
use crate::container::Section;
use frostrie::format::bit_width;
use frostrie::format::coded::{CONTEXT_BITS, LENGTH_BITS, MAX_PEEK_BITS};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// Neighbouring symbols that have the same next context, with the most used first.
pub struct Class {
    pub symbols: Range<usize>,
    pub next_context: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Bucket {
    uses_per_cell: u64,
    first_symbol: usize,
    len: usize,
    next_context: usize,
    /// How many bits pick the bucket.
    prefix_bits: usize,
    prefix: usize,
}

impl Bucket {
    fn code_len(&self) -> usize {
        self.prefix_bits + bit_width(self.len as u64 - 1)
    }
}

/// For each symbol and for the end, the uses of the symbols before it in one context.
struct Sums(Vec<u64>);

impl Sums {
    fn new(uses: &[u64]) -> Self {
        let sums = uses.iter().scan(0, |sum, uses| {
            *sum += uses;
            Some(*sum)
        });
        Self([0].into_iter().chain(sums).collect())
    }

    /// A bucket of one cell for those of `symbols` that lie from the first used to the last used.
    fn bucket(
        &self,
        symbols: Range<usize>,
        next_context: usize,
        peek_bits: usize,
    ) -> Option<Bucket> {
        let (before, through) = (self.0[symbols.start], self.0[symbols.end]);
        (before < through).then(|| {
            let first_symbol = self.0.partition_point(|&sum| sum <= before) - 1;
            let len = self.0.partition_point(|&sum| sum < through) - first_symbol;
            let uses_per_cell = (through - before) << MAX_PEEK_BITS;
            Bucket {
                uses_per_cell,
                first_symbol,
                len,
                next_context,
                prefix_bits: peek_bits,
                prefix: 0,
            }
        })
    }

    /// The buckets of the context, and the bits that all its codes take.
    fn buckets(&self, classes: &[Class], peek_bits: usize) -> (Vec<Bucket>, u64) {
        let whole =
            |class: &Class| self.bucket(class.symbols.clone(), class.next_context, peek_bits);
        let mut growing = BinaryHeap::from_iter(classes.iter().filter_map(whole));
        let mut free_cells = (1 << peek_bits) - growing.len();
        let mut buckets = Vec::new();
        while let Some(bucket) = growing.pop() {
            let Bucket { uses_per_cell, first_symbol: first, len, prefix_bits, .. } = bucket;
            let cells = 1 << (peek_bits - prefix_bits);
            if cells > free_cells || len == 1 && prefix_bits == 1 {
                buckets.push(bucket);
                continue;
            }
            free_cells -= cells;
            if len == 1 {
                let (uses_per_cell, prefix_bits) = (uses_per_cell / 2, prefix_bits - 1);
                growing.push(Bucket { uses_per_cell, prefix_bits, ..bucket });
            } else {
                let middle = first + len.next_power_of_two() / 2;
                let halves = [first..middle, middle..first + len].into_iter();
                growing.extend(
                    halves.filter_map(|half| self.bucket(half, bucket.next_context, peek_bits)),
                );
            }
        }
        let bits = buckets.iter().map(|bucket| {
            let uses = self.0[bucket.first_symbol + bucket.len] - self.0[bucket.first_symbol];
            uses * bucket.code_len() as u64
        });
        let bits = bits.sum();
        (buckets, bits)
    }
}

pub struct PrefixCode {
    peek_bits: usize,
    /// For each context from 1 on: its buckets, and the index of each used symbol's bucket.
    contexts: Vec<(Vec<Bucket>, Vec<u16>)>,
    /// What the cells and all the codes take.
    pub bits: u64,
}

impl PrefixCode {
    /// `uses` has the uses of each symbol, for each context from 1 on.
    pub fn new(classes: &[Class], uses: &[Vec<u64>]) -> Self {
        let sums = Vec::from_iter(uses.iter().map(|uses| Sums::new(uses)));
        let least_peek_bits = bit_width(classes.len().max(2) as u64 - 1);
        let trials = (least_peek_bits..=MAX_PEEK_BITS).map(|peek_bits| {
            let (buckets, bits): (Vec<_>, Vec<u64>) =
                sums.iter().map(|sums| sums.buckets(classes, peek_bits)).unzip();
            (peek_bits, buckets, bits.iter().sum::<u64>() + ((32 * uses.len() as u64) << peek_bits))
        });
        let best = trials.min_by_key(|&(_, _, bits)| bits);
        let (peek_bits, buckets, bits) = best.expect("there are more cells than classes");
        let contexts = buckets.into_iter().zip(uses).map(|(mut buckets, uses)| {
            give_prefixes(&mut buckets, peek_bits);
            let mut bucket_of = vec![0; uses.len()];
            for (index, bucket) in (0..).zip(&buckets) {
                bucket_of[bucket.first_symbol..][..bucket.len].fill(index);
            }
            (buckets, bucket_of)
        });
        Self { peek_bits, contexts: contexts.collect(), bits }
    }

    /// Adds the code of `symbol` to `stream`, and gives the next context.
    #[inline]
    pub fn push(&self, stream: &mut Bits, context: usize, symbol: usize) -> usize {
        let (buckets, bucket_of) = &self.contexts[context - 1];
        let bucket = &buckets[usize::from(bucket_of[symbol])];
        let code = (symbol - bucket.first_symbol) << bucket.prefix_bits | bucket.prefix;
        stream.push(code as u64, bucket.code_len());
        bucket.next_context
    }

    /// Writes the cells, and `entries`, which has one for each symbol.
    pub fn write(&self, entries: &[u64], section: &mut Section) {
        section.sizes([self.peek_bits, self.contexts.len()]);
        for (buckets, _) in &self.contexts {
            let mut cells = vec![0; 1 << self.peek_bits];
            for bucket in buckets {
                let fields = bucket.first_symbol << CONTEXT_BITS | bucket.next_context;
                let cell = (fields << LENGTH_BITS | (bucket.code_len() - 1)) as u64;
                let its_cells =
                    cells.iter_mut().skip(bucket.prefix).step_by(1 << bucket.prefix_bits);
                its_cells.for_each(|slot| *slot = cell);
            }
            section.bits(&Bits::of(cells, 32));
        }
        section.sizes([entries.len()]).packed(entries);
    }
}

/// Numbers the buckets as a canonical code does, shortest first. The stream is read from the low
/// bits up, so each number is reversed.
fn give_prefixes(buckets: &mut [Bucket], peek_bits: usize) {
    buckets.sort_unstable_by_key(|bucket| (bucket.prefix_bits, Reverse(bucket.first_symbol)));
    let mut cells_taken = 0_u32;
    for bucket in buckets {
        bucket.prefix = (cells_taken.reverse_bits() >> (32 - peek_bits)) as usize;
        cells_taken += 1 << (peek_bits - bucket.prefix_bits);
    }
}
