//! Slices stored once each, numbered in the order that they first came.

use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::{BuildHasher, Hash};

/// A type for the places at which slices start. Where the items are known to be few, `u32` saves memory.
pub(crate) trait Offset: Copy {
    fn of(index: usize) -> Self;
    fn index(self) -> usize;
}

impl Offset for usize {
    fn of(index: usize) -> Self {
        index
    }

    fn index(self) -> usize {
        self
    }
}

impl Offset for u32 {
    fn of(index: usize) -> Self {
        index as Self
    }

    fn index(self) -> usize {
        self as usize
    }
}

pub(crate) struct Interner<T, O = usize> {
    items: Vec<T>,
    starts: Vec<O>,
    /// A slice's number and hash. With the hash here, growing the table reads no slice.
    table: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
}

impl<T, O: Offset> Default for Interner<T, O> {
    fn default() -> Self {
        let starts = vec![O::of(0)];
        Self { items: Vec::new(), starts, table: HashTable::new(), hasher: <_>::default() }
    }
}

/// The table looks at both ends of a 64-bit hash.
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl<T: Copy + Eq + Hash, O: Offset> Interner<T, O> {
    #[inline]
    pub fn intern(&mut self, slice: &[T]) -> u32 {
        self.intern_tagged(slice, 0)
    }

    /// Like [`intern`](Self::intern), but equal slices with different tags get different numbers.
    #[inline]
    pub fn intern_tagged(&mut self, slice: &[T], tag: u32) -> u32 {
        // No two tags give the same product, so equal slices with equal hashes have equal tags.
        let hash = self.hasher.hash_one(slice) as u32 ^ tag.wrapping_mul(0x9E37_79B1);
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
        self.starts.push(O::of(self.items.len()));
        self.len() as u32 - 1
    }

    /// Frees what only interning needs. The slices so far can still be read.
    pub fn seal(&mut self) {
        self.table = HashTable::new();
        self.items.shrink_to_fit();
        self.starts.shrink_to_fit();
    }

    #[inline]
    pub fn get(&self, number: u32) -> &[T] {
        let [start, end] = [0, 1].map(|next| self.starts[number as usize + next].index());
        &self.items[start..end]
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
