//! Telling from the first lines of a table what separates its columns.

use super::count::{self, is_numeric};
use super::fields::{Fault, Row, Splitter};
use super::lines::{Line, Lines};
use super::options::Delimiter;
use super::table::Content;
use super::{TableOptions, trim};
use anyhow::Result;

pub(super) const TAB: Delimiter = Delimiter::Byte(b'\t');
pub(super) const COMMA: Delimiter = Delimiter::Byte(b',');
pub(super) const SEMICOLON: Delimiter = Delimiter::Byte(b';');

/// How well a delimiter suits some lines. More is better.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Fit {
    /// The lines that it splits, and that then end in a number if they should.
    pub split: usize,
    /// The most of those that have one number of fields.
    pub alike: usize,
}

pub(super) fn fit(sample: &[&Line], delimiter: Delimiter, has_counts: bool) -> Fit {
    let (mut splitter, mut row) = (Splitter::new(delimiter, false), Row::default());
    let widths = sample.iter().filter_map(|line| match splitter.split(&line.bytes, &mut row) {
        Ok(()) => (row.len() > 1 && (!has_counts || is_numeric(row.last()))).then_some(row.len()),
        Err(Fault::OpenQuote) if !has_counts && row.len() > 0 => Some(row.len() + 1),
        Err(_) => None,
    });
    let mut widths = Vec::from_iter(widths);
    widths.sort_unstable();
    let alike = widths.chunk_by(usize::eq).map(<[_]>::len).max().unwrap_or(0);
    Fit { split: widths.len(), alike }
}

/// Whether `line` ends in a space and a count such as `1,234`.
fn ends_grouped(line: &Line) -> bool {
    let last = trim(&line.bytes).rsplitn(2, |&byte| byte == b' ').collect::<Vec<_>>();
    matches!(last[..], [text, _] if count::parse(text, Some(',')).is_ok())
}

pub(super) fn detect(
    lines: &mut Lines<'_>,
    content: Content,
    options: &TableOptions,
) -> Result<Delimiter> {
    let is_csv = lines.name.to_ascii_lowercase().trim_end_matches(".gz").ends_with(".csv");
    let sample = lines.sample()?;
    let has_counts = content.has_counts() && !options.has_picks();
    let tabs = sample.iter().filter(|line| trim(&line.bytes).contains(&b'\t')).count();
    // On a tie the earlier wins: `a;1,234` must not be read as a count of 234.
    let fits = [SEMICOLON, COMMA, Delimiter::Space]
        .map(|delimiter| (fit(&sample, delimiter, has_counts), delimiter));
    let candidates = &fits[..if has_counts { 3 } else { 2 }];
    let (best, delimiter) = *candidates
        .iter()
        .rev()
        .max_by_key(|(fit, _)| (fit.split, !has_counts && fit.alike == fit.split))
        .expect("there are some");
    let is_grouped =
        has_counts && sample.iter().filter(|line| ends_grouped(line)).count() >= best.split;
    let number = sample.first().map_or(1, |line| line.number);
    let doubt = if best.split == 0 && tabs == 0 {
        // One column, or no counts. Split all the same, so that the error can name the value.
        let splits = |&delimiter: &Delimiter| fit(&sample, delimiter, false).split > 0;
        return Ok([SEMICOLON, COMMA].into_iter().find(splits).unwrap_or(if is_csv {
            COMMA
        } else {
            TAB
        }));
    } else if 2 * tabs >= sample.len()
        || tabs >= best.split
        || options.text.exact_end().is_some() && tabs > 0
    {
        return Ok(TAB);
    } else if !has_counts && fits[0].0 == fits[1].0 {
        "commas or semicolons may separate the columns; say which with --delimiter"
    } else if delimiter == Delimiter::Space && options.thousands == Some(' ') {
        "spaces cannot both separate the columns and group digits; save the table with tabs"
    } else if delimiter != COMMA || !is_grouped || is_csv {
        return Ok(delimiter);
    } else if options.thousands == Some(',') {
        return Ok(Delimiter::Space);
    } else {
        "the commas may separate the columns or group digits; use --delimiter , or --thousands ,"
    };
    Err(lines.place(number).error(doubt))
}
