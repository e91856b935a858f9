//! The commands for rules and for n-grams.

mod common;

use common::{Folder, gzip, zip};

const TABLE: &str = include_str!("../../icelandic/data/given-names.tsv");

fn names() -> Folder {
    let folder = Folder::new();
    folder.write("tsv", TABLE);
    folder.write("csv", include_str!("../../icelandic/data/given-names.k.csv"));
    folder
}

#[test]
fn learning_reports_the_nodes_and_reads_kristins_format_alike() {
    let folder = names();
    folder
        .run("rules learn tsv -o rules")
        .says(0, &["15296 plain, 2304 with subtrees merged, 1324 with"]);
    let own = folder.run("rules learn csv -o -");
    own.says(0, &["18 names", "Blær"]);
    assert!(own.bytes == folder.read("rules"));
    assert_eq!(
        folder.run("rules apply rules Egill 42").result(),
        (0, "Egill\tEgil\tAgli\tEgils\n42\t42\t42\t42\n")
    );
    assert!(folder.run("info rules").result().1.contains("guess\tcautious\ncolumns\t4\n"));
}

#[test]
fn unseen_names_are_mostly_right() {
    let shares = |guess: &str| {
        let run = names().run(&format!("rules eval tsv --guess {guess}"));
        Vec::from_iter(
            run.result()
                .1
                .lines()
                .map(|line| line.split('\t').nth(2).unwrap().parse::<f64>().unwrap() / 5336.0),
        )
    };
    let (cautious, bold) = (shares("cautious"), shares("bold"));
    assert!(cautious[0] >= 0.77 && cautious[2] <= 0.05 && bold[0] >= 0.88, "{cautious:?} {bold:?}");
}

#[test]
fn eval_guesses_each_row_from_the_others() {
    let run =
        Folder::new().pipe("rules eval -", "xa\txu\nya\tyu\nza\tzu\nxb\txbi\nyb\tybo\nc\tci\n");
    assert_eq!(run.result(), (0, "right\t50.0%\t3\nunchanged\t16.7%\t1\nwrong\t33.3%\t2\n"));
}

#[test]
fn a_policy_picks_among_rows_of_one_word() {
    let folder = Folder::new();
    folder.make("rules learn - --duplicates last -o rules", "Blær\tBlæ\nBlær\tBlævi\n");
    assert_eq!(folder.pipe("rules apply rules", "Blær\n").result(), (0, "Blær\tBlævi\n"));
}

#[test]
fn every_format_of_counts_adds_up() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("parts")).unwrap();
    folder
        .write("tongrams", gzip("2\nof the\t1\nx y z\t5\n"))
        .write("spaces", ", the 8\nof the 2\n");
    folder.write(
        "2009.csv.zip",
        zip(&[("a.csv", "\" of\t1999\t3\t2\t1\nof the\t1999\t4\t2\t1\nof the\t2000\t8\t2\t1\n")]),
    );
    folder
        .write("2012", "of the\t1999\t16\t1\n")
        .write("2020", "of the\t1999,32,1\t2000,64,9\nof a\t1801,6,1\n");
    folder
        .write("parts/part-0.csv", "ngram,count\nof the,128\n\"\"\" of\",1\n")
        .write("parts/part-1.csv", "ngram,count\n");
    folder.write("parts/_SUCCESS", "").write("parts/.part-0.csv.crc", b"\0\xFF");
    for layout in ["louds", "packed"] {
        folder.make(
            &format!(
                "ngrams build tongrams spaces 2009.csv.zip 2012 2020 parts --layout {layout} -o \
                 grams"
            ),
            "",
        );
        let counts = folder.pipe("ngrams count grams", "of  the\n\" of\nx y\n, the\nx y z\n");
        assert_eq!(counts.result(), (1, "of the\t255\n\" of\t4\n, the\t8\nx y z\t5\n"));
        assert_eq!(folder.run("ngrams next grams of").result(), (0, "the\t255\na\t6\n"));
        assert_eq!(folder.run("ngrams next grams unknown").result(), (1, ""));
        assert_eq!(folder.run("ngrams next grams OF --lowercase -n 1").result(), (0, "the\t255\n"));
        assert!(
            folder
                .run("info grams")
                .result()
                .1
                .contains(&format!("layout\t{layout}\ngrams\t5\norder\t3\n"))
        );
        assert_eq!(folder.run("verify grams").result(), (0, "ok\n"));
    }
}

#[test]
fn running_text_is_counted_line_by_line_and_pruned() {
    let folder = Folder::new();
    folder.make(
        "ngrams build - --order 2 --lowercase --min-count 2 -o grams",
        "To be  or not to be\nor\n",
    );
    let listed = folder.run("ngrams list grams");
    let mut lines = Vec::from_iter(listed.result().1.lines());
    lines.sort_unstable();
    assert_eq!(lines, ["be\t2", "or\t2", "to\t2", "to be\t2"]);
    assert_eq!(folder.run("ngrams score grams to␣be").result(), (0, "to be\t1\n"));
}

#[test]
fn overflow_and_a_short_file_are_told() {
    let folder = Folder::new();
    folder
        .pipe("ngrams build - -o grams", "a b\t18446744073709551615\na b\t1\n")
        .says(2, &["overflow", "a b"]);
    folder.pipe("ngrams build - -o grams", "3\na\t1\n").says(0, &["3 rows, but 1"]);
}

#[test]
fn small_part_files_are_counts_and_unfinished_ones_are_left_out() {
    let folder = Folder::new();
    for name in ["parts/_temporary", "parts/empty"] {
        std::fs::create_dir_all(folder.path(name)).unwrap();
    }
    folder.write("parts/0", "gram\tcount\na b\t7\n").write("parts/1", "gram,count\n");
    folder.write("parts/2", "1\na b\t5\n").write("parts/_temporary/0", "a b\t100\n");
    folder.make("ngrams build parts --order 2 -o grams", "");
    assert_eq!(folder.run("ngrams list grams").result(), (0, "a b\t12\n"));
    folder.pipe("ngrams count -", folder.read("grams")).says(2, &["only once"]);
}

#[test]
fn decline_takes_a_gender_or_addresses() {
    let folder = Folder::new();
    assert_eq!(folder.run("decline ef --gender kvk Auður").result(), (0, "Auðar\n"));
    assert_eq!(folder.run("decline þgf --address Álfheimar␣6C").result(), (0, "Álfheimum 6C\n"));
    folder.run("decline ef --gender x Auður").says(2, &["female or male"]);
}
