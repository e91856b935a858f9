//! Tables as people write them by hand: free text, comments, gaps and decimal commas.

mod common;

use common::{Folder, fails, loads};

const INT: &str = "build --values int";
const FLOAT: &str = "build --values float";
const TEXT: &str = "build --values text";
const MULTI: &str = "build --values multi";

#[test]
fn the_rest_of_a_line_is_taken_as_it_stands() {
    let rest = format!("{TEXT} --value-column 2-");
    loads(
        &rest,
        "tomato T  AH M\ncat \"a\" pet, soft\n",
        "cat=\"a\" pet, soft|tomato=T  AH M",
        &[],
    );
    loads(&format!("{rest} --delimiter space"), "tomato T AH M\n", "tomato=T AH M", &[]);
    loads(&rest, "New York\ta\tb\n", r"New York=a\tb", &[]);
    loads(&format!("{rest} --no-header"), "a,b c,\"d\ne\"\n", r#"a=b c,"d\ne""#, &[]);
    loads(&format!("{INT} --key-column 2-"), "12 of the\n", "of the=12", &[]);
    loads(
        "rules learn --value-column 2-",
        "walk walks walked\n",
        "bat=bats=bated|talk=talks=talked",
        &[],
    );
    fails(&format!("{rest} --key-column 3"), "a b c\n", &["column 3"]);
}

#[test]
fn each_further_field_may_be_a_value() {
    for flags in ["--split-values", "--value-column 2- --split-values"] {
        for text in [
            "axes ax axis\nas a\n",
            "axes\tax\t\taxis\nas\ta\n",
            r#"[["axes","ax","axis"],["as","a"]]"#,
        ] {
            loads(&format!("{MULTI} {flags}"), text, "as=a|axes=ax|axes=axis", &[]);
        }
    }
    loads(&format!("{MULTI} --split-values --value-column 2,4"), "a\tb\tc\td\n", "a=b|a=d", &[]);
    fails(&format!("{MULTI} --split-values"), "a b\nc\n", &["line 2", "--empty skip"]);
    fails(&format!("{TEXT} --split-values"), "a b\n", &["--values multi"]);
}

#[test]
fn dropped_words_get_a_note() {
    let picks = "--delimiter whitespace --key-column 1 --value-column 2";
    loads(&format!("{TEXT} {picks}"), "a AH\ntomato T AH\n", "a=AH|tomato=T", &["line 2", "2-"]);
    loads(&format!("{MULTI} {picks}"), "axes ax axis\n", "axes=ax", &["2-", "--split-values"]);
    loads(&format!("{MULTI} --value-column 2"), "as\ta\naxes\tax\taxis\n", "as=a|axes=ax", &["2-"]);
    loads("build --delimiter whitespace --key-column 1", "a AH\ntomato T AH\n", "a|tomato", &[]);
}

#[test]
fn a_decimal_comma_splits_no_line() {
    for text in ["good 0,5\nbad -1,25\n", "good|0,5\nbad|\u{2212}1,25\n", "good;0,5\nbad;-1,25\n"] {
        for picks in ["", "--key-column 1 --value-column 2"] {
            loads(&format!("{FLOAT} --thousands . {picks}"), text, "bad=-1.25|good=0.5", &[]);
            fails(&format!("{FLOAT} {picks}"), text, &["--thousands ."]);
        }
    }
    loads(&format!("{FLOAT} --value-column 2"), "a,1.5,b 2,5\n", "a=1.5", &[]);
    loads(FLOAT, "route 66,5\nOslo,2\n", "Oslo=2.0|route 66=5.0", &[]);
    loads(FLOAT, "Apollo 11,0.5\n", "Apollo 11=0.5", &[]);
    loads(INT, "route 66,5\n", "route 66=5", &["66,5"]);
}

#[test]
fn a_comment_within_a_line_is_cut_only_if_asked() {
    let (noted, cut) = ("--comment #", "--comment # --inline-comments");
    let list = "ads.example # banner\na#b\n";
    loads(&format!("build {noted}"), list, "a#b|ads.example # banner", &["--inline-comments"]);
    loads(&format!("build {cut}"), list, "a#b|ads.example", &[]);
    loads(&format!("{INT} {cut}"), "\"a # b\",1 # c\n5\" disk,2\t# d\n", "5\" disk=2|a # b=1", &[]);
    loads(&format!("{TEXT} {cut} --no-header"), "k,\"a # b\nc # d\"\n", r"k=a # b\nc # d", &[]);
    fails(&format!("{INT} {noted}"), "a 1 # x\nb 2\n", &["line 1", "--inline-comments"]);
}

#[test]
fn a_line_that_looks_like_a_comment_gets_a_note_wherever_it_stands() {
    loads("build", "a\n// b c\n", "// b c|a", &["line 2", "--comment //"]);
    loads("build", "a\n;;; b\n", ";;; b|a", &["line 2", "--comment ';'"]);
    loads("build", "#\n!\n%\n#tag b\n", "!|#|#tag b|%", &[]);
}

#[test]
fn a_header_in_yaml_is_passed_over() {
    let rime = "# Rime\n---\nname: demo\ncolumns:\n  - text\n...\n\n你好\tni hao\t5\n";
    loads("build --key-column 1", rime, "你好", &["line 2", "YAML"]);
    loads(&format!("{INT} --key-column 1 --value-column 3"), rime, "你好=5", &["YAML"]);
    loads("build", "---\ntitle: a\n---\nb\n", "b", &["YAML"]);
    loads("build", "---\n...\na\n", "---|...|a", &[]);
    loads("build --delimiter none", "---\na: b\n...\n", "---|...|a: b", &[]);
}

#[test]
fn a_header_may_stand_in_a_comment_below_others() {
    let comments = "# Source: x, y\n".repeat(300);
    for header in ["# word,count\n", "#word,count\n# ---\n"] {
        let text = format!("{comments}{header}a,1\nb,2\n");
        for flags in ["", "--comment #"] {
            let command = format!("{INT} {flags} --key-column word --value-column count");
            loads(&command, &text, "a=1|b=2", &["line 301"]);
        }
    }
    let text = format!("{comments}# word,count\na,1\n");
    loads(&format!("{INT} --header"), &text, "a=1", &["line 301"]);
    loads(&format!("{INT} --header --comment #"), &text, "a=1", &[]);
    loads(&format!("{INT} --header"), "#tag,count\n#a,1\nb,2\n", "#a=1|b=2", &[]);
    loads(&format!("{INT} --header"), "# tag,count\n#a,1\nb,2\n", "#a=1|b=2", &[]);
}

#[test]
fn a_total_of_fractions_is_kept_with_a_note() {
    loads(
        FLOAT,
        "a\t0.1\nb\t0.2\nTotal\t0.3\n",
        "Total=0.3|a=0.1|b=0.2",
        &["line 3", "sum of the"],
    );
    loads(FLOAT, "a\t33.3\nb\t66.6\nSum\t100\n", "Sum=100.0|a=33.3|b=66.6", &["sum of the"]);
    loads(FLOAT, "a\t0.1\nb\t0.2\nc\t0.3\n", "a=0.1|b=0.2|c=0.3", &[]);
}

#[test]
fn empty_fields_are_skipped_or_kept_if_asked() {
    let (text, command) = ("code,capital\nAQ,\nNO,Oslo\n", format!("{TEXT} --header"));
    fails(&command, text, &["line 2", "--empty skip", "--empty keep"]);
    loads(&format!("{command} --empty skip"), text, "NO=Oslo", &["line 2"]);
    loads(&format!("{command} --empty keep"), text, "AQ=|NO=Oslo", &[]);
    loads("build --key-column capital --empty skip", text, "Oslo", &["line 2"]);
    loads("ngrams build --empty skip", "a\t\nb\t2\n", "b=2", &["line 1"]);
    fails(&format!("{INT} --empty keep"), "a,1\n", &["--empty skip"]);
    fails(&format!("{TEXT} --empty keep"), "a b\nc d\n", &["--delimiter whitespace"]);
}

#[test]
fn empty_cells_at_the_end_count_as_columns() {
    let text = "a;1;;\nb;2;x;y\n";
    loads(&format!("{INT} --key-column 1 --value-column 2"), text, "a=1|b=2", &[]);
    loads(&format!("{TEXT} --value-column 4 --empty keep --no-header"), text, "a=|b=y", &[]);
    loads("build", text, "a;1;;|b;2;x;y", &["has columns"]);
    loads(INT, "a;1;;\nb;2;;\n", "a=1|b=2", &[]);
}

#[test]
fn earlier_keys_rank_higher() {
    let folder = Folder::new();
    folder.write("1", "the\n\nthat\n").write("2", r#"["this", "than"]"#);
    assert_eq!(folder.load("build --values rank 1 2").result(), (0, "than=1|that=3|the=4|this=2"));
    folder.make("build --values rank 1 2 -o map", "");
    assert_eq!(folder.run("complete map th -n 2").result(), (0, "the\t4\nthat\t3\n"));
    fails("build --values rank", "a\nb\na\n", &["line 3", "line 1"]);
    loads("build --values rank --duplicates first", "a\nb\na\n", "a=3|b=2", &[]);
}

#[test]
fn a_delimiter_may_have_several_characters() {
    loads(&format!("{TEXT} --delimiter =>"), "a => b\n\"c\"=>d = e\n", "\"c\"=d = e|a=b", &[]);
    loads(&format!("{TEXT} --delimiter -> --quoted"), "\"a->b\" -> c\n", "a->b=c", &[]);
    loads(&format!("{INT} --delimiter ："), "北京：5\n", "北京=5", &[]);
    loads("build --delimiter tabs --key-column 1", "a b\n", "a b", &["no effect"]);
}

#[test]
fn quoting_applies_to_lists_and_to_spaces_too() {
    loads("build --quoted", "\"a, \"\"b\"\"\"\nc\n", "a, \"b\"|c", &[]);
    loads(&format!("{INT} --quoted"), "\"a b\" 5\n", "a b=5", &[]);
}
