//! The files that other programs write: each loads as it is meant, and a doubt gets a note.

mod common;

use common::{Folder, gzip, loads, zip};

const INT: &str = "build --values int";
const TEXT: &str = "build --values text";
const GRAMS: &str = "ngrams build";
const RULES: &str = "rules learn";

#[test]
fn a_list_that_looks_like_a_table_keeps_its_lines_and_gets_a_note() {
    loads("build", "the 900\nof 500\n", "of 500|the 900", &["--values int"]);
    loads("build", "  12 of the\n   3 to\n", "12 of the|3 to", &["--values int"]);
    loads("build", "2\ncat/S\ndog/S\n", "2|cat/S|dog/S", &["--values", "Hunspell"]);
    loads("build", " word=cat,f=254\n", "word=cat,f=254", &["--values int"]);
    loads("build", "cat 5 n\ndog 7 n\n", "cat 5 n|dog 7 n", &["--delimiter whitespace"]);
    loads("build", "0.0.0.0 ads.example\n", "0.0.0.0 ads.example", &["hosts file"]);
    loads("build", "# fruit\napple\n", "# fruit|apple", &["--comment"]);
    loads("build", "a\\tb\n", r"a\\tb", &["--escaped"]);
    loads("build", "New York\nroute 66\n#tag\nOslo\n", "#tag|New York|Oslo|route 66", &[]);
    loads("build --delimiter none", "the 900\nof 500\n", "of 500|the 900", &[]);
}

#[test]
fn whitespace_splits_everywhere_and_space_at_the_last() {
    let (picks, note) = ("--key-column 1 --value-column 2", ["--delimiter whitespace"]);
    let (numbers, forms) = ("cat 5 1\ndog 7 2\n", "walk walks walked\n");
    loads(&format!("{INT} --delimiter space {picks}"), numbers, "cat 5=1|dog 7=2", &note);
    loads(INT, numbers, "cat 5=1|dog 7=2", &note);
    loads("rules learn --delimiter space", forms, "bat=bat|talk=talk", &note);
    loads("rules learn --delimiter whitespace", forms, "bat=bats=bated|talk=talks=talked", &[]);
    for command in [INT, GRAMS] {
        let command = format!("{command} --delimiter whitespace {picks}");
        loads(&command, "cat  5 n\n dog\t7\n", "cat=5|dog=7", &[]);
    }
    loads(INT, "of the 5\nto be 7\n", "of the=5|to be=7", &[]);
}

