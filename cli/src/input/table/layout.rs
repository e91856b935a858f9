//! Telling from the first lines of a table how its columns lie.

use crate::input::kind::formats::Format;
use crate::input::kind::{self, Kind};
use crate::input::options::{COMMA, Column, Delimiter, SEMICOLON, TAB, TableOptions};
use crate::input::text::count::{self, is_numeric};
use crate::input::text::fields::{Row, Splitter, fit, rows_of};
use crate::input::text::lines::{Line, Lines};
use crate::input::text::source::is_named;
use crate::input::text::{is_remark, names, trim, words};
use anyhow::Result;

/// What a table is expected to hold beside its keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// Nothing that is used.
    Keys,
    Text,
    Counts,
    /// Numbers, which lie as counts do.
    Fractions,
    /// Counts, perhaps after a line that gives the number of rows.
    Grams,
    Forms,
}

impl Content {
    pub fn has_counts(self) -> bool {
        matches!(self, Self::Counts | Self::Fractions | Self::Grams)
    }
}

pub struct Layout {
    pub splitter: Splitter,
    pub is_count_first: bool,
    /// Whether the file is one of several, and so may have a header and no rows.
    pub is_part: bool,
    /// The number of rows, if the first line gave it.
    pub stated_rows: Option<u64>,
}

impl Layout {
    /// Uses up a first line that is about the table, and no part of it.
    pub fn detect(
        lines: &mut Lines<'_>,
        kind: Kind,
        content: Content,
        options: &TableOptions,
    ) -> Result<Self> {
        let is_exact = options.text.exact_end().is_some();
        let first = lines.sample()?.first().map(|line| (line.number, trim(&line.bytes).to_vec()));
        let (number, first) = first.unwrap_or((1, Vec::new()));
        let is_hunspell = kind == Kind::Known(Format::Hunspell)
            && options.delimiter == Some(Delimiter::Byte(b'/'))
            && !is_exact;
        let seen_first = match kind {
            Kind::CountsFirst { delimiter, .. }
                if content.has_counts() && !options.has_picks() && !is_exact =>
            {
                Some(delimiter)
            }
            _ => None,
        };
        let is_count_first = options.count_first || seen_first.is_some();
        // Excel may name the delimiter in a line of its own, and tongrams the number of rows.
        let declared = match first.strip_prefix(b"sep=") {
            Some(&[byte]) if !options.text.escaped => Some(Delimiter::Byte(byte)),
            _ => None,
        };
        let stated_rows =
            count::digits(&first).filter(|_| content == Content::Grams && !is_count_first);
        if declared.is_some() || stated_rows.is_some() || is_hunspell {
            lines.next(&mut Line::default())?;
        }
        let delimiter = match (options.delimiter.or(declared), kind) {
            _ if is_hunspell => Delimiter::Affixes,
            (Some(Delimiter::Space), _) if is_count_first => Delimiter::FirstSpace,
            (Some(delimiter), _) => delimiter,
            _ if options.text.escaped => TAB,
            (_, Kind::CountsFirst { delimiter, .. }) if is_count_first => delimiter,
            _ if is_count_first => after_count(&lines.sample()?),
            (_, Kind::Known(Format::Forms(_, delimiter))) => delimiter,
            _ => detect_delimiter(lines, content, options)?,
        };
        let mut splitter = Splitter::new(delimiter, is_exact);
        splitter.has_quoting |= options.quoted;

        let sample = lines.sample()?;
        let quotes_all = !splitter.has_quoting
            && !is_exact
            && is_all_quoted(&sample, delimiter, content, options);
        splitter.has_quoting |= quotes_all;
        let remark = match delimiter {
            _ if is_hunspell => {
                Some("skipped the number of stems that a Hunspell dictionary starts with")
            }
            _ if seen_first.is_some() && !options.count_first => {
                Some("the counts come first, and are read so")
            }
            _ if quotes_all => Some("the fields are in quote marks, and are read as with --quoted"),
            _ if is_count_first || is_exact => None,
            _ => doubt(&sample, delimiter, content, options),
        };
        remark.inspect(|remark| lines.place(number).note(remark));
        Ok(Self { splitter, is_count_first, is_part: lines.is_part, stated_rows })
    }
}

