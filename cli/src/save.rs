//! Saves a file so that a failed or killed run leaves the old one whole. The bytes go to a temporary
//! file beside it, which is renamed once they are all on disk.
//!
//! The command and the Python package both save through here, so it prints nothing and leaves
//! signals alone. The command adds those in `output.rs`.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use tempfile::TempPath;

/// Writes `bytes` to `path`. If that fails, a file that was there is unchanged.
pub fn save(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut writer = Target::of(path)?.open()?;
    writer.write_all(bytes)?;
    writer.finish()
}

/// Where the bytes for a path go.
pub(crate) enum Target {
    Stdout,
    /// A device, a pipe or a file that the shell has opened. It is appended to, and not replaced.
    Stream(PathBuf),
    /// A regular file, which need not exist yet.
    File(PathBuf),
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| *parent != "").unwrap_or(Path::new("."))
}

/// Whether the entries of `folder` stand for the open files of a process.
fn lists_open_files(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd")
}

impl Target {
    /// Follows symbolic links one at a time. The last may lead to no file yet, and one that stands
    /// for an open file, as `/dev/stdout` does, must not be followed to that file's name.
    pub fn of(path: &Path) -> io::Result<Self> {
        const MAX_LINKS: usize = 40;
        let mut path = path.to_owned();
        for _ in 0..MAX_LINKS {
            let folder = folder_of(&path);
            // Some of Windows's drives have no canonical names.
            let folder = fs::canonicalize(folder)
                .or_else(|_| fs::metadata(folder).map(|_| folder.to_owned()))?;
            if lists_open_files(&folder) {
                let is_ours = fs::canonicalize("/dev/fd").is_ok_and(|ours| ours == folder);
                let is_stdout = is_ours && path.ends_with("1");
                return Ok(if is_stdout { Self::Stdout } else { Self::Stream(path) });
            }
            match (fs::read_link(&path), fs::metadata(&path)) {
                (Ok(next), _) => path = folder.join(next),
                (_, Ok(metadata)) if !metadata.is_file() => return Ok(Self::Stream(path)),
                _ => return Ok(Self::File(path)),
            }
        }
        Err(io::Error::other("its symbolic links form a loop; give another name"))
    }

    pub fn open(&self) -> io::Result<Writer> {
        Ok(match self {
            Self::Stdout => Writer::Stdout(io::stdout()),
            Self::Stream(path) => {
                Writer::Stream(BufWriter::new(File::options().append(true).open(path)?))
            }
            Self::File(target) => {
                let (file, temporary) = create_beside(target)?;
                Writer::Replacement {
                    file: BufWriter::new(file),
                    temporary,
                    target: target.clone(),
                }
            }
        })
    }
}

/// An open [`Target`]. If it is dropped unfinished, its temporary file is removed.
pub(crate) enum Writer {
    Stdout(io::Stdout),
    Stream(BufWriter<File>),
    Replacement { file: BufWriter<File>, temporary: TempPath, target: PathBuf },
}

impl Writer {
    /// The file that would be left behind if the process died now.
    pub fn temporary_path(&self) -> Option<&Path> {
        match self {
            Self::Replacement { temporary, .. } => Some(temporary),
            _ => None,
        }
    }

    /// Puts the new file in the old one's place.
    pub fn finish(mut self) -> io::Result<()> {
        self.flush()?;
        let Self::Replacement { file, temporary, target } = self else { return Ok(()) };
        file.get_ref().sync_all()?;
        drop(file);
        temporary.persist(&target).map_err(|failure| failure.error)?;
        // The rename survives a power cut only once the folder is synced. Windows and some file
        // systems cannot do that, and the new file is in place by now, so a failure is no error.
        _ = File::open(folder_of(&target)).and_then(|folder| folder.sync_all());
        Ok(())
    }

    fn stream(&mut self) -> &mut dyn Write {
        match self {
            Self::Stdout(stdout) => stdout,
            Self::Stream(file) | Self::Replacement { file, .. } => file,
        }
    }
}

impl Write for Writer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream().flush()
    }
}

/// Makes an empty file in the folder of `target`, open to the same users as `target` is.
fn create_beside(target: &Path) -> io::Result<(File, TempPath)> {
    let old = fs::metadata(target).ok();
    let mut options = File::options();
    options.write(true).create_new(true);
    // Whoever opened the file before it had its permissions could go on to read all of it.
    #[cfg(unix)]
    if old.is_some() {
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    let (file, path) = tempfile::Builder::new()
        .prefix(".frostrie-")
        .make_in(folder_of(target), |path| options.open(path))?
        .into_parts();
    if let Some(old) = old {
        #[cfg(unix)]
        copy_owner(&old, &file);
        #[cfg(target_os = "linux")]
        copy_access_list(target, &file);
        file.set_permissions(old.permissions())?;
    }
    Ok((file, path))
}

/// Only root may give a file away, and others may pick only among their groups. So the group and
/// the owner are tried apart, and a refusal is no error.
#[cfg(unix)]
fn copy_owner(old: &fs::Metadata, new: &File) {
    use std::os::unix::fs::{MetadataExt, fchown};
    _ = fchown(new, None, Some(old.gid()));
    _ = fchown(new, Some(old.uid()), None);
}

/// Copies what `setfacl` has granted, on a file system that has such lists.
#[cfg(target_os = "linux")]
fn copy_access_list(old: &Path, new: &File) {
    use rustix::fs::{XattrFlags, fremovexattr, fsetxattr, getxattr};
    const ATTRIBUTE: &str = "system.posix_acl_access";
    const MAX_ATTRIBUTE_BYTES: usize = 1 << 16;
    let mut list = vec![0; MAX_ATTRIBUTE_BYTES];
    _ = match getxattr(old, ATTRIBUTE, &mut list[..]) {
        Ok(len) => fsetxattr(new, ATTRIBUTE, &list[..len], XattrFlags::empty()),
        // The new file may have inherited a list from its folder.
        Err(_) => fremovexattr(new, ATTRIBUTE),
    };
}
