//! `frostrie get`.

use crate::blob::{Blob, Reader};
use crate::input::{TextOptions, queries};
use crate::lexicon::print_all;
use crate::print::{Outcome, Printer};
use anyhow::Result;
use frostrie::{Folded, IgnoreCase};
use std::ffi::OsString;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie get words.frost zebra zebu
  frostrie get words.frost --ignore-case PARIS
  frostrie get towns.frost --fold 'sao paulo'
  frostrie get counts.frost < queries.txt";

/// Print the entry of each key that is there
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Get {
    /// A set, a map or a suffix map
    blob: PathBuf,
    /// The keys [default: the lines of standard input]
    #[arg(value_name = "KEY")]
    keys: Vec<OsString>,
    /// Print every entry whose key differs only in case
    #[arg(short, long)]
    ignore_case: bool,
    /// Print every entry whose key differs only in case and accents
    #[arg(long)]
    fold: bool,
    #[command(flatten)]
    text: TextOptions,
}

impl Get {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let blob = Blob::open(&self.blob)?;
        if let Reader::SuffixMap(map) = blob.reader()? {
            anyhow::ensure!(
                !self.fold,
                "{}: a suffix map holds no keys to fold; leave out --fold",
                blob.name
            );
            return queries::each(&self.keys, &self.text, out, |word, out| {
                map.get(queries::text(word)?).map_or(Ok(()), |value| out.entry((word, value)).end())
            });
        }
        let dictionary = blob.dictionary()?;
        if self.fold {
            return queries::each(&self.keys, &self.text, out, |key, out| {
                print_all(&dictionary, dictionary.search(Folded::new(queries::text(key)?)), out)
                    .map(drop)
            });
        } else if self.ignore_case {
            return queries::each(&self.keys, &self.text, out, |key, out| {
                print_all(&dictionary, dictionary.search(IgnoreCase::new(queries::text(key)?)), out)
                    .map(drop)
            });
        }
        queries::each_batched(
            &self.keys,
            &self.text,
            out,
            |keys| dictionary.get_many(keys).collect(),
            |key, found, out| print_all(&dictionary, [(key, found)], out).map(drop),
        )
    }
}
