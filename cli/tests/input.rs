//! Files as people save them give the blob of the clean file, or a message that settles it.

mod common;

use common::{Folder, Run, gzip, zip};

const LIST: &str = "apple\nbær\nねこ\n";
const COUNTS: &str = "apple\t3\nb, \"c\"\t1234\nねこ\t0\n";
const FORMS: &str = "Anna\tÖnnu\nAri\tAra\nBogi\tBoga\n";

fn run(command: &str, name: &str, bytes: impl AsRef<[u8]>) -> Run {
    Folder::new().write(name, bytes).run(&format!("{command} {name} -o -"))
}

#[track_caller]
fn same(command: &str, clean: &str, flags: &str, name: &str, bytes: impl AsRef<[u8]>) -> Run {
    let own = run(&format!("{command} {flags}"), name, &bytes);
    own.says(0, &[]);
    assert!(own.bytes == run(command, "clean", clean).bytes, "{}", bytes.as_ref().escape_ascii());
    own
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

#[test]
fn marks_encodings_line_ends_spaces_packing_and_order_do_not_matter() {
    for (command, clean) in [
        ("build", LIST),
        ("build --values int", COUNTS),
        ("build --values text", COUNTS),
        ("rules learn", FORMS),
        ("ngrams build", COUNTS),
    ] {
        let (marked, (first, rest)) = (format!("\u{FEFF}{clean}"), clean.split_once('\n').unwrap());
        let texts = [
            marked.clone(),
            clean.replace('\n', "\r\n"),
            clean.replace('\n', "\r"),
            clean.trim_end().into(),
            format!("\n \n{}", clean.replace('\n', "\n\t\n\n")),
            clean.replace('\n', " \t\n ").replace('\t', " \t "),
            format!("{rest}\u{FEFF}{first}"),
        ];
        let others = [
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(clean, u16::to_le_bytes),
            utf16(clean, u16::to_be_bytes),
            [gzip(first), gzip(format!("\n{rest}"))].concat(),
            gzip(utf16(&marked, u16::to_le_bytes)),
            zip(&[("a", rest), ("__MACOSX/._a", "\0"), ("b", first)]),
        ];
        for bytes in texts.map(String::into_bytes).iter().chain(&others) {
            same(command, clean, "", "file", bytes);
        }
    }
    same("build", LIST, "", "file", LIST.repeat(2));
    same("build", "bær\n", "--encoding latin-1", "file", b"b\xE6r\n");
}

#[test]
fn a_list_has_no_header_comments_or_quoting() {
    let keys = "word\n\"\n#tag\na,b\nname\n{\n\u{3000}\n";
    let listed = Folder::new().make("build - -o set", keys).run("list set");
    assert_eq!(listed.result(), (0, "\"\n#tag\na,b\nname\nword\n{\n\u{3000}\n"));
}

#[test]
fn exact_keys_keep_every_byte() {
    let folder = Folder::new();
    assert_eq!(
        folder.make("build --raw - -o set", b"\x1F\x8B\x08\n a\r\n\n\0\xFF").run("list set").bytes,
        b"\n\0\xFF\n\x1F\x8B\x08\n a\\r\n"
    );
    assert_eq!(
        folder.make("build -0 - -o set", "a\nb\0c\0").pipe("get -0 set", "a\nb\0").result(),
        (0, "a\\nb\n")
    );
    assert_eq!(
        folder.make("build --raw --values text - -o map", " a\t\n").run("list map").result(),
        (0, " a\t\n")
    );
}

#[test]
fn tables_come_in_many_dialects() {
    for (flags, text) in [
        ("", "apple,3\n\"b, \"\"c\"\"\",1234\nねこ,0"),
        ("", "\"apple\" , \"3\",,\n,,,\n \"b, \\\"c\\\"\",1234\nねこ,0"),
        ("", "sep=;\napple;3\nb, \"c\";1234\nねこ;0"),
        ("", "apple 3\nb, \"c\"  1234\nねこ 0"),
        ("", "apple,3.0\n\"b, \"\"c\"\"\",1234.00\nねこ,0.0"),
        ("--skip-lines 2", "Fruit\n\napple;3\nb, \"c\";1234\nねこ;0"),
        ("--quoted", "apple\t3\n\"b, \"\"c\"\"\"\t1234\nねこ\t0"),
        ("--delimiter |", "apple|3\nb, \"c\"|1234\nねこ|0"),
        ("--thousands ,", "apple;3\nb, \"c\";1,234\nねこ;0"),
        ("--key-column 3 --value-column 1", "3\tx\tapple\n1234\t\tb, \"c\"\n0\tz\tねこ"),
        (
            "--key-column Word --value-column n",
            "n\tx\tword\n3\tx\tapple\n1234\t\tb, \"c\"\n0\tz\tねこ",
        ),
        ("--header", "1\t2\napple\t3\nb, \"c\"\t1234\nねこ\t0"),
    ] {
        same("build --values int", COUNTS, flags, "file", text);
        same("ngrams build", COUNTS, flags, "file", text);
    }
    let folder = Folder::new();
    assert_eq!(
        folder
            .make("build --values text - -o map", "a,\"x\r\n\r\ny\"\nb,z")
            .run("list map")
            .result(),
        (0, "a\tx\\n\\ny\nb\tz\n")
    );
    same("build", LIST, "--key-column word", "file", "n,word\n1,apple\n2,bær\n3,ねこ");
}

#[test]
fn commas_and_quote_marks_are_told_apart_by_their_place() {
    let int = "build --values int";
    same(int, "a\t1234\nb\t5678", "--thousands ,", "file", "a 1,234\nb 5,678");
    same(int, "a\t12\nb\t3", "--delimiter space --key-column 2", "file", "  12 a\n   3 b");
    same(int, "a\", b\t3", "", "file", r#""a\", b",3"#);
    same(int, "a\\\t3", "", "file", r#""a\",3"#);
    same("build", "a\nb, c", "--key-column word", "a.csv", "word\n\"a\"\n\"b, c\"");
    same("build --values text", r#"{"a": "x\ny"}"#, "", "file", "a,\"x\ny\"");
    run(int, "file", "a\t1\n\"\"\" b\"\t2").says(0, &["line 2", "--quoted"]);
    run("build --values text", "file", "town,land\nOslo,Norway").says(0, &["line 1", "--header"]);
}

#[test]
fn a_certain_header_or_title_is_skipped_with_a_note() {
    let with =
        |head: &str| same("build --values int", COUNTS, "", "file", format!("{head}\n{COUNTS}"));
    with("Begriff\tAnzahl").says(0, &["file: line 1", "header", "--no-header"]);
    with("Counts, 2024\n\nword\tcount")
        .says(0, &["line 1: skipped the title", "line 3: skipped the header"]);
    same("build --values text", FORMS, "", "file", format!("key\tvalue\n{FORMS}"))
        .says(0, &["header"]);
    same("rules learn", FORMS, "", "file", format!("Names\nnom\tacc\n{FORMS}"))
        .says(0, &["title", "header"]);

    run("build --values text", "file", "word\tnoun\ngo\tverb\n")
        .says(0, &["taken as data", "--header", "2 keys"]);
    run("build --values text --no-header", "file", "key\tvalue\n").says(0, &["1 key,"]);
    run("rules learn", "file", "form\tforms\ngo\twent\n").says(0, &["2 rows"]);
}

#[test]
fn maps_load_from_json() {
    for (flags, name, text) in [
        ("", "a.json", r#"{"apple": 3, "b, \"c\"": "1234", "\u306d\u3053": 0}"#),
        ("", "a", "\u{FEFF}[\r\n[\"apple\", 3], [\"b, \\\"c\\\"\", 1234], [\"ねこ\", 0]]"),
        (
            "",
            "a",
            "{\"n\": 3, \"w\": \"apple\"}\n\n{\"w\": \"b, \\\"c\\\"\", \"n\": 1234}\n{\"n\": 0, \
             \"w\": \"ねこ\"}",
        ),
        ("", "a.jsonl", "[\n[\"apple\", 3], [\"b, \\\"c\\\"\", 1234], [\"ねこ\", 0]]"),
        ("", "a.jsonl", "{\"apple\": 3}\n{\"b, \\\"c\\\"\": 1234}\n{\"ねこ\": 0}"),
        (
            "--key-column w --value-column n",
            "a",
            r#"[{"x": [], "n": 3, "w": "apple"}, {"n": 1234, "w": "b, \"c\""}, {"w": "ねこ", "n": 0}]"#,
        ),
    ] {
        same("build --values int", COUNTS, flags, name, text);
        same("ngrams build", COUNTS, flags, name, text);
    }
    same("build", LIST, "", "a.json", r#"["ねこ", "apple", "bær"]"#);
}

#[test]
fn what_is_ambiguous_names_the_line_the_cause_and_the_cure() {
    let int = "build --values int";
    let cases: &[(&str, &str, &[u8], &[&str])] = &[
        ("build", "a", b"a\r\nb\xE6r\r\n", &["a: line 2", "UTF-8", "--encoding"]),
        ("build --encoding shift_jis", "a", b"a\nb\n\x81\n", &["line 3", "--encoding"]),
        ("build", "a", b"a\0b\0", &["line 1", "-0"]),
        ("build", "a", b"a\nb\t2\n", &["line 2", "--values"]),
        ("build", "a.csv", b"a,x\nb,y\n", &["line 1", "--values"]),
        ("build", "a", b"word;count\na;1\nb;2\n", &["line 1", "--values"]),
        ("build", "a", b"{\"a\": 1}", &["line 1", "--values"]),
        (int, "a", b"a\t1\nb\t1,234\n", &["line 2", "1,234", "--thousands"]),
        (int, "a", b"a;1,234\nb;5,678\n", &["line 1", "--thousands"]),
        (int, "a", b"a,1\nb,1,234\n", &["line 2", "3 columns", "quote"]),
        (int, "a", b"a\t1.5e3\nb\t1\n", &["line 1", "1.5e3", "--values text"]),
        (int, "a", b"a\t-1\nb\t1\n", &["line 1", "negative", "--values text"]),
        (int, "a", b"a\t#DIV/0!\nb\t1\n", &["line 1", "#DIV/0!"]),
        (int, "a", b"a\tabout 12\nb\t1\n", &["line 1", "about 12"]),
        (int, "a", b"a\t1.000\n", &["line 1", "--thousands"]),
        (int, "a", b"Fruit\na\t1\n", &["line 1", "--skip-lines"]),
        (int, "a", b"a 1,234\nb 5,678\n", &["line 1", "--delimiter", "--thousands"]),
        ("build", "a.csv", b"word,n\na,1\nb,2\nx,y,5\n", &["line 1", "--values"]),
        ("build", "a.csv", b"a,,\nb,,\n", &["line 1", "--key-column"]),
        ("build", "a.tgz", &gzip("a"), &["a.tgz", "unpack"]),
        ("rules learn", "a", b"[[\"a\", \"b\"]]", &["JSON", "TSV"]),
        ("ngrams build", "a", b"a b\t1990\t5\t2\na b\t1991\n", &["line 2", "cut short"]),
        (
            "ngrams build",
            "a",
            b"gram,count,docs,rank\na,1500,20,1\n",
            &["line 2", "--value-column"],
        ),
        ("ngrams build", "a", b"a\t18446744073709551615\nb\t1\na\t1\n", &["a: line 3", "overflow"]),
        (int, "a", b"a\tN/A\nb\t1\n", &["line 1", "N/A"]),
        (int, "a", b"a\t18446744073709551616\n", &["line 1", "limit"]),
        (int, "a", b"a\nb\t1\n", &["line 1", "missing"]),
        (int, "a", b"a\t1\n\t2\n", &["line 2", "key", "missing"]),
        (int, "a", b"k\t1\n\nj\t1\nk\t2\n", &["line 4", "\"k\"", "line 1", "--duplicates"]),
        (int, "a", b"a,1\n\"b,2\nc,3\n", &["line 2", "never closed"]),
        (int, "a", b"a,1\n\"b\"c,2\nc,3\n", &["line 2", "quote"]),
        (int, "a", b"{\"a\": 1,\n\"b\": 1.5\n}", &["line 2", "1.5"]),
        (int, "a", b"{\"a\": 1,\n\"a\": 2\n}", &["line 2", "line 1", "--duplicates"]),
        (int, "a.json", b"{\"a\": 1,\n\"b\": null}", &["line 2", "missing"]),
        (int, "a.json", b"{\"a\": 1,\n\"b\" 2}", &["line 2", "bad JSON"]),
        (
            "build --values int --key-column w",
            "a",
            b"word,n\na,1\n",
            &["line 1", "\"w\"", "\"word\""],
        ),
        ("build --values text", "a", b"a;b,c\nd;e,f\n", &["line 1", "--delimiter"]),
        ("build --values text", "a", b"a\tb\tc\n", &["line 1", "--value-column"]),
        ("build --values text", "a", b"a\tb\nc\t\n", &["line 2", "missing"]),
        ("rules learn", "a", b"a\tb\tc\nd\te\n", &["line 2", "missing"]),
        ("rules learn", "a", b"a\tb\nd\te\tf\n", &["line 2", "3 columns"]),
        (
            "rules learn",
            "a",
            b"a\tb\nc\td\na\te\n",
            &["line 3", "line 1", "--duplicates first or last"],
        ),
        ("ngrams build", "a", b"a b\t1\nc d\tx\n", &["a: line 2", "\"x\""]),
        ("ngrams build", "a", b"It was a dark night.\n", &["line 1", "--order"]),
        ("build", "a.xls", b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", &["spreadsheet", "CSV"]),
        ("build", "a.xlsx", &zip(&[("[Content_Types].xml", "")]), &["spreadsheet", "CSV"]),
        ("build", "a.gz", &gzip("a\nb\n")[..20], &["a.gz", "whole"]),
    ];
    for (command, name, bytes, parts) in cases {
        let own = run(command, name, bytes);
        own.says(2, parts);
        assert!(own.bytes.is_empty());
    }
}

#[test]
fn keys_in_two_normal_forms_are_two_keys_unless_normalised() {
    let both = "é\ne\u{301}\n";
    run("build", "a", both).says(0, &["line 2", "NFC", "two keys", "--normalize nfc", "2 keys"]);
    same("build", "é", "--normalize nfc --lowercase", "a", format!("{both}É"));
}

#[test]
fn limits_are_refused_by_line() {
    run("build", "a", format!("a\n{}", "b".repeat((16 << 20) + 1)))
        .says(2, &["line 2", "16777216"]);
    run("ngrams build", "a", "a ".repeat(17) + "\t1").says(2, &["line 1", "16"]);
    run("rules learn", "a", "a\t".repeat(5000)).says(2, &["line 1", "4096"]);
}

#[test]
fn an_endless_line_is_refused() {
    let folder = Folder::new();
    let mut child = folder.command("build - -o set").spawn().unwrap();
    let written = std::io::copy(&mut std::io::repeat(b'a'), child.stdin.as_mut().unwrap());
    let output = child.wait_with_output().unwrap();
    assert!(
        written.is_err() && String::from_utf8_lossy(&output.stderr).contains("line 1: too long")
    );
}
