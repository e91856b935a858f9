//! Whether a file is JSON, and of which shape.

use crate::input::options::{Column, TableOptions};
use crate::input::place::Place;
use crate::input::text::count::is_numeric;
use crate::input::text::names;
use crate::input::text::source::is_named;
use serde::de::IgnoredAny;
use serde_json::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// One object of keys and values, or one array of records.
    Document,
    /// A record in each line.
    Lines,
    /// Records end to end, each in any number of lines.
    Records,
}

/// What the values of a JSON file are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Keys,
    Counts,
    Text,
    /// Text, or arrays of it.
    Lists,
}

/// The shape of the file `name`, if that or its `head` shows it to be JSON. `is_cut` if there is
/// more to the file.
pub(super) fn shape_of(
    name: &str,
    head: &[u8],
    is_cut: bool,
    wanted: Wanted,
    options: &TableOptions,
) -> Option<Shape> {
    let lines = head.split_inclusive(|byte| b"\r\n".contains(byte));
    let text = Vec::from_iter(lines.filter(|line| !options.text.is_comment(line))).concat();
    let text = text.trim_ascii_start();
    let values = || serde_json::Deserializer::from_slice(text).into_iter::<IgnoredAny>();
    let is_sound = values().find_map(Result::err).is_none_or(|error| error.is_eof() && is_cut);
    let is_json = is_sound && matches!(text, [b'{' | b'[', ..]) && text.contains(&b'"');
    let is_lines = is_named(name, &[".jsonl", ".ndjson"]);
    if !is_json && !is_lines && !is_named(name, &[".json"]) {
        return None;
    }
    let first_line = text.split(|byte| b"\r\n".contains(byte)).next().unwrap_or_default();
    let is_line_whole = serde_json::from_slice::<IgnoredAny>(first_line).is_ok();
    let has_second = values().nth(1).is_some();
    let lone = serde_json::from_slice(text).ok().filter(|_| !is_cut);
    Some(match lone {
        _ if text.is_empty() && !is_cut || is_line_whole && has_second => Shape::Lines,
        _ if is_lines && !(is_json && (text.starts_with(b"[") || !is_line_whole)) => Shape::Lines,
        _ if has_second && is_json => Shape::Records,
        Some(Value::Array(pair)) if is_lines && wanted != Wanted::Keys => match &pair[..] {
            [Value::String(_), _] => Shape::Lines,
            _ => Shape::Document,
        },
        Some(Value::Object(fields)) if is_record(name, &fields, wanted, options) => Shape::Records,
        _ => Shape::Document,
    })
}

/// Whether the one object of a file is a record, as a part file with one row has it.
fn is_record(
    name: &str,
    fields: &serde_json::Map<String, Value>,
    wanted: Wanted,
    options: &TableOptions,
) -> bool {
    let own = Vec::from_iter(fields.keys());
    let picked = Vec::from_iter(options.picks().filter(|pick| matches!(pick, Column::Name(_))));
    if !picked.is_empty() {
        // Picking a column of keys alone is also how to get the keys of an object.
        return picked.iter().any(|pick| pick.find(&own).is_some())
            || !options.value_column.is_empty();
    }
    let is_word = |value: &Value| value.as_str().is_some_and(|text| !is_numeric(text.as_bytes()));
    let has_key =
        fields.iter().any(|(name, value)| names::KEYS.has(name.as_bytes()) && is_word(value));
    let has_count = own.len() == 2 && fields.values().any(Value::is_number);
    if wanted == Wanted::Counts && has_count && fields.values().any(is_word) {
        return true;
    } else if has_key && (2..=8).contains(&own.len()) {
        Place { name, line: 1 }.note(
            "this object is taken as keys and their values; if it is one record, name its fields \
             with --key-column and --value-column",
        );
    }
    false
}
