//! What the two layouts have in common.

use crate::container::Blob;
use crate::error::Result;

/// Takes a trie's nodes depth first, siblings by word id.
pub(super) trait Writer {
    /// Starts a child of the open node at `depth`. The root, at depth 0, is always open.
    fn open(&mut self, depth: usize, id: u32, count: Option<u64>) -> Result<()>;
    /// Ends the child that `open` started with `depth`.
    fn close(&mut self, depth: usize) -> Result<()>;
    fn finish(self, blob: &mut Blob) -> Result<()>;
}
