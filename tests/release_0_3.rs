//! A program that uses what release 0.3 added to the Rust API. It must compile and pass in every
//! later release, so it is never edited. It shares no code with the other tests.
#![allow(deprecated, clippy::all, reason = "later advice does not apply to a frozen program")]

use frostrie::{AnyValue, CompressedMap, Kind, LanguageModel, Lexicon, Marks, ModelState};
use frostrie::{Scan, Set, Suggest, TextScore, WordScore};
use frostrie_encoder::{ArpaImporter, BytesMapBuilder, MapBuilder, ModelTrainer, MultiMapBuilder};
use frostrie_encoder::{Operation, Scratch, SetBuilder, TextMapBuilder, Training, write_arpa};
use std::fmt::Debug;
use std::hash::Hash;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

static GLOSSES: CompressedMap<&[u8]> =
    frostrie::embed!(CompressedMap, "golden/v3/compressed-text.frost");
static RECORDS: Lexicon<&[u8]> = frostrie::embed!(Lexicon, "golden/v3/records-compressed.frost");
static MODEL: LanguageModel<&[u8]> = frostrie::embed!(LanguageModel, "golden/v3/lm-trained.frost");

#[test]
fn the_types_keep_their_traits() {
    fn plain<T: Copy + Debug + Eq + Hash + Send + Sync>() {}
    fn score<T: Copy + Debug + Default + PartialEq + Send + Sync>() {}
    plain::<(Marks, ModelState)>();
    score::<(WordScore, TextScore, ModelState)>();
}

#[test]
fn compressed_values() -> Result {
    let mut buffer = [0; 64];
    let gloss = GLOSSES.get("aaaadfae").ok_or("absent")?;
    assert_eq!(gloss.copy_to(&mut buffer)?, b"Aaaadfae");
    assert_eq!(GLOSSES.kind(), Kind::CompressedTextMap);
    assert!(RECORDS.has_json_values() && RECORDS.has_text_values() && RECORDS.pair_count() > 0);
    GLOSSES.verify()?;

    let blob = TextMapBuilder::new().compress(true).json(true).build([("a", "[1]")])?;
    assert_eq!(CompressedMap::new(&blob)?.text()?.get("a").ok_or("absent")?.to_string(), "[1]");
    let mut merged = TextMapBuilder::new();
    merged.merge_lexicons(Operation::Union, [&Lexicon::new(&blob)?])?;
    assert!(Lexicon::new(merged.finish()?)?.has_json_values());
    let blob = BytesMapBuilder::new().compress(true).build([("a", b"x")])?;
    assert!(CompressedMap::new(blob)?.get("a").is_some());
    Ok(())
}

#[test]
fn any_dictionary_as_a_lexicon() -> Result {
    let counts = Lexicon::new(MapBuilder::new().fast_suggest(true).build([("a", 7)])?)?.text()?;
    assert!(matches!(counts.get("a").ok_or("absent")?.next(), Some(AnyValue::Int(7))));
    let blob = MultiMapBuilder::new().fast_suggest(true).build([("a", "x"), ("a", "y")])?;
    let lemmas = Lexicon::new(blob)?.text()?;
    let (key, found) = lemmas.iter().next().ok_or("empty")?;
    assert_eq!((lemmas.kind(), lemmas.values_of(&key, found).count()), (Kind::MultiMap, 2));
    Ok(lemmas.verify()?)
}

#[test]
fn searches() -> Result {
    let builder = SetBuilder::new().fast_suggest(true).scratch(Scratch::new().threads(1));
    let words = Set::new(builder.build(["new york", "zebra"])?)?.text()?;
    let best = words.suggest_cased(Suggest::new("Zerba", 2)?).next();
    assert_eq!(best, Some(("Zebra".to_string(), "zebra".to_string(), 1)));
    assert_eq!(words.scan("new\nyork", Scan::new().any_space(true)).count(), 1);
    Ok(())
}

#[test]
fn scores() -> Result {
    let ids = ["apache", "license"].map(|word| MODEL.word_id(word));
    let (first, state) = MODEL.score(&MODEL.begin(), ids[0]);
    let (second, state) = MODEL.score(&state, ids[1]);
    assert!((second.log10 + 0.513762).abs() < 1e-4 && second.matched >= 2 && !second.is_unknown);

    let (mut states, mut scores) = ([MODEL.begin()], [WordScore::default(); 2]);
    MODEL.score_sequence(&mut states[0], &ids, &mut scores);
    assert_eq!((states, scores), ([state], [first, second]));
    MODEL.score_many(&mut states, &[MODEL.end_id()], &mut scores[..1]);
    assert!((scores[0].log10 + 0.810247).abs() < 1e-4);

    let total = MODEL.score_sentence("apache yak", Marks { begin: true, end: false });
    assert_eq!((total.words, total.unknown_words), (2, 1));
    assert!(total.log10 < 0.0 && total.perplexity() > 1.0 && total.known_perplexity() > 1.0);
    assert_eq!(MODEL.word_scores("apache", Marks::BOTH).count(), 2);
    assert_eq!((MODEL.order(), MODEL.word_id("yak")), (3, MODEL.unknown_id()));
    Ok(MODEL.verify()?)
}

#[test]
fn training_and_arpa() -> Result {
    let mut trainer = ModelTrainer::new(2).prune([0, 1]).scratch(Scratch::new());
    ["the cat", "the cat", "the cow"].iter().try_for_each(|line| trainer.insert(line))?;
    let mut blob = Vec::new();
    let training: Training = trainer.finish_into(&mut blob)?;
    assert!(training.skipped_marks == 0 && !training.fixed_discounts.is_empty());

    let mut arpa = Vec::new();
    write_arpa(&LanguageModel::new(blob)?, &mut arpa)?;
    let model = LanguageModel::new(ArpaImporter::new().bits(8).import(&arpa[..])?)?.text()?;
    let (_, state) = model.score(&model.begin(), model.word_id("the"));
    assert_eq!(model.next_words(&state, "c", 1)[0].0, "cat");
    assert_eq!(model.len() as u64, training.grams);
    Ok(())
}
