//! Blobs of released format versions open, whole. Nothing here calls the encoder, and no file under
//! `golden/` may ever change. The README of each folder describes them.

use crate::common::backoff::is_near;
use crate::common::oracle::{Model, Pair};
use crate::common::{pairs, probes};
use crate::versions::{CODINGS, NOVELTIES, codings, novelties};
use fastrand::Rng;
use frostrie::{
    AnyDictionary, CompressedMap, Info, Kind, Lexicon, MultiMap, Ngrams, Rules, Set, SuffixMap,
    Value,
};
use frostrie::{LanguageModel, Marks};
use std::collections::BTreeSet;
use std::fs;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/golden");

type Row = Vec<Vec<u8>>;

fn unescaped(field: &str) -> Vec<u8> {
    let mut parts = field.split("\\x");
    let mut bytes = Vec::from(parts.next().unwrap());
    for part in parts {
        bytes.push(u8::from_str_radix(&part[..2], 16).unwrap());
        bytes.extend(part[2..].bytes());
    }
    bytes
}

fn rows(name: &str) -> Vec<Row> {
    let text = fs::read_to_string(format!("{FOLDER}/{name}.tsv")).unwrap();
    text.lines().map(|line| line.split('\t').map(unescaped).collect()).collect()
}

/// Each blob whose path starts with `prefix`, and its rows. There must be `count` of them.
fn blobs(prefix: &str, count: usize) -> Vec<(Vec<u8>, Vec<Row>)> {
    let (version, prefix) = prefix.split_once('/').unwrap();
    let names = fs::read_dir(format!("{FOLDER}/{version}"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    let found = Vec::from_iter(names.filter_map(|name| {
        let name = name.to_str()?.strip_suffix(".frost").filter(|own| own.starts_with(prefix))?;
        let name = format!("{version}/{name}");
        Some((fs::read(format!("{FOLDER}/{name}.frost")).unwrap(), rows(&name)))
    }));
    assert_eq!(found.len(), count);
    found
}

fn text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

fn value(kind: Kind, row: &Row) -> Value<'_> {
    match kind {
        Kind::Set => Value::None,
        Kind::Map => Value::Int(text(&row[1]).parse().unwrap()),
        Kind::FloatMap => Value::Float(text(&row[1]).parse().unwrap()),
        Kind::BytesMap => Value::Bytes(&row[1]),
        _ => Value::Text(text(&row[1])),
    }
}

fn model(kind: Kind, rows: &[Row]) -> Model<'_> {
    rows.iter().map(|row| (row[0].clone(), value(kind, row))).collect()
}

#[test]
fn sets_and_maps_hold_their_entries() {
    let groups = [
        ("v1/set", Kind::Set, 9),
        ("v2/set", Kind::Set, 6),
        ("v1/map", Kind::Map, 6),
        ("v2/floats", Kind::FloatMap, 4),
        ("v1/bytes", Kind::BytesMap, 1),
        ("v1/text", Kind::TextMap, 1),
    ];
    for (prefix, kind, count) in groups {
        for (blob, rows) in blobs(prefix, count) {
            let (own, model) = (AnyDictionary::new(&blob[..]).unwrap(), model(kind, &rows));
            assert_eq!(own.kind(), kind);
            Pair(&own, &model).check_all(&probes(&mut Rng::with_seed(1), model.keys(), 12));
            Pair(&own.portable(), &model).check_entries();
        }
    }
}

#[test]
fn each_encoding_of_format_2_has_a_golden_blob() {
    let found = blobs("v2/set", 6)
        .into_iter()
        .chain(blobs("v2/ngrams", 2))
        .flat_map(|(blob, _)| novelties(&blob));
    assert_eq!(BTreeSet::from_iter(found), NOVELTIES.into());
}

#[test]
fn multimaps_hold_their_pairs() {
    for (blob, rows) in blobs("v2/multi", 3).into_iter().chain(blobs("v3/multi", 2)) {
        let expected = rows.iter().map(|row| (row[0].clone(), row[1].clone())).collect();
        pairs::check(&MultiMap::new(&blob[..]).unwrap(), &expected, &[]);
    }
}

