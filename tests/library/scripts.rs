//! Scanning, folding and suggesting in many scripts, by example.

use crate::common;
use frostrie::{Folded, Map, Scan, Set, Suggest};

pub fn set<T: AsRef<[u8]>>(keys: &[T]) -> Set<Vec<u8>, str> {
    Set::new(common::set(keys, false)).unwrap().text().unwrap()
}

fn has_word(key: &str, text: &str) -> bool {
    let (set, scan) = (set(&[key]), Scan::new().words(true));
    // Long ASCII around the text brings in the scan's quick path.
    let padded = format!("{0}{text}{0}", " and so on, ".repeat(4));
    let count = set.scan(text, scan).count();
    assert_eq!(set.scan(&padded, scan).count(), count, "{text}");
    assert_eq!(set.scan(text, scan.any_space(true)).count(), count, "{text}");
    count > 0
}

#[test]
fn scripts_without_spaces_have_a_word_edge_between_any_two_graphemes() {
    let text = "我在北京学Python great👍";
    let words = set(&["北京", "Python", "👍", "thon", "eat"]);
    let scan = Scan::new().words(true);
    assert!(words.scan(text, scan).map(|found| found.1).eq(["北京", "Python", "👍"]));
    assert!(words.scan_folded(text, scan).map(|found| found.1).eq(["北京", "Python", "👍"]));
    let found = [
        ("東京", "私は東京に"),
        ("コーヒー", "アイスコーヒーを"),
        ("แมว", "ฉันรักแมวมาก"),
        ("ລາວ", "ພາສາລາວງາມ"),
        ("ខ្មែរ", "ភាសាខ្មែរល្អ"),
        ("မြန်မာ", "မြန်မာစာ"),
        ("2024", "于2024年"),
        ("𠮷", "a𠮷b"),
        ("🇩🇪", "🇫🇷🇩🇪🇮🇹"),
        ("1️⃣", "step1️⃣go"),
        ("go", "step1️⃣go"),
        ("100", "৳100"),
        ("cat", "\u{FEFF}cat"),
        ("cat", "a\u{200B}cat\u{200B}b"),
        ("cat", "❤️cat"),
    ];
    for (key, text) in found {
        assert!(has_word(key, text), "{key} in {text}");
    }
}

#[test]
fn no_word_ends_inside_a_grapheme_or_between_letters() {
    let missed = [
        ("cat", "category"),
        ("cat", "cat\u{AD}egory"),
        ("cat", "bob\u{AD}cat"),
        ("cat", "cat_"),
        ("кот", "который"),
        ("서울", "서울시"),
        ("ກາ", "ກາ້"),
        ("មាន", "មាន់"),
        ("មែរ", "ខ្មែរ"),
        ("န", "နံ"),
        ("ท", "ทำ"),
        ("ハ", "ハ\u{3099}"),
        ("👍", "👍🏽"),
        ("👩", "👨\u{200D}👩"),
        ("🇷🇩", "🇫🇷🇩🇪"),
        ("1", "1️⃣"),
    ];
    for (key, text) in missed {
        assert!(!has_word(key, text), "{key} in {text}");
    }
}

#[test]
fn a_folded_scan_treats_decomposed_text_as_composed() {
    let count = |key, text: &str| set(&[key]).scan_folded(text, Scan::new()).count();
    let babo = "\u{1107}\u{1161}\u{1107}\u{1169}";
    assert_eq!(count("바보", babo), 1);
    assert_eq!(count("バス", "ハ\u{3099}ス"), 1);
    let missed = [
        ("바보", &*format!("{babo}\u{11AB}")),
        ("바보", "바보\u{11AB}"),
        ("바보", "바본"),
        ("\u{1169}", babo),
        ("バス", "ハ\u{3099}ス\u{3099}"),
        ("a=", "a=\u{338}"),
        ("கெ", "க\u{BC6}\u{BBE}"),
    ];
    for (key, text) in missed {
        assert_eq!(count(key, text), 0, "{key} in {text}");
    }
}

#[test]
fn a_run_of_white_space_can_count_as_one_space() {
    let places = set(&["New York", "a\tb"]);
    let scan = Scan::new().words(true).any_space(true);
    for space in [" ", "\n", "\r\n  ", "\u{A0}", "\u{3000}", &" ".repeat(5000)] {
        let text = format!("in New{space}York.");
        let (span, found) = places.scan(&text, scan).next().unwrap();
        assert_eq!(span, 3..text.len() - 1);
        assert!(places.scanned_key(found).eq("New York".bytes()));
        assert!(places.scan_folded(&text.to_uppercase(), scan).eq([(span, "New York".into())]));
        assert_eq!(places.scan(&text, Scan::new()).count(), usize::from(space == " "));
    }
    assert!(places.scan("a\tb NewYork", scan).eq([(0..3, "a\tb")]));
}

