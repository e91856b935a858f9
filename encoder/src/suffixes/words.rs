//! Words in any order → a blob with the trie of their endings.

use super::tree::{NodeCounts, Tree};
use crate::container::Blob;
use crate::entries::Entries;
use crate::error::{Error, Result};
use crate::intern::Interner;
use crate::workers::Workers;
use frostrie::{Guess, Kind};

fn reversed(word: &str) -> String {
    word.chars().rev().collect()
}

/// What the two builders share.
pub(super) struct Words {
    pub entries: Entries,
    pub guess: Guess,
}

/// A blob with its trie written, and the values that are still to be.
pub(super) struct Learnt {
    pub blob: Blob,
    /// The number in `distinct` of the value at each index.
    pub values: Vec<u64>,
    pub distinct: Interner<u8>,
    /// For each of `distinct`, the bytes of the shortest path to a node that has it.
    pub least_depths: Vec<usize>,
    pub nodes: NodeCounts,
}

impl Words {
    pub fn new(guess: Guess, value_kind: Kind) -> Self {
        let mut entries = Entries::new(value_kind);
        entries.allows_agreement = true;
        Self { entries, guess }
    }

    pub fn insert(&mut self, word: &str, write: impl FnOnce(&mut Vec<u8>)) -> Result<()> {
        self.entries.insert(reversed(word).as_bytes(), write)
    }

    pub fn learn(self, kind: Kind, value_kind: Kind) -> Result<Learnt> {
        let (mut tree, mut distinct) = (Tree::new(), Interner::default());
        let workers = Workers::new(&self.entries.keys.sorter.scratch);
        let filled = self
            .entries
            .drain(|key, value| tree.push(&String::from_utf8_lossy(key), distinct.intern(value)));
        filled.map_err(|mut error| {
            if let Error::Duplicate { key, .. } | Error::Overflow { key } = &mut error {
                *key = reversed(&String::from_utf8_lossy(key)).into_bytes();
            }
            error
        })?;
        let mut blob = Blob::new(kind);
        let (values, nodes) = tree.write(self.guess, value_kind, &mut blob, &workers)?;
        Ok(Learnt {
            blob,
            values,
            least_depths: tree.least_depths(distinct.len()),
            distinct,
            nodes,
        })
    }
}
