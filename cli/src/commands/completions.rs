//! `frostrie completions`.

use crate::output::Output;
use crate::print::Outcome;
use anyhow::Result;
use clap::CommandFactory;

const EXAMPLES: &str = "\
Examples:
  source <(frostrie completions bash)
  frostrie completions fish > ~/.config/fish/completions/frostrie.fish";

/// Print a script that completes this command in a shell
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self) -> Result<Outcome> {
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut super::Command::command(),
            "frostrie",
            &mut script,
        );
        Output::new("-".as_ref(), &[])?.save(&script)?;
        Ok(Outcome::Done)
    }
}
