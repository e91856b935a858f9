//! Builds a set, three maps and a multimap of the input's lines, and holds every query against a `BTreeMap`.
#![no_main]

#[path = "../../tests/library/common/oracle.rs"]
mod oracle;
#[path = "../../tests/library/common/pairs.rs"]
mod pairs;

use frostrie::{AnyDictionary, CompressedMap, MultiMap, Value};
use frostrie_encoder::{
    BytesMapBuilder, Duplicates, FloatMapBuilder, MapBuilder, MultiMapBuilder, SetBuilder,
};
use oracle::{Model, Pair};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let lines = Vec::from_iter(data.split(|&byte| byte == b'\n').map(<[u8]>::to_vec));
    let (probes, keys) = lines.split_at(lines.len().min(4));
    // Choosing tiers for wide values is slow under instrumentation, so few inputs get them.
    let width = if data.len() % 64 == 63 { 8 } else { 2 };
    let value =
        |key: &[u8]| key.iter().take(width).fold(0, |value, &byte| value << 8 | u64::from(byte));

    let mut set = SetBuilder::new()
        .ids(data.len().is_multiple_of(2))
        .fast_suggest(data.len().is_multiple_of(3));
    set.extend(keys).unwrap();
    let model = Model::from_iter(keys.iter().map(|key| (key.clone(), Value::None)));
    Pair(&AnyDictionary::new(set.finish().unwrap()).unwrap().portable(), &model).check_all(probes);

    let mut map = MapBuilder::new().duplicates(Duplicates::Last).fast_suggest(data.len() % 3 == 1);
    map.extend(keys.iter().map(|key| (key, value(key)))).unwrap();
    let model = Model::from_iter(keys.iter().map(|key| (key.clone(), Value::Int(value(key)))));
    Pair(&AnyDictionary::new(map.finish().unwrap()).unwrap(), &model).check_all(probes);

    let float = |key: &[u8]| (value(key) as f64 - 300.0) / (1 + data.len() % 11) as f64;
    if width == 8 {
        let floats = FloatMapBuilder::new().duplicates(Duplicates::Last);
        let blob = floats.build(keys.iter().map(|key| (key, float(key)))).unwrap();
        let model =
            Model::from_iter(keys.iter().map(|key| (key.clone(), Value::Float(float(key)))));
        Pair(&AnyDictionary::new(blob).unwrap(), &model).check_all(probes);
    }

    // A line's halves overlap, so that edits pay.
    let halves = |key: &Vec<u8>| (key[..key.len() * 3 / 4].to_vec(), key[key.len() % 3..].to_vec());
    let blob = MultiMapBuilder::new().build(keys.iter().map(halves)).unwrap();
    pairs::check(&MultiMap::new(&blob[..]).unwrap(), &keys.iter().map(halves).collect(), probes);

    // Each value is repeated within itself, so that even a short input compresses.
    let repeated =
        keys.iter().map(halves).map(|(key, value)| (key, value.repeat(1 + data.len() % 9)));
    let entries = std::collections::BTreeMap::from_iter(repeated);
    let blob = BytesMapBuilder::new().compress(true).build(&entries).unwrap();
    pairs::check_map(&CompressedMap::new(&blob[..]).unwrap(), &entries, probes);
});
