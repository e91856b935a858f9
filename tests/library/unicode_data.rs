//! Word edges, folding and capitals against the Unicode Character Database.
//!
//! These need Debian's `unicode-data` and `bzip2`, so they run only with `--ignored`.

use crate::scripts::set;
use frostrie::{Folded, Scan, Suggest};
use std::collections::BTreeSet;
use std::process::Command;

/// The fields of each line of a file of the database.
fn rows(name: &str) -> Vec<Vec<String>> {
    let path = format!("/usr/share/unicode/{name}");
    // With `--force`, a file that is not packed passes as it is.
    let output = Command::new("bzcat").args(["--force", &path]).output().unwrap();
    assert!(output.status.success(), "cannot read {path}");
    let text = String::from_utf8(output.stdout).unwrap();
    let lines = text.lines().filter_map(|line| line.split(['#', '@']).next());
    let lines = lines.filter(|line| !line.trim().is_empty());
    lines.map(|line| line.split(';').map(|field| field.trim().into()).collect()).collect()
}

fn spelt(codes: &str) -> String {
    let codes = codes.split_whitespace().map(|code| u32::from_str_radix(code, 16).unwrap());
    codes.filter_map(char::from_u32).collect()
}

/// The characters to which a file gives any of `values`.
fn having(name: &str, values: &str) -> BTreeSet<char> {
    let rows = rows(name).into_iter().filter(|row| values.split(' ').any(|value| value == row[1]));
    let chars = BTreeSet::from_iter(rows.flat_map(|row| {
        let ends = spelt(&row[0].replace("..", " "));
        ends.chars().next().unwrap()..=ends.chars().next_back().unwrap()
    }));
    assert!(!chars.is_empty(), "{name} has no {values}");
    chars
}

fn in_categories(categories: &str) -> BTreeSet<char> {
    having("extracted/DerivedGeneralCategory.txt", categories)
}

#[test]
#[ignore = "needs unicode-data"]
fn word_edges_follow_the_word_break_property() {
    let cat = set(&["cat"]);
    let has_cat = |text: String| cat.scan(&text, Scan::new().words(true)).count() == 1;
    let with_break = |values| having("auxiliary/WordBreakProperty.txt", values);
    let mut marks = with_break("Extend Format ZWJ");
    marks.extend(having("auxiliary/GraphemeBreakProperty.txt", "SpacingMark"));
    for &mark in &marks {
        assert!(!has_cat(format!("cat{mark}")) && has_cat(format!(" {mark}cat")), "{mark:?}");
        assert!(!has_cat(format!("a{mark}cat")) || mark == '\u{20E3}', "{mark:?}");
    }

    let scripts = "Han Hiragana Katakana Bopomofo Yi Tangut Nushu Balinese Javanese";
    let mut alone = &having("Scripts.txt", scripts) | &having("LineBreak.txt", "SA");
    alone.extend(having("PropList.txt", "Ideographic"));
    alone.extend(having("ScriptExtensions.txt", "Hani"));
    let mut alone = &alone - &in_categories("Sk");
    alone.extend(having("emoji/emoji-data.txt", "Extended_Pictographic"));
    let alone = &(&alone - &with_break("Numeric")) | &with_break("Katakana Regional_Indicator");
    let mut letters = with_break("ALetter Hebrew_Letter Numeric ExtendNumLet");
    letters.extend(in_categories("Lu Ll Lt Lm Lo Nd Nl No"));
    letters.remove(&'\u{202F}');
    let assigned = &in_categories("Zs Zl Zp Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cc") | &letters;
    let is_wrong = |&&char: &&char| {
        let is_edge = alone.contains(&char) || !letters.contains(&char);
        has_cat(format!("cat{char}")) != is_edge || has_cat(format!("{char}cat")) != is_edge
    };
    assert_eq!(Vec::from_iter(assigned.difference(&marks).filter(is_wrong)), [&' '; 0]);
}

