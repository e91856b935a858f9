//! A row of a JSON table → its entries.
//!
//! A row is a *member* of an object, or a *record*. A member has two columns, its name and its value;
//! if that value is an object, its fields are further columns, which are picked by name. A record is
//! an object, an array or a lone value, and its columns are its fields.

mod cells;
mod columns;

use super::Take;
use super::members::{Members, is_array, is_object, line_ends, listed};
use super::nested::Flattener;
use crate::input::options::{Column, Content, TableOptions, Values};
use crate::input::place::{Once, Place, note_idle_flag};
use crate::input::problem::{Flag, Problem};
use crate::print::quoted;
use anyhow::{Result, bail, ensure};
use cells::{Cell, field, no_such_field, text_of};
use columns::Columns;
use frostrie::format::MAX_COLUMNS;
use serde_json::value::RawValue;
use std::borrow::Cow;

/// Reads the rows of one file, and gives their entries to `take`.
pub struct Rows<'a, 't> {
    content: Content,
    options: &'a TableOptions,
    /// The rows so far.
    pub count: u64,
    columns: Option<Columns>,
    /// The names of the columns, if the records are arrays and the first is a header.
    header: Option<Vec<String>>,
    /// The picked columns that no row has had yet, and the names that the first row had.
    unseen_picks: Vec<&'a Column>,
    first_names: Option<Vec<String>>,
    empty_list_note: Once,
    empty_field_note: Once,
    take: &'a mut Take<'t>,
}

impl<'a, 't> Rows<'a, 't> {
    pub fn new(content: Content, options: &'a TableOptions, take: &'a mut Take<'t>) -> Self {
        Self {
            content,
            options,
            count: 0,
            columns: None,
            header: None,
            unseen_picks: options.picks().collect(),
            first_names: None,
            empty_list_note: Once::default(),
            empty_field_note: Once::default(),
            take,
        }
    }

    /// Fails if a picked field was in no row of the file `name`, and returns the number of rows.
    pub fn finish(&self, name: &str) -> Result<u64> {
        match (self.unseen_picks.first(), &self.first_names) {
            (Some(pick), Some(names)) => {
                Err(Place { name, line: 1 }.locate(no_such_field(pick, names)))
            }
            _ => Ok(self.count),
        }
    }

    /// Reads a member of an object. Its `value` starts at `place`.
    pub fn member(&mut self, name: &str, value: &RawValue, place: Place<'_>) -> Result<()> {
        ensure!(!self.options.header, "a JSON object has no header; leave out --header");
        let Some(flattener) = self.flattener().filter(|_| !self.options.has_named_picks()) else {
            return self.name_and_value(name, value, place);
        };
        // The leaves come in order, so each line end is counted once.
        let (mut rest, mut line) = (value.get(), place.line);
        flattener.each_leaf(name, value, &mut |path, leaf| {
            let (before, from_leaf) =
                rest.split_at(leaf.get().as_ptr().addr() - rest.as_ptr().addr());
            rest = from_leaf;
            line += line_ends(before);
            let place = Place { line, ..place };
            let is_empty = (is_object(leaf) || is_array(leaf))
                && self.content != Content::Json
                && Members::of(leaf)?.values.is_empty();
            if is_empty {
                self.empty_list_note.note(place, "passed over the keys that have no values");
                return Ok(());
            }
            self.name_and_value(path, leaf, place).map_err(|error| place.locate(error))
        })
    }

