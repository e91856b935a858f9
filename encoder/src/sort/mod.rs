//! A stable sort of records by their key's bytes, within a memory budget.
//!
//! Records fill a [`buffer`]. A full one is sorted into a *run* by another thread while the next
//! fills, and the runs are [merged](merge) at the end. The runs stay in memory until they outgrow
//! their share of the budget, and then all go to temporary files. Input that comes sorted and fits the
//! budget is never moved.

mod buffer;
mod merge;

use crate::error::Result;
use crate::scratch::{Scratch, Spool};
use buffer::Buffer;
use merge::{merge, merge_beside};
use std::collections::VecDeque;
use std::sync::Arc;
use std::thread::{self, JoinHandle};

/// This many runs of one size are merged into one, which bounds the open files.
const FAN_IN: usize = 64;
/// The budget has three equal shares: for the buffers, for the runs in memory, and for another
/// sorter that may be feeding this one.
const SHARES: usize = 3;
const BUFFER_RANGE: (usize, usize) = (1 << 10, 1 << 30);
/// Small buffers sort faster, and few runs merge faster. So an unsorted buffer is full at this many
/// bytes, or at one part in `GROWTH` of all before it if that is more.
const FIRST_BUFFER_BYTES: usize = 8 << 20;
const GROWTH: usize = 8;
/// One thread cannot fill buffers faster than this many sort them.
const MOST_SORTING: usize = 3;

/// Sorts `buffer` into a run, which goes to a file unless `stays_in_memory`.
fn run_of(buffer: &Buffer, scratch: &Scratch, stays_in_memory: bool) -> Result<Spool> {
    let mut run = scratch.spool_beyond(if stays_in_memory { usize::MAX } else { 0 });
    buffer.drain(|key, value| scratch.go_on().and_then(|()| run.write_record(key, value)))?;
    Ok(run)
}

#[derive(Default)]
pub(crate) struct Sorter {
    pub scratch: Scratch,
    /// Memory that the owner holds, and that counts against the budget.
    pub held: usize,
    buffer: Buffer,
    /// The buffers that other threads are sorting, oldest first, and how many of those there may be.
    sorting: VecDeque<JoinHandle<Result<Spool>>>,
    most_sorting: usize,
    /// The runs, oldest first. `runs_made` also counts those that have been merged since.
    runs: Vec<Spool>,
    runs_made: usize,
    /// The bytes of the records in all earlier buffers.
    earlier_bytes: usize,
    /// Set once a run has failed: records are lost, so the sort must not seem to succeed.
    is_broken: bool,
}

impl Sorter {
    pub fn new(scratch: &Scratch) -> Self {
        Self { scratch: scratch.clone(), ..Self::default() }
    }

    /// One share of the budget.
    #[inline]
    fn share(&self) -> usize {
        self.scratch.memory.saturating_sub(self.held).max(self.scratch.memory / 8) / SHARES
    }

    #[inline]
    pub fn push(&mut self, key: &[u8], value: &[u8]) -> Result<()> {
        self.scratch.go_on()?;
        self.buffer.push(key, value);
        let size = self.buffer.size();
        let is_full = size.saturating_mul(1 + self.most_sorting)
            >= self.share().max(BUFFER_RANGE.0)
            || size >= BUFFER_RANGE.1
            || self.buffer.is_unsorted()
                && size >= FIRST_BUFFER_BYTES.max(self.earlier_bytes / GROWTH);
        if is_full { self.guarded(Self::start_run) } else { Ok(()) }
    }

    /// Takes `step`, unless an earlier one has failed.
    #[cold]
    fn guarded(&mut self, step: fn(&mut Self) -> Result<()>) -> Result<()> {
        let outcome = if self.is_broken { Err(self.scratch.earlier_failure()) } else { step(self) };
        self.is_broken = outcome.is_err();
        outcome
    }

    /// Has the buffer sorted into a run, by another thread if there is one.
    fn start_run(&mut self) -> Result<()> {
        if self.earlier_bytes == 0 {
            self.most_sorting = (self.scratch.thread_count() - 1).min(MOST_SORTING);
        }
        let buffer = Arc::new(std::mem::take(&mut self.buffer));
        self.earlier_bytes = self.earlier_bytes.saturating_add(buffer.len());
        let stays_in_memory = self.earlier_bytes < self.share();
        if !stays_in_memory {
            self.runs.iter_mut().try_for_each(Spool::spill)?;
        }
        if self.most_sorting > 0 {
            self.wait_for_all_but(self.most_sorting - 1)?;
            let (buffer, scratch) = (buffer.clone(), self.scratch.clone());
            let sort = move || run_of(&buffer, &scratch, stays_in_memory);
            if let Ok(thread) = thread::Builder::new().spawn(sort) {
                self.sorting.push_back(thread);
                return Ok(());
            }
        }
        self.wait_for_all_but(0)?;
        self.add_run(run_of(&buffer, &self.scratch, stays_in_memory)?)
    }

    fn wait_for_all_but(&mut self, left: usize) -> Result<()> {
        while self.sorting.len() > left {
            let Some(thread) = self.sorting.pop_front() else { break };
            self.add_run(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?)?;
        }
        Ok(())
    }

    fn add_run(&mut self, run: Spool) -> Result<()> {
        self.runs.push(run);
        self.runs_made += 1;
        let mut of_one_size = self.runs_made;
        while of_one_size % FAN_IN == 0 {
            let mut run = self.scratch.spool_beyond(0);
            let newest = self.runs.split_off(self.runs.len() - FAN_IN);
            merge(newest, |key, value| {
                self.scratch.go_on().and_then(|()| run.write_record(key, value))
            })?;
            self.runs.push(run);
            of_one_size /= FAN_IN;
        }
        Ok(())
    }

    /// Gives every record to `take` in the order of the keys, equal keys as they came.
    pub fn drain(mut self, mut take: impl FnMut(&[u8], &[u8]) -> Result<()>) -> Result<()> {
        let scratch = self.scratch.clone();
        let take = |key: &[u8], value: &[u8]| scratch.go_on().and_then(|()| take(key, value));
        if self.earlier_bytes == 0 {
            return self.buffer.drain(take);
        }
        let has_other_threads = self.most_sorting > 0;
        // This thread has nothing more to read, so it sorts the last buffer itself.
        self.guarded(|sorter| {
            let buffer = std::mem::take(&mut sorter.buffer);
            let stays_in_memory = sorter.earlier_bytes < sorter.share();
            let last = run_of(&buffer, &sorter.scratch, stays_in_memory)?;
            sorter.wait_for_all_but(0)?;
            sorter.add_run(last)
        })?;
        if has_other_threads { merge_beside(self.runs, take) } else { merge(self.runs, take) }
    }
}
