//! `frostrie list`.

use crate::blob::Blob;
use crate::lexicon::each_line;
use crate::print::{Outcome, Printer};
use anyhow::Result;
use frostrie::Kind;
use std::ffi::OsString;
use std::ops::Bound;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  frostrie list words.frost --prefix ze
  frostrie list words.frost --from cat --to dog --reverse
  frostrie list words.frost --prefix un --count";

/// Print entries in key order
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct List {
    /// A set or a map
    blob: PathBuf,
    /// Only keys that start with this
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    prefix: Option<OsString>,
    /// Only keys from this one on
    #[arg(long, value_name = "A", allow_hyphen_values = true)]
    from: Option<OsString>,
    /// Only keys below this one
    #[arg(long, value_name = "B", allow_hyphen_values = true)]
    to: Option<OsString>,
    /// Last key first
    #[arg(long)]
    reverse: bool,
    /// Print only how many lines there would be
    #[arg(long)]
    count: bool,
}

impl List {
    pub fn run(self, out: &mut Printer) -> Result<Outcome> {
        let blob = Blob::open(&self.blob)?;
        let dictionary = blob.dictionary()?;
        let [prefix, from, to] = [&self.prefix, &self.from, &self.to]
            .map(|key| key.as_ref().map(|key| key.as_encoded_bytes()));
        let bounds = (
            from.map_or(Bound::Unbounded, Bound::Included),
            to.map_or(Bound::Unbounded, Bound::Excluded),
        );
        let mut entries = dictionary.prefix(prefix.unwrap_or_default()).within::<&[u8]>(bounds);
        if self.count {
            let count = match dictionary.kind() {
                Kind::MultiMap if prefix.or(from).or(to).is_none() => dictionary.pair_count(),
                Kind::MultiMap => entries
                    .map(|(key, found)| dictionary.values_of(&key, found).count() as u64)
                    .sum(),
                _ => entries.count() as u64,
            };
            return out.plain(count).end().map(|()| Outcome::Done);
        }
        while let Some(entry) =
            if self.reverse { entries.next_back_ref() } else { entries.next_ref() }
        {
            each_line(&dictionary, entry, |line| out.line(line).end())?;
        }
        Ok(Outcome::found(out.lines > 0 || prefix.or(from).or(to).is_none()))
    }
}
