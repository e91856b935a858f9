//! Noticing a row that adds up the others.

use crate::input::place::Place;
use crate::input::text::{names, words};
use crate::print::quoted;

/// Among this many rows, a count that is the sum of the others is no accident.
const MANY_ROWS: u64 = 10;

#[derive(Default)]
struct Seen {
    line: u64,
    key: Vec<u8>,
    count: u64,
}

/// Watches the counts of one file.
#[derive(Default)]
pub struct Totals {
    rows: u64,
    sum: u128,
    /// The first row and the last.
    ends: [Seen; 2],
}

impl Totals {
    pub fn add(&mut self, key: &[u8], count: u64, line: u64) {
        let seen = &mut self.ends[usize::from(self.rows > 0)];
        key.clone_into(&mut seen.key);
        (seen.line, seen.count) = (line, count);
        self.rows += 1;
        self.sum += u128::from(count);
    }

    /// Gives a note if the first or the last row of the file `name` is a total.
    pub fn finish(&self, name: &str) {
        let is_called_so = |key: &[u8]| {
            words(key).any(|word| names::TOTALS.has(word.strip_suffix(b":").unwrap_or(word)))
        };
        let is_total = |seen: &&Seen| {
            self.rows > 1
                && self.sum > 0
                && 2 * u128::from(seen.count) == self.sum
                && (self.rows >= MANY_ROWS || is_called_so(&seen.key))
        };
        if let Some(seen) = self.ends.iter().rev().find(is_total) {
            Place { name, line: seen.line }.note(format_args!(
                "{} is kept as a key, but its count is the sum of the others; if it is a total, \
                 remove the row",
                quoted(&seen.key)
            ));
        }
    }
}