#[test]
#[ignore = "needs unicode-data"]
fn each_emoji_is_one_word() {
    let emoji = Vec::from_iter(
        rows("emoji/emoji-test.txt")
            .iter()
            .filter(|row| row[1] == "fully-qualified")
            .map(|row| spelt(&row[0])),
    );
    let parts = emoji.iter().flat_map(|emoji| emoji.chars().map(String::from));
    let keys = set(&Vec::from_iter(parts.chain(emoji.iter().cloned())));
    for emoji in &emoji {
        let text = format!("x{emoji}{emoji}y");
        let found = keys.scan(&text, Scan::new().words(true).overlapping(true));
        assert_eq!(Vec::from_iter(found.map(|found| found.1)), [emoji, emoji]);
    }
}

/// Checks that the texts of each pair are equal to a folded lookup, and to a folded scan.
fn assert_fold_alike(pairs: &[[String; 2]]) {
    // The letter gives a leading mark something to sit on.
    let pairs =
        Vec::from_iter(pairs.iter().map(|pair| pair.clone().map(|text| format!("q{text}"))));
    for some in pairs.chunks(50) {
        let keys = set(some.as_flattened());
        for (word, key) in some.iter().flat_map(|[a, b]| [(a, b), (b, a)]) {
            assert!(keys.search(Folded::new(word)).any(|found| found == *key), "{word:?} {key:?}");
            let mut found = keys.scan_folded(word, Scan::new());
            assert!(found.any(|found| found == (0..word.len(), key.clone())), "{word:?} {key:?}");
        }
    }
}

#[test]
#[ignore = "needs unicode-data"]
fn folding_joins_all_that_case_folding_does() {
    let rows = rows("CaseFolding.txt");
    assert_fold_alike(&Vec::from_iter(rows.iter().map(|row| [spelt(&row[0]), spelt(&row[2])])));
}

#[test]
#[ignore = "needs unicode-data"]
fn folding_joins_all_canonical_equivalents() {
    let rows = rows("NormalizationTest.txt.bz2");
    let columns = [[0, 1], [0, 2], [3, 4]];
    let pairs = rows.iter().flat_map(|row| columns.map(|pair| pair.map(|at| spelt(&row[at]))));
    assert_fold_alike(&Vec::from_iter(pairs.filter(|[a, b]| a != b)));
}

#[test]
#[ignore = "needs unicode-data"]
fn folding_drops_what_is_ignorable_and_keeps_strokes_and_vowels() {
    let is_same = |key: &str, word: &str| set(&[key]).search(Folded::new(word)).count() == 1;
    let ab = set(&["ab"]);
    let is_dropped = |char: &char| ab.search(Folded::new(&format!("a{char}b"))).count() == 1;
    let ignorable = having("DerivedCoreProperties.txt", "Default_Ignorable_Code_Point");
    assert!(ignorable.iter().all(is_dropped));
    let vowels = having("IndicSyllabicCategory.txt", "Vowel_Dependent Virama Nukta");
    assert_eq!(Vec::from_iter((&vowels - &ignorable).into_iter().filter(is_dropped)), []);
    for row in rows("UnicodeData.txt") {
        if let Some(plain) = row[5].strip_suffix(" 0338") {
            assert!(!is_same(&spelt(&row[0]), &spelt(plain)), "{}", row[1]);
        }
    }
}

#[test]
#[ignore = "needs unicode-data"]
fn suggestions_have_the_capitals_of_every_script() {
    let rows = rows("UnicodeData.txt");
    let cased = rows.iter().filter(|row| !row[12].is_empty());
    let pairs = Vec::from_iter(cased.map(|row| [0, 12].map(|at| spelt(&row[at]).repeat(2))));
    let words = set(&Vec::from_iter(pairs.iter().map(|[small, _]| small)));
    for [_, capitals] in &pairs {
        let found = words.suggest_cased(Suggest::new(capitals, 0).unwrap());
        assert_eq!(Vec::from_iter(found.map(|found| found.0)), [capitals.as_str()]);
    }
}
