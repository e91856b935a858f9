//! A program that uses what release 0.2 (commit 96989b2) added to the Rust API. It must compile and
//! pass in every later release, so it is never edited. It shares no code with the other tests.
#![allow(deprecated, clippy::all, reason = "later advice does not apply to a frozen program")]

use frostrie::{And, AnyDictionary, Error, FloatMap, Folded, Guess, IgnoreCase, KeyType, Kind};
use frostrie::{Levenshtein, Map, MultiMap, MultiValue, Ngrams, Not, Or, Rules, Scan, Set};
use frostrie::{StartsWith, SuffixMap, Suggest, TextMap, Value};
use frostrie_encoder::{Duplicates, Error as BuildError, FloatMapBuilder, IntoValue, MapBuilder};
use frostrie_encoder::{MultiMapBuilder, NgramsBuilder, Operation, RulesBuilder, Scratch};
use frostrie_encoder::{SetBuilder, SuffixMapBuilder, TextMapBuilder};
use frostrie_icelandic::{Case, Gender, UnknownGender, decline, decline_address};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

static LEMMAS: MultiMap<&[u8]> = frostrie::embed!(MultiMap, "golden/v2/multi-edits.frost");
static WEIGHTS: FloatMap<&[u8]> = frostrie::embed!(FloatMap, "golden/v2/floats-any.frost");
const SCRATCH: Scratch = Scratch::new();

#[test]
fn the_types_keep_their_traits() {
    fn plain<T: Copy + Debug + Eq + Hash + Send + Sync>() {}
    fn shared<T: Clone + Debug + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    fn option<T: Clone + Debug + Send + Sync>() {}
    fn value<T: Copy + Debug + Display + Eq + Send + Sync>() {}
    fn builder<T: Debug + Default + Send>() {}
    fn synced<T: Sync>() {}
    fn error<T: std::error::Error + Send + Sync + 'static>() {}
    fn key<K: KeyType + ?Sized>() {}
    fn into_int<T: IntoValue<u64>>() {}
    plain::<Gender>();
    shared::<(MultiMap<Vec<u8>>, MultiMap<&[u8], str>, Set<Vec<u8>, str>, FloatMap<Vec<u8>>)>();
    shared::<(Ngrams<Vec<u8>, str>, Rules<Vec<u8>>, SuffixMap<Vec<u8>, u64>)>();
    option::<(Scan, Suggest, Folded)>();
    value::<MultiValue<'_>>();
    builder::<(FloatMapBuilder, MultiMapBuilder)>();
    synced::<(SetBuilder, MultiMapBuilder, NgramsBuilder)>();
    error::<UnknownGender>();
    key::<str>();
    key::<[u8]>();
    into_int::<usize>();
    into_int::<i32>();
    assert!(LEMMAS.verify().is_ok() && LEMMAS.pair_count() >= LEMMAS.len() as u64);
    assert_eq!((WEIGHTS.kind(), WEIGHTS.values().len()), (Kind::FloatMap, WEIGHTS.len()));
}

#[test]
fn keys_as_text() -> Result {
    let blob = MapBuilder::new().build([("the", 900), ("then", 40), ("Thé", 70)])?;
    let counts = Map::new(blob.clone())?.text()?;
    assert_eq!(counts.as_bytes(), blob);
    assert_eq!(counts.keys().collect::<Vec<String>>(), ["Thé", "the", "then"]);
    assert_eq!(counts.values().rev().collect::<Vec<u64>>(), [40, 900, 70]);
    assert_eq!(counts.longest_prefix("theory"), Some(("the", 900)));
    assert_eq!(counts.key(2)?, Some("then".to_string()));
    assert_eq!(counts.key_into(1, &mut [0; 8])?, Some("the"));
    assert!(counts == Map::new(&blob)?.text()?);
    let binary = Set::new(SetBuilder::new().build([b"\xFF"])?)?;
    assert_eq!(binary.text().unwrap_err(), Error::NotText);
    let negative = MapBuilder::new().build([("a", -1)]);
    assert!(matches!(negative, Err(BuildError::Negative { .. })));
    let names = TextMap::new(TextMapBuilder::new().build([("no", "Norway")])?)?;
    assert_eq!(names.get("no"), Some("Norway"));
    Ok(())
}

