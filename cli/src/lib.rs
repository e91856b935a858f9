//! The `frostrie` command. This library exists for the fuzzers and the Python package, and has no
//! stable API: programs use the crates `frostrie` and `frostrie-encoder`.

#[doc(hidden)]
pub mod bitsjs;
mod blob;
mod c_header;
mod commands;
mod compression;
#[doc(hidden)]
pub mod input;
mod lexicon;
mod memory;
mod options;
mod output;
mod print;
mod save;

#[doc(hidden)]
pub use {memory::Allocator, save::save};

use clap::Parser;
use std::ffi::OsString;

/// Runs a command line, whose first argument is the program's name, and gives the exit status.
#[doc(hidden)]
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let mut out = print::Printer::new();
    let outcome = memory::guarded(|| commands::Command::parse_from(arguments).run(&mut out));
    let flushed = out.flush();
    match outcome.and_then(|outcome| flushed.map(|()| outcome)) {
        Ok(outcome) => outcome as u8,
        Err(error) if print::is_closed_pipe(&error) => 0,
        Err(error) => {
            print::tell(format_args!("frostrie: {error:#}"));
            2
        }
    }
}
