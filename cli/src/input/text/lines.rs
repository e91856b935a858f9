//! Bytes → numbered lines, whatever ends them.

use super::decode::encoding_problem;
use super::source::Source;
use super::trim;
use crate::input::options::TextOptions;
use crate::input::place::Place;
use crate::input::problem::Problem;
use anyhow::Result;
use encoding_rs::Encoding;
use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read};

pub const MAX_LINE: usize = 128 << 20;
pub const TOO_LONG: &str =
    "too long: the limit for a line is 128 MiB, and for a key 16 MiB; is this the right file?";

/// How far to look ahead: this many lines, or fewer that have this many bytes.
#[derive(Clone, Copy)]
struct Reach {
    lines: usize,
    bytes: usize,
}

/// The layout of a table is told from this much.
const SAMPLE: Reach = Reach { lines: 200, bytes: 1 << 20 };
/// What the sample leaves open is looked for in this much.
const FAR_AHEAD: Reach = Reach { lines: 500_000, bytes: 16 << 20 };

#[derive(Default)]
pub struct Line {
    pub number: u64,
    pub bytes: Vec<u8>,
    /// Whether `--comment` passes over the whole line.
    pub is_comment: bool,
    /// What `--inline-comments` has cut off the end of `bytes`.
    pub inline_comment: Vec<u8>,
}

impl Line {
    pub fn new(number: u64, bytes: &[u8]) -> Self {
        Self { number, bytes: bytes.into(), ..Self::default() }
    }
}

