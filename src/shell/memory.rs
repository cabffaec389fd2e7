//! The system's allocator, with a count of the bytes in use for `--memory-limit`. No allocation is refused, since Rust
//! could only abort: passing the limit raises the alarm, and the computation stops when it next looks.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::AtomicIsize;
use std::sync::atomic::Ordering::Relaxed;

use super::alarm::{self, Reason};

/// Zero while nothing is counted.
static CEILING: AtomicIsize = AtomicIsize::new(0);
/// Signed, since blocks from before the count began are freed too.
static IN_USE: AtomicIsize = AtomicIsize::new(0);

/// Room for a handler or a statement to free some memory when variables hold all that is allowed.
const ELBOW_ROOM: isize = 1 << 20;

/// Sets the ceiling to `limit`, or a little above what is in use if that is more.
pub fn allow(limit: isize) {
    // The allocator must not be the first to ask for the flag, which is itself allocated.
    alarm::flag();
    CEILING.store(limit.max(IN_USE.load(Relaxed) + ELBOW_ROOM), Relaxed);
}

#[inline]
fn count(change: isize) {
    let ceiling = CEILING.load(Relaxed);
    if ceiling != 0 && IN_USE.fetch_add(change, Relaxed).saturating_add(change) > ceiling && change > 0 {
        Reason::Memory.raise();
    }
}

/// The allocator of the `chq` binary, and no part of the library's interface.
pub struct CountingAllocator;

// SAFETY: every request goes to `System` unchanged, and counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for CountingAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc_zeroed(layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { System.realloc(block, layout, size) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }
}
