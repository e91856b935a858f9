//! Decides how much of each value is taken from its key.
//!
//! A stem saves the codes of its bytes, but its head has a longer code the rarer that stem is. So a
//! first pass counts the stems that the values could have, and a second keeps those that pay. A stem
//! that a value shares with its key only by chance does not.

use crate::cost::{self, BIT};
use crate::edit;
use frostrie::format::coded::{END_BITS, SKIP_BITS};
use hashbrown::HashMap;

/// The stem of a value that takes nothing from its key.
pub const NO_STEM: u64 = 0;
/// About what one byte of a tail costs.
const BYTE_COST: u32 = 4 * BIT;
/// About what a head's entry costs.
const ENTRY_COST: usize = 40 * BIT as usize;

/// The longest stem of `value` as a head's entry has it, stated both by its length and by what it
/// cuts from the key. Then follows the tail that is left.
fn candidates<'a>(key: &[u8], value: &'a [u8]) -> Option<([u64; 2], &'a [u8])> {
    let (edit, tail) = edit::find(key, value);
    let cut = u64::from(edit.cut.checked_sub(1)?);
    let len = key.len() as u64 - u64::from(edit.skip) - cut;
    let start = (u64::from(edit.shift) << SKIP_BITS | u64::from(edit.skip)) << (END_BITS + 1);
    let by_cut = start | cut << 1 | 1;
    Some(([if len >> END_BITS == 0 { start | len << 1 } else { by_cut }, by_cut], tail))
}

#[derive(Default)]
pub struct Stems {
    uses: HashMap<u64, usize>,
    values: usize,
}

impl Stems {
    /// The first pass.
    pub fn count(&mut self, key: &[u8], value: &[u8]) {
        self.values += 1;
        for stem in candidates(key, value).into_iter().flat_map(|(stems, _)| stems) {
            *self.uses.entry(stem).or_default() += 1;
        }
    }

    /// The second pass, which gives the stem and the tail of `value`.
    pub fn split<'a>(&self, key: &[u8], value: &'a [u8]) -> (u64, &'a [u8]) {
        let paying = candidates(key, value).and_then(|(stems, tail)| {
            let (uses, stem) = stems.map(|stem| (self.uses[&stem], stem)).into_iter().max()?;
            let cost = cost::of_share(uses, self.values) as usize + ENTRY_COST / uses;
            (cost < (value.len() - tail.len()) * BYTE_COST as usize).then_some((stem, tail))
        });
        paying.unwrap_or((NO_STEM, value))
    }
}
