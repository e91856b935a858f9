//! A Python buffer, read in place.

use crate::convert::value_error;
use frostrie::{Info, Lexicon};
use pyo3::ffi::{Py_ssize_t, PyObject};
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
        own: *mut PyObject,
        start: *mut *const c_void,
        len: *mut Py_ssize_t,
    ) -> c_int;
}

/// The view is ours alone, and keeps the owner from moving or freeing the bytes. They may still be
/// overwritten, which gives wrong answers; the reader checks every offset that it takes from them.
#[derive(Clone)]
pub struct Buffer {
    start: *const u8,
    len: usize,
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
        Ok(Self { start, len: len as usize, _view: Arc::new(view.unbind()) })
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
