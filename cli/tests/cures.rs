//! Doing what an error says gives the blob that was meant.

mod common;

use common::{Folder, gzip};

/// `command` must fail on `text` and name each flag of `cure`, and with those give `entries`.
#[track_caller]
fn cures(command: &str, text: impl AsRef<[u8]>, cure: &str, entries: &str) {
    let folder = Folder::new();
    let flags = Vec::from_iter(cure.split(' ').filter(|word| word.starts_with('-')));
    folder.write("file", text).load(&format!("{command} file")).says(2, &flags);
    let cured =
        folder.load(&format!("{} file", format!("{command} {cure}").replace("int --values ", "")));
    cured.says(0, &[]);
    assert_eq!(cured.result().1, entries);
}

#[test]
fn the_cures_for_lists_work() {
    cures("build", b"b\xE6r\n", "--encoding windows-1252", "bær");
    cures("build", "a\0b\0", "-0", "a|b");
    cures("build", "a\0b\n", "--raw", "a\0b");
    cures("build", "a\t1\nb\t2\n", "--values int", "a=1|b=2");
    cures("build", "a\t1\nb\t2\n", "--key-column 1", "a|b");
    cures("build", "a,1\nb,2\n", "--delimiter none", "a,1|b,2");
    cures("build", "2\ncat/S\tpo:n\ndog/S\n", "--delimiter / --key-column 1", "cat|dog");
    cures("build", r#"{"a": 1}"#, "--key-column 1", "a");
    cures("build", r#"[{"n": 1, "w": "a"}]"#, "--key-column w", "a");
    Folder::new().pipe("build - -o -", r#"[{"n": 1, "w": "a"}]"#).says(2, &["--key-column \"w\""]);
    cures("build --escaped", "a\t1\n", "--values int", "a=1");
}

#[test]
fn the_cures_for_tables_work() {
    let (int, text) = ("build --values int", "build --values text");
    let picks = "--key-column 1 --value-column 2";
    cures(int, "a\t1,234\n", "--thousands ,", "a=1234");
    cures(int, "a 1,234\nb 5,678\n", "--thousands ,", "a=1234|b=5678");
    cures(int, "a 1,234\nb 5,678\n", "--delimiter ,", "a 1=234|b 5=678");
    cures(int, "a\tb\n", "--values text", "a=b");
    cures(int, "a\t-1\n", "--values text", "a=-1");
    cures(
        int,
        "Wort Wert\na b -1\nc 2\n",
        "--values text --delimiter space --header",
        "a b=-1|c=2",
    );
    cures(int, "\"a\"\t\"1.5\"\n", "--values text --quoted", "a=1.5");
    cures(int, "2\t3\n1\ta\n4\t5\n", "--count-first", "3=2|5=4|a=1");
    cures(int, "Fruit\na\t1\n", "--skip-lines 1", "a=1");
    cures(int, "a\t1\n# b\nc\t2\n", "--comment #", "a=1|c=2");
    cures(int, "a|1\nb|2\n", "--delimiter |", "a=1|b=2");
    cures(int, "a\t1\tx\n", picks, "a=1");
    cures(int, "a\t1\na\t2\n", "--duplicates sum", "a=3");
    cures(int, " word=cat,f=254\n", "--key-column word --value-column f", "cat=254");
    cures(&format!("{int} {picks}"), "cat 5 n\ndog 7 n\n", "--delimiter whitespace", "cat=5|dog=7");
    cures(int, "cat 5 n\ndog 7 n\n", &format!("--delimiter whitespace {picks}"), "cat=5|dog=7");
    cures(text, "a b 1\nc 2\n", "--delimiter space", "a b=1|c=2");
    cures(text, "a x\nc y\n", "--delimiter whitespace", "a=x|c=y");
    cures(text, "  2 a b\n 10 c\n", "--count-first", "a b=2|c=10");
    cures(text, "a;b,c\nd;e,f\n", "--delimiter ;", "a=b,c|d=e,f");
    cures(text, b"{\"a\": \"b\xE6r\"}", "--encoding latin1", "a=bær");
    cures(text, r#"[{"a": "x", "b": "y", "c": 1}]"#, "--key-column a --value-column b", "x=y");
}

#[test]
fn the_cures_for_rules_and_ngrams_work() {
    let past = "bat=bated|talk=talked";
    cures("rules learn", "walk walked\n", "--delimiter whitespace", past);
    cures("rules learn", "Verbs\nwalk\twalked\n", "--skip-lines 1", past);
    cures(
        "rules learn",
        "Verbs, mine\nwalk,walks,walked\n",
        "--skip-lines 1",
        "bat=bats=bated|talk=talks=talked",
    );
    cures("rules learn", "walk\twalked\nwalk\twolk\n", "--duplicates first", past);
    cures("rules learn", "walk\twalked\tV;PST\nwalk\twalks\tV;PRS\n", "--tags V;PST", past);
    cures("ngrams build", "to be\nto\n", "--order 1", "be=1|to=2");
    cures(
        "ngrams build",
        "gram,count,docs\na,15,2\n",
        "--key-column gram --value-column count",
        "a=15",
    );
}

#[test]
fn no_cure_is_offered_that_would_give_nonsense() {
    let arpa = "\n\\data\\\nngram 1=2\n\n\\1-grams:\n-1.5\ta\t-0.3\n-2\tb\n\n\\end\\\n".as_bytes();
    let noise = Vec::from_iter(
        std::iter::repeat_with({
            let mut rng = fastrand::Rng::with_seed(1);
            move || rng.u8(..)
        })
        .take(500),
    );
    let mut tar = b"words.txt".to_vec();
    tar.resize(257, 0);
    tar.extend(b"ustar\0");
    let packed = |start: &[u8]| [start, &noise].concat();
    let files: &[(&str, &[u8], &str)] = &[
        ("a", arpa, "ARPA"),
        ("a", &packed(b"BZh11AY&SY"), "bzip2 -dc"),
        ("a", &packed(b"\x28\xB5\x2F\xFD"), "zstd -dc"),
        ("a", &packed(b"\x04\x22\x4D\x18"), "lz4 -dc"),
        ("a", &packed(b"\xFF\x06\0\0sNaPpY"), "Snappy"),
        ("a.snappy", &packed(b"\0\0\0\x10"), "Snappy"),
        ("a.br", &noise, "brotli -dc"),
        ("a", &gzip(&tar), "tar archive"),
        ("a", &noise, "binary data"),
    ];
    for command in
        ["build", "build --values int", "rules learn", "ngrams build", "ngrams build --order 2"]
    {
        for (name, bytes, format) in files {
            let run = Folder::new().write(name, bytes).load(&format!("{command} {name}"));
            run.says(2, &[format]);
            assert!(!run.err.contains(" --"), "{}", run.err);
        }
    }
    let folder = Folder::new();
    folder.write("a.zst", packed(b"\x28\xB5\x2F\xFD")).load("build --raw a.zst").says(2, &["zstd"]);
    assert_eq!(folder.write("hosts.br", "a\n").load("build hosts.br").result(), (0, "a"));
    for (command, text, wrong) in [
        ("ngrams build", &b"a b\t1.5\n"[..], "--order"),
        ("ngrams build", b"gram,count,docs\na,15,2\n", "--order"),
        ("build --values int", b"b\xE6r,1\r\n", "--raw"),
        ("rules learn", b"b\xE6r\tx\n", "--raw"),
    ] {
        let run = folder.write("file", text).load(&format!("{command} file"));
        assert!(run.status == 2 && !run.err.contains(wrong), "{}", run.err);
    }
}
