//! Imported models against a plain table of their lines, and files that must be refused.

use crate::common::backoff::{Table, is_near};
use crate::common::{meter, ragged_model, sentences};
use fastrand::Rng;
use frostrie::{LanguageModel, Marks};
use frostrie_encoder::{ArpaImporter, Error, Scratch, write_arpa};
use std::collections::BTreeSet;

const SMALL: &str = "\\data\\
ngram 1=4
ngram 2=2

\\1-grams:
-99\t<s>\t-0.5
-1\t</s>
-0.5\ta\t-0.25
-2\tb

\\2-grams:
-0.125\t<s> a
-0.75\ta b

\\end\\
";

fn import(arpa: impl AsRef<[u8]>) -> Vec<u8> {
    ArpaImporter::new().import(arpa.as_ref()).unwrap()
}

fn export(blob: &[u8]) -> String {
    let mut arpa = Vec::new();
    write_arpa(&LanguageModel::new(blob).unwrap(), &mut arpa).unwrap();
    String::from_utf8(arpa).unwrap()
}

fn refusal(arpa: impl AsRef<[u8]>) -> (u64, String) {
    match ArpaImporter::new().import(arpa.as_ref()) {
        Err(Error::Arpa { line, problem, .. }) => (line, problem),
        other => panic!("{other:?}"),
    }
}

#[test]
fn models_that_lack_contexts_and_suffixes_score_as_their_tables_do() {
    let rng = &mut Rng::with_seed(1);
    for (len, words, order) in [(1, 1, 1), (3, 4, 3), (100, 60, 2), (700, 900, 3), (200, 12, 6)] {
        let text = sentences(rng, len, words);
        let probes = [&text[..len.min(15)], &sentences(rng, 15, words + 2)].concat();
        let table = ragged_model(rng, &text, order);
        let blob = import(table.to_arpa());
        table.check(&blob, &probes);

        let cramped = ArpaImporter::new().scratch(Scratch::new().memory(1 << 12));
        assert!(cramped.import(table.to_arpa().as_bytes()).unwrap() == blob);

        // An export has every context, and gives the same scores.
        let exported = Table::parse(&export(&blob));
        let mut contexts = exported.grams.keys().map(|gram| &gram[..gram.len() - 1]);
        assert!(contexts.all(|context| context.is_empty() || exported.grams.contains_key(context)));
        for gram in table.grams.keys() {
            assert!(is_near(exported.score(gram).0 as f32, table.score(gram).0));
        }
    }
}

#[test]
fn the_ways_in_which_tools_write_a_model_give_one_blob() {
    let variants = [
        format!(
            "Made by a tool.\nBeginning of data mark: \\data\\\nngram 1=nr\n\\1-grams:\n\n{SMALL}"
        ),
        format!("\u{FEFF}{SMALL}Words after the end"),
        SMALL.replace('\t', " "),
        SMALL.replace('\t', " \t ").replace('\n', "  \n"),
        SMALL.replace('\n', "\r\n"),
        SMALL.replace("\n\n", "\n").trim_end().into(),
        SMALL.replace("ngram 1=", "ngram  1=     "),
        SMALL.replace("\tb\n", "\tb\t-0\n").replace("a b\n", "a b\t-1\n"),
        SMALL.replace("-0.125", "-1.25e-01"),
        SMALL.replace("-0.125\t<s> a\n-0.75\ta b", "-0.75\ta b\n-0.125\t<s> a"),
        SMALL.replace("2=2", "2=3").replace("-0.75\ta b\n", "-0.75\ta b\n-0.75\ta b\n"),
        SMALL.replace("1=4", "1=5").replace("-2\tb\n", "-2\tb\n-100\t<unk>\n"),
    ];
    for arpa in variants {
        assert!(import(&arpa) == import(SMALL), "{arpa}");
    }
}

