//! Blobs that are built for fast suggestions, and so are searched from both ends.

use crate::common::exercise::seal;
use crate::common::oracle::distance;
use crate::common::{self, Shape};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use fastrand::Rng;
use frostrie::{Error, Info, Levenshtein, Lexicon, Map, Set, Suggest};
use frostrie_encoder::{MapBuilder, MultiMapBuilder, Scratch, SetBuilder, TextMapBuilder};

fn fast_set(keys: impl IntoIterator<Item: AsRef<[u8]>>) -> Vec<u8> {
    SetBuilder::new().fast_suggest(true).build(keys).unwrap()
}

/// Where the section of reversed keys lies in `blob`.
fn reversed(blob: &[u8]) -> Option<std::ops::Range<usize>> {
    let sections = Vec::from_iter(Info::new(blob).unwrap().sections());
    let index = sections.iter().position(|section| section.0 == "reversed")?;
    let start = blob.len() - 8 - sections[index..].iter().map(|section| section.1).sum::<usize>();
    Some(start..start + sections[index].1)
}

/// Holds the searches of `keys`, with reversed keys and without, against the textbook's distance.
fn check(keys: &[Vec<u8>], words: &[String]) {
    let blobs = [fast_set(keys), common::set(keys, false)].map(|blob| Set::new(blob).unwrap());
    let sets = blobs.iter().flat_map(|set| [set.clone(), set.clone().portable()]);
    let sets = Vec::from_iter(sets.inspect(|set| assert_eq!(set.verify(), Ok(()))));
    for (word, swaps) in words.iter().flat_map(|word| [(word, false), (word, true)]) {
        let all = sets[0].iter().map(|key| (distance(word, &key, swaps, false), key));
        let all = Vec::from_iter(all.map(|(edits, key)| (key, edits)));
        for (set, max) in sets.iter().flat_map(|set| [(set, 1), (set, 2)]) {
            let found =
                Vec::from_iter(set.fuzzy(Levenshtein::new(word, max).unwrap().swaps(swaps)));
            let near = Vec::from_iter(all.iter().filter(|key| key.1 <= max).cloned());
            assert_eq!(found, near, "{word} within {max}, swaps {swaps}");
        }
    }
}

/// Every string of up to `most` of `letters`.
fn all_strings(letters: &str, most: usize) -> Vec<String> {
    let longer = |strings: &Vec<String>| {
        let with_each = |start| letters.chars().map(move |letter| format!("{start}{letter}"));
        Some(strings.iter().flat_map(with_each).collect())
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(most + 1).flatten().collect()
}

#[test]
fn edits_are_found_at_every_place_around_the_split() {
    let keys = Vec::from_iter(all_strings("aé語", 7).into_iter().map(String::into_bytes));
    let mut words = all_strings("aé語", 3);
    words.extend(
        ["aé語a", "aaéé語", "aé語aé", "é語aé語a", "aé語?é語a", "語éa語éa語é"].map(String::from),
    );
    check(&keys, &words);
}

#[test]
fn every_shape_of_keys_gives_the_same_answers_from_both_ends() {
    for (seed, shape) in (0..).zip(Shape::ALL) {
        let rng = &mut Rng::with_seed(seed);
        let mut keys = Vec::from_iter(shape.keys(rng, 1500));
        keys.retain(|key| str::from_utf8(key).is_ok());
        let typo = |key: &Vec<u8>| {
            let mut chars = Vec::from_iter(String::from_utf8_lossy(key).chars().take(40));
            for _ in 0..2 {
                let at = rng.usize(..=chars.len());
                match rng.u8(..4) {
                    0 if at + 1 < chars.len() => chars.swap(at, at + 1),
                    1 if at < chars.len() => _ = chars.remove(at),
                    2 => chars.insert(at, 'a'),
                    _ => chars.get_mut(at).into_iter().for_each(|char| *char = 'b'),
                }
            }
            String::from_iter(chars)
        };
        let step = keys.len() / 20 * common::stride() + 1;
        check(&keys, &Vec::from_iter(keys.iter().step_by(step).map(typo)));
    }
}

#[test]
fn every_builder_adds_the_same_section_and_keeps_the_version() {
    let keys = ["né", "toad", "toast", ""];
    let pairs = keys.map(|key| (key, "x"));
    let little = Scratch::new().memory(0);
    let blobs = [
        fast_set(keys),
        SetBuilder::new().ids(true).scratch(little).fast_suggest(true).build(keys).unwrap(),
        MapBuilder::new().fast_suggest(true).build(keys.map(|key| (key, 1))).unwrap(),
        TextMapBuilder::new().fast_suggest(true).build(pairs).unwrap(),
        MultiMapBuilder::new().fast_suggest(true).build(pairs).unwrap(),
    ];
    for blob in &blobs {
        assert_eq!(blob[reversed(blob).unwrap()], common::set(["én", "daot", "tsaot", ""], false));
        let lexicon = Lexicon::new(blob).unwrap();
        assert_eq!(lexicon.verify(), Ok(()));
        let best = lexicon.suggest(Suggest::new("otadd", 2).unwrap()).next().unwrap();
        assert_eq!((&best.0.0[..], best.1), (&b"toad"[..], 2));
    }
    assert_eq!(Info::new(&blobs[0]).unwrap().version(), 1);
    assert_eq!(fast_set([b"\xFF"]), common::set([b"\xFF"], false));
    assert_eq!(Set::new(fast_set([""; 0])).unwrap().verify(), Ok(()));
    let text = Set::from_base64(BASE64_URL_SAFE_NO_PAD.encode(&blobs[0])).unwrap();
    assert!(text.fuzzy(Levenshtein::new("goad", 1).unwrap()).eq([("toad".into(), 1)]));
}

#[test]
fn verify_catches_reversed_keys_of_another_set() {
    let (mut blob, other) = (fast_set(["ab", "cd"]), fast_set(["ab", "ce"]));
    let section = reversed(&blob).unwrap();
    blob[section].copy_from_slice(&other[reversed(&other).unwrap()]);
    seal(&mut blob);
    assert!(matches!(Set::new(blob).unwrap().verify(), Err(Error::Damaged("reversed keys"))));
}

#[test]
fn the_golden_blob_finds_each_key_by_either_end() {
    let map =
        Map::new(include_bytes!("../golden/v3/reversed-towns.frost")).unwrap().text().unwrap();
    let rows = include_str!("../golden/v3/reversed-towns.tsv").lines();
    let rows = rows.map(|row| row.split_once('\t').unwrap());
    let entries =
        Vec::from_iter(rows.map(|(key, count)| (key.to_string(), count.parse().unwrap())));
    assert!(reversed(map.as_bytes()).is_some() && map.verify().is_ok());
    assert_eq!(Vec::from_iter(map.iter()), entries);
    for entry in entries {
        for word in [format!("??{}", entry.0), format!("{}??", entry.0)] {
            let best = map.suggest(Suggest::new(&word, 2).unwrap()).next();
            assert_eq!(best, Some((entry.clone(), 2)));
        }
    }
}
