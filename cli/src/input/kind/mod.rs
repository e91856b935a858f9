//! The one place that decides what kind of file this is: [`packing`] by its first bytes, then
//! [`open`] by its first lines. The readers act on the answer, and do not guess for themselves.

pub mod formats;
pub mod json;
pub mod packing;
mod preamble;

use super::options::{COMMA, Content, Delimiter, SEMICOLON, TAB, TableOptions};
use super::place::note_idle_flag;
use super::text::count::{digits, is_numeric};
use super::text::fields::{Row, fit, rows_of};
use super::text::lines::{Line, Lines};
use super::text::source::{Source, is_named};
use super::text::{is_remark, names, trim, words};
use anyhow::{Result, ensure};
use formats::Format;
use json::Shape;

/// JSON and binary data are told from this many bytes.
const HEAD_BYTES: usize = 1 << 16;

/// A title has this many rows at most.
pub const MAX_TITLE_ROWS: usize = 8;

/// What the lines of a text file are like.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A format that has a name.
    Known(Format),
    /// They end in counts.
    Counts,
    /// They have a count, the delimiter and a key. Numbered sentences look the same, so it is
    /// certain only below a header, or if the counts are padded as `uniq -c` pads them.
    CountsFirst { delimiter: Delimiter, is_certain: bool },
    /// They have commas or semicolons, or a column of numbers between spaces.
    Columns(Delimiter),
    /// A list or running text, for all that they show.
    Other,
}

/// A file of lines, and what they are like.
pub struct Text<'a> {
    pub lines: Lines<'a>,
    pub kind: Kind,
    /// Whether it is surely a table with commas or semicolons, and no list.
    pub is_csv: bool,
}

impl Text<'_> {
    /// Fails for a language model, which only `lm import` reads.
    pub fn refuse_model(&self) -> Result<()> {
        if self.kind != Kind::Known(Format::Arpa) {
            return Ok(());
        }
        Err(self.lines.place(1).error(
            "this is an ARPA model, which has log probabilities and no counts; freeze it with \
             `frostrie lm import`",
        ))
    }

    /// Fails for text with markup, whose lines are no rows.
    pub fn refuse_document(&self) -> Result<()> {
        let Kind::Known(Format::Document(format)) = self.kind else { return Ok(()) };
        let cause =
            format_args!("this is {format}, which is not read; export it as CSV or JSON first");
        Err(self.lines.place(1).error(cause))
    }
}

pub enum Opened<'a> {
    Json(Source<'a>, Shape),
    Text(Text<'a>),
}

/// Decodes `source`, and tells what it holds. With no `content` it is running text, which is never
/// JSON and has no preamble.
pub fn open<'a>(
    source: Source<'a>,
    content: Option<Content>,
    options: &TableOptions,
) -> Result<Opened<'a>> {
    let mut source = source.decoded(&options.text)?;
    if options.thousands.is_some() && !content.is_some_and(Content::has_numbers) {
        note_idle_flag(&source.name, "--thousands", "no numbers are read");
    }
    let is_exact = options.text.exact_end().is_some();
    if !is_exact {
        let head = source.peek(|head| head.len() >= HEAD_BYTES)?;
        packing::refuse_binary(&source.name, &head)?;
        let head =
            json::Head { name: &source.name, bytes: &head, is_cut: head.len() >= HEAD_BYTES };
        if let Some(content) = content.filter(|_| options.detects_format())
            && let Some(shape) = head.shape(content, options)?
        {
            return Ok(Opened::Json(source, shape));
        }
    }
    for (flag, value) in [("--at", &options.at), ("--flatten", &options.flatten)] {
        ensure!(value.is_none(), "{}: this is not read as JSON; leave out {flag}", source.name);
    }
    let mut lines = Lines::new(source, &options.text).skipping(options.skip_lines)?;
    lines.may_be_raw = content == Some(Content::Keys) && !options.splits_lines();
    if content.is_some() && !is_exact && options.delimiter != Some(Delimiter::None) {
        preamble::pass_over_yaml(&mut lines)?;
        preamble::uncover_header(&mut lines, options)?;
    }
    let is_named_csv = is_named(&lines.name, &[".csv"]);
    let is_dic = is_named(&lines.name, &[".dic"]);
    let sample = lines.sample()?;
    let is_csv = is_csv(&sample, is_named_csv);
    let mut kind = match formats::format_of(&sample, is_dic, options.delimiter) {
        Some(format) => Kind::Known(format),
        None => kind_of(&sample, options.delimiter),
    };
    // Sorted words start with the numbers among them, so `uniq -c` may show itself late.
    // It pads each count to seven columns.
    let is_uniq = |line: &Line| line.bytes.get(7) == Some(&b' ') && starts_with_count(line);
    if kind == Kind::Counts && sample.iter().all(|line| is_uniq(line)) && is_padded(&sample) {
        let ends_in_word = |line: &Line| !words(&line.bytes).next_back().is_some_and(is_numeric);
        if lines.find_ahead(|line| (is_uniq(line) && ends_in_word(line)).then_some(()))?.is_some() {
            kind = Kind::CountsFirst { delimiter: Delimiter::FirstSpace, is_certain: true };
        }
    }
    Ok(Opened::Text(Text { lines, kind, is_csv }))
}

pub fn starts_with_count(line: &Line) -> bool {
    words(&line.bytes).next().and_then(digits).is_some()
}

/// Whether some line is indented, as `uniq -c` indents small counts.
pub fn is_padded(sample: &[&Line]) -> bool {
    sample.iter().any(|line| line.bytes.starts_with(b"  "))
}

