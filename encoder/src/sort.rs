//! A stable sort of records by their key's bytes, within a memory budget.
//!
//! Records fill a buffer. A full one is sorted and written out as a run by a second thread while
//! the next fills, and the runs are merged at the end. Input that comes sorted is never moved.

use crate::error::Result;
use crate::scratch::{Replay, Scratch, Spool, put_record, take_record};
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::thread::{self, JoinHandle};

/// This many runs of one size are merged into one, which bounds the open files.
const FAN_IN: usize = 64;
/// A buffer is given a third of the budget: two are alive here, and one in the sorter before.
const SHARE: usize = 3;
const BUFFER_RANGE: (usize, usize) = (1 << 10, 1 << 30);
/// The key bytes in a [`handle`].
const HEAD: usize = 11;

/// A number that sorts as `key` does as far as `HEAD` bytes tell, and then by `tie`.
#[inline]
fn handle(key: &[u8], tie: u32) -> u128 {
    let (mut bytes, len) = ([0; 16], key.len().min(HEAD));
    bytes[..len].copy_from_slice(&key[..len]);
    bytes[HEAD] = key.len().min(HEAD + 1) as u8;
    u128::from_be_bytes(bytes) | u128::from(tie)
}

fn same_head(a: &u128, b: &u128) -> bool {
    a >> 32 == b >> 32
}

#[derive(Default)]
struct Buffer {
    records: Vec<u8>,
    count: usize,
    last_key: std::ops::Range<usize>,
    is_unsorted: bool,
}

impl Buffer {
    fn size(&self) -> usize {
        self.records.len() + if self.is_unsorted { self.count * size_of::<u128>() } else { 0 }
    }

    fn record(&self, handle: u128) -> (&[u8], &[u8]) {
        take_record(&mut &self.records[handle as u32 as usize..])
    }

    /// Sorts by heads, then each group that ties by its next bytes.
    fn sort(&self, handles: &mut [u128]) {
        let mut groups = vec![(handles, HEAD)];
        while let Some((group, depth)) = groups.pop() {
            group.sort_unstable();
            for tied in group.chunk_by_mut(same_head) {
                if tied.len() > 1 && usize::from((tied[0] >> 32) as u8) > HEAD {
                    for entry in &mut *tied {
                        *entry = handle(&self.record(*entry).0[depth..], *entry as u32);
                    }
                    groups.push((tied, depth + HEAD));
                }
            }
        }
    }

    fn drain(self, mut take: impl FnMut(&[u8], &[u8]) -> Result<()>) -> Result<()> {
        let (mut rest, mut handles) = (self.records.as_slice(), Vec::new());
        handles.reserve_exact(if self.is_unsorted { self.count } else { 0 });
        while !rest.is_empty() {
            let at = self.records.len() - rest.len();
            let (key, value) = take_record(&mut rest);
            match self.is_unsorted {
                true => handles.push(handle(key, at as u32)),
                false => take(key, value)?,
            }
        }
        self.sort(&mut handles);
        handles.into_iter().map(|entry| self.record(entry)).try_for_each(|(k, v)| take(k, v))
    }
}

/// A run and its next record. The least record is the greatest `Front`.
struct Front {
    handle: u128,
    key_len: usize,
    record: Vec<u8>,
    run: Box<Replay>,
}

impl Front {
    fn advance(&mut self) -> Result<bool> {
        let Some(key_len) = self.run.record(&mut self.record)? else { return Ok(false) };
        self.key_len = key_len;
        self.handle = handle(self.key(), self.handle as u32);
        Ok(true)
    }

    fn key(&self) -> &[u8] {
        &self.record[..self.key_len]
    }
}

impl Ord for Front {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_handle = other.handle.cmp(&self.handle);
        match same_head(&self.handle, &other.handle) {
            true => other.key().cmp(self.key()).then(by_handle),
            false => by_handle,
        }
    }
}

impl PartialOrd for Front {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Front {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Front {}

fn merge(runs: Vec<Spool>, mut take: impl FnMut(&[u8], &[u8]) -> Result<()>) -> Result<()> {
    let mut fronts = BinaryHeap::new();
    for (age, run) in (0..).zip(runs) {
        let run = Box::new(run.read()?);
        let mut front = Front { handle: age, key_len: 0, record: Vec::new(), run };
        if front.advance()? {
            fronts.push(front);
        }
    }
    while let Some(mut front) = fronts.peek_mut() {
        take(front.key(), &front.record[front.key_len..])?;
        if !front.advance()? {
            PeekMut::pop(front);
        }
    }
    Ok(())
}

/// Runs, oldest first, and how many were spilled in all.
#[derive(Default)]
struct Runs(Vec<Spool>, usize);

impl Runs {
    fn with(mut self, buffer: Buffer, scratch: &Scratch) -> Result<Self> {
        let mut run = scratch.spool_beyond(0);
        buffer.drain(|key, value| run.write_record(key, value))?;
        self.0.push(run);
        self.1 += 1;
        let mut spilled = self.1;
        while spilled.is_multiple_of(FAN_IN) {
            let mut run = scratch.spool_beyond(0);
            let newest = self.0.split_off(self.0.len() - FAN_IN);
            merge(newest, |key, value| run.write_record(key, value))?;
            self.0.push(run);
            spilled /= FAN_IN;
        }
        Ok(self)
    }
}

#[derive(Default)]
pub(crate) struct Sorter {
    pub scratch: Scratch,
    /// Memory that the owner holds, and that counts against the budget.
    pub held: usize,
    buffer: Buffer,
    spilling: Option<JoinHandle<Result<Runs>>>,
    /// Set once a spill has failed: records are lost, so the sort must not seem to succeed.
    is_broken: bool,
}

impl Sorter {
    #[inline]
    pub fn push(&mut self, key: &[u8], value: &[u8]) -> Result<()> {
        self.scratch.go_on()?;
        let buffer = &mut self.buffer;
        buffer.is_unsorted = buffer.is_unsorted || key < &buffer.records[buffer.last_key.clone()];
        put_record(key, value, |bytes| {
            buffer.records.extend_from_slice(bytes);
            Ok(())
        })?;
        let key_end = buffer.records.len() - value.len();
        buffer.last_key = key_end - key.len()..key_end;
        buffer.count += 1;
        let budget = self.scratch.memory.saturating_sub(self.held).max(self.scratch.memory / 8);
        if buffer.size() >= (budget / SHARE).clamp(BUFFER_RANGE.0, BUFFER_RANGE.1) {
            let (runs, scratch) = (self.runs()?, self.scratch.clone());
            let full = std::mem::take(&mut self.buffer);
            self.spilling = Some(thread::spawn(move || runs.with(full, &scratch)));
        }
        Ok(())
    }

    /// Waits for the other thread, and takes the runs so far.
    fn runs(&mut self) -> Result<Runs> {
        let runs = match self.spilling.take().map(JoinHandle::join) {
            Some(joined) => joined.unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            None if self.is_broken => Err(self.scratch.earlier_failure()),
            None => Ok(Runs::default()),
        };
        self.is_broken = runs.is_err();
        runs
    }

    /// Gives every record to `take` in the order of the keys, equal keys as they came.
    pub fn drain(mut self, mut take: impl FnMut(&[u8], &[u8]) -> Result<()>) -> Result<()> {
        let scratch = self.scratch.clone();
        let take = |key: &[u8], value: &[u8]| scratch.go_on().and_then(|()| take(key, value));
        match self.runs()? {
            Runs(_, 0) => self.buffer.drain(take),
            runs => merge(runs.with(self.buffer, &self.scratch)?.0, take),
        }
    }
}
