//! Saving a blob as the command does, and mapping a file without keeping it open.

use crate::buffer::Buffer;
use crate::convert::Object;
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use std::io;
use std::path::{Path, PathBuf};

/// `error` as Python's own file functions would raise it, with its number and the file's name.
fn os_error(error: &io::Error, path: &Path) -> PyErr {
    let text = error.to_string();
    let reason = text.split(" (os error").next().unwrap_or_default().to_owned();
    let name = path.as_os_str().to_owned();
    match error.raw_os_error() {
        // Python works out `errno` from Windows's code, which is the fourth argument.
        Some(code) if cfg!(windows) => PyOSError::new_err((0, reason, name, code)),
        Some(code) => PyOSError::new_err((code, reason, name)),
        None => io::Error::new(error.kind(), format!("{}: {reason}", path.display())).into(),
    }
}

#[pyfunction]
pub fn save(path: PathBuf, blob: &Object<'_>) -> PyResult<()> {
    let buffer = Buffer::of(blob)?;
    let save = || frostrie_cli::save(&path, buffer.as_ref());
    buffer.access().run(blob.py(), save).map_err(|error| os_error(&error, &path))
}

/// A read-only `mmap.mmap` of the first `len` bytes of the open file `descriptor`.
///
/// Before Python 3.13, such an object keeps a copy of the descriptor unless it maps no file. So one
/// is made that maps none, and the file is then mapped over its pages, which Python unmaps as usual.
#[cfg(unix)]
#[pyfunction]
pub fn map_file(py: Python<'_>, descriptor: i32, len: usize) -> PyResult<Object<'_>> {
    use libc::{MAP_FAILED, MAP_FIXED, MAP_PRIVATE, MAP_SHARED, PROT_READ};
    let mapping = py.import("mmap")?.call_method1("mmap", (-1, len, MAP_PRIVATE, PROT_READ))?;
    let buffer = Buffer::of(&mapping)?;
    let (start, len) = (buffer.as_ref().as_ptr().cast_mut().cast(), buffer.as_ref().len());
    // SAFETY: the pages that are replaced belong to `mapping`, which nothing else has seen.
    match unsafe { libc::mmap(start, len, PROT_READ, MAP_SHARED | MAP_FIXED, descriptor, 0) } {
        MAP_FAILED => Err(io::Error::last_os_error().into()),
        _ => Ok(mapping),
    }
}

/// A read-only `mmap.mmap` of the open file `descriptor`. It keeps a handle, which counts against no
/// limit on open files.
#[cfg(not(unix))]
#[pyfunction]
pub fn map_file(py: Python<'_>, descriptor: i32, len: usize) -> PyResult<Object<'_>> {
    let module = py.import("mmap")?;
    module.call_method1("mmap", (descriptor, len, py.None(), module.getattr("ACCESS_READ")?))
}
