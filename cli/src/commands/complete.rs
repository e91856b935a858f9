//! `frostrie complete`.

use crate::blob::Blob;
use crate::input::queries;
use crate::lexicon::print_all;
use crate::print::{Outcome, Printer};
use anyhow::Result;
use std::ffi::OsString;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie complete counts.frost th
  frostrie complete words.frost zeb -n 3
  frostrie complete towns.frost 'sao p' --fold";

/// Print the entries of highest value that start with a prefix; for a set, the first ones
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Complete {
    /// A set or a map
    blob: PathBuf,
    /// How the keys start
    prefix: OsString,
    /// How many keys to print at most
    #[arg(short = 'n', long, value_name = "K", default_value_t = 10)]
    limit: usize,
    /// Match the prefix without regard to case and accents
    #[arg(long)]
    fold: bool,
}

impl Complete {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let blob = Blob::open(&self.blob)?;
        let dictionary = blob.dictionary()?;
        let prefix = self.prefix.as_encoded_bytes();
        if self.fold {
            return print_all(
                &dictionary,
                dictionary.top_folded(queries::text(prefix)?).take(self.limit),
                out,
            );
        }
        print_all(&dictionary, dictionary.top(prefix).take(self.limit), out)
    }
}
