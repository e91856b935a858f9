//! The rows of a table, without its title and its header, and its columns by name or by number.

mod header;
pub mod layout;
mod rows;
pub mod totals;

use super::kind::formats::Format;
use super::kind::{Kind, Text};
use super::options::{Column, Delimiter, TAB, TableOptions};
use super::place::{Once, Place};
use super::text::count::digits;
use super::text::fields::Row;
use super::text::is_remark;
use crate::print::quoted;
use anyhow::Result;
use header::{Finder, Next};
use layout::{Content, Layout};
use rows::Rows;
use std::collections::VecDeque;

/// The rows that are looked at to find the header.
const HEAD_ROWS: usize = 50;

pub struct Table<'a> {
    rows: Rows<'a>,
    ahead: VecDeque<Row>,
    header: Option<Row>,
    /// The columns before the first that the header names.
    unnamed: usize,
    pub kind: Kind,
    pub layout: Layout,
    /// The fields of the header or else of the first row.
    pub width: usize,
    wide_rows: Once,
    blank_keys: Once,
}

impl<'a> Table<'a> {
    pub fn open(text: Text<'a>, content: Content, options: &TableOptions) -> Result<Self> {
        let Text { mut lines, kind, .. } = text;
        let layout = Layout::detect(&mut lines, kind, content, options)?;
        let mut rows = Rows::new(lines, layout.splitter, options);
        let (mut ahead, mut row) = (Vec::new(), Row::default());
        while ahead.len() < HEAD_ROWS && rows.line.bytes.len() < 1 << 20 && rows.next(&mut row)? {
            ahead.push(row.clone());
        }
        let mut head = Finder { layout: &layout, content, options }.find(&ahead);
        if let (Kind::Known(Format::Forms(format, _)), false) = (kind, head.next == Next::Header) {
            head.title = ahead.iter().take_while(|row| !format.has(row) && row.len() < 3).count();
            head.next = Next::Data;
        }

        let mut ahead = VecDeque::from(ahead);
        let text = |row: &Row| quoted(Vec::from_iter(row.fields()).join(&b", "[..]));
        let note = |row: &Row, remark: &str| rows.lines.place(row.line).note(remark);
        for row in ahead.drain(..head.title) {
            note(&row, &format!("skipped the title {}", text(&row)));
        }
        let header = ahead.pop_front_if(|_| head.next == Next::Header);
        match (&header, ahead.front()) {
            (Some(row), _) if !options.header => {
                note(row, &format!("skipped the header {}; --no-header keeps it", text(row)));
            }
            (None, Some(row)) if is_remark(row.first()) && !layout.splitter.is_exact => {
                note(row, "this row is taken as data; --comment '#' passes over comments");
            }
            (None, Some(row)) if head.next == Next::Doubtful => note(
                row,
                "this row is taken as data; use --header if it names the columns, or --no-header \
                 if not",
            ),
            _ => {}
        }
        // R numbers its rows, and gives that column no name.
        let is_numbered = |(index, row): (usize, &Row)| {
            header.as_ref().is_some_and(|header| row.len() == header.len() + 1)
                && digits(row.first()) == Some(index as u64 + 1)
        };
        let unnamed = usize::from(!ahead.is_empty() && ahead.iter().enumerate().all(is_numbered));
        let width = unnamed + header.iter().chain(&ahead).next().map_or(0, Row::len);
        let (wide_rows, blank_keys) = Default::default();
        Ok(Self { rows, ahead, header, unnamed, kind, layout, width, wide_rows, blank_keys })
    }

    pub fn name(&self) -> &str {
        &self.rows.lines.name
    }

