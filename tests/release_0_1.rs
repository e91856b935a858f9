//! A program that uses the whole public API of release 0.1 (commit a9584a0). It must compile and
//! pass in every later release, so it is never edited. It shares no code with the other tests.
#![allow(deprecated, clippy::all, reason = "later advice does not apply to a frozen program")]

use frostrie::{AnyDictionary, Automaton, Base64, BitVector, BytesMap, Completions, Cursor};
use frostrie::{Dictionary, Edge, Error, Form, Forms, Guess, IgnoreCase, Info, Iter, Kind};
use frostrie::{Levenshtein, MAX_DISTANCE, Map, NgramLayout, Ngrams, Regex, RegexError, Rules};
use frostrie::{Search, Set, Storage, SuffixMap, TextMap, Value, ValueType};
use frostrie_encoder::{AsValue, BytesMapBuilder, DictionaryBuilder, Duplicates, Encode};
use frostrie_encoder::{Error as BuildError, MapBuilder, NgramsBuilder, NodeCounts, Operation};
use frostrie_encoder::{RulesBuilder, Scratch, SetBuilder, SuffixMapBuilder, TextMapBuilder};
use frostrie_icelandic::{Case, Declined, RULES, UnknownCase, decline, decline_strict};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::FusedIterator;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

static WORDS: Set<&[u8]> = frostrie::embed!(Set, "golden/v1/set-words.frost");
static COUNTS: Map<&[u8]> = frostrie::embed!(frostrie::Map, "golden/v1/map-small.frost");
static ENDINGS: Rules<&[u8]> = frostrie::embed!(Rules, "golden/v1/rules-bold.frost");
static GRAMS: Ngrams<&[u8]> = frostrie::embed!(Ngrams, "golden/v1/ngrams-louds.frost");
static SUFFIXES: SuffixMap<&[u8], u64> =
    frostrie::embed!(SuffixMap, "golden/v1/suffixes-int.frost");

fn set(keys: &[&str]) -> Result<Set<Vec<u8>>> {
    let scratch = Scratch::new().memory(1 << 20).temp_dir(std::env::temp_dir());
    let mut builder = SetBuilder::new().ids(true).scratch(scratch);
    builder.insert(keys[0])?;
    builder.extend(keys)?;
    Ok(Set::new(builder.finish()?)?)
}

