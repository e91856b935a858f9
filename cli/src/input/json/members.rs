//! Walking the members of a JSON object or array, without parsing what is inside them.

use crate::input::problem::{Cure, Flag, Problem};
use crate::input::text::decode::encoding_problem;
use crate::print::quoted;
use anyhow::{Result, anyhow};
use memchr::memmem;
use serde::de::{self, Deserialize, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess};
use serde_json::Deserializer;
use serde_json::value::RawValue;

/// A message lists this many names at most.
const NAMES_SHOWN: usize = 20;

pub fn is_object(value: &RawValue) -> bool {
    value.get().starts_with('{')
}

pub fn is_array(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

pub fn line_ends(json: &str) -> u64 {
    memchr::memchr_iter(b'\n', json.as_bytes()).count() as u64
}

/// The first of `names`, for a message.
pub fn listed(names: &[String]) -> String {
    let shown = Vec::from_iter(names.iter().take(NAMES_SHOWN).map(quoted)).join(", ");
    match names.len() {
        0 => "no names".into(),
        1..=NAMES_SHOWN => shown,
        _ => shown + ", …",
    }
}

/// The error for JSON that cannot be parsed. Its file starts with `head`.
pub fn malformed(error: &serde_json::Error, head: &[u8]) -> anyhow::Error {
    let text = error.to_string();
    match text.split(" at line ").next().unwrap_or_default() {
        cause if error.is_io() => anyhow!("{cause}"),
        cause if error.is_data() => anyhow!("this is no table: {cause}; --at picks a nested one"),
        "invalid unicode code point" => encoding_problem(head).into(),
        cause => {
            let comments = ["//", "#"]
                .into_iter()
                .filter(|prefix| memmem::find(head, prefix.as_bytes()).is_some());
            let cure = |prefix| {
                Cure::new([Flag::Comment(prefix), Flag::InlineComments], "pass over comments")
            };
            let problem =
                Problem::new(format_args!("bad JSON in column {}: {cause}", error.column()));
            let hint = "give --delimiter if this is a table, or --delimiter none if it is a list";
            problem.cures(comments.map(cure)).remedy("mend it").last_resort(hint).into()
        }
    }
}

/// A JSON Pointer (RFC 6901): the names and indices that lead to a nested value.
#[derive(Default)]
pub struct Pointer(Vec<String>);

impl Pointer {
    /// The first slash may be left out, since some shells on Windows turn `/a` into a path.
    pub fn new(text: &str) -> Self {
        let steps = text.strip_prefix('/').unwrap_or(text).split('/').filter(|_| !text.is_empty());
        Self(steps.map(|step| step.replace("~1", "/").replace("~0", "~")).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What it leads to inside `value`.
    pub fn follow<'j>(&self, value: &'j RawValue) -> Result<&'j RawValue> {
        self.0.iter().try_fold(value, |value, step| {
            let Members { names, values } = Members::of(value)?;
            let index = match is_array(value) {
                true => step.parse().ok(),
                false => names.iter().position(|name| name == step),
            };
            index.and_then(|index| values.get(index).copied()).ok_or_else(|| no_step(step, &names))
        })
    }
}

fn no_step(step: &str, names: &[String]) -> anyhow::Error {
    anyhow!("--at leads to no {}; that place has {}", quoted(step), listed(names))
}

/// Takes a member's value, and its name unless it is an item of an array.
type Take<'t, V> = dyn FnMut(Option<String>, V) -> Result<()> + 't;

/// Follows `steps` down, and then gives each member to `take`.
struct Walk<'a, 't, V> {
    steps: &'a [String],
    take: &'a mut Take<'t, V>,
    /// The error that stopped the walk. The parser's own type of error can carry only text.
    failure: &'a mut Option<anyhow::Error>,
}

impl<'t, V> Walk<'_, 't, V> {
    fn stop_on_error<E: de::Error>(&mut self, outcome: Result<()>) -> Result<(), E> {
        outcome.map_err(|error| {
            *self.failure = Some(error);
            E::custom("stopped")
        })
    }

    fn step_down(&mut self) -> Walk<'_, 't, V> {
        Walk { steps: &self.steps[1..], take: self.take, failure: self.failure }
    }
}

impl<'de, V: Deserialize<'de>> DeserializeSeed<'de> for Walk<'_, '_, V> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, json: D) -> Result<(), D::Error> {
        json.deserialize_any(self)
    }
}

impl<'de, V: Deserialize<'de>> de::Visitor<'de> for Walk<'_, '_, V> {
    type Value = ();

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("an object or an array")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<(), A::Error> {
        let Some(step) = self.steps.first() else {
            while let Some((name, value)) = map.next_entry()? {
                let outcome = (self.take)(Some(name), value);
                self.stop_on_error(outcome)?;
            }
            return Ok(());
        };
        let (mut other_names, mut is_found) = (Vec::new(), false);
        while let Some(name) = map.next_key::<String>()? {
            if name == *step {
                is_found = true;
                map.next_value_seed(self.step_down())?;
            } else {
                map.next_value::<IgnoredAny>()?;
                other_names.extend(Some(name).filter(|_| other_names.len() <= NAMES_SHOWN));
            }
        }
        self.stop_on_error(if is_found { Ok(()) } else { Err(no_step(step, &other_names)) })
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        let Some(step) = self.steps.first() else {
            while let Some(value) = items.next_element()? {
                let outcome = (self.take)(None, value);
                self.stop_on_error(outcome)?;
            }
            return Ok(());
        };
        let mut items_before = step.parse().unwrap_or(u64::MAX);
        while items_before > 0 && items.next_element::<IgnoredAny>()?.is_some() {
            items_before -= 1;
        }
        if items_before > 0 || items.next_element_seed(self.step_down())?.is_none() {
            return self.stop_on_error(Err(no_step(step, &[])));
        }
        while items.next_element::<IgnoredAny>()?.is_some() {}
        Ok(())
    }
}

/// Gives `take` each member of the object or the array that `pointer` leads to.
pub fn each_member<'de, V: Deserialize<'de>>(
    mut json: Deserializer<impl serde_json::de::Read<'de>>,
    pointer: &Pointer,
    head: &[u8],
    take: &mut Take<'_, V>,
) -> Result<()> {
    let mut failure = None;
    let walk = Walk { steps: &pointer.0, take, failure: &mut failure };
    let outcome = walk.deserialize(&mut json).and_then(|()| json.end());
    failure.map_or_else(|| outcome.map_err(|error| malformed(&error, head)), Err)
}

/// The members of an object, or the items of an array, which have no names.
#[derive(Default)]
pub struct Members<'j> {
    pub names: Vec<String>,
    pub values: Vec<&'j RawValue>,
}

impl<'j> Members<'j> {
    pub fn of(value: &'j RawValue) -> Result<Self> {
        let mut members = Self::default();
        let json = Deserializer::from_str(value.get());
        each_member(json, &Pointer::default(), &[], &mut |name, value| {
            members.names.extend(name);
            members.values.push(value);
            Ok(())
        })?;
        Ok(members)
    }
}
