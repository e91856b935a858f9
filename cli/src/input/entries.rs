//! The keys of a list, or the keys and values of a table or of JSON.

use super::delimiter::{COMMA, SEMICOLON, fit};
use super::fields::Row;
use super::lines::{Line, Lines};
use super::options::Delimiter;
use super::spelling::Speller;
use super::table::{Content, Table};
use super::{Place, Source, TableOptions, count, json};
use anyhow::{Result, anyhow, ensure};
use frostrie::Value;

const TABLE_CURE: &str = "use --values int or --values text for a map, --key-column for one \
                          column as a set, or --delimiter none to take whole lines as keys";

/// The type of a map's values.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Values {
    /// Whole numbers from 0 to 2^64 - 1
    Int,
    /// Text
    Text,
}

/// Gives `take` each entry of `source`. With no `values` it is a list, unless a column is picked.
pub fn read(
    source: Source<'_>,
    values: Option<Values>,
    options: &TableOptions,
    mut take: impl FnMut(&[u8], Value<'_>, Place<'_>) -> Result<()>,
) -> Result<()> {
    ensure!(
        values.is_some() || options.value_column.is_empty(),
        "--value-column needs --values int or --values text"
    );
    let (mut source, mut speller) = (source.decoded(&options.text)?, Speller::new(&options.text));
    let mut take = |key: &[u8], value: &[u8], place: Place<'_>| {
        let value = match values {
            None => Value::None,
            Some(Values::Int) => {
                Value::Int(count::parse(value, options.thousands).map_err(|fault| {
                    match count::is_numeric(key) && !count::is_numeric(value) {
                        true => anyhow!("{fault}. If the counts come first, use --key-column 2"),
                        false => {
                            anyhow!("{fault}. To store values as they stand, use --values text")
                        }
                    }
                })?)
            }
            Some(Values::Text) => {
                Value::Text(std::str::from_utf8(value).map_err(|_| {
                    anyhow!("the value is not UTF-8; use --encoding, and not --raw")
                })?)
            }
        };
        take(&speller.spell(key, place), value, place)
    };
    let is_open = options.is_open();
    if let Some(shape) = json::shape_of(&mut source, options)? {
        return json::read(source, shape, values.is_some(), options, take);
    }
    let is_csv = source.is_named(&[".csv"]);
    let mut lines = Lines::new(source, &options.text).skipping(options.skip_lines)?;
    let is_split = options.delimiter.is_some_and(|delimiter| delimiter != Delimiter::None);
    if values.is_none() && !options.has_picks() && !is_split {
        if is_open {
            refuse_table(&mut lines, is_csv)?;
        }
        return read_list(lines, is_open, options.header, take);
    }

    let content = if values == Some(Values::Int) { Content::Counts } else { Content::Text };
    let (mut table, mut row) = (Table::open(lines, content, options)?, Row::default());
    let (key, value) = table.key_and_value(options)?;
    let least = 1 + usize::from(values.is_some());
    let width = if options.has_picks() { table.width.max(least) } else { least };
    while table.next(&mut row)? {
        table.check_width(&row, width)?;
        let key = table.field(&row, key, "key")?;
        let value = if values.is_some() { table.field(&row, value, "value")? } else { &[] };
        take(key, value, table.place(&row)).map_err(|error| table.place(&row).error(error))?;
    }
    Ok(())
}

/// Fails if what should be a list is surely a table with commas or semicolons, and notes a doubt.
fn refuse_table(lines: &mut Lines<'_>, is_csv: bool) -> Result<()> {
    let sample = lines.sample()?;
    let (len, first) = (sample.len(), sample.first().map_or(1, |line| line.number));
    let alike = |has_counts| {
        [COMMA, SEMICOLON]
            .map(|own| fit(&sample, own, has_counts).alike)
            .into_iter()
            .max()
            .unwrap_or(0)
    };
    let (split, counted) = (alike(false), alike(true));
    let is_quoted =
        sample.iter().any(|line| line.bytes.starts_with(b"\"") && line.bytes.ends_with(b"\""));
    let is_padded = sample.iter().all(|line| matches!(line.bytes.last(), Some(b',' | b';')));
    // A header has no count, and a title no delimiter.
    if is_csv && (2 * split > len || len > 0 && is_padded)
        || counted > 1 && split + 1 >= len && counted + 1 >= split
    {
        return Err(lines
            .place(first)
            .error(format_args!("this is a table, not a list; {TABLE_CURE}")));
    } else if len > 1 && split == len {
        lines
            .place(first)
            .note(format_args!("whole lines are taken as keys; if this is a table, {TABLE_CURE}"));
    } else if is_csv && is_quoted {
        lines
            .place(first)
            .note("quote marks are taken as parts of keys; --key-column 1 reads the file as CSV");
    }
    Ok(())
}

fn read_list(
    mut lines: Lines<'_>,
    refuses_tabs: bool,
    mut skips_one: bool,
    mut take: impl FnMut(&[u8], &[u8], Place<'_>) -> Result<()>,
) -> Result<()> {
    let mut line = Line::default();
    while lines.next(&mut line)? {
        let (Some(key), place) = (lines.key_of(&line), lines.place(line.number)) else { continue };
        if refuses_tabs && key.contains(&b'\t') {
            return Err(place.error(format_args!("a tab, as in a table; {TABLE_CURE}")));
        } else if !std::mem::take(&mut skips_one) {
            take(key, &[], place).map_err(|error| place.error(error))?;
        }
    }
    Ok(())
}
