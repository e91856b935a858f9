//! A file whose whole lines are the keys.

use super::sink::Sink;
use super::table::NAMED_FIELDS;
use crate::input::kind::formats::Format;
use crate::input::kind::{Kind, Text};
use crate::input::options::{Column, Delimiter, Dialect, Empty, TAB, TableOptions, Values};
use crate::input::place::note_idle_flag;
use crate::input::problem::{Flag, Problem};
use crate::input::text::fields::{Row, Splitter};
use crate::input::text::lines::Line;
use crate::input::text::source::is_named;
use anyhow::{Result, ensure};

/// What to do if lines of this `kind` are not meant as keys.
fn hint_for(kind: Kind) -> Option<&'static str> {
    Some(match kind {
        Kind::Known(Format::Hunspell) => {
            "it is a Hunspell dictionary, and --delimiter / --key-column 1 gives its stems"
        }
        Kind::Known(Format::Hosts) => {
            "it is a hosts file, and --comment '#' --delimiter whitespace --key-column 2 gives its names"
        }
        Kind::Known(Format::NamedFields) => NAMED_FIELDS,
        Kind::Known(Format::Document(_)) => "it is a document, and its markup is taken too",
        Kind::Counts | Kind::CountsFirst { .. } => {
            "its lines have counts, and --values int makes a map of them"
        }
        Kind::Columns(Delimiter::Whitespace) => {
            "it has columns, which --delimiter whitespace, --key-column and --value-column pick"
        }
        Kind::Columns(TAB) | Kind::Other => return None,
        Kind::Known(_) | Kind::Columns(_) => {
            "it has columns, which --key-column and --value-column pick"
        }
    })
}

/// The problem of a table of this `kind` that was given as a list.
fn is_a_table(cause: &str, kind: Kind) -> Problem {
    let first_column = Flag::KeyColumn(Column::Index(0));
    let problem = Problem::new(cause);
    if kind == Kind::Known(Format::Hunspell) {
        let flags = [Flag::Delimiter(Delimiter::Byte(b'/')), first_column];
        return problem.cure(flags, "take the stems of this Hunspell dictionary");
    }
    let has_counts = matches!(kind, Kind::Counts | Kind::CountsFirst { .. });
    problem
        .cure([first_column], "make a set of one column")
        .cure([Flag::Delimiter(Delimiter::None)], "take whole lines as keys")
        .cure([Flag::Values(if has_counts { Values::Int } else { Values::Text })], "make a map")
}

/// Fails if what should be a list is surely a table, and notes a doubt.
fn check_is_list(text: &mut Text<'_>, options: &TableOptions) -> Result<()> {
    text.refuse_model()?;
    let is_named_csv = is_named(&text.lines.name, &[".csv"]);
    let sample = text.lines.sample()?;
    let has_quotes = sample.iter().any(|line| matches!(line.bytes[..], [b'"', .., b'"']));
    let has_tab = sample.iter().any(|line| line.bytes.trim_ascii().contains(&b'\t'));
    let first_line = sample.first().map_or(1, |line| line.number);
    let place = text.lines.place(first_line);
    match hint_for(text.kind) {
        _ if text.is_csv => {
            return Err(place.locate(is_a_table("this is a table, not a list", text.kind)));
        }
        // The line with the tab will be an error, which says more than a note would.
        Some(_) if has_tab => {}
        Some(hint) => place.note(format_args!(
            "with no --values or --key-column, whole lines are taken as keys; but {hint}"
        )),
        None if is_named_csv && has_quotes && !options.quoted => place
            .note("quote marks are taken as parts of keys; --key-column 1 reads the file as CSV"),
        None => {}
    }
    Ok(())
}

/// Gives `sink` each key, and returns the number of lines.
pub fn read(mut text: Text<'_>, options: &TableOptions, sink: &mut Sink<'_, '_>) -> Result<u64> {
    ensure!(
        options.empty != Some(Empty::Keep) || options.text.exact_end().is_some(),
        "--empty keep is for the fields of a table; with --raw, a blank line is the empty key"
    );
    if options.names_escapes() && !options.quoted {
        note_idle_flag(&text.lines.name, "--dialect", "a list has no quoting without --quoted");
    }
    if options.detects_format() {
        check_is_list(&mut text, options)?;
        sink.speller.watch_escapes(true);
    }
    sink.remark_note.is_given |= options.delimiter == Some(Delimiter::None);
    let refuses_tabs =
        options.detects_format() || options.text.escaped && options.delimiter.is_none();
    let unquoter = Splitter { has_quoting: true, ..Splitter::new(Delimiter::None, false) };
    let (mut lines, mut line, mut row) = (text.lines, Line::default(), Row::default());
    let mut is_header = options.header;
    while lines.next(&mut line)? {
        let place = lines.place(line.number);
        let Some(mut key) = lines.key_of(&line) else { continue };
        if refuses_tabs && key.contains(&b'\t') {
            return Err(place.locate(is_a_table("a tab, as in a table", text.kind)));
        }
        if options.quoted {
            let dialect = options.dialect.unwrap_or(Dialect::Standard);
            unquoter
                .split(key, dialect, &mut row)
                .map_err(|fault| place.locate(fault.problem()))?;
            key = row.first();
        }
        let is_skipped = key.is_empty() && options.empty == Some(Empty::Skip);
        if !std::mem::take(&mut is_header) && !is_skipped {
            sink.take_from_line(key, &[], place)?;
        }
    }
    Ok(lines.count)
}
