//! Lazy listings. Python takes them a list at a time, which spares it a call for each item.

use crate::convert::{Object, value_error};
use pyo3::prelude::*;
use std::sync::{Arc, Mutex};

/// Pages double up to this length, so that a listing which is soon dropped does little work.
const MAX_PAGE: usize = 1024;

pub type Next<'a> =
    Box<dyn for<'py> FnMut(Python<'py>) -> Option<PyResult<Object<'py>>> + Send + 'a>;

/// The value in `owner`, for as long as the caller likes.
///
/// # Safety
///
/// Whatever borrows from the result must be dropped before the last clone of `owner`.
pub unsafe fn unbound<T>(owner: &Arc<T>) -> &'static T {
    // SAFETY: the value of an `Arc` never moves, and the caller keeps it alive.
    unsafe { &*Arc::as_ptr(owner) }
}

#[pyclass(frozen, module = "frostrie._native")]
pub struct Pages {
    /// With the length of the next page. It borrows from the owner, and so is dropped first.
    next: Mutex<(Next<'static>, usize)>,
    _owner: Arc<dyn Send + Sync>,
}

impl Pages {
    pub fn new<T: Send + Sync + 'static>(
        owner: &Arc<T>,
        start: impl for<'a> FnOnce(&'a T) -> Next<'a>,
    ) -> Self {
        // SAFETY: `start` can keep the reference only in its result, which lives beside the owner.
        let next = start(unsafe { unbound(owner) });
        Self { next: Mutex::new((next, 8)), _owner: owner.clone() }
    }
}

#[pymethods]
impl Pages {
    fn __iter__(pages: Bound<'_, Self>) -> Bound<'_, Self> {
        pages
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Vec<Object<'py>>>> {
        let busy = |_| value_error("this iterator is already running; give each thread its own");
        let (next, len) = &mut *self.next.try_lock().map_err(busy)?;
        py.check_signals()?;
        let page = std::iter::from_fn(|| next(py)).take(*len).collect::<PyResult<Vec<_>>>()?;
        *len = MAX_PAGE.min(2 * *len);
        Ok(Some(page).filter(|page| !page.is_empty()))
    }
}
