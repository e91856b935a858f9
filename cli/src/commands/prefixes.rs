//! `frostrie prefixes`.

use crate::blob::Blob;
use crate::lexicon::print_all;
use crate::print::{Outcome, Printer};
use anyhow::Result;
use std::ffi::OsString;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie prefixes words.frost toasters
  frostrie prefixes routes.frost /api/users/7 --longest";

/// Print the entries that a text starts with, shortest first
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Prefixes {
    /// A set or a map
    blob: PathBuf,
    /// The text
    text: OsString,
    /// Only the longest
    #[arg(long)]
    longest: bool,
}

impl Prefixes {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let blob = Blob::open(&self.blob)?;
        let dictionary = blob.dictionary()?;
        let text = self.text.as_encoded_bytes();
        match self.longest {
            true => print_all(&dictionary, dictionary.longest_prefix(text), out),
            false => print_all(&dictionary, dictionary.prefixes(text), out),
        }
    }
}
