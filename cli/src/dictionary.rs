//! A set, a map or a multimap, so that one query serves all three.

use crate::print::{Outcome, Printer};
use anyhow::Result;
use frostrie::{AnyDictionary, Error, Info, Kind, MultiMap, Set, Value};
use std::ops::Deref;

/// It answers as its keys do. Only the printing differs: a multimap has a line for each value.
pub struct Dictionary<'a> {
    keys: AnyDictionary<&'a [u8]>,
    pub multi: Option<MultiMap<&'a [u8]>>,
}

impl<'a> Deref for Dictionary<'a> {
    type Target = AnyDictionary<&'a [u8]>;

    fn deref(&self) -> &Self::Target {
        &self.keys
    }
}

impl<'a> Dictionary<'a> {
    pub fn new(blob: &'a [u8]) -> Result<Self, Error> {
        if Info::new(blob)?.kind() != Kind::MultiMap {
            return Ok(Self { keys: AnyDictionary::new(blob)?, multi: None });
        }
        let multi = MultiMap::new(blob)?;
        Ok(Self { keys: Set::clone(&multi).into(), multi: Some(multi) })
    }

    pub fn kind(&self) -> Kind {
        if self.multi.is_some() { Kind::MultiMap } else { self.keys.kind() }
    }

    pub fn verify(&self) -> Result<(), Error> {
        self.multi.as_ref().map_or_else(|| self.keys.verify(), MultiMap::verify)
    }

    /// Gives `take` the entry, or in a multimap each pair of its key.
    pub fn each_line(
        &self,
        (key, value): (impl AsRef<[u8]>, Value<'_>),
        mut take: impl FnMut((&[u8], Value<'_>)) -> Result<()>,
    ) -> Result<()> {
        let key = key.as_ref();
        match &self.multi {
            Some(multi) => {
                multi.get(key).try_for_each(|own| take((key, Value::Bytes(&own.to_vec()))))
            }
            None => take((key, value)),
        }
    }

    /// Prints `entries`, and tells whether there were any.
    pub fn print<'v>(
        &self,
        entries: impl IntoIterator<Item = (impl AsRef<[u8]>, Value<'v>)>,
        out: &mut Printer,
    ) -> Result<Outcome> {
        let mut entries = entries.into_iter();
        entries.try_for_each(|entry| self.each_line(entry, |line| out.entry(line).end()))?;
        Ok(Outcome::found(out.lines > 0))
    }
}
