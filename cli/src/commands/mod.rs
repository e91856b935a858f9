//! One file for each subcommand.

mod build;
mod complete;
mod completions;
mod decline;
mod draw;
mod export;
mod fuzzy;
mod get;
mod grep;
mod id;
mod import;
mod info;
mod key;
mod list;
mod lm;
mod merge;
mod ngrams;
mod prefixes;
mod rules;
mod scan;
mod suggest;
mod verify;

use crate::print::{Outcome, Printer};

const AFTER_HELP: &str = "\
Examples:
  frostrie build words.txt -o words.frost
  frostrie get words.frost zebra
  frostrie suggest words.frost zerba

Results are lines of tab-separated fields, with tab, newline, carriage return and backslash
printed as \\t \\n \\r \\\\. `-` is standard input. Exit status: 0 done or found, 1 absent, 2 \
                          error.";

/// Freeze word lists, maps, inflection tables, n-gram counts and language models into small
/// blobs, and query them
#[derive(clap::Parser)]
#[command(name = "frostrie", version, after_help = AFTER_HELP)]
pub enum Command {
    Build(build::Build),
    Get(get::Get),
    List(list::List),
    Prefixes(prefixes::Prefixes),
    Complete(complete::Complete),
    Fuzzy(fuzzy::Fuzzy),
    Suggest(suggest::Suggest),
    Grep(grep::Grep),
    Scan(scan::Scan),
    Id(id::Id),
    Key(key::Key),
    Merge(merge::Merge),
    Info(info::Info),
    Verify(verify::Verify),
    Draw(draw::Draw),
    Export(export::Export),
    Import(import::Import),
    #[command(subcommand)]
    Rules(rules::Rules),
    Decline(decline::Decline),
    #[command(subcommand)]
    Ngrams(ngrams::Ngrams),
    #[command(subcommand)]
    Lm(lm::Lm),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(self, out: &mut Printer) -> anyhow::Result<Outcome> {
        match self {
            Self::Build(command) => command.run(),
            Self::Get(command) => command.run(out),
            Self::List(command) => command.run(out),
            Self::Prefixes(command) => command.run(out),
            Self::Complete(command) => command.run(out),
            Self::Fuzzy(command) => command.run(out),
            Self::Grep(command) => command.run(out),
            Self::Suggest(command) => command.run(out),
            Self::Scan(command) => command.run(out),
            Self::Id(command) => command.run(out),
            Self::Key(command) => command.run(out),
            Self::Merge(command) => command.run(),
            Self::Info(command) => command.run(out),
            Self::Verify(command) => command.run(out),
            Self::Draw(command) => command.run(out),
            Self::Export(command) => command.run(),
            Self::Import(command) => command.run(),
            Self::Rules(command) => command.run(out),
            Self::Decline(command) => command.run(out),
            Self::Ngrams(command) => command.run(out),
            Self::Lm(command) => command.run(out),
            Self::Completions(command) => command.run(),
        }
    }
}
