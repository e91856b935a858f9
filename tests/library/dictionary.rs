//! Every query of sets and maps against a `BTreeMap`, on the tuned path and on the portable one.

use crate::common;
use crate::common::oracle::{Model, Pair};
use crate::common::{Shape, check, probes};
use base64::prelude::{BASE64_STANDARD, BASE64_URL_SAFE, BASE64_URL_SAFE_NO_PAD, Engine};
use fastrand::Rng;
use frostrie::{AnyDictionary, BytesMap, Dictionary, Map, Set, Storage, TextMap, Value, ValueType};
use frostrie_encoder::{BytesMapBuilder, TextMapBuilder};
use std::collections::{BTreeMap, BTreeSet};

fn on_both_paths<D: Storage + Clone, V: ValueType + ?Sized>(
    own: Dictionary<D, V>,
    model: &Model,
    rng: &mut Rng,
) {
    let (many, few) = (probes(rng, model.keys(), 500), probes(rng, model.keys(), 12));
    for dictionary in [own.clone(), own.portable()] {
        Pair(&dictionary, model).check_lookups(&many);
        Pair(&dictionary, model).check_all(&few);
    }
}

fn check_set(keys: &BTreeSet<Vec<u8>>, ids: bool, rng: &mut Rng) {
    let model = keys.iter().map(|key| (key.clone(), Value::None)).collect();
    on_both_paths(Set::new(&common::set(keys, ids)).unwrap(), &model, rng);
}

fn check_map(entries: &BTreeMap<Vec<u8>, u64>, rng: &mut Rng) {
    let model = entries.iter().map(|(key, &value)| (key.clone(), Value::Int(value))).collect();
    let blob = common::map(entries.iter().map(|(key, &value)| (key, value)));
    on_both_paths(Map::new(&blob).unwrap(), &model, rng);
}

fn small_keys(rng: &mut Rng) -> BTreeSet<Vec<u8>> {
    let len = rng.usize(..150);
    Shape::ALL[rng.usize(..Shape::ALL.len())].keys(rng, len)
}

#[test]
fn a_set_of_any_bytes_agrees() {
    check(60, (|keys, ids| check_set(&keys, ids, &mut Rng::with_seed(1))) as fn(_, _));
}

#[test]
fn a_map_of_any_text_agrees() {
    fn property(entries: BTreeMap<String, u64>) {
        let entries = entries.into_iter().map(|(key, value)| (key.into_bytes(), value));
        check_map(&entries.collect(), &mut Rng::with_seed(1));
    }
    check(60, property as fn(_));
}

#[test]
fn small_sets_and_maps_of_every_shape_agree() {
    for seed in (0..120).step_by(common::stride()) {
        let rng = &mut Rng::with_seed(seed);
        let keys = small_keys(rng);
        check_set(&keys, seed % 2 == 0, rng);
        check_map(&keys.into_iter().zip(common::values(rng, seed as usize)).collect(), rng);
    }
}

/// Only at this size does the encoder add rows, lookup tables and short links.
#[test]
fn large_sets_and_maps_of_every_shape_agree() {
    for (index, shape) in Shape::ALL.into_iter().enumerate() {
        let rng = &mut Rng::with_seed(index as u64);
        let keys = shape.keys(rng, 6000);
        check_set(&keys, false, rng);
        check_map(&keys.into_iter().zip(common::values(rng, index)).collect(), rng);
    }
}

#[test]
fn byte_and_text_values_agree() {
    for seed in (0..30).step_by(common::stride()) {
        let rng = &mut Rng::with_seed(seed);
        let (mut bytes, mut text) = (BytesMapBuilder::new(), TextMapBuilder::new());
        let rows = small_keys(rng).into_iter().map(|key| {
            (
                key,
                Shape::EdgeBytes.key(rng),
                String::from_utf8(Shape::MixedWidths.key(rng)).unwrap(),
            )
        });
        let rows = Vec::from_iter(rows);
        bytes.extend(rows.iter().map(|row| (&row.0, &row.1))).unwrap();
        text.extend(rows.iter().map(|row| (&row.0, &row.2))).unwrap();
        let (bytes, text) = (bytes.finish().unwrap(), text.finish().unwrap());
        let model = rows.iter().map(|row| (row.0.clone(), Value::Bytes(&row.1))).collect();
        on_both_paths(BytesMap::new(&bytes).unwrap(), &model, rng);
        let model = rows.iter().map(|row| (row.0.clone(), Value::Text(&row.2))).collect();
        on_both_paths(TextMap::new(&text).unwrap(), &model, rng);
        on_both_paths(AnyDictionary::new(&text).unwrap(), &model, rng);
    }
}

