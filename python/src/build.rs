//! Building blobs. Items are copied out of Python a chunk at a time, and a second thread does the rest.

use crate::convert::{Object, Strings, shown, text, value_error, wrong_type};
use crate::dictionary::Keys;
use crate::models::words;
use frostrie::{Guess, MultiMap, NgramLayout};
use frostrie_encoder::{
    AsValue, BytesMapBuilder, DictionaryBuilder, Duplicates, Encode, Error, MultiMapBuilder,
    NgramsBuilder, Operation, RulesBuilder, Scratch, SetBuilder, SuffixMapBuilder, TextMapBuilder,
};
use pyo3::exceptions::{PyOSError, PyOverflowError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString, PyTuple};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

/// Other threads run, and Ctrl-C is seen, after this many items or this long a wait.
const CHUNK: usize = 1 << 13;
const PATIENCE: Duration = Duration::from_millis(20);

pub type Blob<'py> = PyResult<Bound<'py, PyBytes>>;

pub fn failure(error: Error) -> PyErr {
    match error {
        Error::TempFile { .. } => {
            PyOSError::new_err(format!("{error}; set TMPDIR to a folder with room"))
        }
        Error::Duplicate { .. } => value_error(format_args!(
            "{error}; choose with duplicates='first', 'last', 'sum' or 'max', or keep all values in a MultiMap"
        )),
        _ => value_error(error),
    }
}

/// One build, which stops if it is dropped.
#[derive(Default)]
pub struct Job(Arc<AtomicBool>);

impl Drop for Job {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Job {
    pub fn scratch(&self) -> Scratch {
        Scratch::new().stop_when(self.0.clone())
    }

    pub fn finish(
        self,
        py: Python<'_>,
        work: impl FnOnce() -> Result<Vec<u8>, Error> + Send + 'static,
    ) -> Blob<'_> {
        let (sender, mut receiver) = mpsc::channel();
        std::thread::Builder::new().spawn(move || sender.send(work()))?;
        loop {
            let waiting = &mut receiver;
            match py.detach(move || waiting.recv_timeout(PATIENCE)) {
                Ok(blob) => return Ok(PyBytes::new(py, &blob.map_err(failure)?)),
                Err(mpsc::RecvTimeoutError::Timeout) => py.check_signals()?,
                Err(_) => return Err(value_error("the build failed; please report this as a bug")),
            }
        }
    }
}

/// Gives `insert` what `read` makes of each of `items`.
pub fn feed<T: Send>(
    items: &Object<'_>,
    read: impl Fn(&Object<'_>) -> PyResult<T>,
    mut insert: impl FnMut(T) -> Result<(), Error> + Send,
) -> PyResult<()> {
    let (py, mut items) = (items.py(), items.try_iter()?.fuse());
    loop {
        let chunk =
            items.by_ref().take(CHUNK).map(|item| read(&item?)).collect::<PyResult<Vec<_>>>()?;
        if chunk.is_empty() {
            return Ok(());
        }
        py.detach(|| chunk.into_iter().try_for_each(&mut insert)).map_err(failure)?;
        py.check_signals()?;
    }
}

fn pair<'py>(item: &Object<'py>) -> PyResult<[Object<'py>; 2]> {
    if let Ok(Ok((key, value))) = item.cast::<PyTuple>().map(|tuple| tuple.extract()) {
        return Ok([key, value]);
    }
    let parts = item
        .extract()
        .ok()
        .filter(|_| !item.is_instance_of::<PyString>() && !item.is_instance_of::<PyBytes>());
    parts.ok_or_else(|| wrong_type(item, "each item must be a pair of a key and a value"))
}

/// A type of values, as it is taken from Python.
trait Read: Encode + 'static {
    type Item: AsValue<Self> + Send;
    fn take(value: &Object<'_>) -> PyResult<Self::Item>;
}

impl Read for u64 {
    type Item = Self;
    fn take(value: &Object<'_>) -> PyResult<Self> {
        value.extract().map_err(|error: PyErr| {
            match error.is_instance_of::<PyOverflowError>(value.py()) {
                true => value_error(format_args!(
                    "{} is not from 0 to 2**64 - 1; a map takes it with values=float",
                    shown(value)
                )),
                false => wrong_type(
                    value,
                    "the values are int; convert it, or use values=float for fractions",
                ),
            }
        })
    }
}

impl Read for f64 {
    type Item = Self;
    fn take(value: &Object<'_>) -> PyResult<Self> {
        value.extract().map_err(|_| wrong_type(value, "the values are float; convert it"))
    }
}

