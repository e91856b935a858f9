//! Errors and notes about a line of a file.

use super::problem::Problem;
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

/// Runs `work`, and leaves out its notes.
pub(super) fn quietly<T>(work: impl FnOnce() -> T) -> T {
    let was_quiet = IS_QUIET.swap(true, Relaxed);
    let result = work();
    IS_QUIET.store(was_quiet, Relaxed);
    result
}

/// Tells that `flag` makes no difference to the file `name`, and why.
pub(super) fn note_idle_flag(name: &str, flag: &str, reason: &str) {
    note(name, format_args!("{flag} has no effect, since {reason}"));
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
        self.locate(Problem::new(cause))
    }

    /// `error` with all its cures, as an error about this line unless it has a line already.
    #[cold]
    pub(super) fn locate(self, error: impl Into<anyhow::Error>) -> anyhow::Error {
        let mut problem = Problem::of(error);
        problem.place.get_or_insert_with(|| (self.name.into(), self.line));
        problem.into()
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