#[test]
fn base64_text_agrees() {
    for seed in (0..30).step_by(common::stride()) {
        let rng = &mut Rng::with_seed(seed);
        let large = [Shape::Words, Shape::Inflected, Shape::Names].get(seed as usize);
        let keys = if let Some(shape) = large { shape.keys(rng, 2000) } else { small_keys(rng) };
        let text = BASE64_URL_SAFE_NO_PAD.encode(common::set(&keys, seed % 2 == 0));
        let model = keys.iter().map(|key| (key.clone(), Value::None)).collect();
        on_both_paths(Set::from_base64(&text).unwrap(), &model, rng);

        let entries = Vec::from_iter(keys.into_iter().zip(common::values(rng, 2)));
        let text = BASE64_URL_SAFE.encode(common::map(entries.clone())) + "\r\n";
        let model = entries.into_iter().map(|(key, value)| (key, Value::Int(value))).collect();
        on_both_paths(Map::from_base64(&text).unwrap(), &model, rng);
    }
}

#[test]
fn the_standard_base64_alphabet_serves_too() {
    let rng = &mut Rng::with_seed(1);
    let keys = Shape::Words.keys(rng, 500);
    let text = BASE64_STANDARD.encode(common::set(&keys, true));
    assert!(text.contains('+') && text.contains('/'));
    let model = keys.iter().map(|key| (key.clone(), Value::None)).collect();
    on_both_paths(Set::from_base64(&text).unwrap(), &model, rng);
    assert_eq!(Set::from_base64(&text).unwrap().verify(), Ok(()));
}

#[test]
fn a_search_that_ignores_case_agrees_with_lowercasing() {
    let rng = &mut Rng::with_seed(1);
    let keys = Shape::MixedWidths.keys(rng, 2000);
    let set = Set::new(common::set(&keys, false)).unwrap();
    let lower = |key: &[u8]| String::from_utf8_lossy(key).to_lowercase();
    for word in Shape::MixedWidths.keys(rng, 40) {
        let search = frostrie::IgnoreCase::new(std::str::from_utf8(&word).unwrap());
        assert!(
            set.search(&search).eq(keys.iter().filter(|key| lower(key) == lower(&word)).cloned())
        );
        let starting = keys.iter().filter(|key| lower(key).starts_with(&lower(&word)));
        assert!(set.search(search.prefix(true)).eq(starting.cloned()));
    }
}

#[test]
fn a_regular_expression_matches_whole_keys() {
    let keys = Shape::MixedWidths.keys(&mut Rng::with_seed(1), 2000);
    let set = Set::new(common::set(&keys, false)).unwrap();
    type Meaning = fn(&str) -> bool;
    let patterns: [(&str, Meaning); 6] = [
        ("", str::is_empty),
        ("a|aé|aéè", |key| ["a", "aé", "aéè"].contains(&key)),
        ("..", |key| key.chars().count() == 2),
        ("^a.*?ね$", |key| key.starts_with('a') && key.ends_with('ね')),
        (r"\p{Lu}+", |key| !key.is_empty() && key.chars().all(char::is_uppercase)),
        (".*😀😁.*", |key| key.contains("😀😁")),
    ];
    for (pattern, meaning) in patterns {
        let expected = keys.iter().filter(|key| meaning(std::str::from_utf8(key).unwrap()));
        let found = Vec::from_iter(set.search(frostrie::Regex::new(pattern).unwrap()));
        assert!(!found.is_empty() && found.iter().eq(expected), "{pattern}");
    }
    let refusal = |pattern| frostrie::Regex::new(pattern).unwrap_err().to_string();
    assert!(refusal("(a").contains("unclosed group"));
    assert!(refusal("a{1000}{1000}{1000}").contains("16 MiB"));
}

#[test]
fn the_edges_spell_the_keys() {
    for seed in 0..20 {
        let keys = small_keys(&mut Rng::with_seed(seed));
        let set = Set::new(common::set(&keys, false)).unwrap();
        let (edges, mut paths) = (Vec::from_iter(set.edges()), vec![(set.root(), Vec::new())]);
        let mut spelt = BTreeSet::from_iter(set.contains("").then(Vec::new));
        while let Some((node, path)) = paths.pop() {
            for edge in edges.iter().filter(|edge| edge.from == node) {
                let longer = [&path[..], &edge.label].concat();
                spelt.extend(edge.is_final.then(|| longer.clone()));
                paths.push((edge.to, longer));
            }
        }
        assert_eq!(spelt, keys);
    }
}
