//! Lines → rows: passes over a title and a header, and joins the lines of a
//! quoted field.

use super::count::digits;
use super::delimiter::{TAB, detect};
use super::fields::{Fault, Row, Splitter};
use super::lines::{Line, Lines, MAX_LINE};
use super::options::{Column, Delimiter};
use super::{Place, TableOptions, header, trim};
use crate::print::quoted;
use anyhow::Result;
use std::collections::VecDeque;

/// The rows that are looked at to find the header.
const HEAD_ROWS: usize = 50;

/// What a table is expected to hold beside its keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Text,
    Counts,
    /// Counts, perhaps after a line that gives the number of rows.
    Grams,
    Forms,
}

impl Content {
    pub fn has_counts(self) -> bool {
        matches!(self, Self::Counts | Self::Grams)
    }
}

/// Whether every field is in quote marks, or one is and has an escaped mark inside.
fn looks_quoted(row: &Row) -> bool {
    let is_quoted = |field: &[u8]| matches!(field, [b'"', .., b'"']);
    let has_escape = |field: &[u8]| {
        field[1..field.len() - 1].windows(2).any(|pair| matches!(pair, [b'"' | b'\\', b'"']))
    };
    row.len() > 0 && row.fields().all(is_quoted)
        || row.fields().any(|field| is_quoted(field) && has_escape(field))
}

pub(super) struct Table<'a> {
    lines: Lines<'a>,
    splitter: Splitter,
    /// Whether a note is still to be given if quote marks that are kept look like quoting.
    watches_quotes: bool,
    line: Line,
    ahead: VecDeque<Row>,
    header: Option<Row>,
    /// The fields of the header or else of the first row.
    pub width: usize,
    /// The number of rows, if the first line gave it.
    pub stated_rows: Option<u64>,
}

impl<'a> Table<'a> {
    pub fn open(mut lines: Lines<'a>, content: Content, options: &TableOptions) -> Result<Self> {
        let first =
            lines.sample()?.first().map(|line| trim(&line.bytes).to_vec()).unwrap_or_default();
        let (mut line, is_exact) = (Line::default(), lines.exact_end.is_some());
        // Excel may name the delimiter in a line of its own, and tongrams the number of rows.
        let declared = if let (b"sep=", &[byte]) = first.split_at(first.len().min(4)) {
            Some(Delimiter::Byte(byte))
        } else {
            None
        };
        let stated_rows = digits(&first).filter(|_| content == Content::Grams);
        if declared.is_some() || stated_rows.is_some() {
            lines.next(&mut line)?;
        }
        let delimiter = match options.delimiter.or(declared) {
            Some(delimiter) => delimiter,
            None => detect(&mut lines, content, options)?,
        };
        let mut splitter = Splitter::new(delimiter, is_exact);
        splitter.has_quoting |= options.quoted;
        let mut table = Self {
            watches_quotes: !splitter.has_quoting && !is_exact,
            lines,
            splitter,
            line,
            ahead: VecDeque::new(),
            header: None,
            width: 0,
            stated_rows,
        };

        let (mut rows, mut row) = (Vec::new(), Row::default());
        while rows.len() < HEAD_ROWS && table.line.bytes.len() < 1 << 20 && table.read(&mut row)? {
            rows.push(row.clone());
        }
        if let Some(index) = header::find(&rows, content, options) {
            for (above, row) in rows.drain(..=index).enumerate() {
                let text = quoted(Vec::from_iter(row.fields()).join(&b", "[..]));
                if above < index {
                    table.place(&row).note(format_args!("skipped the title {text}"));
                } else if !options.header {
                    table
                        .place(&row)
                        .note(format_args!("skipped the header {text}; --no-header keeps it"));
                }
                table.header = Some(row);
            }
        } else if !options.no_header
            && !is_exact
            && !content.has_counts()
            && header::is_doubtful(&rows, content, delimiter != TAB)
        {
            table.place(&rows[0]).note(
                "this row is taken as data; use --header if it names the columns, or --no-header \
                 if not",
            );
        }
        table.width = table.header.iter().chain(&rows).next().map_or(0, Row::len);
        table.ahead = rows.into();
        Ok(table)
    }

    pub fn name(&self) -> &str {
        &self.lines.name
    }

