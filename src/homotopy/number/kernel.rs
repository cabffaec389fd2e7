//! The choice of vector instructions, made when the program runs.

#![allow(unsafe_code)]

/// Runs `work` with the widest vectors that the processor has. The closure, and all that it calls in its inner loops,
/// must be `#[inline(always)]`, or it keeps the portable instructions.
#[inline]
pub fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx512f") {
        // SAFETY: the processor has the instructions.
        return unsafe { with_avx512(work) };
    } else if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") {
        // SAFETY: the processor has the instructions.
        return unsafe { with_avx2(work) };
    }
    portable(work)
}

/// Marks the body of a loop that already works on whole vectors. The compiler would otherwise vectorise the loop a
/// second time, across its iterations, with gathers that make it several times slower.
#[inline(always)]
pub fn keep_lanes() {
    // SAFETY: there is no instruction.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::asm!("", options(nomem, nostack, preserves_flags));
    }
}

#[inline(never)]
fn portable<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,fma")]
fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}
