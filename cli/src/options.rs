//! Options that several commands share.

use clap::{Args, ValueEnum};
use frostrie_encoder::{Duplicates, Scratch};
use std::num::NonZeroUsize;
use std::path::PathBuf;

#[derive(Args)]
#[command(next_help_heading = "Large inputs")]
pub struct ScratchOptions {
    /// Memory to sort in, such as 512M or 4G; the rest goes to temporary files
    #[arg(long, value_name = "SIZE", default_value = "1G", value_parser = size)]
    memory: usize,
    /// The folder for temporary files [default: the system's]
    #[arg(long, value_name = "DIR", value_parser = folder)]
    temp_dir: Option<PathBuf>,
    /// How many threads may work at once; the blob is the same with any [default: one for each processor]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl ScratchOptions {
    pub fn scratch(&self) -> Scratch {
        let scratch =
            Scratch::new().memory(self.memory).threads(self.threads.map_or(0, usize::from));
        self.temp_dir.iter().fold(scratch, Scratch::temp_dir)
    }
}

fn size(text: &str) -> Result<usize, &'static str> {
    const LEAST: f64 = 1024.0;
    let text = text.trim().to_ascii_uppercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power =
        ["", "K", "M", "G", "T"].iter().position(|&name| name == unit.trim_end_matches(['I', 'B']));
    let bytes = number.trim().parse::<f64>().ok().zip(power);
    let bytes = bytes.map(|(number, power)| number * 1024_f64.powi(power as i32));
    let bytes = bytes.filter(|&bytes| bytes >= LEAST);
    bytes.map(|bytes| bytes as usize).ok_or("give a size of 1K or more, such as 512M or 4G")
}

fn folder(text: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(text)).filter(|path| path.is_dir()).ok_or("there is no such folder")
}

/// Which value a key that is given more than once gets.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Policy {
    Error,
    First,
    Last,
    Sum,
    Max,
}

impl Policy {
    pub fn choices(are_numbers: bool) -> &'static str {
        if are_numbers { "first, last, sum or max" } else { "first, last or max" }
    }

    /// Fails unless it is the default, since a multimap has no use for one.
    pub fn refuse_for_pairs(self) -> anyhow::Result<()> {
        anyhow::ensure!(
            self == Self::Error,
            "a multimap keeps every value of a key; leave out --duplicates"
        );
        Ok(())
    }

    /// The policy, if it suits values that are numbers or not.
    pub fn for_values(self, are_numbers: bool) -> anyhow::Result<Duplicates> {
        Ok(match self {
            Self::Error => Duplicates::Error,
            Self::First => Duplicates::First,
            Self::Last => Duplicates::Last,
            Self::Sum if are_numbers => Duplicates::Sum,
            Self::Sum => anyhow::bail!("only numbers add up; use --duplicates first, last or max"),
            Self::Max => Duplicates::Max,
        })
    }
}

#[test]
fn sizes_take_units_and_refuse_nonsense() {
    assert_eq!(
        ["512M", "1.5g", "64 KiB", "2048"].map(size),
        [512 << 20, 3 << 29, 1 << 16, 2048].map(Ok)
    );
    assert!(["", "512", "-1G", "12X", "M"].iter().all(|text| size(text).is_err()));
}