#[test]
fn folding_covers_what_it_says_and_no_more() {
    let is_same = |key: &str, word| set(&[key]).search(Folded::new(word)).count() == 1;
    let same = [
        ("Øresund", "oresund"),
        ("Đà Nẵng", "da nang"),
        ("ǾĦŦ", "oht"),
        ("ISPARTA", "ısparta"),
        ("ΟΔΟΣ", "οδός"),
        ("ᾠδῇ", "ΩΙΔΗΙ"),
        ("한", "\u{1112}\u{1161}\u{11AB}"),
        ("שָׁלוֹם", "שלום"),
        ("كتاب", "كتـاب"),
        ("❤️", "❤"),
        ("cooperate", "co\u{AD}oper\u{200C}ate"),
        ("a≠b", "a=\u{338}b"),
        ("ก\u{E38}\u{E48}", "ก\u{E48}\u{E38}"),
    ];
    for (key, word) in same {
        assert!(is_same(key, word) && is_same(word, key), "{key} {word}");
    }
    let different = [
        ("æ", "ae"),
        ("ä", "ae"),
        ("ð", "d"),
        ("が", "か"),
        ("Ａ", "a"),
        ("कि", "क"),
        ("a-b", "a b"),
        ("a≠b", "a=b"),
        ("∉", "∈"),
        ("ꪀꪴ", "ꪀ"),
        ("ᨀᨗ", "ᨀ"),
    ];
    for (key, word) in different {
        assert!(!is_same(key, word) && !is_same(word, key), "{key} {word}");
    }
}

/// The keys with falling values.
fn ranked(keys: &[&str]) -> Map<Vec<u8>, str> {
    Map::new(common::map(keys.iter().zip((0..100).rev()))).unwrap().text().unwrap()
}

#[test]
fn folding_prefers_the_typed_spelling_and_makes_nothing_farther() {
    let words = ranked(&["ano", "año", "Apple", "apple", "컴퓨터", "Straße"]);
    let best = |word, prefix| {
        let near = Suggest::new(word, 1).unwrap().fold(true).prefix(prefix);
        words.suggest(near).next().map(|((key, _), distance)| (key, distance))
    };
    let expected = [
        ("año", "año", 0),
        ("ano", "ano", 0),
        ("apple", "apple", 0),
        ("appel", "apple", 1),
        ("컴풀터", "컴퓨터", 1),
        ("Strabe", "Straße", 1),
        ("STRABE", "Straße", 1),
        ("strasse", "Straße", 0),
    ];
    for (word, key, distance) in expected {
        assert_eq!(best(word, false), Some((key.into(), distance)), "{word}");
    }
    assert_eq!(best("añ", true), Some(("año".into(), 0)));
}

#[test]
fn suggestions_can_follow_the_case_of_the_word() {
    let words = ranked(&[
        "US",
        "the",
        "us",
        "CEO",
        "Recife",
        "Ted",
        "receive",
        "hello",
        "Apple",
        "apple",
        "Paris",
        "iPhone",
        "McDonald",
        "привет",
        "straße",
        "istanbul",
        "οδός",
        "'tis",
    ]);
    let all = |word, prefix| {
        let found = words.suggest_cased(Suggest::new(word, 2).unwrap().prefix(prefix));
        Vec::from_iter(found.map(|(shown, _, distance)| (shown, distance)))
    };
    let expected = [
        ("Recieve", "Receive", 1),
        ("HELO", "HELLO", 1),
        ("Teh", "The", 1),
        ("Us", "Us", 0),
        ("PARSI", "PARIS", 1),
        ("parsi", "Paris", 2),
        ("Iphnoe", "iPhone", 1),
        ("Mcdonald", "McDonald", 0),
        ("Привте", "Привет", 1),
        ("STRASSE", "STRASSE", 0),
        ("İstanbl", "İstanbul", 1),
        ("ΟΔΌΣ", "ΟΔΌΣ", 0),
        ("'Tis", "'Tis", 0),
    ];
    for (word, shown, distance) in expected {
        assert_eq!(all(word, false)[0], (shown.into(), distance), "{word}");
    }
    assert_eq!(all("Appel", false), [("Apple".into(), 1)]);
    assert_eq!(all("RECE", true)[..2], [("RECEIVE".into(), 0), ("RECIFE".into(), 1)]);
    let folded = words.suggest_cased(Suggest::new("Οδος", 0).unwrap().fold(true));
    assert!(folded.map(|found| found.0).eq(["Οδός"]));
}