/// The lines of one file, with room to look ahead.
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
    decoded_from: Option<&'static Encoding>,
    /// The lines so far that were UTF-8 and not just ASCII.
    utf8_lines: u64,
    /// Whether the last line ended in a carriage return, so that a line feed may still belong to it.
    follows_cr: bool,
    is_over: bool,
    /// The lines that have been looked at and not yet used up.
    pub ahead: VecDeque<Line>,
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
            decoded_from: source.decoded_from,
            utf8_lines: 0,
            follows_cr: false,
            is_over: false,
            ahead: VecDeque::new(),
        }
    }

    /// Passes over `count` lines.
    pub fn skipping(mut self, count: u64) -> Result<Self> {
        while self.count < count && self.read_bytes(&mut Line::default())? {}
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
        // However many comments stand at the top, they take no room in the sample.
        while self.peek(0)?.is_some() && self.key_of(&self.ahead[0]).is_none() {
            self.ahead.pop_front();
        }
        self.fill(SAMPLE)?;
        let lines = self.ahead.iter().take(SAMPLE.lines);
        Ok(lines.filter(|line| !line.is_comment && !trim(&line.bytes).is_empty()).collect())
    }

    /// The first answer of `tell` for the lines that come next, if they are not too far off.
    pub fn find_ahead<T>(&mut self, tell: impl FnMut(&Line) -> Option<T>) -> Result<Option<T>> {
        self.fill(FAR_AHEAD)?;
        Ok(self.ahead.iter().filter(|line| !line.is_comment).find_map(tell))
    }

    /// The line that comes after `index` others, be it blank or a comment. It is not used up.
    pub fn peek(&mut self, index: usize) -> Result<Option<&Line>> {
        let mut line = Line::default();
        while self.ahead.len() <= index && self.read(&mut line)? {
            self.ahead.push_back(std::mem::take(&mut line));
        }
        Ok(self.ahead.get(index))
    }

    fn fill(&mut self, reach: Reach) -> Result<()> {
        let mut bytes = 0;
        for index in 0..reach.lines {
            let Some(line) = self.peek(index)? else { break };
            bytes += line.bytes.len();
            if bytes >= reach.bytes {
                break;
            }
        }
        Ok(())
    }

    /// Reads the next line from the file, finds its comment, and checks that the rest is text.
    fn read(&mut self, line: &mut Line) -> Result<bool> {
        if !self.read_bytes(line)? {
            return Ok(false);
        }
        if self.options.escaped {
            // A carriage return in a key is escaped, so this one is part of the line end.
            line.bytes.pop_if(|last| *last == b'\r');
        }
        let needs_check = self.exact_end.is_none() && !line.bytes.is_ascii();
        // Files joined end to end keep their byte-order marks.
        while needs_check && line.bytes.starts_with("\u{FEFF}".as_bytes()) {
            line.bytes.drain(..'\u{FEFF}'.len_utf8());
        }
        line.is_comment = !self.options.comment.is_empty() && self.options.is_comment(&line.bytes);
        if self.options.inline_comments && !line.is_comment {
            let start = self.options.inline_comment_start(&line.bytes);
            line.inline_comment = line.bytes.split_off(start.unwrap_or(line.bytes.len()));
        }
        if needs_check && !line.is_comment {
            if std::str::from_utf8(&line.bytes).is_err() {
                return Err(self.place(line.number).locate(self.not_text(line)));
            }
            self.utf8_lines += 1;
        }
        Ok(true)
    }

    /// The problem of `line`, which is not UTF-8.
    fn not_text(&self, line: &Line) -> Problem {
        // A few lines of another encoding may be valid UTF-8 by chance.
        const LINES_THAT_SHOW_UTF8: u64 = 10;
        let problem = match self.decoded_from {
            Some(encoding) => {
                Problem::new(format_args!("the bytes are not valid {}", encoding.name()))
                    .remedy("mend the line, or name another --encoding; with none, it is guessed")
            }
            None if self.utf8_lines >= LINES_THAT_SHOW_UTF8 => {
                Problem::new("the bytes are not valid UTF-8, though the lines above are")
                    .remedy("mend the line, or read each part of a joined file with its --encoding")
            }
            None => encoding_problem(&[&line.bytes, &b"\n"[..], self.reader.buffer()].concat()),
        };
        if self.may_be_raw {
            problem.remedy("take the bytes as they are with --raw")
        } else {
            problem
        }
    }

    /// Reads the bytes up to the next line end, and tells whether there was a line.
    fn read_bytes(&mut self, line: &mut Line) -> Result<bool> {
        line.bytes.clear();
        line.inline_comment.clear();
        line.number = self.count + 1;
        let place = Place { name: &self.name, line: line.number };
        let mut has_end = false;
        while !has_end && !self.is_over {
            let unreadable =
                |error| place.error(format_args!("cannot read on: {error}; is the file whole?"));
            let buffer = self.reader.fill_buf().map_err(unreadable)?;
            self.is_over = buffer.is_empty();
            let start = usize::from(self.follows_cr && buffer.starts_with(b"\n"));
            let end = match self.exact_end {
                Some(end) => memchr::memchr(end, buffer),
                None => memchr::memchr3(b'\n', b'\r', 0, &buffer[start..]).map(|at| start + at),
            };
            let piece = &buffer[start..end.unwrap_or(buffer.len())];
            if line.bytes.len() + piece.len() > MAX_LINE {
                return Err(place.error(TOO_LONG));
            }
            line.bytes.extend_from_slice(piece);
            let end_byte = end.map(|at| buffer[at]);
            if end_byte == Some(0) && self.exact_end.is_none() {
                let cure = if self.may_be_raw {
                    "-0 if NULs end the keys, --raw if keys hold them, or "
                } else {
                    ""
                };
                return Err(place.error(format_args!(
                    "a NUL byte; remove it, or use {cure}--encoding utf-16le if the file is in that"
                )));
            }
            has_end = end.is_some();
            self.follows_cr = end_byte == Some(b'\r');
            let used = start + piece.len() + usize::from(has_end);
            self.reader.consume(used);
        }
        let is_line = has_end || !line.bytes.is_empty();
        self.count += u64::from(is_line);
        Ok(is_line)
    }
}
