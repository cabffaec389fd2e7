//! The kernels for AVX2 and AVX-512. Each loop is written once, over two kinds of vector.

#![allow(unsafe_code)]

mod narrow;
mod vector;
mod wide;

use std::arch::x86_64::{__m256i, __m512i};

use super::{Lanes, Modulus, Multiple, portable};

/// Proof that the processor has an instruction set: only `available` makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level {
    has_avx512: bool,
}

impl Level {
    pub fn available() -> impl Iterator<Item = Self> {
        let avx2 = is_x86_feature_detected!("avx2");
        let avx512 = is_x86_feature_detected!("avx512dq") && is_x86_feature_detected!("avx512bw");
        [avx2.then_some(Self { has_avx512: false }), avx512.then_some(Self { has_avx512: true })].into_iter().flatten()
    }

    #[inline]
    pub(super) fn add_panel(self, modulus: Modulus, lanes: &mut [Lanes], columns: &[u32], panel: &[Multiple<'_>]) {
        assert!(panel.iter().all(|row| row.source < lanes.len() && row.coefficients.len() >= columns.len()));
        // SAFETY: `self` vouches for the instructions, and the assertion for the rows.
        unsafe {
            match (self.has_avx512, narrow::suits(modulus, columns, panel)) {
                (true, true) => add_narrow_avx512(modulus, lanes, columns, panel),
                (true, false) => add_wide_avx512(modulus, lanes, columns, panel),
                (false, true) => add_narrow_avx2(modulus, lanes, columns, panel),
                (false, false) => add_wide_avx2(modulus, lanes, columns, panel),
            }
        }
    }

    #[inline]
    pub(super) fn settle_negated(self, modulus: Modulus, lanes: &mut Lanes) -> bool {
        // SAFETY: `self` vouches for the instructions.
        unsafe { if self.has_avx512 { settle_avx512(modulus, lanes) } else { settle_avx2(modulus, lanes) } }
    }
}

#[target_feature(enable = "avx512dq,avx512bw")]
unsafe fn add_wide_avx512(modulus: Modulus, lanes: &mut [Lanes], columns: &[u32], panel: &[Multiple<'_>]) {
    // SAFETY: passed on from the caller.
    unsafe { wide::add_panel::<__m512i, 2, 4>(modulus, lanes, columns, panel) }
}

#[target_feature(enable = "avx2")]
unsafe fn add_wide_avx2(modulus: Modulus, lanes: &mut [Lanes], columns: &[u32], panel: &[Multiple<'_>]) {
    // SAFETY: passed on from the caller.
    unsafe { wide::add_panel::<__m256i, 4, 2>(modulus, lanes, columns, panel) }
}

#[target_feature(enable = "avx512dq,avx512bw")]
unsafe fn add_narrow_avx512(modulus: Modulus, lanes: &mut [Lanes], columns: &[u32], panel: &[Multiple<'_>]) {
    // SAFETY: passed on from the caller.
    unsafe { narrow::add_panel::<__m512i, 1, 8>(modulus, lanes, columns, panel) }
}

#[target_feature(enable = "avx2")]
unsafe fn add_narrow_avx2(modulus: Modulus, lanes: &mut [Lanes], columns: &[u32], panel: &[Multiple<'_>]) {
    // SAFETY: passed on from the caller.
    unsafe { narrow::add_panel::<__m256i, 2, 4>(modulus, lanes, columns, panel) }
}

#[target_feature(enable = "avx512dq,avx512bw")]
fn settle_avx512(modulus: Modulus, lanes: &mut Lanes) -> bool {
    portable::settle_negated(modulus, lanes)
}

#[target_feature(enable = "avx2")]
fn settle_avx2(modulus: Modulus, lanes: &mut Lanes) -> bool {
    portable::settle_negated(modulus, lanes)
}
