//! Slices stored once each, numbered in the order that they first came.

use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::{BuildHasher, Hash};

pub(crate) struct Interner<T> {
    items: Vec<T>,
    starts: Vec<usize>,
    /// A slice's number and hash. With the hash here, growing the table reads no slice.
    table: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { items: Vec::new(), starts: vec![0], table: HashTable::new(), hasher: <_>::default() }
    }
}

/// The table looks at both ends of a 64-bit hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl<T: Copy + Eq + Hash> Interner<T> {
    #[inline]
    pub fn intern(&mut self, slice: &[T]) -> u32 {
        let hash = self.hasher.hash_one(slice) as u32;
        let is_it = |&(number, known): &_| known == hash && self.get(number) == slice;
        if let Some(&(number, _)) = self.table.find(widen(hash), is_it) {
            return number;
        }
        let number = self.push(slice);
        self.table.insert_unique(widen(hash), (number, hash), |&(_, hash)| widen(hash));
        number
    }

    /// Adds a slice that `intern` will never give again.
    #[inline]
    pub fn push(&mut self, slice: &[T]) -> u32 {
        self.items.extend_from_slice(slice);
        self.starts.push(self.items.len());
        self.len() as u32 - 1
    }

    #[inline]
    pub fn get(&self, number: u32) -> &[T] {
        &self.items[self.starts[number as usize]..self.starts[number as usize + 1]]
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// All the slices, end to end.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The bytes held.
    pub fn size(&self) -> usize {
        size_of_val(self.items()) + size_of_val(&self.starts[..]) + self.table.allocation_size()
    }
}
