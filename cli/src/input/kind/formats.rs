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
                    && features.any(|own| words(UNIMORPH_CLASSES).any(|class| class == own))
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

/// The matches of each year in a row of Google Books, if it is one. A field that should have
/// matches and has none is an error.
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

pub(super) fn format_of(
    sample: &[&Line],
    is_dic: bool,
    given: Option<Delimiter>,
) -> Option<Format> {
    let lines =
        Vec::from_iter(sample.iter().map(|line| trim(&line.bytes)).filter(|line| !is_remark(line)));
    // One line may be a title or a header.
    let is_most = |count: usize| count > 0 && 2 * count >= lines.len();
    let most =
        |is_own: &dyn Fn(&[u8]) -> bool| is_most(lines.iter().filter(|line| is_own(line)).count());
    let most_rows = |delimiter, is_own: &dyn Fn(&Row) -> bool| {
        is_most(rows_of(sample, delimiter).iter().filter(|row| is_own(row)).count())
    };
    let is_assignment = |field: &[u8]| {
        let name = field.iter().take_while(|byte| byte.is_ascii_alphabetic() || **byte == b'_');
        matches!(name.count(), len @ 1.. if field.get(len) == Some(&b'='))
    };
    let has_flags = |line: &&[u8]| line.contains(&b'/');
    let delimiters = given.map_or(vec![SEMICOLON, TAB, COMMA], |own| vec![own]);
    let tables = [FormTable::Kristin, FormTable::Sigrun, FormTable::UniMorph];
    let tables = delimiters.iter().flat_map(|&own| tables.map(|table| (table, own)));
    let mut tables = tables.filter(|&(table, own)| table != FormTable::UniMorph || own == TAB);
    if lines.windows(2).any(|pair| pair[0] == br"\data\" && pair[1].starts_with(b"ngram ")) {
        Some(Format::Arpa)
    } else if most_rows(TAB, &|row| google_matches(row).is_some()) {
        Some(Format::GoogleBooks)
    } else if lines.first().is_some_and(|line| digits(line).is_some())
        && (is_dic
            || is_most(lines.iter().copied().filter(has_flags).count())
                && !most(&|line| line.contains(&b' ')))
    {
        Some(Format::Hunspell)
    } else if most(&|line| {
        matches!(words(line).next(), Some(b"0.0.0.0" | b"127.0.0.1")) && words(line).count() > 1
    }) {
        Some(Format::Hosts)
    } else if most(&|line| {
        line.contains(&b',') && line.split(|&byte| byte == b',').all(is_assignment)
    }) {
        Some(Format::NamedFields)
    } else {
        let (table, delimiter) =
            tables.find(|&(table, own)| most_rows(own, &|row| table.has(row)))?;
        Some(Format::Forms(table, delimiter))
    }
}
