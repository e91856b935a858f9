//! The words of a level's nodes, as ids or as ranks.

use crate::error::Result;
use crate::ints::Column;
use crate::scratch::Scratch;
use frostrie::format::BLOCK;

pub(super) struct Labels {
    pub column: Column,
    /// The first label of each block, which a language model stores again.
    pub firsts: Vec<u64>,
}

impl Labels {
    pub fn new(scratch: &Scratch) -> Self {
        // A search through a palette is slower.
        Self { column: Column::new(scratch).colours(0), firsts: Vec::new() }
    }

    #[inline]
    pub fn push(&mut self, label: u64) -> Result<()> {
        if self.column.len % BLOCK == 0 {
            self.firsts.push(label);
        }
        self.column.push(label)
    }
}
