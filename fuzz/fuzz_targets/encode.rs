//! Builds a set and a map of the input's lines, and holds every query against a `BTreeMap`.
#![no_main]

#[path = "../../tests/library/common/oracle.rs"]
mod oracle;

use frostrie::{AnyDictionary, Value};
use frostrie_encoder::{Duplicates, MapBuilder, SetBuilder};
use oracle::{Model, Pair};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let lines = Vec::from_iter(data.split(|&byte| byte == b'\n').map(<[u8]>::to_vec));
    let (probes, keys) = lines.split_at(lines.len().min(4));
    // Choosing tiers for wide values is slow under instrumentation, so few inputs get them.
    let width = if data.len() % 64 == 63 { 8 } else { 2 };
    let value =
        |key: &[u8]| key.iter().take(width).fold(0, |value, &byte| value << 8 | u64::from(byte));

    let mut set = SetBuilder::new().ids(data.len().is_multiple_of(2));
    set.extend(keys).unwrap();
    let model = Model::from_iter(keys.iter().map(|key| (key.clone(), Value::None)));
    Pair(&AnyDictionary::new(set.finish().unwrap()).unwrap().portable(), &model).check_all(probes);

    let mut map = MapBuilder::new().duplicates(Duplicates::Last);
    map.extend(keys.iter().map(|key| (key, value(key)))).unwrap();
    let model = Model::from_iter(keys.iter().map(|key| (key.clone(), Value::Int(value(key)))));
    Pair(&AnyDictionary::new(map.finish().unwrap()).unwrap(), &model).check_all(probes);
});
