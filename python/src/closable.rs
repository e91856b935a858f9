//! A reader that Python can close while other threads, iterators or cursors still use it.

use crate::convert::value_error;
use pyo3::PyResult;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The reader, and with it the buffer, is dropped when it has been closed and its last user has ended.
pub struct Closable<T>(Mutex<Option<Arc<T>>>);

impl<T> Closable<T> {
    pub fn new(reader: impl Into<Arc<T>>) -> Self {
        Self(Mutex::new(Some(reader.into())))
    }

    fn lock(&self) -> MutexGuard<'_, Option<Arc<T>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    #[inline]
    pub fn get(&self) -> PyResult<Arc<T>> {
        let reader = self.lock().clone();
        reader.ok_or_else(|| value_error("this blob has been closed; open it again"))
    }

    pub fn close(&self) {
        // Dropping a buffer may run Python code, so the lock is given back first.
        let reader = self.lock().take();
        drop(reader);
    }
}
