//! Inputs that have tripped other tries.

use crate::common;
use crate::common::oracle::Pair;
use crate::common::{map, set};
use frostrie::{AnyDictionary, Error, Info, Kind, Levenshtein, Map, Ngrams, Rules, Set, Value};

fn open(keys: &[&str]) -> Set<Vec<u8>> {
    Set::new(set(keys, true)).unwrap()
}

#[test]
fn with_no_keys_every_query_finds_nothing() {
    let probes = [vec![], vec![0], b"a".to_vec(), vec![0xFF], vec![]];
    for blob in [set([""; 0], false), set([""; 0], true), map([("", 0); 0])] {
        Pair(&AnyDictionary::new(blob).unwrap(), &[].into()).check_all(&probes);
    }
}

#[test]
fn the_empty_key_has_its_value() {
    let own = Map::new(map([("", 7)])).unwrap();
    assert_eq!((own.get(""), own.get("a")), (Some(7), None));
    assert!(own.iter().eq([(vec![], 7)]));
}

#[test]
fn nul_and_high_bytes_are_found_and_listed_in_byte_order() {
    let own = Map::new(map([(&b"\xFF"[..], 4), (b"a\0b", 2), (b"\x80", 3), (b"a", 1)])).unwrap();
    assert!(own.iter().map(|(_, value)| value).eq(1..=4));
    assert!(own.iter().all(|(key, value)| own.get(key) == Some(value)));
    assert_eq!(own.prefix(b"\xFF").count(), 1);
}

#[test]
fn a_key_may_come_before_its_own_prefix() {
    assert!(open(&["cart", "car"]).iter().eq([&b"car"[..], b"cart"]));
}

#[test]
fn completing_nothing_lists_all_and_then_ends() {
    let (own, mut buffer) = (open(&["ax", "bx"]), [0; 2]);
    let mut completions = own.completions("", &mut buffer);
    assert_eq!(completions.next_ref(), Some(Ok(&b"ax"[..])));
    assert_eq!(completions.next_ref(), Some(Ok(&b"bx"[..])));
    assert_eq!(completions.next_ref(), None);
    assert_eq!(completions.next_ref(), None);
}

#[test]
fn a_key_that_does_not_fit_the_buffer_is_reported_and_the_rest_follow() {
    let (own, mut buffer) = (open(&["a", "abcd", "abce", "b"]), [0; 2]);
    let mut completions = own.completions("", &mut buffer);
    let all = std::iter::from_fn(|| Some(completions.next_ref()?.map(<[u8]>::to_vec)));
    assert!(all.eq([Ok(b"a".into()), Err(Error::BufferTooSmall), Ok(b"b".into())]));
    assert_eq!(own.key_into(1, &mut buffer), Err(Error::BufferTooSmall));
}

#[test]
fn the_longest_prefix_is_a_key_and_not_just_a_path() {
    assert_eq!(open(&["to", "toad", "toast"]).longest_prefix("toa"), Some(&b"to"[..]));
}

#[test]
fn edit_distance_counts_characters() {
    let own = open(&["ねこ", "ねつ"]);
    assert!(
        own.fuzzy(Levenshtein::new("ねこ", 1).unwrap())
            .eq([("ねこ".into(), 0), ("ねつ".into(), 1)])
    );
    assert_eq!(
        Levenshtein::new("a", frostrie::MAX_DISTANCE + 1).err(),
        Some(Error::DistanceTooLarge)
    );
}

#[test]
fn characters_that_share_a_byte_are_two_children() {
    let own = open(&["é", "è"]);
    assert_eq!((own.cursor().char_children().count(), own.cursor().children().count()), (2, 1));
}

#[test]
fn half_a_character_is_no_key_but_is_a_prefix_and_a_bound() {
    let own = open(&["e", "è", "é", "ね"]);
    assert!(!own.contains(b"\xC3") && !own.contains(b"\xC3\xFF"));
    assert_eq!((own.prefix(b"\xC3").count(), own.prefix(b"\xE3\x81").count()), (2, 1));
    assert_eq!(own.successor(b"\xC3\xFF"), Some("ね".into()));
}