    pub fn place(&self, row: &Row) -> Place<'_> {
        self.rows.lines.place(row.line)
    }

    /// The lines read so far.
    pub fn lines(&self) -> u64 {
        self.rows.lines.count
    }

    /// The header's name for column `index`, in lower case.
    pub fn column_name(&self, index: usize) -> Option<Vec<u8>> {
        Some(self.header.as_ref()?.get(index).unwrap_or_default().to_ascii_lowercase())
    }

    /// The flags that give what was found out from the counts, for a run that has none to go by.
    pub fn flags_without_counts(&self) -> String {
        let splitter = self.layout.splitter;
        let flags = [
            (splitter.delimiter == Delimiter::Space, " --delimiter space"),
            (splitter.delimiter == TAB && splitter.has_quoting, " --quoted"),
            (self.layout.is_count_first, " --count-first"),
            (self.header.is_some(), " --header"),
        ];
        flags.iter().filter(|flag| flag.0).map(|flag| flag.1).collect()
    }

    /// The index of `column`. A table with no rows has every column.
    pub fn index_of(&self, column: &Column) -> Result<usize> {
        let names = Vec::from_iter(self.header.iter().flat_map(Row::fields));
        match (column, column.find(&names), self.header.iter().chain(&self.ahead).next()) {
            (Column::Index(index), ..) => Ok(*index),
            (_, Some(index), _) => Ok(self.unnamed + index),
            (_, _, None) => Ok(0),
            (Column::Name(name), _, Some(first)) => {
                let has = Vec::from_iter(first.fields().take(20).map(quoted)).join(", ");
                let cure = if first.len() == 1 {
                    self.how_to_split(first)
                } else {
                    "pick columns by these names or by number"
                };
                Err(self.place(first).error(format_args!(
                    "no header has a column {}; this row has {has}; {cure}",
                    quoted(name)
                )))
            }
        }
    }

    /// The columns of the key and of the value: those picked, or else the first ones.
    pub fn key_and_value(&self, options: &TableOptions) -> Result<(usize, usize)> {
        anyhow::ensure!(options.value_column.len() < 2, "give --value-column one column");
        let index = |pick: Option<&Column>| pick.map(|column| self.index_of(column)).transpose();
        let (key, value) =
            (index(options.key_column.as_ref())?, index(options.value_column.first())?);
        let key = key.unwrap_or((value == Some(0) || self.layout.is_count_first).into());
        Ok((key, value.unwrap_or((key == 0).into())))
    }

    /// Checks that `row` has no more fields than are `expected`, which may mean that one was
    /// split by mistake. If columns are picked, none are expected, and that is only noted.
    pub fn check_width(&mut self, row: &Row, expected: Option<usize>) -> Result<()> {
        let (place, delimiter) = (self.rows.lines.place(row.line), self.layout.splitter.delimiter);
        let is_csv = matches!(delimiter, Delimiter::Byte(b',' | b';'));
        match expected {
            Some(width) if row.len() > width => {
                let cure = match self.kind {
                    _ if is_remark(row.first()) => "pass over comments with --comment '#'",
                    Kind::Known(Format::GoogleBooks) => {
                        "this is from Google Books: use `frostrie ngrams build`, which adds up the years"
                    }
                    _ if is_csv => {
                        "quote a field that holds the delimiter, name another with --delimiter, \
                         or pick columns with --key-column and --value-column"
                    }
                    _ => "pick columns with --key-column and --value-column",
                };
                Err(place.error(format_args!(
                    "{} columns where {width} are expected; {cure}",
                    row.len()
                )))
            }
            None if row.len() > self.width && (is_csv || self.header.is_some()) => {
                let remark = format_args!(
                    "{} columns, where the first row has {}; if a field holds the delimiter, quote it",
                    row.len(),
                    self.width
                );
                self.wide_rows.note(place, remark);
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// What to do about a `row` that has too few fields.
    fn how_to_split(&self, row: &Row) -> &'static str {
        let is_alone = self.header.is_none() && self.width == 1;
        let has_wide_rows = self.ahead.iter().any(|own| own.len() > 1);
        match self.kind {
            _ if row.first().starts_with(b"#") => "pass over comments with --comment '#'",
            Kind::Known(Format::Hunspell) => {
                "for the stems of this Hunspell dictionary, use --delimiter / --key-column 1 and no --values"
            }
            _ if is_alone && has_wide_rows => "pass over a title with --skip-lines",
            Kind::CountsFirst { .. } if is_alone => "use --count-first",
            Kind::Counts if is_alone => {
                "use --delimiter space to split at the last space, or --delimiter whitespace at every one"
            }
            _ if is_alone && row.first().contains(&b' ') => {
                "use --delimiter whitespace if spaces separate the columns, and pick among several with --key-column and --value-column"
            }
            _ => "name the separator with --delimiter",
        }
    }

    /// The field in column `index`, which is the row's `role` and may not be missing.
    pub fn field<'r>(&self, row: &'r Row, index: usize, role: &str) -> Result<&'r [u8]> {
        let field =
            row.get(index).filter(|field| !field.is_empty() || self.layout.splitter.is_exact);
        field.ok_or_else(|| {
            let text = quoted(row.fields().find(|field| !field.is_empty()).unwrap_or_default());
            let cure = match index {
                0 => "pick columns with --key-column and --value-column",
                _ => self.how_to_split(row),
            };
            self.place(row).error(format_args!(
                "the {role} in column {} is missing from the row {text}; fill it in or remove the \
                 row, or {cure}",
                index + 1
            ))
        })
    }

    /// Replaces `row` by the next that is not blank, and not the header over again.
    pub fn next(&mut self, row: &mut Row) -> Result<bool> {
        loop {
            match self.ahead.pop_front() {
                Some(next) => *row = next,
                None if self.rows.next(row)? => {}
                None => return Ok(false),
            }
            let place = self.rows.lines.place(row.line);
            let is_header = |header: &Row| header.len() > 1 && header.fields().eq(row.fields());
            if self.header.as_ref().is_some_and(is_header) {
                place.note("skipped the header again");
            } else if self.layout.splitter.delimiter == Delimiter::FirstSpace
                && row.len() == 1
                && digits(row.first()).is_some()
            {
                self.blank_keys.note(place, "skipped the count of blank lines");
            } else {
                return Ok(true);
            }
        }
    }
}
