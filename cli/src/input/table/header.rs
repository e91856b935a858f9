//! Telling a title and a header from data.

use super::layout::Layout;
use crate::input::kind::MAX_TITLE_ROWS;
use crate::input::options::{Column, Content, TableOptions};
use crate::input::text::count::is_numeric;
use crate::input::text::fields::Row;
use crate::input::text::{fraction, is_remark, names};

/// What stands above the data.
pub struct Head {
    /// The rows of the title.
    pub title: usize,
    pub next: Next,
}

/// What the row after the title is.
#[derive(PartialEq, Eq)]
pub enum Next {
    Header,
    /// It is taken as data, but might be a header.
    Doubtful,
    Data,
}

/// Whether the row is made of the usual names of columns, each once.
fn has_usual_names(row: &Row) -> bool {
    let is_name = |field| names::KEYS.has(field) || names::VALUES.has(field);
    let is_unique = |field| row.fields().filter(|&other| other == field).count() == 1;
    // "form, forms" could as well be a row of an inflection table.
    let is_inflected = row
        .fields()
        .all(|field| field.starts_with(row.first()) && !field.iter().any(u8::is_ascii_digit));
    row.len() > 1 && !is_inflected && row.fields().all(|field| is_name(field) && is_unique(field))
}

/// Whether `field` is a word where a count would be, and not a bad count.
fn is_name_of_counts(field: &[u8]) -> bool {
    let starts_as_name = String::from_utf8_lossy(field)
        .starts_with(|char: char| char.is_alphabetic() || "_#".contains(char));
    // "about 12" and a spreadsheet's "#DIV/0!" are bad counts.
    let is_bad_count = field.split(|&byte| byte == b' ').any(is_numeric)
        || matches!(field, [b'#', .., b'!' | b'?']);
    starts_as_name && !is_bad_count && !names::MISSING.has(field) && !names::BAD_NUMBERS.has(field)
}

/// Finds the head of one table.
pub struct Finder<'a> {
    pub layout: &'a Layout,
    pub content: Content,
    pub options: &'a TableOptions,
}

impl Finder<'_> {
    /// The head of a table whose first rows are `rows`.
    pub fn find(&self, rows: &[Row]) -> Head {
        if let Some(title) = self.header(&rows[..rows.len().min(MAX_TITLE_ROWS + 2)]) {
            return Head { title, next: Next::Header };
        } else if self.layout.splitter.is_exact {
            return Head { title: 0, next: Next::Data };
        }
        // With no header below it, a line without the delimiter may be a row that lacks its value.
        // It is a title if it is a comment, stands apart, or is above what may be a header.
        let lone = rows.iter().take_while(|row| row.len() == 1).count();
        let is_title = self.content != Content::Keys
            && (1..rows.len().min(MAX_TITLE_ROWS + 1)).contains(&lone)
            && (rows[..lone].iter().all(|row| is_remark(row.first()))
                || rows[lone].line > rows[lone - 1].line + 1
                || self.stands_out(&rows[lone..]));
        let title = if is_title { lone } else { 0 };
        // In CSV, the first row mostly is a header.
        let is_csv_text = (self.content == Content::Keys || self.content.has_text())
            && self.layout.splitter.delimiter.is_csv()
            && !rows.is_empty();
        let is_doubtful =
            !self.options.no_header && (is_csv_text || self.stands_out(&rows[title..]));
        Head { title, next: if is_doubtful { Next::Doubtful } else { Next::Data } }
    }

    /// The field of `row` that should be a count.
    fn count<'r>(&self, row: &'r Row) -> Option<&'r [u8]> {
        let column = match (self.options.value_column.first(), &self.options.key_column) {
            (Some(Column::Index(index) | Column::Rest(index)), _) => *index,
            (_, Some(Column::Index(1))) if row.len() == 2 => 0,
            _ if self.layout.is_count_first => 0,
            _ => row.len().saturating_sub(1),
        };
        row.get(column).filter(|_| row.len() > 1)
    }

    /// Which of `rows` is surely the header.
    fn header(&self, rows: &[Row]) -> Option<usize> {
        let (options, has_counts) = (self.options, self.content.has_numbers());
        if options.no_header {
            return None;
        } else if options.has_named_picks() {
            // The row with the most of the names is the header, so that an error can name the rest.
            let names_in = |row: &Row| {
                let fields = Vec::from_iter(row.fields());
                options.named_picks().filter(|pick| pick.find(&fields).is_some()).count()
            };
            let most = rows.iter().map(names_in).max().filter(|&most| most > 0)?;
            return rows.iter().position(|row| names_in(row) == most);
        }
        // A comment may hold the delimiter, and may itself be the header.
        let first_wide = rows.iter().position(|row| row.len() > 1);
        if options.header || self.layout.splitter.is_exact {
            return first_wide.or(rows.first().map(|_| 0)).filter(|_| options.header);
        }
        let is_comment = |row: &Row| row.len() < 2 || is_remark(row.first());
        let is_float = |field: &[u8]| {
            self.content == Content::Fractions && fraction::parse(field, None).is_ok()
        };
        let has_count =
            |row: &Row| self.count(row).is_some_and(|field| is_numeric(field) || is_float(field));
        // A title may hold the delimiter, but is no row of data if it has no count or too few fields.
        let is_data = |row: &Row, header: &Row| {
            !is_remark(row.first())
                && if has_counts { has_count(row) } else { row.len() >= header.len() }
        };
        (0..rows.len()).find(|&index| {
            let (above, row, below) = (&rows[..index], &rows[index], rows.get(index + 1));
            // A file may have a header and no rows.
            let is_lone_header = || {
                let is_usual = names::KEYS.has(row.first())
                    || names::COUNTS.has(row.last())
                    || names::VALUES.has(row.last());
                below.is_none()
                    && !row.fields().any(is_numeric)
                    && (is_usual || self.layout.is_part)
            };
            // In `a 1 # note`, the last word is no name.
            let line = Vec::from_iter(row.fields()).join(&b' ');
            let names_counts = has_counts
                && options.text.inline_comment_start(&line).is_none()
                && self
                    .count(row)
                    .is_some_and(|field| is_name_of_counts(field) && !is_float(field))
                && (below.is_some_and(has_count) || is_lone_header());
            names_counts && above.iter().all(is_comment)
                || has_usual_names(row) && !above.iter().any(|other| is_data(other, row))
        })
    }

    /// Whether the first of `rows` differs from the rest as a header would.
    fn stands_out(&self, rows: &[Row]) -> bool {
        let Some((first, rest)) = rows.split_first() else { return false };
        let shares_stem = |row: &Row| row.fields().all(|field| field.first() == row.last().first());
        let differs = |is_usual: &dyn Fn(&Row) -> bool| {
            !is_usual(first)
                && 10 * rest.iter().filter(|row| is_usual(row)).count() > 8 * rest.len()
        };
        first.len() > 1
            && !self.content.has_numbers()
            && (names::KEYS.has(first.first()) && !first.ends_in_count()
                || differs(if self.content == Content::Forms {
                    &shares_stem
                } else {
                    &Row::ends_in_count
                }))
    }
}
