//! `frostrie verify`.

use crate::blob::Blob;
use crate::print::{Outcome, Printer};
use anyhow::Result;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie verify words.frost";

/// Check the checksum and the structure of a blob
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Verify {
    /// A blob of any kind
    blob: PathBuf,
}

impl Verify {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        Blob::open_verified(&self.blob)?;
        out.plain("ok").end()?;
        Ok(Outcome::Done)
    }
}
