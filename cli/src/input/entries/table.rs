//! A file whose lines have fields, of which one is the key.

use super::sink::Sink;
use crate::input::kind::formats::{Format, named_field};
use crate::input::kind::{Kind, Text};
use crate::input::options::{Column, Content, Empty, TAB, TableOptions};
use crate::input::place::Once;
use crate::input::problem::{Cure, Problem};
use crate::input::table::Table;
use crate::input::text::fields::Row;
use crate::input::text::lines::{Line, Lines};
use anyhow::{Result, ensure};

pub const NAMED_FIELDS: &str = "its lines have named fields; pick them by name, as in --values \
                                int --key-column word --value-column f";

/// Gives `sink` the entries of each row, and returns the number of lines.
pub fn read(
    text: Text<'_>,
    content: Content,
    options: &TableOptions,
    sink: &mut Sink<'_, '_>,
) -> Result<u64> {
    if options.detects_format() && !options.has_picks() {
        text.refuse_model()?;
        text.refuse_document()?;
    }
    if text.kind == Kind::Known(Format::NamedFields) && !options.has_picks() {
        let place = text.lines.place(1);
        if content.has_numbers() {
            return Err(place.error(NAMED_FIELDS));
        }
        place.note(NAMED_FIELDS);
    }
    let (mut table, mut row) = (Table::open(text, content, options)?, Row::default());
    sink.speller.watch_escapes(table.layout.splitter.delimiter == TAB);
    sink.remark_note.is_given |= table.starts_with_remark();
    sink.layout_flags = table.layout_flags();
    let (key_column, value_column) = table.key_and_value()?;
    if options.split_values {
        return read_split_values(table, key_column, options, sink);
    }
    let has_values = content != Content::Keys;
    let used = [key_column, value_column];
    let used = &used[..1 + usize::from(has_values)];
    let width = 1 + usize::from(has_values || options.count_first);
    while table.next(&mut row)? {
        if options.has_picks() {
            table.note_dropped_fields(&row, used);
        } else {
            table.check_width(&row, width)?;
        }
        if !table.skips(&row, used) {
            let key = table.field(&row, key_column, "key")?;
            let value = if has_values { table.field(&row, value_column, "value")? } else { &[] };
            sink.take_from_line(key, value, table.place(&row))?;
        }
    }
    Ok(table.lines())
}

/// Reads rows such as `axes ax axis`, in which each further field is a value of the key.
fn read_split_values(
    mut table: Table<'_>,
    key_column: usize,
    options: &TableOptions,
    sink: &mut Sink<'_, '_>,
) -> Result<u64> {
    let mut spans = Vec::new();
    for pick in &options.value_column {
        spans.push(pick.span(table.index_of(pick)?));
    }
    let first_value_column = spans.first().map_or((key_column == 0).into(), |span| span.start);
    let is_value = |column: &usize| match spans.is_empty() {
        true => *column != key_column,
        false => spans.iter().any(|span| span.contains(column)),
    };
    let mut row = Row::default();
    while table.next(&mut row)? {
        let is_filled = |column: &usize| row.get(*column).is_some_and(|field| !field.is_empty());
        let mut columns = Vec::from_iter((0..row.len()).filter(is_value).filter(is_filled));
        // Rows have as many values as they like, but one with none is a row with an empty value.
        if columns.is_empty() {
            columns.push(first_value_column);
        }
        if table.skips(&row, &[key_column, columns[0]]) {
            continue;
        }
        let key = table.field(&row, key_column, "key")?;
        for column in columns {
            sink.take_from_line(key, table.field(&row, column, "value")?, table.place(&row))?;
        }
    }
    Ok(table.lines())
}

/// Reads lines such as `word=cat,f=254`, and returns their number.
pub fn read_named_fields(
    mut lines: Lines<'_>,
    content: Content,
    options: &TableOptions,
    sink: &mut Sink<'_, '_>,
) -> Result<u64> {
    let (key_name, value_name) = match (&options.key_column, &options.value_column[..]) {
        (Some(Column::Name(key)), []) if content == Content::Keys => (key, None),
        (Some(Column::Name(key)), [Column::Name(value)]) => (key, Some(value)),
        _ => return Err(lines.place(1).error(NAMED_FIELDS)),
    };
    let (mut line, mut has_keys) = (Line::default(), false);
    let (mut keyless_note, mut valueless_note) = (Once::default(), Once::default());
    while lines.next(&mut line)? {
        let place = lines.place(line.number);
        let Some(text) = lines.key_of(&line) else { continue };
        let Some(key) = named_field(text, key_name) else {
            let remark = format_args!("passed over the lines with no field {key_name:?}");
            keyless_note.note(place, remark);
            continue;
        };
        has_keys = true;
        let value = match value_name.map(|name| (name, named_field(text, name), options.empty)) {
            None | Some((_, None, Some(Empty::Keep))) => &[],
            Some((name, None | Some([]), Some(Empty::Skip))) => {
                valueless_note.note(place, format_args!("passed over the lines with no {name:?}"));
                continue;
            }
            Some((_, Some(value), _)) => value,
            Some((name, None, None)) => {
                let problem = Problem::new(format_args!("the field {name:?} is missing"))
                    .cures(Cure::for_empty_field())
                    .remedy("fill it in, or check --value-column");
                return Err(place.locate(problem));
            }
        };
        sink.take_from_line(key, value, place)?;
    }
    ensure!(has_keys, "{}: no line has a field {key_name:?}; check --key-column", lines.name);
    Ok(lines.count)
}
