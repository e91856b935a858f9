//! A Python buffer, read in place.

use crate::convert::value_error;
use frostrie::{Info, Lexicon};
use pyo3::ffi::{Py_ssize_t, PyObject};
use pyo3::marker::Ungil;
use pyo3::prelude::*;
use pyo3::types::PyMemoryView;
use std::ffi::{c_int, c_void};
use std::sync::Arc;

/// Up to this size a blob's checksum is checked when it is opened. A larger one opens at once.
const ALWAYS_CHECKED: usize = 8 << 20;

// The stable ABI has this one since 3.2, and the newer buffer functions only from 3.11.
#[cfg_attr(windows, link(name = "python3", kind = "raw-dylib"))]
unsafe extern "C" {
    fn PyObject_AsReadBuffer(
        owner: *mut PyObject,
        start: *mut *const c_void,
        len: *mut Py_ssize_t,
    ) -> c_int;
}

/// Whether other threads may run while a buffer is read.
///
/// Rust takes it that borrowed bytes do not change. So a query on a buffer that Python code can write
/// to keeps the interpreter's lock, and no such code runs before it ends. Native code and other
/// processes cannot be stopped in this way, and `frombuffer` states the rule for them.
#[derive(Clone, Copy)]
pub struct Access {
    is_writable: bool,
}

impl Access {
    pub fn is_writable(self) -> bool {
        self.is_writable
    }

    /// Runs `query`, which reads the buffer. Use it in place of `Python::detach`.
    pub fn run<T: Ungil>(self, py: Python<'_>, query: impl FnOnce() -> T + Ungil) -> T {
        if self.is_writable { query() } else { py.detach(query) }
    }
}

/// The bytes of a Python object. The view is ours alone, and keeps that object from moving or
/// freeing them.
#[derive(Clone)]
pub struct Buffer {
    start: *const u8,
    len: usize,
    access: Access,
    _view: Arc<Py<PyMemoryView>>,
}

// SAFETY: the bytes stay where they are for as long as the view lives, and are only read.
unsafe impl Send for Buffer {}
// SAFETY: the same.
unsafe impl Sync for Buffer {}

impl Buffer {
    pub fn of(owner: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (view, mut start, mut len) = (PyMemoryView::from(owner)?, std::ptr::null(), 0);
        // SAFETY: the view is alive, and the other two point to locals.
        if unsafe { PyObject_AsReadBuffer(view.as_ptr(), &raw mut start, &raw mut len) } != 0 {
            return Err(PyErr::fetch(owner.py()));
        }
        let start = if len == 0 { [].as_ptr() } else { start.cast() };
        // A read-only view may be of a writable object, so it is that object which is asked.
        let whole = PyMemoryView::from(&view.getattr("obj")?).unwrap_or_else(|_| view.clone());
        let access = Access { is_writable: !whole.getattr("readonly")?.is_truthy()? };
        Ok(Self { start, len: len as usize, access, _view: Arc::new(view.unbind()) })
    }

    pub fn access(&self) -> Access {
        self.access
    }
}

impl AsRef<[u8]> for Buffer {
    fn as_ref(&self) -> &[u8] {
        // SAFETY: the view vouches for this range.
        unsafe { std::slice::from_raw_parts(self.start, self.len) }
    }
}

/// The kind of the blob in `buffer`, once it has passed the checks of opening. To Python a map is
/// the same whether or not it is compressed, and a map of records is a kind of its own.
#[pyfunction]
pub fn kind_of(buffer: &Bound<'_, PyAny>) -> PyResult<String> {
    let buffer = Buffer::of(buffer)?;
    let info = Info::new(buffer.as_ref()).map_err(value_error)?;
    if buffer.len <= ALWAYS_CHECKED {
        info.verify_checksum().map_err(value_error)?;
    }
    let has_records = Lexicon::new(buffer.as_ref()).is_ok_and(|map| map.has_json_values());
    Ok(if has_records { "json-map".into() } else { info.kind().uncompressed().to_string() })
}