impl Read for str {
    type Item = String;
    fn take(value: &Object<'_>) -> PyResult<String> {
        Ok(text(value)?.into())
    }
}

impl Read for [u8] {
    type Item = Vec<u8>;
    fn take(value: &Object<'_>) -> PyResult<Vec<u8>> {
        Ok(Strings { are_text: false }.read(value)?.into())
    }
}

/// Calls a function that is generic over the type of values, with that of the map of `kind`.
macro_rules! for_kind {
    ($kind:expr, $function:ident($($argument:expr),*)) => {
        match $kind {
            "map" => $function::<u64>($($argument),*),
            "float-map" => $function::<f64>($($argument),*),
            "text-map" | "json-map" => $function::<str>($($argument),*),
            _ => $function::<[u8]>($($argument),*),
        }
    };
}

fn choose<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let names = || Vec::from_iter(choices.iter().map(|choice| choice.0));
    let found = choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1);
    found.ok_or_else(|| value_error(format_args!("{what} is {name:?}; use one of {:?}", names())))
}

fn policy(name: &str) -> PyResult<Duplicates> {
    use Duplicates::{Error, First, Last, Max, Sum};
    choose(
        "duplicates",
        name,
        &[("error", Error), ("first", First), ("last", Last), ("sum", Sum), ("max", Max)],
    )
}

fn guessing(name: &str) -> PyResult<Guess> {
    choose("guess", name, &[("cautious", Guess::Cautious), ("bold", Guess::Bold)])
}

fn map<'py, V: Read + ?Sized>(
    builder: DictionaryBuilder<V>,
    items: &Object<'py>,
    keys: Strings,
    policy: Duplicates,
    fast_suggest: bool,
) -> Blob<'py> {
    let job = Job::default();
    let mut builder = builder.duplicates(policy).fast_suggest(fast_suggest).scratch(job.scratch());
    let read = |item: &Object<'_>| {
        pair(item).and_then(|[key, value]| Ok((keys.read(&key)?.to_vec(), V::take(&value)?)))
    };
    feed(items, read, |(key, value)| builder.insert(key, value))?;
    job.finish(items.py(), || builder.finish())
}

#[pyfunction]
pub fn build_map<'py>(
    kind: &str,
    items: &Object<'py>,
    text_keys: bool,
    duplicates: &str,
    compress: bool,
    fast_suggest: bool,
) -> Blob<'py> {
    let (keys, policy) = (Strings { are_text: text_keys }, policy(duplicates)?);
    match kind {
        "text-map" | "json-map" => {
            let builder = TextMapBuilder::new().compress(compress).json(kind == "json-map");
            map(builder, items, keys, policy, fast_suggest)
        }
        "bytes-map" => {
            map(BytesMapBuilder::new().compress(compress), items, keys, policy, fast_suggest)
        }
        _ if compress => Err(value_error("numbers are always packed; leave out compress")),
        _ => for_kind!(kind, map(DictionaryBuilder::new(), items, keys, policy, fast_suggest)),
    }
}

/// Builds a set or a multimap.
#[pyfunction]
pub fn build_dictionary<'py>(
    kind: &str,
    items: &Object<'py>,
    text_keys: bool,
    text_values: bool,
    ids: bool,
    fast_suggest: bool,
) -> Blob<'py> {
    let (job, keys, values) =
        (Job::default(), Strings { are_text: text_keys }, Strings { are_text: text_values });
    match kind {
        "set" => {
            let mut builder =
                SetBuilder::new().ids(ids).fast_suggest(fast_suggest).scratch(job.scratch());
            feed(items, |key| Ok(keys.read(key)?.to_vec()), |key| builder.insert(key))?;
            job.finish(items.py(), || builder.finish())
        }
        _ => {
            let mut builder =
                MultiMapBuilder::new().ids(ids).fast_suggest(fast_suggest).scratch(job.scratch());
            let read = |item: &Object<'_>| {
                pair(item).and_then(|[key, value]| {
                    Ok((keys.read(&key)?.to_vec(), values.read(&value)?.to_vec()))
                })
            };
            feed(items, read, |(key, value)| builder.insert(key, value))?;
            job.finish(items.py(), || builder.finish())
        }
    }
}

