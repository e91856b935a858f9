//! Cut, changed and forged blobs of every kind: each is caught, and no query suffers from it.

use crate::common;
use crate::common::exercise::{self, seal};
use crate::common::meter;
use crate::common::{Shape, map, set, stride};
use crate::versions::{NOVELTIES, novelties};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use fastrand::Rng;
use frostrie::{Error, Guess, Info, Levenshtein, NgramLayout, Set};
use frostrie_encoder::{
    ArpaImporter, BytesMapBuilder, FloatMapBuilder, ModelTrainer, SetBuilder, SuffixMapBuilder,
    TextMapBuilder,
};
use std::collections::BTreeSet;

fn samples() -> Vec<Vec<u8>> {
    let rng = &mut Rng::with_seed(1);
    let mut text = TextMapBuilder::new();
    text.extend([("", "é"), ("a", "x"), ("ab", "é")]).unwrap();
    let mut suffixes = SuffixMapBuilder::<str>::new(Guess::Bold);
    [("a", "f"), ("ab", "m"), ("bb", "n")]
        .iter()
        .for_each(|(word, own)| suffixes.insert(word, own).unwrap());
    let rows = [["a", "u"], ["abab", "öbu"], ["bb", "bbi"], ["zy", "zyi"], ["é", "és"]];
    let grams = common::grams(rng, 14);
    let repeats = ["", "a", "ab", "abab", "zy"].map(|key| (key, [key, "la"].concat().repeat(30)));
    let sentences = common::sentences(&mut Rng::with_seed(3), 3, 9);
    let ragged = common::ragged_model(&mut Rng::with_seed(4), &sentences[..2], 3).to_arpa();
    vec![
        set([""; 0], false),
        set(Shape::TwoLetters.keys(rng, 60), true),
        set(Shape::Paths.keys(rng, 8), true),
        set(Shape::ManyCharacters.keys(rng, 14), false),
        map(Shape::EdgeBytes.keys(rng, 50).iter().zip(common::values(rng, 4))),
        SetBuilder::new().fast_suggest(true).build(["ab", "abé", "bz", "zabz", "zz"]).unwrap(),
        text.finish().unwrap(),
        suffixes.finish().unwrap(),
        common::rules(rows, Guess::Cautious),
        common::rules(rows, Guess::Bold),
        common::ngrams(&grams, NgramLayout::Louds),
        common::ngrams(&grams, NgramLayout::Packed),
        common::ngrams(&common::text_grams(&mut rng.fork(), 90, 3, 30), NgramLayout::Louds),
        common::multi_map(&common::pairs(rng, Shape::MixedWidths, 20, 0)),
        common::multi_map(&common::pairs(rng, Shape::TwoLetters, 10, 2)),
        FloatMapBuilder::new().build([("a", -1.5), ("ab", 0.25), ("b", 1e3)]).unwrap(),
        ModelTrainer::new(3).build(&sentences).unwrap(),
        ArpaImporter::new().bits(3).import(ragged.as_bytes()).unwrap(),
        include_bytes!("../golden/v1/set-binary-runs.frost").into(),
        include_bytes!("../golden/v1/ngrams-louds.frost").into(),
        include_bytes!("../golden/v2/ngrams-ranked.frost").into(),
        include_bytes!("../golden/v2/set-targets-and-ids.frost").into(),
        include_bytes!("../golden/v2/set-tokens-by-context.frost").into(),
        include_bytes!("../golden/v3/compressed-text.frost").into(),
        include_bytes!("../golden/v3/multi-mixed.frost").into(),
        BytesMapBuilder::new().compress(true).build(repeats).unwrap(),
    ]
}

/// One byte in `stride`, with each of a few changes. In a large blob, at most a few hundred of the bytes.
fn changes(blob: &[u8], stride: usize) -> impl Iterator<Item = Vec<u8>> {
    let step = if blob.len() > 1500 { blob.len() / 300 } else { 1 };
    (0..blob.len()).step_by(step * stride).flat_map(move |at| {
        [1 << (at % 7), 0x80, 0xFF]
            .map(|change| [&blob[..at], &[blob[at] ^ change], &blob[at + 1..]].concat())
    })
}

