//! Rows of a word and its forms: a plain table, or BÍN's "Kristín's format", which has a line for
//! each form.

use super::count::digits;
use super::fields::Row;
use super::lines::{Lines, NOT_TEXT};
use super::spelling::Speller;
use super::table::{Content, Table};
use super::{Place, Source, TableOptions, json};
use anyhow::{Result, ensure};
use std::collections::BTreeMap;

/// The columns of Kristín's format that matter, counting from 0.
const LEMMA: usize = 0;
const ID: usize = 1;
const FORM: usize = 9;
const TAG: usize = 10;
/// The tags of the first singular forms without the article.
const CASES: [&str; 4] = ["NFET", "ÞFET", "ÞGFET", "EFET"];

fn is_kristin(row: &Row) -> bool {
    (TAG + 1..=15).contains(&row.len())
        && row.get(ID).and_then(digits).is_some()
        && row.get(TAG + 1).is_none_or(|grade| digits(grade).is_some())
}

/// Gives `take` each row of `source`, the word first.
pub fn read(
    source: Source<'_>,
    options: &TableOptions,
    mut take: impl FnMut(Vec<String>, Place<'_>) -> Result<()>,
) -> Result<()> {
    let mut source = source.decoded(&options.text)?;
    let is_json = json::shape_of(&mut source, options)?.is_some();
    ensure!(
        !is_json,
        "{}: rules are not learnt from JSON; save the rows as TSV or CSV",
        source.name
    );
    let lines = Lines::new(source, &options.text).skipping(options.skip_lines)?;
    let (mut table, mut row) = (Table::open(lines, Content::Forms, options)?, Row::default());
    let mut speller = Speller::new(&options.text);
    let mut text = |table: &Table<'_>, row: &Row, column| {
        let (field, place) = (table.field(row, column, "form")?, table.place(row));
        String::from_utf8(speller.spell(field, place).into()).map_err(|_| place.error(NOT_TEXT))
    };
    if !options.has_picks() && table.peek().is_some_and(is_kristin) {
        return read_kristin(table, text, take);
    }

    let key = options.key_column.as_ref().map_or(Ok(0), |column| table.index_of(column))?;
    let mut columns = vec![key];
    for column in &options.value_column {
        columns.push(table.index_of(column)?);
    }
    if options.value_column.is_empty() {
        // A word alone has nothing to teach, so the error for a missing form suits it.
        columns.extend((0..table.width.max(2)).filter(|&column| column != key));
    }
    while table.next(&mut row)? {
        let place = table.place(&row);
        if row.len() > table.width {
            return Err(place.error(format_args!(
                "{} columns, but the first row has {}; give every row all its forms",
                row.len(),
                table.width
            )));
        }
        let forms = columns.iter().map(|&column| text(&table, &row, column));
        take(forms.collect::<Result<_>>()?, place).map_err(|error| place.error(error))?;
    }
    Ok(())
}

fn read_kristin(
    mut table: Table<'_>,
    mut text: impl FnMut(&Table<'_>, &Row, usize) -> Result<String>,
    mut take: impl FnMut(Vec<String>, Place<'_>) -> Result<()>,
) -> Result<()> {
    // For each word, its first line and the forms of each entry that it heads.
    type Entries = BTreeMap<String, [Option<String>; 4]>;
    let (mut words, mut row) = (BTreeMap::<String, (u64, Entries)>::new(), Row::default());
    while table.next(&mut row)? {
        let tag = table.field(&row, TAG, "tag")?;
        if let Some(case) = CASES.iter().position(|case| case.as_bytes() == tag) {
            let (_, entries) =
                words.entry(text(&table, &row, LEMMA)?).or_insert((row.line, Entries::new()));
            entries.entry(text(&table, &row, ID)?).or_default()[case]
                .get_or_insert(text(&table, &row, FORM)?);
        }
    }
    let (mut left_out, mut first_line) = (Vec::new(), u64::MAX);
    for (word, (line, entries)) in words {
        let mut patterns = Vec::from_iter(
            entries.into_values().map(|forms| forms.into_iter().collect::<Option<Vec<_>>>()),
        );
        patterns.dedup();
        match patterns.pop().flatten().filter(|forms| patterns.is_empty() && forms[0] == word) {
            Some(forms) => take(forms, Place { name: table.name(), line })?,
            None => {
                left_out.push(word.escape_debug().to_string());
                first_line = first_line.min(line);
            }
        }
    }
    if !left_out.is_empty() {
        let place = Place { name: table.name(), line: first_line };
        place.note(format_args!(
            "left out {} names that have no single pattern: {}",
            left_out.len(),
            left_out.join(", ")
        ));
    }
    Ok(())
}
