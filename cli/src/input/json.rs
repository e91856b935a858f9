//! Entries from JSON: one object of keys and values, or records in an array or one a line.
//! Documents are streamed, and strings are taken exactly.

use super::kind::json::{Shape, Wanted};
use super::options::{Column, TableOptions};
use super::place::{Once, Place};
use super::text::lines::{Line, Lines, MAX_LINE, NOT_TEXT, TOO_LONG};
use super::text::source::Source;
use crate::print::quoted;
use anyhow::{Result, anyhow, bail, ensure};
use frostrie::format::MAX_COLUMNS;
use serde::de::{self, Deserializer, MapAccess, SeqAccess};
use serde_json::value::RawValue;
use std::cell::Cell;
use std::io::{self, BufReader, Read};

type Member = (Option<String>, Box<RawValue>);

/// Gives each member of an object or an array to a closure, and keeps the error that stops it.
struct Members<'a, F>(F, &'a mut Option<anyhow::Error>);

impl<F: FnMut(Member) -> Result<()>> Members<'_, F> {
    fn take<E: de::Error>(&mut self, member: Member) -> Result<(), E> {
        (self.0)(member).map_err(|error| {
            *self.1 = Some(error);
            E::custom("stopped")
        })
    }
}

impl<'de, F: FnMut(Member) -> Result<()>> de::Visitor<'de> for Members<'_, F> {
    type Value = ();

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an object or an array")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<(), A::Error> {
        while let Some((name, value)) = map.next_entry()? {
            self.take((Some(name), value))?;
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut seq: A) -> Result<(), A::Error> {
        while let Some(value) = seq.next_element()? {
            self.take((None, value))?;
        }
        Ok(())
    }
}

fn each_member<'de>(
    mut json: serde_json::Deserializer<impl serde_json::de::Read<'de>>,
    take: impl FnMut(Member) -> Result<()>,
) -> Result<()> {
    let mut stop = None;
    let outcome = json.deserialize_any(Members(take, &mut stop)).and_then(|()| json.end());
    stop.map_or_else(|| outcome.map_err(malformed), Err)
}

fn malformed(error: serde_json::Error) -> anyhow::Error {
    let text = error.to_string();
    match text.split(" at line ").next().unwrap_or_default() {
        cause if error.is_io() => anyhow!("{cause}"),
        "invalid unicode code point" => anyhow!(NOT_TEXT),
        cause => anyhow!(
            "bad JSON in column {}: {cause}; mend it, or give --delimiter if this is a table or --delimiter none if a list",
            error.column()
        ),
    }
}

/// The text of a string, a number or a truth value.
fn scalar(value: &RawValue, role: &str) -> Result<String> {
    match value.get().as_bytes() {
        [b'"', ..] => serde_json::from_str(value.get()).map_err(malformed),
        b"null" => bail!("the {role} is missing (null); fill it in or remove the entry"),
        [b'{' | b'[', ..] => bail!(
            "the {role} {} is not a string or a number; flatten the file",
            quoted(value.get())
        ),
        _ => Ok(value.get().into()),
    }
}

/// Counts lines, and the bytes since the last entry.
struct Metered<'a, R> {
    bytes: BufReader<R>,
    line: &'a Cell<u64>,
    pending: &'a Cell<usize>,
    line_ends: u64,
    last: u8,
}

impl<R: Read> Read for Metered<'_, R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        let len = self.bytes.read(into)?;
        for &byte in &into[..len] {
            match (std::mem::replace(&mut self.last, byte), byte) {
                (b'\r', b'\n') => {}
                (_, b'\r' | b'\n') => self.line_ends += 1,
                // The parser looks past a number's end, so only the next token moves the line on.
                _ => self.line.set(self.line_ends + 1),
            }
        }
        self.pending.set(self.pending.get() + len);
        if self.pending.get() > MAX_LINE { Err(io::Error::other(TOO_LONG)) } else { Ok(len) }
    }
}

struct Reader<'a, F> {
    options: &'a TableOptions,
    has_values: bool,
    takes_lists: bool,
    empty_list: Once,
    /// The fields of the key and the value, once the first record has settled them.
    columns: Option<[Column; 2]>,
    take: F,
}

