//! Formats of text that have a name, and what shows each.

use crate::input::options::{COMMA, Delimiter, SEMICOLON, TAB};
use crate::input::text::count::digits;
use crate::input::text::fields::{Row, rows_of};
use crate::input::text::lines::Line;
use crate::input::text::{is_remark, trim, words};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// A language model, with a line `\data\` above log probabilities.
    Arpa,
    /// A number, and then lines such as `cat/S`.
    Hunspell,
    /// Lines such as `0.0.0.0 ads.example`.
    Hosts,
    /// Lines such as `word=cat,f=254`, as in the word lists of Android's keyboards.
    NamedFields,
    /// A gram, and its matches by year.
    GoogleBooks,
    /// Text with markup, in the format of this name.
    Document(&'static str),
    /// A table with a line for each form of a word, and this delimiter.
    Forms(FormTable, Delimiter),
}

/// The tables that have a line for each form.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FormTable {
    /// BÍN's 15 columns.
    Kristin,
    /// BÍN's 6 columns.
    Sigrun,
    /// A word, a form and its features.
    UniMorph,
}

impl FormTable {
    pub fn name(self) -> &'static str {
        match self {
            Self::Kristin => "BÍN's Kristín's format",
            Self::Sigrun => "BÍN's Sigrún's format",
            Self::UniMorph => "UniMorph's format",
        }
    }

    /// The columns of the form and of its tag, counting from 0. The word is in column 0.
    pub fn form_and_tag(self) -> (usize, usize) {
        match self {
            Self::Kristin => (9, 10),
            Self::Sigrun => (4, 5),
            Self::UniMorph => (1, 2),
        }
    }

    /// Whether `row` looks like a line of this table.
    pub fn has(self, row: &Row) -> bool {
        const BIN_CLASSES: &[u8] =
            "kk kvk hk so lo ao fs st uh nhm fn pfn abfn afturbfn gr to rt töl".as_bytes();
        const UNIMORPH_CLASSES: &[u8] = b"N V ADJ ADV PROPN PRO DET ART NUM ADP AUX PART CONJ INTJ";
        let is_number = |column| row.get(column).and_then(digits).is_some();
        match self {
            Self::Kristin => {
                (11..=15).contains(&row.len()) && is_number(1) && (row.len() == 11 || is_number(11))
            }
            Self::Sigrun => {
                row.len() == 6
                    && is_number(1)
                    && words(BIN_CLASSES).any(|class| row.get(2) == Some(class))
            }
            Self::UniMorph => {
                let tag = row.get(2).unwrap_or_default();
                let mut features = tag.split(|byte| b";.|".contains(byte));
                (3..=4).contains(&row.len())
                    && tag.contains(&b';')
                    && features.any(|feature| words(UNIMORPH_CLASSES).any(|class| class == feature))
            }
        }
    }
}

pub fn is_year(field: &[u8]) -> bool {
    field.len() == 4 && digits(field).is_some()
}

/// The matches in `fields`, if they are `len` numbers that start with a year.
fn matches<'a>(mut fields: impl Iterator<Item = &'a [u8]>, len: usize) -> Option<&'a [u8]> {
    let matches = fields.next().filter(|year| is_year(year)).and(fields.next())?;
    (fields.try_fold(2, |seen, field| digits(field).map(|_| seen + 1)) == Some(len))
        .then_some(matches)
}

/// The matches of each year in a row of Google Books, if it is one. The newest format has a field
/// `year,matches,volumes` for each year, and the older ones a row for each, with tabs. A field that
/// should have matches and has none is given as an error.
pub fn google_matches(row: &Row) -> Option<impl Iterator<Item = Result<&[u8], &[u8]>>> {
    let has_years = row.get(1)?.contains(&b',');
    let of_field = move |field| match has_years {
        true => matches(<[u8]>::split(field, |&byte| byte == b','), 3).ok_or(field),
        false => matches(row.fields().skip(1), row.len() - 1)
            .filter(|_| matches!(row.len(), 4 | 5))
            .ok_or(field),
    };
    of_field(row.get(1)?).ok()?;
    Some(row.fields().skip(1).take(if has_years { usize::MAX } else { 1 }).map(of_field))
}

