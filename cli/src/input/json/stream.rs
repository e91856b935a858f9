//! The readers that stand between a file and the JSON parser.

use crate::input::options::TableOptions;
use crate::input::text::lines::{Line, Lines, TOO_LONG};
use crate::input::text::source::Source;
use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Read};

/// How far the parser has got. It can be asked while the parser holds the reader.
pub struct Position {
    line: Cell<u64>,
    row_bytes: Cell<usize>,
    max_row_bytes: usize,
}

impl Position {
    pub fn new(max_row_bytes: usize) -> Self {
        Self { line: Cell::new(1), row_bytes: Cell::new(0), max_row_bytes }
    }

    pub fn line(&self) -> u64 {
        self.line.get()
    }

    pub fn start_row(&self) {
        self.row_bytes.set(0);
    }
}

/// Keeps a [`Position`] up to date, and fails once a row is too long.
pub struct Metered<'a, R> {
    bytes: BufReader<R>,
    position: &'a Position,
    line_ends: u64,
    last_byte: u8,
}

impl<'a, R: Read> Metered<'a, R> {
    pub fn new(bytes: R, position: &'a Position) -> Self {
        Self { bytes: BufReader::new(bytes), position, line_ends: 0, last_byte: 0 }
    }
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let Position { line, row_bytes, max_row_bytes } = self.position;
        let len = self.bytes.read(into)?;
        for &byte in &into[..len] {
            match (std::mem::replace(&mut self.last_byte, byte), byte) {
                (b'\r', b'\n') => {}
                (_, b'\r' | b'\n') => self.line_ends += 1,
                // The parser looks past a number's end, so only the next token moves the line on.
                _ => line.set(self.line_ends + 1),
            }
        }
        row_bytes.set(row_bytes.get().saturating_add(len));
        if row_bytes.get() > *max_row_bytes { Err(io::Error::other(TOO_LONG)) } else { Ok(len) }
    }
}

/// A file with its comments and its skipped lines blanked out, so that lines keep their numbers.
pub struct Uncommented<'a> {
    lines: Lines<'a>,
    skip_lines: u64,
    unread: io::Cursor<Vec<u8>>,
}

impl<'a> Uncommented<'a> {
    pub fn new(source: Source<'a>, options: &TableOptions) -> Self {
        let lines = Lines::new(source, &options.text);
        Self { lines, skip_lines: options.skip_lines, unread: io::Cursor::default() }
    }
}

impl Read for Uncommented<'_> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let mut line = Line::default();
        if self.unread.fill_buf()?.is_empty()
            && self.lines.next_or_comment(&mut line).map_err(io::Error::other)?
        {
            let text = self.lines.key_of(&line).filter(|_| line.number > self.skip_lines);
            self.unread = io::Cursor::new([text.unwrap_or_default(), b"\n"].concat());
        }
        self.unread.read(into)
    }
}
