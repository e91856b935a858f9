//! The problems that a row can have, each with the cures that the table's first rows make plausible.

use super::Table;
use crate::input::kind::Kind;
use crate::input::kind::formats::Format;
use crate::input::options::{Column, Content, Delimiter, TAB};
use crate::input::problem::{Cure, Flag, Problem};
use crate::input::text::count::is_numeric;
use crate::input::text::fields::Row;
use crate::input::text::{inline_comment_cure, is_remark, words};
use crate::print::quoted;

/// The characters that delimiters are made of, beside control characters.
const SEPARATORS: &str = "|=<>:-~^/@*+&%;,→⇒–—：，；｜＝\u{3000}";
/// A message lists this many names at most.
const NAMES_SHOWN: usize = 20;

fn comment_cure(row: &Row) -> Option<Cure> {
    let prefixes = ["#", "//", ";", "!", "%", "--"];
    let prefix = prefixes.into_iter().find(|prefix| row.first().starts_with(prefix.as_bytes()))?;
    Some(Cure::new([Flag::Comment(prefix)], "pass over comments"))
}

impl Table<'_> {
    /// The first rows, without those that look like comments.
    fn first_data_rows(&self) -> impl Iterator<Item = &Row> {
        self.first_rows.iter().filter(|row| !is_remark(row.first()))
    }

    /// The first run of punctuation in `row` that nearly all the first rows have too, and whether
    /// it stands between spaces.
    fn other_delimiter(&self, row: &Row) -> Option<(Delimiter, bool)> {
        const MAX_RUNS: usize = 20;
        let text = Vec::from_iter(row.fields()).join(&b'_');
        let text = String::from_utf8_lossy(&text);
        let runs = text.split(|char: char| !SEPARATORS.contains(char) && !char.is_control());
        runs.filter(|run| !run.is_empty()).take(MAX_RUNS).find_map(|run| {
            let spaced = format!(" {run} ");
            // Without its spaces, a hyphen or a slash would split words.
            let delimiter: Delimiter =
                if ["-", "/"].contains(&run) { &spaced } else { run }.parse().ok()?;
            let has_it = |row: &&Row| row.fields().any(|field| delimiter.find(field).is_some());
            let rows_with_it = self.first_data_rows().filter(has_it).count();
            let is_usual =
                rows_with_it > 0 && 10 * rows_with_it >= 9 * self.first_data_rows().count();
            is_usual.then_some((delimiter, text.contains(&spaced)))
        })
    }

    /// `--quoted`, if a field of `row` or of the first rows opens a quotation and does not close it.
    /// Spreadsheets write such fields between tabs, if they hold a tab or a line end.
    fn quoting_cure(&self, row: &Row) -> Option<Cure> {
        let is_open = |field: &[u8]| matches!(field, [b'"', .., last] if *last != b'"');
        let splitter = self.layout.splitter;
        let may_help = splitter.delimiter == TAB
            && !splitter.has_quoting
            && !splitter.is_exact
            && self.first_rows.iter().chain([row]).flat_map(Row::fields).any(is_open);
        may_help.then(|| Cure::new([Flag::Quoted], "read quote marks as in CSV"))
    }

    /// Whether the columns seem to be lined up with as many tabs as it takes, as `row` is.
    fn is_lined_up(&self, row: &Row) -> bool {
        let has_gap = |row: &Row| row.fields().any(<[u8]>::is_empty);
        self.layout.splitter.delimiter == TAB
            && self.header.is_none()
            && has_gap(row)
            && self.first_data_rows().any(|other| other.cells != row.cells)
    }

    /// The cures for `row`, which has no field in column `index`.
    fn cures_for_short_row(&self, row: &Row, index: usize) -> Vec<Cure> {
        let (rows, delimiter) = (&self.first_rows, self.layout.splitter.delimiter);
        let mut cures = Vec::from_iter(comment_cure(row));
        cures.extend(self.quoting_cure(row));
        if row.first().starts_with(b"\"") && self.quoting_cure(row).is_some() {
            return cures;
        } else if self.is_lined_up(row) {
            cures.push(self.split_at_spaces());
        }
        let is_comment = row.first().starts_with(b"#");
        let is_split = |row: &&Row| row.cells > 1;
        let split_rows = rows.iter().filter(is_split).count();
        // If every key has a space, the commas that split some rows may just be part of their text.
        let has_space = |row: &Row| row.first().contains(&b' ');
        let is_spaced = delimiter != TAB && rows.iter().all(has_space);

        let title_rows = rows.iter().take_while(|row| !is_split(row)).count();
        let below_title = rows.get(title_rows).filter(|below| row.line < below.line);
        let is_title = !is_spaced && 4 * split_rows >= 3 * (rows.len() - title_rows);
        if let Some(below) = below_title.filter(|_| is_title && !is_comment) {
            cures.push(Cure::new([Flag::SkipLines(below.line - 1)], "pass over the title"));
        } else if self.has_column(row, index)
            && (row.cells > 1 || 2 * split_rows >= rows.len() && !is_spaced && !is_comment)
        {
            cures.extend(Cure::for_empty_field());
        }
        if row.cells > 1 || is_comment || !is_spaced && 4 * split_rows >= 3 * rows.len() {
            return cures;
        }
        let split_at = |delimiter, purpose| Cure::new([Flag::Delimiter(delimiter)], purpose);
        let other = self.other_delimiter(row);
        cures.extend(other.map(|(delimiter, _)| split_at(delimiter, "split lines there")));
        match self.kind {
            _ if other.is_some_and(|(_, is_spaced)| is_spaced) || !has_space(row) => {}
            Kind::CountsFirst { .. } => {
                cures.push(Cure::new([Flag::CountFirst], "split after the leading count"));
            }
            Kind::Counts if !self.options.has_picks() => {
                cures.push(split_at(Delimiter::Space, "split at the last space"));
            }
            _ => cures.push(self.split_at_spaces()),
        }
        cures
    }

    /// The cure for lines with spaces between their fields. It keeps a value of several words whole.
    fn split_at_spaces(&self) -> Cure {
        let whitespace = Flag::Delimiter(Delimiter::Whitespace);
        let goes_past = |index: usize| {
            self.first_rows.iter().any(|row| row.fields().flat_map(words).count() > index + 1)
        };
        match (&self.options.key_column, &self.options.value_column[..]) {
            (None | Some(Column::Index(0)), &[Column::Index(value @ 1..)])
                if self.content.has_text() && goes_past(value) =>
            {
                let flags = [whitespace, Flag::ValueColumn(Column::Rest(value))];
                Cure::new(flags, "split at spaces and take the rest of the line")
            }
            _ => Cure::new([whitespace], "split at spaces"),
        }
    }

    /// `row` has nothing in column `index`, which should hold its `role`.
    #[cold]
    pub(super) fn missing_field(&self, row: &Row, index: usize, role: &str) -> Problem {
        let text = quoted(row.fields().find(|field| !field.is_empty()).unwrap_or_default());
        let problem = Problem::new(format_args!(
            "the {role} in column {} is missing from the row {text}",
            index + 1
        ));
        if self.kind == Kind::Known(Format::Hunspell) {
            return problem.remedy(
                "for the stems of this Hunspell dictionary, use --delimiter / --key-column 1 and \
                 no --values",
            );
        }
        let problem = problem.cures(self.cures_for_short_row(row, index));
        problem.remedy("fill it in or remove the row").last_resort(match row.cells {
            1 if self.options.delimiter.is_none() => "name the separator with --delimiter",
            1 => "check the delimiter",
            _ => "pick other columns with --key-column and --value-column",
        })
    }

    /// No header has the column `name`. The table starts with `first`.
    pub(super) fn missing_name(&self, name: &Column, first: &Row) -> Problem {
        let fields = Vec::from_iter(first.fields().take(NAMES_SHOWN).map(quoted)).join(", ");
        let has_name = |row: &&Row| name.find(&Vec::from_iter(row.fields())).is_some();
        let header_below = self.first_rows.iter().find(has_name).filter(|_| self.header.is_none());
        let skip_to = |row: &Row| Cure::new([Flag::SkipLines(row.line - 1)], "start at the header");
        Problem::new(format_args!("no header has a column {name}; this row has {fields}"))
            .cures(header_below.map(skip_to))
            .cures(self.cures_for_short_row(first, usize::MAX))
            .last_resort("pick columns by these names or by number")
    }

    /// `row` has more fields than the `expected` number.
    #[cold]
    pub(super) fn too_wide(&self, row: &Row, expected: usize) -> Problem {
        let delimiter = self.layout.splitter.delimiter;
        let problem =
            Problem::new(format_args!("{} columns where {expected} are expected", row.len()));
        if self.kind == Kind::Known(Format::GoogleBooks) {
            return problem.remedy(
                "this is from Google Books: use `frostrie ngrams build`, which adds up the years",
            );
        } else if let Some(cure) = comment_cure(row).filter(|_| self.is_unlike_the_rest(row)) {
            return problem.cures([cure]).last_resort("remove the row");
        } else if let Some((other, true)) = self.other_delimiter(row).filter(|_| delimiter != TAB) {
            let problem = problem.cure([Flag::Delimiter(other)], "split lines there");
            return problem.last_resort("name the separator with --delimiter");
        } else if self.is_lined_up(row) {
            let problem = problem.cures([self.split_at_spaces()]);
            return problem.last_resort("pick columns with --key-column and --value-column");
        }
        // A row that is wider than the table has been split by mistake, and picking would cut it.
        // So would picking one word of a phrase.
        let is_phrase = delimiter == Delimiter::Whitespace && self.header.is_none();
        let would_cut =
            delimiter.is_csv() && row.len() > self.cells || is_phrase && self.content.has_text();
        let rest = Flag::ValueColumn(Column::Rest(1));
        let line = Vec::from_iter(row.fields()).join(&b' ');
        let problem = problem
            .cures(self.quoting_cure(row))
            .cures(inline_comment_cure(&line, &self.options.text))
            .cure_if(!would_cut, self.likely_picks(row), "pick columns")
            .cure_if(self.content.has_text(), [rest], "take the rest of the line")
            .cure_if(self.content == Content::Lists, [Flag::SplitValues], "take each further field")
            .last_resort("pick columns with --key-column and --value-column");
        if delimiter.is_csv() {
            problem.remedy("quote a field that holds the delimiter")
        } else {
            problem
        }
    }

    /// Whether few of the first rows start as `row` does, or it is surely a comment.
    fn is_unlike_the_rest(&self, row: &Row) -> bool {
        let starts_alike = |other: &&Row| other.first().first() == row.first().first();
        is_remark(row.first())
            || 2 * self.first_rows.iter().filter(starts_alike).count() <= self.first_rows.len()
    }

    /// Flags that pick the likeliest columns for the keys and the values.
    fn likely_picks(&self, row: &Row) -> Vec<Flag> {
        let first_word = row.fields().position(|field| !field.is_empty() && !is_numeric(field));
        let key = first_word.filter(|_| !self.content.has_text()).unwrap_or(0);
        let suits = |field: &[u8]| is_numeric(field) == self.content.has_numbers();
        let others = (key + 1..row.len()).chain(0..key);
        let value = others.clone().find(|&index| row.get(index).is_some_and(suits));
        let value = value.or(others.clone().next()).filter(|_| self.content != Content::Keys);
        let column = |index: usize| {
            let name = self.header.as_ref().and_then(|header| header.get(index));
            let name = name.filter(|name| self.unnamed == 0 && !name.contains(&b','));
            match name.and_then(|name| String::from_utf8_lossy(name).parse().ok()) {
                Some(Column::Name(name)) if !name.is_empty() => Column::Name(name),
                _ => Column::Index(index),
            }
        };
        let value = value.map(|index| Flag::ValueColumn(column(index)));
        [Flag::KeyColumn(column(key))].into_iter().chain(value).collect()
    }
}
