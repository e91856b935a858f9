//! What to look up: a command's arguments, or else the lines of standard input.

use super::files::Inputs;
use super::options::TextOptions;
use super::text::lines::{Line, Lines};
use super::text::spelling::Speller;
use crate::print::{Outcome, Printer, quoted};
use anyhow::{Result, anyhow};
use std::ffi::OsString;
use std::ops::Range;

/// A batch is answered once it has this many bytes, or when more input would have to be awaited.
const BATCH_BYTES: usize = 1 << 16;

/// Queries that have been read and not yet answered.
#[derive(Default)]
struct Batch {
    /// The queries, end to end.
    bytes: Vec<u8>,
    spans: Vec<Range<usize>>,
}

impl Batch {
    fn push(&mut self, query: &[u8]) {
        self.spans.push(self.bytes.len()..self.bytes.len() + query.len());
        self.bytes.extend_from_slice(query);
    }

    fn is_full(&self) -> bool {
        // Empty queries must fill it too.
        self.bytes.len() + self.spans.len() >= BATCH_BYTES
    }

    /// Gives `answer` the queries, and forgets them.
    fn drain(&mut self, answer: impl FnOnce(&[&[u8]]) -> Result<()>) -> Result<()> {
        answer(&Vec::from_iter(self.spans.drain(..).map(|span| &self.bytes[span])))?;
        self.bytes.clear();
        Ok(())
    }
}

/// Has `answer` print for each batch of queries. A lone `-` also stands for standard input.
pub(crate) fn each_batch(
    arguments: &[OsString],
    options: &TextOptions,
    out: &mut Printer,
    mut answer: impl FnMut(&[&[u8]], &mut Printer) -> Result<()>,
) -> Result<()> {
    let mut batch = Batch::default();
    if !arguments.is_empty() && arguments != ["-"] {
        for argument in arguments {
            batch.push(&options.spell(argument.as_encoded_bytes())?);
        }
        return batch.drain(|queries| answer(queries, out));
    }
    Inputs::new(&["-".into()])?.each(options, |source| {
        let mut lines = Lines::new(source.decoded(options)?, options);
        lines.may_be_raw = true;
        let mut speller = Speller::new(options);
        speller.watch_escapes(true);
        let mut line = Line::default();
        loop {
            // The queries before a bad line are still answered, so its error is held back.
            let has_read = lines.next_or_comment(&mut line).and_then(|has_read| {
                if let Some(query) = lines.key_of(&line).filter(|_| has_read) {
                    let place = lines.place(line.number);
                    batch.push(&speller.spell(query, place).map_err(|error| place.error(error))?);
                }
                Ok(has_read)
            });
            if !matches!(has_read, Ok(true)) || lines.is_drained() || batch.is_full() {
                batch.drain(|queries| answer(queries, out))?;
                out.flush()?;
            }
            if !has_read? {
                return Ok(());
            }
        }
    })
}

/// Looks the queries up a batch at a time, which is quicker than one by one, and has `print` print
/// each result. A query is found if something is printed for it; the outcome tells whether all were.
pub(crate) fn each_batched<T>(
    arguments: &[OsString],
    options: &TextOptions,
    out: &mut Printer,
    mut look_up: impl FnMut(&[&[u8]]) -> Vec<Option<T>>,
    mut print: impl FnMut(&[u8], T, &mut Printer) -> Result<()>,
) -> Result<Outcome> {
    let mut has_found_all = true;
    each_batch(arguments, options, out, |queries, out| {
        for (query, result) in queries.iter().zip(look_up(queries)) {
            let lines_before = out.lines;
            result.map_or(Ok(()), |result| print(query, result, out))?;
            has_found_all &= out.lines > lines_before;
        }
        Ok(())
    })?;
    Ok(Outcome::found(has_found_all))
}

/// Has `answer` print for each query, and tells whether it found all.
pub(crate) fn each(
    arguments: &[OsString],
    options: &TextOptions,
    out: &mut Printer,
    mut answer: impl FnMut(&[u8], &mut Printer) -> Result<()>,
) -> Result<Outcome> {
    let pass_all = |queries: &[&[u8]]| vec![Some(()); queries.len()];
    each_batched(arguments, options, out, pass_all, |query, (), out| answer(query, out))
}

/// `query` as text.
pub(crate) fn text(query: &[u8]) -> Result<&str> {
    std::str::from_utf8(query)
        .map_err(|_| anyhow!("{} is not UTF-8; give it as text", quoted(query)))
}
