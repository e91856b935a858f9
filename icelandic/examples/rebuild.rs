//! Makes the crate's blobs from `data/given-names.tsv`.

use frostrie::Guess;
use frostrie_encoder::{Error, RulesBuilder, SetBuilder};
use std::path::{Path, PathBuf};

const TABLE: &str = include_str!("../data/given-names.tsv");
const PARENT_ENDINGS: [[&str; 4]; 3] = include!("../src/parent_endings.rs");

fn blobs() -> Result<[(PathBuf, Vec<u8>); 3], Error> {
    let mut rules = RulesBuilder::new(Guess::Cautious);
    let (mut names, mut lookalikes) = (SetBuilder::new(), SetBuilder::new());
    for line in TABLE.lines() {
        let row = Vec::from_iter(line.split('\t'));
        rules.insert(&row)?;
        names.insert(row[0])?;
        if PARENT_ENDINGS.iter().any(|forms| row[0].ends_with(forms[0])) {
            lookalikes.insert(row[0])?;
        }
    }
    let data = Path::new(env!("CARGO_MANIFEST_DIR")).join("data");
    Ok([
        (data.join("rules.frost"), rules.finish()?),
        (data.join("names.frost"), names.finish()?),
        (data.join("lookalikes.frost"), lookalikes.finish()?),
    ])
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for (path, blob) in blobs()? {
        std::fs::write(&path, &blob)?;
        println!("{}: {} bytes", path.display(), blob.len());
    }
    Ok(())
}

#[test]
fn the_built_in_blobs_are_current() {
    for (path, blob) in blobs().unwrap() {
        assert!(std::fs::read(&path).unwrap() == blob, "{path:?} is stale; run this example");
    }
}
