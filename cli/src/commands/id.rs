//! `frostrie id`.

use crate::blob::Blob;
use crate::input::{TextOptions, queries};
use crate::print::{Outcome, Printer};
use anyhow::Result;
use std::ffi::OsString;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie build words.txt --ids -o words.frost
  frostrie id words.frost zebra";

/// Print each key with its id, which counts from 0 in key order
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Id {
    /// A map, or a set built with --ids
    blob: PathBuf,
    /// The keys [default: the lines of standard input]
    #[arg(value_name = "KEY")]
    keys: Vec<OsString>,
    #[command(flatten)]
    text: TextOptions,
}

impl Id {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let blob = Blob::open(&self.blob)?;
        let dictionary = blob.dictionary()?;
        queries::each(&self.keys, &self.text, out, |key, out| {
            blob.named(dictionary.id(key))?.map_or(Ok(()), |id| out.field(key).plain(id).end())
        })
    }
}
