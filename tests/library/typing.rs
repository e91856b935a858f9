//! Suggestions, folding, scanning and combined automata, each against brute force.

use crate::common::oracle::{Pair, chosen, distance};
use crate::common::{self, Shape};
use Role::{Alone, Letter, Mark, Separator};
use fastrand::Rng;
use frostrie::{
    And, Folded, IgnoreCase, Levenshtein, Map, Not, Or, Scan, Set, StartsWith, Suggest, Value,
};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// What a piece of text does at the edge of a word.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Letter,
    /// It needs no space around it.
    Alone,
    Mark,
    Separator,
}

/// Pieces of text, what each folds to, and its role. The last two are not UTF-8.
const PIECES: [(&[u8], &[u8], Role); 18] = [
    (b"a", b"a", Letter),
    (b"S", b"s", Letter),
    (b"i", b"i", Letter),
    (b" ", b" ", Separator),
    ("ß".as_bytes(), b"ss", Letter),
    ("Á".as_bytes(), b"a", Letter),
    ("\u{301}".as_bytes(), b"", Mark),
    (b"\n", b"\n", Separator),
    ("İ".as_bytes(), b"i", Letter),
    ("Ł".as_bytes(), b"l", Letter),
    ("ς".as_bytes(), "σ".as_bytes(), Letter),
    ("Σ".as_bytes(), "σ".as_bytes(), Letter),
    ("が".as_bytes(), "か\u{3099}".as_bytes(), Alone),
    ("か".as_bytes(), "か".as_bytes(), Alone),
    ("—".as_bytes(), "—".as_bytes(), Separator),
    ("\u{A0}".as_bytes(), "\u{A0}".as_bytes(), Separator),
    (b"\xFF", b"\xFF", Separator),
    (b"\xE3\x81", b"\xFF\xFF", Separator),
];

/// `bytes` with each of `pairs` replaced in turn.
fn replaced(bytes: &[u8], pairs: &[(&str, &str)]) -> Vec<u8> {
    let chunks = bytes.utf8_chunks().flat_map(|chunk| {
        let valid = chunk.valid().to_string();
        let valid = pairs.iter().fold(valid, |text, (old, new)| text.replace(old, new));
        [valid.as_bytes(), chunk.invalid()].concat()
    });
    chunks.collect()
}

/// Folds the pieces that stay one character, and leaves `ß`, `が` and a lone accent as they are.
fn folded_one_for_one(bytes: &[u8]) -> Vec<u8> {
    replaced(bytes, &[("S", "s"), ("Á", "a"), ("İ", "i"), ("Ł", "l"), ("ς", "σ"), ("Σ", "σ")])
}

/// `bytes` with one space for each run of white space.
fn squeezed(bytes: &[u8]) -> Vec<u8> {
    let mut spaced = replaced(bytes, &[("\n", " "), ("\u{A0}", " ")]);
    spaced.dedup_by(|a, b| [*a, *b] == *b"  ");
    spaced
}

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

    fn role(&self, at: usize) -> Role {
        self.0.get(at).map_or(Separator, |&piece| PIECES[piece].2)
    }

    fn is_space(&self, at: usize) -> bool {
        self.0.get(at).is_some_and(|&piece| squeezed(PIECES[piece].0) == b" ")
    }

    fn is_whole_words(&self, start: usize, end: usize) -> bool {
        let before = |at| (0..at).map(|at| self.role(at)).rfind(|&role| role != Mark);
        let parts_mark = start > 0 && self.role(start) == Mark || self.role(end) == Mark;
        !parts_mark
            && (before(start) != Some(Letter) || self.role(start) == Alone)
            && (self.role(end) != Letter || before(end) == Some(Alone))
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
        let from = |word: Vec<u8>, key: &[u8]| {
            distance(&String::from_utf8(word).unwrap(), key, true, prefix)
        };
        let mut near = Vec::from_iter(entries.iter().map(|(key, (folded, value))| {
            let spelling = from(word.bytes(), key);
            let one_for_one = from(folded_one_for_one(&word.bytes()), &folded_one_for_one(key));
            let edits = if fold { one_for_one.min(from(word.folded(), folded)) } else { spelling };
            assert!(edits <= spelling);
            (edits, spelling, Reverse(*value), key.clone())
        }));
        near.sort();
        let near = near.into_iter().filter(|entry| entry.0 <= max);
        let near = near.map(|(edits, _, Reverse(value), key)| ((key, value), edits));
        let found =
            map.suggest(Suggest::new(&word.string(), max).unwrap().prefix(prefix).fold(fold));
        assert_eq!(Vec::from_iter(found), Vec::from_iter(near));
    });
}

#[test]
fn scans_agree_in_every_mode() {
    each_map(|map, entries, rng| {
        let text = Text::new(rng, 40, false);
        let [overlapping, words, any_space] = [(); 3].map(|()| rng.bool());
        let spaced = |bytes: &[u8]| if any_space { squeezed(bytes) } else { bytes.into() };
        let folded_keys = Vec::from_iter(entries.values().map(|(folded, _)| spaced(folded)));
        let part = |start, end| Text(text.0[start..end].into());
        // Whether there is white space before and after a place, perhaps with `marks` between.
        let is_in_run = |at: usize, marks: bool| {
            let before = (0..at).rfind(|&at| !marks || text.role(at) != Mark);
            any_space && text.is_space(at) && before.is_some_and(|at| text.is_space(at))
        };
        let (mut exact, mut folded) = (Vec::new(), Vec::new());
        for (start, end) in (0..text.0.len())
            .flat_map(|start| (start + 1..=text.0.len()).map(move |end| (start, end)))
        {
            if words && !text.is_whole_words(start, end) || is_in_run(start, false) {
                continue;
            }
            let span = part(0, start).bytes().len()..part(0, end).bytes().len();
            let found = part(start, end).bytes();
            let entry = [found.clone(), spaced(&found)]
                .into_iter()
                .find_map(|key| entries.get(&key).map(|entry| (key, entry.1)));
            exact.extend(
                entry.filter(|_| !is_in_run(end, false)).map(|entry| (span.clone(), entry)),
            );
            let plain = spaced(&part(start, end).folded());
            let parts_mark = text.role(start) == Mark || text.role(end) == Mark;
            if !parts_mark && !is_in_run(end, true) && !plain.contains(&0xFF) {
                let same = entries.iter().zip(&folded_keys).filter(|(_, key)| **key == plain);
                folded.extend(same.map(|((key, entry), _)| (span.clone(), (key.clone(), entry.1))));
            }
        }
        let scan = Scan::new().overlapping(overlapping).words(words).any_space(any_space);
        let text = text.bytes();
        assert_eq!(Vec::from_iter(map.scan_folded(&text, scan)), chosen(folded, overlapping));
        // A key that is not UTF-8 may also match inside a piece, which the oracle of all sets covers.
        if map.clone().text().is_ok() {
            let found = map.scan(&text, scan);
            let found =
                found.map(|(span, (key, value))| (span, (map.scanned_key(key).collect(), value)));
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
