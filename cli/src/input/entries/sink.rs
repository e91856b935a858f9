//! Two fields → a key and a value of the type that was asked for.

use super::{Take, Values};
use crate::input::json;
use crate::input::options::{Empty, TableOptions};
use crate::input::place::{Once, Place};
use crate::input::problem::{Cure, Flag, Problem, Settings};
use crate::input::table::totals::Totals;
use crate::input::text::spelling::Speller;
use crate::input::text::{count, fraction, inline_comment_cure, names, remark_prefix};
use anyhow::{Result, anyhow};
use frostrie::Value;

/// Turns the fields of one file into entries.
pub struct Sink<'a, 't> {
    values: Option<Values>,
    options: &'a TableOptions,
    pub speller: Speller<'a>,
    totals: Totals,
    /// The flags that a run with `--values text` needs, since it cannot go by where the numbers are.
    pub layout_flags: Vec<Flag>,
    /// What `--values line` gives the file's first line.
    first_number: u64,
    /// What it gives the next key, if no line is passed over.
    next_number: u64,
    gap_note: Once,
    /// For a line that looks like a comment, and for a comment within a line.
    pub remark_note: Once,
    comment_note: Once,
    take: &'a mut Take<'t>,
}

impl<'a, 't> Sink<'a, 't> {
    pub fn new(settings: &'a Settings, lines_before: u64, take: &'a mut Take<'t>) -> Self {
        let text = &settings.options.text;
        Self {
            values: settings.values,
            options: &settings.options,
            speller: Speller::new(text),
            totals: Totals::default(),
            layout_flags: Vec::new(),
            first_number: lines_before,
            next_number: lines_before,
            gap_note: Once::default(),
            remark_note: Once { is_given: text.exact_end().is_some() },
            comment_note: Once::default(),
            take,
        }
    }

    /// Passes an entry on. `index` counts the lines of its file from 0, or the items of a JSON array.
    pub fn take(&mut self, key: &[u8], field: &[u8], index: u64, place: Place<'_>) -> Result<()> {
        let thousands = self.options.thousands;
        let bytes = self.options.text.unescape(field)?;
        let compact_json;
        let value = match self.values {
            None | Some(Values::Rank) => Value::None,
            Some(Values::Int) => {
                let count = count::parse(field, thousands)
                    .map_err(|problem| self.with_other_readings(problem, key, field))?;
                self.totals.add_count(key, count, place.line);
                Value::Int(count)
            }
            Some(Values::Float) => {
                let float = fraction::parse(field, thousands)
                    .map_err(|problem| self.with_other_readings(problem, key, field))?;
                self.totals.add_float(key, float, place.line);
                Value::Float(float)
            }
            Some(Values::Bytes | Values::Multi) => Value::Bytes(&bytes),
            Some(Values::Text) => Value::Text(std::str::from_utf8(&bytes).map_err(|_| {
                anyhow!(
                    "the value is not UTF-8; keep its bytes with --values bytes, or read the file \
                     with --encoding alone"
                )
            })?),
            Some(Values::Json) if bytes.is_empty() && self.options.empty == Some(Empty::Keep) => {
                Value::Text("null")
            }
            Some(Values::Json) => {
                compact_json = json::compact(&bytes)?;
                Value::Text(&compact_json)
            }
            Some(Values::Line) => Value::Int(self.line_number(index, place)),
        };
        (self.take)(&self.speller.spell(key, place)?, value, place)
    }

    /// [`take`](Self::take), for the fields of a line, in which a comment may have been left.
    pub fn take_from_line(&mut self, key: &[u8], field: &[u8], place: Place<'_>) -> Result<()> {
        let text = &self.options.text;
        if key.first().is_some_and(u8::is_ascii_punctuation)
            && let Some(prefix) = remark_prefix(key)
        {
            let flag = Flag::Comment(prefix);
            let remark = format_args!("this line is taken as data; {flag} passes over comments");
            self.remark_note.note(place, remark);
        }
        let has_comment = |field| text.inline_comment_start(field).is_some();
        let keeps_comments = !text.comment.is_empty() && !text.inline_comments;
        if keeps_comments && (has_comment(key) || has_comment(field)) {
            let remark = "what looks like a comment is kept, since it starts within the line; \
                          --inline-comments cuts it off";
            self.comment_note.note(place, remark);
        }
        self.take(key, field, place.line - 1, place).map_err(|error| place.locate(error))
    }

    fn line_number(&mut self, index: u64, place: Place<'_>) -> u64 {
        let number = self.first_number + index;
        if std::mem::replace(&mut self.next_number, number + 1) < number {
            let remark = format_args!("this key gets {number}, as lines with no key count too");
            self.gap_note.note(place, remark);
        }
        number
    }

    /// Adds to the problem of a bad number the cures that read `field` as something else.
    fn with_other_readings(&self, problem: Problem, key: &[u8], field: &[u8]) -> Problem {
        let is_swapped = count::is_numeric(key) && !count::is_numeric(field);
        let is_float = [self.options.thousands, Some('.')]
            .into_iter()
            .any(|thousands| fraction::parse(field, thousands).is_ok());
        let is_missing = field.is_empty() || names::MISSING.has(field);
        let as_text = [&[Flag::Values(Values::Text)], &self.layout_flags[..]].concat();
        problem
            .cures(inline_comment_cure(field, &self.options.text))
            .cures(Cure::for_empty_field().into_iter().filter(|_| is_missing))
            .cure_if(is_swapped, [Flag::CountFirst], "take the numbers from the first column")
            .cure_if(is_float, [Flag::Values(Values::Float)], "allow fractions and signs")
            .cure_if(!is_swapped, as_text, "store values as they stand")
    }

    /// Gives the notes about the whole file `name`.
    pub fn finish(self, name: &str) {
        self.totals.finish(name);
    }
}
