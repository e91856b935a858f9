//! Whether a file is JSON, and of which shape.

use crate::input::options::{Content, TableOptions};
use crate::input::place::Place;
use crate::input::text::count::is_numeric;
use crate::input::text::names;
use crate::input::text::source::is_named;
use anyhow::{Result, ensure};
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

/// The start of the file `name`.
pub struct Head<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
    /// Whether there is more to the file.
    pub is_cut: bool,
}

fn values_in(text: &[u8]) -> impl Iterator<Item = serde_json::Result<IgnoredAny>> {
    serde_json::Deserializer::from_slice(text).into_iter()
}

impl Head<'_> {
    /// The text without its comments, and without its first `skip_lines` lines.
    fn text(&self, options: &TableOptions, skip_lines: u64) -> Vec<u8> {
        let end = if self.bytes.contains(&b'\n') { b'\n' } else { b'\r' };
        let lines = self.bytes.split(|&byte| byte == end);
        let lines = lines.skip(skip_lines.try_into().unwrap_or(usize::MAX));
        let code = lines.filter(|line| !options.text.is_comment(line)).map(|line| {
            let comment = options.text.inline_comment_start(line);
            &line[..comment.filter(|_| options.text.inline_comments).unwrap_or(line.len())]
        });
        Vec::from_iter(code).join(&b'\n').trim_ascii_start().into()
    }

    /// Whether `text` parses as objects or arrays, and has a string, which `[1]` in a list has not.
    fn is_json(&self, text: &[u8]) -> bool {
        let error = values_in(text).find_map(Result::err);
        let is_sound = error.is_none_or(|error| error.is_eof() && self.is_cut);
        is_sound && matches!(text, [b'{' | b'[', ..]) && text.contains(&b'"')
    }

    /// The file's shape, if its name or its start shows it to be JSON.
    pub fn shape(&self, content: Content, options: &TableOptions) -> Result<Option<Shape>> {
        let text = &self.text(options, options.skip_lines)[..];
        let is_json = self.is_json(text);
        let whole = if options.skip_lines > 0 { &self.text(options, 0) } else { &[][..] };
        let skips_json = self.is_json(whole);
        ensure!(
            !skips_json || is_json || values_in(whole).nth(1).is_some(),
            "{}: --skip-lines cuts into this JSON; leave it out, or use --header or --at",
            self.name
        );
        let is_named_lines = is_named(self.name, &[".jsonl", ".ndjson"]);
        if !is_json && !is_named_lines && !is_named(self.name, &[".json"]) {
            return Ok(None);
        }
        let first_line = text.split(|byte| b"\r\n".contains(byte)).next().unwrap_or_default();
        let is_first_line_whole = serde_json::from_slice::<IgnoredAny>(first_line).is_ok();
        let has_second_value = values_in(if skips_json { whole } else { text }).nth(1).is_some();
        // A file may be named for JSON Lines and hold one document all the same.
        let may_be_document = is_json && (text.starts_with(b"[") || !is_first_line_whole);
        let only_value = serde_json::from_slice(text).ok().filter(|_| !self.is_cut);
        Ok(Some(match only_value {
            _ if text.is_empty() && !self.is_cut => Shape::Lines,
            _ if has_second_value && is_first_line_whole => Shape::Lines,
            _ if !has_second_value && options.at.is_some() => Shape::Document,
            _ if is_named_lines && !may_be_document => Shape::Lines,
            _ if has_second_value && is_json => Shape::Records,
            Some(Value::Array(pair)) if is_named_lines && content != Content::Keys => {
                if matches!(pair[..], [Value::String(_), _]) {
                    Shape::Lines
                } else {
                    Shape::Document
                }
            }
            Some(Value::Object(fields)) if self.is_record(&fields, content, options) => {
                Shape::Records
            }
            _ => Shape::Document,
        }))
    }

    /// Whether the one object of the file is a record, as a part file with one row has it.
    fn is_record(
        &self,
        fields: &serde_json::Map<String, Value>,
        content: Content,
        options: &TableOptions,
    ) -> bool {
        if options.has_named_picks() {
            // Otherwise the values are the records, or the table lies deeper.
            let has_pick = |fields: &serde_json::Map<String, Value>| {
                let names = Vec::from_iter(fields.keys());
                options.named_picks().any(|pick| pick.find(&names).is_some())
            };
            return !fields.values().all(Value::is_object)
                && (has_pick(fields)
                    || !fields.values().any(|value| value.is_object() || value.is_array()));
        }
        let is_word =
            |value: &Value| value.as_str().is_some_and(|text| !is_numeric(text.as_bytes()));
        let has_count = fields.len() == 2 && fields.values().any(Value::is_number);
        let is_picked = options.has_picks() || options.count_first;
        if content.has_numbers() && has_count && fields.values().any(is_word) {
            return true;
        }
        let has_key =
            fields.iter().any(|(name, value)| names::KEYS.has(name.as_bytes()) && is_word(value));
        if has_key && !is_picked && options.flatten.is_none() && (2..=8).contains(&fields.len()) {
            Place { name: self.name, line: 1 }.note(
                "this object is taken as keys and their values; if it is one record, name its \
                 fields with --key-column and --value-column",
            );
        }
        false
    }
}
