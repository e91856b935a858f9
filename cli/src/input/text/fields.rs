//! A line → fields.

use super::count::is_numeric;
use super::lines::Line;
use super::quoting::{Fault, unquote};
use super::{trim, words};
use crate::input::options::{Delimiter, Dialect};
use frostrie::format::MAX_COLUMNS;

#[derive(Clone, Default, PartialEq, Eq)]
pub struct Row {
    pub line: u64,
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl Row {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn get(&self, index: usize) -> Option<&[u8]> {
        let end = *self.ends.get(index)?;
        Some(&self.text[self.ends[..index].last().copied().unwrap_or(0)..end])
    }

    pub fn fields(&self) -> impl DoubleEndedIterator<Item = &[u8]> {
        (0..self.len()).filter_map(|index| self.get(index))
    }

    pub fn first(&self) -> &[u8] {
        self.get(0).unwrap_or_default()
    }

    pub fn last(&self) -> &[u8] {
        self.fields().next_back().unwrap_or_default()
    }

    /// Whether there is a key, and at the end a number.
    pub fn ends_in_count(&self) -> bool {
        self.len() > 1 && is_numeric(self.last())
    }

    fn push(&mut self, field: &[u8]) -> Result<(), Fault> {
        self.text.extend_from_slice(field);
        self.ends.push(self.text.len());
        if self.len() > MAX_COLUMNS { Err(Fault::TooWide) } else { Ok(()) }
    }
}

#[derive(Clone, Copy)]
pub struct Splitter {
    pub delimiter: Delimiter,
    /// If not, fields are trimmed and empty ones at the end dropped.
    pub is_exact: bool,
    /// Whether quote marks enclose fields, as in CSV.
    pub has_quoting: bool,
}

impl Splitter {
    pub fn new(delimiter: Delimiter, is_exact: bool) -> Self {
        let is_csv = matches!(delimiter, Delimiter::Byte(byte) if byte != b'\t');
        Self { delimiter, is_exact, has_quoting: is_csv && !is_exact }
    }

    /// Fills `row`, and tells whether the line is [regular](unquote) in `dialect`.
    pub fn split(self, line: &[u8], dialect: Dialect, row: &mut Row) -> Result<bool, Fault> {
        row.text.clear();
        row.ends.clear();
        let is_blank = |byte: u8| byte == b' ' || byte == b'\t';
        let trimmed = |text| if self.is_exact { text } else { trim(text) };
        let mut push = |field: &[u8]| row.push(if self.is_exact { field } else { trim(field) });
        let (is_quoted, mut is_regular) = (self.has_quoting && line.contains(&b'"'), true);
        match self.delimiter {
            Delimiter::Byte(byte) if is_quoted => {
                is_regular = unquote(line, |own| own == byte, dialect, push)?;
            }
            Delimiter::Whitespace if is_quoted => {
                is_regular = unquote(line, is_blank, dialect, push)?;
            }
            Delimiter::Byte(byte) => line.split(|&own| own == byte).try_for_each(push)?,
            Delimiter::Whitespace => words(line).try_for_each(push)?,
            Delimiter::Space | Delimiter::FirstSpace => {
                let line = trimmed(line);
                let at = match self.delimiter {
                    Delimiter::Space => line.iter().rposition(|&byte| byte == b' '),
                    _ => line.iter().position(|&byte| is_blank(byte)),
                };
                push(&line[..at.unwrap_or(line.len())])?;
                at.map_or(Ok(()), |at| push(&line[at + 1..]))?;
            }
            Delimiter::Affixes => {
                let (stem, flags) = stem_and_flags(line);
                push(&stem)?;
                push(flags)?;
            }
            Delimiter::None => push(line)?,
        }
        while !self.is_exact && row.len() > 0 && row.last().is_empty() {
            row.ends.pop();
        }
        Ok(is_regular)
    }

    /// Fills `row` in the standard dialect, unless the line is regular in Spark's alone. That
    /// would show the dialect of its file, which is then given.
    pub fn split_either(self, line: &[u8], row: &mut Row) -> Result<Reading, Fault> {
        let standard = self.split(line, Dialect::Standard, row);
        let may_differ = |pair: &[u8]| matches!(pair, [b'\\', _] | b"\"\"");
        if !self.has_quoting || !line.contains(&b'"') || !line.windows(2).any(may_differ) {
            return standard.map(|_| Reading::Same);
        }
        let mut other = Row { line: row.line, ..Row::default() };
        match (standard, self.split(line, Dialect::Spark, &mut other)) {
            (Ok(true), Ok(true)) if other == *row => Ok(Reading::Same),
            (Ok(true), Ok(true)) => Ok(Reading::Either),
            (Ok(true), _) => Ok(Reading::Only(Dialect::Standard)),
            (_, Ok(true)) => {
                *row = other;
                Ok(Reading::Only(Dialect::Spark))
            }
            (Err(_), Err(Fault::OpenQuote)) => Err(Fault::OpenQuote),
            (standard, _) => standard.map(|_| Reading::Same),
        }
    }
}

/// How the two dialects read a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    Same,
    /// Each gives other fields.
    Either,
    Only(Dialect),
}

/// The two parts of a line of Hunspell, without the notes after them, such as `po:noun`.
fn stem_and_flags(line: &[u8]) -> (Vec<u8>, &[u8]) {
    let starts_note = |at| matches!(line[at..], [b'\t', ..] | [b' ', _, _, b':', ..]);
    let mut rest = &line[..(0..line.len()).find(|&at| starts_note(at)).unwrap_or(line.len())];
    let mut stem = Vec::new();
    loop {
        match rest {
            [b'/', flags @ ..] if !stem.is_empty() => return (stem, flags),
            [b'\\', byte @ b'/', after @ ..] | [byte, after @ ..] => {
                stem.push(*byte);
                rest = after;
            }
            [] => return (stem, rest),
        }
    }
}

/// The fields of each of some lines. A line that cannot be split has none.
pub fn rows_of(sample: &[&Line], delimiter: Delimiter) -> Vec<Row> {
    let split = |line: &&Line| {
        let mut row = Row { line: line.number, ..Row::default() };
        match Splitter::new(delimiter, false).split_either(&line.bytes, &mut row) {
            Ok(_) => row,
            // The last field goes on in the next line.
            Err(Fault::OpenQuote) if row.len() > 0 && row.push(b"\"").is_ok() => row,
            Err(_) => Row::default(),
        }
    };
    sample.iter().map(split).collect()
}

/// How well a delimiter suits some lines. More is better.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fit {
    /// The lines that it splits, and that then end in a number if they should.
    pub split: usize,
    /// The most of those that have one number of fields.
    pub alike: usize,
}

pub fn fit(sample: &[&Line], delimiter: Delimiter, has_counts: bool) -> Fit {
    let rows = rows_of(sample, delimiter);
    let suits = |row: &&Row| if has_counts { row.ends_in_count() } else { row.len() > 1 };
    let mut widths = Vec::from_iter(rows.iter().filter(suits).map(Row::len));
    widths.sort_unstable();
    let alike = widths.chunk_by(usize::eq).map(<[_]>::len).max().unwrap_or(0);
    Fit { split: widths.len(), alike }
}
