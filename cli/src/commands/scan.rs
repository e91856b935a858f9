//! `frostrie scan`.

use crate::blob::Blob;
use crate::input::{cannot_open, claim_stdin, name_of, note_if_not_text};
use crate::lexicon::{Lexicon, each_line};
use crate::print::{Outcome, Printer};
use anyhow::{Context, Result};
use frostrie::Found;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie scan towns.frost article.txt --words --any-space
  frostrie scan banned.frost --fold --overlapping < comments.txt";

/// The most bytes to ask for at once.
const PIECE: usize = 1 << 16;

/// Print the keys that stand in a text: the first byte, the byte after the last, and the entry
///
/// It takes the longest key at the leftmost place, and goes on from its end. The text is read as
/// the bytes that it is, and may be of any size.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Scan {
    /// A set or a map
    blob: PathBuf,
    /// The text
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Print every key at every place
    #[arg(long)]
    overlapping: bool,
    /// Only whole words. In a script without spaces, a word may start and end anywhere
    #[arg(long)]
    words: bool,
    /// Match without regard to case and accents, and print the stored spelling
    #[arg(long)]
    fold: bool,
    /// Take any run of white space, with line breaks and no-break spaces, as one space
    #[arg(long)]
    any_space: bool,
}

impl Scan {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let (blob, name) = (Blob::open(&self.blob)?, name_of(&self.file));
        let mut input: Box<dyn Read> = match self.file == *"-" {
            true => claim_stdin().map(|()| Box::new(io::stdin()))?,
            false => Box::new(File::open(&self.file).map_err(cannot_open).context(name.clone())?),
        };
        let dictionary = blob.dictionary()?;
        let reach = dictionary.scan_reach();
        // `text` starts at byte `offset` of the whole, and no match is left before its byte `from`.
        let (mut text, mut offset, mut from) = (Vec::new(), 0, 0);
        // How many bytes from `from` on make a scan worth its while.
        let mut wanted = 2 * reach;
        let mut piece = vec![0; PIECE];
        loop {
            let len = match input.read(&mut piece) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                len => len.context(name.clone())?,
            };
            if offset == 0 && text.is_empty() {
                // Offsets are into the bytes as they are, so nothing is unpacked or decoded.
                note_if_not_text(&name, &piece[..len]);
            }
            text.extend(&piece[..len]);
            if len > 0 && text.len() < from + wanted {
                continue;
            }
            let end = if len == 0 { text.len() } else { self.settled_end(&text, reach) };
            wanted = 2 * (text.len() - end);
            from = self.print(&dictionary, &text, from..end, offset, out)?;
            out.flush()?;
            if len == 0 {
                return Ok(Outcome::found(out.lines > 0));
            }
            let done = text.drain(..from.saturating_sub(reach)).len();
            (offset, from) = (offset + done as u64, from - done);
        }
    }

    /// The place before which a match cannot depend on what follows `text`.
    fn settled_end(&self, text: &[u8], reach: usize) -> usize {
        let mut settled = text;
        let mut left = reach;
        while left > 0 && !settled.is_empty() {
            // White space does not count if a match can span any amount of it.
            let space_len = if self.any_space { final_space_len(settled) } else { None };
            settled = &settled[..settled.len() - space_len.unwrap_or(1)];
            left -= usize::from(space_len.is_none());
        }
        settled.len()
    }

    /// Prints the matches that start in `starts`, and gives the place to go on from.
    fn print(
        &self,
        dictionary: &Lexicon<'_>,
        text: &[u8],
        starts: Range<usize>,
        offset: u64,
        out: &mut Printer,
    ) -> Result<usize> {
        let scan = frostrie::Scan::new()
            .overlapping(self.overlapping)
            .words(self.words)
            .any_space(self.any_space)
            .starting_at(starts.start);
        let mut next = starts.end.max(starts.start);
        let mut print = |span: Range<usize>, entry: (&[u8], Found)| {
            next = if self.overlapping { next } else { next.max(span.end) };
            let (start, end) = (offset + span.start as u64, offset + span.end as u64);
            each_line(dictionary, entry, |line| out.number(start).number(end).line(line).end())
        };
        if self.fold {
            let matches = dictionary.scan_folded(text, scan);
            for (span, (key, found)) in matches.take_while(|(span, _)| span.start < starts.end) {
                print(span, (&key, found))?;
            }
            return Ok(next);
        }
        let mut spelt = Vec::new();
        let matches = dictionary.scan(text, scan);
        for (span, (mut key, found)) in matches.take_while(|(span, _)| span.start < starts.end) {
            if self.any_space {
                spelt.clear();
                spelt.extend(dictionary.scanned_key(key));
                key = &spelt;
            }
            print(span, (key, found))?;
        }
        Ok(next)
    }
}

/// The bytes in the last character of `text`, if that is white space.
fn final_space_len(text: &[u8]) -> Option<usize> {
    let is_space = |bytes| str::from_utf8(bytes).is_ok_and(|char| char.trim().is_empty());
    (1..=text.len().min(char::MAX_LEN_UTF8)).find(|len| is_space(&text[text.len() - len..]))
}
