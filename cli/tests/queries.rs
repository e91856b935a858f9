//! What each query prints, and its exit status.

mod common;

use common::Folder;
use std::io::{BufRead, BufReader, Write};

fn folder() -> Folder {
    let folder = Folder::new();
    folder.make("build - -o set", "toast\nto\ntoad\nTo\nねこ\n");
    folder.make("build - --values int -o map", "the\t9\nthen\t4\nthey\t7\nthem\t7\n");
    folder
}

#[test]
fn each_command_prints_its_entries() {
    let folder = folder();
    for (line, status, expected) in [
        ("get set toad to", 0, "toad\nto\n"),
        ("get set toad toa", 1, "toad\n"),
        ("get set -i TO", 0, "To\nto\n"),
        ("get map they", 0, "they\t7\n"),
        ("list set", 0, "To\nto\ntoad\ntoast\nねこ\n"),
        ("list set --from to --to toast --reverse", 0, "toad\nto\n"),
        ("list set --prefix toa --from toae", 0, "toast\n"),
        ("list set --prefix x", 1, ""),
        ("list map --prefix them --count", 0, "1\n"),
        ("prefixes set toaster", 0, "to\ntoast\n"),
        ("prefixes map themes --longest", 0, "them\t7\n"),
        ("prefixes set x", 1, ""),
        ("complete map th -n 3", 0, "the\t9\nthem\t7\nthey\t7\n"),
        ("complete set ∅ -n 2", 0, "To\nto\n"),
        ("fuzzy map then", 0, "then\t4\t0\nthe\t9\t1\nthem\t7\t1\nthey\t7\t1\n"),
        ("fuzzy set taod", 1, ""),
        ("fuzzy set taod --swaps", 0, "toad\t1\n"),
        ("fuzzy set toas -d 0 --prefix", 0, "toast\t0\n"),
        ("grep set ..", 0, "To\nto\nねこ\n"),
        ("grep set -i TO|x", 0, "To\nto\n"),
        ("id map then x", 1, "then\t2\n"),
        ("key map 3 0 4", 1, "they\t3\nthe\t0\n"),
        ("verify map", 0, "ok\n"),
        ("decline þgf Helga␣Fríða␣Smáradóttir Jason", 0, "Helgu Fríðu Smáradóttur\nJasoni\n"),
        ("decline dat --strict Blorgvaldur␣Jónsson", 0, "Blorgvaldur Jónssyni\n"),
    ] {
        assert_eq!(folder.run(line).result(), (status, expected), "{line}");
    }
}

#[test]
fn a_query_that_cannot_be_answered_says_why() {
    let folder = folder();
    folder.run("id set to").says(2, &["set: ", "--ids"]);
    folder.run("key map -1").says(2, &["whole numbers"]);
    folder.run("fuzzy set a -d 17").says(2, &["16"]);
    folder.run("grep set (").says(2, &["unclosed group"]);
    folder.run("ngrams count set a").says(2, &["its kind is set", "frostrie get"]);
    folder.run("decline vocative Anna").says(2, &["unknown case", "þgf"]);
    folder.run("draw set --max-edges 2").says(2, &["too many", "--max-edges"]);
}

#[test]
fn each_kind_of_bad_blob_has_its_own_error() {
    let folder = folder();
    let blob = folder.read("set");
    let changed = |at: usize, byte| [&blob[..at], &[byte], &blob[at + 1..]].concat();
    folder.write("text", "apple\n").write("empty", "").write("cut", &blob[..40]);
    folder.write("damaged", changed(60, !blob[60])).write("newer", changed(4, 7));
    for (name, cause) in [
        ("missing", "check the path"),
        ("text", "not a frostrie blob"),
        ("empty", "not a frostrie blob"),
        ("cut", "cut short"),
        ("damaged", "is damaged"),
        ("newer", "format version 7"),
    ] {
        for command in ["get", "info", "verify"] {
            folder.run(&format!("{command} {name}")).says(2, &[name, cause]);
        }
    }
}

#[test]
fn keys_on_standard_input_are_read_as_lists_are() {
    let folder = folder();
    assert_eq!(
        folder.pipe("get map", "\u{FEFF}they \r\n\r\nx\r\n the").result(),
        (1, "they\t7\nthe\t9\n")
    );
    assert_eq!(
        folder.pipe("get map --lowercase", common::gzip("THE\n".repeat(50_000))).bytes.len(),
        300_000
    );
    let stopped = folder.pipe("get map", b"the\n\xFF\n");
    stopped.says(2, &["standard input: line 2", "--raw"]);
    assert_eq!(stopped.bytes, b"the\t9\n");
}

