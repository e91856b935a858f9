//! `frostrie fuzzy`.

use crate::blob::Blob;
use crate::lexicon::each_line;
use crate::print::{Outcome, Printer};
use anyhow::Result;
use frostrie::Levenshtein;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie fuzzy words.frost zebre
  frostrie fuzzy words.frost recieve -d 2 --swaps
  frostrie fuzzy words.frost elefa --prefix";

/// Print the entries near a word, each with its edit distance, nearest first
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Fuzzy {
    /// A set or a map
    blob: PathBuf,
    /// The word
    word: String,
    /// How many characters may be added, removed or replaced
    #[arg(short, long, value_name = "N", default_value_t = 1)]
    distance: usize,
    /// Count a swap of two neighbours as one edit
    #[arg(long)]
    swaps: bool,
    /// Also find the keys that only start near the word
    #[arg(long)]
    prefix: bool,
}

impl Fuzzy {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let blob = Blob::open(&self.blob)?;
        let dictionary = blob.dictionary()?;
        let word =
            Levenshtein::new(&self.word, self.distance)?.swaps(self.swaps).prefix(self.prefix);
        let mut found = Vec::from_iter(dictionary.fuzzy(word));
        found.sort_by_key(|&(_, distance)| distance);
        for (entry, distance) in found {
            each_line(&dictionary, entry, |line| out.line(line).plain(distance).end())?;
        }
        Ok(Outcome::found(out.lines > 0))
    }
}
