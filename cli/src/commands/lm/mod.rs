//! `frostrie lm`.

mod make;
mod query;

use crate::print::{Outcome, Printer};

const EXAMPLES: &str = "\
Examples:
  frostrie lm train novel.txt --order 3 -o novel.frost
  frostrie lm import english.arpa.gz --bits 8 -o english.frost
  echo \"it was a dark night\" | frostrie lm score novel.frost
  frostrie lm perplexity novel.frost letters.txt
  frostrie lm next novel.frost \"it was a\" --prefix d -n 5
  frostrie lm export novel.frost -o novel.arpa";

/// Train, import and query back-off language models
#[derive(clap::Subcommand)]
#[command(after_help = EXAMPLES)]
pub enum Lm {
    #[command(after_help = EXAMPLES)]
    Train(make::Train),
    #[command(after_help = EXAMPLES)]
    Import(make::Import),
    #[command(after_help = EXAMPLES)]
    Export(make::Export),
    #[command(after_help = EXAMPLES)]
    Score(query::Score),
    #[command(after_help = EXAMPLES)]
    Perplexity(query::Perplexity),
    #[command(after_help = EXAMPLES)]
    Next(query::Next),
}

impl Lm {
    pub fn run(self, out: &mut Printer) -> anyhow::Result<Outcome> {
        match self {
            Self::Train(command) => command.run(),
            Self::Import(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::Score(command) => command.run(out),
            Self::Perplexity(command) => command.run(out),
            Self::Next(command) => command.run(out),
        }
    }
}
