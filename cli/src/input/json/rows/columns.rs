//! Which fields of the records hold the keys and the values.

use super::Rows;
use super::cells::{is_string, no_such_field, suits};
use crate::input::json::members::{Members, listed};
use crate::input::options::{Column, Content};
use crate::input::place::Place;
use crate::input::problem::{Flag, Problem};
use anyhow::{Result, bail, ensure};

/// The columns of the records, once the first has settled them.
#[derive(Clone)]
pub struct Columns {
    pub key: Column,
    /// If there is none, the whole record is the value.
    pub value: Option<Column>,
}

impl Rows<'_, '_> {
    /// Settles the columns by the flags and by the first record, which has `fields`.
    pub(super) fn choose_columns(
        &self,
        is_object: bool,
        fields: &Members<'_>,
        place: Place<'_>,
    ) -> Result<Columns> {
        let (options, Members { names, values }) = (self.options, fields);
        ensure!(
            options.rest_column().is_none() || options.split_values,
            "JSON has no rest of a line; pick one column, or use --values multi --split-values"
        );
        // Records may have their fields in any order, so a column is remembered by its name.
        let column_at =
            |index: usize| names.get(index).cloned().map_or(Column::Index(index), Column::Name);
        let settle = |pick: Option<&Column>, usual_name: &str| match pick {
            Some(pick) => Some(pick.find(names).map_or(pick.clone(), column_at)),
            None => Column::Name(usual_name.into()).find(names).map(column_at),
        };
        let key = settle(options.key_column.as_ref(), "key");
        let value = settle(options.value_column.first(), "value");
        let takes_whole_record = self.content == Content::Json
            && is_object
            && options.key_column.is_some()
            && options.value_column.is_empty();
        let needs_value = self.content != Content::Keys && !options.split_values;
        match (&key, &value) {
            (Some(key), _) if takes_whole_record => {
                return Ok(Columns { key: key.clone(), value: None });
            }
            (Some(key), Some(_)) => return Ok(Columns { key: key.clone(), value }),
            _ => {}
        }
        if let Some(pick) = self.unseen_picks.first().filter(|_| needs_value) {
            bail!(no_such_field(pick, names).last_resort("pick a column that is there"));
        }
        let is_settled = key.is_some() && !needs_value;
        if !is_settled && values.len() > 2 && !options.split_values {
            bail!(self.too_many_fields(fields, column_at));
        }
        let is_text = |index: usize| values.get(index).is_some_and(|value| is_string(value));
        let index = |column: &Option<Column>| column.as_ref()?.find(names);
        // Of two named fields, the one that is text is the key.
        let text_index = (is_object && is_text(0) != is_text(1) && value.is_none())
            .then_some(usize::from(is_text(1)));
        let (key_index, value_index) =
            options.key_and_value(index(&key).or(text_index), index(&value));
        if !is_settled && is_text(0) == is_text(1) && names.len() == 2 {
            place.note(format_args!(
                "the keys are taken from {}; --key-column picks another field",
                column_at(key_index)
            ));
        }
        let key = key.unwrap_or_else(|| column_at(key_index));
        Ok(Columns { key, value: value.or_else(|| Some(column_at(value_index))) })
    }

    fn too_many_fields(
        &self,
        fields: &Members<'_>,
        column_at: impl Fn(usize) -> Column,
    ) -> Problem {
        let Members { names, values } = fields;
        let picked_key = self.options.key_column.as_ref().and_then(|pick| pick.find(names));
        let key = picked_key.or(values.iter().position(|value| is_string(value))).unwrap_or(0);
        let value =
            (0..values.len()).find(|&index| index != key && suits(values[index], self.content));
        let mut flags = vec![Flag::KeyColumn(column_at(key))];
        if self.options.value_column.is_empty()
            && self.content != Content::Keys
            && (self.content != Content::Json || names.is_empty())
        {
            flags.push(Flag::ValueColumn(column_at(value.unwrap_or((key == 0).into()))));
        }
        let among = if names.is_empty() { String::new() } else { format!(": {}", listed(names)) };
        Problem::new(format_args!("the row has {} fields{among}", values.len()))
            .cure(flags, "pick fields")
            .last_resort("pick among them with --key-column and --value-column")
    }
}
