//! Compressed maps and coded multimaps against a `BTreeMap`.

use crate::common::pairs::{self, Pairs};
use crate::common::{self, Shape, meter, probes};
use crate::versions::{CODINGS, codings};
use fastrand::Rng;
use frostrie::{AnyValue, BytesMap, CompressedMap, Error, Info, Kind, Lexicon, MultiMap, TextMap};
use frostrie_encoder::{BytesMapBuilder, Duplicates, Operation, Scratch, TextMapBuilder};
use std::collections::{BTreeMap, BTreeSet};

type Entries = BTreeMap<Vec<u8>, Vec<u8>>;

fn entries(seed: u64, shape: Shape, len: usize) -> Entries {
    common::glossary(&mut Rng::with_seed(seed), shape, len).into_iter().collect()
}

fn bytes_map(entries: &Entries, compress: bool) -> Vec<u8> {
    BytesMapBuilder::new().compress(compress).build(entries).unwrap()
}

fn text_map(entries: &Entries, builder: TextMapBuilder) -> Vec<u8> {
    builder.build(entries.iter().map(|(key, value)| (key, str::from_utf8(value).unwrap()))).unwrap()
}

fn check(blob: &[u8], entries: &Entries) {
    let probes = probes(&mut Rng::with_seed(1), entries.keys(), 50);
    pairs::check_map(&CompressedMap::new(blob).unwrap(), entries, &probes);
}

#[test]
fn maps_and_multimaps_of_every_shape_agree_and_use_every_coding() {
    let mut seen = BTreeSet::new();
    for (seed, shape) in (0..).zip(Shape::ALL) {
        for len in [40, 1200] {
            let all = common::glossary(&mut Rng::with_seed(seed), shape, len);
            let entries = Entries::from_iter(all.iter().cloned());
            let [map, multi_map] = [bytes_map(&entries, true), common::multi_map(&all)];
            check(&map, &entries);
            pairs::check(&MultiMap::new(&multi_map[..]).unwrap(), &all, &[]);
            for blob in [map, multi_map] {
                let codings = codings(&blob);
                assert_eq!(Info::new(&blob).unwrap().version() == 3, !codings.is_empty());
                assert!(len < 100 || !codings.is_empty(), "{shape:?}");
                seen.extend(codings);
            }
        }
    }
    assert_eq!(seen, CODINGS.into());
}

#[test]
fn any_entries_agree_beside_some_that_compress() {
    let filler = entries(1, Shape::Words, 60);
    let agree = |mut entries: Entries| {
        entries.extend(filler.clone());
        check(&bytes_map(&entries, true), &entries);
    };
    (0..40).map(Rng::with_seed).for_each(|mut rng| {
        let shape = Shape::ALL[rng.usize(..Shape::ALL.len())];
        agree(
            common::pairs(&mut rng.fork(), shape, rng.usize(..20), rng.usize(..3))
                .into_iter()
                .collect(),
        );
    });
    let long = "é".repeat(5000) + "x";
    let odd = [("", ""), ("a", ""), ("b", "b"), (&long, &long), ("c", &long), ("d", &long[2..])];
    agree(odd.map(|(key, value)| (key.into(), value.into())).into());
}

#[test]
fn values_that_do_not_compress_do_not_grow() {
    let rng = &mut Rng::with_seed(1);
    for (len, value_len) in [(0, 0), (1, 0), (3, 9), (100, 16), (5000, 16), (20, 3000)] {
        let mut entry =
            |id: usize| (id.to_string().into(), (0..value_len).map(|_| rng.u8(..)).collect());
        let entries = Entries::from_iter((0..len).map(&mut entry));
        let blob = bytes_map(&entries, true);
        assert!(blob.len() <= bytes_map(&entries, false).len());
        check(&blob, &entries);
    }
}

#[test]
fn prose_takes_under_half_and_only_readers_of_pieces_open_it() {
    let entries = entries(1, Shape::MixedWidths, 2000);
    let blob = text_map(&entries, TextMapBuilder::new().compress(true));
    assert!(blob.len() < text_map(&entries, TextMapBuilder::new()).len() / 2);
    let wrong = Some(Error::WrongKind(Kind::CompressedTextMap));
    assert_eq!((TextMap::new(&blob).err(), BytesMap::new(&blob).err()), (wrong, wrong));
    assert_eq!(MultiMap::new(&blob).err(), wrong);
    assert_eq!(CompressedMap::new(&blob).unwrap().kind(), Kind::CompressedTextMap);
}

