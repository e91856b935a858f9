//! Errors and notes about a line of a file.

use indicatif::ProgressBar;
use std::fmt::{self, Display};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The progress bar, once there is one. Notes are written above it.
pub(super) static PROGRESS: OnceLock<ProgressBar> = OnceLock::new();
static IS_QUIET: AtomicBool = AtomicBool::new(false);

/// Leaves out all later notes about inputs.
pub fn be_quiet() {
    IS_QUIET.store(true, Relaxed);
}

/// Tells something about a file or a line on standard error.
pub(super) fn note(subject: impl Display, message: impl Display) {
    let tell = || crate::print::tell(format_args!("note: {subject}: {message}"));
    match PROGRESS.get() {
        _ if IS_QUIET.load(Relaxed) => {}
        Some(bar) => bar.suspend(tell),
        None => tell(),
    }
}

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

    pub(super) fn note(self, message: impl Display) {
        note(self, message);
    }
}

/// A note that is given for the first line that earns it, and for no later one.
#[derive(Default)]
pub(super) struct Once {
    pub is_given: bool,
}

impl Once {
    pub fn note(&mut self, place: Place<'_>, message: impl Display) {
        if !std::mem::replace(&mut self.is_given, true) {
            place.note(message);
        }
    }
}
