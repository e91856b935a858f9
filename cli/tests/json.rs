//! Tables in JSON: every flag applies to every shape, or is refused.

mod common;

use common::{fails, loads};

const INT: &str = "build --values int";
const TEXT: &str = "build --values text";
const JSON: &str = "build --values json";
const COUNTRIES: &str = r#"{"NO": {"name": "Norway", "n": 5}, "SE": {"name": "Sweden", "n": 10}}"#;
const TOKENIZER: &str = r#"{"v": 1, "model": {"vocab": {"a": 0, "b": 1}, "a/~": [["x"], ["y"]]}}"#;

#[test]
fn the_records_in_an_object_are_its_rows() {
    loads("build --key-column name", COUNTRIES, "Norway|Sweden", &[]);
    loads("build --key-column 1", COUNTRIES, "NO|SE", &[]);
    loads(&format!("{TEXT} --value-column name"), COUNTRIES, "NO=Norway|SE=Sweden", &[]);
    loads(&format!("{INT} --key-column name"), COUNTRIES, "Norway=5|Sweden=10", &[]);
    let inverted = format!("{TEXT} --key-column name --value-column 1");
    loads(&inverted, COUNTRIES, "Norway=NO|Sweden=SE", &[]);
    loads(&format!("{TEXT} --value-column name"), r#"{"name": {"name": "a"}}"#, "name=a", &[]);
    fails(TEXT, COUNTRIES, &["--value-column \"name\"", "--flatten", "--values json"]);
}

#[test]
fn an_object_has_two_columns() {
    let swapped = "--key-column 2 --value-column 1";
    loads(&format!("{TEXT} {swapped}"), r#"{"ant": "Ameise"}"#, "Ameise=ant", &[]);
    loads(&format!("{TEXT} {swapped}"), r#"{"go": ["went", "gone"]}"#, "gone=go|went=go", &[]);
    loads("build --key-column 2", r#"{"ant": "Ameise"}"#, "Ameise", &[]);
    for text in [r#"{"0": "ant"}"#, r#"[[0, "ant"]]"#] {
        loads(&format!("{INT} --count-first"), text, "ant=0", &[]);
    }
}

#[test]
fn a_flag_that_cannot_apply_is_refused_or_noted() {
    for text in [COUNTRIES, r#"{"a": "b"}"#, r#"[["a", "b"]]"#, r#"["a"]"#, r#"[{"a": "b"}]"#] {
        fails("build --key-column nope", text, &["\"nope\""]);
        fails("build --key-column nope --empty skip", text, &["\"nope\""]);
        fails("build --key-column 3 --empty keep", text, &["column 3"]);
        fails(&format!("{TEXT} --value-column 1,2"), text, &["one column"]);
        fails(&format!("{TEXT} --value-column 2-"), text, &[]);
        fails("build --skip-lines 1", text, &["--skip-lines"]);
    }
    fails(&format!("{INT} --header"), r#"{"a": 1}"#, &["--header"]);
    fails("build --at /a", "a\n", &["--at"]);
    fails("build --flatten", "a\n", &["--flatten"]);
    loads(&format!("{INT} --quoted"), r#"{"a": 1}"#, "a=1", &["--quoted has no effect"]);
    loads(
        &format!("{TEXT} --thousands ,"),
        "a\t1,234\n",
        "a=1,234",
        &["--thousands has no effect"],
    );
}

#[test]
fn titles_headers_and_comments_are_passed_over_as_in_text() {
    let rows = "[[\"n\", \"word\"],\n[1, \"a\"]]";
    loads(&format!("{INT} --key-column word --value-column n"), rows, "a=1", &["header"]);
    loads(&format!("{INT} --header --key-column 2"), rows, "a=1", &[]);
    loads(&format!("{INT} --skip-lines 1"), "Title\n{\"a\": 1,\n\"b\": 2}", "a=1|b=2", &[]);
    let lines = "{\"key\": \"a\", \"value\": \"b\"}\n".repeat(2);
    loads(&format!("{TEXT} --skip-lines 1"), lines, "a=b", &[]);
    let commented = "// c\n{\"a\": \"x // y\", // z\n\"b\": null}";
    let flags = format!("{TEXT} --comment // --inline-comments");
    fails(&flags, commented, &["line 3", "--empty skip"]);
    loads(&format!("{flags} --empty skip"), commented, "a=x // y", &["line 3"]);
    loads(&format!("{flags} --empty keep"), commented, "a=x // y|b=", &[]);
}

#[test]
fn a_pointer_picks_a_nested_table() {
    loads(&format!("{INT} --at /model/vocab"), TOKENIZER, "a=0|b=1", &[]);
    loads(
        "ngrams build --at model/vocab --empty skip",
        r#"{"model":{"vocab":{"a":2}}}"#,
        "a=2",
        &[],
    );
    loads("build --at /model/a~1~0/1", TOKENIZER, "y", &[]);
    let lines = "{\"a\": {\"w\": \"x\", \"n\": 1}}\n{\"a\": {\"w\": \"y\", \"n\": 2}}";
    loads(&format!("{INT} --at /a"), lines, "x=1|y=2", &[]);
    loads("build --key-column 1", TOKENIZER, "model|v", &["--at"]);
    fails(INT, TOKENIZER, &["--at /model/vocab"]);
    fails("build", r#"{"words": ["a", "b"]}"#, &["--at /words"]);
    fails("build --at /model/nope", TOKENIZER, &["\"nope\"", "\"vocab\""]);
    fails("build --at /model/a~1~0/2", TOKENIZER, &["\"2\""]);
    fails("build --at /v", TOKENIZER, &["no table"]);
}

#[test]
fn flattening_joins_the_path_into_the_key() {
    let messages =
        "{\"menu\": {\n\"open\": \"Öffnen\",\n\"days\": [\"Mo\", \"Di\"]\n}, \"ok\": \"OK\"}";
    let expected = "menu.days.0=Mo|menu.days.1=Di|menu.open=Öffnen|ok=OK";
    loads(&format!("{TEXT} --flatten"), messages, expected, &[]);
    let expected = "menu/days=Di|menu/days=Mo|menu/open=Öffnen|ok=OK";
    loads("build --values multi --flatten=/", messages, expected, &[]);
    fails(&format!("{INT} --flatten"), messages, &["line 2", "Öffnen"]);
    loads(&format!("{INT} --flatten"), r#"{"a": {}, "b": 1}"#, "b=1", &["passed over"]);
    let records = r#"[{"name": {"common": "Norway"}, "n": 5}]"#;
    loads(&format!("{INT} --flatten --key-column name.common"), records, "Norway=5", &[]);
    let deep = format!("{{\"a\": {}1{}}}", "[".repeat(200), "]".repeat(200));
    fails(&format!("{INT} --flatten --at ∅"), deep, &[]);
}

#[test]
fn json_values_are_stored_as_compact_text() {
    let expected = r#"NO={"name":"Norway","n":5}|SE={"name":"Sweden","n":10}"#;
    loads(JSON, COUNTRIES, expected, &[]);
    let odd = r#"{"a": "\u00e9 \/", "b": null, "c": [ 1.50, 12345678901234567890123 ]}"#;
    loads(JSON, odd, r#"a="é /"|b=null|c=[1.50,12345678901234567890123]"#, &[]);
    let records = "{\"id\": 1, \"x\": [ ]}\n{\"id\": 2}";
    loads(&format!("{JSON} --key-column id"), records, r#"1={"id":1,"x":[]}|2={"id":2}"#, &[]);
    loads(JSON, "a\t{ \"b\": 1 }\n", r#"a={"b":1}"#, &[]);
    fails(JSON, "a\tb\n", &["line 1", "not JSON", "--values text"]);
}
