//! The file that a command writes. To the saving in `save.rs`, this adds checks before the work
//! starts, messages, and cleaning up after a signal.

use crate::save::{Target, Writer, folder_of};
use anyhow::{Context, Result, anyhow, bail, ensure};
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The temporary file that has to be removed if the process ends early.
static UNFINISHED_FILE: Mutex<Option<PathBuf>> = Mutex::new(None);

/// The lock is held while the file is made, so that no signal comes between making it and recording it.
fn unfinished_file() -> MutexGuard<'static, Option<PathBuf>> {
    UNFINISHED_FILE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the temporary file, if there is one. It does not wait, since this thread may hold the lock.
pub fn remove_unfinished_file() {
    if let Ok(unfinished) = UNFINISHED_FILE.try_lock() {
        _ = unfinished.as_ref().map(fs::remove_file);
    }
}

/// Whether the process was started with `signal` ignored, as by `nohup` or a script's `&`.
#[cfg(unix)]
#[allow(unsafe_code)]
fn is_ignored(signal: libc::c_int) -> bool {
    // SAFETY: all zeros are a valid `sigaction`. With no new action, the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &raw mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

/// Has a signal that ends the process remove the temporary file first. `SIGXFSZ` is caught and
/// dropped, so that a limit on the size of files fails the write with a message.
#[cfg(unix)]
fn watch_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    let watched =
        [SIGHUP, SIGINT, SIGTERM, SIGXFSZ].into_iter().filter(|&signal| !is_ignored(signal));
    let mut signals = signal_hook::iterator::Signals::new(watched)?;
    std::thread::Builder::new().stack_size(1 << 16).spawn(move || {
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            let mut unfinished = unfinished_file();
            _ = unfinished.take().map(fs::remove_file);
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    })?;
    Ok(())
}

/// Finds out where the bytes for `path` go, and checks that a file can be made there.
fn writable_target(path: &Path) -> Result<Target> {
    if path == "-" {
        return Ok(Target::Stdout);
    }
    let target = Target::of(path).map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => anyhow!("its folder does not exist; make it first"),
        _ => error.into(),
    })?;
    if let Target::File(path) = &target {
        tempfile::tempfile_in(folder_of(path)).map_err(|error| {
            anyhow!("{}; give -o a path in a folder that you can write to", error.kind())
        })?;
    }
    Ok(target)
}

/// A file that is made by its first write, so that a long build has nothing to leave behind.
pub struct Output {
    target: Target,
    name: String,
    writer: Option<Writer>,
    bytes_written: u64,
}

impl Output {
    /// Checks, before any work is done, that `path` can be written and is none of `sources`.
    pub fn new(path: &Path, sources: &[PathBuf]) -> Result<Self> {
        let name = if path == "-" { "standard output".into() } else { path.display().to_string() };
        ensure!(path == "-" || !path.is_dir(), "{name} is a folder; give -o the name of a file");
        let canonical = |path: &Path| fs::canonicalize(path).ok().filter(|_| path != "-");
        if let Some(output) = canonical(path)
            && sources.iter().filter_map(|source| canonical(source)).any(|input| input == output)
        {
            bail!("{name} is also an input and would be lost; give -o another name");
        }
        let target = writable_target(path).with_context(|| format!("cannot write {name}"))?;
        #[cfg(unix)]
        watch_signals()?;
        Ok(Self { target, name, writer: None, bytes_written: 0 })
    }

    /// [`new`](Self::new), for bytes that are no use on a terminal.
    pub fn for_blob(path: &Path, sources: &[PathBuf]) -> Result<Self> {
        ensure!(
            path != "-" || !io::stdout().is_terminal(),
            "a blob is binary; give -o a file name"
        );
        Self::new(path, sources)
    }

    /// Writes `bytes` and finishes.
    pub fn save(mut self, bytes: &[u8]) -> Result<Saved> {
        self.write_all(bytes)?;
        self.finish()
    }

    /// Puts the new file in the old one's place.
    pub fn finish(mut self) -> Result<Saved> {
        self.flush()?;
        self.writer.take().map_or(Ok(()), Writer::finish).map_err(|error| self.named(error))?;
        Ok(Saved { name: self.name.clone(), bytes: self.bytes_written })
    }

    /// `error`, with the name of the file.
    fn named(&self, error: io::Error) -> io::Error {
        let comfort = match self.target {
            Target::File(_) => "; any earlier file is unchanged",
            _ => "",
        };
        io::Error::new(error.kind(), format!("{}: {error}{comfort}", self.name))
    }

    /// The open file, which the first call makes.
    fn writer(&mut self) -> io::Result<&mut Writer> {
        match &mut self.writer {
            Some(writer) => Ok(writer),
            empty => {
                // Opening a pipe waits for its reader, and a signal must be able to end that wait.
                let unfinished = matches!(self.target, Target::File(_)).then(unfinished_file);
                let writer = empty.insert(self.target.open()?);
                if let Some(mut unfinished) = unfinished {
                    *unfinished = writer.temporary_path().map(Path::to_owned);
                }
                Ok(writer)
            }
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.writer().and_then(|writer| writer.write(bytes));
        let len = written.map_err(|error| self.named(error))?;
        self.bytes_written += len as u64;
        Ok(len)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().and_then(Write::flush).map_err(|error| self.named(error))
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        self.writer = None;
        *unfinished_file() = None;
    }
}

/// A file that has been written whole.
pub struct Saved {
    name: String,
    bytes: u64,
}

impl Saved {
    /// Tells on standard error what the file holds.
    pub fn report(&self, content: impl std::fmt::Display) {
        crate::print::tell(format_args!("{}: {content}, {} bytes", self.name, self.bytes));
    }
}