/// The delimiter that follows a leading count.
fn after_count(sample: &[&Line]) -> Delimiter {
    let splits = |&own: &Delimiter| {
        let rows = rows_of(sample, own);
        rows.iter().filter(|row| row.len() > 1 && is_numeric(row.first())).count()
    };
    [COMMA, SEMICOLON, Delimiter::FirstSpace, TAB].into_iter().max_by_key(splits).unwrap_or(TAB)
}

/// Whether the quote marks cannot be part of the fields, since a count or a picked name is in them.
fn is_all_quoted(
    sample: &[&Line],
    delimiter: Delimiter,
    content: Content,
    options: &TableOptions,
) -> bool {
    let is_quoted = |field: &[u8]| matches!(field, [b'"', .., b'"']);
    let has_bare_name =
        options.picks().any(|pick| matches!(pick, Column::Name(name) if !name.starts_with('"')));
    let mut rows = rows_of(sample, delimiter);
    rows.retain(|row| row.len() > 1 && !is_remark(row.first()));
    let telling = rows.get(usize::from(options.header && !has_bare_name));
    matches!(delimiter, TAB | Delimiter::Whitespace)
        && (content.has_counts() || has_bare_name)
        && telling.is_some_and(|row| row.first().starts_with(b"\"") && row.last().ends_with(b"\""))
        && (delimiter != TAB || telling.is_some_and(|row| row.fields().all(is_quoted)))
}

/// A note, if the lines could also be meant to be split in another way.
fn doubt(
    sample: &[&Line],
    delimiter: Delimiter,
    content: Content,
    options: &TableOptions,
) -> Option<&'static str> {
    let most = |is_so: &dyn Fn(&Line) -> bool| {
        2 * sample.iter().filter(|line| is_so(line)).count() > sample.len()
    };
    let is_plain_counts = content.has_counts() && !options.has_picks();
    let has_more_columns = |line: &Line| {
        let mut words = words(&line.bytes).rev().skip(1);
        words.next().is_some_and(|word| !is_plain_counts || is_numeric(word))
            && words.next().is_some()
    };
    let header = rows_of(&sample[..sample.len().min(1)], delimiter).pop().unwrap_or_default();
    let names_count_first =
        |row: &Row| row.len() == 2 && names::COUNTS.has(row.first()) && names::KEYS.has(row.last());
    let is_like_uniq =
        delimiter == Delimiter::Space && kind::is_padded(sample) && most(&kind::starts_with_count);
    if is_plain_counts && (is_like_uniq || names_count_first(&header)) {
        Some("the last number of a line is taken as its count; if the first is, use --count-first")
    } else if delimiter == Delimiter::Space && most(&has_more_columns) {
        Some(
            "each line is split at its last space only; --delimiter whitespace splits at every space",
        )
    } else {
        None
    }
}

/// Whether `line` ends in a space and a count such as `1,234`.
fn ends_grouped(line: &Line) -> bool {
    let last = trim(&line.bytes).rsplitn(2, |&byte| byte == b' ').collect::<Vec<_>>();
    matches!(last[..], [text, _] if text.contains(&b',') && count::parse(text, Some(',')).is_ok())
}

fn detect_delimiter(
    lines: &mut Lines<'_>,
    content: Content,
    options: &TableOptions,
) -> Result<Delimiter> {
    let is_csv = is_named(&lines.name, &[".csv"]);
    let mut sample = lines.sample()?;
    let has_counts = content.has_counts() && !options.has_picks();
    let tabs = sample.iter().filter(|line| trim(&line.bytes).contains(&b'\t')).count();
    // Comments at the top have their own punctuation.
    sample.drain(..sample.iter().position(|line| !is_remark(&line.bytes)).unwrap_or(0));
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
        let usual = if is_csv { COMMA } else { TAB };
        return Ok([SEMICOLON, COMMA].into_iter().find(splits).unwrap_or(usual));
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
