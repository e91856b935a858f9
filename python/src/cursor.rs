//! The cursor.

use crate::buffer::Buffer;
use crate::convert::Object;
use crate::pages::unbound;
use crate::reader::Reader;
use frostrie::{Found, Kind};
use pyo3::prelude::*;
use std::sync::Arc;

type Place = frostrie::Cursor<'static, Buffer, Found>;

/// A place that the start of one or more keys leads to. A step gives a new cursor.
#[pyclass(frozen, generic, module = "frostrie")]
pub struct Cursor {
    place: Place,
    /// The bytes so far, of which a value may be made. A set keeps none.
    path: Vec<u8>,
    owner: Arc<Reader>,
}

impl Cursor {
    pub fn new(owner: &Arc<Reader>) -> Self {
        // SAFETY: each place lives beside a clone of the owner.
        Self {
            place: unsafe { unbound(owner) }.lexicon.cursor(),
            path: Vec::new(),
            owner: owner.clone(),
        }
    }

    fn at(&self, place: Place, bytes: &[u8]) -> Self {
        let keeps_path = self.owner.lexicon.kind() != Kind::Set;
        let path = if keeps_path { [&self.path, bytes].concat() } else { Vec::new() };
        Self { place, path, owner: self.owner.clone() }
    }
}

#[pymethods]
impl Cursor {
    /// The cursor after `text`, or None if no key goes on that way.
    fn step(&self, text: &Object<'_>) -> PyResult<Option<Self>> {
        let bytes = self.owner.key_strings.read(text)?;
        Ok(self.place.step_bytes(bytes).map(|place| self.at(place, bytes)))
    }

    /// Each character, or byte, that a key goes on with, and the cursor after it.
    fn children<'py>(&self, py: Python<'py>) -> PyResult<Vec<(Object<'py>, Self)>> {
        let strings = self.owner.key_strings;
        let child = |bytes: &[u8], place| Ok((strings.make(py, bytes)?, self.at(place, bytes)));
        match strings.are_text {
            true => self
                .place
                .char_children()
                .map(|(char, place)| child(char.encode_utf8(&mut [0; 4]).as_bytes(), place))
                .collect(),
            false => self.place.children().map(|(byte, place)| child(&[byte], place)).collect(),
        }
    }

    /// Whether the steps so far spell a key.
    #[getter]
    fn is_key(&self) -> bool {
        self.place.is_key()
    }

    /// The value of the key so far. None if it is no key, and in a set.
    #[getter]
    fn value<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        self.place.value().map(|value| self.owner.value(py, &self.path, value)).transpose()
    }
}
