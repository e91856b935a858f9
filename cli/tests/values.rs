//! Multimaps, compressed maps and maps to fractions, through every command that takes them.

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

/// A table of 2,000 short sentences, as `list` prints it.
fn sentences() -> String {
    let words = ["a small", "a large", "an old", "kind of bird", "sort of boat", "from the north"];
    let line = |id: usize| {
        let sentence = [id, id / 6, id / 36, id / 216].map(|digit| words[digit % 6]).join(" ");
        format!("k{id:04}\t{sentence} ({id})\n")
    };
    (0..2000).map(line).collect()
}

#[test]
fn a_compressed_map_answers_as_a_whole_one_does_and_a_note_tells_of_it() {
    let (folder, table) = (Folder::new(), sentences());
    folder.write("t", &table).make("build - -o picks", "k0007\nk1999\n");
    folder.run("build t --values text -o whole").says(0, &["note: --compress would"]);
    let run = folder.run("build t --values text --compress -o small");
    assert!(run.err.contains("compressed-text-map of 2000 keys") && !run.err.contains("note"));
    assert_eq!(folder.run("list small").result(), (0, &table[..]));
    for query in [
        "get M k0007 k1999 k",
        "get M -i K0100",
        "list M --from k1990 --reverse",
        "prefixes M k00070",
        "complete M k12 -n 3",
        "fuzzy M x0007",
        "suggest M x0007",
        "scan M t",
        "grep M k.*99",
        "id M k0007",
        "verify M",
    ] {
        let [whole, small] =
            ["whole", "small"].map(|blob| folder.run(&query.replace(" M", &format!(" {blob}"))));
        assert!(!whole.bytes.is_empty() && whole.result() == small.result(), "{query}");
    }
    let text = folder.run("export small --as base64").bytes;
    assert_eq!(folder.pipe("list -", text).result(), (0, &table[..]));
    folder.run("merge union whole small -o both").says(0, &["compressed-text-map of 2000"]);
    let picked = folder.load("merge intersection small picks");
    assert_eq!(picked.result(), folder.load("merge intersection whole picks").result());
}

#[test]
fn compress_is_refused_or_explained_where_it_does_nothing() {
    let folder = Folder::new();
    folder.pipe("build - --compress -o m", "a\n").says(2, &["--values text", "leave it out"]);
    folder.pipe("build - --values bytes --compress -o m", "a\tb\n").says(0, &["stay whole"]);
    assert!(!folder.pipe("build - --values text -o m", "a\tb\n").err.contains("note"));
}

#[test]
fn records_are_marked_as_json() {
    let folder = Folder::new();
    folder.write("r.json", r#"{"NO": {"name": "Norway", "codes": [47]}}"#);
    folder.make("build r.json --values json -o r", "").make("merge union r r -o m", "");
    assert_eq!(folder.run("get m NO").result(), (0, "NO\t{\"name\":\"Norway\",\"codes\":[47]}\n"));
    assert!(folder.run("info m").result().1.contains("values\tjson\n"));
}
