//! Building sets.

use crate::error::Error;
use crate::keys::Keys;
use crate::scratch::Scratch;
use crate::trie::write::write_keys;
use crate::workers::Workers;
use frostrie::Kind;
use std::fmt;

/// Builds a [`frostrie::Set`] from keys in any order. Repeats are ignored.
///
/// Keys wait in memory, within the [`Scratch`] budget and in temporary files beyond it. Finishing
/// also holds the minimised graph.
///
/// ```
/// let mut builder = frostrie_encoder::SetBuilder::new();
/// builder.insert("zebra")?;
/// builder.insert("aardvark")?;
/// let set = frostrie::Set::new(builder.finish()?)?;
/// assert!(set.contains("zebra"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
pub struct SetBuilder {
    keys: Keys,
    ids: bool,
}

impl SetBuilder {
    /// A builder with no keys.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to store ids, which cost a list from a twentieth to a third more bytes. Off by default.
    #[must_use]
    pub fn ids(self, ids: bool) -> Self {
        Self { ids, ..self }
    }

    /// Whether to store the keys a second time, reversed. `suggest` and `fuzzy` then give the same
    /// answers several times as quickly. It adds about the size of a set of the keys, and is left
    /// out if any key is not UTF-8. Off by default.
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

    /// Adds a key. Fails if it is over 16 MiB, or if a temporary file cannot be written.
    pub fn insert(&mut self, key: impl AsRef<[u8]>) -> Result<(), Error> {
        self.keys.insert(key.as_ref(), &[])
    }

    /// Adds each of `keys`, stopping at the first failure.
    pub fn extend(&mut self, keys: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<(), Error> {
        keys.into_iter().try_for_each(|key| self.insert(key))
    }

    /// The blob of `keys`, and of those that were added before.
    pub fn build(mut self, keys: impl IntoIterator<Item: AsRef<[u8]>>) -> Result<Vec<u8>, Error> {
        self.extend(keys)?;
        self.finish()
    }

    /// The blob. Linear in the keys' size if they came sorted.
    pub fn finish(self) -> Result<Vec<u8>, Error> {
        let mut graph = self.keys.graph_builder();
        let workers = Workers::new(&self.keys.sorter.scratch);
        self.keys.sorter.drain(|key, _| graph.push(key))?;
        write_keys(graph, self.ids, Kind::Set, &workers)?.into_bytes()
    }
}

impl fmt::Debug for SetBuilder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetBuilder").field("ids", &self.ids).finish_non_exhaustive()
    }
}
