//! Sorted grams → the nodes of their trie, depth first.

use super::keys::follow;
use crate::container::Blob;
use crate::error::Result;
use crate::scratch::Varint;
use crate::sort::Sorter;

/// Takes a trie's nodes depth first, siblings by word id.
pub(crate) trait Writer {
    /// Starts a child of the open node at `depth`. The root, at depth 0, is always open. `value` is
    /// that of the node's record, and is empty if the node only leads to longer grams.
    fn open(&mut self, depth: usize, id: u32, value: &[u8]) -> Result<()>;
    /// Ends the child that `open` started with `depth`.
    fn close(&mut self, depth: usize) -> Result<()>;
    fn finish(self, blob: &mut Blob) -> Result<()>;
}

/// The count that the value of a record holds, unless it is empty.
pub(crate) fn count_of(mut value: &[u8]) -> Option<u64> {
    (!value.is_empty()).then(|| Varint::take(&mut value))
}

/// Gives `writer` a node for each key of `grams`, and for each of its prefixes.
pub(crate) fn write<W: Writer>(grams: Sorter, mut writer: W) -> Result<W> {
    let mut path = Vec::new();
    grams.drain(|key, value| {
        let open = path.len();
        let shared = follow(&mut path, key);
        // A pair with no value comes after any gram with its key, and then opens nothing.
        (shared..open).rev().try_for_each(|depth| writer.close(depth))?;
        path.iter().enumerate().skip(shared).try_for_each(|(depth, &id)| {
            writer.open(depth, id, if depth + 1 == path.len() { value } else { &[] })
        })
    })?;
    (0..path.len()).rev().try_for_each(|depth| writer.close(depth))?;
    Ok(writer)
}
