//! `frostrie import`.

use crate::output::Output;
use crate::print::Outcome;
use crate::{bitsjs, input};
use anyhow::Context;
use anyhow::Result;
use frostrie_encoder::SetBuilder;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie import words.json -o words.frost";

/// Make a set from the JSON of Bits.js
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Import {
    /// JSON with the fields nodeCount, directory and trie
    file: PathBuf,
    /// The blob to write
    #[arg(short, long, value_name = "BLOB")]
    output: PathBuf,
    /// Store ids, for `id`, `key` and instant counts
    #[arg(long)]
    ids: bool,
}

impl Import {
    pub fn run(self) -> Result<Outcome> {
        let output = Output::for_blob(&self.output, std::slice::from_ref(&self.file))?;
        let (json, mut builder) = (input::read_all(&self.file)?, SetBuilder::new().ids(self.ids));
        bitsjs::read(&json, |word| Ok(builder.insert(word)?))
            .context(input::name_of(&self.file))?;
        super::build::save(output, &builder.finish()?)
    }
}