fn suffix_map<'py, V: Read + ?Sized>(
    items: &Object<'py>,
    guess: Guess,
    policy: Duplicates,
) -> Blob<'py> {
    let job = Job::default();
    let mut builder = SuffixMapBuilder::<V>::new(guess).duplicates(policy).scratch(job.scratch());
    let read = |item: &Object<'_>| {
        pair(item).and_then(|[word, value]| Ok((str::take(&word)?, V::take(&value)?)))
    };
    feed(items, read, |(word, value)| builder.insert(&word, value))?;
    job.finish(items.py(), || builder.finish())
}

#[pyfunction]
pub fn build_suffix_map<'py>(
    kind: &str,
    items: &Object<'py>,
    guess: &str,
    duplicates: &str,
) -> Blob<'py> {
    for_kind!(kind, suffix_map(items, guessing(guess)?, policy(duplicates)?))
}

#[pyfunction]
pub fn build_rules<'py>(rows: &Object<'py>, guess: &str, duplicates: &str) -> Blob<'py> {
    let (job, builder) = (Job::default(), RulesBuilder::new(guessing(guess)?));
    let mut builder = builder.duplicates(policy(duplicates)?).scratch(job.scratch());
    let read = |row: &Object<'_>| match row.is_instance_of::<PyString>() {
        true => Err(wrong_type(row, "each row must be a sequence of a word's forms")),
        false => row.try_iter()?.map(|form| str::take(&form?)).collect::<PyResult<Vec<_>>>(),
    };
    feed(rows, read, |row| builder.insert(row))?;
    job.finish(rows.py(), || builder.finish())
}

#[pyfunction]
pub fn build_ngrams<'py>(items: &Object<'py>, layout: &str, min_count: u64) -> Blob<'py> {
    let (job, layout) = (
        Job::default(),
        choose(
            "layout",
            layout,
            &[("louds", NgramLayout::Louds), ("packed", NgramLayout::Packed)],
        )?,
    );
    let mut builder =
        NgramsBuilder::new().layout(layout).min_count(min_count).scratch(job.scratch());
    let read = |item: &Object<'_>| {
        pair(item).and_then(|[gram, count]| Ok((words(&gram)?, u64::take(&count)?)))
    };
    feed(items, read, |(words, count)| builder.insert(words, count))?;
    job.finish(items.py(), || builder.finish())
}

type Inputs = Vec<Arc<crate::reader::Reader>>;

fn merged_map<V: Read + ?Sized>(
    operation: Operation,
    inputs: &Inputs,
    policy: Duplicates,
    scratch: Scratch,
    fast_suggest: bool,
) -> Result<Vec<u8>, Error> {
    let mut builder = DictionaryBuilder::<V>::new()
        .fast_suggest(fast_suggest)
        .duplicates(policy)
        .scratch(scratch);
    builder
        .merge_lexicons(operation, inputs.iter().map(|input| &input.lexicon))
        .and_then(|()| builder.finish())
}

#[pyfunction]
pub fn merge<'py>(
    py: Python<'py>,
    kind: String,
    operation: &str,
    inputs: Vec<PyRef<'py, Keys>>,
    duplicates: &str,
) -> Blob<'py> {
    use Operation::{Difference, Intersection, Union};
    let operation = choose(
        "operation",
        operation,
        &[("union", Union), ("intersection", Intersection), ("difference", Difference)],
    )?;
    let (job, policy, inputs) = (
        Job::default(),
        policy(duplicates)?,
        inputs
            .iter()
            .map(|keys| keys.0.get()?.for_other_thread(py))
            .collect::<PyResult<Inputs>>()?,
    );
    let (scratch, ids) =
        (job.scratch(), inputs.first().is_some_and(|input| input.lexicon.has_ids()));
    let fast_suggest = inputs.first().is_some_and(|input| input.has_fast_suggest());
    job.finish(py, move || match kind.as_str() {
        "set" => {
            let mut builder =
                SetBuilder::new().ids(ids).fast_suggest(fast_suggest).scratch(scratch);
            builder
                .merge(operation, inputs.iter().map(|input| &*input.lexicon))
                .and_then(|()| builder.finish())
        }
        "multi-map" => {
            let mut builder =
                MultiMapBuilder::new().ids(ids).fast_suggest(fast_suggest).scratch(scratch);
            let maps =
                inputs.iter().filter_map(|input| MultiMap::new(input.lexicon.as_bytes()).ok());
            builder.merge(operation, &Vec::from_iter(maps)).and_then(|()| builder.finish())
        }
        kind => for_kind!(kind, merged_map(operation, &inputs, policy, scratch, fast_suggest)),
    })
}
