//! The keys of a list, or the keys and values of a table or of JSON.

use super::json;
use super::kind::formats::{Format, named_field};
use super::kind::json::{Shape, Wanted};
use super::kind::{self, Kind, Opened, Text};
use super::options::{Column, Delimiter, TAB, TableOptions};
use super::place::{Once, Place};
use super::table::Table;
use super::table::layout::Content;
use super::table::totals::Totals;
use super::text::fields::Row;
use super::text::lines::{Line, Lines};
use super::text::source::{Source, is_named};
use super::text::spelling::Speller;
use super::text::{count, fraction, is_remark};
use anyhow::{Result, anyhow, ensure};
use frostrie::Value;

const TABLE_CURE: &str = "use --values int or --values text for a map, --key-column for one \
                          column as a set, or --delimiter none to take whole lines as keys";
const NAMED_FIELDS: &str = "its lines have named fields; pick them by name, as in --values int \
                            --key-column word --value-column f";

/// The type of a map's values.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Values {
    /// Whole numbers from 0 to 2^64 - 1
    Int,
    /// Numbers that may have a fraction or be negative, as 64-bit floating point
    Float,
    /// Text
    Text,
    /// Any bytes, which need not be UTF-8 under --raw or --escaped
    Bytes,
    /// Any number of values for a key, as text or bytes: a row for each pair, or an array in JSON
    Multi,
    /// The number of the key's line, from 0; in a JSON array, its index
    Line,
}

type Take<'t> = dyn FnMut(&[u8], Value<'_>, Place<'_>) -> Result<()> + 't;

/// Reads the entries of one file after another.
pub struct Reader<'a> {
    values: Option<Values>,
    options: &'a TableOptions,
    /// The lines of the files before, so that numbers go on as if the files were one.
    lines: u64,
}

/// Turns the fields of one file into entries.
struct Sink<'a, 't> {
    values: Option<Values>,
    options: &'a TableOptions,
    speller: Speller<'a>,
    totals: Totals,
    /// What else a run with `--values text` would have to be told.
    flags: String,
    first_number: u64,
    /// The number that comes next if no line is passed over.
    next_number: u64,
    gap: Once,
    take: &'a mut Take<'t>,
}

impl Sink<'_, '_> {
    /// `index` is that of the entry's line in its file.
    fn take(&mut self, key: &[u8], value: &[u8], index: u64, place: Place<'_>) -> Result<()> {
        let (field, text) = (value, self.options.text.unescape(value)?);
        let value = match self.values {
            None => Value::None,
            Some(Values::Int) => Value::Int(self.count(key, field, place)?),
            Some(Values::Float) => {
                let float = fraction::parse(field, self.options.thousands);
                Value::Float(float.map_err(|fault| self.no_number(&fault, key, field))?)
            }
            Some(Values::Bytes | Values::Multi) => Value::Bytes(&text),
            Some(Values::Text) => Value::Text(std::str::from_utf8(&text).map_err(|_| {
                anyhow!("the value is not UTF-8; keep its bytes with --values bytes, or read the file with --encoding alone")
            })?),
            Some(Values::Line) => {
                let number = self.first_number + index;
                if std::mem::replace(&mut self.next_number, number + 1) != number {
                    let remark = format_args!("this key gets {number}, as lines with no key count too");
                    self.gap.note(place, remark);
                }
                Value::Int(number)
            }
        };
        (self.take)(&self.speller.spell(key, place)?, value, place)
    }

    fn count(&mut self, key: &[u8], value: &[u8], place: Place<'_>) -> Result<u64> {
        let count = count::parse(value, self.options.thousands).map_err(|fault| {
            let is_float = fraction::parse(value, self.options.thousands).is_ok();
            let cure = if is_float {
                ". For fractions and negative numbers, use --values float"
            } else {
                ""
            };
            self.no_number(&(fault + cure), key, value)
        })?;
        self.totals.add(key, count, place.line);
        Ok(count)
    }

