//! Sets, maps and multimaps.

use crate::buffer::Buffer;
use crate::convert::{Object, Strings, make_value, text, value_error};
use crate::cursor::Cursor;
use crate::pages::Pages;
use frostrie::{
    AnyDictionary, Error, Folded, Iter, Kind, MultiMap, Regex, Scan, Set, Suggest, Value,
};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::sync::Arc;

pub struct Reader {
    pub keys: AnyDictionary<Buffer>,
    pub multi: Option<MultiMap<Buffer>>,
    pub key_strings: Strings,
    /// For a multimap's values.
    value_strings: Strings,
}

type Found<'a> = (Vec<u8>, Value<'a>);
/// A prefix, the least key and the one to stop at.
type Limits<'py> = [Option<Object<'py>>; 3];

impl Reader {
    /// The value of `key`, which is there. In a multimap, the list of its values.
    pub fn value<'py>(
        &self,
        py: Python<'py>,
        key: &[u8],
        value: Value<'_>,
    ) -> PyResult<Object<'py>> {
        match &self.multi {
            Some(multi) => self.values(py, multi, key)?.into_bound_py_any(py),
            None => make_value(py, value),
        }
    }

    fn values<'py>(
        &self,
        py: Python<'py>,
        multi: &MultiMap<Buffer>,
        key: &[u8],
    ) -> PyResult<Vec<Object<'py>>> {
        multi.get(key).map(|value| self.value_strings.make(py, &value.to_vec())).collect()
    }

    fn get<'py>(&self, key: &Object<'py>) -> PyResult<Option<Object<'py>>> {
        let (py, Some(key)) = (key.py(), self.key_strings.find(key)) else { return Ok(None) };
        let Some(multi) = &self.multi else {
            return self.keys.get(key).map(|value| make_value(py, value)).transpose();
        };
        let values = Some(self.values(py, multi, key)?).filter(|values| !values.is_empty());
        values.map(|values| values.into_bound_py_any(py)).transpose()
    }

    fn entry<'py>(
        &self,
        py: Python<'py>,
        (key, value): (impl AsRef<[u8]>, Value<'_>),
    ) -> PyResult<Object<'py>> {
        let own = self.key_strings.make(py, key.as_ref())?;
        match self.multi.is_none() && self.keys.kind() == Kind::Set {
            true => Ok(own),
            false => (own, self.value(py, key.as_ref(), value)?).into_bound_py_any(py),
        }
    }

    /// The entries that `search` finds while other threads run.
    fn entries<'a, 'py>(
        &self,
        py: Python<'py>,
        search: impl FnOnce() -> Vec<Found<'a>> + Send,
    ) -> PyResult<Vec<Object<'py>>> {
        py.detach(search).into_iter().map(|entry| self.entry(py, entry)).collect()
    }

    fn bounds<'a>(&self, limits: &'a Limits<'_>) -> PyResult<[Option<&'a [u8]>; 3]> {
        let [prefix, start, stop] = limits
            .each_ref()
            .map(|own| own.as_ref().map(|own| self.key_strings.read(own)).transpose());
        Ok([prefix?, start?, stop?])
    }

    fn within(
        &self,
        [prefix, start, stop]: [Option<&[u8]>; 3],
    ) -> Iter<'_, Buffer, Value<'static>> {
        let bounds = (start.map_or(Unbounded, Included), stop.map_or(Unbounded, Excluded));
        self.keys.prefix(prefix.unwrap_or_default()).within::<&[u8]>(bounds)
    }

    /// What a search that counts in characters takes: a `str`, or the UTF-8 of one.
    fn word<'a>(&self, word: &'a Object<'_>) -> PyResult<&'a str> {
        str::from_utf8(self.key_strings.read(word)?)
            .map_err(|_| value_error("this search takes text; give it UTF-8"))
    }
}

fn without_ids(_: Error) -> PyErr {
    value_error("no ids are stored; build it with ids=True")
}

#[pyclass(frozen, subclass, module = "frostrie._native")]
pub struct Keys(pub Arc<Reader>);

#[pymethods]
impl Keys {
    #[new]
    fn new(buffer: &Object<'_>, text_keys: bool, text_values: Option<bool>) -> PyResult<Self> {
        let buffer = Buffer::of(buffer)?;
        let multi = match MultiMap::new(buffer.clone()) {
            Err(Error::WrongKind(_)) => None,
            opened => Some(opened.map_err(value_error)?),
        };
        let keys = multi
            .as_ref()
            .map_or_else(|| AnyDictionary::new(buffer), |own| Ok(Set::clone(own).into()));
        let (keys, may_be_text) =
            (keys.map_err(value_error)?, multi.as_ref().is_none_or(MultiMap::has_text_values));
        if text_keys && keys.clone().text().is_err() {
            return Err(value_error("some keys are not UTF-8; open it with keys=bytes"));
        } else if text_values == Some(true) && !may_be_text {
            return Err(value_error("some values are not UTF-8; open it with values=bytes"));
        }
        let [key_strings, value_strings] =
            [text_keys, text_values.unwrap_or(may_be_text)].map(|are_text| Strings { are_text });
        Ok(Self(Arc::new(Reader { keys, multi, key_strings, value_strings })))
    }

