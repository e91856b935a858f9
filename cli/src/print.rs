//! Results on standard output, as lines of tab-separated fields, and notes on standard error.

use anyhow::{Context, Result};
use frostrie::{AnyValue, Value};
use std::fmt::Display;
use std::io::{self, StdoutLock, Write};

/// How a command ended, as its exit status.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Done = 0,
    Absent = 1,
}

impl Outcome {
    pub fn found(is_found: bool) -> Self {
        if is_found { Self::Done } else { Self::Absent }
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn tell(message: impl Display) {
    _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let cause = match error.downcast_ref() {
        Some(frostrie_encoder::Error::Output(cause)) => Some(cause),
        _ => error.downcast_ref::<io::Error>(),
    };
    cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

/// Users' text in quotes, with control characters escaped, and cut short if it is long.
pub fn quoted(text: impl AsRef<[u8]>) -> String {
    const SHOWN: usize = 80;
    let (shown, rest) = text.as_ref().split_at(text.as_ref().len().min(SHOWN));
    format!("{:?}{}", String::from_utf8_lossy(shown), if rest.is_empty() { "" } else { "…" })
}

/// The lines are written out once they take this many bytes.
const BUFFER_BYTES: usize = 1 << 16;

/// The letter that stands for each byte after a backslash, or zero if the byte needs no escape.
const ESCAPES: [u8; 256] = {
    let mut letters = [0; 256];
    letters[b'\t' as usize] = b't';
    letters[b'\n' as usize] = b'n';
    letters[b'\r' as usize] = b'r';
    letters[b'\\' as usize] = b'\\';
    letters
};

/// The decimal digits of `value` and how many they are, if eight are enough.
#[inline]
fn eight_digits(value: u64) -> Option<([u8; 8], usize)> {
    // Each step halves the lanes of one `u64`: four digits in each, then two, then one. The products divide
    // by 100 and by 10.
    let fours = (value < 100_000_000).then_some((value / 10_000) | (value % 10_000) << 32)?;
    let hundreds = (fours * 10_486) >> 20 & 0x7F_0000_007F;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (twos * 103) >> 10 & 0x000F_000F_000F_000F;
    let digits = tens | (twos - 10 * tens) << 8;
    let zeros = (digits.trailing_zeros() as usize / 8).min(7);
    Some((((digits | u64::from_le_bytes([b'0'; 8])) >> (8 * zeros)).to_le_bytes(), 8 - zeros))
}

pub struct Printer {
    out: StdoutLock<'static>,
    /// The whole lines that are still to be written, and from `line_start` on the present one.
    buffer: Vec<u8>,
    line_start: usize,
    pub lines: u64,
}

impl Printer {
    pub fn new() -> Self {
        Self { out: io::stdout().lock(), buffer: Vec::new(), line_start: 0, lines: 0 }
    }

    #[inline]
    pub fn field(&mut self, text: impl AsRef<[u8]>) -> &mut Self {
        let text = text.as_ref();
        if text.iter().all(|&byte| ESCAPES[usize::from(byte)] == 0) {
            self.buffer.extend_from_slice(text);
        } else {
            self.push_escaped(text);
        }
        self.buffer.push(b'\t');
        self
    }

    #[cold]
    fn push_escaped(&mut self, text: &[u8]) {
        for &byte in text {
            match ESCAPES[usize::from(byte)] {
                0 => self.buffer.push(byte),
                letter => self.buffer.extend([b'\\', letter]),
            }
        }
    }

    /// A field that needs no escapes.
    pub fn plain(&mut self, value: impl Display) -> &mut Self {
        _ = write!(self.buffer, "{value}\t");
        self
    }

    /// [`plain`](Self::plain) for a whole number, and several times as quick.
    #[inline]
    pub fn number(&mut self, value: u64) -> &mut Self {
        if let Some((digits, len)) = eight_digits(value) {
            // A copy of a fixed length needs no call.
            self.buffer.extend_from_slice(&digits);
            self.buffer.truncate(self.buffer.len() - digits.len() + len);
        } else {
            self.buffer.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
        }
        self.buffer.push(b'\t');
        self
    }

    /// Adds a key, and its value if it has one.
    #[inline]
    pub fn line(&mut self, (key, value): (&[u8], Option<AnyValue<'_>>)) -> &mut Self {
        match value {
            Some(AnyValue::Int(int)) => self.field(key).number(int),
            Some(AnyValue::Float(float)) => self.entry((key, Value::Float(float))),
            Some(AnyValue::Bytes(string) | AnyValue::Text(string)) => {
                self.field(key).field(string.joined())
            }
            _ => self.field(key),
        }
    }

    pub fn entry(&mut self, (key, value): (impl AsRef<[u8]>, Value<'_>)) -> &mut Self {
        self.field(key);
        match value {
            Value::Int(int) => self.number(int),
            Value::Float(float) => self.plain(format_args!("{float:?}")),
            Value::Bytes(bytes) => self.field(bytes),
            Value::Text(text) => self.field(text),
            _ => self,
        }
    }

    /// Ends the line.
    #[inline]
    pub fn end(&mut self) -> Result<()> {
        match &mut self.buffer[self.line_start..] {
            [.., last_tab] => *last_tab = b'\n',
            [] => self.buffer.push(b'\n'),
        }
        self.line_start = self.buffer.len();
        self.lines += 1;
        if self.line_start >= BUFFER_BYTES { self.flush() } else { Ok(()) }
    }

    /// Writes out the lines that have ended.
    pub fn flush(&mut self) -> Result<()> {
        let lines = self.buffer.drain(..std::mem::take(&mut self.line_start));
        let written = self.out.write_all(lines.as_slice()).and_then(|()| self.out.flush());
        written.context("cannot write to standard output")
    }
}

#[test]
fn eight_digits_are_those_that_display_gives() {
    for value in (0..20_000).chain((0..100_000_000).step_by(997)).chain([99_999_999]) {
        let (digits, len) = eight_digits(value).unwrap();
        assert_eq!(&digits[..len], value.to_string().as_bytes());
    }
    assert_eq!(eight_digits(100_000_000), None);
}
