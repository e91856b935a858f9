//! A line → fields.

use super::options::Delimiter;
use super::trim;
use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};
use frostrie::format::MAX_COLUMNS;

#[derive(Clone, Default)]
pub(super) struct Row {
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

    pub fn last(&self) -> &[u8] {
        self.fields().next_back().unwrap_or_default()
    }

    fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
    }

    fn push(&mut self, field: &[u8]) -> Result<(), Fault> {
        self.text.extend_from_slice(field);
        self.ends.push(self.text.len());
        if self.len() > MAX_COLUMNS { Err(Fault::TooWide) } else { Ok(()) }
    }
}

#[derive(PartialEq, Eq)]
pub(super) enum Fault {
    /// A quoted field goes on beyond the line.
    OpenQuote,
    StrayQuote,
    TooWide,
}

impl Fault {
    pub fn message(&self) -> String {
        let cure = "in CSV, quote the whole field and double each quote mark in it; or save the \
                    table with tabs, which need no quoting";
        match self {
            Self::OpenQuote => format!("a quote mark is never closed; {cure}"),
            Self::StrayQuote => format!("a quoted field goes on after its quote mark; {cure}"),
            Self::TooWide => format!("too many columns: the limit is {MAX_COLUMNS}"),
        }
    }
}

pub(super) struct Splitter {
    pub delimiter: Delimiter,
    is_exact: bool,
    /// Whether quote marks enclose fields, as in CSV.
    pub has_quoting: bool,
    /// For quoted fields: with quote marks doubled, and with a backslash before them as in Spark.
    dialects: Box<[csv_core::Reader; 2]>,
}

impl Splitter {
    pub fn new(delimiter: Delimiter, is_exact: bool) -> Self {
        let byte = if let Delimiter::Byte(byte) = delimiter { byte } else { b',' };
        let dialects = [None, Some(b'\\')].map(|escape| {
            ReaderBuilder::new()
                .delimiter(byte)
                .terminator(Terminator::Any(b'\r'))
                .escape(escape)
                .build()
        });
        let has_quoting = !is_exact && delimiter != Delimiter::Byte(b'\t');
        Self { delimiter, is_exact, has_quoting, dialects: Box::new(dialects) }
    }

    /// Fills `row`. Unless the line is exact, fields are trimmed and empty ones at the end dropped.
    pub fn split(&mut self, line: &[u8], row: &mut Row) -> Result<(), Fault> {
        let is_exact = self.is_exact;
        row.clear();
        let mut push = |field| row.push(if is_exact { field } else { trim(field) });
        match self.delimiter {
            Delimiter::Byte(byte) if self.has_quoting && line.contains(&b'"') => {
                // Spark's dialect is taken if the usual one fails, or leaves a quote mark bare.
                let usual = self.unquote(0, byte, line, row);
                let may_escape = usual != Ok(false) && line.windows(2).any(|pair| pair == br#"\""#);
                if !may_escape {
                    usual?;
                } else if self.unquote(1, byte, line, row) != Ok(false) {
                    self.unquote(0, byte, line, row)?;
                }
            }
            Delimiter::Byte(byte) => line.split(|&own| own == byte).try_for_each(push)?,
            Delimiter::Space => {
                let line = if is_exact { line } else { trim(line) };
                let at = line.iter().rposition(|&byte| byte == b' ');
                push(&line[..at.unwrap_or(line.len())])?;
                at.map_or(Ok(()), |at| push(&line[at + 1..]))?;
            }
            Delimiter::None => push(line)?,
        }
        while !is_exact && row.len() > 0 && row.last().is_empty() {
            row.ends.pop();
        }
        Ok(())
    }

    /// Fills `row`, and tells whether a field that is not quoted holds a quote mark.
    fn unquote(
        &mut self,
        dialect: usize,
        delimiter: u8,
        line: &[u8],
        row: &mut Row,
    ) -> Result<bool, Fault> {
        // No line holds a carriage return, so one can mark its end.
        let (line, mut field) = ([line, b"\r"].concat(), vec![0; line.len() + 1]);
        let (reader, mut rest) = (&mut self.dialects[dialect], line.as_slice());
        reader.reset();
        row.clear();
        let mut has_bare_quote = false;
        loop {
            rest =
                &rest[rest.iter().take_while(|&&byte| byte == b' ' && byte != delimiter).count()..];
            let (ReadFieldResult::Field { record_end }, read, written) =
                reader.read_field(rest, &mut field)
            else {
                return Err(Fault::OpenQuote);
            };
            // The parser forgives stray quote marks by dropping them, so they are counted here.
            let (own, text) = (trim(&rest[..read - 1]), &field[..written]);
            let quotes = |text: &[u8]| text.iter().filter(|&&byte| byte == b'"').count();
            let is_whole = own.ends_with(b"\"") && quotes(own) == 2 + (2 - dialect) * quotes(text);
            if own.starts_with(b"\"") && !is_whole {
                return Err(Fault::StrayQuote);
            }
            has_bare_quote |= !own.starts_with(b"\"") && quotes(own) > 0;
            row.push(trim(text))?;
            rest = &rest[read..];
            if record_end {
                return Ok(has_bare_quote);
            }
        }
    }
}
