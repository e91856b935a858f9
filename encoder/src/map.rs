//! Building maps.

use crate::coded::table::compress;
use crate::container::Blob;
use crate::entries::{Duplicates, Entries};
use crate::error::Error;
use crate::pairs::Pairs;
use crate::scratch::{Scratch, Spool};
use crate::trie::write::write_keys;
use crate::values::{AsValue, Encode, IntoValue, Payload, Values};
use crate::workers::Workers;
use frostrie::Kind;
use frostrie::format::tag;
use std::fmt;
use std::marker::PhantomData;

/// Builds a [`frostrie::Map`]. Its methods are those of [`DictionaryBuilder`].
pub type MapBuilder = DictionaryBuilder<u64>;
/// Builds a [`frostrie::FloatMap`]. NaN fails with [`Error::NotANumber`]. Numbers with few decimals,
/// those that came from `f32`, and those that repeat take far less than eight bytes each.
pub type FloatMapBuilder = DictionaryBuilder<f64>;
/// Builds a [`frostrie::BytesMap`]. Each distinct value is stored once.
pub type BytesMapBuilder = DictionaryBuilder<[u8]>;
/// Builds a [`frostrie::TextMap`]. Each distinct value is stored once.
pub type TextMapBuilder = DictionaryBuilder<str>;

/// Builds a map with values of type `V`, from entries in any order. Name it as [`MapBuilder`],
/// [`FloatMapBuilder`], [`BytesMapBuilder`] or [`TextMapBuilder`].
///
/// Entries wait in memory, within the [`Scratch`] budget and in temporary files beyond it.
/// Finishing also holds the minimised graph, the distinct values, and 8 bytes a key.
///
/// ```
/// use frostrie_encoder::{Duplicates, MapBuilder};
/// let mut builder = MapBuilder::new().duplicates(Duplicates::Sum);
/// builder.extend([("to", 2), ("be", 1), ("to", 3)])?;
/// assert_eq!(frostrie::Map::new(builder.finish()?)?.get("to"), Some(5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct DictionaryBuilder<V: ?Sized> {
    pub(crate) entries: Entries,
    pub(crate) compress: bool,
    pub(crate) is_json: bool,
    value_type: PhantomData<fn(&V)>,
}

impl<V: Encode + ?Sized> DictionaryBuilder<V> {
    /// A builder with no entries.
    pub fn new() -> Self {
        Self {
            entries: Entries::new(V::KIND),
            compress: false,
            is_json: false,
            value_type: PhantomData,
        }
    }

    /// Sets what to do with a key that is given more than once. By default `finish` fails.
    #[must_use]
    pub fn duplicates(mut self, policy: Duplicates) -> Self {
        self.entries.set_policy(policy);
        self
    }

    /// Has `combine(key, value so far, next value)` settle the value of a key that is given more
    /// than once. It sees the values in the order that they were given.
    #[must_use]
    pub fn duplicates_with(
        mut self,
        combine: impl FnMut(&[u8], V::Owned, V::Owned) -> V::Owned + Send + 'static,
    ) -> Self {
        self.entries.set_combine::<V>(combine);
        self
    }

    /// Whether to store the reversed keys too, as
    /// [`SetBuilder::fast_suggest`](crate::SetBuilder::fast_suggest) does. Off by default.
    #[must_use]
    pub fn fast_suggest(mut self, fast_suggest: bool) -> Self {
        self.entries.keys.fast_suggest = fast_suggest;
        self
    }

    /// Sets the memory budget, the folder for temporary files and the threads.
    #[must_use]
    pub fn scratch(mut self, scratch: Scratch) -> Self {
        self.entries.keys.sorter.scratch = scratch;
        self
    }

    /// Adds an entry. The value is a `u64` or an `f64`, or has an `AsRef` to `[u8]` or `str`. Fails if the key
    /// is over 16 MiB, or if a temporary file cannot be written.
    pub fn insert(&mut self, key: impl AsRef<[u8]>, value: impl AsValue<V>) -> Result<(), Error> {
        self.entries.insert(key.as_ref(), |bytes| value.as_value().write(bytes))
    }

