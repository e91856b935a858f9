//! Noticing a row that adds up the others.

use crate::input::place::Place;
use crate::input::text::{names, words};
use crate::print::quoted;

/// Among this many rows, a number that is the sum of the others is no accident.
const MANY_ROWS: u64 = 10;
/// Fractions are rounded when they are saved. Their total may miss their sum by this share of it,
/// or by the larger share if its row is called a total.
const TOLERANCE: f64 = 1e-6;
const TOLERANCE_IF_NAMED: f64 = 0.02;

#[derive(Default)]
struct KeptRow {
    line: u64,
    key: Vec<u8>,
    count: u64,
    float: f64,
}

/// Watches the numbers of one file, which are all counts or all floats.
#[derive(Default)]
pub struct Totals {
    rows: u64,
    sum_of_counts: u128,
    sum_of_floats: f64,
    first_and_last: [KeptRow; 2],
}

impl Totals {
    pub fn add_count(&mut self, key: &[u8], count: u64, line: u64) {
        self.sum_of_counts += u128::from(count);
        self.keep(key, line).count = count;
    }

    pub fn add_float(&mut self, key: &[u8], float: f64, line: u64) {
        self.sum_of_floats += float;
        self.keep(key, line).float = float;
    }

    fn keep(&mut self, key: &[u8], line: u64) -> &mut KeptRow {
        let row = &mut self.first_and_last[usize::from(self.rows > 0)];
        self.rows += 1;
        key.clone_into(&mut row.key);
        row.line = line;
        row
    }

    fn is_total(&self, row: &KeptRow) -> bool {
        let is_named =
            words(&row.key).any(|word| names::TOTALS.has(word.strip_suffix(b":").unwrap_or(word)));
        let tolerance = if is_named { TOLERANCE_IF_NAMED } else { TOLERANCE };
        // The sums have the row itself in them, so a total is half of its sum.
        let is_sum = row.count > 0 && 2 * u128::from(row.count) == self.sum_of_counts
            || (2.0 * row.float - self.sum_of_floats).abs() < tolerance * row.float.abs();
        is_sum && self.rows > 1 && (is_named || self.rows >= MANY_ROWS)
    }

    /// Gives a note if the first or the last row of the file `name` is a total.
    pub fn finish(&self, name: &str) {
        if let Some(row) = self.first_and_last.iter().rev().find(|row| self.is_total(row)) {
            Place { name, line: row.line }.note(format_args!(
                "{} is kept as a key, but its number is the sum of the others; if it is a total, \
                 remove the row",
                quoted(&row.key)
            ));
        }
    }
}