/// The value of the field `name` in a line of [`Format::NamedFields`].
pub fn named_field<'a>(line: &'a [u8], name: &str) -> Option<&'a [u8]> {
    let value = |field: &'a [u8]| trim(field).strip_prefix(name.as_bytes())?.strip_prefix(b"=");
    line.split(|&byte| byte == b',').find_map(value)
}

/// The name of the markup that `lines` are in, if they are.
fn markup_of(lines: &[&[u8]]) -> Option<&'static str> {
    let first = lines.first()?.to_ascii_lowercase();
    let has_line = |start: &[u8]| lines.iter().any(|line| line.starts_with(start));
    match first {
        _ if first.starts_with(b"<!doctype html") || first.starts_with(b"<html") => Some("HTML"),
        _ if first.starts_with(b"<?xml") => Some("XML"),
        _ if first.starts_with(br"{\rtf") => Some("RTF"),
        _ if has_line(b"msgid \"") && has_line(b"msgstr \"") => Some("a gettext catalogue (.po)"),
        _ => None,
    }
}

/// Whether `line` is like `word=cat,f=254`.
fn has_named_fields(line: &[u8]) -> bool {
    let is_named = |field: &[u8]| {
        let name = field.iter().take_while(|byte| byte.is_ascii_alphabetic() || **byte == b'_');
        matches!(name.count(), len @ 1.. if field.get(len) == Some(&b'='))
    };
    line.contains(&b',') && line.split(|&byte| byte == b',').all(is_named)
}

/// Whether `line` is like `0.0.0.0 ads.example`.
fn blocks_a_host(line: &[u8]) -> bool {
    matches!(words(line).next(), Some(b"0.0.0.0" | b"127.0.0.1")) && words(line).count() > 1
}

/// The named format that `sample` is in, if any. `given` is the delimiter that a flag names.
pub(super) fn format_of(
    sample: &[&Line],
    is_named_dic: bool,
    given: Option<Delimiter>,
) -> Option<Format> {
    let lines =
        Vec::from_iter(sample.iter().map(|line| trim(&line.bytes)).filter(|line| !is_remark(line)));
    // Half is enough, since one line of two may be a title or a header.
    let is_most = |count: usize| count > 0 && 2 * count >= lines.len();
    let most_lines =
        |test: fn(&[u8]) -> bool| is_most(lines.iter().filter(|line| test(line)).count());
    let most_rows = |delimiter, test: &dyn Fn(&Row) -> bool| {
        is_most(rows_of(sample, delimiter).iter().filter(|row| test(row)).count())
    };
    let starts_with_number = lines.first().is_some_and(|line| digits(line).is_some());
    let has_affixes =
        most_lines(|line| line.contains(&b'/')) && !most_lines(|line| line.contains(&b' '));
    if lines.windows(2).any(|pair| pair[0] == br"\data\" && pair[1].starts_with(b"ngram ")) {
        Some(Format::Arpa)
    } else if let Some(markup) = markup_of(&lines) {
        Some(Format::Document(markup))
    } else if most_rows(TAB, &|row| google_matches(row).is_some()) {
        Some(Format::GoogleBooks)
    } else if starts_with_number && (is_named_dic || has_affixes) {
        Some(Format::Hunspell)
    } else if most_lines(blocks_a_host) {
        Some(Format::Hosts)
    } else if most_lines(has_named_fields) {
        Some(Format::NamedFields)
    } else {
        let delimiters = given.map_or(vec![SEMICOLON, TAB, COMMA], |given| vec![given]);
        delimiters.into_iter().find_map(|delimiter| {
            let mut tables =
                [FormTable::Kristin, FormTable::Sigrun, FormTable::UniMorph].into_iter();
            let table = tables.find(|&table| {
                (table != FormTable::UniMorph || delimiter == TAB)
                    && most_rows(delimiter, &|row| table.has(row))
            })?;
            Some(Format::Forms(table, delimiter))
        })
    }
}