    pub fn place(&self, row: &Row) -> Place<'_> {
        self.lines.place(row.line)
    }

    /// The next row, which is not used up.
    pub fn peek(&self) -> Option<&Row> {
        self.ahead.front()
    }

    /// The header's name for column `index`, in lower case.
    pub fn column_name(&self, index: usize) -> Option<Vec<u8>> {
        Some(self.header.as_ref()?.get(index).unwrap_or_default().to_ascii_lowercase())
    }

    /// The index of `column`.
    pub fn index_of(&self, column: &Column) -> Result<usize> {
        let names = Vec::from_iter(self.header.iter().flat_map(Row::fields));
        column.find(&names).ok_or_else(|| {
            let first = self.header.iter().chain(self.peek()).next().cloned().unwrap_or_default();
            let Column::Name(name) = column else { unreachable!("a number is always found") };
            let has = Vec::from_iter(first.fields().take(20).map(quoted)).join(", ");
            self.lines.place(first.line.max(1)).error(format_args!(
                "no header has a column {}; this row has {has}. Pick columns by these names or by \
                 number",
                quoted(name)
            ))
        })
    }

    /// The columns of the key and of the value: those picked, or else the first ones.
    pub fn key_and_value(&self, options: &TableOptions) -> Result<(usize, usize)> {
        anyhow::ensure!(options.value_column.len() < 2, "give --value-column one column");
        let index = |pick: Option<&Column>| {
            pick.filter(|_| self.width > 0).map(|column| self.index_of(column)).transpose()
        };
        let (key, value) =
            (index(options.key_column.as_ref())?, index(options.value_column.first())?);
        let key = key.unwrap_or((value == Some(0)).into());
        Ok((key, value.unwrap_or((key == 0).into())))
    }

    /// Fails if `row` has more fields than `width`, which may mean that one was split by mistake.
    pub fn check_width(&self, row: &Row, width: usize) -> Result<()> {
        if row.len() <= width {
            return Ok(());
        }
        let cure = match self.splitter.delimiter {
            TAB => "pick two with --key-column and --value-column",
            _ => {
                "quote a field that holds the delimiter, name another with --delimiter, or pick \
                 columns with --key-column and --value-column"
            }
        };
        Err(self
            .place(row)
            .error(format_args!("{} columns where {width} are expected; {cure}", row.len())))
    }

    /// The field in column `index`, which is the row's `role` and may not be missing.
    pub fn field<'r>(&self, row: &'r Row, index: usize, role: &str) -> Result<&'r [u8]> {
        let field =
            row.get(index).filter(|field| !field.is_empty() || self.lines.exact_end.is_some());
        field.ok_or_else(|| {
            let (text, column) = (
                quoted(row.fields().find(|field| !field.is_empty()).unwrap_or_default()),
                index + 1,
            );
            let cure = match (index, self.header.is_none() && self.width == 1) {
                (0, _) => "pick columns with --key-column and --value-column",
                (_, true) if matches!(row.get(0), Some([b'0'..=b'9', ..])) => {
                    "for a count and then a word, use --delimiter space --key-column 2"
                }
                (_, true) => {
                    "name the separator with --delimiter, or pass over a title with --skip-lines"
                }
                _ => "name the separator with --delimiter",
            };
            self.place(row).error(format_args!(
                "the {role} in column {column} is missing from the row {text}; fill it in or \
                 remove the row, or {cure}"
            ))
        })
    }

    /// Replaces `row` by the next that is not blank, and not the header over again.
    pub fn next(&mut self, row: &mut Row) -> Result<bool> {
        loop {
            match self.ahead.pop_front() {
                Some(next) => *row = next,
                None if self.read(row)? => {}
                None => return Ok(false),
            }
            if !self
                .header
                .as_ref()
                .is_some_and(|header| header.len() > 1 && header.fields().eq(row.fields()))
            {
                return Ok(true);
            }
            self.place(row).note("skipped the header again");
        }
    }

    fn read(&mut self, row: &mut Row) -> Result<bool> {
        while self.lines.next(&mut self.line)? {
            row.line = self.line.number;
            let mut outcome = self.splitter.split(&self.line.bytes, row);
            if outcome == Err(Fault::OpenQuote) && self.read_to_closing_quote()? {
                outcome = self.splitter.split(&self.line.bytes, row);
            }
            outcome.map_err(|fault| self.place(row).error(fault.message()))?;
            if self.watches_quotes && looks_quoted(row) {
                self.watches_quotes = false;
                self.place(row).note(
                    "between tabs, quote marks are kept as characters; --quoted reads them as in \
                     CSV",
                );
            }
            if row.len() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Adds lines to this one until its quote marks pair up, and tells whether they did.
    fn read_to_closing_quote(&mut self) -> Result<bool> {
        let mut more = Line::default();
        while self.line.bytes.len() < MAX_LINE && self.lines.next(&mut more)? {
            self.line.bytes.push(b'\n');
            self.line.bytes.extend(&more.bytes);
            if memchr::memchr_iter(b'"', &more.bytes).count() % 2 == 1 {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
