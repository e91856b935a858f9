//! Multimaps of lemmas and codes beside marisa's `BytesTrie`, and their lookups beside a set's.

use crate::timing::{head, race, timed};
use crate::{corpus, peers};
use frostrie::{MultiMap, Set};
use frostrie_encoder::MultiMapBuilder;
use std::hint::black_box;

const STANDARD: [&str; 8] = [
    "lemmas-de",
    "lemmas-es",
    "lemmas-fi",
    "russian-forms",
    "city-country",
    "lemmas-pl",
    "lemmas-sw",
    "lemmas-uk",
];

fn measure(name: &str) {
    let pairs = corpus::pairs(name);
    let (blob, seconds) =
        timed(|| MultiMapBuilder::new().build(pairs.iter().map(|(a, b)| (a, b))).unwrap());
    let map = MultiMap::new(&blob[..]).unwrap().text().unwrap();
    assert!(map.pairs().eq(pairs.iter().map(|(key, value)| (key.clone(), value.clone()))));

    let mut keys = Vec::from_iter(pairs.iter().map(|pair| pair.0.as_str()));
    keys.dedup();
    let (set, hits) = (Set::new(peers::frostrie_blob(&keys, false)).unwrap(), corpus::hits(&keys));
    let (hits, mut buffer) = (Vec::from_iter(hits.lines()), Vec::new());
    let mut read = |key: &str| {
        buffer.clear();
        let copied =
            map.get(key).map(|value| value.parts().for_each(|part| buffer.extend_from_slice(part)));
        let is_there = copied.count() > 0;
        black_box(&buffer);
        is_there
    };
    let times = race(vec![
        Box::new(|| hits.iter().filter(|key| read(key)).count() as u64),
        Box::new(|| hits.iter().filter(|key| set.contains(key)).count() as u64),
    ]);
    let marisa: f64 = corpus::read(&format!("{name}.marisa")).parse().unwrap();
    let (len, bytes, get) = (pairs.len(), blob.len(), times[0] / times[1]);
    println!(
        "| {name} | {len} | {marisa} | {bytes} | {:.2} | {get:.2} | {seconds:.1} |",
        bytes as f64 / marisa
    );
}

pub fn run(names: &[String]) {
    head("Corpus | Pairs | marisa | frostrie | Ratio | `get` ÷ `contains` | Seconds to build");
    match names {
        [] => STANDARD.into_iter().for_each(measure),
        _ => names.iter().for_each(|name| measure(name)),
    }
}
