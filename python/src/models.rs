//! Rules, suffix maps and n-grams.

use crate::buffer::{Access, Buffer};
use crate::closable::Closable;
use crate::convert::{Object, Strings, make_value, text, value_error};
use crate::pages::Pages;
use frostrie::Value;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyString, PyTuple};

#[pyclass(frozen, subclass, module = "frostrie._native")]
pub struct Rules(Closable<frostrie::Rules<Buffer>>);

#[pymethods]
impl Rules {
    #[new]
    fn new(buffer: &Object<'_>) -> PyResult<Self> {
        frostrie::Rules::new(Buffer::of(buffer)?).map(Closable::new).map(Self).map_err(value_error)
    }

    fn _close(&self) {
        self.0.close();
    }

    fn _apply<'py>(&self, word: &Object<'py>) -> PyResult<Option<Vec<Object<'py>>>> {
        let reader = self.0.get()?;
        let make = |form: frostrie::Form<'_>| {
            Strings::TEXT.make(word.py(), &[form.stem, form.ending].map(str::as_bytes).concat())
        };
        reader.apply(text(word)?).map(|forms| forms.map(make).collect()).transpose()
    }

    fn _verify(&self) -> PyResult<()> {
        let reader = self.0.get()?;
        reader.verify().map_err(value_error)
    }
}

#[pyclass(frozen, subclass, module = "frostrie._native")]
pub struct SuffixMap(Closable<frostrie::SuffixMap<Buffer, Value<'static>>>);

#[pymethods]
impl SuffixMap {
    #[new]
    fn new(buffer: &Object<'_>) -> PyResult<Self> {
        frostrie::SuffixMap::new(Buffer::of(buffer)?)
            .map(Closable::new)
            .map(Self)
            .map_err(value_error)
    }

    fn _close(&self) {
        self.0.close();
    }

    fn _get<'py>(&self, word: &Object<'py>) -> PyResult<Option<Object<'py>>> {
        let reader = self.0.get()?;
        reader.get(text(word)?).map(|value| make_value(word.py(), value)).transpose()
    }

    fn _verify(&self) -> PyResult<()> {
        let reader = self.0.get()?;
        reader.verify().map_err(value_error)
    }
}

/// The words of an n-gram: a sequence of them, or a `str` with spaces between.
pub fn words(gram: &Object<'_>) -> PyResult<Vec<Vec<u8>>> {
    if gram.is_instance_of::<PyString>() {
        return Ok(text(gram)?.split_ascii_whitespace().map(Vec::from).collect());
    }
    gram.try_iter()?.map(|word| Ok(text(&word?)?.into())).collect()
}

#[pyclass(frozen, subclass, module = "frostrie._native")]
pub struct Ngrams {
    ngrams: Closable<frostrie::Ngrams<Buffer>>,
    access: Access,
}

#[pymethods]
impl Ngrams {
    #[new]
    fn new(buffer: &Object<'_>) -> PyResult<Self> {
        let buffer = Buffer::of(buffer)?;
        let access = buffer.access();
        Ok(Self {
            ngrams: Closable::new(frostrie::Ngrams::new(buffer).map_err(value_error)?),
            access,
        })
    }

    fn _close(&self) {
        self.ngrams.close();
    }

    fn __len__(&self) -> PyResult<usize> {
        let ngrams = self.ngrams.get()?;
        Ok(ngrams.len())
    }

    fn _order(&self) -> PyResult<usize> {
        let ngrams = self.ngrams.get()?;
        Ok(ngrams.order())
    }

    fn _count(&self, gram: &Object<'_>) -> PyResult<Option<u64>> {
        let ngrams = self.ngrams.get()?;
        Ok(ngrams.count(words(gram)?))
    }

    fn _count_many(&self, py: Python<'_>, grams: Vec<Object<'_>>) -> PyResult<Vec<u64>> {
        let ngrams = self.ngrams.get()?;
        let grams = grams.iter().map(words).collect::<PyResult<Vec<_>>>()?;
        Ok(self
            .access
            .run(py, || ngrams.count_many(&grams).map(Option::unwrap_or_default).collect()))
    }

    fn _score(&self, gram: &Object<'_>) -> PyResult<f64> {
        let ngrams = self.ngrams.get()?;
        Ok(ngrams.score(&words(gram)?))
    }

    fn _followers<'py>(
        &self,
        context: &Object<'py>,
        limit: usize,
    ) -> PyResult<Vec<(Object<'py>, u64)>> {
        let ngrams = self.ngrams.get()?;
        let (py, context) = (context.py(), words(context)?);
        let best = self.access.run(py, || ngrams.top_followers(context, limit));
        best.into_iter().map(|(word, count)| Ok((Strings::TEXT.make(py, &word)?, count))).collect()
    }

    fn _pages(&self) -> PyResult<Pages> {
        let ngrams = self.ngrams.get()?;
        Ok(Pages::new(&ngrams, |ngrams| {
            let mut grams = ngrams.iter();
            Box::new(move |py| {
                let (words, count) = grams.next()?;
                let words = words
                    .iter()
                    .map(|word| Strings::TEXT.make(py, word))
                    .collect::<PyResult<Vec<_>>>();
                Some(
                    words.and_then(|words| (PyTuple::new(py, words)?, count).into_bound_py_any(py)),
                )
            })
        }))
    }

    fn _verify(&self, py: Python<'_>) -> PyResult<()> {
        let ngrams = self.ngrams.get()?;
        self.access.run(py, || ngrams.verify()).map_err(value_error)
    }
}