impl<F: FnMut(&[u8], &[u8], Place<'_>) -> Result<()>> Reader<'_, F> {
    fn pair(&mut self, key: &str, value: Option<&RawValue>, place: Place<'_>) -> Result<()> {
        let value = match value {
            Some(list) if self.takes_lists && list.get().starts_with('[') => {
                return self.list(key, list, place);
            }
            Some(list) if self.has_values && list.get().starts_with('[') => bail!(
                "the value {} is not a string or a number; use --values multi for several values, or flatten the file",
                quoted(list.get())
            ),
            Some(value) if self.has_values => scalar(value, "value")?,
            None if !self.has_values => String::new(),
            Some(_) => bail!(
                "this JSON has values; use --values int or --values text, or --key-column {} for \
                 its keys alone",
                match &self.columns {
                    Some([Column::Name(name), _]) => quoted(name),
                    _ => "1".into(),
                }
            ),
            None => {
                bail!("the value of {} is missing; give pairs, or leave out --values", quoted(key))
            }
        };
        (self.take)(key.as_bytes(), value.as_bytes(), place)
    }

    fn list(&mut self, key: &str, list: &RawValue, place: Place<'_>) -> Result<()> {
        let mut is_empty = true;
        each_member(serde_json::Deserializer::from_str(list.get()), |(_, value)| {
            is_empty = false;
            (self.take)(key.as_bytes(), scalar(&value, "value")?.as_bytes(), place)
        })?;
        if is_empty {
            self.empty_list.note(place, "passed over the keys that have no values");
        }
        Ok(())
    }

    /// A member of an object of keys and values.
    fn named(&mut self, key: &str, value: &RawValue, place: Place<'_>) -> Result<()> {
        self.pair(key, Some(value).filter(|_| self.has_values || !self.options.has_picks()), place)
    }

    fn choose(
        &self,
        names: &[String],
        values: &[Box<RawValue>],
        place: Place<'_>,
    ) -> Result<[Column; 2]> {
        let (options, usual) = (self.options, |name: &str| Column::Name(name.into()).find(names));
        let find = |pick: Option<&Column>| pick.map(|column| column.find(names));
        let (key, value) =
            match (find(options.key_column.as_ref()), find(options.value_column.first())) {
                (Some(None), _) | (_, Some(None)) => {
                    bail!("no such field; pick among those of the record, which has {names:?}")
                }
                (key, value) => {
                    (key.flatten().or(usual("key")), value.flatten().or(usual("value")))
                }
            };
        let is_settled = key.is_some() && (value.is_some() || !self.has_values);
        ensure!(
            is_settled || values.len() <= 2,
            "{} fields; pick with --key-column and --value-column",
            values.len()
        );
        let is_text =
            |index: usize| values.get(index).is_some_and(|value| value.get().starts_with('"'));
        let key = key.unwrap_or(
            value.map_or(!names.is_empty() && !is_text(0) && is_text(1), |value| value == 0).into(),
        );
        let value = value.unwrap_or((key == 0).into());
        if let (false, true, [first, second]) = (is_settled, is_text(0) == is_text(1), names) {
            place.note(format_args!(
                "the keys are taken from {}; --key-column picks another field",
                quoted(if key == 0 { first } else { second })
            ));
        }
        Ok([key, value]
            .map(|index| names.get(index).cloned().map_or(Column::Index(index), Column::Name)))
    }

    fn record(&mut self, record: &RawValue, place: Place<'_>) -> Result<()> {
        if !record.get().starts_with(['{', '[']) {
            return self.pair(&scalar(record, "key")?, None, place);
        }
        let (mut names, mut values) = (Vec::new(), Vec::new());
        each_member(serde_json::Deserializer::from_str(record.get()), |(name, value)| {
            names.extend(name);
            values.push(value);
            ensure!(values.len() <= MAX_COLUMNS, "too many fields: the limit is {MAX_COLUMNS}");
            Ok(())
        })?;
        if let ([name], None, false) = (&names[..], &self.columns, self.options.has_picks()) {
            return self.named(name, &values[0], place);
        }
        let columns =
            self.columns.take().map_or_else(|| self.choose(&names, &values, place), Ok)?;
        let [key, value] =
            self.columns.insert(columns).each_ref().map(|column| values.get(column.find(&names)?));
        let key = scalar(key.ok_or(anyhow!("the key is missing; check --key-column"))?, "key")?;
        self.pair(
            &key,
            value.filter(|_| self.has_values || !self.options.has_picks()).map(|value| &**value),
            place,
        )
    }
}

/// Gives `take` each key and value. Its errors, like all others, get the place put before them.
pub(super) fn read(
    source: Source<'_>,
    shape: Shape,
    wanted: Wanted,
    options: &TableOptions,
    take: impl FnMut(&[u8], &[u8], Place<'_>) -> Result<()>,
) -> Result<()> {
    let (has_values, takes_lists) = (wanted != Wanted::Keys, wanted == Wanted::Lists);
    let mut reader = Reader {
        options,
        has_values,
        takes_lists,
        empty_list: Once::default(),
        columns: None,
        take,
    };
    if shape == Shape::Lines {
        let (mut lines, mut line) =
            (Lines::new(source, &options.text).skipping(options.skip_lines)?, Line::default());
        while lines.next(&mut line)? {
            let (Some(text), place) = (lines.key_of(&line), lines.place(line.number)) else {
                continue;
            };
            let record = serde_json::from_slice(text).map_err(malformed);
            record
                .and_then(|record| reader.record(record, place))
                .map_err(|error| place.error(error))?;
        }
        return Ok(());
    }
    let (line, pending) = (Cell::new(1), Cell::new(0));
    let place = || Place { name: &source.name, line: line.get() };
    let bytes = Metered {
        bytes: BufReader::new(source.bytes),
        line: &line,
        pending: &pending,
        line_ends: 0,
        last: 0,
    };
    if shape == Shape::Records {
        let mut records = serde_json::Deserializer::from_reader(bytes).into_iter::<Box<RawValue>>();
        return records.try_for_each(|record| {
            pending.set(0);
            let outcome =
                record.map_err(malformed).and_then(|record| reader.record(&record, place()));
            outcome.map_err(|error| place().error(error))
        });
    }
    // The parser reads on after a member is refused, so its place is kept.
    let mut refused = None;
    each_member(serde_json::Deserializer::from_reader(bytes), |(name, value)| {
        pending.set(0);
        let outcome = match name {
            Some(key) => reader.named(&key, &value, place()),
            None => reader.record(&value, place()),
        };
        outcome.inspect_err(|_| refused = Some(place()))
    })
    .map_err(|error| refused.unwrap_or_else(place).error(error))
}
