//! An open set, map or multimap, and how its keys and values become Python's objects.

use crate::buffer::{Access, Buffer};
use crate::convert::{Object, Strings, value_error};
use frostrie::{AnyValue, Found, Info, Iter, Kind, Lexicon};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyBytes;
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::sync::Arc;

pub struct Reader {
    pub lexicon: Lexicon<Buffer>,
    pub access: Access,
    pub key_strings: Strings,
    pub value_strings: Strings,
    has_records: bool,
}

/// A prefix, the least key and the one to stop at.
pub type Limits<'py> = [Option<Object<'py>>; 3];

impl Reader {
    /// `text_values` chooses between `str` and `bytes` for a multimap. A map's kind tells that.
    pub fn new(buffer: Buffer, text_keys: bool, text_values: Option<bool>) -> PyResult<Self> {
        let access = buffer.access();
        let lexicon = Lexicon::new(buffer).map_err(value_error)?;
        let text_values = text_values.filter(|_| lexicon.kind() == Kind::MultiMap);
        if text_keys && lexicon.clone().text().is_err() {
            return Err(value_error("some keys are not UTF-8; open it with keys=bytes"));
        } else if text_values == Some(true) && !lexicon.has_text_values() {
            return Err(value_error("some values are not UTF-8; open it with values=bytes"));
        }
        let value_strings = Strings { are_text: text_values.unwrap_or(lexicon.has_text_values()) };
        let has_records = lexicon.has_json_values();
        Ok(Self {
            lexicon,
            access,
            key_strings: Strings { are_text: text_keys },
            value_strings,
            has_records,
        })
    }

    /// A reader that a thread may use without the interpreter's lock: this one, or one over a copy.
    pub fn for_other_thread(self: &Arc<Self>, py: Python<'_>) -> PyResult<Arc<Self>> {
        if !self.access.is_writable() {
            return Ok(self.clone());
        }
        let copy = Buffer::of(&PyBytes::new(py, self.lexicon.as_bytes()))?;
        Ok(Arc::new(Self::new(copy, false, None)?))
    }

    /// Whether the blob has the reversed keys too.
    pub fn has_fast_suggest(&self) -> bool {
        let info = Info::new(self.lexicon.as_bytes());
        info.is_ok_and(|info| info.sections().any(|(name, _)| name == "reversed"))
    }

    pub fn one_value<'py>(&self, py: Python<'py>, value: AnyValue<'_>) -> PyResult<Object<'py>> {
        match value {
            AnyValue::Int(int) => int.into_bound_py_any(py),
            AnyValue::Float(float) => float.into_bound_py_any(py),
            AnyValue::Text(json) if self.has_records => {
                static LOADS: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
                LOADS.import(py, "json", "loads")?.call1((Strings::TEXT.make(py, &json.joined())?,))
            }
            AnyValue::Bytes(string) | AnyValue::Text(string) => {
                self.value_strings.make(py, &string.joined())
            }
            _ => Ok(py.None().into_bound(py)),
        }
    }

    /// What Python gets for a key with these `values`: None in a set, and a list in a multimap.
    fn shaped<'a, 'py>(
        &self,
        py: Python<'py>,
        values: impl Iterator<Item = AnyValue<'a>>,
    ) -> PyResult<Object<'py>> {
        let mut objects = values.map(|value| self.one_value(py, value));
        match self.lexicon.kind() {
            Kind::MultiMap => objects.collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py),
            _ => objects.next().unwrap_or_else(|| Ok(py.None().into_bound(py))),
        }
    }

    /// The value of an entry that a query has found.
    pub fn value<'py>(&self, py: Python<'py>, key: &[u8], found: Found) -> PyResult<Object<'py>> {
        self.shaped(py, self.lexicon.values_of(key, found))
    }

    pub fn get<'py>(&self, key: &Object<'py>) -> PyResult<Option<Object<'py>>> {
        let values = self.key_strings.find(key).and_then(|key| self.lexicon.get(key));
        values.map(|values| self.shaped(key.py(), values)).transpose()
    }

    /// A key in a set, and otherwise a key and its value.
    pub fn entry<'py>(
        &self,
        py: Python<'py>,
        (key, found): (impl AsRef<[u8]>, Found),
    ) -> PyResult<Object<'py>> {
        self.entry_as(py, key.as_ref(), (key.as_ref(), found))
    }

    /// The same with `shown` in place of the key.
    pub fn entry_as<'py>(
        &self,
        py: Python<'py>,
        shown: &[u8],
        (key, found): (impl AsRef<[u8]>, Found),
    ) -> PyResult<Object<'py>> {
        let key_object = self.key_strings.make(py, shown)?;
        match self.lexicon.kind() {
            Kind::Set => Ok(key_object),
            _ => (key_object, self.value(py, key.as_ref(), found)?).into_bound_py_any(py),
        }
    }

    /// The entries that `search` finds while other threads run.
    pub fn entries<'py>(
        &self,
        py: Python<'py>,
        search: impl FnOnce() -> Vec<(Vec<u8>, Found)> + Send,
    ) -> PyResult<Vec<Object<'py>>> {
        self.access.run(py, search).into_iter().map(|entry| self.entry(py, entry)).collect()
    }

    pub fn bounds<'a>(&self, limits: &'a Limits<'_>) -> PyResult<[Option<&'a [u8]>; 3]> {
        let [prefix, start, stop] = limits
            .each_ref()
            .map(|limit| limit.as_ref().map(|limit| self.key_strings.read(limit)).transpose());
        Ok([prefix?, start?, stop?])
    }

    pub fn within(&self, [prefix, start, stop]: [Option<&[u8]>; 3]) -> Iter<'_, Buffer, Found> {
        let bounds = (start.map_or(Unbounded, Included), stop.map_or(Unbounded, Excluded));
        self.lexicon.prefix(prefix.unwrap_or_default()).within::<&[u8]>(bounds)
    }

    /// What a search that counts in characters takes: a `str`, or the UTF-8 of one.
    pub fn word<'a>(&self, word: &'a Object<'_>) -> PyResult<&'a str> {
        str::from_utf8(self.key_strings.read(word)?)
            .map_err(|_| value_error("this search takes text; give it UTF-8"))
    }
}
