//! Suggestions, folding, scanning and combined automata, each against brute force.

use crate::common::oracle::{Pair, chosen, distance};
use crate::common::{self, Shape};
use fastrand::Rng;
use frostrie::{
    And, Folded, IgnoreCase, Levenshtein, Map, Not, Or, Scan, Set, StartsWith, Suggest, Value,
};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// Pieces of text, what each folds to, and whether it is part of words. The last two are not UTF-8.
const PIECES: [(&[u8], &[u8], bool); 16] = [
    (b"a", b"a", true),
    (b"S", b"s", true),
    (b"i", b"i", true),
    (b" ", b" ", false),
    ("ß".as_bytes(), b"ss", true),
    ("Á".as_bytes(), b"a", true),
    ("\u{301}".as_bytes(), b"", true),
    ("İ".as_bytes(), b"i", true),
    ("Ł".as_bytes(), b"l", true),
    ("ς".as_bytes(), "σ".as_bytes(), true),
    ("Σ".as_bytes(), "σ".as_bytes(), true),
    ("が".as_bytes(), "か\u{3099}".as_bytes(), true),
    ("か".as_bytes(), "か".as_bytes(), true),
    ("—".as_bytes(), "—".as_bytes(), false),
    (b"\xFF", b"\xFF", false),
    (b"\xE3\x81", b"\xFF\xFF", false),
];

/// Indices into [`PIECES`].
#[derive(Clone)]
struct Text(Vec<usize>);

impl Text {
    fn new(rng: &mut Rng, most: usize, is_utf8: bool) -> Self {
        let pieces = PIECES.len() - if is_utf8 { 2 } else { 0 };
        Self(
            (0..rng.usize(..=most))
                .map(|_| rng.usize(..pieces).min(rng.usize(..pieces + 4)))
                .collect(),
        )
    }

    fn bytes(&self) -> Vec<u8> {
        self.0.iter().flat_map(|&piece| PIECES[piece].0).copied().collect()
    }

    fn folded(&self) -> Vec<u8> {
        self.0.iter().flat_map(|&piece| PIECES[piece].1).copied().collect()
    }

    fn string(&self) -> String {
        String::from_utf8(self.bytes()).unwrap()
    }
}

/// Each key with its folded form and its value. Odd seeds give keys that are not UTF-8.
type Entries = BTreeMap<Vec<u8>, (Vec<u8>, u64)>;

fn each_map(check: impl Fn(&Map<Vec<u8>>, &Entries, &mut Rng)) {
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let (len, most) = [(5, 3), (300, 4), (40, 30)][seed as usize % 3];
        let entries = Entries::from_iter((0..len).map(|_| {
            let key = Text::new(rng, most, seed % 2 == 0);
            (key.bytes(), (key.folded(), rng.u64(..20)))
        }));
        let map = Map::new(common::map(entries.iter().map(|(key, own)| (key, own.1)))).unwrap();
        (0..10).for_each(|_| check(&map, &entries, rng));
    }
}

#[test]
fn folded_lookups_and_completions_agree() {
    each_map(|map, entries, rng| {
        let word = Text::new(rng, 3, true);
        let with = |is_kept: &dyn Fn(&[u8]) -> bool| {
            Vec::from_iter(
                entries
                    .iter()
                    .filter(|own| is_kept(&own.1.0))
                    .map(|(key, own)| (key.clone(), own.1)),
            )
        };
        let folded = Folded::new(&word.string());
        assert_eq!(Vec::from_iter(map.search(&folded)), with(&|own| own == word.folded()));
        let mut starting = with(&|own| own.starts_with(&word.folded()));
        assert_eq!(Vec::from_iter(map.search(folded.prefix(true))), starting);
        starting.sort_by_key(|own| Reverse(own.1));
        assert_eq!(Vec::from_iter(map.top_folded(&word.string())), starting);
    });
}

#[test]
fn suggestions_agree_with_and_without_folding() {
    each_map(|map, entries, rng| {
        let (word, max, prefix, fold) =
            (Text::new(rng, 5, true), rng.usize(..4), rng.bool(), rng.bool());
        let plain = String::from_utf8(if fold { word.folded() } else { word.bytes() }).unwrap();
        let mut near = Vec::from_iter(entries.iter().map(|(key, (folded, value))| {
            ((key.clone(), *value), distance(&plain, if fold { folded } else { key }, true, prefix))
        }));
        near.retain(|own| own.1 <= max);
        near.sort_by_key(|((_, value), distance)| (*distance, Reverse(*value)));
        let found =
            map.suggest(Suggest::new(&word.string(), max).unwrap().prefix(prefix).fold(fold));
        assert_eq!(Vec::from_iter(found), near);
    });
}

