//! Telling a header row from data.

use super::TableOptions;
use super::count::is_numeric;
use super::fields::Row;
use super::options::Column;
use super::table::Content;

/// What people call a column of keys, and other columns.
const KEY_NAMES: &str = "key keys word words name names term token string text entry item lemma \
                         base headword gram ngram phrase id orð nafn nf nom nominative nefnifall \
                         singular infinitive";
const OTHER_NAMES: &str = "value values val count counts freq frequency weight score total sum \
                           rank definition meaning translation description category class type \
                           tag pos gender form forms plural past participle acc accusative dat \
                           dative gen genitive vocative þf þgf ef þolfall þágufall eignarfall";
/// What stands for a missing number, and so names no column.
const BLANKS: &str = "na n/a nan null none nil inf infinity unknown #n/a true false";

/// A title has this many rows at most.
const MAX_TITLE_ROWS: usize = 8;

fn is_among(names: &str, field: &[u8]) -> bool {
    let field = String::from_utf8_lossy(field).to_lowercase();
    let field = field.trim_matches(|char: char| char.is_ascii_digit() || " _.".contains(char));
    names
        .split_whitespace()
        .any(|name| name == field || field.strip_prefix('#').map(str::trim) == Some(name))
}

/// Whether `line` ends in the usual names of a column of keys and of another.
pub(super) fn ends_in_names(line: &[u8]) -> bool {
    let mut fields = line.rsplit(|byte| b"\t,;".contains(byte));
    [OTHER_NAMES, KEY_NAMES]
        .iter()
        .all(|names| fields.next().is_some_and(|own| is_among(names, own)))
}

/// Whether the row is made of the usual names of columns, each once.
fn has_usual_names(row: &Row) -> bool {
    let is_name = |field| is_among(KEY_NAMES, field) || is_among(OTHER_NAMES, field);
    let is_unique = |field| row.fields().filter(|&other| other == field).count() == 1;
    // "form, forms" could as well be a row of an inflection table.
    let is_inflected = row.get(0).is_some_and(|first| {
        row.fields().all(|field| field.starts_with(first) && !field.iter().any(u8::is_ascii_digit))
    });
    row.len() > 1 && !is_inflected && row.fields().all(|field| is_name(field) && is_unique(field))
}

/// Whether `row` has a word where the row below has its count.
fn names_counts(row: &Row, below: Option<&Row>, options: &TableOptions) -> bool {
    let column = match options.value_column.first() {
        Some(Column::Index(index)) => *index,
        _ => row.len().saturating_sub(1),
    };
    let is_name = |field: &[u8]| {
        let starts_as_name = String::from_utf8_lossy(field)
            .starts_with(|char: char| char.is_alphabetic() || "_#".contains(char));
        // "about 12" and a spreadsheet's "#DIV/0!" are bad counts.
        let is_bad_count = field.split(|&byte| byte == b' ').any(is_numeric)
            || matches!(field, [b'#', .., b'!' | b'?']);
        starts_as_name && !is_bad_count && !is_among(BLANKS, field)
    };
    let has_count = |below: &Row| below.get(column).is_some_and(is_numeric);
    row.len() > 1 && row.get(column).is_some_and(is_name) && below.is_some_and(has_count)
}

/// Which of the first `rows` is surely the header. Those above it are a title.
pub(super) fn find(rows: &[Row], content: Content, options: &TableOptions) -> Option<usize> {
    let rows = &rows[..rows.len().min(MAX_TITLE_ROWS + 2)];
    let mut names = options.picks().filter(|pick| matches!(pick, Column::Name(_))).peekable();
    if options.no_header {
        return None;
    } else if names.peek().is_some() {
        let names = Vec::from_iter(names);
        return rows.iter().position(|row| {
            names.iter().all(|name| name.find(&Vec::from_iter(row.fields())).is_some())
        });
    }
    let first_wide = rows.iter().position(|row| row.len() > 1);
    if options.header || options.text.exact_end().is_some() {
        return first_wide.or(rows.first().map(|_| 0)).filter(|_| options.header);
    }
    // A title may hold the delimiter, but is no row of data if it has no count or too few fields.
    let is_data = |row: &Row, header: &Row| match content.has_counts() {
        true => row.len() > 1 && is_numeric(row.last()),
        false => row.len() >= header.len(),
    };
    (0..rows.len()).find(|&index| {
        let (row, below) = (&rows[index], rows.get(index + 1));
        let by_counts =
            content.has_counts() && Some(index) == first_wide && names_counts(row, below, options);
        by_counts || has_usual_names(row) && !rows[..index].iter().any(|above| is_data(above, row))
    })
}

/// Whether the first of `rows`, which is not surely a header, might be one. In CSV it mostly is.
pub(super) fn is_doubtful(rows: &[Row], content: Content, is_csv: bool) -> bool {
    let Some((first, rest)) = rows.split_first() else { return false };
    let shares_stem = |row: &Row| row.fields().all(|field| field.first() == row.last().first());
    let has_number = |row: &Row| is_numeric(row.last());
    let stands_out = |is_usual: &dyn Fn(&Row) -> bool| {
        !is_usual(first) && 10 * rest.iter().filter(|row| is_usual(row)).count() > 8 * rest.len()
    };
    let is_csv_text = is_csv && content == Content::Text && !rest.is_empty();
    is_csv_text
        || first.len() > 1
            && (first.get(0).is_some_and(|field| is_among(KEY_NAMES, field)) && !has_number(first)
                || content == Content::Forms && stands_out(&shares_stem)
                || content == Content::Text && stands_out(&has_number))
}
