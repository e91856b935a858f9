//! Suggestions, folding and scanning.

mod common;

use common::Folder;

#[track_caller]
fn assert_prints(folder: &Folder, command: &str, input: &str, status: i32, expected: &str) {
    let run = folder.pipe(command, input);
    let lines = run.result().1.replace('\t', "=").replace('\n', "|");
    assert_eq!((run.status, &lines[..]), (status, expected), "{command}: {}", run.err);
}

#[test]
fn suggestions_come_nearest_first_and_then_by_value() {
    let folder = Folder::new();
    folder.make("build - --values int -o m", "tea\t4\nthe\t90\nthem\t95\nThéo\t1\n");
    assert_prints(&folder, "suggest m teh -n 3", "", 0, "teh=the=90=1|teh=tea=4=1|teh=them=95=2|");
    assert_prints(&folder, "suggest m -d 1 -n 1", "teh\nzzz\n", 1, "teh=the=90=1|");
    assert_prints(
        &folder,
        "suggest m hte -d 1 --prefix",
        "",
        0,
        "hte=them=95=1|hte=the=90=1|hte=tea=4=1|",
    );
    assert_prints(&folder, "suggest m theo -n 1 --fold", "", 0, "theo=Théo=1=0|");
    folder.run("suggest m -d 17").says(2, &["16 at most"]);
}

#[test]
fn reversed_keys_change_no_answer_and_outlast_a_merge() {
    let folder = Folder::new();
    let has_reversed =
        |name: &str| folder.run(&format!("info {name}")).result().1.contains("reversed");
    for values in ["int", "text", "multi"] {
        let rows = "tea\t4\nthe\t9\nthem\t5\nThéo\t1\n";
        folder.make(&format!("build - --values {values} -o plain"), rows);
        folder.make(&format!("build - --values {values} --fast-suggest -o fast"), rows);
        for command in ["suggest _ hte teh éhT", "fuzzy _ thé -d 2"] {
            let [plain, fast] =
                ["plain", "fast"].map(|name| folder.run(&command.replace('_', name)));
            assert!(plain.result() == fast.result() && !fast.result().1.is_empty(), "{command}");
        }
        folder.make("merge union plain fast -o kept", "");
        folder.make("merge union plain --fast-suggest -o added", "");
        folder.make("merge difference plain fast -o none", "");
        assert!(
            folder.read("kept") == folder.read("fast")
                && folder.read("added") == folder.read("fast")
        );
        assert!(has_reversed("fast") && !has_reversed("plain") && !has_reversed("none"));
        assert_eq!(folder.run("verify fast").status, 0);
    }
    folder.pipe("build - --raw --fast-suggest -o raw", b"a\xFF\n").says(0, &["left out"]);
}

#[test]
fn folding_gives_the_stored_spelling() {
    let folder = Folder::new();
    folder.make("build - --values int -o m", "São Paulo\t9\nSao Pedro\t1\nSÃO PIO\t5\n");
    assert_prints(&folder, "get m sao␣paulo --fold", "", 0, "São Paulo=9|");
    assert_prints(&folder, "complete m são␣p --fold -n 2", "", 0, "São Paulo=9|SÃO PIO=5|");
    assert_prints(&folder, "scan m --fold", "in sa\u{303}o pedro", 0, "3=14=Sao Pedro=1|");
}

#[test]
fn suggestions_follow_the_word_s_case_and_keep_the_stored_key_s_values() {
    let folder = Folder::new();
    folder
        .make("build - --values multi -o m", "receive\tv\nRecife\tn\nhello\ti\nhello\tn\nCEO\tn\n");
    let expected = "Recieve=Receive=v=1|HELO=HELLO=i=1|HELO=HELLO=n=1|";
    assert_prints(&folder, "suggest m Recieve HELO --match-case -n 1", "", 0, expected);
}

#[test]
fn a_scan_prints_offsets_and_entries() {
    let folder = Folder::new();
    folder
        .make("build - --values multi -o m", "York\tGB\nYork\tUS\nNew York\tUS\nark\tX\n")
        .write("t", "New York parks");
    assert_prints(&folder, "scan m t", "", 0, "0=8=New York=US|10=13=ark=X|");
    assert_prints(
        &folder,
        "scan m t --words --overlapping",
        "",
        0,
        "0=8=New York=US|4=8=York=GB|4=8=York=US|",
    );
    assert_prints(&folder, "scan m", "", 1, "");
    folder.run("scan m missing").says(2, &["missing"]);
    folder.pipe("scan m", common::gzip("York")).says(1, &["gzip -dc"]);
}

#[test]
fn a_key_is_found_across_any_amount_of_white_space() {
    let folder = Folder::new();
    folder.make("build - --values multi -o m", "New York\tUS\n北京\tCN\n");
    let text = format!("从北京到New\r\n{}York, New\u{A0}York", "\u{3000} ".repeat(50_000));
    let expected = "3=9=北京=CN|12=200021=New York=US|200023=200032=New York=US|";
    assert_prints(&folder, "scan m --words --any-space", &text, 0, expected);
    assert_prints(&folder, "scan m --words --any-space --fold", &text, 0, expected);
    assert_prints(&folder, "scan m --words", &text, 0, "3=9=北京=CN|");
}

#[test]
fn a_long_text_gives_what_the_library_finds_in_the_whole() {
    let folder = Folder::new();
    folder.make("build - -o s", "a\naé\naéa\néé é\nA a\n");
    let piece = |index: usize| {
        ["a", "é", " ", "éé é", "A a", "e\u{301}"][(index * index / 7 + index / 1000) % 6]
    };
    let text = String::from_iter((0..70_000).map(piece));
    let set = frostrie::Set::new(folder.write("t", &text).read("s")).unwrap().text().unwrap();
    for flags in ["", "--overlapping", "--words", "--fold", "--fold --words --overlapping"] {
        let scan = frostrie::Scan::new()
            .overlapping(flags.contains("over"))
            .words(flags.contains("words"));
        let found: Vec<_> = match flags.contains("fold") {
            true => set.scan_folded(&text, scan).collect(),
            false => set.scan(&text, scan).map(|(span, key)| (span, key.into())).collect(),
        };
        let expected = String::from_iter(
            found.iter().map(|(span, key)| format!("{}\t{}\t{key}\n", span.start, span.end)),
        );
        assert!(folder.run(&format!("scan s t {flags}")).result() == (0, &expected), "{flags}");
        assert!(
            folder.pipe(&format!("scan s {flags}"), &text).result() == (0, &expected),
            "{flags}"
        );
    }
}
