//! Rules and suffix maps, against a search of the training words.

use crate::common;
use fastrand::Rng;
use frostrie::{Error, Guess, Rules, SuffixMap};
use frostrie_encoder::{Duplicates, RulesBuilder, SuffixMapBuilder};
use std::collections::{BTreeMap, BTreeSet};

const GUESSES: [Guess; 2] = [Guess::Cautious, Guess::Bold];

fn word(rng: &mut Rng, most: usize) -> String {
    (0..rng.usize(..=most)).map(|_| ['a', 'n', 'é', 'è', 'ね'][rng.usize(..5)]).collect()
}

fn forms(rules: &Rules<Vec<u8>>, word: &str) -> Option<Vec<String>> {
    Some(rules.apply(word)?.map(|form| form.to_string()).collect())
}

/// The value that all known words agree on at the shortest ending of `word` where they do.
fn cautious<'a, T: Ord>(known: &'a BTreeMap<String, T>, word: &str) -> Option<&'a T> {
    let starts = word.char_indices().map(|(at, _)| at).chain([word.len()]);
    let agreed = starts.rev().find_map(|at| {
        let alike = known.iter().filter(|(own, _)| own.ends_with(&word[at..]));
        let mut values = BTreeSet::from_iter(alike.map(|(_, value)| value));
        values.pop_first().filter(|_| values.is_empty())
    });
    agreed.or(known.get(word))
}

/// The endings that are left of `row` once the characters that all its forms start with are gone.
fn pattern(row: &[String]) -> Vec<String> {
    let shares = |&(at, char): &(usize, char)| {
        row.iter().all(|form| form.get(at..).is_some_and(|rest| rest.starts_with(char)))
    };
    let stem: usize =
        row[0].char_indices().take_while(shares).map(|(_, char)| char.len_utf8()).sum();
    row.iter().map(|form| form[stem..].to_owned()).collect()
}

fn table(rng: &mut Rng) -> BTreeMap<String, Vec<String>> {
    let (columns, variety) = (rng.usize(..4), rng.usize(1..=3));
    let rows = (0..rng.usize(..120)).map(|_| {
        let base = word(rng, 5);
        let stem = String::from_iter(
            base.chars().take(base.chars().count().saturating_sub(rng.usize(..variety))),
        );
        let others = (0..columns).map(|_| stem.clone() + &word(rng, variety / 2));
        (base.clone(), [base].into_iter().chain(others).collect())
    });
    rows.collect()
}

#[test]
fn every_row_comes_back_and_cautious_guesses_are_the_agreed_ones() {
    common::check(
        150,
        (|seed| {
            let rng = &mut Rng::with_seed(seed);
            let rows = table(rng);
            let [own, bold] =
                GUESSES.map(|guess| Rules::new(common::rules(rows.values(), guess)).unwrap());
            assert_eq!((own.verify(), bold.verify()), (Ok(()), Ok(())));
            for (base, row) in &rows {
                assert_eq!(
                    [forms(&own, base), forms(&bold, base)],
                    [Some(row.clone()), Some(row.clone())]
                );
            }
            let patterns = rows.iter().map(|(base, row)| (base.clone(), pattern(row))).collect();
            let with = |word: &str, pattern: &Vec<String>| {
                let stem = word.strip_suffix(&pattern[0])?;
                Some(Vec::from_iter(pattern.iter().map(|ending| format!("{stem}{ending}"))))
            };
            for word in (0..60).map(|_| word(rng, 7)) {
                assert_eq!(
                    forms(&own, &word),
                    cautious(&patterns, &word).and_then(|pattern| with(&word, pattern))
                );
                let guess = forms(&bold, &word);
                assert!(
                    guess.is_none()
                        || patterns.values().any(|pattern| with(&word, pattern) == guess)
                );
            }
        }) as fn(_),
    );
}

#[test]
fn a_suffix_map_gives_known_words_their_values_and_guesses_as_the_rules_do() {
    common::check(
        100,
        (|seed| {
            let rng = &mut Rng::with_seed(seed);
            let known = BTreeMap::from_iter(
                (0..rng.usize(..100)).map(|_| (word(rng, 5), rng.u64(..3) << 40)),
            );
            let [own, bold] = GUESSES.map(|guess| {
                let mut builder = SuffixMapBuilder::<u64>::new(guess);
                known.iter().for_each(|(word, &value)| builder.insert(word, value).unwrap());
                SuffixMap::<_, u64>::new(builder.finish().unwrap()).unwrap()
            });
            assert_eq!((own.verify(), bold.verify()), (Ok(()), Ok(())));
            assert!(known.iter().all(|(word, &value)| bold.get(word) == Some(value)));
            for word in (0..60).map(|_| word(rng, 7)).chain(known.keys().cloned()) {
                assert_eq!(own.get(&word).as_ref(), cautious(&known, &word));
            }
        }) as fn(_),
    );
}

#[test]
fn a_rule_needs_the_ending_that_it_removes() {
    for guess in GUESSES {
        let rules = Rules::new(common::rules([["Tanya", "Tönyu"]], guess)).unwrap();
        assert_eq!(forms(&rules, "Maya"), None);
        assert_eq!(forms(&rules, "Sanya").unwrap(), ["Sanya", "Sönyu"]);
    }
}

#[test]
fn bold_answers_where_cautious_does_not() {
    let rows = [["Ari", "Ara"], ["Bogi", "Boga"], ["Daði", "Daða"], ["Nóni", "Nóni"]];
    let [own, bold] = GUESSES.map(|guess| Rules::new(common::rules(rows, guess)).unwrap());
    assert_eq!(
        (forms(&own, "Tumi"), forms(&bold, "Tumi").unwrap()),
        (None, vec!["Tumi".into(), "Tuma".into()])
    );
}

#[test]
fn long_endings_come_back() {
    let rows = [["a".repeat(90), "b".repeat(70)], ["ba".repeat(40), "c".repeat(50)]];
    let rules = Rules::new(common::rules(&rows, Guess::Bold)).unwrap();
    assert!(rows.iter().all(|row| forms(&rules, &row[0]).unwrap() == row));
}

#[test]
fn a_word_with_two_patterns_needs_a_policy() {
    let learn = |policy| {
        let mut builder = RulesBuilder::new(Guess::Cautious).duplicates(policy);
        [["Blær", "Blæ"], ["Blær", "Blæ"], ["Blær", "Blævi"]]
            .iter()
            .for_each(|row| builder.insert(row).unwrap());
        builder.finish().map(|blob| forms(&Rules::new(blob).unwrap(), "Blær").unwrap().remove(1))
    };
    assert!(learn(Duplicates::Error).unwrap_err().to_string().contains("Blær"));
    assert_eq!(
        [Duplicates::First, Duplicates::Last].map(|policy| learn(policy).unwrap()),
        ["Blæ", "Blævi"]
    );
}

#[test]
fn rows_must_have_the_columns_of_the_first() {
    let mut builder = RulesBuilder::new(Guess::Bold);
    builder.insert(["a", "b"]).unwrap();
    assert!(matches!(
        builder.insert(["c"]),
        Err(frostrie_encoder::Error::Columns { expected: 2, found: 1, .. })
    ));
}

#[test]
fn a_suffix_map_is_opened_with_its_own_type_of_values() {
    let blob = SuffixMapBuilder::<u64>::new(Guess::Bold).finish().unwrap();
    assert_eq!(SuffixMap::<_, str>::new(blob).err(), Some(Error::WrongValueType));
}
