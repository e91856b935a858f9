//! Strings, values and errors, from Python and to it.

use frostrie::Value;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};
use std::fmt::Display;

pub type Object<'py> = Bound<'py, PyAny>;

pub fn value_error(error: impl Display) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// The `repr` of `object`, cut short.
pub fn shown(object: &Object<'_>) -> String {
    let repr =
        object.repr().map(|string| string.to_string_lossy().into_owned()).unwrap_or_default();
    repr.chars().take(80).collect()
}

pub fn wrong_type(object: &Object<'_>, wanted: &str) -> PyErr {
    PyTypeError::new_err(format!("got {}, but {wanted}", shown(object)))
}

pub fn text<'a>(object: &'a Object<'_>) -> PyResult<&'a str> {
    let string =
        object.cast::<PyString>().map_err(|_| wrong_type(object, "a str is needed here"))?;
    string.to_str().map_err(|_| {
        value_error(format_args!(
            "{} has a lone surrogate, which UTF-8 cannot hold; remove it, or use bytes from \
             .encode(errors='surrogateescape')",
            shown(object)
        ))
    })
}

/// Whether strings are `str` or `bytes` in Python.
#[derive(Clone, Copy)]
pub struct Strings {
    pub are_text: bool,
}

impl Strings {
    pub const TEXT: Self = Self { are_text: true };

    /// The bytes of `object`, unless it is of another type or has a lone surrogate.
    pub fn find<'a>(self, object: &'a Object<'_>) -> Option<&'a [u8]> {
        match self.are_text {
            true => object.cast::<PyString>().ok()?.to_str().ok().map(str::as_bytes),
            false => object.cast::<PyBytes>().ok().map(|string| string.as_bytes()),
        }
    }

    pub fn read<'a>(self, object: &'a Object<'_>) -> PyResult<&'a [u8]> {
        self.find(object).ok_or_else(|| match self.are_text {
            true if object.is_instance_of::<PyString>() => {
                text(object).err().unwrap_or_else(|| value_error("bad text"))
            }
            true => wrong_type(object, "the others are str; convert it, or use bytes throughout"),
            false => wrong_type(object, "the others are bytes; convert it, or use str throughout"),
        })
    }

    pub fn make<'py>(self, py: Python<'py>, bytes: &[u8]) -> PyResult<Object<'py>> {
        match self.are_text {
            true => PyString::from_bytes(py, bytes).map(Bound::into_any),
            false => Ok(PyBytes::new(py, bytes).into_any()),
        }
    }
}

pub fn make_value<'py>(py: Python<'py>, value: Value<'_>) -> PyResult<Object<'py>> {
    match value {
        Value::Int(int) => int.into_bound_py_any(py),
        Value::Float(float) => float.into_bound_py_any(py),
        Value::Bytes(bytes) => Strings { are_text: false }.make(py, bytes),
        Value::Text(text) => Strings::TEXT.make(py, text.as_bytes()),
        _ => Ok(py.None().into_bound(py)),
    }
}
