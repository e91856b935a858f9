//! `frostrie grep`.

use crate::blob::Blob;
use crate::lexicon::print_all;
use crate::print::{Outcome, Printer};
use anyhow::Result;
use frostrie::Regex;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie grep words.frost 'c.t'
  frostrie grep words.frost -i '.*ough(ly)?'";

/// Print the entries whose whole key matches a regular expression
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Grep {
    /// A set or a map
    blob: PathBuf,
    /// In the syntax of Rust's regex crate
    regex: String,
    /// Match without regard to case
    #[arg(short, long)]
    ignore_case: bool,
}

impl Grep {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let blob = Blob::open(&self.blob)?;
        let dictionary = blob.dictionary()?;
        let flags = if self.ignore_case { "(?i)" } else { "" };
        print_all(
            &dictionary,
            dictionary.search(Regex::new(&format!("{flags}{}", self.regex))?),
            out,
        )
    }
}
