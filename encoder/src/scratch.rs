//! Room to work in: a memory budget, and nameless temporary files for what passes it. The
//! operating system removes such files however the process ends.

use crate::error::{Error, Result};
use std::io::{self, BufRead, BufReader, BufWriter, Seek, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use tempfile::SpooledTempFile;

/// How much memory a builder may sort in, where it spills the rest, and how many threads it may use.
///
/// ```
/// use frostrie_encoder::{Scratch, SetBuilder};
/// let builder = SetBuilder::new().scratch(Scratch::new().memory(64 << 20).temp_dir("."));
/// ```
#[derive(Clone, Debug)]
pub struct Scratch {
    pub(crate) memory: usize,
    threads: usize,
    dir: Option<PathBuf>,
    stop: Option<Arc<AtomicBool>>,
}

impl Default for Scratch {
    fn default() -> Self {
        Self::new()
    }
}

impl Scratch {
    /// One gibibyte, the system's temporary folder, and a thread for each processor.
    pub const fn new() -> Self {
        Self { memory: 1 << 30, threads: 0, dir: None, stop: None }
    }

    /// Sets the budget in bytes. The blob does not depend on it.
    #[must_use]
    pub fn memory(self, bytes: usize) -> Self {
        Self { memory: bytes, ..self }
    }

    /// Sets the folder for temporary files. None is made while the input fits the budget.
    #[must_use]
    pub fn temp_dir(self, dir: impl Into<PathBuf>) -> Self {
        Self { dir: Some(dir.into()), ..self }
    }

    /// Sets how many threads may work at once. 0 stands for one on each processor, and with 1 a build
    /// starts none. Small builds start none anyway. The blob does not depend on it.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    pub(crate) fn thread_count(&self) -> usize {
        /// No part of a build divides well among more threads than this.
        const MOST_THREADS: usize = 32;
        match self.threads {
            _ if cfg!(target_family = "wasm") => 1,
            0 => std::thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS),
            threads => threads.min(MOST_THREADS),
        }
    }

    /// Has the build fail soon after `stop` is set.
    #[doc(hidden)]
    #[must_use]
    pub fn stop_when(self, stop: Arc<AtomicBool>) -> Self {
        Self { stop: Some(stop), ..self }
    }

    #[inline]
    pub(crate) fn go_on(&self) -> Result<()> {
        let is_stopped = self.stop.as_ref().is_some_and(|stop| stop.load(Ordering::Relaxed));
        if is_stopped { Err(Error::Output(io::ErrorKind::Interrupted.into())) } else { Ok(()) }
    }

    /// A spool that keeps to a small share of the budget, since a build holds dozens.
    pub(crate) fn spool(&self) -> Spool {
        self.spool_beyond(self.memory / 128)
    }

    pub(crate) fn spool_beyond(&self, bytes: usize) -> Spool {
        // WebAssembly in a browser has no files.
        let (dir, bytes) =
            (self.dir(), if cfg!(target_os = "unknown") { usize::MAX } else { bytes });
        Spool { file: BufWriter::new(SpooledTempFile::new_in(bytes, &dir)), len: 0, dir }
    }

    pub(crate) fn earlier_failure(&self) -> Error {
        temp_error(&self.dir())(io::Error::other("an earlier write failed"))
    }

    fn dir(&self) -> PathBuf {
        // `env::temp_dir` panics on targets that have no files.
        let dir = self.dir.clone().or_else(|| cfg!(any(unix, windows)).then(std::env::temp_dir));
        dir.unwrap_or_default()
    }
}

/// Bytes that are written once and then read from their start.
pub(crate) struct Spool {
    file: BufWriter<SpooledTempFile>,
    dir: PathBuf,
    pub len: u64,
}

fn temp_error(dir: &std::path::Path) -> impl FnOnce(io::Error) -> Error {
    move |source| Error::TempFile { dir: dir.into(), source }
}

/// Gives `put` the bytes of a [`Varint`]. Most take one byte, whose copy then needs no loop.
#[inline(always)]
fn put_number<R>(value: u64, put: impl FnOnce(&[u8]) -> R) -> R {
    match value {
        0..0x80 => put(&[value as u8]),
        _ => put(Varint::new(value).bytes()),
    }
}

/// Gives `put` the pieces of a *record*: the key's length, the value's length, the key and the
/// value. Records lie so both in a sorter's buffer and in a spool.
#[inline(always)]
fn put_record(key: &[u8], value: &[u8], mut put: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
    put_number(key.len() as u64, &mut put)?;
    put_number(value.len() as u64, &mut put)?;
    put(key)?;
    put(value)
}

