//! Decides where the tail of each value goes, and so which head it has.
//!
//! A tail is spelt where it is first used. A later use spells it again if that is short, and
//! otherwise points back to it. A tail with many uses is *listed*: it is spelt at the start of the
//! stream, and has a head of its own whose code is shorter than a pointer.

use super::prefix_code::{Class, PrefixCode};
use super::stems::NO_STEM;
use crate::bits::Bits;
use crate::container::Section;
use crate::cost::{self, BIT};
use crate::values::renumber;
use frostrie::format::coded::{MAX_SYMBOLS, TAIL_EARLIER, TAIL_FOLLOWS, TAIL_LISTED, TAIL_NONE};
use hashbrown::HashMap;

/// About what the entry of a listed tail's head costs.
const ENTRY_COST: u64 = 28 * BIT as u64;

/// One value of a key. Tail number 0 is the empty one.
#[derive(Clone, Copy)]
pub struct Value {
    pub stem: u64,
    pub tail: u32,
    pub is_last: bool,
}

/// Where a value's tail is, and its stem.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    None { stem: u64 },
    Follows { stem: u64 },
    Earlier { stem: u64 },
    Listed { tail: u32 },
}

pub struct Heads {
    /// The numbers of the listed tails.
    pub listed: Vec<u32>,
    /// The symbol of each value's head.
    symbols: Vec<u64>,
    /// For each symbol, its place and whether it is the last value of its key.
    meanings: Vec<(Place, bool)>,
    code: PrefixCode,
}

impl Heads {
    /// `tail_costs` has about what each tail costs to spell.
    pub fn new(values: &[Value], tail_costs: &[u32]) -> Self {
        let stream_bits = tail_costs.iter().map(|&cost| u64::from(cost / BIT)).sum::<u64>();
        let pointer_cost = cost::log2(stream_bits + values.len() as u64) + BIT;
        let listed = worth_listing(values, tail_costs, pointer_cost);
        let (mut is_listed, mut is_spelt) =
            (vec![false; tail_costs.len()], vec![false; tail_costs.len()]);
        for &tail in &listed {
            is_listed[tail as usize] = true;
            is_spelt[tail as usize] = true;
        }

        let (mut numbers, mut meanings) = (HashMap::new(), Vec::new());
        let mut symbols = Vec::from_iter(values.iter().map(|&Value { stem, tail, is_last }| {
            let was_spelt = std::mem::replace(&mut is_spelt[tail as usize], true);
            let place = if tail == 0 {
                Place::None { stem }
            } else if stem == NO_STEM && is_listed[tail as usize] {
                Place::Listed { tail }
            } else if was_spelt && tail_costs[tail as usize] > pointer_cost {
                Place::Earlier { stem }
            } else {
                Place::Follows { stem }
            };
            *numbers.entry((place, is_last)).or_insert_with(|| {
                meanings.push((place, is_last));
                meanings.len() as u64 - 1
            })
        }));
        let commonest_first = renumber(&mut symbols, meanings.len());
        let meanings =
            Vec::from_iter(commonest_first.into_iter().map(|old| meanings[old as usize]));
        let mut uses = vec![0; meanings.len()];
        symbols.iter().for_each(|&symbol| uses[symbol as usize] += 1);
        let code = PrefixCode::new(&[Class { symbols: 0..uses.len(), next_context: 0 }], &[uses]);
        Self { listed, symbols, meanings, code }
    }

    /// How many different heads there are.
    pub fn symbol_count(&self) -> usize {
        self.meanings.len()
    }

    /// The place of the tail of the value at `index`.
    pub fn place(&self, index: usize) -> Place {
        self.meanings[self.symbols[index] as usize].0
    }

    /// Adds the head of the value at `index` to `stream`.
    pub fn push(&self, stream: &mut Bits, index: usize) {
        self.code.push(stream, 1, self.symbols[index] as usize);
    }

    /// Writes the code with its entries. `positions` tells where each tail lies in the stream.
    pub fn write(&self, positions: &[u64], section: &mut Section) {
        let entries = self.meanings.iter().map(|&(place, is_last)| {
            let (place, rest) = match place {
                Place::None { stem } => (TAIL_NONE, stem),
                Place::Follows { stem } => (TAIL_FOLLOWS, stem),
                Place::Earlier { stem } => (TAIL_EARLIER, stem),
                Place::Listed { tail } => (TAIL_LISTED, positions[tail as usize]),
            };
            rest << 3 | place << 1 | u64::from(is_last)
        });
        self.code.write(&Vec::from_iter(entries), section);
    }
}

/// The tails that are cheaper with a head of their own than spelt again or pointed at.
fn worth_listing(values: &[Value], tail_costs: &[u32], pointer_cost: u32) -> Vec<u32> {
    let mut uses = vec![0; tail_costs.len()];
    let stemless = values.iter().filter(|value| value.stem == NO_STEM);
    stemless.for_each(|value| uses[value.tail as usize] += 1);
    let pays = |&tail: &u32| {
        let (uses, tail_cost) = (uses[tail as usize], tail_costs[tail as usize]);
        let listed = uses as u64 * u64::from(cost::of_share(uses, values.len())) + ENTRY_COST;
        uses > 1 && listed < (uses as u64 - 1) * u64::from(pointer_cost.min(tail_cost) + BIT)
    };
    (1..tail_costs.len() as u32).filter(pays).take(MAX_SYMBOLS / 4).collect()
}
