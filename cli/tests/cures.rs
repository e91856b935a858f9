//! Doing what an error says gives the blob that was meant.

mod common;

use common::{Folder, fails, gzip, zip};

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

/// Follows each cure in the error of `command`, and checks the entries that they give, in order.
#[track_caller]
fn advises(command: &str, text: &str, outcomes: &[&str]) {
    let message = fails(command, text, &[]);
    let cures = message.split(" use ").skip(1).filter_map(|cure| cure.split_once(" to "));
    let follow = |(flags, _): (&str, &str)| {
        let mut words = Vec::from_iter(command.split(' '));
        // A flag of the cure replaces one of the same name.
        for flag in flags.split(' ').filter(|word| word.starts_with("--")) {
            if let Some(at) = words.iter().position(|word| *word == flag) {
                words.drain(at..at + 2);
            }
        }
        let line = format!("{} {} file", words.join(" "), flags.replace(['\'', '"'], ""));
        let run = Folder::new().write("file", text).load(&line);
        run.says(0, &[]);
        run.result().1.to_owned()
    };
    assert_eq!(Vec::from_iter(cures.map(follow)), outcomes, "{message}");
}

#[test]
fn every_cure_that_is_given_works_and_loses_nothing_unannounced() {
    let (int, float) = ("build --values int", "build --values float");
    let (text, multi) = ("build --values text", "build --values multi");
    let sounds = "a AH\ntomato T AH M\n";
    advises(text, sounds, &["a=AH|tomato=T AH M"]);
    advises(&format!("{text} --key-column 1 --value-column 2"), sounds, &["a=AH|tomato=T AH M"]);
    advises(multi, "axes ax axis\n", &["axes=ax axis", "axes=ax|axes=axis"]);
    advises(text, "cat a pet\ndog a pet, loyal\n", &["cat=a pet|dog=a pet, loyal"]);
    advises(text, "a => b\nc d => e\n", &["a=b|c d=e"]);
    advises(text, "a; b; c :: d\ne :: f; g\n", &["a; b; c=d|e=f; g"]);
    advises(text, "echo\t\t7/tcp\ndiscard\t9/tcp\n", &["discard=9/tcp|echo=7/tcp"]);
    advises("build --values text --delimiter |", "\"a\" b|c\n", &["\"a\" b=c"]);
    let wrapped = r#"{"list": [{"a": "x", "b": "y", "c": 1}]}"#;
    advises(&format!("{text} --key-column a --value-column b"), wrapped, &["x=y"]);
    advises(text, "AQ,\nNO,Oslo\n", &["NO=Oslo", "AQ=|NO=Oslo"]);
    advises(int, "AQ,NA\nNA,5\n", &["NA=5", "AQ=NA|NA=5"]);
    advises(int, "\"a\nb\"\t1\nc\t2\n", &[r"a\nb=1|c=2"]);
    advises(int, "AQ,\nNO,5\n", &["NO=5"]);
    advises(float, "good 0,5\nbad -1,25\n", &["bad=-1.25|good=0.5", "bad -1=25.0|good 0=5.0"]);
    advises(int, "good\t0,5\n", &["good=0.5", "good=0,5"]);
    advises(int, "a\t1 # one\n", &["a=1", "a=1 # one"]);
    advises(int, "town,land,people\nOslo,NO,7\n", &["Oslo=7"]);
    advises(int, r#"{"0": "ant"}"#, &["ant=0"]);
    advises("ngrams build", r#"{"v": 1, "m": {"a": 2, "b": 3}}"#, &["a=2|b=3", "m.a=2|m.b=3|v=1"]);
    advises("rules learn", "walk,walked\ngo,\n", &["bat=bated|talk=talked"]);
}

#[test]
fn comments_in_json_have_a_cure() {
    let folder = Folder::new();
    let run = folder.write("a.json", "// a\n[\"b\"]").load("build a.json");
    run.says(2, &["--comment // --inline-comments", "(\"b\")"]);
}

#[test]
fn a_cure_shows_what_it_makes_of_the_line() {
    fails("build --values text", "tomato T AH M\n", &[r#"("tomato" → "T AH M")"#]);
}

#[test]
fn a_cure_is_given_for_a_line_beyond_what_is_tried() {
    let text = "a,1\n".repeat(300_000) + "b,\n";
    let message = fails("build --values int", text, &["line 300001", "--empty skip"]);
    assert!(!message.contains("--empty keep"), "{message}");
}

#[test]
fn no_flag_is_advised_that_was_given() {
    let message = fails("build --values int --count-first", "1\ta\nb\t2\n", &["line 2"]);
    assert!(!message.contains("--count-first"), "{message}");
    let message = fails("build --values int --thousands ,", "a\t1,23\n", &["1,23"]);
    assert!(!message.contains("--thousands ,"), "{message}");
}

#[test]
fn the_missing_one_of_two_columns_is_named() {
    for text in ["word,count\na,1\n", "# word,count\na,1\n", r#"[{"word": "a", "count": 1}]"#] {
        fails("build --values int --key-column word --value-column n", text, &["\"n\";"]);
        fails("build --values int --key-column w --value-column count", text, &["\"w\";"]);
    }
}

#[test]
fn an_encoding_is_guessed_and_shown() {
    for (encoding, text) in [
        (encoding_rs::ISO_8859_2, "zażółć\ngęślą\njaźń\nźródło\nściana\n"),
        (encoding_rs::EUC_JP, "日本語\n東京都\nありがとう\n"),
        (encoding_rs::WINDOWS_1251, "привет\nсловарь\nпожалуйста\n"),
    ] {
        let flag = format!("--encoding {}", encoding.name().to_lowercase());
        let sample = text.lines().next().unwrap();
        fails("build", encoding.encode(text).0, &[&flag, sample]);
        let json = format!("{:?}", Vec::from_iter(text.lines()));
        fails("build", encoding.encode(&json).0, &[&flag, sample]);
    }
    let joined = ["é\n".repeat(10).as_bytes(), b"\xE9\n"].concat();
    fails("build", joined, &["line 11", "the lines above"]);
    common::loads("build --encoding latin1", "éé\n", "Ã©Ã©", &["leave out --encoding"]);
}

#[test]
fn a_format_that_is_not_read_is_named() {
    fails("build", b"\xDE\x12\x04\x95\0\0\0\0", &["gettext"]);
    fails("build --values text", "msgid \"a\"\nmsgstr \"b\"\n", &["gettext"]);
    fails("build --values text", "<?xml version=\"1.0\"?>\n<a>b, c</a>\n", &["XML"]);
    // The flags and the method of a member lie at these offsets in its two headers.
    let patched = |offset: usize, value: u8| {
        let mut bytes = zip(&[("a", "a\n")]);
        let central = bytes.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
        bytes[offset] = value;
        bytes[central + 2 + offset] = value;
        bytes
    };
    fails("build", patched(6, 1), &["zip", "password"]);
    fails("build", patched(8, 12), &["zip", "bzip2"]);
    fails("build", patched(8, 9), &["zip", "Deflate64"]);
}

#[test]
fn scan_names_a_format_in_which_it_cannot_find_text() {
    let folder = Folder::new();
    folder.make("build - -o set", "cat\n");
    for (text, format) in [
        (&b"BZh91AY&SY"[..], "bzip2"),
        (b"\x28\xB5\x2F\xFD", "zstd"),
        (&zip(&[("a", "cat\n")]), "zip"),
        (&gzip("cat"), "gzip"),
        (b"\xFF\xFEc\0a\0t\0", "UTF-16"),
        (b"c\0a\0t\0", "UTF-16LE"),
        (b"\0c\0a\0t\0\n", "UTF-16BE"),
        (b"caf\xE9 au lait", "not UTF-8"),
    ] {
        let run = folder.pipe("scan set", text);
        assert!(run.err.contains(format), "{format}: {}", run.err);
    }
    assert_eq!(folder.pipe("scan set", "\u{FEFF}a cat é").err, "");
}
