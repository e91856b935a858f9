//! What may stand above a file's rows: a header in YAML, and comments of which one names the columns.

use crate::input::options::{COMMA, Delimiter, SEMICOLON, TAB, TableOptions};
use crate::input::text::count::is_numeric;
use crate::input::text::fields::{Row, row_of};
use crate::input::text::lines::{Line, Lines};
use crate::input::text::{is_remark, names, trim};
use anyhow::Result;

/// Comments, and a header in YAML, are followed for this many lines.
const MAX_LINES: usize = 10_000;

/// The index of the first line ahead, from `start` on, that is not as `is_passed` says.
fn first_other(
    lines: &mut Lines<'_>,
    start: usize,
    is_passed: impl Fn(&Line) -> bool,
) -> Result<usize> {
    let mut index = start;
    while index < MAX_LINES && lines.peek(index)?.is_some_and(&is_passed) {
        index += 1;
    }
    Ok(index)
}

/// Whether `line` is blank, or is a comment or may be one.
fn may_be_comment(line: &Line) -> bool {
    line.is_comment || matches!(trim(&line.bytes), [] | [b'#', ..])
}

/// Whether `line` is like `name: demo` or `columns:`.
fn is_yaml_field(line: &[u8]) -> bool {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"_-./\"".contains(byte);
    let name_len = line.iter().take_while(is_in_name).count();
    name_len > 0 && matches!(line[name_len..], [b':'] | [b':', b' ' | b'\t', ..])
}

/// Passes over YAML between `---` and `...` or another `---`, as Rime's dictionaries and Markdown
/// pages have it, and over the comments above it.
pub fn pass_over_yaml(lines: &mut Lines<'_>) -> Result<()> {
    let start = first_other(lines, 0, may_be_comment)?;
    let Some(first) = lines.peek(start)?.filter(|line| trim(&line.bytes) == b"---") else {
        return Ok(());
    };
    let first_number = first.number;
    let is_yaml = |line: &Line| {
        may_be_comment(line)
            || is_yaml_field(&line.bytes)
            || matches!(line.bytes[..], [b' ', ..] | [b'-', b' ', ..])
    };
    let end = first_other(lines, start + 1, is_yaml)?;
    let has_field = first_other(lines, start + 1, |line| !is_yaml_field(&line.bytes))? < end;
    let is_end = |line: &&Line| matches!(trim(&line.bytes), b"..." | b"---");
    if let Some(last) = lines.peek(end)?.filter(is_end).filter(|_| has_field) {
        let remark = format!("passed over the header in YAML, down to line {}", last.number);
        lines.place(first_number).note(remark);
        lines.ahead.drain(..=end);
    }
    Ok(())
}

/// The text of a comment, without its prefix.
fn uncommented<'l>(line: &'l Line, options: &TableOptions) -> &'l [u8] {
    let text = trim(&line.bytes);
    let mut text = options.text.after_comment_prefix(text).unwrap_or(text);
    while let [b'#', rest @ ..] = text {
        text = rest;
    }
    text.trim_ascii_start()
}

/// The ways in which `text` may be split into fields.
fn splits_of(text: &[u8], options: &TableOptions) -> Vec<Row> {
    let delimiters: &[Delimiter] = match &options.delimiter {
        Some(delimiter) => std::slice::from_ref(delimiter),
        None => &[TAB, COMMA, SEMICOLON],
    };
    delimiters.iter().map(|&delimiter| row_of(text, delimiter)).collect()
}

fn has_numbers(text: &[u8], options: &TableOptions) -> bool {
    splits_of(text, options).iter().flat_map(Row::fields).any(is_numeric)
}

/// Whether `text` has several fields, of which the first is a usual name for the keys.
fn names_keys(text: &[u8], options: &TableOptions) -> bool {
    splits_of(text, options).iter().any(|row| row.len() > 1 && names::KEYS.has(row.first()))
}

