//! Keys on their way to being sorted, each with a payload.

use crate::error::{Result, limit};
use crate::sort::Sorter;
use crate::trie::minimize::GraphBuilder;
use frostrie::format::MAX_KEY_LEN;

#[derive(Default)]
pub(crate) struct Keys {
    pub sorter: Sorter,
    /// Whether the blob is to have a trie of the reversed keys too.
    pub fast_suggest: bool,
    has_binary: bool,
}

impl Keys {
    #[inline]
    pub fn insert(&mut self, key: &[u8], payload: &[u8]) -> Result<()> {
        limit(key.len(), MAX_KEY_LEN, "bytes in a key")?;
        self.has_binary = self.has_binary || !key.is_ascii() && std::str::from_utf8(key).is_err();
        self.sorter.push(key, payload)
    }

    /// A builder for the graph of these keys: of characters if all are UTF-8, or else of bytes.
    pub fn graph_builder(&self) -> GraphBuilder {
        let mut graph = GraphBuilder::new(!self.has_binary);
        if self.fast_suggest && !self.has_binary {
            graph.reversed = Some(Box::new(Sorter::new(&self.sorter.scratch)));
        }
        graph
    }
}
