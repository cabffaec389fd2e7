//! The one handle that a long computation gets: its random stream, its cancel flag, its threads, and somewhere to
//! report to.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use rand::{RngCore, SeedableRng};
use rayon::prelude::*;

use crate::error::{Error, Result};

/// A generator whose stream is the same on every platform.
pub type Random = rand_pcg::Pcg64Mcg;

/// Hears from a computation while it runs, possibly from several threads.
pub trait Observer: Send + Sync {
    /// What is being worked on just now. Each message replaces the one before.
    fn progress(&self, _message: std::fmt::Arguments<'_>) {}

    /// A line that explains the method, or an intermediate result. Sent only by a verbose computation.
    fn explain(&self, _line: &str) {}

    /// Why the cancel flag is raised.
    fn reason_to_stop(&self) -> Error {
        Error::Cancelled
    }
}

impl Observer for () {}

/// What all the tasks of a session have in common.
struct Shared {
    cancel: Arc<AtomicBool>,
    observer: Arc<dyn Observer>,
    threads: Option<NonZeroUsize>,
    /// Started on first use, and absent where one thread does all the work.
    pool: OnceLock<Option<rayon::ThreadPool>>,
}

pub struct Control {
    random: Random,
    verbose: bool,
    extra_draws: usize,
    is_alone: bool,
    shared: Arc<Shared>,
}

/// Recursions on ideals and fans run on the workers too. Untouched stack costs nothing.
const WORKER_STACK: usize = 32 << 20;

/// Less takes no longer than waking a thread.
const LEAST_WORK_TO_SPREAD: usize = 200_000;

impl Control {
    /// `threads` defaults to one for each core.
    pub fn new(seed: u64, threads: Option<NonZeroUsize>, cancel: Arc<AtomicBool>, observer: Arc<dyn Observer>) -> Self {
        let shared = Arc::new(Shared { cancel, observer, threads, pool: OnceLock::new() });
        Self { random: Random::seed_from_u64(seed), verbose: false, extra_draws: 0, is_alone: false, shared }
    }

    /// A silent handle with one thread.
    #[cfg(test)]
    pub fn seeded(seed: u64) -> Self {
        Self::new(seed, Some(NonZeroUsize::MIN), Arc::default(), Arc::new(()))
    }

    pub fn reseed(&mut self, seed: u64) {
        self.random = Random::seed_from_u64(seed);
    }

    pub fn random(&mut self) -> &mut Random {
        &mut self.random
    }

    /// A handle for a subtask. However much it draws, this handle's stream advances by one step.
    pub fn fork(&mut self) -> Self {
        let random = Random::seed_from_u64(self.random.next_u64());
        Self { random, shared: Arc::clone(&self.shared), ..*self }
    }

    /// Asks that each count be confirmed by so many more independent draws than its field requires.
    pub fn confirming(self, extra_draws: usize) -> Self {
        Self { extra_draws, ..self }
    }

    pub fn extra_draws(&self) -> usize {
        self.extra_draws
    }

    /// Keeps the work on the calling thread, if it is too little to repay starting others.
    pub fn alone(self, is_little: bool) -> Self {
        Self { is_alone: self.is_alone || is_little, ..self }
    }

    pub fn verbose(self, verbose: bool) -> Self {
        Self { verbose, ..self }
    }

    /// Fails once the computation has been cancelled. Cheap enough for inner loops.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.shared.cancel.load(Ordering::Relaxed) { self.stop() } else { Ok(()) }
    }

    #[cold]
    fn stop(&self) -> Result<()> {
        Err(self.shared.observer.reason_to_stop())
    }

    pub fn progress(&self, message: std::fmt::Arguments<'_>) {
        self.shared.observer.progress(message);
    }

    pub fn explain(&self, line: impl FnOnce() -> String) {
        if self.verbose {
            self.shared.observer.explain(&line());
        }
    }

    /// Runs independent tasks in parallel, starting them in order, so the longest should come first.
    /// Each has its own random stream: the results do not depend on the number of threads.
    pub fn map<T: Send, U: Send>(
        &mut self,
        tasks: impl IntoIterator<Item = T>,
        run: impl Fn(T, &mut Control) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        let tasks: Vec<(T, Control)> = tasks.into_iter().map(|task| (task, self.fork())).collect();
        let run = |(task, mut control): (T, Control)| control.check().and_then(|()| run(task, &mut control));
        let Some(pool) = (tasks.len() > 1).then(|| self.pool()).flatten() else {
            return tasks.into_iter().map(run).collect();
        };
        let mut results: Vec<(usize, Result<U>)> = pool
            .install(|| tasks.into_iter().enumerate().par_bridge().map(|(index, task)| (index, run(task))).collect());
        results.sort_unstable_by_key(|(index, _)| *index);
        results.into_iter().map(|(_, result)| result).collect()
    }

    /// Maps over parts of one job that draw nothing. `work` estimates the whole, in steps of about a nanosecond.
    pub fn spread<T: Sync, U: Send>(
        &self,
        parts: &[T],
        work: usize,
        run: impl Fn(&T) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        let run = |part: &T| self.check().and_then(|()| run(part));
        match (work >= LEAST_WORK_TO_SPREAD).then(|| self.pool()).flatten() {
            Some(pool) => pool.install(|| parts.par_iter().map(run).collect()),
            None => parts.iter().map(run).collect(),
        }
    }

    /// Runs `work` on this thread, and on as many of the others as are idle. The copies divide the job among
    /// themselves, so one that starts late finds nothing left.
    pub fn share(&self, work: impl Fn() + Sync) {
        let Some(pool) = self.pool() else { return work() };
        pool.in_place_scope(|scope| {
            (1..pool.current_num_threads()).for_each(|_| scope.spawn(|_| work()));
            work();
        });
    }

    fn pool(&self) -> Option<&rayon::ThreadPool> {
        let start = || {
            let threads = self.shared.threads.or_else(|| std::thread::available_parallelism().ok())?.get();
            // Where the system refuses threads, the calling one does the work.
            let builder = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(WORKER_STACK);
            (threads > 1).then(|| builder.build().ok()).flatten()
        };
        if self.is_alone { None } else { self.shared.pool.get_or_init(start).as_ref() }
    }
}