    fn __len__(&self) -> usize {
        self.0.keys.len()
    }

    fn __contains__(&self, key: &Object<'_>) -> bool {
        self.0.key_strings.find(key).is_some_and(|key| self.0.keys.contains(key))
    }

    /// Whether keys are text, whether a multimap's values are, and whether there are ids.
    fn _traits(&self) -> (bool, bool, bool) {
        (self.0.key_strings.are_text, self.0.value_strings.are_text, self.0.keys.has_ids())
    }

    fn _pair_count(&self) -> u64 {
        self.0.multi.as_ref().map_or(0, MultiMap::pair_count)
    }

    fn _verify(&self, py: Python<'_>) -> PyResult<()> {
        py.detach(|| self.0.multi.as_ref().map_or_else(|| self.0.keys.verify(), MultiMap::verify))
            .map_err(value_error)
    }

    fn _contains_many(&self, py: Python<'_>, keys: Vec<Object<'_>>) -> Vec<bool> {
        let found = Vec::from_iter(keys.iter().map(|key| self.0.key_strings.find(key)));
        py.detach(|| {
            let keys = Vec::from_iter(found.iter().map(|key| key.unwrap_or_default()));
            self.0
                .keys
                .contains_many(&keys)
                .zip(&found)
                .map(|(is_there, key)| is_there && key.is_some())
                .collect()
        })
    }