fn is_sound(blob: &[u8]) -> bool {
    let mut is_sound = false;
    let largest = meter::largest_allocation(|| is_sound = exercise::bytes(blob, 200));
    assert!(largest <= 20_000 + 1000 * blob.len(), "{largest} bytes for {blob:?}");
    is_sound
}

#[test]
fn the_samples_have_each_encoding_of_format_2() {
    let found = BTreeSet::from_iter(samples().iter().flat_map(|blob| novelties(blob)));
    assert_eq!(found, NOVELTIES.into());
}

#[test]
fn every_cut_and_every_changed_byte_is_caught() {
    for blob in samples() {
        assert!(is_sound(&blob));
        assert!(
            (0..blob.len())
                .step_by(stride())
                .all(|len| Info::new(&blob[..len]).is_err() && !is_sound(&blob[..len]))
        );
        assert!(changes(&blob, stride()).all(|changed| !is_sound(&changed)));
    }
}

#[test]
fn a_change_with_a_fitting_checksum_is_caught_or_leaves_a_consistent_blob() {
    for blob in samples() {
        let caught = changes(&blob, stride()).map(|mut forged| {
            seal(&mut forged);
            !is_sound(&forged)
        });
        assert!(
            caught.filter(|&is_caught| is_caught).count() > changes(&blob, stride()).count() / 6
        );
    }
}

#[test]
fn several_changes_at_once_do_no_harm() {
    let rng = &mut Rng::with_seed(1);
    for blob in samples() {
        for _ in 0..300 / stride() {
            let mut forged = blob.clone();
            (0..rng.usize(2..6)).for_each(|_| {
                forged[rng.usize(7..blob.len())] = [0, 0xFF, 0x7F, rng.u8(..)][rng.usize(..4)]
            });
            seal(&mut forged);
            is_sound(&forged);
        }
    }
}

#[test]
fn every_cut_and_every_changed_character_of_base64_is_caught() {
    for blob in &samples()[1..5] {
        let text = BASE64_URL_SAFE_NO_PAD.encode(blob).into_bytes();
        assert!(exercise::text(&text, 200));
        assert!((0..text.len()).all(|len| !exercise::text(&text[..len], 200)));
        assert!(changes(&text, stride()).all(|changed| !exercise::text(&changed, 20)));
    }
}

#[test]
fn links_that_form_a_cycle_are_named_and_every_walk_still_ends() {
    let blob = set(Shape::TwoLetters.keys(&mut Rng::with_seed(1), 60), false);
    let forged = changes(&blob, 1).map(|mut forged| {
        seal(&mut forged);
        forged
    });
    let opened = forged.filter_map(|forged| Set::new(forged).ok());
    let cyclic = Vec::from_iter(
        opened.filter(|own| own.verify().is_err_and(|error| error.to_string().contains("cycle"))),
    );
    assert!(!cyclic.is_empty());
    for own in cyclic {
        exercise::bytes(&own.clone().into_inner(), usize::MAX);
        assert!(own.fuzzy(Levenshtein::new("", 16).unwrap().prefix(true)).count() < 1000);
    }
}

#[test]
fn a_tiny_blob_cannot_claim_billions_of_keys() {
    let blob = set(["a", "b"], false);
    let sections = Vec::from_iter(Info::new(&blob).unwrap().sections());
    let index = sections.iter().position(|own| own.0 == "blocks").unwrap();
    let at = 7 + 2 * sections.len() + sections[..index].iter().map(|own| own.1).sum::<usize>();
    // The section starts with the number of keys and the size of their text, a byte each so far.
    let claim = |keys: &[u8], text: &[u8]| {
        let mut forged = [&blob[..at], keys, text, &blob[at + 2..]].concat();
        forged[8 + 2 * index] += (keys.len() + text.len() - 2) as u8;
        seal(&mut forged);
        Set::new(forged).and_then(|own| own.verify())
    };
    let (many, billions, astronomical) =
        (b"\xFF\x7F", b"\xFF\xFF\xFF\xFF\x0F", b"\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\x7F");
    assert_eq!(claim(&[2], &[4]), Ok(()));
    assert_eq!(claim(many, many), Err(Error::Damaged("number of keys")));
    for (keys, text) in
        [(&billions[..], &billions[..]), (billions, &[4]), (astronomical, astronomical)]
    {
        assert_eq!(claim(keys, text), Err(Error::Damaged("trie")));
    }
}
