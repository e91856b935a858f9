//! `frostrie export`.

use crate::bitsjs;
use crate::blob::{BASE64, Blob};
use crate::c_header;
use crate::output::Output;
use crate::print::Outcome;
use anyhow::{Context, Result, bail, ensure};
use base64::Engine;
use frostrie::Kind;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie export words.frost --as base64 > words.base64
  frostrie export words.frost --as c --name words -o words.h
  frostrie export words.frost --as bitsjs -o words.json";

/// Print a blob as base64 text or as a C header, or a set as the JSON of Bits.js
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Export {
    /// The blob
    blob: PathBuf,
    /// What to write it as
    #[arg(long = "as", value_name = "FORMAT")]
    format: Format,
    /// For `--as c`: what to call the array
    #[arg(long, value_name = "NAME", required_if_eq("format", "c"), value_parser = c_header::identifier)]
    name: Option<String>,
    /// The file to write
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

impl Export {
    pub fn run(self) -> Result<Outcome> {
        let output = Output::new(&self.output, std::slice::from_ref(&self.blob))?;
        let blob = Blob::open_verified(&self.blob)?;
        let text = match (self.format, &self.name) {
            (Format::C, Some(name)) => c_header::write(blob.bytes(), name),
            (Format::C, None) | (_, Some(_)) => {
                bail!("--name goes with --as c; give both or neither")
            }
            (Format::Base64, None) => BASE64.encode(blob.bytes()) + "\n",
            (Format::Bitsjs, None) => {
                ensure!(
                    blob.kind == Kind::Set,
                    "{}: Bits.js holds only sets, and its kind is {}; use --as base64",
                    blob.name,
                    blob.kind
                );
                let keys = Vec::from_iter(blob.dictionary()?.iter().map(|(key, _)| key));
                bitsjs::write(&keys).context(blob.name)?
            }
        };
        output.save(text.as_bytes())?;
        Ok(Outcome::Done)
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// One line of URL-safe text, which every command opens as a blob
    Base64,
    /// A header for C and C++, with the blob as a `static const` array
    C,
    /// The JSON of Bits.js, for words of the letters a-z
    Bitsjs,
}
