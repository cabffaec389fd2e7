//! `--time-limit` and `--memory-limit`. Each statement has the whole of the time, and so has the body of each `try`,
//! while the clock around it stands still: a loop that tries many cases gives every one the same chance.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::alarm::Reason;
use super::memory;
use crate::error::Error;

const TICK: Duration = Duration::from_millis(10);
const MEGABYTE: f64 = (1 << 20) as f64;

#[derive(Clone, Copy, Default, clap::Args)]
pub struct Limits {
    /// Fail any statement, or body of a `try`, that runs longer: seconds, or as in 90s, 10m, 2h
    #[arg(long = "time-limit", value_name = "TIME", value_parser = duration)]
    time: Option<Duration>,

    /// Fail any computation that takes chq past this much memory: megabytes, or as in 500M, 4G
    #[arg(long = "memory-limit", value_name = "SIZE", value_parser = size)]
    memory: Option<isize>,
}

/// A positive number, times what the unit after it stands for.
fn quantity(text: &str, unit: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let (number, suffix) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
    Some(number.trim().parse::<f64>().ok()? * unit(&suffix.to_lowercase())?).filter(|&amount| amount > 0.0)
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let seconds = quantity(text, |unit| match unit {
        "ms" => Some(0.001),
        "" | "s" => Some(1.0),
        "m" | "min" => Some(60.0),
        "h" => Some(3600.0),
        _ => None,
    });
    let duration = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or("expected a positive time, such as 30, 0.5, 10m or 2h")
}

fn size(text: &str) -> Result<isize, &'static str> {
    let megabytes = quantity(text, |unit| match unit {
        "k" | "kb" | "kib" => Some(1.0 / 1024.0),
        "" | "m" | "mb" | "mib" => Some(1.0),
        "g" | "gb" | "gib" => Some(1024.0),
        "t" | "tb" | "tib" => Some(1024.0 * 1024.0),
        _ => None,
    });
    let bytes = megabytes.filter(|&megabytes| megabytes >= 1.0).map(|megabytes| (megabytes * MEGABYTE) as isize);
    bytes.ok_or("expected a size of at least a megabyte, such as 500M or 4G")
}

/// The time that a computation has left, as of some moment.
struct Clock {
    left: Duration,
    since: Instant,
}

impl Clock {
    fn left_now(&self) -> Duration {
        self.left.saturating_sub(self.since.elapsed())
    }
}

/// A clock for each computation in progress. Only the last one runs.
fn clocks() -> MutexGuard<'static, Vec<Clock>> {
    static CLOCKS: Mutex<Vec<Clock>> = Mutex::new(Vec::new());
    CLOCKS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn raise_if_late(clocks: &[Clock]) {
    if clocks.last().is_some_and(|clock| clock.left_now().is_zero()) {
        Reason::Time.raise();
    }
}

impl Limits {
    pub fn enforce(self) {
        self.memory.into_iter().for_each(memory::allow);
        if self.time.is_some() {
            thread::spawn(|| {
                loop {
                    thread::sleep(TICK);
                    raise_if_late(&clocks());
                }
            });
        }
    }

    pub fn begin_computation(self, outermost: bool) {
        if outermost {
            self.renew_memory();
        }
        let Some(left) = self.time else { return };
        let mut clocks = clocks();
        if let Some(outer) = clocks.last_mut() {
            outer.left = outer.left_now();
        }
        clocks.push(Clock { left, since: Instant::now() });
    }

    pub fn end_computation(self) {
        if Reason::Memory.is_raised() {
            self.renew_memory();
        }
        if self.time.is_some() {
            let mut clocks = clocks();
            clocks.pop();
            if let Some(outer) = clocks.last_mut() {
                outer.since = Instant::now();
            }
            Reason::Time.withdraw();
            raise_if_late(&clocks);
        }
    }

    fn renew_memory(self) {
        if let Some(limit) = self.memory {
            memory::allow(limit);
            Reason::Memory.withdraw();
        }
    }

    /// The error for the alarm that is raised.
    pub fn verdict(self) -> Error {
        match (self.time, self.memory) {
            _ if Reason::Interrupt.is_raised() => Error::Cancelled,
            (_, Some(bytes)) if Reason::Memory.is_raised() => {
                Error::Exhausted(format!("the memory limit of {:.0} MB was reached", bytes as f64 / MEGABYTE))
            }
            (Some(time), _) if Reason::Time.is_raised() => {
                Error::Exhausted(format!("the time limit of {} s was reached", time.as_secs_f64()))
            }
            _ => Error::Cancelled,
        }
    }
}
