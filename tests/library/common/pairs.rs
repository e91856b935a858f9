//! Holds a multimap or a compressed map against a `BTreeMap`. The fuzzer uses it too.

use frostrie::{CompressedMap, Error, MultiMap, MultiValue};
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
        found.into_iter().zip(expected).for_each(|(value, expected)| check_value(value, expected));
    }
}

pub fn check_map(
    map: &CompressedMap<&[u8]>,
    entries: &BTreeMap<Vec<u8>, Vec<u8>>,
    probes: &[Vec<u8>],
) {
    assert_eq!((map.verify(), map.len()), (Ok(()), entries.len()));
    for ((key, found), (expected_key, expected)) in map.iter().zip(entries) {
        assert_eq!(key, *expected_key);
        check_value(map.value_of(&key, found), expected);
    }
    for key in entries.keys().chain(probes) {
        assert_eq!(map.get(key).map(|value| value.to_vec()).as_ref(), entries.get(key));
    }
}

fn check_value(value: MultiValue<'_>, expected: &[u8]) {
    assert_eq!((value.len(), &value.joined()[..]), (expected.len(), expected));
    let mut buffer = vec![0; expected.len()];
    assert_eq!(value.copy_to(&mut buffer), Ok(expected));
    if buffer.pop().is_some() {
        assert_eq!(value.copy_to(&mut buffer), Err(Error::BufferTooSmall));
    }
    if let Ok(text) = str::from_utf8(expected) {
        assert!(value.parts().all(|part| str::from_utf8(part).is_ok()));
        assert_eq!(value.to_string(), text);
    }
}
