//! Merges sorted runs.

use super::buffer::{handle, same_head};
use crate::error::{Error, Result};
use crate::scratch::{Replay, Spool, push_record, take_record};
use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;
use std::sync::mpsc;
use std::{io, panic, thread};

/// Merged records go from one thread to the other in batches of about this many bytes.
const BATCH_BYTES: usize = 1 << 16;
const WAITING_BATCHES: usize = 4;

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

/// Gives `take` the records of `runs` in order. Of equal keys, those of earlier runs come first.
pub fn merge(runs: Vec<Spool>, mut take: impl FnMut(&[u8], &[u8]) -> Result<()>) -> Result<()> {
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

/// Does what [`merge`] does, but merges on another thread while this one runs `take`.
pub fn merge_beside(
    mut runs: Vec<Spool>,
    mut take: impl FnMut(&[u8], &[u8]) -> Result<()>,
) -> Result<()> {
    let outcome = thread::scope(|scope| {
        let (sender, batches) = mpsc::sync_channel(WAITING_BATCHES);
        let runs = &mut runs;
        let merger = move || send_batches(std::mem::take(runs), &sender);
        let merger = thread::Builder::new().spawn_scoped(scope, merger).ok()?;
        let taken = batches.into_iter().try_for_each(|batch: Vec<u8>| {
            let mut rest = &batch[..];
            while !rest.is_empty() {
                let (key, value) = take_record(&mut rest);
                take(key, value)?;
            }
            Ok(())
        });
        Some(taken.and(merger.join().unwrap_or_else(|panic| panic::resume_unwind(panic))))
    });
    outcome.unwrap_or_else(|| merge(runs, take))
}

fn send_batches(runs: Vec<Spool>, sender: &mpsc::SyncSender<Vec<u8>>) -> Result<()> {
    // The receiver is gone only if `take` has failed, and then that error is the one reported.
    let gone = |_| Error::Output(io::ErrorKind::BrokenPipe.into());
    let mut batch = Vec::new();
    merge(runs, |key, value| {
        push_record(&mut batch, key, value);
        if batch.len() >= BATCH_BYTES {
            let next = Vec::with_capacity(2 * BATCH_BYTES);
            sender.send(std::mem::replace(&mut batch, next)).map_err(gone)?;
        }
        Ok(())
    })?;
    sender.send(batch).map_err(gone)
}
