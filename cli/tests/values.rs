//! Multimaps and maps to fractions, through every command that takes them.

mod common;

use common::Folder;

const LEMMAS: &str = "saw\tsee\nsawn\tsaw\nsaw\tsaw\nsaw\tsee\nwent\tgo\n";

fn lemmas() -> Folder {
    let folder = Folder::new();
    folder
        .pipe("build - --values multi -o m", LEMMAS)
        .says(0, &["multi-map of 3 keys and 4 pairs"]);
    folder
}

#[test]
fn every_query_prints_a_line_for_each_pair() {
    let folder = lemmas();
    for (command, status, expected) in [
        ("get m saw", 0, "saw=saw|saw=see|"),
        ("get m saw see", 1, "saw=saw|saw=see|"),
        ("get m -i WENT", 0, "went=go|"),
        ("list m --prefix saw", 0, "saw=saw|saw=see|sawn=saw|"),
        ("list m --count", 0, "4|"),
        ("list m --to t --count", 0, "3|"),
        ("prefixes m sawn --longest", 0, "sawn=saw|"),
        ("complete m s -n 1", 0, "saw=saw|saw=see|"),
        ("fuzzy m law", 0, "saw=saw=1|saw=see=1|"),
        ("grep m .*e.*", 0, "went=go|"),
        ("verify m", 0, "ok|"),
    ] {
        let run = folder.run(command);
        let lines = run.result().1.replace('\t', "=").replace('\n', "|");
        assert_eq!((run.status, &lines[..]), (status, expected), "{command}");
    }
    assert!(folder.run("info m").result().1.contains("keys\t3\npairs\t4\n"));
}

#[test]
fn merges_work_on_pairs_and_a_set_picks_keys() {
    let folder = lemmas();
    folder
        .make("build - --values multi -o n", "saw\tsee\nsaw\tsaying\n")
        .make("build - -o s", "saw\n");
    for (command, expected) in [
        ("union n m", "saw=saw|saw=saying|saw=see|sawn=saw|went=go"),
        ("intersection m n", "saw=see"),
        ("difference m n", "saw=saw|sawn=saw|went=go"),
        ("intersection s m", "saw=saw|saw=see"),
        ("difference m s", "sawn=saw|went=go"),
    ] {
        assert_eq!(folder.load(&format!("merge {command}")).result(), (0, expected));
    }
    folder.load("merge union m s").says(2, &["only multimaps"]);
}

#[test]
fn any_pairs_survive_list_and_build() {
    let folder = Folder::new();
    let listed = b"\t\n\tx\na\\tb\t\xFF\\n\n";
    folder.make("build - --values multi --escaped -o m", listed);
    assert_eq!(folder.run("list m").bytes, listed);
}

#[test]
fn the_errors_of_other_maps_name_the_new_kinds_and_the_cures_work() {
    let folder = Folder::new();
    for (name, text, values, cure, expected) in [
        ("a.tsv", "k\tx\nk\ty\n", "text", "multi", "k=x|k=y"),
        ("a.json", r#"{"k": ["y", "x"], "l": 1}"#, "text", "multi", "k=x|k=y|l=1"),
        ("a.tsv", "k\t0.5\n", "int", "float", "k=0.5"),
        ("a.tsv", "k\t1\nl\t-3\n", "int", "float", "k=1.0|l=-3.0"),
    ] {
        let build =
            |values| folder.write(name, text).load(&format!("build {name} --values {values}"));
        build(values).says(2, &[name, &format!("--values {cure}")]);
        assert_eq!(build(cure).result(), (0, expected));
    }
}

#[test]
fn fractions_are_read_as_people_write_them() {
    let folder = Folder::new();
    for (text, flags, expected) in [
        ("word,score\na,.5\nb,-1e-7\n", "", "a=0.5|b=-1e-7"),
        ("a\tinf\nb\t\u{2212}2\n", "", "a=inf|b=-2.0"),
        ("the -1.25\nof -2\n", "", "of=-2.0|the=-1.25"),
        ("-1.25\tthe\n-2\tof\n", "--count-first", "of=-2.0|the=-1.25"),
        ("a;1.234,5\nb;0,25\n", "--thousands .", "a=1234.5|b=0.25"),
        ("a\t0.5\na\t0.25\n", "--duplicates sum", "a=0.75"),
    ] {
        let run = folder.write("t", text).load(&format!("build t --values float {flags}"));
        assert_eq!(run.result(), (0, expected), "{}", run.err);
    }
    for (value, cure) in [("NaN", "remove"), ("1e999", "logarithm"), ("0,5", "--thousands .")] {
        folder
            .write("t", format!("a\t1\nb\t{value}\n"))
            .load("build t --values float")
            .says(2, &["t: line 2", cure]);
    }
}

#[test]
fn fractions_complete_in_numeric_order() {
    let folder = Folder::new();
    folder.make("build - --values float -o f", "a\t-10\nab\t0.1\nabc\t-2.5\n");
    assert_eq!(folder.run("complete f a").result(), (0, "ab\t0.1\nabc\t-2.5\na\t-10.0\n"));
    assert_eq!(
        folder.load("merge union f f --duplicates sum").result(),
        (0, "a=-20.0|ab=0.2|abc=-5.0")
    );
}
