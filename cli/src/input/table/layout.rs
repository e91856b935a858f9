//! Telling from the first lines of a table how its columns lie.

use super::delimiter;
use crate::input::kind::formats::Format;
use crate::input::kind::{self, Kind};
use crate::input::options::{Column, Content, Delimiter, Dialect, TAB, TableOptions};
use crate::input::place::note_idle_flag;
use crate::input::text::count::{self, is_numeric};
use crate::input::text::fields::{Row, Splitter, rows_of};
use crate::input::text::lines::{Line, Lines};
use crate::input::text::{is_remark, names, trim, words};
use anyhow::Result;

/// How the lines of one table are to be split and read.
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
        let (first_number, first) = first.unwrap_or((1, Vec::new()));
        let is_hunspell = kind == Kind::Known(Format::Hunspell)
            && options.delimiter == Some(Delimiter::Byte(b'/'))
            && !is_exact;
        let detected_after_count = match kind {
            Kind::CountsFirst { delimiter, .. }
                if content.has_numbers() && !options.has_picks() && !is_exact =>
            {
                Some(delimiter)
            }
            _ => None,
        };
        let is_count_first = options.count_first || detected_after_count.is_some();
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
            // Splitting only at the last space would leave the rest of a line one word.
            (Some(Delimiter::Space), _)
                if options.rest_column().is_some() || options.split_values =>
            {
                Delimiter::Whitespace
            }
            (Some(delimiter), _) => delimiter,
            _ if options.text.escaped => TAB,
            (_, Kind::CountsFirst { delimiter, .. }) if is_count_first => delimiter,
            _ if is_count_first => delimiter::after_count(&lines.sample()?),
            (_, Kind::Known(Format::Forms(_, delimiter))) => delimiter,
            _ => delimiter::detect(lines, content, options)?,
        };
        let mut splitter = Splitter::new(delimiter, is_exact);
        let may_quote = options.dialect != Some(Dialect::None);
        splitter.has_quoting = may_quote && (splitter.has_quoting || options.quoted);
        let takes_each_field = options.split_values || content == Content::Forms;
        splitter.rest_column = options.rest_column().filter(|_| !takes_each_field);

        let sample = lines.sample()?;
        let quotes_all = may_quote
            && !splitter.has_quoting
            && !is_exact
            && is_all_quoted(&sample, delimiter, content, options);
        splitter.has_quoting |= quotes_all;
        let remark = match delimiter {
            _ if is_hunspell => {
                Some("skipped the number of stems that a Hunspell dictionary starts with")
            }
            _ if detected_after_count.is_some() && !options.count_first => {
                Some("the counts come first, and are read so")
            }
            _ if quotes_all => Some("the fields are in quote marks, and are read as with --quoted"),
            _ if is_count_first || is_exact => None,
            _ => doubt(&sample, delimiter, content, options),
        };
        remark.inspect(|remark| lines.place(first_number).note(remark));
        check_flags(lines, splitter, options)?;
        Ok(Self { splitter, is_count_first, is_part: lines.is_part, stated_rows })
    }
}

/// Checks that the flags about splitting lines apply to this file.
fn check_flags(lines: &mut Lines<'_>, splitter: Splitter, options: &TableOptions) -> Result<()> {
    let (name, is_part) = (lines.name.clone(), lines.is_part);
    if options.names_escapes() && !splitter.has_quoting {
        note_idle_flag(&name, "--dialect", "these fields have no quoting without --quoted");
    }
    let Some(delimiter @ (Delimiter::Byte(_) | Delimiter::Text { .. })) = options.delimiter else {
        return Ok(());
    };
    let sample = lines.sample()?;
    let is_absent = sample.iter().all(|line| delimiter.find(&line.bytes).is_none());
    if is_absent && !sample.is_empty() && !is_part && splitter.delimiter == delimiter {
        let reason = format!("none of the first lines has {:?}", delimiter.name());
        note_idle_flag(&name, "--delimiter", &reason);
    }
    Ok(())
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
    // The first row shows it, unless that is a header which need not be quoted.
    let telling = rows.get(usize::from(options.header && !has_bare_name));
    matches!(delimiter, TAB | Delimiter::Whitespace)
        && (content.has_numbers() || has_bare_name)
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
    let is_plain_counts = content.has_numbers() && !options.has_picks();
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
        Some(match content.has_text() {
            true => {
                "each line is split at its last space only; --value-column 2- splits at the first"
            }
            false => {
                "each line is split at its last space only; --delimiter whitespace splits at every space"
            }
        })
    } else {
        None
    }
}