/// The index of the comment ahead that has the picked names, unless a header below it has them.
fn comment_with_names(lines: &mut Lines<'_>, options: &TableOptions) -> Result<Option<usize>> {
    let names_in = |text: &[u8]| {
        let found_in = |row: &Row| {
            let fields = Vec::from_iter(row.fields());
            options.named_picks().filter(|pick| pick.find(&fields).is_some()).count()
        };
        splits_of(text, options).iter().map(found_in).max().unwrap_or(0)
    };
    let comments = first_other(lines, 0, may_be_comment)?;
    lines.peek(comments + super::MAX_TITLE_ROWS)?;
    let scores = lines.ahead.iter().take(comments).map(|line| names_in(uncommented(line, options)));
    let Some((best, names)) = scores.enumerate().max_by_key(|&(_, names)| names) else {
        return Ok(None);
    };
    // A name may be picked together with its `#`, and a row of data may hold a name by chance.
    let is_better = |(index, line): (usize, &Line)| match names_in(&line.bytes) {
        _ if line.is_comment => false,
        found if index < comments => found > names,
        found => found >= names && (index == comments || !has_numbers(&line.bytes, options)),
    };
    Ok(Some(best).filter(|_| names > 0 && !lines.ahead.iter().enumerate().any(is_better)))
}

/// The index of the last comment ahead, if it has as many fields as the row below it.
fn comment_above_rows(lines: &mut Lines<'_>, options: &TableOptions) -> Result<Option<usize>> {
    let is_prose = |line: &Line| {
        let text = trim(&line.bytes);
        line.is_comment || text.is_empty() || is_remark(text) || text.starts_with(b"##")
    };
    // The next line may be a header such as `#word,count`, or a row about a hashtag.
    let mut end = first_other(lines, 0, is_prose)?;
    let has_header =
        lines.ahead.iter().take(end).any(|line| names_keys(uncommented(line, options), options));
    let is_header = |line: &Line| may_be_comment(line) && !has_numbers(&line.bytes, options);
    end += usize::from(!has_header && lines.peek(end)?.is_some_and(is_header));
    lines.peek(end)?;
    let last = lines.ahead.iter().take(end).rposition(|line| !trim(&line.bytes).is_empty());
    let (Some(last), Some(row)) = (last, lines.ahead.get(end)) else { return Ok(None) };
    let names = splits_of(uncommented(&lines.ahead[last], options), options);
    let fits = |(names, row): (&Row, Row)| names.len() > 1 && names.len() == row.cells;
    Ok(Some(last).filter(|_| names.iter().zip(splits_of(&row.bytes, options)).any(fits)))
}

/// If a flag calls for a header and that stands in a comment, makes it the file's first line.
pub fn uncover_header(lines: &mut Lines<'_>, options: &TableOptions) -> Result<()> {
    let index = match options {
        _ if options.no_header => None,
        _ if options.has_named_picks() => comment_with_names(lines, options)?,
        _ if options.header => comment_above_rows(lines, options)?,
        _ => None,
    };
    let Some(index) = index else { return Ok(()) };
    let line = &lines.ahead[index];
    // Below a comment that a flag passes over, the header is expected, unless the words say otherwise.
    let names_keys = |text: &[u8]| names_keys(text, options);
    let row_below = lines.ahead.iter().skip(index).find_map(|line| lines.key_of(line));
    let is_surely_header =
        names_keys(uncommented(line, options)) && !row_below.is_some_and(names_keys);
    if line.is_comment && !options.has_named_picks() && !is_surely_header {
        lines.place(line.number).note(
            "the row below this comment is taken as the header; if the comment is the header, \
             leave out --header",
        );
        return Ok(());
    }
    let header = Line::new(line.number, uncommented(line, options));
    let end = first_other(lines, index + 1, |line| is_remark(&line.bytes))?;
    let is_unflagged = |line: &&Line| !line.is_comment && !trim(&line.bytes).is_empty();
    if lines.ahead.iter().take(end).filter(is_unflagged).count() > 1 {
        lines.place(header.number).note("this comment is the header; passed over those beside it");
    }
    lines.ahead.drain(..end);
    lines.ahead.push_front(header);
    Ok(())
}
