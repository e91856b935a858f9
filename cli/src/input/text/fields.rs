//! A line → fields.

use super::count::is_numeric;
use super::lines::Line;
use super::quoting::{Fault, unquote};
use super::trim;
use crate::input::options::{Delimiter, Dialect};
use frostrie::format::MAX_COLUMNS;

/// The fields of a line, without the empty ones at its end.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Row {
    pub line: u64,
    /// The number of fields with those empty ones: `a;1;;` has four cells, and a length of two.
    pub cells: usize,
    /// The fields, end to end.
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
        self.cells += 1;
        if self.len() > MAX_COLUMNS { Err(Fault::TooWide) } else { Ok(()) }
    }
}

/// How the lines of one file are split.
#[derive(Clone, Copy)]
pub struct Splitter {
    pub delimiter: Delimiter,
    /// Whether fields keep the spaces around them, and empty ones at the end are kept.
    pub is_exact: bool,
    /// Whether quote marks enclose fields, as in CSV.
    pub has_quoting: bool,
    /// The column from which the rest of the line is one field.
    pub rest_column: Option<usize>,
}

impl Splitter {
    pub fn new(delimiter: Delimiter, is_exact: bool) -> Self {
        let is_csv = matches!(delimiter, Delimiter::Byte(byte) if byte != b'\t');
        Self { delimiter, is_exact, has_quoting: is_csv && !is_exact, rest_column: None }
    }

    /// Fills `row`, and tells whether the line is [regular](unquote) in `dialect`.
    pub fn split(&self, line: &[u8], dialect: Dialect, row: &mut Row) -> Result<bool, Fault> {
        row.text.clear();
        row.ends.clear();
        row.cells = 0;
        let Self { delimiter, rest_column, .. } = *self;
        let has_quotes = self.has_quoting && line.contains(&b'"');
        let push = &mut |field: &[u8]| row.push(if self.is_exact { field } else { trim(field) });
        let mut is_regular = true;
        match delimiter {
            Delimiter::Space | Delimiter::FirstSpace => {
                let line = if self.is_exact { line } else { trim(line) };
                let space = match delimiter {
                    Delimiter::Space => line.iter().rposition(|&byte| byte == b' '),
                    _ => line.iter().position(|&byte| byte == b' ' || byte == b'\t'),
                };
                let first = &line[..space.unwrap_or(line.len())];
                for field in [first].into_iter().chain(space.map(|at| &line[at + 1..])) {
                    match has_quotes {
                        true => is_regular &= unquote(field, Delimiter::None, None, dialect, push)?,
                        false => push(field)?,
                    }
                }
            }
            Delimiter::Affixes => {
                let (stem, flags) = stem_and_flags(line);
                push(&stem)?;
                push(flags)?;
            }
            _ if has_quotes => is_regular = unquote(line, delimiter, rest_column, dialect, push)?,
            Delimiter::Whitespace if line.trim_ascii().is_empty() => {}
            _ => {
                let mut rest =
                    if delimiter == Delimiter::Whitespace { line.trim_ascii() } else { line };
                for _ in 0..rest_column.unwrap_or(usize::MAX) {
                    let Some(gap) = delimiter.find(rest) else { break };
                    push(&rest[..gap.start])?;
                    rest = &rest[gap.end..];
                }
                push(rest)?;
            }
        }
        while !self.is_exact && row.len() > 0 && row.last().is_empty() {
            row.ends.pop();
        }
        Ok(is_regular)
    }

    /// Fills `row` in the standard dialect, or in Spark's if the line is regular in that alone. It
    /// tells what the line shows about the dialect of its file.
    pub fn split_either(&self, line: &[u8], row: &mut Row) -> Result<Reading, Fault> {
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
    /// Both give the same fields.
    Same,
    /// It is regular in both, but they give different fields.
    Either,
    /// It is regular in only this one.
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

/// The fields of one line, for a guess at the layout. A line that cannot be split has none.
pub fn row_of(line: &[u8], delimiter: Delimiter) -> Row {
    let mut row = Row::default();
    match Splitter::new(delimiter, false).split_either(line, &mut row) {
        Ok(_) => row,
        // The last field goes on in the next line, and a quote mark stands in for it.
        Err(Fault::OpenQuote) if row.len() > 0 && row.push(b"\"").is_ok() => row,
        Err(_) => Row::default(),
    }
}

pub fn rows_of(sample: &[&Line], delimiter: Delimiter) -> Vec<Row> {
    sample.iter().map(|line| Row { line: line.number, ..row_of(&line.bytes, delimiter) }).collect()
}

/// How well a delimiter suits some lines. More is better.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Fit {
    /// How many lines it splits. If they should end in a number, only those count that then do.
    pub split: usize,
    /// The size of the largest group among those lines that have the same number of fields.
    pub alike: usize,
}

pub fn fit(sample: &[&Line], delimiter: Delimiter, has_counts: bool) -> Fit {
    let mut rows = rows_of(sample, delimiter);
    rows.retain(|row| if has_counts { row.ends_in_count() } else { row.len() > 1 });
    let largest_group = |width_of: fn(&Row) -> usize| {
        let mut widths = Vec::from_iter(rows.iter().map(width_of));
        widths.sort_unstable();
        widths.chunk_by(usize::eq).map(<[_]>::len).max().unwrap_or(0)
    };
    // Some programs write the empty cells at the end of a row, and some leave them out.
    Fit { split: rows.len(), alike: largest_group(Row::len).max(largest_group(|row| row.cells)) }
}
