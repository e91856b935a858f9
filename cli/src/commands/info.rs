//! `frostrie info`.

use crate::blob::{Blob, Reader};
use crate::print::{Outcome, Printer};
use anyhow::Result;
use frostrie::Kind;
use serde_json::{Value, json};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie info words.frost
  frostrie info words.frost --json";

/// Print the kind of a blob, what it counts, and the bytes of each section
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Info {
    /// A blob of any kind
    blob: PathBuf,
    /// As one JSON object
    #[arg(long)]
    json: bool,
}

impl Info {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let blob = Blob::open(&self.blob)?;
        let (info, bytes) = (blob.named(frostrie::Info::new(blob.bytes()))?, blob.bytes().len());
        let mut facts = vec![
            ("kind", json!(info.kind().to_string())),
            ("version", json!(info.version())),
            ("bytes", json!(bytes)),
        ];
        facts.extend(counts(&blob.reader()?));
        let mut sections = Vec::from_iter(info.sections());
        sections.push(("container", bytes - sections.iter().map(|&(_, len)| len).sum::<usize>()));
        if self.json {
            facts.push(("sections", Value::from_iter(sections)));
            out.plain(Value::from_iter(facts)).end()?;
            return Ok(Outcome::Done);
        }
        for (name, value) in facts {
            out.plain(name).plain(value.to_string().trim_matches('"')).end()?;
        }
        for (name, len) in sections {
            out.plain("section").plain(name).plain(len).end()?;
        }
        Ok(Outcome::Done)
    }
}

fn counts(reader: &Reader<'_>) -> Vec<(&'static str, Value)> {
    let name = |variant: &dyn std::fmt::Debug| json!(format!("{variant:?}").to_lowercase());
    match reader {
        Reader::Dictionary(reader) => {
            let pairs =
                (reader.kind() == Kind::MultiMap).then(|| ("pairs", json!(reader.pair_count())));
            let rest = [
                ("edges", json!(reader.edges().len())),
                ("max_key_len", json!(reader.max_key_len())),
                ("ids", json!(reader.has_ids())),
            ];
            let json = reader.has_json_values().then(|| ("values", json!("json")));
            let keys = [("keys", json!(reader.len()))];
            keys.into_iter().chain(pairs).chain(rest).chain(json).collect()
        }
        Reader::SuffixMap(reader) => vec![("guess", name(&reader.guess()))],
        Reader::Rules(reader) => vec![
            ("guess", name(&reader.guess())),
            ("columns", json!(reader.columns())),
            ("patterns", json!(reader.patterns())),
        ],
        Reader::Model(reader) => vec![
            ("source", json!(if reader.is_trained() { "trained" } else { "imported" })),
            ("grams", json!(reader.len())),
            ("order", json!(reader.order())),
            ("words", json!(reader.vocabulary().len())),
        ],
        Reader::Ngrams(reader) => vec![
            ("layout", name(&reader.layout())),
            ("grams", json!(reader.len())),
            ("order", json!(reader.order())),
            ("words", json!(reader.vocabulary().len())),
        ],
    }
}