    /// Adds each of `entries`, stopping at the first failure.
    pub fn extend(
        &mut self,
        entries: impl IntoIterator<Item = (impl AsRef<[u8]>, impl AsValue<V>)>,
    ) -> Result<(), Error> {
        entries.into_iter().try_for_each(|(key, value)| self.insert(key, value))
    }

    /// The blob of `entries`, and of those that were added before. A [`MapBuilder`] takes any type
    /// of integer here, so a literal over `i32::MAX` needs its suffix: `5_000_000_000_u64`.
    ///
    /// ```
    /// let places = ["gold", "silver"].iter().enumerate().map(|(place, word)| (word, place));
    /// let blob = frostrie_encoder::MapBuilder::new().build(places)?;
    /// assert_eq!(frostrie::Map::new(blob)?.get("silver"), Some(1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn build(
        mut self,
        entries: impl IntoIterator<Item = (impl AsRef<[u8]>, impl IntoValue<V>)>,
    ) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        for (key, value) in entries {
            value.write_to(Payload { key: key.as_ref(), bytes: &mut bytes })?;
            self.entries.insert(key.as_ref(), |payload| payload.append(&mut bytes))?;
        }
        self.finish()
    }

    /// The blob. Linear in the entries' size if they came sorted. This is where a repeated key
    /// shows.
    pub fn finish(self) -> Result<Vec<u8>, Error> {
        let (mut graph, mut values) = (self.entries.keys.graph_builder(), Values::new(V::KIND));
        let scratch = self.entries.keys.sorter.scratch.clone();
        let mut to_compress = self.compress.then(|| scratch.spool());
        self.entries.drain(|key, value| {
            values.push(value);
            to_compress.as_mut().map_or(Ok(()), |spool| spool.write_record(key, value))?;
            graph.push(key)
        })?;
        let (kind, is_json, workers) = (V::KIND, self.is_json, Workers::new(&scratch));
        let (keys, table) = workers.join(
            graph.len(),
            || write_keys(graph, true, kind, &workers),
            || table_of(values, to_compress, kind, &workers),
        );
        let mut table = table?;
        if is_json {
            table.section(tag::JSON).number(1);
        }
        keys?.with(table).into_bytes()
    }
}

/// A blob that has only the values of a map of `kind`. They are compressed if `entries` has them again
/// with their keys, and that is smaller.
fn table_of(
    values: Values,
    entries: Option<Spool>,
    kind: Kind,
    workers: &Workers,
) -> Result<Blob, Error> {
    let mut whole = Blob::new(kind);
    values.write_peaks(&mut whole);
    values.write(&mut whole)?;
    let Some(entries) = entries else { return Ok(whole) };
    let kind = match kind {
        Kind::TextMap => Kind::CompressedTextMap,
        _ => Kind::CompressedBytesMap,
    };
    let coded = compress(&mut Pairs::new(entries, &workers.scratch)?, kind, workers)?;
    Ok(coded.filter(|coded| coded.len() < whole.len()).unwrap_or(whole))
}

impl<V: Encode + AsRef<[u8]> + ?Sized> DictionaryBuilder<V> {
    /// Whether to compress the values, which often saves two thirds of their bytes. Off by default.
    ///
    /// Open the blob as a [`frostrie::CompressedMap`]. The values stay whole if compressing them
    /// saves nothing or if one is over 16 MiB, and that type opens those blobs too.
    #[must_use]
    pub fn compress(self, compress: bool) -> Self {
        Self { compress, ..self }
    }
}

impl DictionaryBuilder<str> {
    /// Whether to mark the values as JSON, which Python and JavaScript then give back parsed. Off by
    /// default. The builder does not check them.
    #[must_use]
    pub fn json(self, is_json: bool) -> Self {
        Self { is_json, ..self }
    }
}

impl<V: Encode + ?Sized> Default for DictionaryBuilder<V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<V: ?Sized> fmt::Debug for DictionaryBuilder<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DictionaryBuilder").finish_non_exhaustive()
    }
}
