//! The commands for language models.

mod common;

use common::{Folder, gzip};
use std::io::{BufRead, BufReader, Write};

const TEXT: &str = "the cat sat\nthe cat ran\n\nthe dog ran\n";
const ARPA: &str = "\\data\\\nngram 1=5\nngram 2=2\n\n\\1-grams:\n-99 <s> -0.5\n-1 </s>\n\
                    -0.5 a -0.25\n-2 be\n-3 by\n\n\\2-grams:\n-0.125 <s> a\n-0.75 a by\n\n\\end\\\n";

fn imported() -> Folder {
    let folder = Folder::new();
    folder.write("arpa.gz", gzip(ARPA)).make("lm import arpa.gz -o model", "");
    folder
}

#[test]
fn a_small_text_is_trained_with_a_note_and_survives_an_export() {
    let folder = Folder::new();
    folder.write("text", TEXT);
    let run = folder.run("lm train text --order 3 -o model");
    run.says(0, &["fixed ones", "3-grams", "from 4 sentences"]);
    assert!(folder.run("info model").result().1.contains("kind\tlanguage-model\nversion\t3\n"));
    assert_eq!(folder.run("verify model").result(), (0, "ok\n"));
    assert!(folder.run("lm next model the -n 1").result().1.starts_with("cat\t-0."));
    assert!(folder.run("lm next model ∅ -n 1").result().1.starts_with("the\t-0."));

    folder.make("lm export model -o arpa", "").make("lm import arpa -o copy", "");
    let scores = |model| folder.run(&format!("lm score {model} text")).bytes;
    assert_eq!(scores("model"), scores("copy"));

    let shouted =
        folder.pipe("lm train - --order 3 --lowercase --memory 1K -o -", TEXT.to_uppercase());
    assert_eq!(shouted.bytes, folder.read("model"));
    folder.run("lm train text --order 3 --prune 0,1 -o pruned").says(0, &["12 n-grams"]);
}

#[test]
fn every_line_gets_a_score_and_a_flag_gives_each_words() {
    let folder = imported();
    let score = |flags: &str, text| folder.pipe(&format!("lm score model {flags}"), text);
    assert_eq!(
        score("", "a by\r\n\n a\tz").result(),
        (0, "-1.875000\t2\t0\n-1.500000\t0\t0\n-101.375000\t2\t1\n")
    );
    assert_eq!(score("--no-marks", "a by").result(), (0, "-1.250000\t2\t0\n"));
    assert_eq!(
        score("--words", "a z").result(),
        (0, "a\t-0.125\t2\t0\nz\t-100.25\t1\t1\n</s>\t-1\t1\t0\n\n")
    );
}

#[test]
fn perplexity_comes_with_and_without_unknown_words() {
    let run = imported().pipe("lm perplexity model --no-marks", "be z\nbe\n");
    let rows = Vec::from_iter(run.result().1.lines().map(|line| line.split_once('\t').unwrap()));
    assert!((rows[0].1.parse::<f64>().unwrap().log10() - 104.0 / 3.0).abs() < 1e-9);
    let rest = [("sentences", "2"), ("words", "3"), ("unknown_words", "1")];
    assert_eq!((rows[1], &rows[2..]), (("perplexity_without_unknown", "100.000000"), &rest[..]));
}

#[test]
fn next_words_include_those_reached_by_backing_off() {
    let folder = imported();
    assert_eq!(folder.run("lm next model a").result(), (0, "a\t-0.75\nby\t-0.75\nbe\t-2.25\n"));
    assert_eq!(folder.run("lm next model z --prefix b -n 1").result(), (0, "be\t-2\n"));
    assert_eq!(folder.run("lm next model a --prefix q").result(), (1, ""));
}

#[test]
fn a_line_from_a_pipe_is_answered_before_the_next_comes() {
    let folder = imported();
    let mut child = folder.command("lm score model").spawn().unwrap();
    let (mut input, mut answer) = (child.stdin.take().unwrap(), String::new());
    input.write_all(b"a by\n").unwrap();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut answer).unwrap();
    assert_eq!(answer, "-1.875000\t2\t0\n");
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn each_mistake_is_told_its_cure_and_leaves_no_file() {
    let folder = imported();
    let packed = gzip(ARPA);
    folder.write("arpa", ARPA).write("text", TEXT).write("empty", "");
    folder.write("cut", &ARPA[..60]).write("cut.gz", &packed[..packed.len() - 4]);
    folder.write("binary", b"mmap lm http://kheafield.com/code format version 5\n\0\0\0\0\x80?");
    let mistakes: [(&str, &[&str]); 12] = [
        ("lm import cut -o out", &["cut: line 8", "cut short"]),
        ("lm import cut.gz -o out", &["cut.gz: line", "whole"]),
        ("lm import binary -o out", &["binary: line 1", "KenLM binary"]),
        ("lm import text -o out", &["no ARPA", "train"]),
        ("lm import arpa --bits 1 -o out", &["2..=16"]),
        ("lm train arpa --order 2 -o out", &["arpa: line 2", "lm import"]),
        ("lm train empty --order 2 -o out", &["no text"]),
        ("lm train text --order 3 --prune 0,2,1 -o out", &["rise"]),
        ("ngrams build arpa -o out", &["ARPA", "frostrie lm import"]),
        ("lm score arpa text", &["arpa: not a frostrie model", "lm import"]),
        ("lm perplexity model empty", &["nothing to score"]),
        ("get model a", &["language-model", "lm score"]),
    ];
    for (line, parts) in mistakes {
        folder.run(line).says(2, parts);
    }
    assert!(!folder.path("out").exists());
}
