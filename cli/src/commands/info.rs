//! `frostrie info`.

use crate::blob::{Blob, Reader};
use crate::print::{Outcome, Printer};
use anyhow::Result;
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
        Reader::Dictionary(own) => {
            let pairs = own.multi.iter().map(|multi| ("pairs", json!(multi.pair_count())));
            let rest = [
                ("edges", json!(own.edges().len())),
                ("max_key_len", json!(own.max_key_len())),
                ("ids", json!(own.has_ids())),
            ];
            [("keys", json!(own.len()))].into_iter().chain(pairs).chain(rest).collect()
        }
        Reader::SuffixMap(own) => vec![("guess", name(&own.guess()))],
        Reader::Rules(own) => vec![
            ("guess", name(&own.guess())),
            ("columns", json!(own.columns())),
            ("patterns", json!(own.patterns())),
        ],
        Reader::Ngrams(own) => vec![
            ("layout", name(&own.layout())),
            ("grams", json!(own.len())),
            ("order", json!(own.order())),
            ("words", json!(own.vocabulary().len())),
        ],
    }
}