#[test]
fn the_types_keep_their_traits() {
    fn plain<T: Copy + Debug + Eq + Hash + Send + Sync>() {}
    fn shared<T: Clone + Debug + Send + Sync + Unpin + std::panic::UnwindSafe>() {}
    fn copied<T: Copy + Debug + Send + Sync>() {}
    fn builder<T: Debug + Send>() {}
    fn default<T: Default>() {}
    fn error<T: std::error::Error + Send + Sync + 'static>() {}
    fn shown<T: Display>() {}
    fn listing<T: DoubleEndedIterator + FusedIterator + Debug + Send + Sync>() {}
    plain::<(Kind, Value<'_>, Guess, NgramLayout, Form<'_>, Duplicates, Operation, Case)>();
    shared::<(Set<Vec<u8>>, TextMap<&[u8]>, Rules<Vec<u8>>, Ngrams<Vec<u8>>, Forms<'_>, Edge)>();
    shared::<(SuffixMap<Vec<u8>, str>, Levenshtein, IgnoreCase, Regex, RegexError, Scratch)>();
    copied::<(Error, Info<'_>, BitVector<'_>, Base64<&str>, Cursor<'_, Vec<u8>, ()>)>();
    copied::<(NodeCounts, Declined<'_>, UnknownCase)>();
    builder::<(SetBuilder, MapBuilder, RulesBuilder, SuffixMapBuilder<str>, NgramsBuilder)>();
    builder::<(Search<'_, Vec<u8>, u64, Levenshtein>, Completions<'_, '_, Vec<u8>, u64>)>();
    default::<(SetBuilder, TextMapBuilder, NgramsBuilder, Scratch, Guess, NgramLayout, Duplicates)>(
    );
    error::<Error>();
    error::<RegexError>();
    error::<BuildError>();
    error::<UnknownCase>();
    shown::<Kind>();
    listing::<Iter<'_, Vec<u8>, u64>>();
    assert!(WORDS.contains("toast") && !COUNTS.is_empty() && !GRAMS.is_empty());
    assert_eq!((ENDINGS.guess(), SUFFIXES.verify()), (Guess::Bold, Ok(())));
}

#[test]
fn sets_answer_every_query() -> Result {
    let words = set(&["to", "toad", "toast", "yak"])?;
    let (to, toad, toast) = (b"to".to_vec(), b"toad".to_vec(), b"toast".to_vec());
    words.verify()?;
    assert_eq!((words.len(), words.max_key_len(), words.kind()), (4, 5, Kind::Set));
    assert!(words.contains("to") && words.contains(b"to") && words.contains(String::from("to")));
    assert_eq!((words.get("to"), words.has_ids()), (Some(()), true));
    assert!(words.contains_many(&["to", "t"]).eq([true, false]));
    assert!(words.get_many(&[b"t"]).eq([None]));
    assert!(words.prefixes("toads").eq([&to[..], &toad[..]]));
    assert_eq!(words.longest_prefix(&b"toads"[..]), Some(&toad[..]));
    assert_eq!((words.id("toad")?, words.rank("tob")?), (Some(1), 3));
    assert_eq!(words.key(1)?, Some(toad.clone()));
    assert_eq!(words.key_into(1, &mut [0; 8])?, Some(&toad[..]));
    assert_eq!(words.key_into(1, &mut [0; 2]), Err(Error::BufferTooSmall));

    let mut all: Iter<'_, Vec<u8>, ()> = words.iter().within("t".."u");
    assert_eq!(all.next_ref(), Some(&to[..]));
    assert_eq!(all.next_back_ref(), Some(&toast[..]));
    assert_eq!(all.collect::<Vec<Vec<u8>>>(), [toad.clone()]);
    assert_eq!((&words).into_iter().count(), 4);
    assert!(words.range("toa"..="toast").eq(words.prefix("toa")));
    assert_eq!(words.range::<&str>(..).last(), Some(b"yak".to_vec()));
    assert_eq!((words.count_range("to".."toast"), words.count_prefix("toa")), (2, 2));
    assert_eq!((words.predecessor("toad"), words.successor("toad")), (Some(to), Some(toast)));

    let cursor: Cursor<'_, Vec<u8>, ()> = words.cursor().step(b't').unwrap();
    let cursor = cursor.step_char('o').and_then(|at| at.step_bytes("")).unwrap();
    assert_eq!((cursor.is_key(), cursor.value()), (true, Some(())));
    assert!(cursor.children().map(|(byte, _)| byte).eq([b'a']));
    assert!(cursor.char_children().map(|(char, _)| char).eq(['a']));
    assert_eq!(words.completions("toa", &mut [0; 8]).next_ref(), Some(Ok(&toad[..])));

    let first = words.edges().find(|edge| edge.from == words.root()).unwrap();
    let Edge { to, label, is_final, is_link, .. } = first;
    let _: (usize, bool, bool, usize) = (to, is_final, is_link, words.edges().len());
    assert_eq!(label[0], b't');

    let blob: Vec<u8> = words.into_inner();
    let info = Info::new(&blob)?;
    info.verify_checksum()?;
    assert!(info.kind() == Kind::Set && info.version() >= 1);
    assert!(info.sections().any(|(name, len): (&str, usize)| name == "louds" && len > 0));
    assert_eq!(Map::from_slice(&blob).err(), Some(Error::WrongKind(Kind::Set)));
    let text: Set<Base64<&str>> = Set::from_base64(include_str!("golden/v1/set-words.base64"))?;
    assert!(text.iter().eq(WORDS.iter()));
    Ok(())
}

struct EvenLength;

impl Automaton for EvenLength {
    type State = bool;

    fn start(&self) -> bool {
        true
    }

    fn step(&self, state: &bool, _: u8) -> Option<bool> {
        Some(!state)
    }

    fn is_match(&self, state: &bool) -> bool {
        *state
    }
}

#[test]
fn searches_find_their_keys() -> Result {
    let words = set(&["to", "toad", "toast", "yak"])?;
    let near = Levenshtein::new("yka", 1)?.swaps(true).prefix(false);
    assert!(words.fuzzy(near.clone()).eq([(b"yak".to_vec(), 1)]));
    assert_eq!(words.search(&near).next_ref(), Some(&b"yak"[..]));
    assert_eq!(words.search(EvenLength).count(), 2);
    assert_eq!(words.search(IgnoreCase::new("TOA").prefix(true)).count(), 2);
    assert_eq!(words.search(Regex::new("t.*t")?).next(), Some(b"toast".to_vec()));
    assert!(Regex::new("(").is_err());
    assert_eq!(Levenshtein::new("", MAX_DISTANCE + 1).err(), Some(Error::DistanceTooLarge));
    Ok(())
}

struct Percent(u64);

impl AsValue<u64> for Percent {
    fn as_value(&self) -> &u64 {
        &self.0
    }
}

fn one<V: Encode + ?Sized>(value: impl AsValue<V>) -> Result<Vec<u8>> {
    let mut builder = DictionaryBuilder::<V>::new().scratch(Scratch::default());
    builder.insert("a", value)?;
    Ok(builder.finish()?)
}

fn first<D: Storage, V: ValueType + ?Sized>(own: &Dictionary<D, V>) -> V::Ref<'_> {
    let _: Option<V::Entry<'_, Vec<u8>>> = own.iter().next();
    own.get("a").unwrap()
}

#[test]
fn maps_hold_their_values() -> Result {
    let mut builder = MapBuilder::new().duplicates(Duplicates::Sum);
    builder.insert("a", 5_000_000_000)?;
    builder.extend([("a", 1 << 40), ("b", 18_000_000_000_000_000_000)])?;
    builder.extend(["c"].iter().zip(0..))?;
    let counts = Map::new(builder.finish()?)?;
    assert_eq!(counts.get("a"), Some(5_000_000_000 + (1 << 40)));
    assert_eq!(counts.top("").next(), Some((b"b".to_vec(), 18_000_000_000_000_000_000)));
    assert_eq!(counts.longest_prefix("cd"), Some((&b"c"[..], 0)));

    assert_eq!(first(&Map::new(one(Percent(9))?)?), 9);
    assert_eq!(first(&TextMap::new(one::<str>(String::from("é"))?)?), "é");
    assert_eq!(first(&BytesMap::new(one::<[u8]>([0xFF])?)?), [0xFF]);
    match first(&AnyDictionary::new(one::<str>("é")?)?) {
        Value::Text(text) => assert_eq!(text, "é"),
        Value::None | Value::Int(_) | Value::Bytes(_) | _ => panic!("the value is text"),
    }

    let mut joined = TextMapBuilder::new().duplicates_with(|_key, own: String, next| own + &next);
    joined.extend([("a", "x"), ("a", "y")])?;
    assert_eq!(TextMap::new(joined.finish()?)?.get("a"), Some("xy"));
    for (policy, kept) in [(Duplicates::First, 1), (Duplicates::Last, 2), (Duplicates::Max, 3)] {
        let mut builder = BytesMapBuilder::new().duplicates(policy);
        builder.extend([("a", [1]), ("a", [3]), ("a", [2])])?;
        assert_eq!(BytesMap::new(builder.finish()?)?.get("a"), Some(&[kept][..]));
    }

    let inputs = [set(&["a", "b"])?, set(&["b", "c"])?];
    for (operation, len) in
        [(Operation::Union, 3), (Operation::Intersection, 1), (Operation::Difference, 1)]
    {
        let mut builder = SetBuilder::default();
        builder.merge(operation, &inputs)?;
        assert_eq!(Set::new(builder.finish()?)?.len(), len);
    }
    let mut builder = MapBuilder::default();
    builder.merge(Operation::Union, [&counts])?;
    assert!(Map::new(builder.finish()?)?.iter().eq(&counts));
    Ok(())
}

#[test]
fn errors_keep_their_names_and_fields() {
    let mut builder = MapBuilder::new().duplicates(Duplicates::Error);
    builder.extend([("a", 1), ("a", 2)]).unwrap();
    match builder.finish().unwrap_err() {
        BuildError::Duplicate { key, first, second, .. } => {
            assert_eq!((key, first, second), (b"a".to_vec(), 0_u64, 1_u64));
        }
        BuildError::Overflow { key, .. } | BuildError::NoValue { key, .. } => panic!("{key:?}"),
        BuildError::Limit { what, max, .. } => panic!("{what} {max}"),
        BuildError::Columns { expected, found, .. } => panic!("{expected} {found}"),
        BuildError::TempFile { dir, source, .. } => panic!("{} {:?}", dir.display(), source.kind()),
        BuildError::Output(source) => panic!("{:?}", source.kind()),
        BuildError::Empty | _ => panic!("the key came twice"),
    }
    let others = [Error::Truncated, Error::NewerVersion(9), Error::UnknownKind(99), Error::NoIds];
    let more = [Error::WrongValueType, Error::Damaged("louds"), Error::TooLarge];
    let error = Set::new("text").unwrap_err();
    assert!(error == Error::NotABlob && !others.contains(&error) && !more.contains(&error));
    let kinds = [Kind::Map, Kind::BytesMap, Kind::TextMap, Kind::SuffixMap, Kind::Rules];
    assert_eq!((kinds.map(|kind| kind as u8), Kind::Ngrams as u8), ([2, 3, 4, 5, 6], 7));
}

#[test]
fn rules_and_suffix_maps_guess() -> Result {
    let learn = || -> Result<RulesBuilder> {
        let mut builder = RulesBuilder::new(Guess::Cautious).duplicates(Duplicates::First);
        builder.insert(["city", "cities"])?;
        builder.insert(vec![String::from("cat"), String::from("cats")])?;
        Ok(builder)
    };
    let (blob, NodeCounts { plain, subtrees_merged, leaves_merged, .. }) =
        learn()?.finish_with_counts()?;
    assert!(plain >= subtrees_merged && subtrees_merged >= leaves_merged);
    assert_eq!(learn()?.finish()?, blob);
    let rules = Rules::new(blob)?;
    rules.verify()?;
    assert_eq!((rules.columns(), rules.patterns()), (2, 2));
    let forms: Forms<'_> = rules.apply("lady").unwrap();
    assert_eq!(forms.len(), 2);
    assert_eq!(forms.map(|form| form.to_string()).collect::<Vec<_>>(), ["lady", "ladies"]);
    let Form { stem, ending, .. } = rules.form("lady", 1).unwrap();
    assert_eq!((stem, ending), ("lad", "ies"));

    let mut builder = SuffixMapBuilder::<u64>::new(Guess::Bold).duplicates(Duplicates::Last);
    builder.insert("city", 5_000_000_000)?;
    let map = SuffixMap::<_, u64>::new(builder.finish()?)?;
    assert_eq!((map.get("lady"), map.guess()), (Some(5_000_000_000), Guess::Bold));

    let declined: Declined<'_> = decline("Anna", "dat".parse()?);
    assert_eq!(declined.to_string(), "Önnu");
    assert_eq!(decline_strict("Anna", Case::Genitive).to_string(), "Önnu");
    assert_eq!(Case::ALL, [Case::Nominative, Case::Accusative, Case::Dative, Case::Genitive]);
    assert_eq!(("x".parse::<Case>().ok(), RULES.columns()), (None, 4));
    Ok(())
}

#[test]
fn ngrams_and_bit_vectors_count() -> Result {
    for layout in [NgramLayout::Louds, NgramLayout::Packed] {
        let rows = || -> Result<NgramsBuilder> {
            let mut builder =
                NgramsBuilder::new().layout(layout).min_count(2).scratch(Scratch::new());
            builder.insert(["of"], 5_000_000_000)?;
            builder.insert("of the".split(' '), 2_500_000_000)?;
            Ok(builder)
        };
        let mut blob = Vec::new();
        assert_eq!(rows()?.finish_into(&mut blob)?, 2_u64);
        assert_eq!(rows()?.finish()?, blob);
        let grams = Ngrams::new(blob)?;
        grams.verify()?;
        assert_eq!((grams.len(), grams.order(), grams.layout()), (2, 2, layout));
        assert_eq!(grams.count(["of", "the"]), Some(2_500_000_000));
        assert_eq!(grams.score(&["of", "the"]), 0.5);
        let vocabulary: Set<&[u8]> = grams.vocabulary();
        assert!(vocabulary.contains("the"));
        assert!(grams.followers(["of"]).eq([(b"the".to_vec(), 2_500_000_000)]));
        assert_eq!(grams.top_followers(["of"], 1), [(b"the".to_vec(), 2_500_000_000)]);
        assert_eq!(grams.iter().next(), Some((vec![b"of".to_vec()], 5_000_000_000)));
    }
    let bytes: Vec<u8> = frostrie_encoder::bit_vector([true, false, true]);
    let bits = BitVector::new(&bytes)?;
    assert_eq!((bits.len(), bits.is_empty(), bits.count_ones()), (3, false, 2));
    assert_eq!((bits.get(1), bits.rank1(2), bits.rank0(2)), (Some(false), Some(1), Some(1)));
    assert_eq!((bits.select1(1), bits.select0(0)), (Some(2), Some(1)));
    Ok(())
}
