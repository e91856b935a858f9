//! JSON that is nested deeper than a table is: flattening it, and finding the tables inside it.

use super::members::{Members, is_array, is_object};
use crate::input::options::Content;
use anyhow::{Result, ensure};
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess};
use serde_json::value::RawValue;

const MAX_DEPTH: usize = 128;
/// A document with more members than this is a table itself, and no wrapper around one.
const MAX_WRAPPER_MEMBERS: usize = 32;
const MAX_TABLES_OFFERED: usize = 2;

/// Joins the names that lead to each nested value, as `--flatten` asks.
pub struct Flattener<'a> {
    pub separator: &'a str,
    pub content: Content,
}

impl Flattener<'_> {
    /// Gives `visit` each value inside `value`, which has `name`, in the order of the file. An empty
    /// object or array is such a value, and so is an array that the content can take whole.
    pub fn each_leaf<'j>(
        &self,
        name: &str,
        value: &'j RawValue,
        visit: &mut dyn FnMut(&str, &'j RawValue) -> Result<()>,
    ) -> Result<()> {
        let is_nested = |value: &&RawValue| is_object(value) || is_array(value);
        let mut waiting = vec![(name.to_owned(), value, 0)];
        while let Some((path, value, depth)) = waiting.pop() {
            let members = if is_nested(&value) { Members::of(value)? } else { Members::default() };
            let takes_array = self.content == Content::Json
                || self.content == Content::Lists && !members.values.iter().any(is_nested);
            if members.values.is_empty() || is_array(value) && takes_array {
                visit(&path, value)?;
                continue;
            }
            ensure!(depth < MAX_DEPTH, "nested too deep: the limit is {MAX_DEPTH} levels");
            for (index, value) in members.values.into_iter().enumerate().rev() {
                let name = members.names.get(index).cloned().unwrap_or_else(|| index.to_string());
                waiting.push((format!("{path}{}{name}", self.separator), value, depth + 1));
            }
        }
        Ok(())
    }
}

/// An object or an array inside a document.
pub struct Table {
    pub pointer: String,
    /// Whether it has as many members as the document has.
    pub is_large: bool,
}

/// What was seen of an object or an array.
#[derive(Default)]
struct Seen {
    pointer: String,
    members: usize,
    first_name: Option<String>,
}

/// Lists a value and all that it holds under names, outer ones first. A file's head ends in the
/// middle of a value, so the list is kept up to date and is of use after the parser has failed.
struct Survey<'a> {
    pointer: String,
    seen: &'a mut Vec<Seen>,
}

impl Survey<'_> {
    fn add_this(&mut self) -> usize {
        self.seen.push(Seen { pointer: self.pointer.clone(), ..Seen::default() });
        self.seen.len() - 1
    }
}

impl<'de> DeserializeSeed<'de> for Survey<'_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, json: D) -> Result<(), D::Error> {
        json.deserialize_any(self)
    }
}

macro_rules! pass_over {
    ($($method:ident($($kind:ty)?)),*) => {
        $(fn $method<E>(self $(, _: $kind)?) -> Result<(), E> { Ok(()) })*
    };
}

impl<'de> de::Visitor<'de> for Survey<'_> {
    type Value = ();

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("any value")
    }

    pass_over!(visit_unit(), visit_bool(bool), visit_str(&str));
    pass_over!(visit_i64(i64), visit_u64(u64), visit_f64(f64));

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<(), A::Error> {
        let this = self.add_this();
        while let Some(name) = map.next_key::<String>()? {
            let step = name.replace('~', "~0").replace('/', "~1");
            self.seen[this].members += 1;
            self.seen[this].first_name.get_or_insert(name);
            let pointer = format!("{}/{step}", self.pointer);
            map.next_value_seed(Survey { pointer, seen: self.seen })?;
        }
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        let this = self.add_this();
        while items.next_element::<de::IgnoredAny>()?.is_some() {
            self.seen[this].members += 1;
        }
        Ok(())
    }
}

/// The largest tables that are wrapped in the document which starts with `head`.
pub fn tables(head: &[u8]) -> Vec<Table> {
    let mut seen = Vec::new();
    let survey = Survey { pointer: String::new(), seen: &mut seen };
    _ = survey.deserialize(&mut serde_json::Deserializer::from_slice(head));
    let Some((document, inner)) = seen.split_first() else { return Vec::new() };
    // A table of records, such as {"NO": {"name": …}, "SE": {"name": …}}, wraps nothing.
    let outermost = Vec::from_iter(inner.iter().filter(|seen| !seen.pointer[1..].contains('/')));
    let are_alike = |pair: &[&Seen]| {
        pair[0].first_name == pair[1].first_name
            && (pair[0].first_name.is_some() || pair[0].members.max(pair[1].members) < 10)
    };
    let has_records = outermost.len() == document.members
        && outermost.len() > 1
        && outermost.windows(2).all(are_alike);
    if has_records || document.members > MAX_WRAPPER_MEMBERS {
        return Vec::new();
    }
    // Of two that are as large, the inner one is the likelier table.
    let mut inner = Vec::from_iter(inner.iter().filter(|seen| seen.members > 0));
    inner.sort_by_key(|seen| std::cmp::Reverse((seen.members, seen.pointer.matches('/').count())));
    let most_members = inner.first().map_or(0, |seen| seen.members);
    inner.retain(|seen| 4 * seen.members > most_members.max(4) || seen.members == most_members);
    let table = |seen: &&Seen| Table {
        pointer: seen.pointer.clone(),
        is_large: seen.members >= document.members,
    };
    inner.iter().take(MAX_TABLES_OFFERED).map(table).collect()
}
