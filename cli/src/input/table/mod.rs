//! The rows of a table, without its title and its header, and its columns by name or by number.

mod cures;
mod delimiter;
mod header;
pub mod layout;
mod rows;
pub mod totals;

use super::kind::formats::Format;
use super::kind::{Kind, Text};
use super::options::{Column, Content, Delimiter, Empty, TAB, TableOptions};
use super::place::{Once, Place};
use super::problem::Flag;
use super::text::count::digits;
use super::text::fields::Row;
use super::text::{is_remark, names};
use crate::print::quoted;
use anyhow::{Result, ensure};
use header::{Finder, Next};
use layout::Layout;
use rows::Rows;
use std::collections::VecDeque;

/// The rows that are looked at to find the header.
const HEAD_ROWS: usize = 50;

pub struct Table<'a> {
    rows: Rows<'a>,
    content: Content,
    options: &'a TableOptions,
    /// The first rows below the header, and those of them that `next` has still to give.
    first_rows: Vec<Row>,
    ahead: VecDeque<Row>,
    header: Option<Row>,
    /// The columns before the first that the header names.
    unnamed: usize,
    pub kind: Kind,
    pub layout: Layout,
    /// The cells of the header or else of the first row.
    cells: usize,
    /// The same, without the columns at the end that are empty in all the first rows.
    pub width: usize,
    wide_row_note: Once,
    empty_field_note: Once,
    blank_key_note: Once,
}

impl<'a> Table<'a> {
    pub fn open(text: Text<'a>, content: Content, options: &'a TableOptions) -> Result<Self> {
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
        match &Vec::from_iter(ahead.drain(..head.title))[..] {
            [] => {}
            [only] => note(only, &format!("skipped the title {}", text(only))),
            [first, .., last] => {
                note(
                    first,
                    &format!("skipped the title {}, down to line {}", text(first), last.line),
                );
            }
        }
        let header = ahead.pop_front_if(|_| head.next == Next::Header);
        match (&header, ahead.front()) {
            (Some(row), _) if options.has_named_picks() && !options.header => {
                note(row, &format!("skipped the header {}", text(row)));
            }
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
        let cells = unnamed + header.iter().chain(&ahead).next().map_or(0, |row| row.cells);
        let longest =
            ahead.iter().map(Row::len).chain(header.iter().map(|row| unnamed + row.len()));
        Ok(Self {
            width: cells.min(longest.max().unwrap_or(0)),
            first_rows: ahead.iter().cloned().collect(),
            rows,
            content,
            options,
            ahead,
            header,
            unnamed,
            kind,
            layout,
            cells,
            wide_row_note: Once::default(),
            empty_field_note: Once::default(),
            blank_key_note: Once::default(),
        })
    }

    pub fn name(&self) -> &str {
        &self.rows.lines.name
    }

    pub fn place(&self, row: &Row) -> Place<'_> {
        self.rows.lines.place(row.line)
    }

    /// Whether the first row looks like a comment, which has had its note.
    pub fn starts_with_remark(&self) -> bool {
        self.header.is_none() && self.first_rows.first().is_some_and(|row| is_remark(row.first()))
    }

    /// The lines read so far.
    pub fn lines(&self) -> u64 {
        self.rows.lines.count
    }

    /// The header's name for column `index`, in lower case.
    pub fn column_name(&self, index: usize) -> Option<Vec<u8>> {
        Some(self.header.as_ref()?.get(index).unwrap_or_default().to_ascii_lowercase())
    }

    /// The flags that say what was found out by looking for the numbers.
    pub fn layout_flags(&self) -> Vec<Flag> {
        let splitter = self.layout.splitter;
        let flags = [
            (splitter.delimiter == Delimiter::Space, Flag::Delimiter(Delimiter::Space)),
            (splitter.delimiter == TAB && splitter.has_quoting, Flag::Quoted),
            (self.layout.is_count_first, Flag::CountFirst),
            (self.header.is_some() && !self.options.has_named_picks(), Flag::Header),
        ];
        flags.into_iter().filter_map(|(is_needed, flag)| is_needed.then_some(flag)).collect()
    }

    /// The index of `column`. A table with no rows has every column.
    pub fn index_of(&self, column: &Column) -> Result<usize> {
        let names = Vec::from_iter(self.header.iter().flat_map(Row::fields));
        match (column, column.find(&names), self.header.iter().chain(&self.first_rows).next()) {
            (Column::Name(_), Some(index), _) => Ok(self.unnamed + index),
            (_, Some(index), _) => Ok(index),
            (_, None, None) => Ok(0),
            (_, None, Some(first)) => {
                Err(self.place(first).locate(self.missing_name(column, first)))
            }
        }
    }

