//! What to look up: a command's arguments, or else the lines of standard input.

use super::files::Inputs;
use super::options::TextOptions;
use super::text::lines::{Line, Lines};
use super::text::spelling::Speller;
use crate::print::Printer;
use anyhow::Result;
use std::ffi::OsString;

/// A batch is answered once it has this many bytes, or when more input would have to be awaited.
const BATCH_BYTES: usize = 1 << 16;

/// Has `answer` print for each batch of queries. A lone `-` also stands for standard input.
pub(crate) fn each_batch(
    arguments: &[OsString],
    options: &TextOptions,
    out: &mut Printer,
    mut answer: impl FnMut(&[&[u8]], &mut Printer) -> Result<()>,
) -> Result<()> {
    if !arguments.is_empty() && arguments != ["-"] {
        let keys = arguments.iter().map(|key| options.spell(key.as_encoded_bytes()));
        let keys = keys.collect::<Result<Vec<_>>>()?;
        return answer(&Vec::from_iter(keys.iter().map(|key| &**key)), out);
    }
    Inputs::new(&["-".into()])?.each(options, |source| {
        let (mut lines, mut line) =
            (Lines::new(source.decoded(options)?, options), Line::default());
        let (mut speller, mut text, mut spans) = (Speller::new(options), Vec::new(), Vec::new());
        lines.may_be_raw = true;
        speller.watch_escapes(true);
        loop {
            let mut more = lines.next_or_comment(&mut line);
            if let (Some(key), Ok(true)) = (lines.key_of(&line), &more) {
                let place = lines.place(line.number);
                match speller.spell(key, place) {
                    Ok(key) => {
                        spans.push(text.len()..text.len() + key.len());
                        text.extend_from_slice(&key);
                    }
                    Err(error) => more = Err(place.error(error)),
                }
            }
            if !matches!(more, Ok(true))
                || lines.is_drained()
                || text.len() + spans.len() >= BATCH_BYTES
            {
                answer(&Vec::from_iter(spans.drain(..).map(|span| &text[span])), out)?;
                out.flush()?;
                text.clear();
            }
            if !more? {
                return Ok(());
            }
        }
    })
}

/// Has `answer` print for each query, and tells whether it found all.
pub(crate) fn each(
    arguments: &[OsString],
    options: &TextOptions,
    out: &mut Printer,
    mut answer: impl FnMut(&[u8], &mut Printer) -> Result<()>,
) -> Result<crate::print::Outcome> {
    let mut has_found_all = true;
    each_batch(arguments, options, out, |queries, out| {
        queries.iter().try_for_each(|query| {
            let before = out.lines;
            answer(query, out).inspect(|()| has_found_all &= out.lines > before)
        })
    })?;
    Ok(crate::print::Outcome::found(has_found_all))
}

/// `query` as text.
pub(crate) fn text(query: &[u8]) -> Result<&str> {
    std::str::from_utf8(query).map_err(|_| {
        anyhow::anyhow!("{} is not UTF-8; give it as text", crate::print::quoted(query))
    })
}
