//! Two cells of a row → the text of a key and of a value.

use super::Rows;
use crate::input::json::members::{Members, is_array, is_object, listed, malformed};
use crate::input::options::{Column, Content, Empty, Values};
use crate::input::place::Place;
use crate::input::problem::{Cure, Flag, Problem};
use crate::print::quoted;
use anyhow::{Result, bail};
use serde_json::value::RawValue;
use std::borrow::Cow;

/// What a row has in one column.
#[derive(Clone, Copy)]
pub enum Cell<'j> {
    /// The name of a member.
    Name(&'j str),
    Json(&'j RawValue),
    /// The row has no such column, but has fields with these names.
    Absent(&'j Column, &'j [String]),
}

pub fn is_string(value: &RawValue) -> bool {
    value.get().starts_with('"')
}

/// Whether `value` is of the type that the values of a table with this `content` have.
pub fn suits(value: &RawValue, content: Content) -> bool {
    if content.has_numbers() { value.get().parse::<f64>().is_ok() } else { is_string(value) }
}

pub fn no_such_field(column: &Column, names: &[String]) -> Problem {
    match column {
        Column::Name(_) => {
            Problem::new(format_args!("there is no field {column}; the row has {}", listed(names)))
        }
        _ => Problem::new(format_args!("column {column} is missing from the row")),
    }
}

pub fn field<'j>(fields: &'j Members<'j>, column: &'j Column) -> Cell<'j> {
    let value = column.find(&fields.names).and_then(|index| fields.values.get(index));
    value.map_or(Cell::Absent(column, &fields.names), |value| Cell::Json(value))
}

/// The items in `cell`, if it holds an array and `takes_arrays`.
fn items_of(cell: Cell<'_>, takes_arrays: bool) -> Result<Option<Vec<Cell<'_>>>> {
    Ok(match cell {
        Cell::Json(json) if takes_arrays && is_array(json) => {
            Some(Members::of(json)?.values.into_iter().map(Cell::Json).collect())
        }
        _ => None,
    })
}

/// A string without its quote marks and escapes, or any other value as it is written.
pub fn text_of(value: &RawValue) -> Result<Cow<'_, str>> {
    let json = value.get();
    match json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(text) if !text.contains('\\') => Ok(text.into()),
        Some(_) => {
            serde_json::from_str(json).map(Cow::Owned).map_err(|error| malformed(&error, &[]))
        }
        None => Ok(json.into()),
    }
}

impl Rows<'_, '_> {
    /// Gives the entries that two cells make. A picked array of keys, or an array of a multimap's
    /// values, makes one for each of its items.
    pub(super) fn entries(
        &mut self,
        key: Cell<'_>,
        value: Option<Cell<'_>>,
        place: Place<'_>,
    ) -> Result<()> {
        let takes_many_keys = self.options.key_column.is_some() && self.content != Content::Grams;
        let keys = items_of(key, takes_many_keys)?;
        let values = value.map(|cell| items_of(cell, self.content == Content::Lists));
        let values = values.transpose()?.flatten();
        if [&keys, &values].iter().any(|items| items.as_ref().is_some_and(Vec::is_empty)) {
            self.empty_list_note.note(place, "passed over the rows that have an empty array");
        }
        for &key in keys.as_deref().unwrap_or(&[key]) {
            let Some(key) = self.text_in(key, "key", place)? else { continue };
            if value.is_none() {
                (self.take)(key.as_bytes(), &[], self.count - 1, place)?;
            }
            for &value in values.as_deref().unwrap_or(value.as_slice()) {
                if let Some(value) = self.text_in(value, "value", place)? {
                    (self.take)(key.as_bytes(), value.as_bytes(), self.count - 1, place)?;
                }
            }
        }
        Ok(())
    }

    /// The text in `cell`, which is the row's `role`. There is none if the row is to be passed over.
    fn text_in<'j>(
        &mut self,
        cell: Cell<'j>,
        role: &str,
        place: Place<'_>,
    ) -> Result<Option<Cow<'j, str>>> {
        let keeps_json = role == "value" && self.content == Content::Json;
        let skips_empty = self.options.empty == Some(Empty::Skip);
        let text = match cell {
            Cell::Name(name) if keeps_json => Ok(serde_json::to_string(name)?.into()),
            Cell::Name(name) => Ok(name.into()),
            Cell::Json(json) if json.get() == "null" && (skips_empty || !keeps_json) => {
                Err(Problem::new(format_args!("the {role} is missing (null)")))
            }
            Cell::Json(json) if keeps_json => Ok(json.get().into()),
            Cell::Json(json) if is_object(json) || is_array(json) => {
                bail!(self.is_nested_problem(json, role))
            }
            Cell::Json(json) => Ok(text_of(json)?),
            Cell::Absent(column, names) => Err(no_such_field(column, names)),
        };
        let text: Cow<'j, str> = match text {
            Ok(text) => text,
            Err(_) if self.options.empty.is_some() => "".into(),
            Err(problem) => {
                bail!(
                    problem
                        .cures(Cure::for_empty_field())
                        .last_resort("pick a column that is there")
                )
            }
        };
        if skips_empty && text.is_empty() {
            let remark = format_args!("passed over this row and any others that have no {role}");
            self.empty_field_note.note(place, remark);
            return Ok(None);
        }
        Ok(Some(text))
    }

    /// The problem of an object or an array that stands where a string or a number should.
    fn is_nested_problem(&self, json: &RawValue, role: &str) -> Problem {
        let cause = format!("the {role} {} is not a string or a number", quoted(json.get()));
        let problem = Problem::new(cause).last_resort("pick a field of it by name, with --flatten");
        if role != "value" {
            return problem;
        }
        let Members { names, values } = Members::of(json).unwrap_or_default();
        let field = names.into_iter().zip(values).find(|(_, value)| suits(value, self.content));
        let pick = |(name, _)| {
            Cure::new([Flag::ValueColumn(Column::Name(name))], "take one field of each record")
        };
        problem
            .cures(field.map(pick))
            .cure_if(is_array(json), [Flag::Values(Values::Multi)], "give a key several values")
            .cure([Flag::Flatten], "join nested names into keys")
            .cure([Flag::Values(Values::Json)], "store the JSON itself")
    }
}
