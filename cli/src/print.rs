//! Results on standard output, as lines of tab-separated fields, and notes on standard error.

use anyhow::{Context, Result};
use frostrie::{AnyValue, Value};
use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};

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

pub struct Printer {
    out: BufWriter<StdoutLock<'static>>,
    line: Vec<u8>,
    pub lines: u64,
}

impl Printer {
    pub fn new() -> Self {
        Self {
            out: BufWriter::with_capacity(1 << 16, io::stdout().lock()),
            line: Vec::new(),
            lines: 0,
        }
    }

    pub fn field(&mut self, text: impl AsRef<[u8]>) -> &mut Self {
        for &byte in text.as_ref() {
            match byte {
                b'\t' => self.line.extend(br"\t"),
                b'\n' => self.line.extend(br"\n"),
                b'\r' => self.line.extend(br"\r"),
                b'\\' => self.line.extend(br"\\"),
                _ => self.line.push(byte),
            }
        }
        self.line.push(b'\t');
        self
    }

    /// A field that needs no escapes.
    pub fn plain(&mut self, value: impl Display) -> &mut Self {
        _ = write!(self.line, "{value}\t");
        self
    }

    /// Adds a key, and its value if it has one.
    pub fn line(&mut self, (key, value): (&[u8], Option<AnyValue<'_>>)) -> &mut Self {
        match value {
            Some(AnyValue::Int(int)) => self.entry((key, Value::Int(int))),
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
            Value::Int(int) => self.plain(int),
            Value::Float(float) => self.plain(format_args!("{float:?}")),
            Value::Bytes(bytes) => self.field(bytes),
            Value::Text(text) => self.field(text),
            _ => self,
        }
    }

    /// Ends the line.
    pub fn end(&mut self) -> Result<()> {
        self.line.pop();
        self.line.push(b'\n');
        self.lines += 1;
        let written = self.out.write_all(&self.line);
        self.line.clear();
        written.context("cannot write to standard output")
    }

    pub fn flush(&mut self) -> Result<()> {
        self.out.flush().context("cannot write to standard output")
    }
}