#[test]
fn searches() -> Result {
    let blob = MapBuilder::new().build([("the", 900), ("then", 40), ("Thé", 70), ("he", 5)])?;
    let counts = Map::new(blob)?.text()?;
    let entry = |key: &str, count| (key.to_string(), count);
    assert_eq!(counts.suggest(Suggest::new("teh", 2)?).next(), Some((entry("the", 900), 1)));
    let typed = Suggest::new("THEN", 0)?.prefix(true).fold(true);
    assert_eq!(counts.suggest(typed).next(), Some((entry("then", 40), 0)));
    assert_eq!(counts.top_folded("TH").nth(1), Some(entry("Thé", 70)));
    assert_eq!(counts.search(Folded::new("THE")).count(), 2);
    assert_eq!(counts.search(Folded::new("THE").prefix(true)).count(), 3);

    let the = || IgnoreCase::new("THE");
    assert_eq!(counts.search(StartsWith(the())).count(), 2);
    assert_eq!(counts.search(And(StartsWith(the()), Not(the()))).count(), 1);
    assert_eq!(counts.search(Or(the(), Levenshtein::new("he", 0)?)).count(), 2);

    let found = |scan| Vec::from_iter(counts.scan("then he", scan));
    assert_eq!(found(Scan::new()), [(0..4, ("then", 40)), (5..7, ("he", 5))]);
    assert_eq!(found(Scan::new().overlapping(true)).len(), 4);
    assert_eq!(found(Scan::default().overlapping(true).words(true)).len(), 2);
    let folded = counts.scan_folded("THEN", Scan::new()).next();
    assert_eq!(folded, Some((0..4, entry("then", 40))));
    Ok(())
}

#[test]
fn fractions() -> Result {
    let mut builder = FloatMapBuilder::new().duplicates(Duplicates::Sum);
    builder.insert("a", 0.5)?;
    let blob = builder.build([("a", 0.25), ("b", -1.0)])?;
    assert_eq!(FloatMap::new(&blob)?.get("a"), Some(0.75));
    assert_eq!(AnyDictionary::new(&blob)?.get("b"), Some(Value::Float(-1.0)));
    let refused = FloatMapBuilder::new().build([("a", f64::NAN)]);
    assert!(matches!(refused, Err(BuildError::NotANumber { .. })));
    Ok(())
}

#[test]
fn multimaps() -> Result {
    let mut builder = MultiMapBuilder::new().ids(true).scratch(SCRATCH);
    builder.insert("saw", "see")?;
    builder.extend([("saw", "saw")])?;
    let lemmas = MultiMap::new(builder.build([("walked", "walk")])?)?;
    assert!(lemmas.get("saw").eq(["saw", "see"]) && lemmas.get("see").next().is_none());
    let walk: MultiValue<'_> = lemmas.get("walked").next().ok_or("absent")?;
    assert_eq!(walk.parts().collect::<Vec<&[u8]>>().concat(), b"walk");
    assert_eq!((walk.len(), walk.is_empty(), walk.to_vec()), (4, false, b"walk".to_vec()));
    assert_eq!(walk.to_string(), "walk");
    assert_eq!((lemmas.len(), lemmas.pair_count(), lemmas.has_text_values()), (2, 3, true));
    let keys: &Set<Vec<u8>> = &lemmas;
    assert_eq!(keys.id("walked")?, Some(1));

    let other = MultiMap::new(MultiMapBuilder::new().build([("saw", "saw")])?)?;
    let mut merged = MultiMapBuilder::new();
    merged.merge(Operation::Difference, [&lemmas, &other])?;
    let rest = MultiMap::new(merged.finish()?)?.text()?;
    assert_eq!(rest.pairs().next(), Some(("saw".to_string(), b"see".to_vec())));
    assert_eq!(rest.pairs_of(rest.prefix("w")).count(), 1);
    assert!(MultiMap::new(lemmas.clone().into_inner())? == lemmas);
    Ok(())
}

#[test]
fn models() -> Result {
    let blob = NgramsBuilder::new().build([(vec!["of"], 5), (vec!["of", "the"], 3)])?;
    let grams = Ngrams::new(&blob)?.text()?;
    let asked = [vec!["of", "the"], vec!["the"]];
    assert_eq!(grams.count_many(&asked).collect::<Vec<_>>(), [Some(3), None]);
    assert_eq!(grams.top_followers(["of"], 1), [("the".to_string(), 3)]);
    assert_eq!(grams.as_bytes(), blob);

    let rules = Rules::new(RulesBuilder::new(Guess::Bold).build([["walk", "walked"]])?)?;
    assert_eq!(rules.form("talk", 1).ok_or("no rule")?.to_string(), "talked");
    assert!(Rules::new(rules.as_bytes())? == rules);
    let blob = SuffixMapBuilder::<u64>::new(Guess::Bold).build([("walk", 7)])?;
    let classes = SuffixMap::<_, u64>::new(&blob)?;
    assert_eq!((classes.get("talk"), classes.as_bytes()), (Some(7), &blob[..]));
    Ok(())
}

#[test]
fn icelandic() -> Result {
    assert_eq!(decline_address("Álfheimar 12", Case::Dative).to_string(), "Álfheimum 12");
    let female: Gender = "female".parse()?;
    assert_eq!(decline("Auður", Case::Genitive).gender(female).to_string(), "Auðar");
    Ok(())
}