    fn no_number(&self, fault: &str, key: &[u8], value: &[u8]) -> anyhow::Error {
        match count::is_numeric(key) && !count::is_numeric(value) {
            true => anyhow!("{fault}. If the numbers come first, use --count-first"),
            false => {
                anyhow!("{fault}. To store values as they stand, use --values text{}", self.flags)
            }
        }
    }
}

impl<'a> Reader<'a> {
    /// With no `values`, or with the lines' numbers, files are lists unless a column is picked.
    pub fn new(values: Option<Values>, options: &'a TableOptions) -> Self {
        Self { values, options, lines: 0 }
    }

    /// Gives `take` each entry of `source`.
    pub fn read(&mut self, source: Source<'_>, take: &mut Take<'_>) -> Result<()> {
        let (values, options, name) = (self.values, self.options, source.name.clone());
        let (wanted, content) = match values {
            None | Some(Values::Line) => (Wanted::Keys, Content::Keys),
            Some(Values::Int) => (Wanted::Counts, Content::Counts),
            Some(Values::Float) => (Wanted::Counts, Content::Fractions),
            Some(Values::Multi) => (Wanted::Lists, Content::Text),
            Some(Values::Text | Values::Bytes) => (Wanted::Text, Content::Text),
        };
        ensure!(
            wanted != Wanted::Keys || options.value_column.is_empty(),
            "--value-column needs --values int or --values text"
        );
        let mut sink = Sink {
            values,
            options,
            speller: Speller::new(&options.text),
            totals: Totals::default(),
            flags: String::new(),
            first_number: self.lines,
            next_number: self.lines,
            gap: Once::default(),
            take,
        };
        self.lines += match kind::open(source, Some(wanted), options)? {
            Opened::Json(source, shape) => {
                let mut entries = 0;
                json::read(source, shape, wanted, options, |key, value, place| {
                    entries = if shape == Shape::Lines { place.line } else { entries + 1 };
                    sink.take(key, value, entries - 1, place)
                })?;
                entries
            }
            Opened::Text(text) if content == Content::Keys && !options.splits_lines() => {
                read_list(text, &mut sink)?
            }
            Opened::Text(text)
                if text.kind == Kind::Known(Format::NamedFields) && options.picks_names() =>
            {
                read_named_fields(text.lines, &mut sink)?
            }
            Opened::Text(text) => read_table(text, content, &mut sink)?,
        };
        sink.totals.finish(&name);
        Ok(())
    }
}

