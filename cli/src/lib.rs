//! The `frostrie` command. This library exists so that its readers can be fuzzed, and has no
//! stable API: programs use the crates `frostrie` and `frostrie-encoder`.

#[doc(hidden)]
pub mod bitsjs;
mod blob;
mod commands;
mod dictionary;
#[doc(hidden)]
pub mod input;
mod options;
mod output;
mod print;

use clap::Parser;
use std::process::ExitCode;

/// Runs the command line of this process.
#[doc(hidden)]
pub fn main() -> ExitCode {
    let mut out = print::Printer::new();
    let outcome = commands::Command::parse().run(&mut out);
    let flushed = out.flush();
    match outcome.and_then(|outcome| flushed.map(|()| outcome)) {
        Ok(outcome) => ExitCode::from(outcome as u8),
        Err(error) if print::is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            print::tell(format_args!("frostrie: {error:#}"));
            ExitCode::from(2)
        }
    }
}
