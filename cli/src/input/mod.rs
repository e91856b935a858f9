//! Lists and tables as people save them. Every command reads through these layers:
//!
//! ```text
//! source (files, gzip, zip) → decode (encodings) → lines → fields (CSV) → table (header)
//!                                                └→ json
//! ```
//!
//! On top, [`entries`], [`grams`], [`inflections`] and [`queries`] give rows their meaning.

mod count;
mod decode;
mod delimiter;
pub mod entries;
mod fields;
pub mod grams;
mod header;
pub mod inflections;
mod json;
mod lines;
mod options;
mod origins;
pub mod queries;
mod source;
mod spelling;
mod table;

pub use decode::read_all;
pub use options::{TableOptions, TextOptions};
pub use origins::Origins;
pub use source::{Inputs, Source, cannot_open, claim_stdin, name_of};

use std::fmt::{self, Display};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// A line of a file.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    /// The file's name.
    pub name: &'a str,
    /// The line, counting from 1.
    pub line: u64,
}

impl Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: line {}", self.name, self.line)
    }
}

impl Place<'_> {
    /// An error about this line.
    pub fn error(self, cause: impl Display) -> anyhow::Error {
        anyhow::anyhow!("{self}: {cause}")
    }

    fn note(self, message: impl Display) {
        if !IS_QUIET.load(Relaxed) {
            source::above_progress(|| crate::print::tell(format_args!("note: {self}: {message}")));
        }
    }
}

static IS_QUIET: AtomicBool = AtomicBool::new(false);

/// Leaves out all later notes about inputs.
pub fn be_quiet() {
    IS_QUIET.store(true, Relaxed);
}

/// Without the spaces and tabs around it. Other white space may be meant.
fn trim(mut text: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] | [rest @ .., b' ' | b'\t'] = text {
        text = rest;
    }
    text
}
