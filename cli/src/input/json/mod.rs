//! Entries from JSON: one object of keys and values, or records in an array or one a line.
//!
//! This module finds the rows of the table, and `rows` makes entries of them. A file is streamed,
//! so only one row is in memory at a time. Strings are taken exactly, with no trimming.

mod compact;
mod members;
mod nested;
mod rows;
mod stream;

pub use compact::compact;

use super::kind::json::Shape;
use super::options::{Content, TableOptions};
use super::place::{Place, note_idle_flag};
use super::problem::{Cure, Flag, Problem};
use super::text::lines::{Line, Lines, MAX_LINE};
use super::text::source::Source;
use anyhow::Result;
use members::{Pointer, each_member, line_ends, malformed};
use rows::Rows;
use serde_json::Deserializer;
use serde_json::value::RawValue;
use stream::{Metered, Position, Uncommented};

/// This much of a file is searched for nested tables, and for a sign of its encoding.
const HEAD_BYTES: usize = 1 << 20;

/// Takes a key, the text of its value, the index of its row, and its place.
type Take<'t> = dyn FnMut(&[u8], &[u8], u64, Place<'_>) -> Result<()> + 't;

/// Gives `take` each entry, and returns the number of rows.
pub(super) fn read(
    mut source: Source<'_>,
    shape: Shape,
    content: Content,
    options: &TableOptions,
    take: &mut Take<'_>,
) -> Result<u64> {
    let name = source.name.clone();
    for (is_given, flag) in [(options.quoted, "--quoted"), (options.dialect.is_some(), "--dialect")]
    {
        if is_given {
            note_idle_flag(&name, flag, "JSON has its own quoting");
        }
    }
    let pointer = Pointer::new(options.at.as_deref().unwrap_or_default());
    let mut rows = Rows::new(content, options, take);
    if shape == Shape::Lines {
        let lines = Lines::new(source, &options.text).skipping(options.skip_lines)?;
        read_lines(lines, &pointer, &mut rows)?;
        return rows.finish(&name);
    }
    if options.skip_lines > 0 || !options.text.comment.is_empty() {
        source = Source::new(&name, Uncommented::new(source, options));
    }
    let head = source.peek(|head| head.len() >= HEAD_BYTES)?;
    let is_whole_document = shape == Shape::Document && options.at.is_none();
    let outcome = read_stream(source, shape, &pointer, &head, &mut rows);
    match outcome.and_then(|()| rows.finish(&name)) {
        Ok(count) => {
            // With any other content, a nested table is an error, or is asked for by a flag.
            let hides_tables = matches!(content, Content::Keys | Content::Json)
                && !options.has_named_picks()
                && options.flatten.is_none();
            if is_whole_document
                && hides_tables
                && let Some(table) = nested::tables(&head).into_iter().find(|table| table.is_large)
            {
                Place { name: &name, line: 1 }.note(format_args!(
                    "the keys are the names at the top level; {} reads the table that is nested there",
                    Flag::At(table.pointer)
                ));
            }
            Ok(count)
        }
        Err(error) if is_whole_document && error.is::<Problem>() => {
            let mut problem = Problem::of(error);
            let (large, small): (Vec<_>, Vec<_>) =
                nested::tables(&head).into_iter().partition(|table| table.is_large);
            let cure = |table: nested::Table| {
                Cure::new([Flag::At(table.pointer)], "read the table that is nested there")
            };
            problem.cures.splice(..0, large.into_iter().map(cure));
            Err(problem.cures(small.into_iter().map(cure)).into())
        }
        Err(error) => Err(error),
    }
}

/// Reads a record from each line.
fn read_lines(mut lines: Lines<'_>, pointer: &Pointer, rows: &mut Rows<'_, '_>) -> Result<()> {
    let mut line = Line::default();
    while lines.next(&mut line)? {
        let place = lines.place(line.number);
        let Some(text) = lines.key_of(&line) else { continue };
        rows.count = line.number - 1;
        let record = serde_json::from_slice(text).map_err(|error| malformed(&error, text));
        record
            .and_then(|record| rows.record(pointer.follow(record)?, place))
            .map_err(|error| place.locate(error))?;
    }
    Ok(())
}

/// Reads the members of one document, or records that stand end to end. The file starts with `head`.
fn read_stream(
    source: Source<'_>,
    shape: Shape,
    pointer: &Pointer,
    head: &[u8],
    rows: &mut Rows<'_, '_>,
) -> Result<()> {
    // What a pointer passes by takes no memory, and may be of any size.
    let position = Position::new(if pointer.is_empty() { MAX_LINE } else { usize::MAX });
    let place = || Place { name: &source.name, line: position.line() };
    // A row is known only once it has ended, but a message should name its first line.
    let start_of = |row: &RawValue| Place {
        line: position.line().saturating_sub(line_ends(row.get())).max(1),
        ..place()
    };
    let json = Deserializer::from_reader(Metered::new(source.bytes, &position));
    if shape == Shape::Records {
        return json.into_iter::<Box<RawValue>>().try_for_each(|record| {
            position.start_row();
            let record = record.map_err(|error| place().locate(malformed(&error, head)))?;
            let place = start_of(&record);
            let outcome = pointer.follow(&record).and_then(|record| rows.record(record, place));
            outcome.map_err(|error| place.locate(error))
        });
    }
    let outcome = each_member(json, pointer, head, &mut |name, value: Box<RawValue>| {
        position.start_row();
        let place = start_of(&value);
        let outcome = match name {
            Some(name) => rows.member(&name, &value, place),
            None => rows.record(&value, place),
        };
        outcome.map_err(|error| place.locate(error))
    });
    outcome.map_err(|error| place().locate(error))
}
