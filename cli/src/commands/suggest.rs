//! `frostrie suggest`.

use crate::blob::Blob;
use crate::input::{TextOptions, queries};
use crate::lexicon::each_line;
use crate::print::{Outcome, Printer};
use anyhow::Result;
use frostrie::Found;
use std::ffi::OsString;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie suggest counts.frost teh recieve
  frostrie suggest counts.frost elpeha --prefix -d 1
  frostrie suggest counts.frost Recieve HELO --match-case
  frostrie suggest towns.frost --fold -n 1 < typed.txt";

/// Print the best entries near each word: the word, the entry and its distance
///
/// The nearest come first, then those of highest value. A swap of two neighbours is one edit.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Suggest {
    /// A set or a map
    blob: PathBuf,
    /// The words [default: the lines of standard input]
    #[arg(value_name = "WORD")]
    words: Vec<OsString>,
    /// How many characters may be added, removed, replaced or swapped
    #[arg(short, long, value_name = "N", default_value_t = 2)]
    distance: usize,
    /// How many keys to print at most for each word
    #[arg(short = 'n', long, value_name = "K", default_value_t = 5)]
    limit: usize,
    /// Take each word as the start of a key, as in autocomplete
    #[arg(long)]
    prefix: bool,
    /// Count no edit for case and accents. Of equally near keys, the nearest in spelling comes first
    #[arg(long)]
    fold: bool,
    /// Count no edit for a word's capitals, and print the keys with them: Teh gives The
    #[arg(long)]
    match_case: bool,
    #[command(flatten)]
    text: TextOptions,
}

impl Suggest {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let blob = Blob::open(&self.blob)?;
        let dictionary = blob.dictionary()?;
        let near = |word: &str| frostrie::Suggest::new(word, self.distance);
        near("")?;
        queries::each(&self.words, &self.text, out, |word, out| {
            let near = near(queries::text(word)?)?.prefix(self.prefix).fold(self.fold);
            let mut print = |shown: &[u8], entry: (&[u8], Found), distance: usize| {
                each_line(&dictionary, entry, |(_, value)| {
                    out.field(word).line((shown, value)).number(distance as u64).end()
                })
            };
            if self.match_case {
                let mut best = dictionary.suggest_cased(near).take(self.limit);
                best.try_for_each(|(shown, (key, found), edits)| {
                    print(&shown, (&key, found), edits)
                })
            } else {
                let mut best = dictionary.suggest(near).take(self.limit);
                best.try_for_each(|((key, found), edits)| print(&key, (&key, found), edits))
            }
        })
    }
}