#[test]
fn scans_agree_in_every_mode() {
    each_map(|map, entries, rng| {
        let (text, overlapping, words) = (Text::new(rng, 60, false), rng.bool(), rng.bool());
        let part = |start, end| Text(text.0[start..end].into());
        let is_in_word = |at: usize| text.0.get(at).is_some_and(|&piece| PIECES[piece].2);
        let is_accent = |at: usize| text.0.get(at).is_some_and(|&piece| PIECES[piece].1.is_empty());
        let (mut exact, mut folded) = (Vec::new(), Vec::new());
        for (start, end) in (0..text.0.len())
            .flat_map(|start| (start + 1..=text.0.len()).map(move |end| (start, end)))
        {
            if words && (is_in_word(start.wrapping_sub(1)) || is_in_word(end)) {
                continue;
            }
            let (span, own) =
                (part(0, start).bytes().len()..part(0, end).bytes().len(), part(start, end));
            exact.extend(
                entries.get(&own.bytes()).map(|entry| (span.clone(), (own.bytes(), entry.1))),
            );
            let plain = own.folded();
            if !is_accent(start) && !is_accent(end) && !plain.contains(&0xFF) {
                let same = entries.iter().filter(|entry| entry.1.0 == plain);
                folded.extend(same.map(|(key, entry)| (span.clone(), (key.clone(), entry.1))));
            }
        }
        let (scan, text) = (Scan::new().overlapping(overlapping).words(words), text.bytes());
        assert_eq!(Vec::from_iter(map.scan_folded(&text, scan)), chosen(folded, overlapping));
        // A key that is not UTF-8 may also match inside a piece, which the oracle of all sets covers.
        if map.clone().text().is_ok() {
            let found =
                map.scan(&text, scan).map(|(span, (key, value))| (span, (key.to_vec(), value)));
            assert_eq!(Vec::from_iter(found), chosen(exact, overlapping));
        }
    });
}

#[test]
fn long_texts_and_long_keys_scan_alike() {
    for (seed, shape) in (0..).zip(Shape::ALL) {
        let rng = &mut Rng::with_seed(seed);
        let mut keys = shape.keys(rng, 3000);
        let text = Vec::from_iter((0..400).flat_map(|_| shape.key(rng)));
        keys.extend(
            [61, 62, 63, 64, 65, 90]
                .map(|len| text[..len].to_vec())
                .into_iter()
                .filter(|key| seed % 2 == 0 || str::from_utf8(key).is_ok()),
        );
        let model = keys.iter().map(|key| (key.clone(), Value::None)).collect();
        let set = Set::new(common::set(&keys, false)).unwrap();
        (0..2).for_each(|variant| Pair(&set, &model).check_scan(&text, variant));
    }
}

#[test]
fn whole_words_in_plain_text_are_those_between_its_spaces() {
    let rng = &mut Rng::with_seed(1);
    let words = Vec::from_iter((0..2000).map(|_| {
        String::from_iter((0..rng.usize(1..4)).map(|_| rng.choice(['a', 'Z', '9', '_']).unwrap()))
    }));
    let set = Set::new(common::set(&words[..20], false)).unwrap().text().unwrap();
    let text = words.join(", ");
    assert!(
        set.scan(&text, Scan::new().words(true))
            .map(|own| own.1)
            .eq(words.iter().filter(|word| words[..20].contains(word)))
    );
}

#[test]
fn folding_covers_what_it_says_and_no_more() {
    let is_same = |key: &str, word| {
        Set::new(common::set([key], false)).unwrap().search(Folded::new(word)).count() == 1
    };
    let same = [
        ("Øresund", "oresund"),
        ("Đà Nẵng", "da nang"),
        ("ǾĦŦ", "oht"),
        ("ISPARTA", "ısparta"),
        ("ΟΔΟΣ", "οδός"),
        ("한", "\u{1112}\u{1161}\u{11AB}"),
        ("שָׁלוֹם", "שלום"),
    ];
    assert!(same.into_iter().all(|(key, word)| is_same(key, word)));
    let different = [
        ("æ", "ae"),
        ("ä", "ae"),
        ("ð", "d"),
        ("が", "か"),
        ("Ａ", "a"),
        ("कि", "क"),
        ("a-b", "a b"),
    ];
    assert!(!different.into_iter().any(|(key, word)| is_same(key, word)));
}

#[test]
fn automata_combine_as_their_sets_do() {
    let keys = Shape::TwoLetters.keys(&mut Rng::with_seed(1), 500);
    let set = Set::new(common::set(&keys, false)).unwrap();
    let (near, start) = (Levenshtein::new("abab", 1).unwrap(), StartsWith(IgnoreCase::new("AB")));
    let with = |is_kept: fn(bool, bool) -> bool| {
        keys.iter()
            .filter(move |key| {
                is_kept(distance("abab", key, false, false) <= 1, key.starts_with(b"ab"))
            })
            .cloned()
    };
    assert!(set.search(And(&near, &start)).eq(with(|near, starts| near && starts)));
    assert!(set.search(Or(&near, &start)).eq(with(|near, starts| near || starts)));
    assert!(set.search(And(Not(&near), &start)).eq(with(|near, starts| !near && starts)));
    let with_distances = set
        .search(And(&near, Not(&start)))
        .with_states()
        .map(|(key, state)| (key, near.distance(&state.0)));
    assert!(with_distances.eq(with(|near, starts| near && !starts).map(|key| (key, 1))));
}
