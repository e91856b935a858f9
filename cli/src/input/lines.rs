//! Bytes → numbered lines, whatever ends them.

use super::{Place, Source, TextOptions, trim};
use anyhow::Result;
use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read};

pub(super) const MAX_LINE: usize = 128 << 20;
pub(super) const TOO_LONG: &str =
    "too long: the limit for a line is 128 MiB, and for a key 16 MiB; is this the right file?";
pub(super) const NOT_TEXT: &str = "the bytes are not valid UTF-8, or not in the encoding given; \
                                   name it, as in --encoding windows-1252, or take them as they \
                                   are with --raw";

/// What a table is like is told from this many lines, or from fewer that have this many bytes.
const SAMPLE: (usize, usize) = (200, 1 << 20);

#[derive(Default)]
pub(super) struct Line {
    pub number: u64,
    pub bytes: Vec<u8>,
}

pub(super) struct Lines<'a> {
    pub name: String,
    /// See [`TextOptions::exact_end`]. If there is none, every line is checked to be UTF-8.
    pub exact_end: Option<u8>,
    reader: BufReader<Box<dyn Read + 'a>>,
    number: u64,
    follows_cr: bool,
    is_over: bool,
    ahead: VecDeque<Line>,
}

impl<'a> Lines<'a> {
    /// `source` must have been decoded.
    pub fn new(source: Source<'a>, options: &TextOptions) -> Self {
        Self {
            name: source.name,
            exact_end: options.exact_end(),
            reader: BufReader::with_capacity(1 << 16, source.bytes),
            number: 0,
            follows_cr: false,
            is_over: false,
            ahead: VecDeque::new(),
        }
    }

    /// Passes over `count` lines.
    pub fn skipping(mut self, count: u64) -> Result<Self> {
        while self.number < count && self.read(&mut Line::default())? {}
        Ok(self)
    }

    pub fn place(&self, line: u64) -> Place<'_> {
        Place { name: &self.name, line }
    }

    /// Whether reading another line may have to wait for input.
    pub fn is_drained(&self) -> bool {
        self.reader.buffer().trim_ascii_start().is_empty()
    }

    /// Replaces `line` by the next, blank or not.
    pub fn next(&mut self, line: &mut Line) -> Result<bool> {
        match self.ahead.pop_front() {
            Some(next) => *line = next,
            None => return self.read(line),
        }
        Ok(true)
    }

    /// What `line` holds as a key of a list: nothing if it is blank.
    pub fn key_of<'l>(&self, line: &'l Line) -> Option<&'l [u8]> {
        match self.exact_end {
            Some(_) => Some(&line.bytes),
            None => Some(trim(&line.bytes)).filter(|key| !key.is_empty()),
        }
    }

    /// The first lines that are not blank. They are not used up.
    pub fn sample(&mut self) -> Result<Vec<&Line>> {
        let mut size: usize = self.ahead.iter().map(|line| line.bytes.len()).sum();
        let mut line = Line::default();
        while self.ahead.len() < SAMPLE.0 && size < SAMPLE.1 && self.read(&mut line)? {
            if !self.ahead.is_empty() || self.key_of(&line).is_some() {
                size += line.bytes.len();
                self.ahead.push_back(std::mem::take(&mut line));
            }
        }
        Ok(self.ahead.iter().filter(|line| !trim(&line.bytes).is_empty()).collect())
    }

    fn read(&mut self, line: &mut Line) -> Result<bool> {
        line.bytes.clear();
        line.number = self.number + 1;
        let place = Place { name: &self.name, line: line.number };
        let mut has_end = false;
        while !has_end && !self.is_over {
            let unreadable =
                |error| place.error(format_args!("cannot read on: {error}; is the file whole?"));
            let piece = self.reader.fill_buf().map_err(unreadable)?;
            self.is_over = piece.is_empty();
            let start = usize::from(self.follows_cr && piece.starts_with(b"\n"));
            let end = match self.exact_end {
                Some(end) => memchr::memchr(end, piece),
                None => memchr::memchr3(b'\n', b'\r', 0, &piece[start..]).map(|at| start + at),
            };
            let own = &piece[start..end.unwrap_or(piece.len())];
            if line.bytes.len() + own.len() > MAX_LINE {
                return Err(place.error(TOO_LONG));
            }
            line.bytes.extend_from_slice(own);
            let end_byte = end.map(|at| piece[at]);
            if end_byte == Some(0) && self.exact_end.is_none() {
                return Err(place.error(
                    "a NUL byte; use -0 if NULs end the keys, --raw if keys hold them, or \
                     --encoding utf-16le",
                ));
            }
            (has_end, self.follows_cr) = (end.is_some(), end_byte == Some(b'\r'));
            let used = start + own.len() + usize::from(has_end);
            self.reader.consume(used);
        }
        if self.exact_end.is_none() && !line.bytes.is_ascii() {
            let text = std::str::from_utf8(&line.bytes).map_err(|_| place.error(NOT_TEXT))?;
            // Files joined end to end keep their byte-order marks.
            line.bytes.drain(..text.len() - text.trim_start_matches('\u{FEFF}').len());
        }
        self.number += 1;
        Ok(has_end || !line.bytes.is_empty())
    }
}