#[test]
fn each_line_is_answered_before_the_next_is_awaited() {
    let folder = folder();
    let mut child = folder.command("get set").spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for key in ["to", "toad"] {
        writeln!(child.stdin.as_ref().unwrap(), "{key}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), key);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::new();
    folder.make(
        "build - -o set",
        String::from_iter((0..100_000_u64).map(|key| format!("{}\n", key.pow(3)))),
    );
    for line in ["list set", "export set --as base64"] {
        let mut child = folder.command(line).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

#[test]
fn odd_keys_stay_text_in_fields_and_in_graphviz() {
    let folder = Folder::new();
    folder.make("build -0 - -o set", b"a\tb\nc\r\\\0\"];x&lt;\xFF\0");
    assert_eq!(folder.run("list set").bytes, b"\"];x&lt;\xFF\na\\tb\\nc\\r\\\\\n");
    let drawn = folder.run("draw set");
    for label in [r#"[label="\"];x&amp;lt;\\xff","#, r#"[label="a\\tb\\nc\\r\\","#] {
        assert!(drawn.result().1.contains(label), "{}", drawn.result().1);
    }
}

#[test]
fn info_accounts_for_every_byte() {
    let folder = folder();
    let info: serde_json::Value =
        serde_json::from_slice(&folder.run("info map --json").bytes).unwrap();
    let sections = info["sections"].as_object().unwrap().values().map(|len| len.as_u64().unwrap());
    assert_eq!((&info["kind"], &info["keys"]), (&"map".into(), &4.into()));
    assert_eq!(sections.sum::<u64>(), folder.read("map").len() as u64);
    assert!(folder.run("info set").result().1.starts_with("kind\tset\nversion\t1\n"));
}

#[test]
fn base64_and_standard_input_serve_as_blobs() {
    let folder = folder();
    let text = folder.run("export map --as base64").bytes;
    assert!(
        text.trim_ascii_end()
            .iter()
            .all(|char| char.is_ascii_alphanumeric() || b"-_".contains(char))
    );
    assert_eq!(folder.write("text", &text).run("get text the").result(), (0, "the\t9\n"));
    assert_eq!(folder.pipe("get - the", folder.read("map")).result(), (0, "the\t9\n"));
    assert_eq!(folder.run("merge union text -o -").bytes, folder.read("map"));
    for cut in 2..6 {
        folder.write("text", &text[..text.len() - cut]).run("verify text").says(2, &["again"]);
    }
}

#[test]
fn standard_base64_in_wrapped_lines_serves_as_a_blob() {
    use base64::prelude::{BASE64_STANDARD, Engine};
    let folder = Folder::new();
    folder.make("build - -o set", String::from_iter((0..500).map(|n| format!("{}\n", n * n))));
    let text = BASE64_STANDARD.encode(folder.read("set"));
    assert!(text.contains('+') && text.contains('/'));
    let wrapped = Vec::from_iter(text.as_bytes().chunks(76)).join(&b"\r\n"[..]);
    assert_eq!(folder.pipe("list -", &wrapped).bytes, folder.run("list set").bytes);
    assert_eq!(folder.write("text", wrapped).run("verify text").result(), (0, "ok\n"));
}

#[test]
fn a_c_header_holds_the_blob_under_a_name_that_c_allows() {
    let folder = folder();
    let run = folder.run("export map --as c --name my_words2");
    let (head, rest) = run.result().1.split_once('{').unwrap();
    let blob = folder.read("map");
    assert!(head.ends_with(&format!("static const unsigned char my_words2[{}] = ", blob.len())));
    let numbers = rest.split(',').map_while(|number| number.trim().parse::<u8>().ok());
    assert_eq!(Vec::from_iter(numbers), blob);

    for name in ["", "2words", "my-words", "a;b", "orð", "int", "class", "_Bool", "frostrie_open"]
    {
        folder
            .run(&format!("export map --as c --name={name} -o made.h"))
            .says(2, &["--name", "C "]);
    }
    folder.run("export map --as c -o made.h").says(2, &["--name"]);
    folder.run("export map --as base64 --name words -o made.h").says(2, &["--as c"]);
    assert!(!folder.path("made.h").exists());
}

#[test]
fn bitsjs_goes_both_ways_and_refuses_what_it_cannot_hold() {
    let folder = folder();
    let json = folder.make("build - -o hat", "a\nhat\nis\nit\n").run("export hat --as bitsjs");
    let fields: serde_json::Value = serde_json::from_slice(&json.bytes).unwrap();
    assert_eq!(fields, serde_json::json!({"nodeCount": 8, "directory": "", "trie": "uWh_AOQBlnm"}));
    let words = include_str!("../../examples/lookup/words.txt")
        .lines()
        .filter(|word| word.bytes().all(|byte| byte.is_ascii_lowercase()));
    folder
        .make("build - -o words", Vec::from_iter(words).join("\n"))
        .make("export words --as bitsjs -o json", "");
    assert!(folder.run("import json -o -").bytes == folder.read("words"));

    folder.run("export set --as bitsjs").says(2, &[r#""To""#, "a-z"]);
    folder.run("export map --as bitsjs").says(2, &["only sets"]);
    folder.pipe("import - -o x", "{}").says(2, &["nodeCount"]);
    folder.pipe("import - -o x", json.result().1.replace('8', "9")).says(2, &["damaged"]);
}

#[test]
fn merges_keep_the_kind_and_may_overwrite_an_input() {
    let folder = folder();
    folder
        .make("build - --ids -o few", "to\nthe\n")
        .make("build - --values int -o more", "the\t1\nthem\t7\n");
    let merged = |line: &str| {
        folder.make(&format!("merge {line} -o out"), "").run("list out").result().1.to_owned()
    };
    assert_eq!(merged("difference few set"), "the\n");
    assert_eq!(merged("intersection few map"), "the\t9\n");
    assert_eq!(merged("intersection map more --duplicates sum"), "the\t10\nthem\t14\n");
    folder.run("merge union map more -o out").says(2, &[r#""the""#, "--duplicates"]);
    folder.run("merge union map set -o out").says(2, &["only sets or only maps"]);
    assert_eq!(
        folder.make("merge union set few -o set", "").run("id set the").result(),
        (0, "the\t1\n")
    );
}

#[test]
fn there_are_completions_for_shells() {
    assert!(Folder::new().run("completions bash").result().1.contains("--value-column"));
}