    fn _get_many<'py>(
        &self,
        keys: Vec<Object<'py>>,
        default: Object<'py>,
    ) -> PyResult<Vec<Object<'py>>> {
        let (py, found) =
            (default.py(), Vec::from_iter(keys.iter().map(|key| self.0.key_strings.find(key))));
        let keys = Vec::from_iter(found.iter().map(|key| key.unwrap_or_default()));
        let values = py.detach(|| Vec::from_iter(self.0.keys.get_many(&keys)));
        let value = |(key, value): (Option<_>, _)| {
            key.zip(value)
                .map_or_else(|| Ok(default.clone()), |(key, value)| self.0.value(py, key, value))
        };
        found.into_iter().zip(values).map(value).collect()
    }

    fn _pages(&self, limits: Limits<'_>, reverse: bool, keys_only: bool) -> PyResult<Pages> {
        let bounds = self.0.bounds(&limits)?;
        Ok(Pages::new(&self.0, |own| {
            let mut entries = own.within(bounds);
            Box::new(move |py| {
                let entry = if reverse { entries.next_back_ref() } else { entries.next_ref() }?;
                Some(if keys_only {
                    own.key_strings.make(py, entry.0)
                } else {
                    own.entry(py, entry)
                })
            })
        }))
    }

    /// A multimap's pairs, in the order of their keys with `separator` added.
    fn _pair_pages(&self, limits: Limits<'_>, separator: Vec<u8>) -> PyResult<Pages> {
        let bounds = self.0.bounds(&limits)?;
        Ok(Pages::new(&self.0, |own| {
            let mut keys = own.within(bounds).map(|(key, _)| key).peekable();
            // A key waits for the longer ones that go on with less than the separator.
            let mut waiting = Vec::<Vec<u8>>::new();
            let ordered = std::iter::from_fn(move || {
                let is_before = |key: &Vec<u8>, other: &Vec<u8>| {
                    key.iter().chain(&separator).lt(other.iter().chain(&separator))
                };
                while let Some(key) =
                    keys.next_if(|key| waiting.last().is_none_or(|last| is_before(key, last)))
                {
                    waiting.push(key);
                }
                waiting.pop()
            });
            let mut pairs = own.multi.as_ref().map(|multi| multi.pairs_of(ordered));
            Box::new(move |py| {
                let (key, value) = pairs.as_mut()?.next()?;
                let pair = || {
                    (own.key_strings.make(py, &key)?, own.value_strings.make(py, &value)?)
                        .into_bound_py_any(py)
                };
                Some(pair())
            })
        }))
    }

    fn _count(&self, py: Python<'_>, limits: Limits<'_>) -> PyResult<usize> {
        let entries = self.0.within(self.0.bounds(&limits)?);
        Ok(py.detach(|| entries.count()))
    }

    fn _prefixes<'py>(&self, text: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
        self.0
            .keys
            .prefixes(self.0.key_strings.read(text)?)
            .map(|entry| self.0.entry(text.py(), entry))
            .collect()
    }

    fn _id(&self, key: &Object<'_>) -> PyResult<Option<usize>> {
        self.0
            .key_strings
            .find(key)
            .map_or(Ok(None), |key| self.0.keys.id(key).map_err(without_ids))
    }

    fn _key<'py>(&self, py: Python<'py>, id: usize) -> PyResult<Option<Object<'py>>> {
        self.0
            .keys
            .key(id)
            .map_err(without_ids)?
            .map(|key| self.0.key_strings.make(py, &key))
            .transpose()
    }

    fn _complete<'py>(
        &self,
        prefix: &Object<'py>,
        limit: usize,
        fold: bool,
    ) -> PyResult<Vec<Object<'py>>> {
        let (own, py) = (&self.0, prefix.py());
        if fold {
            let prefix = own.word(prefix)?;
            return own.entries(py, || own.keys.top_folded(prefix).take(limit).collect());
        }
        let prefix = own.key_strings.read(prefix)?;
        own.entries(py, || own.keys.top(prefix).take(limit).collect())
    }

    fn _folded<'py>(&self, key: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
        let word = Folded::new(self.0.word(key)?);
        self.0.entries(key.py(), || self.0.keys.search(word).collect())
    }

    fn _grep<'py>(&self, pattern: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
        let regex = Regex::new(text(pattern)?).map_err(value_error)?;
        self.0.entries(pattern.py(), || self.0.keys.search(regex).collect())
    }

    fn _suggest<'py>(
        &self,
        word: &Object<'py>,
        limit: usize,
        distance: usize,
        prefix: bool,
        fold: bool,
    ) -> PyResult<Vec<(Object<'py>, usize)>> {
        let near = Suggest::new(self.0.word(word)?, distance)
            .map_err(value_error)?
            .prefix(prefix)
            .fold(fold);
        let found = word.py().detach(|| Vec::from_iter(self.0.keys.suggest(near).take(limit)));
        found
            .into_iter()
            .map(|(entry, distance)| Ok((self.0.entry(word.py(), entry)?, distance)))
            .collect()
    }

    fn _scan<'py>(
        &self,
        text: &Object<'py>,
        overlapping: bool,
        words: bool,
        fold: bool,
    ) -> PyResult<Vec<(usize, usize, Object<'py>)>> {
        let (own, py, scan) =
            (&self.0, text.py(), Scan::new().overlapping(overlapping).words(words));
        let text = own.key_strings.read(text)?;
        let found = py.detach(|| match fold {
            true => Vec::from_iter(own.keys.scan_folded(text, scan)),
            false => Vec::from_iter(
                own.keys.scan(text, scan).map(|(span, (key, value))| (span, (key.to_vec(), value))),
            ),
        });
        // Python counts a `str` in characters. The starts never fall.
        let len = |bytes: &[u8]| {
            bytes.iter().filter(|&byte| !own.key_strings.are_text || byte & 0xC0 != 0x80).count()
        };
        let (mut at, mut start) = (0, 0);
        let place = |(span, entry): (std::ops::Range<usize>, _)| {
            (start, at) = (start + len(&text[at..span.start]), span.start);
            Ok((start, start + len(&text[span]), own.entry(py, entry)?))
        };
        found.into_iter().map(place).collect()
    }

    fn _cursor(&self) -> Cursor {
        Cursor::new(&self.0)
    }
}

#[pyclass(frozen, subclass, generic, mapping, extends = Keys, module = "frostrie._native")]
pub struct Entries(Arc<Reader>);

#[pymethods]
impl Entries {
    #[new]
    fn new(
        buffer: &Object<'_>,
        text_keys: bool,
        text_values: Option<bool>,
    ) -> PyResult<PyClassInitializer<Self>> {
        let keys = Keys::new(buffer, text_keys, text_values)?;
        let own = Self(keys.0.clone());
        Ok(PyClassInitializer::from(keys).add_subclass(own))
    }

    fn __getitem__<'py>(&self, key: &Object<'py>) -> PyResult<Object<'py>> {
        self.0.get(key)?.ok_or_else(|| PyKeyError::new_err((key.clone().unbind(),)))
    }

    /// The value of `key`, or `default` if it is absent.
    #[pyo3(signature = (key, default = None))]
    fn get<'py>(
        &self,
        key: &Object<'py>,
        default: Option<Object<'py>>,
    ) -> PyResult<Option<Object<'py>>> {
        Ok(self.0.get(key)?.or(default))
    }
}
