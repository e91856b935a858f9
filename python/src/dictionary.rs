//! The native classes under sets, maps and multimaps.

use crate::buffer::Buffer;
use crate::closable::Closable;
use crate::convert::{Object, text, value_error};
use crate::cursor::Cursor;
use crate::pages::Pages;
use crate::reader::{Limits, Reader};
use frostrie::{Error, Folded, Regex, Scan, Suggest};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use std::collections::VecDeque;
use std::sync::Arc;

fn without_ids(_: Error) -> PyErr {
    value_error("no ids are stored; build it with ids=True")
}

#[pyclass(frozen, subclass, module = "frostrie._native")]
pub struct Keys(pub Arc<Closable<Reader>>);

#[pymethods]
impl Keys {
    #[new]
    fn new(buffer: &Object<'_>, text_keys: bool, text_values: Option<bool>) -> PyResult<Self> {
        let reader = Reader::new(Buffer::of(buffer)?, text_keys, text_values)?;
        Ok(Self(Arc::new(Closable::new(reader))))
    }

    fn _close(&self) {
        self.0.close();
    }

    fn __len__(&self) -> PyResult<usize> {
        let reader = self.0.get()?;
        Ok(reader.lexicon.len())
    }

    fn __contains__(&self, key: &Object<'_>) -> PyResult<bool> {
        let reader = self.0.get()?;
        Ok(reader.key_strings.find(key).is_some_and(|key| reader.lexicon.contains(key)))
    }

    /// Whether keys are text, whether a multimap's values are, and whether there are ids.
    fn _traits(&self) -> PyResult<(bool, bool, bool)> {
        let reader = self.0.get()?;
        Ok((reader.key_strings.are_text, reader.value_strings.are_text, reader.lexicon.has_ids()))
    }

    fn _pair_count(&self) -> PyResult<u64> {
        let reader = self.0.get()?;
        Ok(reader.lexicon.pair_count())
    }

    fn _verify(&self, py: Python<'_>) -> PyResult<()> {
        let reader = self.0.get()?;
        reader.access.run(py, || reader.lexicon.verify()).map_err(value_error)
    }

    fn _contains_many(&self, py: Python<'_>, keys: Vec<Object<'_>>) -> PyResult<Vec<bool>> {
        let reader = self.0.get()?;
        let found = Vec::from_iter(keys.iter().map(|key| reader.key_strings.find(key)));
        Ok(reader.access.run(py, || {
            let keys = Vec::from_iter(found.iter().map(|key| key.unwrap_or_default()));
            reader
                .lexicon
                .contains_many(&keys)
                .zip(&found)
                .map(|(is_there, key)| is_there && key.is_some())
                .collect()
        }))
    }

