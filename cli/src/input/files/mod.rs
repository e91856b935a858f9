//! Paths → named streams of bytes, with folders listed and gzip and zip unpacked.

mod members;
mod unpack;

use super::options::TextOptions;
use super::place::{PROGRESS, note};
use super::text::lines::MAX_LINE;
use super::text::source::Source;
use anyhow::{Context, Result, anyhow, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use members::Chosen;
use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;
use unpack::Unpacker;

/// What messages call the input at `path`.
pub fn name_of(path: &Path) -> String {
    if path == "-" { "standard input".into() } else { path.display().to_string() }
}

/// Fails if standard input has been read before, since it would seem to be empty.
pub fn claim_stdin() -> Result<()> {
    static IS_USED: AtomicBool = AtomicBool::new(false);
    ensure!(
        !IS_USED.swap(true, Relaxed),
        "standard input can be read only once; name a file, or give the queries as arguments"
    );
    Ok(())
}

/// An error for a file that cannot be opened.
pub fn cannot_open(error: io::Error) -> anyhow::Error {
    anyhow!("cannot open it: {error}; check the path")
}

fn is_folder(path: &Path) -> Result<bool> {
    Ok(path != "-" && fs::metadata(path).map_err(cannot_open).context(name_of(path))?.is_dir())
}

/// Adds the files in `folder` and in its subfolders, in the order of their names.
fn list(folder: &Path, files: &mut Vec<PathBuf>) -> Result<()> {
    let entries = fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = entries.map_err(cannot_open).context(name_of(folder))?;
    entries.retain(|entry| !members::is_bookkeeping(&entry.file_name().to_string_lossy()));
    entries.sort_by_key(fs::DirEntry::file_name);
    for path in entries.iter().map(fs::DirEntry::path) {
        if is_folder(&path)? { list(&path, files)? } else { files.push(path) }
    }
    Ok(())
}

/// Those of `files` that count. They all lie in `folder`.
fn select(files: Vec<PathBuf>, folder: &Path, chosen: Chosen<'_>) -> Vec<PathBuf> {
    let within = |file: &PathBuf| {
        let relative = file.strip_prefix(folder).unwrap_or(file);
        relative.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
    };
    let counts = members::select(&Vec::from_iter(files.iter().map(within)), chosen);
    files.into_iter().zip(counts).filter_map(|(file, counts)| counts.then_some(file)).collect()
}

/// The files that a command reads. A folder stands for the files in it.
pub struct Inputs {
    /// The files, in the order that they are read.
    pub paths: Vec<PathBuf>,
    bar: ProgressBar,
}

impl Inputs {
    /// Checks that all of `given` exist, before any is read.
    pub fn new(given: &[PathBuf]) -> Result<Self> {
        let mut paths = Vec::new();
        for path in select(given.to_vec(), Path::new(""), Chosen::ByName) {
            if !is_folder(&path)? {
                paths.push(path);
                continue;
            }
            let (name, mut files) = (name_of(&path), Vec::new());
            list(&path, &mut files)?;
            let files = select(files, &path, Chosen::Within(name.trim_end_matches('/')));
            ensure!(!files.is_empty(), "{name}: the folder has no files to read; check the path");
            paths.extend(files);
        }
        let mut seen = HashSet::new();
        for path in &paths {
            if fs::canonicalize(path).is_ok_and(|real| !seen.insert(real)) {
                note(name_of(path), "read twice, as it is given twice or through a link");
            }
        }
        Ok(Self { paths, bar: ProgressBar::hidden() })
    }

    /// Shows on a terminal how much has been read, and then that the work goes on.
    pub fn with_progress(mut self) -> Self {
        let size_of = |path| Some(fs::metadata(path).ok().filter(fs::Metadata::is_file)?.len());
        let sizes = self.paths.iter().map(size_of);
        let (bar, template) = match sizes.sum() {
            Some(total) => {
                (ProgressBar::new(total), "reading {wide_bar} {bytes}/{total_bytes}, {eta} left")
            }
            None => (ProgressBar::no_length(), "reading {bytes}"),
        };
        self.bar = PROGRESS.get_or_init(|| bar.with_style(style(template))).clone();
        self
    }

    /// Gives `visit` each file, unpacked.
    pub fn each(
        &self,
        options: &TextOptions,
        mut visit: impl FnMut(Source<'_>) -> Result<()>,
    ) -> Result<()> {
        let mut unpacker = Unpacker { options, visit: &mut visit };
        for path in &self.paths {
            let name = name_of(path);
            if path == "-" {
                claim_stdin()?;
                unpacker.unpack(Source::new(name, self.bar.wrap_read(io::stdin())), None, 0)?;
            } else {
                let file = File::open(path).map_err(cannot_open).context(name.clone())?;
                let seekable =
                    file.metadata().is_ok_and(|metadata| metadata.is_file()).then_some(&file);
                let source = Source::new(name, self.bar.wrap_read(&file));
                unpacker.unpack(Source { is_part: self.paths.len() > 1, ..source }, seekable, 0)?;
            }
        }
        self.bar.set_style(style("{spinner} sorting and packing, {elapsed}"));
        self.bar.enable_steady_tick(Duration::from_millis(200));
        Ok(())
    }
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).expect("the template is well formed")
}

impl Drop for Inputs {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

/// The whole text of one file, unpacked and decoded.
pub fn read_all(path: &Path) -> Result<Vec<u8>> {
    let (options, mut text) = (TextOptions::default(), Vec::new());
    Inputs::new(&[path.into()])?.each(&options, |source| {
        let Source { name, bytes, .. } = source.decoded(&options)?;
        bytes.take(MAX_LINE as u64).read_to_end(&mut text).context(name.clone())?;
        ensure!(text.len() < MAX_LINE, "{name}: too large: the limit is 128 MiB");
        Ok(())
    })?;
    Ok(text)
}
