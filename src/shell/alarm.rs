//! The process's cancel flag, and why it is raised. Ctrl-C and the limits on time and memory all raise the one flag,
//! so a computation's inner loop has a single byte to look at.

use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicU8};
use std::sync::{Arc, LazyLock};

#[derive(Clone, Copy)]
pub enum Reason {
    Interrupt = 1,
    Time = 2,
    Memory = 4,
}

static FLAG: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
/// A set of reasons, as bits.
static REASONS: AtomicU8 = AtomicU8::new(0);

pub fn flag() -> Arc<AtomicBool> {
    Arc::clone(&FLAG)
}

impl Reason {
    /// Allocates nothing once [`flag`] has been called.
    pub fn raise(self) {
        REASONS.fetch_or(self as u8, SeqCst);
        FLAG.store(true, SeqCst);
    }

    pub fn is_raised(self) -> bool {
        REASONS.load(SeqCst) & self as u8 != 0
    }

    pub fn withdraw(self) {
        // In this order, another reason that is raised meanwhile is never lost.
        FLAG.store(false, SeqCst);
        if REASONS.fetch_and(!(self as u8), SeqCst) & !(self as u8) != 0 {
            FLAG.store(true, SeqCst);
        }
    }
}
