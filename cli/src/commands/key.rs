//! `frostrie key`.

use crate::blob::Blob;
use crate::input::{TextOptions, queries};
use crate::print::{Outcome, Printer};
use anyhow::Result;
use std::ffi::OsString;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie key words.frost 0 1 2
  seq 0 1000 50000 | frostrie key words.frost";

/// Print the key that has each id, with the id
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Key {
    /// A map, or a set built with --ids
    blob: PathBuf,
    /// The ids [default: the lines of standard input]
    #[arg(value_name = "ID", allow_negative_numbers = true)]
    ids: Vec<OsString>,
}

impl Key {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let blob = Blob::open(&self.blob)?;
        let dictionary = blob.dictionary()?;
        queries::each(&self.ids, &TextOptions::default(), out, |id, out| {
            let is_id = !id.is_empty() && id.iter().all(u8::is_ascii_digit);
            anyhow::ensure!(
                is_id,
                "{} is no id; ids are whole numbers from 0",
                crate::print::quoted(id)
            );
            let id = queries::text(id)?.parse().unwrap_or(usize::MAX);
            blob.named(dictionary.key(id))?.map_or(Ok(()), |key| out.field(key).plain(id).end())
        })
    }
}
