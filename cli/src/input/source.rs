//! Paths → named streams of bytes, with folders listed and gzip and zip unpacked.

use anyhow::{Context, Result, anyhow, bail, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use std::fs::{self, File};
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

/// Archives may lie inside one another this deep.
const MAX_NESTING: usize = 4;
const SPREADSHEET: &str =
    "this is a spreadsheet or another office file; save it as CSV (UTF-8) first";
const COMPRESSED: &str =
    "only gzip and zip are unpacked; unpack this file first, or pipe it to `-`";

/// How files start that are not text, and what to do with them.
const FOREIGN: [(&[u8], &str); 7] = [
    (b"\xD0\xCF\x11\xE0", SPREADSHEET),
    (b"\xFD7zXZ\0", COMPRESSED),
    (b"\x28\xB5\x2F\xFD", COMPRESSED),
    (b"BZh91AY&SY", COMPRESSED),
    (b"7z\xBC\xAF", COMPRESSED),
    (b"PAR1\x15", "this is a Parquet file; export it as CSV first"),
    (&frostrie::format::MAGIC, "this is a blob already; use `frostrie merge` or `frostrie list`"),
];

static PROGRESS: OnceLock<ProgressBar> = OnceLock::new();

/// Runs `write` with the progress bar out of the way.
pub(super) fn above_progress(write: impl FnOnce()) {
    match PROGRESS.get() {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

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

/// One file's bytes.
pub struct Source<'a> {
    pub(super) name: String,
    pub(super) bytes: Box<dyn Read + 'a>,
}

type Visit<'v> = dyn FnMut(Source<'_>) -> Result<()> + 'v;

impl<'a> Source<'a> {
    /// `bytes`, under `name`.
    pub fn new(name: impl Into<String>, bytes: impl Read + 'a) -> Self {
        Self { name: name.into(), bytes: Box::new(bytes) }
    }

    /// Whether the name ends in one of `extensions`, before any `.gz`.
    pub(super) fn is_named(&self, extensions: &[&str]) -> bool {
        let name = self.name.to_ascii_lowercase();
        extensions.iter().any(|extension| name.trim_end_matches(".gz").ends_with(extension))
    }

    /// The first bytes, which are not used up. It reads no more once they are `enough`.
    pub(super) fn peek(&mut self, enough: impl Fn(&[u8]) -> bool) -> Result<Vec<u8>> {
        let (mut head, mut piece, mut is_over) = (Vec::new(), [0; 4096], false);
        while !is_over && !enough(&head) {
            let len = self.bytes.read(&mut piece).map_err(|error| self.unreadable(error))?;
            head.extend(&piece[..len]);
            is_over = len == 0;
        }
        // A terminal would wait again if it were read past its end.
        let rest = std::mem::replace(&mut self.bytes, Box::new(io::empty()));
        self.bytes = Box::new(io::Cursor::new(head.clone()).chain(rest.take(if is_over {
            0
        } else {
            u64::MAX
        })));
        Ok(head)
    }

    /// The first few bytes, or a line that someone has typed.
    pub(super) fn start(&mut self) -> Result<Vec<u8>> {
        self.peek(|head| head.len() >= 16 || head.contains(&b'\n'))
    }

    fn unreadable(&self, error: impl std::fmt::Display) -> anyhow::Error {
        anyhow!("{}: cannot read it: {error}; is the file whole?", self.name)
    }

    /// Gives `visit` this file, or each that is packed in it. A zip is read from `file` if given.
    fn unpack(
        mut self,
        file: Option<&File>,
        is_exact: bool,
        depth: usize,
        visit: &mut Visit,
    ) -> Result<()> {
        ensure!(depth <= MAX_NESTING, "{}: too many archives in one another; unpack it", self.name);
        // Exact keys may start with any bytes, so there only the name tells of an archive.
        let is_packed = [".gz", ".zip"].iter().any(|extension| self.name.ends_with(extension));
        if is_exact && !is_packed {
            return visit(self);
        }
        ensure!(!self.is_named(&[".tar", ".tgz"]), "{}: {COMPRESSED}", self.name);
        let head = self.start()?;
        if head.starts_with(b"\x1F\x8B\x08") {
            let inner = Source::new(self.name, flate2::read::MultiGzDecoder::new(self.bytes));
            return if is_exact {
                visit(inner)
            } else {
                inner.unpack(None, false, depth + 1, visit)
            };
        } else if head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06") {
            if let Some(file) = file {
                return self.unzip(file, is_exact, depth, visit);
            }
            let mut copy = tempfile::tempfile().context("cannot make a temporary file")?;
            io::copy(&mut self.bytes, &mut copy).map_err(|error| self.unreadable(error))?;
            return self.unzip(copy, is_exact, depth, visit);
        }
        match FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
            Some((_, cure)) => bail!("{}: {cure}", self.name),
            None => visit(self),
        }
    }

    fn unzip(
        &self,
        file: impl Read + Seek,
        is_exact: bool,
        depth: usize,
        visit: &mut Visit,
    ) -> Result<()> {
        let mut archive = zip::ZipArchive::new(file).map_err(|error| self.unreadable(error))?;
        let is_office =
            ["[Content_Types].xml", "xl/workbook.xml", "mimetype", "Index/Document.iwa"]
                .iter()
                .any(|name| archive.index_for_name(name).is_some());
        ensure!(!is_office, "{}: {SPREADSHEET}", self.name);
        for index in 0..archive.len() {
            let member = archive.by_index(index).map_err(|error| self.unreadable(error))?;
            let own = String::from_utf8_lossy(member.name_raw()).into_owned();
            if member.is_file() && !is_clutter(Path::new(&own)) {
                let name = format!("{}/{}", self.name, own.escape_debug());
                Source::new(name, member).unpack(None, is_exact, depth + 1, visit)?;
            }
        }
        Ok(())
    }
}