#[test]
fn compressed_maps_and_records_hold_their_entries() {
    for (prefix, kind, is_json) in [
        ("v3/compressed-bytes", Kind::CompressedBytesMap, false),
        ("v3/compressed-text", Kind::CompressedTextMap, false),
        ("v3/records-compressed", Kind::CompressedTextMap, true),
        ("v3/records-whole", Kind::TextMap, true),
    ] {
        for (blob, rows) in blobs(prefix, 1) {
            let expected = rows.iter().map(|row| (row[0].clone(), row[1].clone())).collect();
            pairs::check_map(&CompressedMap::new(&blob[..]).unwrap(), &expected, &[]);
            let lexicon = Lexicon::new(&blob[..]).unwrap();
            assert_eq!((lexicon.kind(), lexicon.has_json_values()), (kind, is_json));
        }
    }
}

#[test]
fn each_coding_of_values_has_a_golden_blob() {
    let all = blobs("v3/multi", 2).into_iter().chain(blobs("v3/compressed", 2));
    assert_eq!(BTreeSet::from_iter(all.flat_map(|(blob, _)| codings(&blob))), CODINGS.into());
}

#[test]
fn base64_holds_its_keys() {
    let set = Set::from_base64(fs::read(format!("{FOLDER}/v1/set-words.base64")).unwrap()).unwrap();
    assert_eq!(set.verify(), Ok(()));
    assert!(set.iter().eq(rows("v1/set-words").into_iter().flatten()));
}

#[test]
fn suffix_maps_give_their_values() {
    for (name, kind) in [("int", Kind::Map), ("bytes", Kind::BytesMap), ("text", Kind::TextMap)] {
        for (blob, rows) in blobs(&format!("v1/suffixes-{name}"), 1) {
            let map = SuffixMap::<_, Value>::new(blob).unwrap();
            assert_eq!(map.verify(), Ok(()));
            for row in &rows {
                assert_eq!(map.get(text(&row[0])), (row.len() > 1).then(|| value(kind, row)));
            }
        }
    }
}

#[test]
fn rules_give_their_forms() {
    for (blob, rows) in blobs("v1/rules", 2) {
        let rules = Rules::new(blob).unwrap();
        assert_eq!(rules.verify(), Ok(()));
        for row in &rows {
            let forms = rules.apply(text(&row[0]));
            let forms =
                forms.map(|forms| Row::from_iter(forms.map(|form| form.to_string().into())));
            assert_eq!(forms.as_ref(), (row.len() > 1).then_some(row));
        }
    }
}

#[test]
fn ngrams_hold_their_counts() {
    for (blob, rows) in blobs("v1/ngrams", 2).into_iter().chain(blobs("v2/ngrams", 2)) {
        let ngrams = Ngrams::new(blob).unwrap();
        assert_eq!(ngrams.verify(), Ok(()));
        let expected = BTreeSet::from_iter(rows.iter().map(|row| {
            let (count, words) = row.split_last().unwrap();
            (words.to_vec(), text(count).parse().unwrap())
        }));
        assert!(expected.iter().all(|(words, count)| ngrams.count(words) == Some(*count)));
        let batch = ngrams.count_many(expected.iter().map(|(words, _)| words));
        assert!(batch.eq(expected.iter().map(|&(_, count)| Some(count))));
        assert_eq!(BTreeSet::from_iter(ngrams.iter()), expected);
    }
}

#[test]
fn language_models_give_their_scores() {
    for (blob, rows) in blobs("v3/lm", 6) {
        let model = LanguageModel::new(blob).unwrap();
        assert_eq!(model.verify(), Ok(()));
        for row in &rows {
            let scores = Vec::from_iter(model.word_scores(&row[0], Marks::BOTH));
            assert_eq!(scores.len(), row.len() - 1);
            for (score, expected) in scores.iter().zip(&row[1..]) {
                assert!(is_near(score.log10, text(expected).parse().unwrap()), "{}", text(&row[0]));
            }
        }
    }
}

#[test]
fn a_padded_set_holds_every_number_of_19_binary_digits() {
    let blob = fs::read(format!("{FOLDER}/v1/padded.frost")).unwrap();
    assert!(Info::new(&blob).unwrap().sections().any(|(name, _)| name == "padding"));
    let set = Set::new(blob).unwrap();
    assert_eq!((set.verify(), set.len()), (Ok(()), 1 << 19));
    assert!((0..1 << 19).step_by(97).all(|id| set.id(format!("{id:019b}")) == Ok(Some(id))));
}
