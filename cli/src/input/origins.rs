//! Where each row came from, so that an error found after sorting can name its lines.

use super::place::Place;
use crate::print::quoted;
use frostrie_encoder::Error;

/// Rows that came from neighbouring lines of one file.
struct Stretch {
    first_row: u64,
    /// An index into [`Origins::names`].
    file: usize,
    first_line: u64,
}

/// The place of every row so far, in a few bytes for each stretch of neighbouring lines.
#[derive(Default)]
pub struct Origins {
    names: Vec<String>,
    stretches: Vec<Stretch>,
    rows: u64,
}

impl Origins {
    /// Adds the next row.
    pub fn push(&mut self, place: Place<'_>) {
        if self.names.last().is_none_or(|name| name != place.name) {
            self.names.push(place.name.into());
        }
        let file = self.names.len() - 1;
        let goes_on = |last: &Stretch| {
            last.file == file && last.first_line + (self.rows - last.first_row) == place.line
        };
        if !self.stretches.last().is_some_and(goes_on) {
            self.stretches.push(Stretch { first_row: self.rows, file, first_line: place.line });
        }
        self.rows += 1;
    }

    /// Where the row with this index came from.
    pub(super) fn place(&self, row: u64) -> Place<'_> {
        let started = self.stretches.partition_point(|stretch| stretch.first_row <= row);
        let Stretch { first_row, file, first_line } = self.stretches[started - 1];
        Place { name: &self.names[file], line: first_line + (row - first_row) }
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
