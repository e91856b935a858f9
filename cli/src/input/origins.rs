//! Where each row came from, so that an error found after sorting can name its lines.

use super::place::Place;
use crate::print::quoted;
use frostrie_encoder::Error;

/// The place of every row so far, in a few bytes for each stretch of neighbouring lines.
#[derive(Default)]
pub struct Origins {
    names: Vec<String>,
    /// Each stretch's first row, its file and its first line.
    stretches: Vec<(u64, usize, u64)>,
    rows: u64,
}

impl Origins {
    /// Adds the next row.
    pub fn push(&mut self, place: Place<'_>) {
        if self.names.last().is_none_or(|name| name != place.name) {
            self.names.push(place.name.into());
        }
        let file = self.names.len() - 1;
        let goes_on = |&(row, own, line): &_| own == file && line + (self.rows - row) == place.line;
        if !self.stretches.last().is_some_and(goes_on) {
            self.stretches.push((self.rows, file, place.line));
        }
        self.rows += 1;
    }

    fn place(&self, row: u64) -> Place<'_> {
        let (first, file, line) =
            self.stretches[self.stretches.partition_point(|own| own.0 <= row) - 1];
        Place { name: &self.names[file], line: line + (row - first) }
    }

    /// `error`, with the lines of a repeated key and the `policies` that would settle it.
    pub fn explain(&self, error: Error, policies: &str) -> anyhow::Error {
        let Error::Duplicate { key, first, second, .. } = &error else { return error.into() };
        let (first, second) = (self.place(*first), self.place(*second));
        let file =
            if first.name == second.name { String::new() } else { format!(" of {}", first.name) };
        second.error(format_args!(
            "{} is also on line {}{file}; remove one, or choose with --duplicates {policies}",
            quoted(key),
            first.line
        ))
    }
}
