//! Bytes → numbered lines, whatever ends them.

use super::source::Source;
use super::trim;
use crate::input::options::TextOptions;
use crate::input::place::Place;
use anyhow::Result;
use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read};

pub const MAX_LINE: usize = 128 << 20;
pub const TOO_LONG: &str =
    "too long: the limit for a line is 128 MiB, and for a key 16 MiB; is this the right file?";
pub const NOT_TEXT: &str = "the bytes are not valid UTF-8, or not in the encoding given; name it, \
                            as in --encoding windows-1252";

/// What a table is like is told from this many lines, or from fewer that have this many bytes.
const SAMPLE: (usize, usize) = (200, 1 << 20);
/// The same for what a sample leaves open.
const FAR_AHEAD: (usize, usize) = (500_000, 16 << 20);

#[derive(Default)]
pub struct Line {
    pub number: u64,
    pub bytes: Vec<u8>,
    is_comment: bool,
}

pub struct Lines<'a> {
    pub name: String,
    /// The lines read so far, those looked ahead at among them.
    pub count: u64,
    /// Whether the lines are keys, so that `--raw` is a cure for bytes that are not text.
    pub may_be_raw: bool,
    pub is_part: bool,
    options: TextOptions,
    /// See [`TextOptions::exact_end`]. If there is none, every line is checked to be UTF-8.
    exact_end: Option<u8>,
    reader: BufReader<Box<dyn Read + 'a>>,
    follows_cr: bool,
    is_over: bool,
    ahead: VecDeque<Line>,
}

impl<'a> Lines<'a> {
    /// `source` must have been decoded.
    pub fn new(source: Source<'a>, options: &TextOptions) -> Self {
        Self {
            name: source.name,
            count: 0,
            may_be_raw: false,
            is_part: source.is_part,
            options: options.clone(),
            exact_end: options.exact_end(),
            reader: BufReader::with_capacity(1 << 16, source.bytes),
            follows_cr: false,
            is_over: false,
            ahead: VecDeque::new(),
        }
    }

    /// Passes over `count` lines.
    pub fn skipping(mut self, count: u64) -> Result<Self> {
        while self.count < count && self.read(&mut Line::default())? {}
        Ok(self)
    }

    pub fn place(&self, line: u64) -> Place<'_> {
        Place { name: &self.name, line }
    }

    /// Whether reading another line may have to wait for input.
    pub fn is_drained(&self) -> bool {
        self.reader.buffer().trim_ascii_start().is_empty()
    }

    /// Replaces `line` by the next that is no comment, blank or not.
    pub fn next(&mut self, line: &mut Line) -> Result<bool> {
        while self.next_or_comment(line)? {
            if !line.is_comment {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn next_or_comment(&mut self, line: &mut Line) -> Result<bool> {
        match self.ahead.pop_front() {
            Some(next) => *line = next,
            None => return self.read(line),
        }
        Ok(true)
    }

    /// What `line` holds as a key of a list: nothing if it is blank or a comment.
    pub fn key_of<'l>(&self, line: &'l Line) -> Option<&'l [u8]> {
        match self.exact_end {
            _ if line.is_comment => None,
            Some(_) => Some(&line.bytes),
            None => Some(trim(&line.bytes)).filter(|key| !key.is_empty()),
        }
    }

    /// The first lines that are neither blank nor comments. They are not used up.
    pub fn sample(&mut self) -> Result<Vec<&Line>> {
        self.fill(SAMPLE)?;
        let lines = self.ahead.iter().take(SAMPLE.0);
        Ok(lines.filter(|line| !line.is_comment && !trim(&line.bytes).is_empty()).collect())
    }

    /// The first answer of `tell` for the lines that come next, if they are not too far off.
    pub fn find_ahead<T>(&mut self, tell: impl FnMut(&Line) -> Option<T>) -> Result<Option<T>> {
        self.fill(FAR_AHEAD)?;
        Ok(self.ahead.iter().filter(|line| !line.is_comment).find_map(tell))
    }

    fn fill(&mut self, (lines, bytes): (usize, usize)) -> Result<()> {
        let mut size: usize = self.ahead.iter().map(|line| line.bytes.len()).sum();
        let (mut line, is_at_top) = (Line::default(), lines == SAMPLE.0);
        while self.ahead.len() < lines && size < bytes && self.read(&mut line)? {
            if !is_at_top || !self.ahead.is_empty() || self.key_of(&line).is_some() {
                size += line.bytes.len();
                self.ahead.push_back(std::mem::take(&mut line));
            }
        }
        Ok(())
    }

    fn read(&mut self, line: &mut Line) -> Result<bool> {
        line.bytes.clear();
        line.number = self.count + 1;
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
                let cure = if self.may_be_raw {
                    "-0 if NULs end the keys, --raw if keys hold them, or "
                } else {
                    ""
                };
                return Err(place.error(format_args!("a NUL byte; use {cure}--encoding utf-16le")));
            }
            (has_end, self.follows_cr) = (end.is_some(), end_byte == Some(b'\r'));
            let used = start + own.len() + usize::from(has_end);
            self.reader.consume(used);
        }
        let is_line = has_end || !line.bytes.is_empty();
        if self.options.escaped {
            // A carriage return in a key is escaped, so this one is part of the line end.
            line.bytes.pop_if(|last| *last == b'\r');
        }
        let needs_check = self.exact_end.is_none() && !line.bytes.is_ascii();
        // Files joined end to end keep their byte-order marks.
        while needs_check && line.bytes.starts_with("\u{FEFF}".as_bytes()) {
            line.bytes.drain(..'\u{FEFF}'.len_utf8());
        }
        line.is_comment = self.options.is_comment(&line.bytes);
        if needs_check && !line.is_comment && std::str::from_utf8(&line.bytes).is_err() {
            let cure = if self.may_be_raw { ", or take them as they are with --raw" } else { "" };
            return Err(place.error(format_args!("{NOT_TEXT}{cure}")));
        }
        self.count += u64::from(is_line);
        Ok(is_line)
    }
}
