//! Building multimaps.

use super::lists::Lists;
use crate::coded::table::compress;
use crate::container::Blob;
use crate::error::{Error, Result, limit};
use crate::keys::Keys;
use crate::pairs::Pairs;
use crate::scratch::Scratch;
use crate::trie::write::write_keys;
use crate::workers::Workers;
use frostrie::Kind;
use frostrie::format::MAX_KEY_LEN;
use std::fmt;

/// Learning tokens passes over the keys and over the values about this many times.
const LEARNING_ROUNDS: usize = 8;
/// Up to this many bytes of pairs, one encoding leaves threads idle, and two at once need little memory.
const MOST_BYTES_FOR_BOTH_AT_ONCE: usize = 1 << 22;

/// Builds a [`frostrie::MultiMap`] from pairs in any order. A repeated pair counts once.
///
/// Where values resemble their keys, as lemmas do, it stores only how they differ. Other values
/// are compressed if that is smaller. Pairs wait in memory, within the [`Scratch`] budget and in
/// temporary files beyond it. Finishing also holds the minimised graph and the distinct values.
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

    /// Whether to store ids for the keys, as a set can. Off by default, but a multimap whose values
    /// are compressed has them anyway.
    #[must_use]
    pub fn ids(self, ids: bool) -> Self {
        Self { ids, ..self }
    }

    /// Whether to store the reversed keys too, as
    /// [`SetBuilder::fast_suggest`](crate::SetBuilder::fast_suggest) does. Off by default.
    #[must_use]
    pub fn fast_suggest(mut self, fast_suggest: bool) -> Self {
        self.keys.fast_suggest = fast_suggest;
        self
    }

    /// Sets the memory budget, the folder for temporary files and the threads.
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
        let [graph_for_edits, mut graph_for_coded] = [(); 2].map(|()| self.keys.graph_builder());
        let scratch = self.keys.sorter.scratch.clone();
        let mut spool = scratch.spool();
        self.keys.sorter.drain(|key, value| spool.write_record(key, value))?;
        let mut pairs = Pairs::new(spool, &scratch)?;
        let workers = Workers::new(&scratch);

        let lists = Lists::best(&mut pairs)?;
        let steps = pairs.bytes.saturating_mul(LEARNING_ROUNDS);
        let with_edits = |graph| lists.blob(graph, self.ids, &workers);
        let with_coding = |pairs: &mut Pairs| -> Result<Option<Blob>> {
            pairs.each_key(|key, _| graph_for_coded.push(key))?;
            let (keys, values) = workers.join(
                steps,
                || write_keys(graph_for_coded, true, Kind::MultiMap, &workers),
                || compress(pairs, Kind::MultiMap, &workers),
            );
            let keys = keys?;
            Ok(values?.map(|values| keys.with(values)))
        };

        let (list_bytes, least_coded_bytes) = (lists.size() as u64, lists.bytes_to_name_each());
        let is_coding_likelier = least_coded_bytes < list_bytes;
        // Few lists that edit their keys are what edits are for, and are quicker to read so.
        let may_code = is_coding_likelier || !lists.uses_keys();
        let (edited, coded);
        if may_code && lists.is_mostly_keys() && pairs.bytes <= MOST_BYTES_FOR_BOTH_AT_ONCE {
            // The two encodings will be close in size, so only writing both tells which is smaller.
            let graph = lists.add_keys(&mut pairs, graph_for_edits)?;
            let both = workers.join(steps, || with_edits(graph), || with_coding(&mut pairs));
            (edited, coded) = (Some(both.0?), both.1?);
        } else if is_coding_likelier {
            // Otherwise the likelier one is written first, and the other only if it still has a chance.
            coded = with_coding(&mut pairs)?;
            let has_chance = coded.as_ref().is_none_or(|coded| list_bytes / 4 * 3 < coded.len());
            let write = || with_edits(lists.add_keys(&mut pairs, graph_for_edits)?);
            edited = has_chance.then(write).transpose()?;
        } else {
            let blob = with_edits(lists.add_keys(&mut pairs, graph_for_edits)?)?;
            let has_chance = may_code && least_coded_bytes < blob.len();
            coded = if has_chance { with_coding(&mut pairs)? } else { None };
            edited = Some(blob);
        }
        edited.into_iter().chain(coded).min_by_key(Blob::len).expect("one was written").into_bytes()
    }
}

impl fmt::Debug for MultiMapBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MultiMapBuilder").finish_non_exhaustive()
    }
}
