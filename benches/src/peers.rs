//! Each rival as a set, built with its default options.

use rsmarisa::{Agent, Keyset};
use std::collections::{BTreeMap, HashSet};
use zerotrie::ZeroTrieExtendedCapacity;

pub trait Rival {
    fn bytes(&self) -> usize;
    /// How many of `queries` are there.
    fn count(&self, queries: &[&str]) -> usize;
}

pub type Build = fn(&[&str]) -> Box<dyn Rival>;

/// frostrie and the two that it is measured against come first.
pub const ALL: [(&str, Build); 6] = [
    ("frostrie", |keys| Box::new(frostrie_blob(keys, false))),
    ("fst", |keys| Box::new(fst::Set::from_iter(keys).unwrap())),
    ("marisa", |keys| Box::new(marisa(keys))),
    ("zerotrie", |keys| {
        let entries: BTreeMap<_, _> = keys.iter().map(|key| (key.as_bytes(), 0)).collect();
        Box::new(ZeroTrieExtendedCapacity::from_iter(entries))
    }),
    ("yada", |keys| {
        let entries: Vec<_> = keys.iter().map(|key| (key, 0)).collect();
        let bytes = yada::builder::DoubleArrayBuilder::build(&entries).unwrap();
        Box::new((bytes.len(), yada::DoubleArray::new(bytes).unwrap()))
    }),
    ("HashSet", |keys| {
        Box::new(HashSet::<Box<str>>::from_iter(keys.iter().map(|&key| key.into())))
    }),
];

pub fn frostrie_blob(keys: &[&str], ids: bool) -> Vec<u8> {
    let mut builder = frostrie_encoder::SetBuilder::new().ids(ids);
    builder.extend(keys).unwrap();
    builder.finish().unwrap()
}

pub fn marisa(keys: &[&str]) -> rsmarisa::Trie {
    let (mut keyset, mut trie) = (Keyset::new(), rsmarisa::Trie::new());
    keys.iter().for_each(|key| keyset.push_back_bytes(key.as_bytes(), 1.0).unwrap());
    trie.build(&mut keyset, 0);
    trie
}

impl Rival for Vec<u8> {
    fn bytes(&self) -> usize {
        self.len()
    }

    fn count(&self, queries: &[&str]) -> usize {
        let set = frostrie::Set::new(self.as_slice()).unwrap();
        queries.iter().filter(|key| set.contains(key)).count()
    }
}

impl Rival for fst::Set<Vec<u8>> {
    fn bytes(&self) -> usize {
        self.as_fst().size()
    }

    fn count(&self, queries: &[&str]) -> usize {
        queries.iter().filter(|key| self.contains(key)).count()
    }
}

impl Rival for rsmarisa::Trie {
    fn bytes(&self) -> usize {
        self.io_size()
    }

    fn count(&self, queries: &[&str]) -> usize {
        let mut agent = Agent::new();
        let is_there = |key: &&&str| {
            agent.set_query_bytes(key.as_bytes());
            self.lookup(&mut agent)
        };
        queries.iter().filter(is_there).count()
    }
}

impl Rival for ZeroTrieExtendedCapacity<Vec<u8>> {
    fn bytes(&self) -> usize {
        self.byte_len()
    }

    fn count(&self, queries: &[&str]) -> usize {
        queries.iter().filter(|key| self.get(key).is_some()).count()
    }
}

impl Rival for (usize, yada::DoubleArray<Vec<u8>>) {
    fn bytes(&self) -> usize {
        self.0
    }

    fn count(&self, queries: &[&str]) -> usize {
        queries.iter().filter(|key| self.1.exact_match_search(key).is_some()).count()
    }
}

impl Rival for HashSet<Box<str>> {
    /// The table and the keys, with nothing for the allocator.
    fn bytes(&self) -> usize {
        self.capacity() / 7 * 8 * (size_of::<Box<str>>() + 1)
            + self.iter().map(|key| key.len()).sum::<usize>()
    }

    fn count(&self, queries: &[&str]) -> usize {
        queries.iter().filter(|&&key| self.contains(key)).count()
    }
}
