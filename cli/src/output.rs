//! Writing a file so that a failed or killed run leaves the old one whole: the bytes go to a
//! temporary file beside it, which is renamed once they are all on disk.

use anyhow::{Context, Result, bail, ensure};
use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use tempfile::TempPath;

/// The temporary file, while there is one. Dropping it removes it.
fn pending() -> MutexGuard<'static, Option<TempPath>> {
    static PENDING: Mutex<Option<TempPath>> = Mutex::new(None);
    PENDING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Has an interrupt remove the temporary file, and a limit on file size fail the write.
#[cfg(unix)]
fn watch_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM, SIGXFSZ])?;
    std::thread::spawn(move || {
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            let mut pending = pending();
            *pending = None;
            _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    Ok(())
}

/// Where the bytes go.
enum Target {
    Stdout,
    /// A device, a pipe or a file that the shell has opened, which is written and not replaced.
    Stream(PathBuf),
    File(PathBuf),
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != "").unwrap_or(Path::new("."))
}

impl Target {
    /// Follows symbolic links one at a time, since the last may dangle, and since one that names
    /// an open file, as `/dev/stdout` does, must not be followed to that file's name.
    fn of(path: &Path) -> Result<Self> {
        const MAX_LINKS: usize = 40;
        if path == "-" {
            return Ok(Self::Stdout);
        }
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            let folder = fs::canonicalize(folder_of(&path)).ok().filter(|own| own.is_dir());
            let folder = folder.context("its folder does not exist; make it first")?;
            if folder == Path::new("/dev/fd")
                || folder.starts_with("/proc") && folder.ends_with("fd")
            {
                let is_ours = fs::canonicalize("/dev/fd").is_ok_and(|ours| ours == folder);
                let is_stdout = is_ours && path.ends_with("1");
                return Ok(if is_stdout { Self::Stdout } else { Self::Stream(path) });
            }
            match (fs::read_link(&path), fs::metadata(&path)) {
                (Ok(next), _) => path = folder.join(next),
                (_, Ok(own)) if !own.is_file() => return Ok(Self::Stream(path)),
                _ => return Ok(Self::File(path)),
            }
        }
        bail!("its symbolic links form a loop; give -o another name")
    }
}

/// A file that is made by its first write, so that a long build has nothing to leave behind.
pub struct Output {
    target: Target,
    name: String,
    file: Option<BufWriter<File>>,
    written: u64,
}

impl Output {
    /// Checks, before any work is done, that `path` can be written and is none of `sources`.
    pub fn new(path: &Path, sources: &[PathBuf]) -> Result<Self> {
        let name = if path == "-" { "standard output".into() } else { path.display().to_string() };
        ensure!(path == "-" || !path.is_dir(), "{name} is a folder; give -o the name of a file");
        let real = |path: &Path| fs::canonicalize(path).ok().filter(|_| path != "-");
        if real(path)
            .is_some_and(|own| sources.iter().any(|source| real(source).as_ref() == Some(&own)))
        {
            bail!("{name} is also an input and would be lost; give -o another name");
        }
        let target = Target::of(path).with_context(|| format!("cannot write {name}"))?;
        if let Target::File(path) = &target {
            tempfile::tempfile_in(folder_of(path))
                .map_err(|error| io::Error::from(error.kind()))
                .with_context(|| {
                format!("cannot write {name}; give -o a path in a folder that you can write to")
            })?;
        }
        #[cfg(unix)]
        watch_signals()?;
        Ok(Self { target, name, file: None, written: 0 })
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
        let mut pending = pending();
        if let (Some(path), Some(file), Target::File(target)) =
            (pending.take(), self.file.take(), &self.target)
        {
            file.get_ref().sync_all().map_err(|error| self.failed(error))?;
            drop(file);
            path.persist(target).map_err(|error| self.failed(error.error))?;
        }
        Ok(Saved { name: self.name.clone(), bytes: self.written })
    }

    fn failed(&self, error: io::Error) -> io::Error {
        let comfort = match self.target {
            Target::File(_) => "; any earlier file is unchanged",
            _ => "",
        };
        io::Error::new(error.kind(), format!("{}: {error}{comfort}", self.name))
    }

    fn writing<T>(&mut self, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<T> {
        let result = match (&self.target, &mut self.file) {
            (Target::Stdout, _) => write(&mut io::stdout()),
            (_, Some(file)) => write(file),
            (Target::Stream(path), empty) => (File::options().append(true).open(path))
                .and_then(|file| write(empty.insert(BufWriter::new(file)))),
            (Target::File(path), empty) => {
                create_beside(path).and_then(|file| write(empty.insert(BufWriter::new(file))))
            }
        };
        result.map_err(|error| self.failed(error))
    }
}

fn create_beside(target: &Path) -> io::Result<File> {
    let mut pending = pending();
    let builder = tempfile::Builder::new()
        .prefix(".frostrie-")
        .make_in(folder_of(target), |path| File::create_new(path));
    let (file, path) = builder?.into_parts();
    *pending = Some(path);
    if let Ok(old) = fs::metadata(target) {
        file.set_permissions(old.permissions())?;
    }
    Ok(file)
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writing(|out| out.write(bytes)).inspect(|&len| self.written += len as u64)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writing(|out| out.flush())
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        self.file = None;
        *pending() = None;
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