#[test]
fn very_long_keys_need_little_stack() {
    let work = || {
        let (short, long) = ("a".repeat(100_000), "a".repeat(100_000) + "b");
        // With many short keys beside them, the long ones get an edge for every letter.
        for others in [0, 100_000] {
            let numbers = (0..others).map(|number: u64| (number * number).to_string());
            let own = Set::new(set(numbers.chain([short.clone(), long.clone()]), true)).unwrap();
            assert!(own.verify().is_ok() && own.contains(&long) && !own.contains(&short[1..]));
            assert!(own.prefix("a").rev().eq([long.as_bytes(), short.as_bytes()]));
            assert_eq!(own.fuzzy(Levenshtein::new(&short, 1).unwrap()).count(), 2);
            assert_eq!(own.key(own.len() - 1), Ok(Some(long.clone().into())));
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_blob_may_lie_at_any_offset() {
    let rng = &mut fastrand::Rng::with_seed(1);
    let entries = Vec::from_iter(common::Shape::Paths.keys(rng, 200).into_iter().zip(0..));
    let model = entries.iter().map(|(key, value)| (key.clone(), Value::Int(*value))).collect();
    for offset in 1..8 {
        let buffer = [vec![0; offset], map(entries.clone())].concat();
        Pair(&Map::new(&buffer[offset..]).unwrap(), &model).check_entries();
    }
}

#[test]
fn each_way_of_not_being_the_blob_has_its_own_error() {
    let blob = set(["a"], false);
    let changed = |at: usize, byte| [&blob[..at], &[byte], &blob[at + 1..]].concat();
    assert_eq!(Set::new("apple\nbanana\n").err(), Some(Error::NotABlob));
    assert_eq!(Set::new("").err(), Some(Error::NotABlob));
    assert_eq!(Set::new(&blob[..blob.len() - 1]).err(), Some(Error::Truncated));
    assert_eq!(Set::new([&blob[..], b"\n"].concat()).err(), Some(Error::Damaged("length")));
    assert_eq!(Set::new(changed(4, 4)).err(), Some(Error::NewerVersion(4)));
    assert_eq!(Info::new(&changed(5, 99)).err(), Some(Error::UnknownKind(99)));
    let wrong = [Map::new(&blob).err(), Rules::new(&blob).err(), Ngrams::new(&blob).err()];
    assert_eq!(wrong, [Some(Error::WrongKind(Kind::Set)); 3]);
}

#[test]
fn a_section_from_a_later_release_is_passed_over() {
    let blob = set(["a", "b"], false);
    let body_at =
        blob.len() - 8 - Info::new(&blob).unwrap().sections().map(|own| own.1).sum::<usize>();
    let mut newer =
        [&blob[..body_at], &[200, 3], &blob[body_at..blob.len() - 8], &[9; 3 + 8]].concat();
    newer[6] += 1;
    common::exercise::seal(&mut newer);
    let own = Set::new(&newer).unwrap();
    assert!(own.verify().is_ok() && own.iter().eq([b"a", b"b"]));
}

#[test]
fn the_checksum_is_crc_64_xz() {
    let blob = set(["some", "words"], false);
    let (body, trailer) = blob.split_last_chunk().unwrap();
    assert_eq!(crc::Crc::<u64>::new(&crc::CRC_64_XZ).checksum(body), u64::from_le_bytes(*trailer));
}

#[test]
fn readers_can_be_shared_between_threads() {
    fn shared<T: Send + Sync>(value: T) -> T {
        value
    }
    let own = shared(open(&["a"]));
    let _ = (shared(Rules::new("")), shared(Ngrams::new("")), shared(frostrie::TextMap::new("")));
    assert!(std::thread::scope(|scope| scope.spawn(|| own.contains("a")).join().unwrap()));
}