#[test]
fn order_and_memory_do_not_change_the_blob() {
    let entries = entries(1, Shape::Words, 1500);
    let mut shuffled = Vec::from_iter(&entries);
    Rng::with_seed(1).shuffle(&mut shuffled);
    let builder = BytesMapBuilder::new().compress(true).scratch(Scratch::new().memory(0));
    assert!(builder.build(shuffled).unwrap() == bytes_map(&entries, true));
}

#[test]
fn reading_a_value_allocates_nothing() {
    let entries = entries(1, Shape::MixedWidths, 500);
    let blob = bytes_map(&entries, true);
    let queries = || {
        let (map, mut buffer) = (CompressedMap::new(&blob).unwrap(), [0; 1000]);
        assert_eq!(map.kind(), Kind::CompressedBytesMap);
        for (key, value) in &entries {
            assert_eq!(map.get(key).unwrap().copy_to(&mut buffer), Ok(&value[..]));
        }
    };
    assert_eq!(meter::largest_allocation(queries), 0);
}

/// The pairs that a lexicon gives, by iterating and by looking each key up.
fn pairs_in(blob: &[u8]) -> Pairs {
    let (lexicon, mut pairs) = (Lexicon::new(blob).unwrap(), Pairs::new());
    for (key, found) in lexicon.iter() {
        assert!(lexicon.values_of(&key, found).eq(lexicon.get(&key).unwrap()));
        pairs.extend(lexicon.values_of(&key, found).map(|value| match value {
            AnyValue::Bytes(string) | AnyValue::Text(string) => (key.clone(), string.to_vec()),
            AnyValue::Int(int) => (key.clone(), int.to_string().into()),
            other => panic!("{other:?}"),
        }));
    }
    assert_eq!((lexicon.verify(), lexicon.pair_count()), (Ok(()), pairs.len() as u64));
    pairs
}

#[test]
fn a_lexicon_gives_the_values_of_every_kind_in_one_way() {
    let entries = entries(1, Shape::Words, 300);
    let pairs = Pairs::from_iter(entries.clone());
    for (blob, kind) in [
        (bytes_map(&entries, false), Kind::BytesMap),
        (bytes_map(&entries, true), Kind::CompressedBytesMap),
        (text_map(&entries, TextMapBuilder::new()), Kind::TextMap),
        (text_map(&entries, TextMapBuilder::new().compress(true)), Kind::CompressedTextMap),
        (common::multi_map(&pairs), Kind::MultiMap),
    ] {
        let lexicon = Lexicon::new(&blob[..]).unwrap();
        let is_text = kind.uncompressed() != Kind::BytesMap;
        assert_eq!((lexicon.kind(), lexicon.has_text_values()), (kind, is_text));
        assert!(pairs_in(&blob) == pairs && lexicon.get("absent").is_none());
    }
    let lemmas = common::pairs(&mut Rng::with_seed(1), Shape::Inflected, 300, 0);
    assert_eq!(pairs_in(&common::multi_map(&lemmas)), lemmas);
    assert_eq!(MultiMap::new(common::multi_map(&lemmas)).unwrap().kind(), Kind::MultiMap);
    assert_eq!(pairs_in(&common::map([("a", 7)])), [("a".into(), "7".into())].into());
    assert_eq!(pairs_in(&common::set(["a"], false)), Pairs::new());
}

#[test]
fn a_merge_stays_compressed_and_stays_json_if_all_its_values_are() {
    let [first, second] = [1, 2].map(|seed| entries(seed, Shape::Words, 200));
    for is_json in [false, true] {
        let blobs = [
            text_map(&first, TextMapBuilder::new().json(true)),
            text_map(&second, TextMapBuilder::new().json(is_json).compress(true)),
        ];
        let mut builder = TextMapBuilder::new().duplicates(Duplicates::Last);
        let inputs = blobs.each_ref().map(|blob| Lexicon::new(&blob[..]).unwrap());
        builder.merge_lexicons(Operation::Union, &inputs).unwrap();
        let blob = builder.finish().unwrap();
        let merged = Lexicon::new(&blob[..]).unwrap();
        assert_eq!((merged.kind(), merged.has_json_values()), (Kind::CompressedTextMap, is_json));
        check(&blob, &first.clone().into_iter().chain(second.clone()).collect());
    }
}
