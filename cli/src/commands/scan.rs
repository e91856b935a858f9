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
  frostrie scan towns.frost article.txt --words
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
    /// Only where no letter, digit or _ comes right before or after
    #[arg(long)]
    words: bool,
    /// Match without regard to case and accents, and print the stored spelling
    #[arg(long)]
    fold: bool,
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
            if len > 0 && text.len() < from + 2 * reach {
                continue;
            }
            let end = if len == 0 { text.len() } else { text.len() - reach };
            from = self.print(&dictionary, &text, from..end, offset, out)?;
            out.flush()?;
            if len == 0 {
                return Ok(Outcome::found(out.lines > 0));
            }
            let done = text.drain(..from.saturating_sub(reach)).len();
            (offset, from) = (offset + done as u64, from - done);
        }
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
            .starting_at(starts.start);
        let mut next = starts.end;
        let mut print = |span: Range<usize>, entry: (&[u8], Found)| {
            next = if self.overlapping { next } else { next.max(span.end) };
            let (start, end) = (offset + span.start as u64, offset + span.end as u64);
            each_line(dictionary, entry, |line| out.plain(start).plain(end).line(line).end())
        };
        if self.fold {
            let mut found =
                dictionary.scan_folded(text, scan).take_while(|own| own.0.start < starts.end);
            found.try_for_each(|(span, (key, value))| print(span, (&key, value)))?;
        } else {
            let mut found = dictionary.scan(text, scan).take_while(|own| own.0.start < starts.end);
            found.try_for_each(|(span, entry)| print(span, entry))?;
        }
        Ok(next)
    }
}