    fn _get_many<'py>(
        &self,
        keys: Vec<Object<'py>>,
        default: Object<'py>,
    ) -> PyResult<Vec<Object<'py>>> {
        let reader = self.0.get()?;
        let (py, found) =
            (default.py(), Vec::from_iter(keys.iter().map(|key| reader.key_strings.find(key))));
        let keys = Vec::from_iter(found.iter().map(|key| key.unwrap_or_default()));
        let values = reader.access.run(py, || Vec::from_iter(reader.lexicon.get_many(&keys)));
        let value = |(key, value): (Option<_>, _)| {
            key.zip(value)
                .map_or_else(|| Ok(default.clone()), |(key, value)| reader.value(py, key, value))
        };
        found.into_iter().zip(values).map(value).collect()
    }

    fn _pages(&self, limits: Limits<'_>, reverse: bool, keys_only: bool) -> PyResult<Pages> {
        let reader = self.0.get()?;
        let bounds = reader.bounds(&limits)?;
        Ok(Pages::new(&reader, |reader| {
            let mut entries = reader.within(bounds);
            Box::new(move |py| {
                let entry = if reverse { entries.next_back_ref() } else { entries.next_ref() }?;
                Some(if keys_only {
                    reader.key_strings.make(py, entry.0)
                } else {
                    reader.entry(py, entry)
                })
            })
        }))
    }

    /// A multimap's pairs, in the order of their keys with `separator` added.
    fn _pair_pages(&self, limits: Limits<'_>, separator: Vec<u8>) -> PyResult<Pages> {
        let reader = self.0.get()?;
        let bounds = reader.bounds(&limits)?;
        Ok(Pages::new(&reader, |reader| {
            let mut entries = reader.within(bounds).peekable();
            // A key waits for the longer ones that go on with less than the separator.
            let mut waiting = Vec::<(Vec<u8>, _)>::new();
            let mut ordered = std::iter::from_fn(move || {
                let is_before = |key: &Vec<u8>, other: &Vec<u8>| {
                    key.iter().chain(&separator).lt(other.iter().chain(&separator))
                };
                while let Some(entry) = entries
                    .next_if(|(key, _)| waiting.last().is_none_or(|(last, _)| is_before(key, last)))
                {
                    waiting.push(entry);
                }
                waiting.pop()
            });
            // The pairs of the present key that are still to be given.
            let mut pairs = VecDeque::new();
            Box::new(move |py| {
                while pairs.is_empty() {
                    let (key, found) = ordered.next()?;
                    pairs.extend(reader.lexicon.values_of(&key, found).map(|value| {
                        (reader.key_strings.make(py, &key)?, reader.one_value(py, value)?)
                            .into_py_any(py)
                    }));
                }
                Some(pairs.pop_front()?.map(|pair| pair.into_bound(py)))
            })
        }))
    }

    fn _count(&self, py: Python<'_>, limits: Limits<'_>) -> PyResult<usize> {
        let reader = self.0.get()?;
        let entries = reader.within(reader.bounds(&limits)?);
        Ok(reader.access.run(py, || entries.count()))
    }

    fn _prefixes<'py>(&self, text: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
        let reader = self.0.get()?;
        reader
            .lexicon
            .prefixes(reader.key_strings.read(text)?)
            .map(|entry| reader.entry(text.py(), entry))
            .collect()
    }

    fn _id(&self, key: &Object<'_>) -> PyResult<Option<usize>> {
        let reader = self.0.get()?;
        reader
            .key_strings
            .find(key)
            .map_or(Ok(None), |key| reader.lexicon.id(key).map_err(without_ids))
    }

    fn _key<'py>(&self, py: Python<'py>, id: usize) -> PyResult<Option<Object<'py>>> {
        let reader = self.0.get()?;
        reader
            .lexicon
            .key(id)
            .map_err(without_ids)?
            .map(|key| reader.key_strings.make(py, &key))
            .transpose()
    }

    fn _complete<'py>(
        &self,
        prefix: &Object<'py>,
        limit: usize,
        fold: bool,
    ) -> PyResult<Vec<Object<'py>>> {
        let reader = self.0.get()?;
        let py = prefix.py();
        if fold {
            let prefix = reader.word(prefix)?;
            return reader.entries(py, || reader.lexicon.top_folded(prefix).take(limit).collect());
        }
        let prefix = reader.key_strings.read(prefix)?;
        reader.entries(py, || reader.lexicon.top(prefix).take(limit).collect())
    }

    fn _folded<'py>(&self, key: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
        let reader = self.0.get()?;
        let word = Folded::new(reader.word(key)?);
        reader.entries(key.py(), || reader.lexicon.search(word).collect())
    }

    fn _grep<'py>(&self, pattern: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
        let reader = self.0.get()?;
        let regex = Regex::new(text(pattern)?).map_err(value_error)?;
        reader.entries(pattern.py(), || reader.lexicon.search(regex).collect())
    }

    fn _suggest<'py>(
        &self,
        word: &Object<'py>,
        limit: usize,
        distance: usize,
        prefix: bool,
        fold: bool,
        match_case: bool,
    ) -> PyResult<Vec<(Object<'py>, usize)>> {
        let reader = self.0.get()?;
        let py = word.py();
        let near = Suggest::new(reader.word(word)?, distance).map_err(value_error)?;
        let near = near.prefix(prefix).fold(fold);
        if match_case {
            let found = reader
                .access
                .run(py, || Vec::from_iter(reader.lexicon.suggest_cased(near).take(limit)));
            let convert = |(shown, entry, distance): (Vec<u8>, _, _)| {
                Ok((reader.entry_as(py, &shown, entry)?, distance))
            };
            return found.into_iter().map(convert).collect();
        }
        let found =
            reader.access.run(py, || Vec::from_iter(reader.lexicon.suggest(near).take(limit)));
        found
            .into_iter()
            .map(|(entry, distance)| Ok((reader.entry(py, entry)?, distance)))
            .collect()
    }

    fn _scan<'py>(
        &self,
        text: &Object<'py>,
        overlapping: bool,
        words: bool,
        fold: bool,
        any_space: bool,
    ) -> PyResult<Vec<(usize, usize, Object<'py>)>> {
        let reader = self.0.get()?;
        let py = text.py();
        let scan = Scan::new().overlapping(overlapping).words(words).any_space(any_space);
        let text = reader.key_strings.read(text)?;
        let key_of = |found: &[u8]| match any_space {
            true => reader.lexicon.scanned_key(found).collect(),
            false => found.to_vec(),
        };
        let found = reader.access.run(py, || match fold {
            true => Vec::from_iter(reader.lexicon.scan_folded(text, scan)),
            false => {
                let matches = reader.lexicon.scan(text, scan);
                matches.map(|(span, (found, value))| (span, (key_of(found), value))).collect()
            }
        });
        // Python counts a `str` in characters. The starts never fall.
        let len = |bytes: &[u8]| {
            bytes.iter().filter(|&byte| !reader.key_strings.are_text || byte & 0xC0 != 0x80).count()
        };
        let (mut at, mut start) = (0, 0);
        let place = |(span, entry): (std::ops::Range<usize>, _)| {
            (start, at) = (start + len(&text[at..span.start]), span.start);
            Ok((start, start + len(&text[span]), reader.entry(py, entry)?))
        };
        found.into_iter().map(place).collect()
    }

    fn _cursor(&self) -> PyResult<Cursor> {
        let reader = self.0.get()?;
        Ok(Cursor::new(&reader))
    }
}

#[pyclass(frozen, subclass, generic, mapping, extends = Keys, module = "frostrie._native")]
pub struct Entries(Arc<Closable<Reader>>);

#[pymethods]
impl Entries {
    #[new]
    fn new(
        buffer: &Object<'_>,
        text_keys: bool,
        text_values: Option<bool>,
    ) -> PyResult<PyClassInitializer<Self>> {
        let keys = Keys::new(buffer, text_keys, text_values)?;
        let entries = Self(keys.0.clone());
        Ok(PyClassInitializer::from(keys).add_subclass(entries))
    }

    fn __getitem__<'py>(&self, key: &Object<'py>) -> PyResult<Object<'py>> {
        let reader = self.0.get()?;
        reader.get(key)?.ok_or_else(|| PyKeyError::new_err((key.clone().unbind(),)))
    }

    /// The value of `key`, or `default` if it is absent.
    #[pyo3(signature = (key, default = None))]
    fn get<'py>(
        &self,
        key: &Object<'py>,
        default: Option<Object<'py>>,
    ) -> PyResult<Option<Object<'py>>> {
        let reader = self.0.get()?;
        Ok(reader.get(key)?.or(default))
    }
}
