//! What a Rust user writes first.

use frostrie::{
    Error, Guess, IgnoreCase, Levenshtein, Map, Ngrams, Rules, Set, SuffixMap, TextMap,
};
use frostrie_encoder::{MapBuilder, NgramsBuilder, RulesBuilder, SetBuilder};
use frostrie_encoder::{SuffixMapBuilder, TextMapBuilder};
use std::collections::HashMap;

type Result = std::result::Result<(), Box<dyn std::error::Error>>;

const WORDS: [&str; 4] = ["bær", "bæra", "bú", "ós"];

#[test]
fn every_query_gives_its_keys_as_text() -> Result {
    let map = Map::new(MapBuilder::new().build(WORDS.iter().zip([2, 9, 4, 1]))?)?.text()?;
    let entry = |key: &str, value| (key.to_string(), value);
    assert_eq!(map.keys().collect::<Vec<String>>(), WORDS);
    assert!(map.values().eq([2, 9, 4, 1]));
    assert!(map.prefix("bæ").eq([entry("bær", 2), entry("bæra", 9)]));
    assert_eq!(map.top("b").next(), Some(entry("bæra", 9)));
    assert_eq!(map.fuzzy(Levenshtein::new("os", 1)?).next(), Some((entry("ós", 1), 1)));
    assert_eq!(map.search(IgnoreCase::new("BÚ")).next_ref(), Some(("bú", 4)));
    assert_eq!(map.longest_prefix("bæran"), Some(("bæra", 9)));
    assert_eq!(map.completions("ó", &mut [0; 8]).next_ref(), Some(Ok(("ós", 1))));
    assert_eq!(map.key(2)?, Some("bú".to_string()));
    assert_eq!(map.key_into(2, &mut [0; 8])?, Some("bú"));
    assert_eq!(map.successor("bú"), Some(entry("ós", 1)));

    let grams = Ngrams::new(NgramsBuilder::new().build([(["á", "bæ"], 3)])?)?.text()?;
    assert_eq!(grams.top_followers(["á"], 1), [entry("bæ", 3)]);
    Ok(())
}

#[test]
fn keys_that_are_not_text_are_refused_as_text() -> Result {
    let set = Set::new(SetBuilder::new().build([&b"a"[..], b"\xFF"])?)?;
    assert_eq!(set.text().err(), Some(Error::NotText));
    Ok(())
}

#[test]
fn integers_of_the_usual_types_give_one_blob() -> Result {
    let blob = MapBuilder::new().build(WORDS.iter().zip(0_u64..))?;
    let hashed: HashMap<_, _> = WORDS.iter().zip(0_u64..).collect();
    let narrow: HashMap<_, _> = WORDS.iter().zip(0_u32..).collect();
    assert_eq!(MapBuilder::new().build(WORDS.iter().enumerate().map(|(a, b)| (b, a)))?, blob);
    assert_eq!(MapBuilder::new().build(&narrow)?, blob);
    assert_eq!(MapBuilder::new().build(narrow)?, blob);
    assert_eq!(MapBuilder::new().build(&hashed)?, blob);
    let mut builder = MapBuilder::new();
    builder.extend(&hashed)?;
    assert_eq!(builder.finish()?, blob);

    let error = MapBuilder::new().build([("a", 1), ("b", -1)]).unwrap_err();
    assert_eq!(error.to_string(), "the value of \"b\" is below zero");
    Ok(())
}

#[test]
fn dictionaries_are_equal_if_their_entries_are() -> Result {
    let plain = Set::new(SetBuilder::new().build(WORDS)?)?;
    let with_ids = SetBuilder::new().ids(true).build(WORDS)?;
    assert!(plain == Set::new(&with_ids[..])? && plain.as_bytes() != with_ids);
    assert!(plain != Set::new(SetBuilder::new().build(["bær", "bæra", "bú", "ás"])?)?);
    assert!(plain != Set::new(SetBuilder::new().build(&WORDS[..3])?)?);
    let map = |value| TextMap::new(TextMapBuilder::new().build([("a", value)]).unwrap());
    assert!(map("x")? == map("x")? && map("x")? != map("y")?);
    Ok(())
}

#[test]
fn readers_pass_through_serde_and_damage_does_not() -> Result {
    let set = Set::new(SetBuilder::new().build(WORDS)?)?;
    let rules = Rules::new(RulesBuilder::new(Guess::Bold).build([["ós", "ósi"]])?)?;
    let suffixes = SuffixMapBuilder::<u64>::new(Guess::Bold).build([("ós", 7_usize)])?;
    let json = serde_json::to_string(&(&set, rules, SuffixMap::<_, u64>::new(suffixes)?))?;
    type All = (Set<Vec<u8>, str>, Rules<Box<[u8]>>, SuffixMap<Vec<u8>, u64>);
    let (words, rules, suffixes): All = serde_json::from_str(&json)?;
    assert!(words.iter().eq(WORDS));
    assert_eq!(rules.form("ós", 1).unwrap().to_string(), "ósi");
    assert_eq!(suffixes.get("ós"), Some(7));

    let mut blob = set.into_inner();
    *blob.last_mut().unwrap() ^= 1;
    let read = serde_json::from_str::<Set<Vec<u8>>>(&serde_json::to_string(&blob)?);
    assert!(read.unwrap_err().to_string().contains("checksum"));
    Ok(())
}
