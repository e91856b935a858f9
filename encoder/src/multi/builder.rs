//! Building multimaps.

use super::lists::Lists;
use crate::error::{Error, Result, limit};
use crate::keys::Keys;
use crate::scratch::{Replay, Scratch};
use crate::trie::write::write_keys_and;
use frostrie::Kind;
use frostrie::format::MAX_KEY_LEN;
use std::fmt;

/// Builds a [`frostrie::MultiMap`] from pairs in any order. A repeated pair counts once.
///
/// Where values resemble their keys, as lemmas do, it stores only how they differ. Pairs wait in
/// memory, within the [`Scratch`] budget and in temporary files beyond it. Finishing also holds the
/// minimised graph, the distinct values, and 8 bytes a key.
///
/// ```
/// let mut builder = frostrie_encoder::MultiMapBuilder::new();
/// builder.insert("Paris", "US")?;
/// builder.insert("Paris", "FR")?;
/// assert!(frostrie::MultiMap::new(builder.finish()?)?.get("Paris").eq(["FR", "US"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
pub struct MultiMapBuilder {
    keys: Keys,
    ids: bool,
}

impl MultiMapBuilder {
    /// A builder with no pairs.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to store ids for the keys, as a set can. Off by default.
    #[must_use]
    pub fn ids(self, ids: bool) -> Self {
        Self { ids, ..self }
    }

    /// Sets the memory budget and the folder for temporary files.
    #[must_use]
    pub fn scratch(mut self, scratch: Scratch) -> Self {
        self.keys.sorter.scratch = scratch;
        self
    }

    /// Adds a pair. Fails if the key or the value is over 16 MiB, or if a temporary file cannot be
    /// written.
    pub fn insert(&mut self, key: impl AsRef<[u8]>, value: impl AsRef<[u8]>) -> Result<(), Error> {
        limit(value.as_ref().len(), MAX_KEY_LEN, "bytes in a value")?;
        self.keys.insert(key.as_ref(), value.as_ref())
    }

    /// Adds each of `pairs`, stopping at the first failure.
    pub fn extend(
        &mut self,
        pairs: impl IntoIterator<Item = (impl AsRef<[u8]>, impl AsRef<[u8]>)>,
    ) -> Result<(), Error> {
        pairs.into_iter().try_for_each(|(key, value)| self.insert(key, value))
    }

    /// The blob of `pairs`, and of those that were added before.
    pub fn build(
        mut self,
        pairs: impl IntoIterator<Item = (impl AsRef<[u8]>, impl AsRef<[u8]>)>,
    ) -> Result<Vec<u8>, Error> {
        self.extend(pairs)?;
        self.finish()
    }

    /// The blob. Linear in the pairs' size if they came sorted.
    pub fn finish(self) -> Result<Vec<u8>, Error> {
        let (mut graph, mut spool) = (self.keys.graph_builder(), self.keys.sorter.scratch.spool());
        self.keys.sorter.drain(|key, value| spool.write_record(key, value))?;
        let mut pairs = spool.read()?;
        // With edits and without, and the list that each key gets that way.
        let mut trials = [false, true].map(|uses_keys| (Lists::new(uses_keys), Vec::new()));
        each_key(&mut pairs, |key, mut values| {
            values.sort_unstable();
            values.dedup();
            trials.iter_mut().try_for_each(|(lists, endings)| {
                lists.add(key, &values).map(|own| endings.push(own))
            })
        })?;
        let (lists, endings) =
            trials.into_iter().min_by_key(|own| own.0.size()).expect("there are two");
        let mut endings = endings.into_iter();
        each_key(&mut pairs, |key, _| {
            graph.push_with(key, endings.next().expect("each key has one"))
        })?;
        drop(pairs);
        write_keys_and(graph, self.ids, Kind::MultiMap, |plan, blob| lists.write(plan, blob))?
            .into_bytes()
    }
}

/// Gives `take` each key of the sorted `pairs`, with all its values.
fn each_key(
    pairs: &mut Replay,
    mut take: impl FnMut(&[u8], Vec<&[u8]>) -> Result<()>,
) -> Result<()> {
    let (mut key, mut pair, mut bytes, mut spans) =
        (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    pairs.rewind()?;
    loop {
        let next = pairs.record(&mut pair)?.map(|key_len| pair.split_at(key_len));
        if !spans.is_empty() && next.is_none_or(|(next, _)| next != key) {
            take(&key, spans.drain(..).map(|span: std::ops::Range<_>| &bytes[span]).collect())?;
            bytes.clear();
        }
        let Some((next, value)) = next else { return Ok(()) };
        next.clone_into(&mut key);
        spans.push(bytes.len()..bytes.len() + value.len());
        bytes.extend(value);
    }
}

impl fmt::Debug for MultiMapBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MultiMapBuilder").finish_non_exhaustive()
    }
}
