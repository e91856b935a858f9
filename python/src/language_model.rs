//! Language models, their states, and the ways to make one.

use crate::buffer::{Access, Buffer};
use crate::build::{Blob, Job, failure, feed};
use crate::closable::Closable;
use crate::convert::{Object, text, value_error, wrong_type};
use frostrie::{Marks, ModelState, TextScore, WordScore};
use frostrie_encoder::{ArpaImporter, ModelTrainer, write_arpa};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyUserWarning;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};
use std::ffi::CString;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io::{self, BufReader, Read, Write};
use std::sync::{Arc, OnceLock};

/// Python's files are read this many bytes at a time.
const PIECE: usize = 1 << 20;

/// A sentence or a word: a `str`, or `bytes` as they are.
fn bytes_of<'a>(object: &'a Object<'_>) -> PyResult<&'a [u8]> {
    match object.cast::<PyBytes>() {
        Ok(bytes) => Ok(bytes.as_bytes()),
        Err(_) if object.is_instance_of::<PyString>() => Ok(text(object)?.as_bytes()),
        Err(_) => Err(wrong_type(object, "a str or bytes is needed here; join a list of words")),
    }
}

/// What a model remembers of the words so far. A new one remembers nothing.
///
/// After two histories with equal states every continuation scores the same.
#[pyclass(eq, ord, module = "frostrie")]
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct State(ModelState);

#[pymethods]
impl State {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn __hash__(&self) -> u64 {
        BuildHasherDefault::<DefaultHasher>::new().hash_one(self.0)
    }

    fn __copy__(&self) -> Self {
        *self
    }

    #[pyo3(signature = (_memo = None, /))]
    fn __deepcopy__(&self, _memo: Option<&Object<'_>>) -> Self {
        *self
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        (py.get_type::<Self>(), (), self.0.to_numbers()).into_bound_py_any(py)
    }

    fn __setstate__(&mut self, numbers: [u32; 16]) {
        self.0 = ModelState::from_numbers(numbers);
    }
}

type WordRow = (f32, u8, bool);
type TextRow = (f64, u64, u64, f64, f64);

fn word_row(score: WordScore) -> WordRow {
    (score.log10, score.matched, score.is_unknown)
}

fn text_row(score: TextScore) -> TextRow {
    (score.log10, score.words, score.unknown_words, score.perplexity(), score.known_perplexity())
}

#[pyclass(frozen, subclass, module = "frostrie._native")]
pub struct LanguageModel {
    model: Closable<frostrie::LanguageModel<Buffer>>,
    access: Access,
}

impl LanguageModel {
    /// The score of each of `sentences`, while other threads run.
    fn scores(
        &self,
        py: Python<'_>,
        sentences: &[Object<'_>],
        marks: Marks,
    ) -> PyResult<Vec<TextScore>> {
        let model = self.model.get()?;
        let sentences = sentences.iter().map(bytes_of).collect::<PyResult<Vec<_>>>()?;
        Ok(self.access.run(py, || model.score_sentences(sentences, marks).collect()))
    }

    /// Scores `word` after `before`, and writes the next state to `after`, which may be `before`.
    fn advance(
        &self,
        before: &Bound<'_, State>,
        word: &Object<'_>,
        after: &Bound<'_, State>,
    ) -> PyResult<WordScore> {
        let model = self.model.get()?;
        let (score, next) = model.score(&before.try_borrow()?.0, model.word_id(bytes_of(word)?));
        after.try_borrow_mut()?.0 = next;
        Ok(score)
    }
}

#[pymethods]
impl LanguageModel {
    #[new]
    fn new(buffer: &Object<'_>) -> PyResult<Self> {
        let buffer = Buffer::of(buffer)?;
        let access = buffer.access();
        let model = frostrie::LanguageModel::new(buffer).map_err(value_error)?;
        Ok(Self { model: Closable::new(model), access })
    }

    fn _close(&self) {
        self.model.close();
    }

    fn __len__(&self) -> PyResult<usize> {
        let model = self.model.get()?;
        Ok(model.len())
    }

    fn __contains__(&self, word: &Object<'_>) -> PyResult<bool> {
        let model = self.model.get()?;
        Ok(bytes_of(word).is_ok_and(|word| model.word_id(word) != model.unknown_id()))
    }

    fn _order(&self) -> PyResult<usize> {
        let model = self.model.get()?;
        Ok(model.order())
    }

    fn _score(&self, sentence: &Object<'_>, begin: bool, end: bool) -> PyResult<TextRow> {
        let model = self.model.get()?;
        Ok(text_row(model.score_sentence(bytes_of(sentence)?, Marks { begin, end })))
    }

    fn _score_many(
        &self,
        py: Python<'_>,
        sentences: Vec<Object<'_>>,
        begin: bool,
        end: bool,
    ) -> PyResult<Vec<TextRow>> {
        Ok(self.scores(py, &sentences, Marks { begin, end })?.into_iter().map(text_row).collect())
    }

