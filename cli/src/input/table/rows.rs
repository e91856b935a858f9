//! Lines → rows: joins the lines of a quoted field, and keeps a file to one dialect of CSV.

use crate::input::options::{Dialect, TableOptions};
use crate::input::place::Once;
use crate::input::text::fields::{Reading, Row, Splitter};
use crate::input::text::lines::{Line, Lines, MAX_LINE};
use crate::input::text::quoting::{Fault, closes};
use anyhow::Result;

/// What is known of a file's dialect.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Known {
    Nothing,
    /// This line could be read in either, and was read as standard.
    Guessed(u64),
    Shown(Dialect),
    Given(Dialect),
}

pub struct Rows<'a> {
    pub lines: Lines<'a>,
    splitter: Splitter,
    dialect: Known,
    pub line: Line,
    kept_quotes: Once,
    mixed: Once,
}

/// Whether the first field is in quote marks and the others are too or are numbers, or a field in
/// quote marks has an escaped one inside.
fn looks_quoted(row: &Row) -> bool {
    let is_quoted = |field: &[u8]| matches!(field, [b'"', .., b'"']);
    let has_escape = |field: &[u8]| {
        field[1..field.len() - 1].windows(2).any(|pair| matches!(pair, [b'"' | b'\\', b'"']))
    };
    is_quoted(row.first()) && (row.ends_in_count() || row.fields().all(is_quoted))
        || row.fields().any(|field| is_quoted(field) && has_escape(field))
}

impl<'a> Rows<'a> {
    pub fn new(lines: Lines<'a>, splitter: Splitter, options: &TableOptions) -> Self {
        Self {
            lines,
            splitter,
            dialect: options.dialect.map_or(Known::Nothing, Known::Given),
            line: Line::default(),
            kept_quotes: Once {
                is_given: splitter.has_quoting
                    || splitter.is_exact
                    || options.dialect == Some(Dialect::None),
            },
            mixed: Once::default(),
        }
    }

    /// Replaces `row` by the next that is not blank.
    pub fn next(&mut self, row: &mut Row) -> Result<bool> {
        // While the dialect is unknown, a line may seem to close a quoted field and not do so. Each
        // further try splits the whole row again, so their number is limited.
        const MAX_TRIES: usize = 16;
        while self.lines.next(&mut self.line)? {
            row.line = self.line.number;
            let mut outcome = self.split(row);
            for _ in 0..MAX_TRIES {
                if outcome != Err(Fault::OpenQuote) || !self.read_to_closing_quote()? {
                    break;
                }
                outcome = self.split(row);
            }
            match outcome.map_err(|fault| self.lines.place(row.line).locate(fault.problem()))? {
                Reading::Same => {}
                Reading::Either => self.settle(row)?,
                Reading::Only(dialect) => self.witness(dialect, row.line)?,
            }
            if !self.kept_quotes.is_given && looks_quoted(row) {
                let remark = "quote marks are kept as characters; --quoted reads them as in CSV";
                self.kept_quotes.note(self.lines.place(row.line), remark);
            }
            if row.len() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn split(&self, row: &mut Row) -> Result<Reading, Fault> {
        match self.dialect {
            Known::Given(dialect) => {
                self.splitter.split(&self.line.bytes, dialect, row).map(|_| Reading::Same)
            }
            _ => self.splitter.split_either(&self.line.bytes, row),
        }
    }

    /// Reads a row that each dialect reads in its own way, in that of the file.
    fn settle(&mut self, row: &mut Row) -> Result<()> {
        if self.dialect == Known::Nothing {
            let (splitter, mut other) = (self.splitter, Row::default());
            let shown = self.lines.find_ahead(|line| {
                match splitter.split_either(&line.bytes, &mut other) {
                    Ok(Reading::Only(dialect)) => Some(dialect),
                    _ => None,
                }
            })?;
            self.dialect = shown.map_or(Known::Guessed(row.line), Known::Shown);
            if shown.is_none() {
                self.lines.place(row.line).note(
                    "backslashes in quote marks are kept as they stand; if Spark wrote this file \
                     and doubled them, use --dialect spark, and otherwise --dialect standard",
                );
            }
        }
        if self.dialect == Known::Shown(Dialect::Spark) {
            _ = self.splitter.split(&self.line.bytes, Dialect::Spark, row);
        }
        Ok(())
    }

    /// Records that only `dialect` can have written `line`.
    fn witness(&mut self, dialect: Dialect, line: u64) -> Result<()> {
        let place = self.lines.place(line);
        match self.dialect {
            Known::Guessed(earlier) if dialect == Dialect::Spark => {
                return Err(place.error(format_args!(
                    "this is Spark's CSV, so line {earlier} was misread; use --dialect spark"
                )));
            }
            Known::Shown(shown) if shown != dialect => self.mixed.note(
                place,
                "this row escapes quote marks in another way than the rest, and is read in its \
                 own; --dialect holds a file to one",
            ),
            _ => self.dialect = Known::Shown(dialect),
        }
        Ok(())
    }

    /// Adds lines to this one until one may close its quoted field, and tells whether one did.
    fn read_to_closing_quote(&mut self) -> Result<bool> {
        let dialects = match self.dialect {
            Known::Given(dialect) | Known::Shown(dialect) => [dialect; 2],
            _ => [Dialect::Standard, Dialect::Spark],
        };
        let mut more = Line::default();
        while self.line.bytes.len() < MAX_LINE && self.lines.next_or_comment(&mut more)? {
            self.line.bytes.push(b'\n');
            more.bytes.append(&mut more.inline_comment);
            self.line.bytes.extend(&more.bytes);
            if dialects.iter().any(|&dialect| closes(&more.bytes, dialect)) {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