/// Whether the lines are surely CSV: by the file's name, or because nearly all end in a count.
fn is_csv(sample: &[&Line], is_named_csv: bool) -> bool {
    let alike = |counts| fit(sample, COMMA, counts).alike.max(fit(sample, SEMICOLON, counts).alike);
    let len = sample.len();
    let split = alike(false);
    let counted = alike(true);
    let has_empty_columns =
        sample.iter().all(|line| matches!(line.bytes.last(), Some(b',' | b';')));
    // One line may be a title, with no delimiter, and one a header, with no count.
    is_named_csv && (2 * split > len || len > 0 && has_empty_columns)
        || counted > 1 && split + 1 >= len && counted + 1 >= split
}

/// Whether nearly all `rows` are as `is_data` wants them, below any title and header.
fn holds_below_header(rows: &[Row], delimiter: Delimiter, is_data: impl Fn(&Row) -> bool) -> bool {
    let (head, body) = rows.split_at(rows.iter().take_while(|row| !is_data(row)).count());
    let is_name = |field: &[u8]| {
        names::KEYS.has(field) || names::VALUES.has(field) || names::COUNTS.has(field)
    };
    let is_header = |row: &Row| match delimiter {
        // Running text has spaces and commas too, but no tabs.
        TAB if !body.is_empty() => true,
        _ if row.len() > 1 && row.fields().rev().take(2).all(is_name) => true,
        Delimiter::Byte(_) => body.len() > 1 && row.len() == body[0].len(),
        _ => false,
    };
    let strays = body.iter().filter(|row| !is_data(row)).count();
    head.len() <= if body.is_empty() { 1 } else { MAX_TITLE_ROWS + 1 }
        && head.last().map_or(!body.is_empty(), is_header)
        && strays <= body.len() / 20
}

/// Whether nearly all the lines end in a count when `delimiter` splits them.
fn ends_in_counts(sample: &[&Line], delimiter: Delimiter) -> bool {
    let len = sample.len();
    let starts_with_row_count = len > 1 && digits(&sample[0].bytes).is_some();
    let is_counted = |row: &Row| match row.last() {
        [b'"', count @ .., b'"'] => row.len() > 1 && is_numeric(count),
        _ => row.ends_in_count(),
    };
    let rows = rows_of(sample, delimiter);
    let counted = rows.iter().filter(|row| is_counted(row)).count();
    (starts_with_row_count || 2 * counted > len) && counted + 1 + len / 20 >= len
        || holds_below_header(&rows, delimiter, is_counted)
}

/// Whether nearly all the lines are a count, `delimiter` and a key that is mostly no number.
fn starts_with_counts(sample: &[&Line], delimiter: Delimiter) -> bool {
    let rows = rows_of(sample, delimiter);
    let is_count = |field: &[u8]| is_numeric(field) && field.last().is_some_and(u8::is_ascii_digit);
    let is_data = |row: &Row| row.len() <= 2 && is_count(row.first());
    let has_word = |row: &&Row| is_data(row) && row.len() == 2 && !is_numeric(row.last());
    let is_from_uniq = delimiter == Delimiter::FirstSpace && is_padded(sample);
    let rows_with_words = rows.iter().filter(has_word).count();
    let data_rows = rows.iter().filter(|row| is_data(row)).count();
    let has_count_last = |row: &Row| row.len() == 2 && row.ends_in_count() && !is_data(row);
    !(delimiter != Delimiter::FirstSpace && rows.first().is_some_and(has_count_last))
        && (2 * rows_with_words > data_rows || is_from_uniq && rows_with_words > 0)
        && holds_below_header(&rows, delimiter, is_data)
}

/// The kind of lines that are in no named format. `given` is the delimiter that a flag names.
fn kind_of(sample: &[&Line], given: Option<Delimiter>) -> Kind {
    let sample = &sample[sample.iter().take_while(|line| is_remark(&line.bytes)).count()..];
    let (before_counts, after_counts): (&[_], &[_]) = match given {
        None => (
            &[TAB, COMMA, SEMICOLON, Delimiter::Space],
            &[TAB, Delimiter::FirstSpace, SEMICOLON, COMMA],
        ),
        Some(Delimiter::Space) => (&[Delimiter::Space], &[Delimiter::FirstSpace]),
        Some(given) => (&[given], &[given]),
    };
    if before_counts.iter().any(|&delimiter| ends_in_counts(sample, delimiter)) {
        return Kind::Counts;
    }
    if let Some(&delimiter) = after_counts.iter().find(|&&it| starts_with_counts(sample, it)) {
        let has_header =
            !rows_of(sample, delimiter).first().is_some_and(|row| is_numeric(row.first()));
        return Kind::CountsFirst { delimiter, is_certain: has_header || is_padded(sample) };
    }
    let len = sample.len();
    let splits_alike = |&delimiter: &Delimiter| fit(sample, delimiter, false).alike == len;
    let spaced = rows_of(sample, Delimiter::Whitespace);
    let has_numbers = |column| spaced.iter().all(|row| row.get(column).is_some_and(is_numeric));
    match [COMMA, SEMICOLON].into_iter().find(splits_alike) {
        Some(delimiter) if len > 1 => Kind::Columns(delimiter),
        _ if sample.iter().any(|line| trim(&line.bytes).contains(&b'\t')) => Kind::Columns(TAB),
        _ if len > 1 && (1..4).any(has_numbers) => Kind::Columns(Delimiter::Whitespace),
        _ => Kind::Other,
    }
}