    /// The columns of the key and of the value: those picked, or else the first ones.
    pub fn key_and_value(&self) -> Result<(usize, usize)> {
        let index = |pick: Option<&Column>| pick.map(|column| self.index_of(column)).transpose();
        let key = index(self.options.key_column.as_ref())?;
        let value = index(self.options.value_column.first())?;
        let key = key.or(self.layout.is_count_first.then_some(1));
        let (key, value) = self.options.key_and_value(key, value);
        let other =
            if matches!(self.options.key_column, Some(Column::Rest(_))) { value } else { key };
        if let Some(rest) =
            self.layout.splitter.rest_column.filter(|_| self.content != Content::Keys)
        {
            ensure!(
                other < rest,
                "{}: column {} lies in the rest of the line, which starts at column {}; pick others",
                self.name(),
                other + 1,
                rest + 1
            );
        }
        Ok((key, value))
    }

    /// With no column picked: fails if `row` has more fields than are `expected`.
    pub fn check_width(&self, row: &Row, expected: usize) -> Result<()> {
        match row.len() > expected {
            true => Err(self.place(row).locate(self.too_wide(row, expected))),
            false => Ok(()),
        }
    }

    /// With the columns `used` picked: gives a note if the other fields of `row` look like a part of
    /// the last used one, and not like columns that the user has left out.
    pub fn note_dropped_fields(&mut self, row: &Row, used: &[usize]) {
        if self.wide_row_note.is_given {
            return;
        }
        let delimiter = self.layout.splitter.delimiter;
        let last_used = used.iter().copied().max().unwrap_or(0);
        let is_comment = |field| self.options.text.after_comment_prefix(field).is_some();
        let first_dropped = row.get(last_used + 1).filter(|field| !is_comment(field));
        let is_wider = row.len() > self.cells;
        let is_phrase = delimiter == Delimiter::Whitespace && (is_wider || self.header.is_none());
        let is_ragged = self.header.is_none() && !delimiter.is_csv() && row.cells != self.cells;
        let may_be_cut = match self.content {
            Content::Keys => is_phrase && is_wider && last_used > 0,
            content => content.has_text() && (is_phrase || is_ragged),
        };
        let place = self.rows.lines.place(row.line);
        if let Some(field) = first_dropped.filter(|_| may_be_cut) {
            let rest = Column::Rest(last_used);
            let is_value = used.len() > 1 && used[1] == last_used;
            let flag = if is_value { Flag::ValueColumn(rest) } else { Flag::KeyColumn(rest) };
            let each = match self.content {
                Content::Lists if is_value => ", and with --split-values each of its fields",
                _ => "",
            };
            let remark = format!(
                "{} and any fields after it are dropped; {flag} takes the rest of the line{each}",
                quoted(field)
            );
            self.wide_row_note.note(place, remark);
        } else if is_wider && (delimiter.is_csv() || self.header.is_some()) {
            let remark = format_args!(
                "{} columns, where the first row has {}; if a field holds the delimiter, quote it",
                row.len(),
                self.cells
            );
            self.wide_row_note.note(place, remark);
        }
    }

    /// Whether `row` or any of the first rows reaches column `index`. If none does, a field there is
    /// not empty: the lines are split in the wrong way, or the wrong column is picked.
    fn has_column(&self, row: &Row, index: usize) -> bool {
        index < row.cells.max(self.cells) || self.first_rows.iter().any(|row| index < row.cells)
    }

    /// Whether `--empty skip` passes over `row`, since one of the columns `used` is empty. The last of
    /// them has the value, and a number there is also empty if it is written as `NA` or the like.
    #[inline]
    pub fn skips(&mut self, row: &Row, used: &[usize]) -> bool {
        let is_empty = |&index: &usize| {
            let holds_number = self.content.has_numbers() && used.last() == Some(&index);
            let is_empty =
                |field: &[u8]| field.is_empty() || holds_number && names::MISSING.has(field);
            row.get(index).is_none_or(is_empty) && self.has_column(row, index)
        };
        let is_skipped = self.options.empty == Some(Empty::Skip) && used.iter().any(is_empty);
        if is_skipped {
            let remark = "passed over this row and any others that have an empty field";
            self.empty_field_note.note(self.rows.lines.place(row.line), remark);
        }
        is_skipped
    }

    /// The field in column `index`, which is the row's `role`.
    #[inline]
    pub fn field<'r>(&self, row: &'r Row, index: usize, role: &str) -> Result<&'r [u8]> {
        match row.get(index) {
            Some(field) if !field.is_empty() || self.layout.splitter.is_exact => Ok(field),
            _ if self.options.empty == Some(Empty::Keep) && self.has_column(row, index) => Ok(&[]),
            _ => Err(self.place(row).locate(self.missing_field(row, index, role))),
        }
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
                self.blank_key_note.note(place, "skipped the count of blank lines");
            } else {
                return Ok(true);
            }
        }
    }
}