/// Whether a file in a folder or an archive is bookkeeping, as Spark and macOS leave.
fn is_clutter(path: &Path) -> bool {
    const STARTS: [&str; 6] =
        [".", "_SUCCESS", "_committed_", "_started_", "_temporary", "_spark_metadata"];
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    STARTS.iter().any(|start| name.starts_with(start.as_bytes()))
}

/// The files that a command reads. A folder stands for the files in it.
pub struct Inputs {
    /// The files, in the order that they are read.
    pub paths: Vec<PathBuf>,
    bar: ProgressBar,
}

impl Inputs {
    /// Checks that all of `paths` exist, before any is read.
    pub fn new(paths: &[PathBuf]) -> Result<Self> {
        Ok(Self { paths: Self::files(paths, true)?, bar: ProgressBar::hidden() })
    }

    /// A folder that `is_given` by the user may not be empty.
    fn files(paths: &[PathBuf], is_given: bool) -> Result<Vec<PathBuf>> {
        let mut files = Vec::new();
        for path in paths {
            let named = |error| cannot_open(error).context(name_of(path));
            if path != "-" && fs::metadata(path).map_err(named)?.is_dir() {
                let entries = fs::read_dir(path).map_err(named)?.map(|entry| Ok(entry?.path()));
                let mut own = entries.collect::<io::Result<Vec<_>>>().map_err(named)?;
                own.retain(|path| !is_clutter(path));
                own.sort();
                let found = Self::files(&own, false)?;
                ensure!(
                    !is_given || !found.is_empty(),
                    "{}: the folder has no files",
                    name_of(path)
                );
                files.extend(found);
            } else {
                files.push(path.clone());
            }
        }
        Ok(files)
    }

    /// Shows on a terminal how much has been read, and then that the work goes on.
    pub fn with_progress(mut self) -> Self {
        let sizes = self
            .paths
            .iter()
            .map(|path| fs::metadata(path).ok().filter(|own| own.is_file()).map(|own| own.len()));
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
        options: &super::TextOptions,
        mut visit: impl FnMut(Source<'_>) -> Result<()>,
    ) -> Result<()> {
        let is_exact = options.exact_end().is_some();
        for path in &self.paths {
            let name = name_of(path);
            if path == "-" {
                claim_stdin()?;
                Source::new(name, self.bar.wrap_read(io::stdin()))
                    .unpack(None, is_exact, 0, &mut visit)?;
            } else {
                let file = File::open(path).map_err(cannot_open).context(name.clone())?;
                let seekable = file.metadata().is_ok_and(|own| own.is_file()).then_some(&file);
                Source::new(name, self.bar.wrap_read(&file))
                    .unpack(seekable, is_exact, 0, &mut visit)?;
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