    fn flattener(&self) -> Option<Flattener<'a>> {
        Some(Flattener { separator: self.options.flatten.as_deref()?, content: self.content })
    }

    /// The fields of `record`, flattened if that is asked for.
    fn fields_of<'j>(&mut self, record: &'j RawValue) -> Result<Members<'j>> {
        let mut fields = match is_object(record) || is_array(record) {
            true => Members::of(record)?,
            false => Members { names: Vec::new(), values: vec![record] },
        };
        if let Some(flattener) = self.flattener().filter(|_| is_object(record)) {
            let nested = std::mem::take(&mut fields);
            for (name, value) in nested.names.iter().zip(nested.values) {
                flattener.each_leaf(name, value, &mut |path, leaf| {
                    fields.names.push(path.into());
                    fields.values.push(leaf);
                    Ok(())
                })?;
            }
        }
        ensure!(fields.values.len() <= MAX_COLUMNS, "too many fields: the limit is {MAX_COLUMNS}");
        if let Some(header) = self.header.as_ref().filter(|_| !is_object(record)) {
            fields.names.clone_from(header);
        }
        self.see(&fields.names, fields.values.len());
        Ok(fields)
    }

    /// Records that a row has `len` fields, which have `names` or none.
    fn see(&mut self, names: &[String], len: usize) {
        self.unseen_picks.retain(|pick| pick.find(names).is_none_or(|index| index >= len));
        self.first_names.get_or_insert_with(|| names.into());
    }

    fn name_and_value(&mut self, name: &str, value: &RawValue, place: Place<'_>) -> Result<()> {
        let options = self.options;
        let has_values = self.content != Content::Keys;
        let fields = match options.has_named_picks() {
            true => self.fields_of(value)?,
            false => Members::default(),
        };
        if matches!(options.key_column, Some(Column::Name(_)))
            && options.value_column.is_empty()
            && has_values
            && (self.content == Content::Json || fields.values.len() > 1)
        {
            return self.fields_of_record(value, &fields, place);
        }
        self.count += 1;
        self.unseen_picks.retain(|pick| matches!(pick, Column::Name(_)));
        let cell = |column| match column {
            &Column::Index(0) => Ok(Cell::Name(name)),
            Column::Index(1) => Ok(Cell::Json(value)),
            Column::Rest(1) if options.split_values => Ok(Cell::Json(value)),
            Column::Name(_) => Ok(field(&fields, column)),
            _ => bail!(
                "there is no column {column}: a JSON object has its names in column 1 and its \
                 values in column 2, and the fields of those are picked by name"
            ),
        };
        // A picked field counts as the second column, so that the name is what is left.
        let index = |pick: &Column| usize::from(*pick != Column::Index(0));
        let (key_index, value_index) = options.key_and_value(
            options.key_column.as_ref().map(index),
            options.value_column.first().map(index),
        );
        let usual_key = Column::Index(key_index);
        let usual_value = [Column::Index(value_index)];
        let key = cell(options.key_column.as_ref().unwrap_or(&usual_key))?;
        if !has_values {
            ensure!(options.has_picks() || options.count_first, has_values_problem(usual_key));
            return self.entries(key, None, place);
        }
        let picks = &options.value_column[..];
        for column in if picks.is_empty() { &usual_value } else { picks } {
            self.entries(key, Some(cell(column)?), place)?;
        }
        Ok(())
    }

    /// Reads an item of an array, or a line of JSON Lines.
    pub fn record(&mut self, record: &RawValue, place: Place<'_>) -> Result<()> {
        let options = self.options;
        let is_first = self.first_names.is_none();
        let names_columns = options.header || options.has_named_picks() && !options.no_header;
        if is_first && names_columns && !is_object(record) {
            return self.read_header(record, place);
        } else if is_first && options.header {
            note_idle_flag(place.name, "--header", "these records name their own fields");
        }
        let fields = self.fields_of(record)?;
        // In lines such as {"apple": 3}, the name is the key.
        if self.columns.is_none() && !options.has_picks() && is_object(record) {
            let unflattened = options.flatten.is_some().then(|| Members::of(record)).transpose()?;
            let Members { names, values } = unflattened.as_ref().unwrap_or(&fields);
            if let ([name], [value]) = (&names[..], &values[..]) {
                return self.member(name, value, place);
            }
        }
        self.fields_of_record(record, &fields, place)
    }

    fn read_header(&mut self, record: &RawValue, place: Place<'_>) -> Result<()> {
        let name = |value: &RawValue| text_of(value).map(Cow::into_owned);
        let names = match is_array(record) {
            true => Members::of(record)?.values.into_iter().map(name).collect::<Result<_>>()?,
            false => vec![name(record)?],
        };
        self.see(&names, names.len());
        if let Some(pick) = self.unseen_picks.first() {
            bail!("{}; pick columns by these names or by number", no_such_field(pick, &names));
        } else if !self.options.header {
            place.note(format_args!("skipped the header {}", listed(&names)));
        }
        self.header = Some(names);
        self.count += 1;
        Ok(())
    }

    fn fields_of_record(
        &mut self,
        record: &RawValue,
        fields: &Members<'_>,
        place: Place<'_>,
    ) -> Result<()> {
        let options = self.options;
        self.count += 1;
        let is_lone_value = !is_object(record) && !is_array(record);
        let columns = match self.columns.take() {
            Some(columns) => columns,
            None => self.choose_columns(is_object(record), fields, place)?,
        };
        let key = field(fields, &columns.key);
        let value = columns.value.as_ref().map_or(Cell::Json(record), |pick| field(fields, pick));
        if self.content == Content::Keys {
            let has_value = matches!(value, Cell::Json(_));
            let is_picked = options.has_picks() || options.count_first;
            ensure!(is_picked || !has_value, has_values_problem(columns.key.clone()));
            self.entries(key, None, place)?;
        } else if options.split_values {
            let key_index = columns.key.find(&fields.names);
            let covers = |pick: &Column, index| {
                pick.find(&fields.names).is_some_and(|start| pick.span(start).contains(&index))
            };
            for (index, value) in fields.values.iter().enumerate() {
                let is_value = match &options.value_column[..] {
                    [] => Some(index) != key_index,
                    picks => picks.iter().any(|pick| covers(pick, index)),
                };
                if is_value {
                    self.entries(key, Some(Cell::Json(value)), place)?;
                }
            }
        } else if is_lone_value && !options.has_picks() && options.empty.is_none() {
            let problem = Problem::new(format_args!("{} has no value", quoted(&*text_of(record)?)));
            bail!(
                problem.remedy("give pairs, or leave out --values, or use --values line or rank")
            );
        } else {
            self.entries(key, Some(value), place)?;
        }
        // A lone value shows nothing of the records that may follow it.
        self.columns = Some(columns).filter(|_| !is_lone_value);
        Ok(())
    }
}

/// The problem of values in what should be a set. Its keys would be in `key_column`.
fn has_values_problem(key_column: Column) -> Problem {
    Problem::new("this JSON has values")
        .cure([Flag::KeyColumn(key_column)], "make a set of its keys")
        .cure([Flag::Values(Values::Int)], "make a map of counts")
        .cure([Flag::Values(Values::Text)], "make a map")
}