    fn _total(
        &self,
        py: Python<'_>,
        sentences: Vec<Object<'_>>,
        begin: bool,
        end: bool,
    ) -> PyResult<TextRow> {
        Ok(text_row(self.scores(py, &sentences, Marks { begin, end })?.into_iter().sum()))
    }

    fn _word_scores(
        &self,
        sentence: &Object<'_>,
        begin: bool,
        end: bool,
    ) -> PyResult<Vec<WordRow>> {
        let model = self.model.get()?;
        Ok(model.word_scores(bytes_of(sentence)?, Marks { begin, end }).map(word_row).collect())
    }

    fn _write_state(&self, text: &Object<'_>, begin: bool, state: &mut State) -> PyResult<()> {
        let model = self.model.get()?;
        state.0 = model.state_after(bytes_of(text)?, begin);
        Ok(())
    }

    fn _advance(
        &self,
        before: &Bound<'_, State>,
        word: &Object<'_>,
        after: &Bound<'_, State>,
    ) -> PyResult<WordRow> {
        self.advance(before, word, after).map(word_row)
    }

    fn _predict<'py>(
        &self,
        state: &State,
        prefix: &Object<'py>,
        limit: usize,
    ) -> PyResult<Vec<(String, f32)>> {
        let model = self.model.get()?;
        let (py, state, prefix) = (prefix.py(), state.0, bytes_of(prefix)?);
        let best = self.access.run(py, || model.next_words(&state, prefix, limit)).into_iter();
        Ok(best.map(|(word, log10)| (String::from_utf8_lossy(&word).into(), log10)).collect())
    }

    fn _write_arpa(&self, file: &Object<'_>) -> PyResult<()> {
        let model = self.model.get()?;
        let (py, file) = (file.py(), File::new(file));
        let raised = file.raised.clone();
        let written = self.access.run(py, || write_arpa(&model, file));
        written.map_err(|error| {
            raised.get().map_or_else(|| failure(error), |raised| raised.clone_ref(py))
        })
    }

    fn _verify(&self, py: Python<'_>) -> PyResult<()> {
        let model = self.model.get()?;
        self.access.run(py, || model.verify()).map_err(value_error)
    }
}

/// A binary file of Python's, for use while other threads run. Ctrl-C is seen between its pieces.
struct File {
    object: Py<PyAny>,
    /// The first exception, which an `io::Error` would lose on its way through the encoder.
    raised: Arc<OnceLock<PyErr>>,
}

impl File {
    fn new(object: &Object<'_>) -> Self {
        Self { object: object.clone().unbind(), raised: Arc::default() }
    }

    fn with<T>(&self, call: impl FnOnce(&Object<'_>) -> PyResult<T>) -> io::Result<T> {
        let result =
            Python::attach(|py| py.check_signals().and_then(|()| call(self.object.bind(py))));
        result.map_err(|error| {
            let described = io::Error::other(error.to_string());
            _ = self.raised.set(error);
            described
        })
    }
}

impl Read for File {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        self.with(|file| {
            let piece = file.call_method1("read1", (into.len(),))?;
            Ok(piece.cast::<PyBytes>()?.as_bytes().read(into)?)
        })
    }
}

impl Write for File {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.with(|file| file.call_method1("write", (bytes,)).map(|_| bytes.len()))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[pyfunction]
pub fn train_model<'py>(sentences: &Object<'py>, order: usize, prune: Vec<u64>) -> Blob<'py> {
    let (py, job) = (sentences.py(), Job::default());
    let mut trainer = ModelTrainer::new(order).prune(prune).scratch(job.scratch());
    trainer.check().map_err(failure)?;
    feed(sentences, |sentence| Ok(bytes_of(sentence)?.to_vec()), |text| trainer.insert(text))?;
    let training = Arc::new(OnceLock::new());
    let report = training.clone();
    let blob = job.finish(py, move || {
        let mut blob = Vec::new();
        _ = report.set(trainer.finish_into(&mut blob)?);
        Ok(blob)
    })?;
    for note in training.get().into_iter().flat_map(|training| training.notes()) {
        PyErr::warn(py, &py.get_type::<PyUserWarning>(), &CString::new(note)?, 2)?;
    }
    Ok(blob)
}

#[pyfunction]
pub fn import_model<'py>(file: &Object<'py>, bits: Option<usize>) -> Blob<'py> {
    let (py, job, file) = (file.py(), Job::default(), File::new(file));
    let mut importer = ArpaImporter::new().scratch(job.scratch());
    if let Some(bits) = bits {
        importer = importer.bits(bits.try_into().unwrap_or(u8::MAX));
    }
    job.finish(py, move || importer.import(BufReader::with_capacity(PIECE, file)))
}
