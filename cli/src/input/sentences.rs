//! Running text, with a sentence on each line. A blank line is an empty sentence.

use super::options::TextOptions;
use super::text::lines::{Line, Lines};
use super::text::source::Source;
use super::text::spelling::Speller;
use anyhow::Result;

/// The header of an ARPA file is looked for in this many lines.
const HEAD_LINES: u64 = 100;

/// Gives `take` each sentence of `source`, and whether the next may have to be waited for.
pub fn read(
    source: Source<'_>,
    options: &TextOptions,
    mut take: impl FnMut(&[u8], bool) -> Result<()>,
) -> Result<()> {
    let mut lines = Lines::new(source.decoded(options)?, options);
    lines.may_be_raw = true;
    let mut speller = Speller::new(options);
    let (mut line, mut follows_data) = (Line::default(), false);
    while lines.next(&mut line)? {
        let place = lines.place(line.number);
        if line.number <= HEAD_LINES {
            if follows_data && line.bytes.starts_with(b"ngram ") {
                return Err(
                    place.error("this is an ARPA model, not text; use `frostrie lm import`")
                );
            }
            follows_data = line.bytes.trim_ascii() == br"\data\";
        }
        let sentence = speller.spell(&line.bytes, place).map_err(|error| place.error(error))?;
        take(&sentence, lines.is_drained())?;
    }
    Ok(())
}
