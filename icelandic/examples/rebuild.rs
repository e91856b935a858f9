//! Makes the crate's blobs and lists of exceptions from the tables in `data/`.

#[path = "../src/adjective.rs"]
mod adjective;
#[path = "../src/grammar.rs"]
mod grammar;

use frostrie::Guess;
use frostrie_encoder::{Error, RulesBuilder, SetBuilder};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

type Row = [&'static str; 4];
type File = (&'static str, Vec<u8>);

fn row(line: &'static str) -> Row {
    Vec::from_iter(line.split('\t')).try_into().expect("a row has four forms")
}

/// The genders that BÍN gives each name.
fn genders() -> BTreeMap<&'static str, BTreeSet<&'static str>> {
    let mut genders = BTreeMap::<_, BTreeSet<_>>::new();
    for line in include_str!("../data/given-names.k.csv").lines() {
        let fields = Vec::from_iter(line.split(';'));
        genders.entry(fields[0]).or_default().insert(fields[2]);
    }
    genders
}

/// The forms as their common start and the four endings, with commas between.
fn abridged(forms: Row) -> String {
    let mut ends = forms[0].char_indices().map(|own| own.0).chain([forms[0].len()]);
    let len =
        ends.rfind(|&len| forms.iter().all(|form| form.starts_with(&forms[0][..len]))).unwrap_or(0);
    format!("{},{}", &forms[0][..len], forms.map(|form| &form[len..]).join(","))
}

fn names() -> Result<[File; 3], Error> {
    let tables = [
        include_str!("../data/given-names.tsv"),
        include_str!("../data/nicknames.tsv"),
        include_str!("../data/other-names.tsv"),
    ];
    let mut rows = BTreeMap::from_iter(
        tables.into_iter().flat_map(str::lines).map(row).map(|own| (own[0], own)),
    );
    let mut exceptions = BTreeSet::new();
    let mark = |gender| if gender == "kvk" { 'f' } else { 'm' };
    let several = include_str!("../data/several-patterns.tsv")
        .lines()
        .filter_map(|line| line.split_once('\t'));
    let several = Vec::from_iter(several.map(|(gender, forms)| (gender, row(forms))));
    for entries in several.chunk_by(|a, b| a.1[0] == b.1[0]) {
        if entries.iter().all(|entry| entry.0 == entries[0].0) {
            rows.insert(entries[0].1[0], entries[0].1);
        } else {
            exceptions.extend(
                entries
                    .iter()
                    .map(|&(gender, forms)| format!("{}{}", mark(gender), abridged(forms))),
            );
        }
    }
    for (name, genders) in genders() {
        let Some(&forms) = rows.get(name) else { continue };
        let is_lookalike = grammar::PARENT_ENDINGS.iter().any(|own| name.ends_with(own[0]));
        let is_misread = match grammar::is_womans(forms) {
            true => !genders.contains("kvk"),
            false => genders.contains("kvk") && forms != [name; 4],
        };
        if is_lookalike || is_misread {
            exceptions.extend(genders.into_iter().map(|gender| format!("{}{name}", mark(gender))));
        }
    }
    let mut exceptions = Vec::from_iter(exceptions);
    exceptions.sort_by(|a, b| a[1..].cmp(&b[1..]));
    let known = rows.keys().copied().chain(several.iter().map(|own| own.1[0]));
    Ok([
        ("rules.frost", RulesBuilder::new(Guess::Cautious).build(rows.values())?),
        ("names.frost", SetBuilder::new().build(known)?),
        ("exceptions.txt", String::from_iter(exceptions.into_iter().map(|own| own + "\n")).into()),
    ])
}

/// The rules see a name in small letters, and change only its last part.
fn places() -> Result<[File; 2], Error> {
    let (mut rules, mut exceptions) = (RulesBuilder::new(Guess::Bold), String::new());
    for forms in
        include_str!("../data/places.tsv").lines().map(|line| row(line).map(str::to_lowercase))
    {
        let parts =
            forms.each_ref().map(|form| form.split_at(form.rfind('-').map_or(0, |at| at + 1)));
        rules.insert(parts.map(|(_, noun)| [parts[0].0, noun].concat()))?;
        let [given, wanted] = [0, 3].map(|case| parts[case].0.trim_end_matches('-'));
        let made = adjective::oblique(given, parts[3].1)
            .map_or(given.into(), |own| [own.0, own.1].concat());
        if made != wanted {
            exceptions += &format!("{} {wanted}\n", forms[0]);
        }
    }
    Ok([("places.frost", rules.finish()?), ("place-exceptions.txt", exceptions.into())])
}

fn files() -> Result<Vec<(PathBuf, Vec<u8>)>, Error> {
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("data");
    Ok(names()?
        .into_iter()
        .chain(places()?)
        .map(|(name, bytes)| (data.join(name), bytes))
        .collect())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for (path, bytes) in files()? {
        std::fs::write(&path, &bytes)?;
        println!("{}: {} bytes", path.display(), bytes.len());
    }
    Ok(())
}

#[test]
fn the_built_in_files_are_current() {
    for (path, bytes) in files().unwrap() {
        assert!(std::fs::read(&path).unwrap() == bytes, "{path:?} is stale; run this example");
    }
}