/// What to do if lines of this `kind` are not meant as keys.
fn advice(kind: Kind) -> Option<&'static str> {
    Some(match kind {
        Kind::Known(Format::Hunspell) => {
            "it is a Hunspell dictionary, and --delimiter / --key-column 1 gives its stems"
        }
        Kind::Known(Format::Hosts) => {
            "it is a hosts file, and --comment '#' --delimiter whitespace --key-column 2 gives its names"
        }
        Kind::Known(Format::NamedFields) => NAMED_FIELDS,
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

/// Fails if what should be a list is surely a table, and notes a doubt.
fn check_list(text: &mut Text<'_>) -> Result<()> {
    text.refuse_model()?;
    let is_named_csv = is_named(&text.lines.name, &[".csv"]);
    let sample = text.lines.sample()?;
    let is_quoted = sample.iter().any(|line| matches!(line.bytes[..], [b'"', .., b'"']));
    let has_tab = sample.iter().any(|line| line.bytes.trim_ascii().contains(&b'\t'));
    let (first, has_remark) =
        sample.first().map_or((1, false), |line| (line.number, is_remark(&line.bytes)));
    let place = text.lines.place(first);
    match advice(text.kind) {
        _ if text.is_csv => {
            return Err(place.error(format_args!("this is a table, not a list; {TABLE_CURE}")));
        }
        Some(_) if has_tab => {}
        Some(advice) => place.note(format_args!(
            "with no --values or --key-column, whole lines are taken as keys; but {advice}"
        )),
        None if has_remark => {
            place.note("this line is taken as a key; --comment '#' passes over comments")
        }
        None if is_named_csv && is_quoted => {
            place.note(
                "quote marks are taken as parts of keys; --key-column 1 reads the file as CSV",
            );
        }
        None => {}
    }
    Ok(())
}

/// Each of the three readers gives the number of lines in its file.
fn read_list(mut text: Text<'_>, sink: &mut Sink<'_, '_>) -> Result<u64> {
    let options = sink.options;
    if options.is_open() {
        check_list(&mut text)?;
        sink.speller.watch_escapes(true);
    }
    let refuses_tabs = options.is_open() || options.text.escaped && options.delimiter.is_none();
    let cure = advice(text.kind).filter(|_| text.kind == Kind::Known(Format::Hunspell));
    let (mut lines, mut line, mut is_header) = (text.lines, Line::default(), options.header);
    while lines.next(&mut line)? {
        let (Some(key), place) = (lines.key_of(&line), lines.place(line.number)) else { continue };
        if refuses_tabs && key.contains(&b'\t') {
            return Err(
                place.error(format_args!("a tab, as in a table; {}", cure.unwrap_or(TABLE_CURE)))
            );
        } else if !std::mem::take(&mut is_header) {
            sink.take(key, &[], line.number - 1, place).map_err(|error| place.error(error))?;
        }
    }
    Ok(lines.count)
}

fn read_table(text: Text<'_>, content: Content, sink: &mut Sink<'_, '_>) -> Result<u64> {
    let options = sink.options;
    if options.is_open() && !options.has_picks() {
        text.refuse_model()?;
    }
    if text.kind == Kind::Known(Format::NamedFields) && !options.has_picks() {
        let place = text.lines.place(1);
        match content {
            Content::Counts | Content::Fractions => return Err(place.error(NAMED_FIELDS)),
            _ => place.note(NAMED_FIELDS),
        }
    }
    let (mut table, mut row) = (Table::open(text, content, options)?, Row::default());
    sink.speller.watch_escapes(table.layout.splitter.delimiter == TAB);
    sink.flags = table.flags_without_counts();
    let (key, value) = table.key_and_value(options)?;
    let has_values = content != Content::Keys;
    let width =
        (!options.has_picks()).then_some(1 + usize::from(has_values || options.count_first));
    while table.next(&mut row)? {
        table.check_width(&row, width)?;
        let key = table.field(&row, key, "key")?;
        let value = if has_values { table.field(&row, value, "value")? } else { &[] };
        let place = table.place(&row);
        sink.take(key, value, row.line - 1, place).map_err(|error| place.error(error))?;
    }
    Ok(table.lines())
}

fn read_named_fields(mut lines: Lines<'_>, sink: &mut Sink<'_, '_>) -> Result<u64> {
    let name = |pick: Option<&Column>| match pick {
        Some(Column::Name(name)) => Some(name.clone()),
        _ => None,
    };
    let (key, value) =
        (name(sink.options.key_column.as_ref()), name(sink.options.value_column.first()));
    let has_values = !matches!(sink.values, None | Some(Values::Line));
    let Some(key) = key.filter(|_| value.is_some() == has_values) else {
        return Err(lines.place(1).error(NAMED_FIELDS));
    };
    let (mut line, mut keyless, mut has_keys) = (Line::default(), Once::default(), false);
    while lines.next(&mut line)? {
        let (Some(text), place) = (lines.key_of(&line), lines.place(line.number)) else { continue };
        let Some(own) = named_field(text, &key) else {
            keyless.note(place, format_args!("passed over the lines with no field {key:?}"));
            continue;
        };
        let value = value.as_ref().map_or(Ok(&[][..]), |name| {
            named_field(text, name).ok_or_else(|| {
                anyhow!("the field {name:?} is missing; fill it in, or check --value-column")
            })
        });
        value
            .and_then(|value| sink.take(own, value, line.number - 1, place))
            .map_err(|error| place.error(error))?;
        has_keys = true;
    }
    ensure!(has_keys, "{}: no line has a field {key:?}; check --key-column", lines.name);
    Ok(lines.count)
}