#[test]
fn a_lone_json_object_is_a_record_if_its_fields_are_named() {
    let record = r#"{"word":"apple","kind":"fruit"}"#;
    let named = format!("{TEXT} --key-column word --value-column kind");
    loads(&named, record, "apple=fruit", &[]);
    loads(&named, record.replace(',', ",\n"), "apple=fruit", &[]);
    loads("build --key-column kind", record.replace(',', ",\n").repeat(2), "fruit", &[]);
    loads(TEXT, record, "kind=fruit|word=apple", &["--key-column"]);
    loads("build --key-column 1", r#"{"a": 1, "b": 2}"#, "a|b", &[]);
    for command in [INT, GRAMS] {
        loads(command, r#"{"gram":"a b","n":3}"#, "a b=3", &[]);
        loads(&format!("{command} --comment #"), "# c\n[\"a\", 1]\n[\"b\", 2]", "a=1|b=2", &[]);
    }
}

/// Loads `members` as a folder and as a zip file, which must agree.
#[track_caller]
fn parts_load(command: &str, members: &[(&str, &str)], entries: &str, notes: &[&str]) {
    let folder = Folder::new();
    for (name, text) in members {
        folder.write(&format!("parts/{name}"), text);
    }
    folder.write("parts.zip", zip(members));
    for input in ["parts", "parts.zip"] {
        let run = folder.load(&format!("{command} {input}"));
        run.says(0, notes);
        assert_eq!(run.result().1, entries);
    }
}

#[test]
fn the_same_members_count_in_a_folder_and_in_an_archive() {
    let spark = [("out/part-0.csv", "a,1\n"), ("out/_temporary/0/part-0.csv", "a,1\n")];
    parts_load(GRAMS, &spark, "a=1", &[]);
    parts_load("build", &[("a", "a\n"), (".git/HEAD", "b\n"), ("__MACOSX/c", "c\n")], "a", &[]);
    let download = [("data.csv", "a,1\n"), ("data.csv.sha256sum", "0123abcd  data.csv\n")];
    parts_load(INT, &download, "a=1", &["sha256sum: passed over"]);
    parts_load("build", &[("README.md", "b\n"), ("total", "c\n")], "b|c", &["README.md: read"]);
    loads("build", zip(&[(".words/a", "a\n"), (".words/b", "b\n")]), "a|b", &[]);
}

#[test]
fn web_1t_counts_each_word_once() {
    let folder = Folder::new();
    folder.write("web/1gms/vocab.gz", gzip("a\t2\nb\t5\n")).write("web/1gms/total", "7\n");
    folder.write("web/1gms/vocab_cs.gz", gzip("b\t5\na\t2\n"));
    folder.write("web/2gms/2gm-0000.gz", gzip("a b\t1\n"));
    folder.write("web/2gms/2gm.idx", "2gm-0000.gz\ta b\n");
    let run = folder.load("ngrams build web");
    run.says(0, &["vocab_cs.gz: passed over", "total: passed over", "2gm.idx: passed over"]);
    assert_eq!(run.result().1, "a b=1|a=2|b=5");
    let named = folder.load("ngrams build web/1gms/vocab.gz web/1gms/vocab_cs.gz");
    named.says(0, &["vocab_cs.gz: read, though"]);
    folder.load("ngrams build web web/1gms/vocab.gz").says(0, &["read twice"]);
}

#[test]
fn a_file_has_one_dialect_of_csv() {
    let (path, quote) = ("\"C:\\\\dir, and\",5\n", "\"a \\\"b\\\"\",1\n");
    for command in [INT, GRAMS] {
        loads(command, path, r"C:\\\\dir, and=5", &["--dialect spark"]);
        loads(&format!("{command} --dialect spark"), path, r"C:\\dir, and=5", &[]);
        loads(&format!("{command} --dialect standard"), path, r"C:\\\\dir, and=5", &[]);
        loads(command, format!("{path}{quote}"), r#"C:\\dir, and=5|a "b"=1"#, &[]);
        loads(command, format!("{quote}{path}"), r#"C:\\dir, and=5|a "b"=1"#, &[]);
        loads(command, format!("{path}\"a \"\"b\"\"\",1"), r#"C:\\\\dir, and=5|a "b"=1"#, &[]);
    }
    let late = format!("{path}{}{quote}", "x,0\n".repeat(1000));
    loads(GRAMS, late, r#"C:\\dir, and=5|a "b"=1|x=0"#, &[]);
    loads(INT, format!("{quote}\"c\"\"\",2"), r#"a "b"=1|c"=2"#, &["line 2", "--dialect"]);
    loads(
        "build --values int --dialect spark",
        "\"a\\\"\nb\\\"\nc\",2\nd,3",
        r#"a"\nb"\nc=2|d=3"#,
        &[],
    );
    let too_late = format!("{path}{}{quote}", "x,0\n".repeat(600_000));
    Folder::new().pipe("ngrams build - -o -", too_late).says(2, &["line 1 was misread"]);
}

#[test]
fn a_total_is_kept_with_a_note() {
    for command in [INT, GRAMS] {
        loads(command, "a\t5\nb\t7\nTotal\t12\n", "Total=12|a=5|b=7", &["line 3", "sum of the"]);
        loads(command, "Alls:\t12\na\t5\nb\t7\n", "Alls:=12|a=5|b=7", &["line 1", "sum of the"]);
        loads(command, "a\t1\nb\t2\nc\t3\n", "a=1|b=2|c=3", &[]);
        loads(command, "a\t1\nb\t2\ntotal\t4\n", "a=1|b=2|total=4", &[]);
    }
}

#[test]
fn tagged_grams_are_noted_and_can_be_left_out() {
    let rows = "the\t1999\t4\t1\nthe_DET\t1999\t4\t1\nthe _NOUN_\t1999\t3\t1\na_b\t1999\t1\t1\n";
    loads(GRAMS, rows, "a_b=1|the _NOUN_=3|the=4|the_DET=4", &["line 2", "--skip-tagged"]);
    loads("ngrams build --skip-tagged --lowercase", rows, "a_b=1|the=4", &[]);
}

#[test]
fn picked_columns_allow_rows_of_any_width() {
    let stems = "build --delimiter / --key-column 1";
    loads(stems, "cat\ndog/S\n", "cat|dog", &[]);
    loads(stems, "3\ncat\tpo:noun\ndog/S st:dog\nand\\/or/X\n", "and/or|cat|dog", &["Hunspell"]);
    loads(&format!("{INT} --value-column 2"), "a,1\nb,1,234\n", "a=1|b=1", &["line 2", "quote"]);
    let forms = "walk\twalks\nhop\thops\textra\n";
    loads("rules learn --value-column 2", forms, "bat=bats|talk=talks", &[]);
    let android =
        "dictionary=main,locale=en\n word=cat,f=254\n  bigram=x,f=1\n word=dog,f=7,flags=\n";
    let picks = format!("{INT} --key-column word --value-column f");
    loads(&picks, android, "cat=254|dog=7", &["passed over"]);
}

#[test]
fn the_count_may_come_first() {
    let note = ["counts come first"];
    for command in [INT, GRAMS, "ngrams build --order 2"] {
        loads(command, "     12 of the\n      3 to be\n", "of the=12|to be=3", &note);
        loads(command, "      4 \n     12 a,b\n      3 66\n", "66=3|a,b=12", &["blank lines"]);
        loads(&format!("{command} --count-first"), "12 1999\n3 2020\n", "1999=12|2020=3", &[]);
    }
    loads("ngrams build --order 2", "n\tword\n12\tof the\n", "of the=12", &note);
    loads("ngrams build --order 2", "\"a b\"\t\"5\"\n", "a b=5", &["--quoted"]);
    for command in [INT, GRAMS] {
        loads(command, "n\tword\n12\tof the\n3\tto\n", "of the=12|to=3", &note);
        loads(command, "12,of the\n3,to\n", "of the=12|to=3", &note);
        loads(command, "     12 1999\n      3 2020\n", "12=1999|3=2020", &["--count-first"]);
    }
    let numbers = String::from_iter((0..300).map(|key| format!("{:7} {key}\n", 1)));
    let sorted =
        Folder::new().write("file", numbers + "      2 word\n").load("build --values int file");
    assert!(sorted.result().1.ends_with("99=1|9=1|word=2"));
    loads("build --count-first", "     12 of the\n", "of the", &[]);
    loads("ngrams build --order 1", "1 In\n2 And\n", "1=1|2=1|And=1|In=1", &["--count-first"]);
}

#[test]
fn tables_from_r_load() {
    for command in [INT, GRAMS] {
        loads(command, "\"word\"\t\"n\"\n\"cat\"\t\"5\"\n", "cat=5", &["--quoted"]);
        loads(command, "\"word\"\t\"n\"\n\"cat\"\t5\n", "cat=5", &["--quoted"]);
        loads(command, "\"cat\"\t5\n", "\"cat\"=5", &["--quoted"]);
        loads(command, "a\t1e+05\nb\t1.5e+07\n", "a=100000|b=15000000", &[]);
        loads(command, "a\t1.0E7\nb\t5.000000e+00\n", "a=10000000|b=5", &[]);
        let picks = format!("{command} --delimiter whitespace --key-column word --value-column n");
        loads(
            &picks,
            "\"word\" \"n\"\n\"1\" \"a b\" 5\n\"2\" \"c\" 7\n",
            "a b=5|c=7",
            &["--quoted"],
        );
        for rounded in ["1.23457E+11", "1E+11", "1.23457e+11", "1.2e+03", "1.25e+01"] {
            let folder = Folder::new();
            folder
                .write("file", format!("a\t{rounded}"))
                .load(&format!("{command} file"))
                .says(2, &[rounded, "rounded"]);
        }
    }
}

#[test]
fn comments_are_passed_over_if_asked() {
    let hosts = b"# ads \xE6\n#\n  ! more\n0.0.0.0 ads.example # why\n";
    let flags = "--comment # --comment ! --delimiter whitespace --key-column 2";
    loads(&format!("build {flags}"), hosts, "ads.example", &[]);
    loads("build --comment //", "a\n// b\n#c\n", "#c|a", &[]);
    loads("build --values int --comment #", "\"a\n# b\",1\n# c\nd,2", r"a\n# b=1|d=2", &[]);
    loads("ngrams build --order 1 --comment #", "# a\nb\n", "b=1", &[]);
    let folder = Folder::new();
    assert_eq!(
        folder.make("build - -o set", "a\n").pipe("get set --comment #", "#\na").result(),
        (0, "a\n")
    );
}

#[test]
fn a_line_may_be_the_id() {
    let line = "build --values line";
    loads(line, "zoo\nable\n", "able=1|zoo=0", &[]);
    loads(line, "zoo\n\nable", "able=2|zoo=0", &["line 3", "gets 2"]);
    loads("build --values line --raw", "zoo\n \nable", " =1|able=2|zoo=0", &[]);
    loads("build --values line --key-column 1", "zoo\t-1.5\nable\t-2\n", "able=1|zoo=0", &[]);
    loads(line, r#"["zoo", "able"]"#, "able=1|zoo=0", &[]);
    parts_load(line, &[("1", "c\nb\n"), ("2", "a")], "a=2|b=1|c=0", &[]);
    Folder::new().pipe("build --values line - -o -", "a\nb\na\n").says(2, &["line 3", "line 1"]);
}

#[test]
fn a_part_may_have_no_rows() {
    let parts = [
        ("0.csv", "Begriff,Anzahl\na,1\n"),
        ("1.csv", "Begriff,Anzahl\n"),
        ("2.json", ""),
        ("3.json", "\n"),
    ];
    parts_load(INT, &parts, "a=1", &["1.csv: line 1: skipped the header"]);
    parts_load(GRAMS, &parts, "a=1", &[]);
    loads(INT, "word,n\n", "", &["header"]);
    parts_load("ngrams build --order 2", &[("0", "gram,n\na,1\n"), ("1", "gram,n\n")], "a=1", &[]);
    let forms = [("0", "a\tb\nwalk\twalks\n"), ("1", "a\tb\n"), ("2", "")];
    parts_load("rules learn --key-column a", &forms, "bat=bats|talk=talks", &[]);
}

#[test]
fn a_title_goes_above_every_kind_of_table() {
    for title in
        ["Verbs\n", "Verbs of 2026\n\n", "# Exported: 1 May\n", "# Exported: May 1, 2026\n"]
    {
        for delimiter in ["\t", ","] {
            let with = |rows: &str| format!("{title}{}", rows.replace('=', delimiter));
            for command in [INT, GRAMS, "ngrams build --order 2"] {
                loads(command, with("gram=count\na b=5\n"), "a b=5", &["title"]);
                loads(command, with("Text=Anzahl\na=5\nb=6\n"), "a=5|b=6", &["title"]);
            }
            loads(RULES, with("base=past\nwalk=walked\n"), "bat=bated|talk=talked", &["title"]);
        }
    }
    for title in ["Verbs\n\n", "# Exported: today\n"] {
        loads(RULES, format!("{title}walk\twalked\n"), "bat=bated|talk=talked", &["title"]);
        loads("ngrams build --order 2", format!("{title}a b\t5\n"), "a b=5", &["title"]);
    }
}

const UNIMORPH: &str = "\
cat\tcats\tN;PL\ncat\tcat\tN;SG\n\n\
walk\twalked\tV;PST\nwalk\twalks\tV;PRS;3;SG\nwalk\twalking\tV;V.PTCP;PRS\n\n\
chat\tchatted\tV;PST\nchat\tchats\tV;3;SG;PRS\nchat\tchatting\tV;V.PTCP;PRS\n\n\
stalk\tstalked\tV;PST\nstalk\tstalks\tV;PRS;3;SG\npat\tpatted\tV;PST\npat\tpats\tV;PRS;3;SG\n\
beware\tbewares\tV;PRS;3;SG\n";

#[test]
fn unimorph_gives_rules_and_a_score() {
    let tags = "--tags V;PST,V;PRS;3;SG";
    let forms = "bat=batted=bats|talk=talked=talks";
    loads(&format!("{RULES} {tags}"), UNIMORPH, forms, &["left out 1", "beware"]);
    let (first, second) = UNIMORPH.split_at(UNIMORPH.find("chat\tchats").unwrap());
    parts_load(&format!("{RULES} {tags}"), &[("0", first), ("1", second)], forms, &[]);
    let folder = Folder::new();
    let score = folder.write("eng", UNIMORPH).run(&format!("rules eval eng {tags} --guess bold"));
    assert!(score.result().1.starts_with("right\t100.0%\t4\n"), "{}", score.result().1);
    folder.load("rules learn eng --tags V;FUT").says(2, &["V;FUT", "\"V;PST\""]);
    folder.load("rules learn eng --tags V;PST,N;PL").says(2, &["one word class"]);
    let picks = "rules learn --tags past --key-column verb --value-column form,tense";
    loads(picks, "tense,verb,form\npast,walk,walked\n", "bat=bated|talk=talked", &["header"]);
}

#[test]
fn both_of_bins_formats_are_read_and_the_best_grade_wins() {
    let forms = [
        ("Jenný", "NFET", 1),
        ("Jenný", "ÞFET", 1),
        ("Jennýju", "ÞGFET", 2),
        ("Jennýi", "ÞGFET3", 1),
        ("Jenný", "ÞGFET2", 1),
        ("Jennýar", "EFET", 0),
        ("Jennýjar", "EFET2", 2),
    ];
    let kristin =
        forms.map(|(form, tag, grade)| format!("Jenný;1;kvk;ism;1;;;;K;{form};{tag};{grade};;;\n"));
    let sigrun = forms.map(|(form, tag, _)| format!("Jenný;1;kvk;ism;{form};{tag}\n"));
    let learnt = |text: String| {
        let folder = Folder::new();
        folder
            .make("rules learn - -o rules", text)
            .run("rules apply rules Jenný")
            .result()
            .1
            .to_owned()
    };
    assert_eq!(learnt(kristin.concat()), "Jenný\tJenný\tJenný\tJennýjar\n");
    assert_eq!(learnt(format!("BÍN\n{}", kristin.concat())), learnt(kristin.concat()));
    assert_eq!(learnt(sigrun.concat()), "Jenný\tJenný\tJennýju\tJennýar\n");
}

#[test]
fn any_set_or_map_survives_list_and_build() {
    use frostrie_encoder::{BytesMapBuilder, MapBuilder, SetBuilder, TextMapBuilder};
    const PIECES: [&str; 12] =
        ["", " ", "\t", "\n", "\r", "\\", "\\n", "\0", "\"", ",", "\u{FEFF}", "sep=;"];
    let folder = Folder::new();
    for seed in 0..12 {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let mut text = || String::from_iter((0..rng.usize(..4)).map(|_| PIECES[rng.usize(..12)]));
        let texts =
            std::collections::BTreeMap::from_iter((0..seed * seed).map(|_| (text(), text())));
        let odd =
            |text: &String| [text.as_bytes(), &b"\x1F\x8B\x08\xFF"[..text.len() % 5]].concat();
        let (mut set, mut ints) = (SetBuilder::new(), MapBuilder::new());
        let (mut words, mut bytes) = (TextMapBuilder::new(), BytesMapBuilder::new());
        for (key, value) in &texts {
            set.insert(odd(key)).unwrap();
            ints.insert(key, value.len() as u64).unwrap();
            words.insert(key, value).unwrap();
            bytes.insert(odd(key), odd(value)).unwrap();
        }
        for (flag, blob) in [
            ("", set.finish()),
            ("--values int", ints.finish()),
            ("--values text", words.finish()),
            ("--values bytes", bytes.finish()),
        ] {
            let listed = folder.pipe("list -", blob.as_ref().unwrap()).bytes;
            let built = folder.pipe(&format!("build --escaped {flag} - -o -"), listed);
            assert!(built.bytes == blob.unwrap(), "{seed} {flag} {}", built.err);
        }
    }
    folder.make("build --escaped - -o set", "a\\tb\r\n");
    assert_eq!(folder.pipe("get set --escaped", "a\\tb\n").result(), (0, "a\\tb\n"));
    folder.pipe("get set --escaped", "\na\\x\n").says(2, &["line 2", "backslash"]);
    loads("ngrams build --escaped", "a\\\\ b\t2\n", r"a\\ b=2", &[]);
}
