//! The threads of one build. Each job's result has a fixed place, so no blob depends on how many
//! threads there are or on which finishes first.
//!
//! The pool is started by the first work that is worth sharing, and ends with the build. A pool for
//! the whole process would hang the child of a `fork`, as under Python's multiprocessing.

use crate::scratch::Scratch;
use std::sync::{Mutex, OnceLock};

/// Handing work to other threads pays from about this many steps, each on an edge or a byte.
const LEAST_SHARED_STEPS: usize = 1 << 14;
/// With several shares for each thread, one that finishes early can take over another's.
const SHARES_PER_THREAD: usize = 4;

#[cfg(not(target_family = "wasm"))]
mod pool {
    pub struct Pool(rayon_core::ThreadPool);

    impl Pool {
        pub fn new(threads: usize) -> Option<Self> {
            rayon_core::ThreadPoolBuilder::new().num_threads(threads).build().ok().map(Self)
        }

        pub fn run(&self, jobs: usize, job: &(dyn Fn(usize) + Sync)) {
            self.0.scope(|scope| (0..jobs).for_each(|index| scope.spawn(move |_| job(index))));
        }
    }
}

#[cfg(target_family = "wasm")]
mod pool {
    pub enum Pool {}

    impl Pool {
        pub fn new(_threads: usize) -> Option<Self> {
            None
        }

        pub fn run(&self, _jobs: usize, _job: &(dyn Fn(usize) + Sync)) {}
    }
}

#[derive(Default)]
pub(crate) struct Workers {
    pub scratch: Scratch,
    /// The pool and its number of threads. There is none for one thread, or if the system refuses more.
    pool: OnceLock<Option<(pool::Pool, usize)>>,
}

/// A job's input until it has run, and then its output.
struct Slot<T, R>(Mutex<(Option<T>, Option<R>)>);

impl<T, R> Slot<T, R> {
    fn new(input: T) -> Self {
        Self(Mutex::new((Some(input), None)))
    }

    fn run(&self, job: impl FnOnce(T) -> R) {
        let (input, output) = &mut *self.0.lock().expect("only one job has this slot");
        *output = input.take().map(job);
    }

    fn output(self) -> R {
        self.0.into_inner().ok().and_then(|(_, output)| output).expect("the job has run")
    }
}

impl Workers {
    pub fn new(scratch: &Scratch) -> Self {
        Self { scratch: scratch.clone(), pool: OnceLock::new() }
    }

    /// The pool, if work of about so many `steps` is worth sharing.
    fn pool_for(&self, steps: usize) -> Option<&(pool::Pool, usize)> {
        let start = || {
            let threads = Some(self.scratch.thread_count()).filter(|&threads| threads > 1)?;
            Some((pool::Pool::new(threads)?, threads))
        };
        if steps < LEAST_SHARED_STEPS { None } else { self.pool.get_or_init(start).as_ref() }
    }

    /// How many threads would share work of about so many `steps`.
    pub fn threads_for(&self, steps: usize) -> usize {
        self.pool_for(steps).map_or(1, |&(_, threads)| threads)
    }

    /// How many of `len` items, which take `steps` in all, make a good share for one job.
    pub fn share_of(&self, len: usize, steps: usize) -> usize {
        let shares = self.pool_for(steps).map_or(1, |&(_, threads)| threads * SHARES_PER_THREAD);
        len.div_ceil(shares).max(1)
    }

    fn run(&self, steps: usize, jobs: usize, job: &(dyn Fn(usize) + Sync)) {
        match self.pool_for(if jobs > 1 { steps } else { 0 }) {
            Some((pool, _)) => pool.run(jobs, job),
            None => (0..jobs).for_each(job),
        }
    }

    /// What `job` makes of each of `inputs`, in their order.
    pub fn map<T: Send, R: Send>(
        &self,
        steps: usize,
        inputs: impl IntoIterator<Item = T>,
        job: impl Fn(T) -> R + Sync,
    ) -> Vec<R> {
        let slots = Vec::from_iter(inputs.into_iter().map(Slot::new));
        self.run(steps, slots.len(), &|index| slots[index].run(&job));
        slots.into_iter().map(Slot::output).collect()
    }

    /// The results of two jobs, which may run at once.
    pub fn join<A: Send, B: Send>(
        &self,
        steps: usize,
        first: impl FnOnce() -> A + Send,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        let (first, second) = (Slot::new(first), Slot::new(second));
        self.run(steps, 2, &|index| match index {
            0 => first.run(|job| job()),
            _ => second.run(|job| job()),
        });
        (first.output(), second.output())
    }
}
