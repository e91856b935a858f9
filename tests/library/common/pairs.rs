//! Holds a multimap against a `BTreeMap` of `BTreeSet`s. The fuzzer uses it too.

use frostrie::MultiMap;
use std::collections::{BTreeMap, BTreeSet};

pub type Pairs = BTreeSet<(Vec<u8>, Vec<u8>)>;

pub fn check(map: &MultiMap<&[u8]>, pairs: &Pairs, probes: &[Vec<u8>]) {
    let mut model = BTreeMap::<_, BTreeSet<_>>::new();
    for (key, value) in pairs {
        model.entry(key).or_default().insert(value);
    }
    assert_eq!(
        (map.verify(), map.len(), map.pair_count()),
        (Ok(()), model.len(), pairs.len() as u64)
    );
    assert_eq!(map.has_text_values(), pairs.iter().all(|(_, value)| str::from_utf8(value).is_ok()));
    assert!(map.pairs().eq(pairs.iter().cloned()));
    for key in model.keys().copied().chain(probes) {
        let (found, expected) =
            (Vec::from_iter(map.get(key)), model.get(key).into_iter().flatten());
        assert_eq!(found, Vec::from_iter(expected.clone().cloned()));
        for (value, expected) in found.iter().zip(expected) {
            assert_eq!(value.len(), expected.len());
            let shown = value.to_string();
            assert!(str::from_utf8(expected).ok().is_none_or(|text| shown == text));
        }
    }
}