#[test]
fn absent_marks_and_odd_words_and_weights_are_taken() {
    let score = |arpa: &str, sentence: &str| {
        LanguageModel::new(import(arpa)).unwrap().score_sentence(sentence, Marks::BOTH).log10
    };
    assert_eq!(score(SMALL, "a z"), -0.125 - 0.25 - 100.0 - 1.0);
    assert_eq!(score(&SMALL.replace('b', "<UNK>"), "a z"), -0.125 - 0.75 - 1.0);
    assert_eq!(score(&SMALL.replace('b', "-3.5"), "a -3.5"), -0.125 - 0.75 - 1.0);
    assert_eq!(score(&SMALL.replace("2=2", "2=2\nngram 3=0"), "a b"), -0.125 - 0.75 - 1.0);
    for never in ["-inf", "-Infinity", "-1.#INF"] {
        assert_eq!(score(&SMALL.replace("-0.75", never), "a b"), f64::NEG_INFINITY);
    }
    assert_eq!(score("\\data\\\nngram 1=2\n\\1-grams:\n-1 a\n-3 <unk>\n\\end\\", "a"), -4.0);
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    for len in 0..SMALL.trim_end().len() {
        let (line, problem) = refusal(&SMALL[..len]);
        assert_eq!(line, SMALL[..len].lines().count().max(1) as u64);
        assert!(problem.contains(if len < 6 { "no ARPA" } else { "cut short" }), "{problem}");
    }
}

#[test]
fn each_fault_is_named_with_its_line() {
    let faults = [
        ("1=4", "1=5", 11, "announces 5 1-grams, but there are 4"),
        ("2=2", "2=1", 13, "announces 1 2-grams, but there are more"),
        ("ngram 2=2\n", "", 10, "`\\end\\` comes here"),
        ("2=2", "2=2\nngram 3=1", 16, "`\\3-grams:` comes here"),
        ("ngram 2", "ngram 3", 3, "is not `ngram 2=COUNT`"),
        ("ngram 1=4\nngram 2=2\n", "", 3, "not followed by"),
        ("a b\n", "a c\n", 13, "\"c\" is not among the 1-grams"),
        ("a b\n", "a\n", 13, "a 2-gram"),
        ("a b\n", "a b -1 -1\n", 13, "a 2-gram"),
        ("-0.75", "nan", 13, "\"nan\""),
        ("-0.25", "inf", 8, "\"inf\""),
        ("-0.75", "-0,75", 13, "\"-0,75\""),
        ("a b\n", "<s> a\n", 13, "line 12 has this n-gram too"),
        ("\tb\n", "\ta\n", 9, "line 8 has this n-gram too"),
        ("\\data\\", "mmap lm http://kheafield.com/code format version 5", 1, "KenLM binary"),
        ("\\data\\", "iARPA\n\\data\\", 1, "compile-lm"),
    ];
    for (sound, faulty, line, part) in faults {
        let found = refusal(SMALL.replace(sound, faulty));
        assert!(found.0 == line && found.1.contains(part), "{faulty:?}: {found:?}");
    }
    let header = String::from_iter((1..=17).map(|len| format!("ngram {len}=1\n")));
    assert!(refusal(format!("\\data\\\n{header}")).1.contains("limit is 16"));
}

#[test]
fn a_count_in_the_header_reserves_no_memory() {
    for count in ["1=4", "2=2"] {
        let arpa = SMALL.replace(count, &format!("{count}000000000000"));
        assert!(meter::largest_allocation(|| drop(refusal(&arpa))) < 4 << 20);
    }
}

#[test]
fn rounding_keeps_to_its_values_and_errs_less_with_more_bits() {
    let text = sentences(&mut Rng::with_seed(2), 800, 300);
    let table = Table::estimate(&text, 3, &[]);
    let errors = [2, 4, 8, 16].map(|bits| {
        let blob = ArpaImporter::new().bits(bits).import(table.to_arpa().as_bytes()).unwrap();
        let rounded = Table::parse(&export(&blob));
        rounded.check(&blob, &text[..4]);
        let pairs = rounded.grams.iter().filter(|(gram, _)| gram.len() == 2);
        let values = BTreeSet::from_iter(pairs.map(|(_, (log10, _))| log10.to_bits()));
        assert!(values.len() <= 1 << bits);
        let mut error = 0.0;
        for ((gram, exact), found) in table.grams.iter().zip(rounded.grams.values()) {
            assert!(gram.len() > 1 || is_near(found.0 as f32, exact.0));
            assert_eq!(found.1 == 0.0, exact.1 == 0.0);
            error += (found.0 - exact.0).abs() + (found.1 - exact.1).abs();
        }
        error / table.grams.len() as f64
    });
    assert!(
        errors.is_sorted_by(|coarse, fine| *coarse > 3.0 * fine) && errors[2] < 0.005,
        "{errors:?}"
    );
    assert!(ArpaImporter::new().bits(17).import(SMALL.as_bytes()).is_err());
}