/// Adds a record to `bytes`.
#[inline(always)]
pub(crate) fn push_record(bytes: &mut Vec<u8>, key: &[u8], value: &[u8]) {
    _ = put_record(key, value, |piece| {
        bytes.extend_from_slice(piece);
        Ok(())
    });
}

/// Takes the key and the value of a record off the front of `bytes`.
#[inline]
pub(crate) fn take_record<'a>(bytes: &mut &'a [u8]) -> (&'a [u8], &'a [u8]) {
    let key_len = Varint::take(bytes) as usize;
    let value_len = Varint::take(bytes) as usize;
    let (record, rest) = bytes.split_at(key_len + value_len);
    *bytes = rest;
    record.split_at(key_len)
}

impl Spool {
    #[inline]
    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.len += bytes.len() as u64;
        self.file.write_all(bytes).map_err(temp_error(&self.dir))
    }

    #[inline]
    pub fn write_number(&mut self, value: u64) -> Result<()> {
        put_number(value, |bytes| self.write(bytes))
    }

    #[inline]
    pub fn write_record(&mut self, key: &[u8], value: &[u8]) -> Result<()> {
        put_record(key, value, |bytes| self.write(bytes))
    }

    /// Moves the bytes to a temporary file, if they are still in memory.
    pub fn spill(&mut self) -> Result<()> {
        self.file.get_mut().roll().map_err(temp_error(&self.dir))
    }

    pub fn read(self) -> Result<Replay> {
        let file = self.file.into_inner().map_err(|error| error.into_error());
        let file = file.map_err(temp_error(&self.dir))?;
        let mut replay = Replay { file: BufReader::with_capacity(1 << 15, file), dir: self.dir };
        replay.rewind()?;
        Ok(replay)
    }
}

/// A spool being read.
pub(crate) struct Replay {
    file: BufReader<SpooledTempFile>,
    dir: PathBuf,
}

impl Replay {
    pub fn rewind(&mut self) -> Result<()> {
        self.file.rewind().map_err(temp_error(&self.dir))
    }

    /// Gives the unread bytes to `take`, piece by piece.
    pub fn drain(mut self, mut take: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
        while let piece @ [_, ..] = self.file.fill_buf().map_err(temp_error(&self.dir))? {
            take(piece)?;
            let len = piece.len();
            self.file.consume(len);
        }
        Ok(())
    }

    /// The next number, or none at the end.
    #[inline]
    pub fn number(&mut self) -> Result<Option<u64>> {
        let (mut value, mut shift) = (0, 0);
        while let Some(&byte) = self.file.fill_buf().map_err(temp_error(&self.dir))?.first() {
            self.file.consume(1);
            value |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Ok(Some(value));
            }
            shift += 7;
        }
        Ok(None)
    }

    /// Replaces `into` by the key and the value of the next record, and gives the key's length.
    #[inline]
    pub fn record(&mut self, into: &mut Vec<u8>) -> Result<Option<usize>> {
        // Most records are short, and lie whole in the buffer.
        if let [key_len @ ..0x80, value_len @ ..0x80, rest @ ..] = self.file.buffer() {
            if let Some(record) = rest.get(..usize::from(key_len + value_len)) {
                let key_len = usize::from(*key_len);
                record.clone_into(into);
                self.file.consume(2 + into.len());
                return Ok(Some(key_len));
            }
        }
        let Some((key_len, value_len)) = self.number()?.zip(self.number()?) else {
            return Ok(None);
        };
        into.resize((key_len + value_len) as usize, 0);
        io::Read::read_exact(&mut self.file, into).map_err(temp_error(&self.dir))?;
        Ok(Some(key_len as usize))
    }
}

/// A number in LEB128: seven bits a byte, low bits first.
pub(crate) struct Varint {
    bytes: [u8; 10],
    len: usize,
}

impl Varint {
    #[inline]
    pub fn new(mut value: u64) -> Self {
        let mut varint = Self { bytes: [0; 10], len: 1 };
        while value >= 0x80 {
            varint.bytes[varint.len - 1] = value as u8 | 0x80;
            (value, varint.len) = (value >> 7, varint.len + 1);
        }
        varint.bytes[varint.len - 1] = value as u8;
        varint
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.len]
    }

    #[inline]
    pub fn push(into: &mut Vec<u8>, value: u64) {
        put_number(value, |bytes| into.extend_from_slice(bytes));
    }

    /// Takes a number that this crate wrote off the front of `bytes`.
    #[inline]
    pub fn take(bytes: &mut &[u8]) -> u64 {
        let (mut value, mut shift) = (0, 0);
        while let Some((&byte, rest)) = bytes.split_first() {
            *bytes = rest;
            value |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                break;
            }
            shift += 7;
        }
        value
    }
}
